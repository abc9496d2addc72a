"""The capsize warning, in the operator's words. Scoring knows nothing of it.

The words say what to expect and why. They give no order: the guide makes the advice into the one
instruction on the screen.
"""

from dataclasses import dataclass
from typing import Literal

from protocols.offset_load.foresight import evidence_for, gaps, loading_of, why_no_forecast
from protocols.offset_load.limits import WEIGHING_ALLOWANCE_KG, whole_persons
from protocols.offset_load.load import Load
from protocols.offset_load.progress import Progress
from protocols.procedure.prompt import Advice
from protocols.warning.advice import Concern, Judgement, judge, judge_move
from protocols.warning.evidence import Evidence, Loading
from protocols.warning.forecast import Forecast

_CONCERNS: dict[Concern, str] = {
    "capsize": "could capsize her",
    "flood": "could let water in",
    "heel limit": "could heel her more than the test allows",
    "freeboard margin": "could leave less freeboard than the test allows",
}


@dataclass(frozen=True)
class Counsel:
    advice: Advice
    portion_kg: float | None = None  # the mass to ask for, where less is advised
    has_forecast: bool = True

    @property
    def doubts(self) -> list[str]:
        """For an operator who goes on with all of it."""
        if self.advice.kind == "go" or not self.has_forecast:
            return []
        return [f"This goes against the advice. {self.advice.reason}"]


def _without_forecast(why: str) -> Counsel:
    headline = "There is no forecast, so go by small portions."
    return Counsel(Advice(kind="less", headline=headline, reason=why), has_forecast=False)


def expectation(expected: Forecast) -> str:
    band = f"{expected.low_deg:z.1f} to {expected.high_deg:z.1f}"
    heel = f"Expect a heel of {expected.heel_deg:z.1f}° ({band})"
    if expected.freeboard_m is None:
        return f"{heel}."
    return f"{heel} and {expected.freeboard_m:z.2f} m of freeboard."


def _counsel(
    progress: Progress,
    evidence: Evidence,
    kind: Literal["go", "less", "stop"],
    headline: str,
    reason: str,
    portion_kg: float | None = None,
) -> Counsel:
    reason = " ".join([reason, *gaps(progress, evidence)])
    return Counsel(Advice(kind=kind, headline=headline, reason=reason), portion_kg)


def _go_on(progress: Progress, evidence: Evidence, expected: Forecast) -> Counsel:
    stays = "upright and dry" if evidence.has_freeboard else "upright"
    reason = f"By the readings so far, she should stay {stays}."
    if not evidence.is_inclined:
        reason = "No step has shown how stiff she is yet, so that is only a rough guess."
    return _counsel(progress, evidence, "go", expectation(expected), reason)


def _judge_adding(
    progress: Progress, evidence: Evidence, before: Load, after: Load, asked_kg: float
) -> Judgement:
    """A weight made up to `asked_kg` comes out a little heavy, and is judged as that mass."""
    aboard = loading_of(progress, before)
    increment = loading_of(progress, after).plus(aboard, -1)
    mass_kg = after.total_kg - before.total_kg
    is_as_asked = asked_kg and 0 < mass_kg - asked_kg <= WEIGHING_ALLOWANCE_KG
    share = asked_kg / mass_kg if is_as_asked else 1
    person_kg = progress.limits.full_kg
    goal_kg = (whole_persons(before.total_kg, person_kg) + 1) * person_kg - before.total_kg
    return judge(evidence, aboard, Loading().plus(increment, share), goal_kg)


def on_adding(progress: Progress, before: Load, after: Load, asked_kg: float = 0) -> Counsel:
    if why := why_no_forecast(progress):
        return _without_forecast(why)
    evidence = evidence_for(progress, after.side)
    judgement = _judge_adding(progress, evidence, before, after, asked_kg)
    if judgement.concern is None:
        return _go_on(progress, evidence, judgement.whole)

    concern = _CONCERNS[judgement.concern]
    if judgement.portion is None:
        headline = f"She has taken all that she should to {after.side}."
        return _counsel(progress, evidence, "stop", headline, f"Going on {concern}.")
    whole = f"{after.total_kg - before.total_kg:.0f} kg at once {concern}."
    reason = f"All {whole}" if evidence.is_inclined else f"Little is known of her yet: {whole}"
    headline = expectation(judgement.portion)
    return _counsel(progress, evidence, "less", headline, reason, judgement.portion_kg)


def may_group(progress: Progress, before: Load, after: Load) -> bool:
    """Whether the forecast lets several sets go aboard in one step (B.3.3.2)."""
    if why_no_forecast(progress):
        return False
    evidence = evidence_for(progress, after.side)
    return judge_move(evidence, loading_of(progress, after)).kind == "go"


def on_moving(progress: Progress, load: Load) -> Counsel:
    if why := why_no_forecast(progress):
        return _without_forecast(why)
    evidence = evidence_for(progress, load.side)
    judgement = judge_move(evidence, loading_of(progress, load))
    if judgement.concern is None:
        return _go_on(progress, evidence, judgement.whole)
    reason = f"{load.total_kg:.0f} kg placed like that {_CONCERNS[judgement.concern]}."
    return _counsel(progress, evidence, "stop", "That is too much for her there.", reason)
