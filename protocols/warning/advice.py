"""Go on, add only this much, or stop.

A weight may go aboard if few of the likely boats are lost to it, and the whole band of the
forecast is within the test's limits. Otherwise the advice is a part of it that may, and if there
is none, to stop. The rule's constants are these six.
"""

from bisect import bisect_left
from dataclasses import dataclass
from math import ceil
from typing import Literal

from protocols.warning.evidence import SET_KG, Evidence, Loading, Subject
from protocols.warning.forecast import Forecast, forecast

Concern = Literal["capsize", "flood", "heel limit", "freeboard margin"]

# The share of the likely boats that one step may lose. A step of less than a set is allowed less
# in proportion, down to the trial, or ever smaller portions would creep up to a capsize.
MOST_RISK = 0.02
RESERVE = 0.03  # of all the weights: after a small step she must bear so much more
HOPELESS_RISK = 0.5  # where so many capsize short of the goal, no portion is worth its risk
CAUTION = 0.5  # of the greatest portion, where a capsize is feared: each reading narrows the next
TRIAL_KG = 10  # may always be tried until she has heeled, since without it nothing is learnt
SMALLEST_PORTION_KG = 3  # less than this tells nothing new


@dataclass(frozen=True)
class Judgement:
    kind: Literal["go", "less", "stop"]
    whole: Forecast  # with all of the increment
    concern: Concern | None = None  # about all of it; for "stop", about the least of it
    portion_kg: float = 0  # for "less"
    portion: Forecast | None = None


def _concern(subject: Subject, expected: Forecast, most_risk: float) -> Concern | None:
    if expected.risk > most_risk:
        return "capsize" if expected.capsize_risk >= expected.flood_risk else "flood"
    if subject.heel_limit_deg is not None and expected.high_deg > subject.heel_limit_deg:
        return "heel limit"
    margin_m, least_m = subject.freeboard_margin_m, expected.low_freeboard_m
    if margin_m is not None and least_m is not None and least_m < margin_m:
        return "freeboard margin"
    return None


def judge(evidence: Evidence, aboard: Loading, increment: Loading, goal_kg: float = 0) -> Judgement:
    """Whether to add `increment`, any part of which may go at the same place.

    `goal_kg` is the least that must be added for the test to prove anything more, if known.
    """
    whole_kg, is_untried = increment.mass_kg, not evidence.is_inclined

    def expected(mass_kg: float) -> Forecast:
        return forecast(evidence, aboard.plus(increment, mass_kg / whole_kg))

    def concern(mass_kg: float) -> Concern | None:
        if is_untried and mass_kg <= TRIAL_KG:
            return None
        most_risk = MOST_RISK * min(max(mass_kg, TRIAL_KG) / SET_KG, 1)
        if found := _concern(evidence.subject, expected(mass_kg), most_risk):
            return found
        if mass_kg >= SET_KG:
            return None
        reserved_kg = min(mass_kg + RESERVE * (aboard.mass_kg + mass_kg), SET_KG)
        return "capsize" if expected(reserved_kg).capsize_risk > MOST_RISK else None

    whole, why = expected(whole_kg), concern(whole_kg)
    if why is None:
        return Judgement("go", whole)
    fears_capsize = why == "capsize" and not is_untried
    if fears_capsize and goal_kg and expected(goal_kg).capsize_risk > HOPELESS_RISK:
        return Judgement("stop", whole, why)

    portions_kg = range(SMALLEST_PORTION_KG, ceil(whole_kg))
    allowed = bisect_left(portions_kg, True, key=lambda mass_kg: concern(mass_kg) is not None)
    if not allowed:
        return Judgement("stop", whole, concern(portions_kg[0]) if portions_kg else why)
    portion_kg = portions_kg[allowed - 1]
    cautious_kg = max(round(CAUTION * portion_kg), TRIAL_KG)
    if (fears_capsize or is_untried) and cautious_kg < portion_kg and not concern(cautious_kg):
        portion_kg = cautious_kg
    return Judgement("less", whole, why, portion_kg, expected(portion_kg))


def judge_move(evidence: Evidence, loading: Loading) -> Judgement:
    """A whole load goes to these places, or it does not."""
    whole = forecast(evidence, loading)
    concern = _concern(evidence.subject, whole, MOST_RISK)
    return Judgement("stop" if concern else "go", whole, concern)


judge_placing = judge_move  # an earlier name, which scripts may import
