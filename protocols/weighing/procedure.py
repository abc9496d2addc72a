"""Weighing, as the procedure mechanism sees it."""

from collections.abc import Sequence

from protocols.boat.boat import Boat
from protocols.figures import Figure
from protocols.procedure.display import Display
from protocols.procedure.procedure import Procedure, Situation
from protocols.procedure.prompt import Prompt
from protocols.results import Result
from protocols.weighing import guide, scoring
from protocols.weighing.step import Step, check_step


class Weighing(Procedure[Step]):
    name = scoring.NAME
    title = scoring.TITLE
    step_type = Step

    def applies(self, boat: Boat) -> bool:
        return True

    def is_required(self, boat: Boat) -> bool:
        return False

    def figures(self, boat: Boat) -> list[Figure]:
        return []

    def next_prompt(self, situation: Situation) -> Prompt | None:
        return guide.next_prompt(situation)

    def steps(self, situation: Situation) -> list[Step]:
        return guide.steps(situation)

    def check_step(self, boat: Boat, step: Step) -> None:
        check_step(boat, step)

    def score(self, boat: Boat, steps: Sequence[Step]) -> Result:
        return scoring.score(boat, steps)

    def display(self, situation: Situation) -> Display:
        so_far_kg = sum(step.net_kg or 0 for step in guide.steps(situation))
        return Display(progress=f"{so_far_kg:.1f} kg so far")
