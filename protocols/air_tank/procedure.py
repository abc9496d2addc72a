"""The air-tank test, as the procedure mechanism sees it."""

from collections.abc import Sequence

from protocols.air_tank import guide, scoring
from protocols.air_tank.limits import LEVELS, dock_figures, needs_flotation, pressure_test
from protocols.air_tank.step import Step, by_chamber, check_step, outcome
from protocols.boat.boat import Boat
from protocols.procedure.display import Display, Plot, Series
from protocols.procedure.procedure import Procedure, Situation
from protocols.results import Result


class AirTank(Procedure[Step]):
    name = scoring.NAME
    title = scoring.TITLE
    step_type = Step

    figures = staticmethod(dock_figures)
    next_prompt = staticmethod(guide.next_prompt)
    steps = staticmethod(guide.steps)
    check_step = staticmethod(check_step)

    def applies(self, boat: Boat) -> bool:
        return needs_flotation(boat) or boat.edition.options[boat.option].needs_elements

    def score(self, boat: Boat, steps: Sequence[Step]) -> Result:
        return scoring.score(boat, steps)

    def display(self, situation: Situation) -> Display:
        boat, steps = situation.boat, guide.steps(situation)
        names = [chamber.name for chamber in guide.chambers(situation)]
        tight = sum(
            "held" in (outcome(boat, tests, "enhanced"), outcome(boat, tests, "basic"))
            for tests in by_chamber(steps).values()
        )
        series = []
        for level in LEVELS:
            tests = [step for step in steps if step.level == level]
            numbers = tuple(names.index(step.chamber) + 1 for step in tests)
            drops_kpa = tuple(step.drop_kpa or 0 for step in tests)
            marker = level[0].upper()
            series.append(
                Series(label=level, style="points", marker=marker, x=numbers, y=drops_kpa)
            )
            if (limit_kpa := pressure_test(boat, level).drop.value) is not None:
                series.append(Series(label=f"{level} limit", style="limit", y=(limit_kpa,)))
        return Display(
            progress=f"{tight} of {len(names)} chambers tight",
            plot=Plot(x_label="chamber", y_label="drop, kPa", series=tuple(series)),
        )
