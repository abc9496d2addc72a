"""The gunwale load test, as the procedure mechanism sees it."""

from protocols.boat.boat import Boat
from protocols.gunwale_load import guide, scoring
from protocols.gunwale_load.step import Step, check_step, dock_figures
from protocols.procedure.display import Display
from protocols.procedure.procedure import Procedure, Situation


class GunwaleLoad(Procedure[Step]):
    name = scoring.NAME
    title = scoring.TITLE
    step_type = Step

    figures = staticmethod(dock_figures)
    next_prompt = staticmethod(guide.next_prompt)
    steps = staticmethod(guide.steps)
    check_step = staticmethod(check_step)
    score = staticmethod(scoring.score)

    def applies(self, boat: Boat) -> bool:
        return boat.light_craft_mass_kg < boat.edition.gunwale_load_below_kg

    def display(self, situation: Situation) -> Display:
        return Display(progress=f"{len(guide.steps(situation))} of 2 sides loaded")
