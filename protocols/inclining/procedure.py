"""The inclining experiment, as the procedure mechanism sees it."""

from collections.abc import Sequence

from protocols.boat.boat import Boat
from protocols.errors import InputError
from protocols.inclining import guide, scoring
from protocols.inclining.queries import queries
from protocols.inclining.stability import Stability, stability
from protocols.inclining.step import Step
from protocols.procedure.display import Display, Plot, Series
from protocols.procedure.procedure import Procedure, Situation
from protocols.queries import with_queries
from protocols.results import Result
from protocols.units import METRIC

MAGNIFIED = 10  # or residuals would not show beside the heels


class Inclining(Procedure[Step]):
    name = scoring.NAME
    title = scoring.TITLE
    step_type = Step

    next_prompt = staticmethod(guide.next_prompt)
    steps = staticmethod(guide.steps)

    def applies(self, boat: Boat) -> bool:
        return boat.units == METRIC  # as its screens and its sheet are

    def is_required(self, boat: Boat) -> bool:
        return False

    def check_step(self, boat: Boat, step: Step) -> None:
        if step.displacement_kg and step.displacement_kg < boat.light_craft_mass_kg / 100:
            raise InputError("displacement_kg: that cannot be right for this boat. Give it in kg.")

    def score(self, boat: Boat, steps: Sequence[Step]) -> Result:
        return with_queries(
            scoring.score(steps, boat.hull_beam_m), boat, steps, queries(boat, steps)
        )

    def display(self, situation: Situation) -> Display:
        progress = f"{len(guide.shifts_read(situation) - {0})} of {scoring.SHIFTS} shifts"
        found = stability(guide.steps(situation))
        if found is None:
            return Display(progress=progress)
        return Display(progress=f"{progress}, {scoring.gm_words(found)}", plot=_plot(found))


def _plot(found: Stability) -> Plot:
    every = sorted(found.residuals, key=lambda each: each.moment_kgm)
    moments_kgm = tuple(each.moment_kgm for each in every)
    on_line_deg = tuple(each.heel_deg - each.residual_deg for each in every)
    series = [Series(label="line", style="line", x=moments_kgm, y=on_line_deg)]
    for label, marker, off_line in (("heel", "o", False), ("off the line", "X", True)):
        if points := [(e.moment_kgm, e.heel_deg) for e in every if e.off_line == off_line]:
            x, y = zip(*points, strict=True)
            series.append(Series(label=label, style="points", x=x, y=y, marker=marker))
    misses = tuple(MAGNIFIED * each.residual_deg for each in every)
    label = f"residual ×{MAGNIFIED}"
    series.append(Series(label=label, style="points", x=moments_kgm, y=misses, marker="+"))
    return Plot(x_label="moment, kg·m", y_label="heel, deg", series=tuple(series))
