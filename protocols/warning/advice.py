"""Go on, add only this much, or stop."""

from dataclasses import dataclass
from math import floor
from typing import Literal

from protocols.warning.evidence import Evidence, Loading
from protocols.warning.forecast import Forecast, forecast

TOLERATED_RISK = 0.12  # the share of the likely boats that may be lost
FIRST_TOLERATED_RISK = 0.2  # before any step, when they include many that would hardly float

PORTIONS = (0.75, 0.5, 0.35, 0.25, 0.125)  # of the increment
SMALLEST_PORTION_KG = 5  # less than this tells nothing new

# A test fails by passing a limit, so that is allowed. Going far past it is risk for nothing.
HEEL_OVERSHOOT_DEG = 1.5
FREEBOARD_OVERSHOOT = 0.4  # as a share of the margin

Concern = Literal["capsize", "flood", "heel limit", "freeboard margin"]


@dataclass(frozen=True)
class Judgement:
    kind: Literal["go", "less", "stop"]
    whole: Forecast  # with all of the increment
    concern: Concern | None = None  # about all of it
    portion_kg: float = 0  # for "less"
    portion: Forecast | None = None


def danger(evidence: Evidence, expected: Forecast) -> Concern | None:
    if expected.risk <= (TOLERATED_RISK if evidence.has_steps else FIRST_TOLERATED_RISK):
        return None
    return "capsize" if expected.capsize_risk >= expected.flood_risk else "flood"


def _overshoot(evidence: Evidence, expected: Forecast) -> Concern | None:
    limit_deg, margin_m = evidence.subject.heel_limit_deg, evidence.subject.freeboard_margin_m
    if limit_deg is not None and expected.heel_deg > limit_deg + HEEL_OVERSHOOT_DEG:
        return "heel limit"
    if margin_m is None or expected.freeboard_m is None:
        return None
    return (
        "freeboard margin" if expected.freeboard_m < margin_m * (1 - FREEBOARD_OVERSHOOT) else None
    )


def judge(evidence: Evidence, aboard: Loading, increment: Loading) -> Judgement:
    """The largest portion that raises no concern. A test limit alone never stops a test."""
    whole = forecast(evidence, aboard.plus(increment))
    concern = danger(evidence, whole) or _overshoot(evidence, whole)
    if concern is None:
        return Judgement("go", whole)

    fallback = (
        Judgement("stop", whole, concern) if danger(evidence, whole) else Judgement("go", whole)
    )
    for share in PORTIONS:
        portion_kg = floor(share * increment.mass_kg)
        if portion_kg < SMALLEST_PORTION_KG:
            break
        portion = forecast(evidence, aboard.plus(increment, portion_kg / increment.mass_kg))
        if danger(evidence, portion) is None:
            fallback = Judgement("less", whole, concern, portion_kg, portion)
            if _overshoot(evidence, portion) is None:
                break
    return fallback


def judge_move(evidence: Evidence, loading: Loading) -> Judgement:
    """Weights that are aboard already go somewhere else, or they do not."""
    whole = forecast(evidence, loading)
    concern = danger(evidence, whole)
    return Judgement("stop" if concern else "go", whole, concern)
