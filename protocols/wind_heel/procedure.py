"""The wind-heel test, as the procedure mechanism sees it."""

from collections.abc import Sequence

from protocols.boat.boat import Boat
from protocols.procedure.display import Display
from protocols.procedure.procedure import Procedure, Situation
from protocols.results import Result
from protocols.wind_heel import guide, limits, other_tests, scoring
from protocols.wind_heel.step import Step, as_measured, check_step, judge


class WindHeel(Procedure[Step]):
    name = scoring.NAME
    title = scoring.TITLE
    step_type = Step

    figures = staticmethod(limits.dock_figures)
    next_prompt = staticmethod(guide.next_prompt)
    steps = staticmethod(guide.steps)
    check_step = staticmethod(check_step)
    queries_beside = staticmethod(other_tests.queries_beside)

    def score(self, boat: Boat, steps: Sequence[Step]) -> Result:
        return scoring.score(boat, steps)

    def applies(self, boat: Boat) -> bool:
        return boat.edition.wind_heel is not None and boat.category in "CD"

    def is_required(self, boat: Boat) -> bool:
        """Until her windage is given, nothing shows that she can do without it."""
        if not self.applies(boat):
            return False
        return not limits.is_exempt(boat) or bool(scoring.score(boat, []).open_queries)

    def display(self, situation: Situation) -> Display:
        steps = guide.steps(situation)
        boat = as_measured(situation.boat, steps)
        if limits.is_exempt(boat):
            return Display(progress="No test is needed")
        held = {(step.condition, step.side) for step in steps if judge(boat, step)[0] == "held"}
        name = next((step.condition for step in reversed(steps)), limits.LIGHTEST)
        heel, limit_deg = limits.heel_limit(boat), limits.least_limit_deg(boat, name)
        return Display(
            progress=f"{len(held)} of {2 * len(limits.conditions_of(boat))} heelings held",
            heel_limit_deg=limit_deg,
            limits_supplied=heel.supplied_source is not None and heel.value == limit_deg,
        )
