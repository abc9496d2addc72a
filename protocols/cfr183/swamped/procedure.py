"""The two swamped tests, as the procedure mechanism sees them."""

from collections.abc import Sequence
from typing import TypeVar, cast

from protocols.boat.boat import Boat
from protocols.boat.us import UsBoat, as_us
from protocols.cfr183.swamped import guide, journal, limits, scoring
from protocols.cfr183.swamped.queries import beside_the_dry_test
from protocols.cfr183.swamped.step import (
    BasicStep,
    LevelStep,
    Swamped,
    check_level_step,
    check_weights,
)
from protocols.figures import Figure
from protocols.model import Model
from protocols.procedure.display import Display
from protocols.procedure.procedure import Procedure, Situation
from protocols.results import Result

StepT = TypeVar("StepT", bound=Swamped)


class _SwampedTest(Procedure[StepT]):
    rare_columns = ("soak_timing",)

    next_prompt = staticmethod(guide.next_prompt)
    queries_beside = staticmethod(beside_the_dry_test)

    def figures(self, boat: Boat) -> list[Figure]:
        return limits.dock_figures(as_us(boat))

    def step_from_row(self, boat: Boat, row: Model, earlier: Sequence[StepT]) -> StepT:
        return cast(StepT, row).below(earlier)


class BasicFlotation(_SwampedTest[BasicStep]):
    name = scoring.BASIC
    title = scoring.BASIC_TITLE
    step_type = BasicStep

    steps = staticmethod(journal.basic_steps)
    check_step = staticmethod(check_weights)

    def applies(self, boat: Boat) -> bool:
        return isinstance(boat, UsBoat) and boat.subpart == "F"

    def score(self, boat: Boat, steps: Sequence[BasicStep]) -> Result:
        return scoring.score_basic(boat, steps)

    def display(self, situation: Situation) -> Display:
        return Display()


class LevelFlotation(_SwampedTest[LevelStep]):
    name = scoring.LEVEL
    title = scoring.LEVEL_TITLE
    step_type = LevelStep

    steps = staticmethod(journal.level_steps)
    check_step = staticmethod(check_level_step)

    def applies(self, boat: Boat) -> bool:
        return isinstance(boat, UsBoat) and boat.subpart != "F"

    def score(self, boat: Boat, steps: Sequence[LevelStep]) -> Result:
        return scoring.score_level(boat, steps)

    def blank_rows(self, boat: Boat) -> list[dict[str, str]]:
        return [
            {"flotation_test": s.flotation_test, "side": s.side or ""} for s in scoring.LOADINGS
        ]

    def display(self, situation: Situation) -> Display:
        loadings, due = scoring.LOADINGS, guide.loading_due(situation)
        limit = limits.heel_limit(as_us(situation.boat), (due or loadings[-1]).flotation_test)
        return Display(
            progress=f"{loadings.index(due) if due else len(loadings)} of {len(loadings)} readings",
            heel_limit_deg=limit.value,
            limits_supplied=limit.supplied_source is not None,
        )
