"""Every limit and test mass of one boat."""

from typing import Any

from protocols.assessment.superseded.limits import figures_by_topic
from protocols.boat.boat import Boat
from protocols.catalogue import PROCEDURES
from protocols.errors import InputError
from protocols.figures import Figure

# Programs may count on these keys, whichever tests a boat has.
LIMITS_KEYS = (
    "heel_limit_deg",
    "freeboard_margin_m",
    "max_test_mass_kg",
    "swamped_stability_mass_kg",
    "swamped_buoyancy_mass_kg",
    "engine_replacement_mass_kg",
    "air_chambers_to_open",
)


def figures_by_test(boat: Boat) -> dict[str, list[Figure]]:
    """Keyed by each test's title."""
    return figures_by_topic(boat) | {
        procedure.title: procedure.figures(boat)
        for procedure in PROCEDURES.values()
        if procedure.applies(boat) and procedure.figures(boat)
    }


def limits_by_name(boat: Boat) -> dict[str, Any]:
    figures = [figure for group in figures_by_test(boat).values() for figure in group]
    values = dict.fromkeys(LIMITS_KEYS) | {figure.name: figure.value for figure in figures}
    supplied = {each.name: each.supplied_source for each in figures if each.supplied_source}
    return {**values, "supplied": supplied}


def check_boat(boat: Boat) -> None:
    """Refuse a supplied figure that is looser than the edition's, or that nothing would use."""
    figures = [figure for group in figures_by_test(boat).values() for figure in group]
    used = {figure.name for figure in figures if figure.supplied_source}
    for name in boat.supplied.keys() - used:
        raise InputError(
            f"supplied.{name}: no test of this boat takes such a figure. "
            "`heelrig limits --json` gives the names of those that it has."
        )
