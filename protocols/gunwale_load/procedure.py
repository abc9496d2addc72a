"""The gunwale load test, as the procedure mechanism sees it."""

from collections.abc import Sequence

from protocols.boat.boat import Boat
from protocols.figures import Figure
from protocols.gunwale_load import guide, scoring
from protocols.gunwale_load.step import Step, check_step, dock_figures
from protocols.procedure.display import Display
from protocols.procedure.procedure import Procedure, Situation
from protocols.procedure.prompt import Prompt
from protocols.results import Result


class GunwaleLoad(Procedure[Step]):
    name = scoring.NAME
    title = scoring.TITLE
    step_type = Step

    def applies(self, boat: Boat) -> bool:
        return boat.light_craft_mass_kg < boat.edition.gunwale_load_below_kg

    def figures(self, boat: Boat) -> list[Figure]:
        return dock_figures(boat)

    def next_prompt(self, situation: Situation) -> Prompt | None:
        return guide.next_prompt(situation)

    def steps(self, situation: Situation) -> list[Step]:
        return guide.steps(situation)

    def check_step(self, boat: Boat, step: Step) -> None:
        check_step(boat, step)

    def score(self, boat: Boat, steps: Sequence[Step]) -> Result:
        return scoring.score(boat, steps)

    def display(self, situation: Situation) -> Display:
        return Display(progress=f"{len(guide.steps(situation))} of 2 sides loaded")
