"""Every test that can be guided and scored, in the order that they are offered."""

from collections.abc import Iterable, Sequence
from typing import Any

from protocols.air_tank.procedure import AirTank
from protocols.boat.boat import Boat
from protocols.cfr183.displacement.procedure import Capacity
from protocols.cfr183.dry_stability.procedure import DryStability
from protocols.cfr183.swamped.procedure import BasicFlotation, LevelFlotation
from protocols.downflooding.procedure import Downflooding
from protocols.flotation.procedure import Flotation
from protocols.gunwale_load.procedure import GunwaleLoad
from protocols.inclining.procedure import Inclining
from protocols.offset_load.procedure import OffsetLoad
from protocols.procedure.procedure import Procedure
from protocols.queries import with_queries
from protocols.results import Result
from protocols.rulebook.standing import under_her_rulebook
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
        Capacity(),
        DryStability(),  # before she is swamped, since it may lower her plate
        BasicFlotation(),
        LevelFlotation(),
    )
}


Performed = tuple[Procedure[Any], Sequence[Any]]  # a test and its steps


def score_together(boat: Boat, tests: Sequence[Performed]) -> list[Result]:
    return [score_beside(boat, test, tests) for test in tests]


def score_beside(boat: Boat, test: Performed, others: Iterable[Performed]) -> Result:
    """With her other tests' queries against it, and under any rulebook."""
    procedure, steps = test
    steps_by_name: dict[str, list[Any]] = {}
    for other, other_steps in others:
        if other is not procedure:
            steps_by_name.setdefault(other.name, []).extend(other_steps)
    found = procedure.queries_beside(boat, steps, steps_by_name)
    result = with_queries(procedure.score(boat, steps), boat, steps, found)
    return under_her_rulebook(result, boat)


def outstanding_tests(boat: Boat, results: Iterable[Result]) -> list[str]:
    """Titles of the tests that the boat needs and that have no pass or fail among `results`."""
    decided = {result.test for result in results if result.verdict != "incomplete"}
    return [
        procedure.title
        for procedure in PROCEDURES.values()
        if procedure.is_required(boat) and procedure.name not in decided
    ]
