"""The capsize warning, in the operator's words. Scoring knows nothing of it."""

from collections.abc import Iterator
from dataclasses import dataclass

from protocols.offset_load.foresight import evidence_for, gaps, loading_of, why_no_forecast
from protocols.offset_load.limits import WEIGHING_ALLOWANCE_KG
from protocols.offset_load.load import Load
from protocols.offset_load.progress import Progress
from protocols.procedure.prompt import Advice
from protocols.warning.advice import Concern, Judgement, judge, judge_move, judge_placing
from protocols.warning.evidence import Evidence, Loading
from protocols.warning.forecast import Forecast

_CONCERNS: dict[Concern, str] = {
    "capsize": "could capsize her, or bring her close to it",
    "flood": "could let water in",
    "heel limit": "would take her far past the heel limit",
    "freeboard margin": "would take her far past the freeboard margin",
    "long stride": "would heel her a long way at once",
}


@dataclass(frozen=True)
class Counsel:
    advice: Advice
    portion_kg: float | None = None  # where less is advised, or suggested to begin with
    has_forecast: bool = True

    @property
    def doubts(self) -> list[str]:
        """For an operator who goes on with all of it."""
        if self.advice.kind == "go" or not self.has_forecast:
            return []
        return [f"This goes against the advice. {self.advice.headline} {self.advice.reason}"]


def _without_forecast(why: str) -> Counsel:
    headline = "There is no forecast, so go by small portions."
    return Counsel(Advice(kind="less", headline=headline, reason=why), has_forecast=False)


def expectation(expected: Forecast) -> str:
    heel = f"heel {expected.heel_deg:z.1f}° ({expected.low_deg:z.1f} to {expected.high_deg:z.1f})"
    if expected.freeboard_m is None:
        return heel
    return f"{heel}, freeboard {expected.freeboard_m:z.2f} m"


def _limits_passed(evidence: Evidence, expected: Forecast) -> Iterator[str]:
    limit_deg, margin_m = evidence.subject.heel_limit_deg, evidence.subject.freeboard_margin_m
    if limit_deg is not None and expected.heel_deg >= limit_deg:
        yield "the heel limit"
    freeboard_m = expected.freeboard_m
    if margin_m is not None and freeboard_m is not None and freeboard_m <= margin_m:
        yield "the freeboard margin"


def _go_on(progress: Progress, evidence: Evidence, expected: Forecast) -> Counsel:
    stays = "upright and dry" if evidence.has_freeboard else "upright"
    if passed := " and ".join(_limits_passed(evidence, expected)):
        reason = f"That passes {passed}, which the test must find. She should stay {stays}."
    elif evidence.is_inclined:
        reason = f"By the readings so far, she should stay {stays}."
    else:
        reason = "No step has shown her stiffness yet, so the band is wide."
    advice = Advice(
        kind="go",
        headline=f"Go on. Expect {expectation(expected)}.",
        reason=" ".join([reason, *gaps(progress, evidence)]),
    )
    return Counsel(advice)


def _begin_small(
    progress: Progress, evidence: Evidence, judgement: Judgement, portion: Forecast
) -> Counsel:
    reason = (
        "Little is known of her yet, and a small portion shows how stiff she is. "
        f"With all of it, expect {expectation(judgement.whole)}."
    )
    advice = Advice(
        kind="go",
        headline=f"Best begin with {judgement.portion_kg:.0f} kg. Expect {expectation(portion)}.",
        reason=" ".join([reason, *gaps(progress, evidence)]),
    )
    return Counsel(advice, judgement.portion_kg)


def on_adding(progress: Progress, before: Load, after: Load, asked_kg: float = 0) -> Counsel:
    """A weight made up to `asked_kg` comes out a little heavy, and is judged as that mass."""
    if why := why_no_forecast(progress):
        return _without_forecast(why)
    evidence, aboard = evidence_for(progress, after.side), loading_of(progress, before)
    increment = loading_of(progress, after).plus(aboard, -1)
    mass_kg = after.total_kg - before.total_kg
    judged_kg = (
        asked_kg if asked_kg and 0 < mass_kg - asked_kg <= WEIGHING_ALLOWANCE_KG else mass_kg
    )
    judgement = judge(evidence, aboard, Loading().plus(increment, judged_kg / mass_kg))
    if judgement.concern is None and judgement.portion:
        return _begin_small(progress, evidence, judgement, judgement.portion)
    if judgement.concern is None:
        return _go_on(progress, evidence, judgement.whole)

    concern = _CONCERNS[judgement.concern]
    if judgement.portion is None:
        headline = f"Stop. Add no more to {after.side}."
        reason = f"Even a small part of the next {mass_kg:.0f} kg {concern}."
    else:
        headline = (
            f"Add only {judgement.portion_kg:.0f} kg. Expect {expectation(judgement.portion)}."
        )
        reason = f"All {mass_kg:.0f} kg {concern}."
        if not evidence.is_inclined:
            reason = f"Little is known of her yet, and all {mass_kg:.0f} kg {concern}."
    reason = " ".join([reason, *gaps(progress, evidence)])
    advice = Advice(kind=judgement.kind, headline=headline, reason=reason)
    return Counsel(advice, judgement.portion_kg or None)


def on_placing(progress: Progress, load: Load) -> Advice | None:
    """A last word, where the load that is about to go aboard is against the advice."""
    if why_no_forecast(progress):
        return None
    share = max(1 - WEIGHING_ALLOWANCE_KG / load.total_kg, 0.5)
    loading = Loading().plus(loading_of(progress, load), share)
    concern = judge_placing(evidence_for(progress, load.side), loading).concern
    if concern is None:
        return None
    return Advice(
        kind="stop",
        headline=f"This load {_CONCERNS[concern]}.",
        reason="Go back, or else tend the preventer rope and keep everyone clear.",
    )


def on_moving(progress: Progress, load: Load) -> Counsel:
    if why := why_no_forecast(progress):
        return _without_forecast(why)
    evidence = evidence_for(progress, load.side)
    judgement = judge_move(evidence, loading_of(progress, load))
    if judgement.concern is None:
        return _go_on(progress, evidence, judgement.whole)
    reason = f"{load.total_kg:.0f} kg placed like that {_CONCERNS[judgement.concern]}."
    reason = " ".join([reason, *gaps(progress, evidence)])
    return Counsel(Advice(kind="stop", headline="Stop. Do not put them there.", reason=reason))
