"""Her capacity, as the procedure mechanism sees it. The rule lets it be calculated instead."""

from collections.abc import Sequence

from protocols.boat.boat import Boat
from protocols.boat.us import UsBoat, as_us
from protocols.cfr183 import capacity
from protocols.cfr183.displacement import guide, scoring
from protocols.cfr183.displacement.scoring import Step
from protocols.figures import Figure
from protocols.procedure.display import Display, Plot, Series
from protocols.procedure.procedure import Procedure, Situation
from protocols.results import Result
from protocols.units import to_metric


class Capacity(Procedure[Step]):
    name = scoring.NAME
    title = scoring.TITLE
    step_type = Step

    next_prompt = staticmethod(guide.next_prompt)
    steps = staticmethod(guide.steps)
    check_step = staticmethod(scoring.check_step)

    def applies(self, boat: Boat) -> bool:
        return isinstance(boat, UsBoat)

    def is_required(self, boat: Boat) -> bool:
        return False

    def figures(self, boat: Boat) -> list[Figure]:
        return [*capacity.figures(as_us(boat)), scoring.full_load(as_us(boat))]

    def score(self, boat: Boat, steps: Sequence[Step]) -> Result:
        return scoring.score(boat, steps)

    def display(self, situation: Situation) -> Display:
        read = [step for step in guide.steps(situation) if step.freeboard_in is not None]
        if not read:
            return Display()
        loads_lb = tuple(step.level_load_lb for step in read)
        freeboards_in = tuple(step.freeboard_in or 0 for step in read)
        series = Series(label="measured", style="points", x=loads_lb, y=freeboards_in)
        return Display(
            progress=f"{loads_lb[-1]:.1f} lb of {scoring.full_load(as_us(situation.boat)).text}",
            least_freeboard_m=to_metric(freeboards_in[-1], "in"),
            plot=Plot(x_label="load, lb", y_label="freeboard, in", series=(series,)),
        )
