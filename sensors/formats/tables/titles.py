"""What a column's title says: `roll_deg`, `Heel (°)`, `Weight [lb]`, `time (ms)`."""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from sensors.sample import UNITS
from sensors.settings import SECONDS_PER
from sensors.units import SENT_UNITS

TIME, SOURCE = "time", "source"


class Column(NamedTuple):
    meaning: str  # a quantity, TIME or SOURCE
    unit: str | None = None


Names = Mapping[str, Column]  # by a title's letters, with the unit that it has unless it says


def _named(meaning: str, names: str, unit: str | None = None) -> dict[str, Column]:
    return dict.fromkeys(names.split(), Column(meaning, unit))


TIMES_AND_SOURCES = {
    **_named(TIME, "time t timestamp datetime elapsed elapsedtime zeit 时间"),
    **_named(TIME, "seconds secondselapsed", "s"),
    **_named(TIME, "millis milliseconds", "ms"),
    **_named(SOURCE, "device devicename deviceid sensor sensorname sensorid source instrument"),
    **_named(SOURCE, "address mac node topic 设备名称"),
}
QUANTITIES = {
    **_named("roll", "roll heel rollangle heelangle"),
    **_named("pitch", "pitch trim pitchangle trimangle"),
    **_named("mass", "mass weight load force"),
    **_named("distance", "distance"),
    **_named("pressure", "pressure"),
}

_LONGEST_TITLE = 80
_UNITS = {
    **{unit.casefold(): unit for unit in (*SENT_UNITS, *SECONDS_PER)},
    **dict.fromkeys(("°", "o", "degree", "degrees"), "deg"),  # º is often typed for °
    **{"radians": "rad", "lbs": "lb", "kgs": "kg", "kgf": "kg", "sec": "s", "μs": "us"},
}
_BRACKETED = re.compile(r"(?P<name>[^(\[]*)[(\[](?P<unit>[^)\]]*)[)\]]")
_TRAILING = re.compile(r"(?P<name>.+?)(?:[ _/,]+(?:in )?|(?=°))(?P<unit>[^ _/,]+)")


@lru_cache(maxsize=256)
def _name_and_unit(title: str) -> tuple[str, str | None]:
    """A unit that is not known stays part of the name, so `Roll (°/s)` is not a roll."""
    title = unicodedata.normalize("NFKC", title).casefold().strip("# \ufeff")
    name, unit = title, None
    if parts := _BRACKETED.fullmatch(title) or _TRAILING.fullmatch(title):
        written = parts["unit"].strip()
        # A degree sign is the one unit outside ASCII, and is garbled or lost in many ways.
        is_degree_sign = parts.re is _BRACKETED and not any(map(str.isascii, written))
        unit = _UNITS.get(written, "deg" if is_degree_sign else None)
        name = parts["name"] if unit else f"{title} unknown" if parts.re is _BRACKETED else title
    return re.sub(r"[\W_]", "", name), unit


def column_for(title: str, names: Names) -> Column | None:
    name, unit = _name_and_unit(title[:_LONGEST_TITLE])
    known = names.get(name) or TIMES_AND_SOURCES.get(name)
    if known is None or unit is None:
        return known
    if known.meaning in UNITS:
        fits = unit in SENT_UNITS and UNITS[SENT_UNITS[unit].quantity] == UNITS[known.meaning]
    else:
        fits = known.meaning == TIME and unit in SECONDS_PER
    return Column(known.meaning, unit) if fits else None


def is_unit(cell: str) -> bool:
    return cell.strip("()[]").casefold() in _UNITS
