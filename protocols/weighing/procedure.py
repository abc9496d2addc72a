"""Weighing, as the procedure mechanism sees it."""

from collections.abc import Sequence

from protocols.boat.boat import Boat
from protocols.procedure.display import Display
from protocols.procedure.procedure import Procedure, Situation
from protocols.results import Result
from protocols.units import METRIC
from protocols.weighing import guide, scoring
from protocols.weighing.step import Step, check_step


class Weighing(Procedure[Step]):
    name = scoring.NAME
    title = scoring.TITLE
    step_type = Step

    next_prompt = staticmethod(guide.next_prompt)
    steps = staticmethod(guide.steps)
    check_step = staticmethod(check_step)

    def score(self, boat: Boat, steps: Sequence[Step]) -> Result:
        return scoring.score(boat, steps)

    def applies(self, boat: Boat) -> bool:
        return boat.units == METRIC  # as its screens and its sheet are

    def is_required(self, boat: Boat) -> bool:
        return False

    def display(self, situation: Situation) -> Display:
        so_far_kg = sum(step.net_kg or 0 for step in guide.steps(situation))
        return Display(progress=f"{so_far_kg:.1f} kg so far")
