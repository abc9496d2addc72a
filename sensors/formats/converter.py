"""What a 24-bit load-cell converter, such as the HX711, sends when a wire has come off."""

from sensors.corrections import CONVERTER_CODES
from sensors.formats.base import Decoded
from sensors.sample import SATURATED
from sensors.settings import Settings
from sensors.units import SENT_UNITS

# The ends of its range and all ones, as libraries give them: signed, unsigned, or with the top
# bit turned. 0 and -1 are such codes too, but are also ordinary values.
STUCK_CODES = (2**23 - 1, -(2**23), 2**23, 2**24 - 1, 2**32 - 1, 2**32 - 2**23)

_IN_ANY_UNIT = frozenset(code * unit.factor for code in STUCK_CODES for unit in SENT_UNITS.values())


def stuck_values(settings: Settings) -> frozenset[float]:
    return _IN_ANY_UNIT if settings.has(CONVERTER_CODES) else frozenset()


def unless_stuck(values: list[Decoded], stuck: frozenset[float]) -> list[Decoded]:
    return [(each[0], None, SATURATED) if each[1] in stuck else each for each in values]
