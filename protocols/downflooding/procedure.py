"""The downflooding-height test, as the procedure mechanism sees it."""

from collections.abc import Sequence

from protocols.boat.boat import Boat
from protocols.downflooding import guide, scoring
from protocols.downflooding.limits import dock_figures
from protocols.downflooding.queries import queries_beside
from protocols.downflooding.step import Step, check_step
from protocols.downflooding.waivers import is_waived
from protocols.procedure.display import Display, Plot, Series
from protocols.procedure.procedure import Procedure, Situation
from protocols.results import Result


class Downflooding(Procedure[Step]):
    name = scoring.NAME
    title = scoring.TITLE
    step_type = Step

    figures = staticmethod(dock_figures)
    next_prompt = staticmethod(guide.next_prompt)
    steps = staticmethod(guide.steps)
    check_step = staticmethod(check_step)
    queries_beside = staticmethod(queries_beside)

    def applies(self, boat: Boat) -> bool:
        rules = boat.edition.downflooding
        return rules is not None and (boat.option, boat.category) in rules.heights

    def is_required(self, boat: Boat) -> bool:
        if not self.applies(boat):
            return False
        return not is_waived(boat, []) or scoring.needs_starting_check(boat, [])

    def score(self, boat: Boat, steps: Sequence[Step]) -> Result:
        return scoring.score(boat, steps)

    def display(self, situation: Situation) -> Display:
        _, findings = scoring.best_heights(situation.boat, guide.steps(situation))
        numbered = list(enumerate((check for check, _ in findings), start=1))
        needed = {number: check.limit for number, check in numbered if check.limit is not None}
        found = {number: check.value for number, check in numbered if check.value is not None}
        series = tuple(
            Series(label=label, style="points", marker=mark, x=tuple(at), y=tuple(at.values()))
            for label, mark, at in (("needed", "-", needed), ("measured", "o", found))
        )
        too_low = sum(check.verdict == "fail" for _, check in numbered)
        return Display(
            progress=f"Openings measured: {len(found)}" + f"; too low: {too_low}" * bool(too_low),
            plot=Plot(x_label="opening", y_label="height, m", series=series),
        )
