"""Which flood points the crew would see, and which they would not (B.3.3.3 e) 1))."""

import re

from protocols.boat.boat import Boat
from protocols.boat.opening import Opening

_HIDDEN = re.compile(
    r"\b(?:hidden|topsides?|vents?|ventilat\w+|louv\w+|(?:out|in)lets?|intakes?|exhausts?"
    r"|port ?(?:hole|light)s?|through-?hulls?|hull (?:side|window)s?|skin fittings?"
    r"|discharges?|grilles?|breathers?)\b",
    re.IGNORECASE,
)
_OBVIOUS = re.compile(
    r"\b(?:obvious|gunwales?|gunnels?|sheer\w*|transom|coamings?|bulwarks?|bow|stem|stern|tubes?"
    r"|companionway|sill|deck edge|(?:engine|outboard|motor|splash) ?well)\b",
    re.IGNORECASE,
)
_HOLE = re.compile(r"\b(?:hole|scupper|drain)s?\b", re.IGNORECASE)  # in an opening's name
TOPSIDES_INBOARD_M = 0.15  # an opening further in than this is in the deck or the deckhouse


def names_hidden_point(words: str) -> bool:
    return bool(_HIDDEN.search(words))


def names_obvious_point(words: str) -> bool:
    """A point that cannot be placed is not obvious, which asks more of her."""
    return bool(_OBVIOUS.search(words)) and not (names_hidden_point(words) or _HOLE.search(words))


def is_in_topsides(opening: Opening) -> bool:
    if opening.sensor and opening.sensor.startswith("hidden"):
        return True
    in_a_recess = opening.recess not in (None, "none")
    if opening.at_outboard or in_a_recess or opening.inboard_m > TOPSIDES_INBOARD_M:
        return False
    is_a_hole = opening.area_mm2 is not None and not names_obvious_point(opening.name)
    return is_a_hole or bool(_HOLE.search(opening.name)) or names_hidden_point(opening.name)


def topsides_openings(boat: Boat) -> list[str]:
    """The names of those that the boat file lists, for whatever purpose."""
    names = [opening.name for opening in boat.openings if is_in_topsides(opening)]
    conditions = boat.conditions
    for condition in (
        conditions.minimum_operating,
        conditions.loaded_arrival,
        conditions.maximum_load,
    ):
        names += [
            point.name
            for point in condition.flood_points
            if names_hidden_point(point.name)
            and boat.hull_beam_m / 2 - point.offset_m <= TOPSIDES_INBOARD_M
        ]
    return list(dict.fromkeys(names))
