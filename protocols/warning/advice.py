"""Go on, add only this much, or stop."""

from dataclasses import dataclass
from math import floor
from typing import Literal, NamedTuple

from protocols.warning.evidence import SET_KG, Evidence, Loading
from protocols.warning.forecast import Forecast, forecast

Concern = Literal["capsize", "flood", "heel limit", "freeboard margin", "first heel"]


class Tolerance(NamedTuple):
    """Shares of the likely boats. Those are drawn wide, so these are thresholds and not odds."""

    lost: float  # that capsize or flood
    folding: float  # that come close to a sudden capsize


USUAL = Tolerance(lost=0.2, folding=0.08)
NEAR_A_LIMIT = Tolerance(lost=0.06, folding=0.06)  # the side is nearly over, so care costs little
PORTION = Tolerance(lost=0.01, folding=0.05)  # a set is too much, and each portion is a new risk
# Until she has been inclined, the likely boats include many that are far too tender.
UNTRIED = Tolerance(lost=0.25, folding=0.25)
UNTRIED_PORTION = Tolerance(lost=0.12, folding=0.12)
FIRST_HEEL_DEG = 7.5  # the most that an untried boat should be expected to take

PORTIONS = (0.75, 0.5, 0.35, 0.25, 0.125)  # of the increment
SMALLEST_PORTION_KG = 5  # less than this tells nothing new
TRIAL_KG = 10  # so much may always be tried first: without a reading nothing is learnt

# A test fails by passing a limit, so that is allowed. Going far past it is risk for nothing.
HEEL_OVERSHOOT_DEG = 1.0
FREEBOARD_OVERSHOOT = 0.3  # as a share of the margin


@dataclass(frozen=True)
class Judgement:
    kind: Literal["go", "less", "stop"]
    whole: Forecast  # with all of the increment
    concern: Concern | None = None  # about all of it
    portion_kg: float = 0  # for "less"
    portion: Forecast | None = None


def _danger(expected: Forecast, tolerance: Tolerance) -> Concern | None:
    if expected.fold_risk > tolerance.folding:
        return "capsize"
    if expected.risk > tolerance.lost:
        return "capsize" if expected.capsize_risk >= expected.flood_risk else "flood"
    return None


def _overshoot(evidence: Evidence, expected: Forecast) -> Concern | None:
    limit_deg, margin_m = evidence.subject.heel_limit_deg, evidence.subject.freeboard_margin_m
    if not evidence.is_inclined and expected.heel_deg > evidence.at_rest.heel_deg + FIRST_HEEL_DEG:
        return "first heel"
    if limit_deg is not None and expected.heel_deg > limit_deg + HEEL_OVERSHOOT_DEG:
        return "heel limit"
    if margin_m is None or expected.freeboard_m is None:
        return None
    is_far_under = expected.freeboard_m < margin_m * (1 - FREEBOARD_OVERSHOOT)
    return "freeboard margin" if is_far_under else None


def _tolerance(evidence: Evidence, now: Forecast, with_a_set: Forecast) -> Tolerance:
    """By what one more set would do. Half the way to a limit counts as near it."""
    if not evidence.is_inclined:
        return UNTRIED_PORTION if _danger(with_a_set, UNTRIED) else UNTRIED
    limit_deg = evidence.subject.heel_limit_deg
    nears_heel_limit = (
        limit_deg is not None and with_a_set.heel_deg > (now.heel_deg + limit_deg) / 2
    )
    nears_flooding = (with_a_set.freeboard_m or 0) < (now.freeboard_m or 0) / 2
    tolerance = NEAR_A_LIMIT if nears_heel_limit or nears_flooding else USUAL
    return PORTION if _danger(with_a_set, tolerance) else tolerance


def _portions_kg(evidence: Evidence, whole_kg: float) -> list[int]:
    """Largest first."""
    portions_kg = {floor(share * whole_kg) for share in PORTIONS}
    if not evidence.has_steps:
        portions_kg.add(TRIAL_KG)
    return sorted((kg for kg in portions_kg if SMALLEST_PORTION_KG <= kg < whole_kg), reverse=True)


def judge(evidence: Evidence, aboard: Loading, increment: Loading) -> Judgement:
    """The largest portion that raises no concern. A test limit alone never stops a test."""

    def with_added(mass_kg: float) -> Forecast:
        return forecast(evidence, aboard.plus(increment, mass_kg / increment.mass_kg))

    tolerance = _tolerance(evidence, with_added(0), with_added(max(increment.mass_kg, SET_KG)))

    def danger_of(mass_kg: float) -> Concern | None:
        is_trial = not evidence.has_steps and aboard.mass_kg + mass_kg <= TRIAL_KG
        return None if is_trial else _danger(with_added(mass_kg), tolerance)

    whole, danger = with_added(increment.mass_kg), danger_of(increment.mass_kg)
    concern = danger or _overshoot(evidence, whole)
    if concern is None:
        return Judgement("go", whole)

    best = Judgement("stop", whole, danger) if danger else Judgement("go", whole)
    for portion_kg in _portions_kg(evidence, increment.mass_kg):
        if danger_of(portion_kg) is None:
            portion = with_added(portion_kg)
            best = Judgement("less", whole, concern, portion_kg, portion)
            if _overshoot(evidence, portion) is None:
                break
    return best


def judge_move(evidence: Evidence, loading: Loading) -> Judgement:
    """Weights that are aboard already go somewhere else, or they do not."""
    whole = forecast(evidence, loading)
    concern = _danger(whole, USUAL if evidence.is_inclined else UNTRIED)
    return Judgement("stop" if concern else "go", whole, concern)
