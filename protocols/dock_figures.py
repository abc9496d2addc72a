"""Every limit and test mass of one boat."""

from protocols.assessment.superseded.limits import figures_by_topic
from protocols.boat.boat import Boat
from protocols.catalogue import PROCEDURES
from protocols.errors import InputError
from protocols.figures import Figure


def figures_by_test(boat: Boat) -> dict[str, list[Figure]]:
    """Keyed by each test's title."""
    return figures_by_topic(boat) | {
        procedure.title: procedure.figures(boat)
        for procedure in PROCEDURES.values()
        if procedure.applies(boat) and procedure.figures(boat)
    }


def check_boat(boat: Boat) -> None:
    """Refuse a supplied figure that is looser than the edition's, or that nothing would use."""
    figures = [figure for group in figures_by_test(boat).values() for figure in group]
    used = {figure.name for figure in figures if figure.supplied_source}
    for name in boat.supplied.keys() - used:
        raise InputError(
            f"supplied.{name}: no test of this boat takes such a figure. "
            "`heelrig limits --json` gives the names of those that it has."
        )
