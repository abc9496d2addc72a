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
INCOMPLETE = "incomplete"  # a capture begins or ends in the middle of it
TOO_DEEP = "too_deep"  # JSON beyond the nesting limit
OVERLOAD = "overload"
UNDERLOAD = "underload"
TARE = "tare"  # the line gives a scale's tare, not its load
HELD = "held"  # the scale repeats an earlier weight
BUSY = "busy"
NO_ECHO = "no_echo"
TOO_CLOSE = "too_close"
NO_UNIT = "no_unit"
REFUSED = "refused"  # the device answers a request with an error
WRONG_MAP = "wrong_map"  # the registers hold what another model would put there
WRONG_ORDER = "wrong_order"  # the digits come in the other order
SATURATED = "saturated"  # a load cell's converter is stuck at an end of its range
BATCH_TOO_BIG = "batch_too_big"
PAUSED = "paused"  # the phone's app is not measuring
WRONG_EXPERIMENT = "wrong_experiment"  # it measures something that gives no angle

# Statuses that mark a change between two values.
UNIT_CHANGED = "unit_changed"
NET_GROSS_CHANGED = "net_gross_changed"
REZEROED = "rezeroed"  # zeroed or tared at the device
RESET = "reset"  # the device has started again
ZERO_LOST = frozenset({NET_GROSS_CHANGED, REZEROED, RESET})  # a tare taken before it is void


class Sample(NamedTuple):
    """`value` is finite when the status is `ok` or `unstable`, and otherwise None."""

    time_s: float
    sensor: str
    quantity: str
    value: float | None
    status: str
