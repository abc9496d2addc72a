"""The flotation test, as the procedure mechanism sees it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from protocols.air_tank.limits import needs_flotation
from protocols.air_tank.scoring import NAME as AIR_TANK
from protocols.boat.boat import Boat
from protocols.figures import Figure
from protocols.flotation import guide, scoring, worksheet
from protocols.flotation.condition_queries import chambers_left_shut
from protocols.flotation.limits import dock_figures, limits_for
from protocols.flotation.progress import Progress
from protocols.flotation.step import Step, check_step
from protocols.procedure.display import Display
from protocols.procedure.procedure import Procedure, Situation
from protocols.procedure.prompt import Prompt
from protocols.queries import Query
from protocols.results import Result


class Flotation(Procedure[Step]):
    name = scoring.NAME
    title = scoring.TITLE
    step_type = Step
    rare_columns = worksheet.RARE_COLUMNS

    applies = staticmethod(needs_flotation)
    check_step = staticmethod(check_step)

    def figures(self, boat: Boat) -> list[Figure]:
        return dock_figures(limits_for(boat))

    def next_prompt(self, situation: Situation) -> Prompt | None:
        return guide.next_prompt(Progress(situation))

    def steps(self, situation: Situation) -> list[Step]:
        return Progress(situation).steps

    def queries_beside(
        self, boat: Boat, steps: Sequence[Step], others: Mapping[str, Sequence[Any]]
    ) -> Iterable[Query]:
        return chambers_left_shut(boat, steps, others.get(AIR_TANK, ()))

    def blank_rows(self, boat: Boat) -> list[dict[str, str]]:
        return worksheet.blank_rows(limits_for(boat))

    def score(self, boat: Boat, steps: Sequence[Step]) -> Result:
        return scoring.score(boat, steps)

    def display(self, situation: Situation) -> Display:
        """With no plot of its own, the screens show heel against time."""
        progress = Progress(situation)
        run, heel, total = progress.run, progress.limits.heel, len(progress.required)
        words = f"{total - len(progress.pending)} of {total} swampings done"
        if any(step.motion for step in progress.steps):
            words += "; may be sinking slowly"
        limits_heel = run is not None and run.phase == "stability"
        return Display(
            progress=words,
            heel_limit_deg=heel.value if limits_heel else None,
            limits_supplied=limits_heel and heel.supplied_source is not None,
        )
