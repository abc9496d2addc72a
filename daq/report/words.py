"""Keys, values and times as a reader wants them."""

from datetime import UTC, datetime

from protocols.units import format_value
from protocols.written import unit_of

# Longest first, so that `_kgm_per_deg` is not taken for `_deg`.
_SUFFIX_UNITS = {
    "_kgm_per_deg": "kg·m/deg",
    "_kg_m3": "kg/m³",
    "_percent": "%",
    "_m4": "m⁴",
    "_cm2": "cm²",
    "_mm2": "mm²",
    "_kgm": "kg·m",
    "_deg": "deg",
    "_kpa": "kPa",
    "_mps": "m/s",
    "_kg": "kg",
    "_kw": "kW",
    "_mm": "mm",
    "_m2": "m²",
    "_m3": "m³",
    "_nm": "N·m",
    "_m": "m",
    "_s": "s",
    "_ft3": "ft³",
}
_CAPITALS = {"gm", "gz", "km", "iso", "lc1", "lc2", "lcg", "vcg", "stix"}
_SIGNS = {"<": "<", "<=": "≤", ">": ">", ">=": "≥"}


def label_and_unit(key: str) -> tuple[str, str]:
    """Every key carries its unit: `heel_deg` is Heel, in deg."""
    suffix = next((suffix for suffix in _SUFFIX_UNITS if key.endswith(suffix)), "")
    unit = _SUFFIX_UNITS.get(suffix) or unit_of(key)
    suffix = suffix or f"_{unit}"
    words = [w.upper() if w in _CAPITALS else w for w in key.removesuffix(suffix).split("_")]
    return sentence(" ".join(words)), unit


def sentence(words: str) -> str:
    return words[:1].upper() + words[1:]


def amount(value: float | None, unit: str = "") -> str:
    if value is None:
        return "–"
    return format_value(value, unit).replace("-", "−", value < 0).replace(" ", "\N{NBSP}")


def digits(value: float | None, unit: str) -> str:
    """For a column whose heading has the unit."""
    return amount(value, unit).split("\N{NBSP}")[0].removesuffix("°")


def bound(relation: str, limit: float | None, unit: str) -> str:
    return "not given" if limit is None else f"{_SIGNS[relation]}\N{NBSP}{amount(limit, unit)}"


def stated(value: object, unit: str = "") -> str:
    """Any value of a boat file, a sheet or an answer."""
    if value is None or value == "":
        return "–"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return amount(value, unit)
    if isinstance(value, list | tuple):
        items = [stated(item, unit) for item in value]
        nested = any(isinstance(item, list | tuple) for item in value)
        return " ".join(f"({item})" for item in items) if nested else ", ".join(items) or "none"
    return str(value)


def clock(time_s: float) -> str:
    """On the recording's own clock."""
    minutes, seconds = divmod(round(time_s), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"


def moment(wall_time: str) -> datetime | None:
    try:
        return datetime.fromisoformat(wall_time)
    except ValueError:
        return None


def when(wall_time: str) -> str:
    found = moment(wall_time)
    return f"{found.astimezone(UTC):%Y-%m-%d %H:%M} UTC" if found else "not known"
