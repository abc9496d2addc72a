"""Numbers as they are shown to people."""

from math import ceil

from protocols.written import unit_of

DECIMALS = {
    "N·m": 0,
    "kN·m": 2,
    "m·deg": 3,
    "m·rad": 4,
    "N/m²": 0,
    "deg": 2,
    "m": 3,
    "kg": 1,
    "kg·m": 1,
    "kPa": 2,
    "s": 0,
    "persons": 0,
    "%": 1,
}
# Below these sizes a fraction is shown to hundredths: a roll period, or a wind found by test.
FINE_UNITS = {"s": 10, "m/s": 100}

_SPELT = {"kw": "kW", "kpa": "kPa", "m2": "m²", "m3": "m³", "mm2": "mm²", "percent": "%"}


def format_value(value: float | None, unit: str = "") -> str:
    if value is None:
        return "-"
    digits = f"{value:z.{DECIMALS[unit]}f}" if unit in DECIMALS else f"{value:.5g}"
    if unit in FINE_UNITS and value % 1 and abs(value) < FINE_UNITS[unit]:
        digits = f"{value:z.2f}"
    return f"{digits}°" if unit == "deg" else f"{digits} {unit}".rstrip()


def rounded_up(value: float, unit: str) -> str:
    """For a least amount, so that the figure shown is itself enough."""
    scale = 10 ** DECIMALS[unit]
    return format_value(ceil(round(value * scale, 6)) / scale, unit)


def key_in_words(key: str) -> str:
    """Without its unit: hidden_freeboard_m is hidden freeboard."""
    return key.removesuffix(f"_{unit_of(key)}").replace("_", " ")


def value_in_words(key: str, value: object) -> str:
    """Of a boat file's key, as it was written there."""
    if value is None:
        return "not stated"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float | int):
        return f"{value:g} {_SPELT.get(unit_of(key), unit_of(key))}".rstrip()
    return str(value)
