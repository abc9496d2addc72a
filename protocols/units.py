"""Numbers as they are shown to people."""

from math import ceil
from typing import NamedTuple

from protocols.written import IN_METRIC, unit_of


class Units(NamedTuple):
    mass: str
    length: str
    height: str  # of freeboards and the like

    def for_sensor(self, unit: str) -> str:
        """What a sensor's value is shown in. Sensors measure masses and heights."""
        return {"kg": self.mass, "m": self.height}.get(unit, unit)


METRIC = Units("kg", "m", "m")
US_CUSTOMARY = Units("lb", "ft", "in")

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
    "lb": 1,
    "ft": 2,
    "in": 2,
    "h": 2,
}
# Below these sizes a fraction is shown to hundredths: a roll period, or a wind found by test.
FINE_UNITS = {"s": 10, "m/s": 100}

_SPELT = {
    **{"kw": "kW", "kpa": "kPa", "percent": "%"},
    **{"m2": "m²", "m3": "m³", "mm2": "mm²", "ft3": "ft³"},
}


def to_metric(value: float, unit: str) -> float:
    """Pounds as kg, and feet or inches as m. A value in any other unit is left as it is."""
    return value * IN_METRIC.get(unit, 1)


def from_metric(value: float, unit: str) -> float:
    return value / IN_METRIC.get(unit, 1)


def format_value(value: float | None, unit: str = "") -> str:
    if value is None:
        return "-"
    digits = f"{value:z.{DECIMALS[unit]}f}" if unit in DECIMALS else f"{value:.5g}"
    if unit in FINE_UNITS and value % 1 and abs(value) < FINE_UNITS[unit]:
        digits = f"{value:z.2f}"
    return f"{digits}°" if unit == "deg" else f"{digits} {unit}".rstrip()


def format_metric(value: float, unit: str) -> str:
    """A value that is held in kg or m, as it is shown in `unit`."""
    return format_value(from_metric(value, unit), unit)


def format_wait(seconds: int) -> str:
    """As a clock shows it, with hours only where there are any."""
    hours, minutes = divmod(seconds // 60, 60)
    return f"{f'{hours}:{minutes:02}' if hours else minutes}:{seconds % 60:02}"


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
