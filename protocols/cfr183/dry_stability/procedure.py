"""The dry stability test, as the procedure mechanism sees it."""

from collections.abc import Sequence

from protocols.boat.boat import Boat
from protocols.boat.us import UsBoat, as_us
from protocols.cfr183.capacity import needs_dry_test
from protocols.cfr183.dry_stability import guide, journal, scoring
from protocols.cfr183.dry_stability.advising import RESERVE_M
from protocols.cfr183.dry_stability.step import Step, check_step, dock_figures, full_load
from protocols.particulars import SIDES
from protocols.procedure.display import Display, Plot, Series
from protocols.procedure.procedure import Procedure, Situation
from protocols.results import Result
from protocols.units import to_metric


class DryStability(Procedure[Step]):
    name = scoring.NAME
    title = scoring.TITLE
    step_type = Step
    rare_columns = ("lever_in", "height_in", "beam_ft")

    figures = staticmethod(dock_figures)
    next_prompt = staticmethod(guide.next_prompt)
    steps = staticmethod(journal.steps)
    check_step = staticmethod(check_step)

    def applies(self, boat: Boat) -> bool:
        return isinstance(boat, UsBoat) and boat.subpart != "H"

    def is_required(self, boat: Boat) -> bool:
        return self.applies(boat) and needs_dry_test(as_us(boat))

    def score(self, boat: Boat, steps: Sequence[Step]) -> Result:
        return scoring.score(boat, steps)

    def display(self, situation: Situation) -> Display:
        read = [step for step in journal.steps(situation) if step.heel_deg is not None]
        if not read:
            return Display(freeboard_margin_m=RESERVE_M)
        series = tuple(
            Series(
                label=side,
                style="points",
                x=tuple(step.side_load_lb for step in rows),
                y=tuple(step.heel_deg or 0 for step in rows),
                marker=side[0].upper(),
            )
            for side in SIDES
            if (rows := [step for step in read if step.side == side])
        )
        last, full = read[-1], full_load(as_us(situation.boat))
        return Display(
            progress=f"{last.side}: {last.side_load_lb:.1f} lb of {full.text}",
            freeboard_margin_m=RESERVE_M,
            least_freeboard_m=to_metric(last.freeboard_in or 0, "in"),
            plot=Plot(x_label="load at the side, lb", y_label="heel, deg", series=series),
        )
