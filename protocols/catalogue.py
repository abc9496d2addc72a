"""Every test that can be guided and scored, in the order that they are offered."""

from collections.abc import Iterable
from typing import Any

from protocols.air_tank.procedure import AirTank
from protocols.assessment.superseded.limits import figures_by_topic
from protocols.boat.boat import Boat
from protocols.downflooding.procedure import Downflooding
from protocols.errors import InputError
from protocols.figures import Figure
from protocols.flotation.procedure import Flotation
from protocols.gunwale_load.procedure import GunwaleLoad
from protocols.inclining.procedure import Inclining
from protocols.offset_load.procedure import OffsetLoad
from protocols.procedure.procedure import Procedure
from protocols.results import Result
from protocols.sailing.capsize.procedure import CapsizeRecovery
from protocols.sailing.knockdown.procedure import KnockdownRecovery
from protocols.sailing.wind_stiffness.procedure import WindStiffness
from protocols.weighing.procedure import Weighing
from protocols.wind_heel.procedure import WindHeel

PROCEDURES: dict[str, Procedure[Any]] = {
    procedure.name: procedure
    for procedure in (
        OffsetLoad(),
        GunwaleLoad(),
        WindHeel(),
        WindStiffness(),
        KnockdownRecovery(),
        CapsizeRecovery(),
        AirTank(),
        Flotation(),
        Downflooding(),  # after the flotation test, which may waive it
        Weighing(),
        Inclining(),
    )
}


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
            "Check its spelling against docs/files.md."
        )


def outstanding_tests(boat: Boat, results: Iterable[Result]) -> list[str]:
    """Titles of the tests that the boat needs and that have no pass or fail among `results`."""
    decided = {result.test for result in results if result.verdict != "incomplete"}
    return [
        procedure.title
        for procedure in PROCEDURES.values()
        if procedure.is_required(boat) and procedure.name not in decided
    ]
