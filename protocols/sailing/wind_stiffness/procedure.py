"""The wind stiffness test, as the procedure mechanism sees it."""

from collections.abc import Sequence

from protocols.boat.boat import Boat
from protocols.figures import Figure
from protocols.particulars import SIDES
from protocols.procedure.display import Display, Plot, Series
from protocols.procedure.procedure import Situation
from protocols.queries import with_queries
from protocols.results import Result
from protocols.sailing.common import RecoveryTest
from protocols.sailing.wind_stiffness import guide, scoring
from protocols.sailing.wind_stiffness.limits import GREATEST_HEEL_DEG, clause, wind_speed
from protocols.sailing.wind_stiffness.queries import queries
from protocols.sailing.wind_stiffness.step import Step, check_step


class WindStiffness(RecoveryTest[Step]):
    name = "wind-stiffness"
    title = "Wind stiffness test"
    step_type = Step

    next_prompt = staticmethod(guide.next_prompt)
    steps = staticmethod(guide.steps)
    check_step = staticmethod(check_step)

    def figures(self, boat: Boat) -> list[Figure]:
        return [wind_speed(boat)]

    def score(self, boat: Boat, steps: Sequence[Step]) -> Result:
        findings, sails = scoring.findings(boat, steps)
        reef = scoring.usable_reef(steps)
        is_reefed = reef is not None and sails == reef
        passes = all(check.verdict == "pass" for check, _ in findings)
        notes = [f"She flooded or capsized to {s.side}." for s in steps if s.water == "lost"]
        if scoring.plan(steps, "reefed") and not reef:
            notes.append("The reefed area is not over 2/3 of the full area.")
        result = self.result(
            findings,
            clause(boat),
            f"{'Reefed' if is_reefed else 'Under full sail'}, she stands up to more than "
            f"{wind_speed(boat).text} on both sides.",
            scoring.BOTH_SIDES,
            notes=notes,
            signs=[scoring.REEFING_SIGN] if is_reefed and passes else [],
        )
        return with_queries(result, boat, steps, queries(boat, steps))

    def display(self, situation: Situation) -> Display:
        steps = guide.steps(situation)
        return Display(
            progress=f"Pulls so far: {len(steps)}",
            heel_limit_deg=GREATEST_HEEL_DEG,
            plot=_plot(situation.boat, steps),
        )


def _plot(boat: Boat, steps: Sequence[Step]) -> Plot | None:
    full = scoring.plan(steps, "sail")
    if full is None:
        return None
    series = [Series(label="needed", style="limit", y=(wind_speed(boat).value or 0,))]
    for side in SIDES:
        pulls = [(s.angle_deg, scoring.wind_m_s(boat, s, full)) for s in steps if s.side == side]
        if points := [(heel_deg, wind) for heel_deg, wind in pulls if heel_deg and wind]:
            x, y = zip(*points, strict=True)
            series.append(Series(label=side, style="points", x=x, y=y, marker=side[0].upper()))
    return Plot(x_label="heel, deg", y_label="wind under full sail, m/s", series=tuple(series))
