"""Go on, add only this much, or stop.

A weight may go aboard if few of the likely boats are lost to it, and the whole band of the
forecast is within the test's limits. Otherwise the advice is the largest part of it that may, and
if there is none, to stop.
"""

from bisect import bisect_left
from dataclasses import dataclass
from math import ceil
from typing import Literal

from protocols.warning.evidence import SET_KG, Evidence, Loading, Subject
from protocols.warning.forecast import Forecast, forecast

Concern = Literal["capsize", "flood", "heel limit", "freeboard margin"]

# The share of the likely boats that one step may lose. A step of less than a set is allowed less
# in proportion, or ever smaller portions would creep up to a capsize.
MOST_RISK = 0.02
MOST_FIRST_RISK = 0.08  # before any reading, the likely boats include many that are too tender
SMALLEST_PORTION_KG = 3  # less than this tells nothing new


@dataclass(frozen=True)
class Judgement:
    kind: Literal["go", "less", "stop"]
    whole: Forecast  # with all of the increment
    concern: Concern | None = None  # about all of it; for "stop", about the smallest portion
    portion_kg: float = 0  # the most, for "less"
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


def judge(evidence: Evidence, aboard: Loading, increment: Loading) -> Judgement:
    """Whether to add `increment`, any part of which may go at the same place."""

    def expected(mass_kg: float) -> Forecast:
        return forecast(evidence, aboard.plus(increment, mass_kg / increment.mass_kg))

    def concern(mass_kg: float) -> Concern | None:
        most_risk = MOST_RISK * min(mass_kg / SET_KG, 1)
        if not evidence.is_inclined:
            most_risk = MOST_FIRST_RISK
        return _concern(evidence.subject, expected(mass_kg), most_risk)

    whole, about_whole = expected(increment.mass_kg), concern(increment.mass_kg)
    if about_whole is None:
        return Judgement("go", whole)
    portions_kg = range(SMALLEST_PORTION_KG, ceil(increment.mass_kg))
    allowed = bisect_left(portions_kg, True, key=lambda mass_kg: concern(mass_kg) is not None)
    if allowed:
        portion_kg = portions_kg[allowed - 1]
        return Judgement("less", whole, about_whole, portion_kg, expected(portion_kg))
    if not evidence.has_steps and portions_kg:  # without a reading nothing is learnt
        return Judgement("less", whole, about_whole, portions_kg[0], expected(portions_kg[0]))
    return Judgement("stop", whole, concern(portions_kg[0]) if portions_kg else about_whole)


def judge_move(evidence: Evidence, loading: Loading) -> Judgement:
    """A whole load goes to these places, or it does not."""
    whole = forecast(evidence, loading)
    concern = _concern(evidence.subject, whole, MOST_RISK)
    return Judgement("stop" if concern else "go", whole, concern)


judge_placing = judge_move  # an earlier name, which scripts may import
