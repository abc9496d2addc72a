"""What test weights are made of, and what they weigh dry and under water."""

from collections.abc import Mapping
from typing import Literal

from protocols.boat.boat import Boat
from protocols.errors import InputError
from protocols.flotation.tables import PERSONS_COEFFICIENT
from protocols.metals import COEFFICIENTS, Metal
from protocols.written import parse_number

PERSONS = "persons"
Medium = Literal["air", "sea-water", "fresh-water"]

# The coefficients of Table F.4 are for sea water. Fresh water lifts a little less.
_LIFT_AGAINST_SEA_WATER = {"air": 0.0, "sea-water": 1.0, "fresh-water": 1000 / 1025}


def mix_text(shares: Mapping[Metal, float]) -> str:
    return " + ".join(f"{metal} {share:g}" for metal, share in shares.items() if share)


def material_of(boat: Boat) -> str | None:
    return boat.weights or mix_text(boat.flotation.weight_mix) or None


def coefficient(material: str) -> float:
    """Of one metal, of persons, or of a mix by dry mass such as "lead 20 + aluminium 5" (F.1)."""
    if material == PERSONS:
        return PERSONS_COEFFICIENT
    known = {str(metal): d for metal, d in COEFFICIENTS.items()}
    if material in known:
        return known[material]
    dry = immersed = 0.0
    for part in material.split("+"):
        metal, _, amount = part.strip().partition(" ")
        if metal not in known or not amount or (share := parse_number(amount)) <= 0:
            raise InputError(
                f"material: '{material}' is not known. Use {', '.join(known)} or {PERSONS}; "
                "or give a mix by dry mass, as in 'lead 20 + steel 15'."
            )
        dry += share
        immersed += share / known[metal]
    return dry / immersed


def share_shown(material: str, medium: Medium) -> float:
    """The share of its dry mass that a load cell shows."""
    return 1 - (1 - 1 / coefficient(material)) * _LIFT_AGAINST_SEA_WATER[medium]
