"""The gunwale load test, as the procedure mechanism sees it."""

from collections.abc import Sequence

from protocols.boat.boat import Boat
from protocols.gunwale_load import guide, scoring
from protocols.gunwale_load.step import Step, check_step, dock_figures
from protocols.procedure.display import Display
from protocols.procedure.procedure import Procedure, Situation
from protocols.results import Result


class GunwaleLoad(Procedure[Step]):
    name = scoring.NAME
    title = scoring.TITLE
    step_type = Step

    figures = staticmethod(dock_figures)
    next_prompt = staticmethod(guide.next_prompt)
    steps = staticmethod(guide.steps)
    check_step = staticmethod(check_step)

    def score(self, boat: Boat, steps: Sequence[Step]) -> Result:
        return scoring.score(boat, steps)

    def applies(self, boat: Boat) -> bool:
        return boat.light_craft_mass_kg < boat.edition.gunwale_load_below_kg

    def display(self, situation: Situation) -> Display:
        return Display(progress=f"{len(guide.steps(situation))} of 2 sides loaded")
