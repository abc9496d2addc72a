"""Corrections of her file after which a recorded test may be of another boat."""

from collections.abc import Iterator
from math import isclose

from protocols.boat.boat import Boat
from protocols.boat.changes import changes_between
from protocols.boat.us import UsBoat

TOLERANCE = 0.03
# The steps are scored again for her capacities and her power, but cannot show these.
_AS_TESTED = (
    *("propulsion", "hull_length_ft", "hull_beam_ft", "hull_depth_in"),
    *("boat_weight_lb", "machinery_weight_lb", "weights"),
)


def physical_changes(then: Boat, now: Boat) -> Iterator[str]:
    """In words. Nothing for a boat under other rules."""
    if not (isinstance(then, UsBoat) and isinstance(now, UsBoat)):
        return
    for key in _AS_TESTED:
        old, new = getattr(then, key), getattr(now, key)
        if old is None or new is None:
            continue
        if old != new if isinstance(old, str) else not isclose(old, new, rel_tol=TOLERANCE):
            yield from (f"{w}." for w in changes_between(now.model_copy(update={key: old}), now))
