"""One value from one sensor, in the sensor's own axes and in standard units."""

from typing import NamedTuple

UNITS: dict[str, str] = {
    "roll": "deg",
    "pitch": "deg",
    "mass": "kg",
    "distance": "m",
    "pressure": "kPa",
}
ANGLES = ("roll", "pitch")

# Statuses that come with a value.
OK = "ok"
UNSTABLE = "unstable"

# Statuses that say why there is none.
INVALID = "invalid"  # not a number, or the device itself disowns it
RETAINED = "retained"  # kept by an MQTT broker, and so of unknown age
LATE = "late"  # it waited somewhere, or came after a newer one
TOO_LONG = "too_long"  # a line or payload beyond the size limit
MIXED_SOURCES = "mixed_sources"  # two instruments share the link, and the rig chooses neither
INCOMPLETE = "incomplete"  # a capture ends in the middle of it


class Sample(NamedTuple):
    """`value` is finite when the status is `ok` or `unstable`, and otherwise None."""

    time_s: float
    sensor: str
    quantity: str
    value: float | None
    status: str
