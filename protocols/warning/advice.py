"""Go on, add only this much, or stop."""

from bisect import bisect_left
from dataclasses import dataclass, replace
from functools import cached_property
from math import floor, inf
from typing import Literal, NamedTuple

from protocols.warning.evidence import SET_KG, Evidence, Loading
from protocols.warning.forecast import Forecast, forecast

Concern = Literal["capsize", "flood", "heel limit", "freeboard margin", "long stride"]


class Tolerance(NamedTuple):
    """Shares of the likely boats. Those are drawn wide, so these are thresholds and not odds."""

    lost: float  # that capsize or flood
    folding: float  # that come close to a sudden capsize


USUAL = Tolerance(lost=0.2, folding=0.064)
NEAR_A_LIMIT = Tolerance(lost=0.06, folding=0.064)  # the side is nearly over, so care costs little
NEAR_FLOODING = 0.4  # the share of her freeboard that one more set would leave
PORTION = Tolerance(lost=0.01, folding=0.05)  # a set is too much, and each portion is a new risk

# A stop costs most where the side is nearly complete, and portions cannot creep far there. So the
# reserve is thin for small ones. Further from the end, a boat that folds would not pass anyway.
LAST_STRETCH = 2 / 3  # of the test mass is aboard
LAST_PORTION_KG = 12
LAST_PORTION = Tolerance(lost=0.025, folding=0.35)
LAST_PLACING = Tolerance(lost=USUAL.lost, folding=LAST_PORTION.folding)
COMPLETE = 0.98  # of the test mass, since weights may be a little light
COMPLETE_MOVE = Tolerance(lost=USUAL.lost, folding=1)  # no more is to come, so none is reserved
EARLY_HIGH_PORTION = Tolerance(lost=0.01, folding=0.008)  # on an upper deck, before that stretch

# Until she has been inclined, the likely boats include many that are far too tender.
UNTRIED = Tolerance(lost=0.25, folding=0.25)
UNTRIED_LOST_TO_DOUBLE = 0.32  # she needs a reserve too: the share that twice the weight may lose
FIRST_HEEL_DEG = 8.5  # the most that an untried boat should be expected to take

# Near the end her righting curve may flatten at any heel, and the readings vouch for little beyond
# the last. So she is heeled in short strides, and must have something in hand after each.
STRIDE_DEG = 4.0
PORTION_RESERVE = 0.1  # as a share of the weights
LOST_TO_RESERVE = 0.25  # the share of the likely boats that so much more may capsize

PORTIONS = (0.75, 0.5, 0.35, 0.25, 0.125)  # of the increment
SMALLEST_PORTION_KG = 5  # less than this tells nothing new
TRIAL_KG = 10  # so much may always be tried first: without a reading nothing is learnt
FIRST_PORTIONS_KG = (40, 30, 20)  # or else the trial
FIRST_PORTION_DEG = 5.0  # beyond her list: the top of the first portion's band

# A test fails by passing a limit, so that is allowed. Going far past it is risk for nothing.
HEEL_OVERSHOOT_DEG = 1.0
FREEBOARD_OVERSHOOT = 0.3  # as a share of the margin


@dataclass(frozen=True)
class Judgement:
    kind: Literal["go", "less", "stop"]
    whole: Forecast  # with all of the increment
    concern: Concern | None = None  # about all of it
    portion_kg: float = 0  # the most, for "less"; with "go", what she had best begin with
    portion: Forecast | None = None


def _danger(expected: Forecast, tolerance: Tolerance) -> Concern | None:
    if expected.fold_risk > tolerance.folding:
        return "capsize"
    if expected.risk > tolerance.lost:
        return "capsize" if expected.capsize_risk >= expected.flood_risk else "flood"
    return None


def _is_trial(evidence: Evidence, total_kg: float) -> bool:
    return not evidence.has_steps and total_kg <= TRIAL_KG


def _has_reached(share: float, evidence: Evidence, loading: Loading) -> bool:
    test_kg = evidence.subject.test_mass_kg
    return test_kg is not None and loading.mass_kg >= share * test_kg


def _tolerance(evidence: Evidence, now: Forecast, with_a_set: Forecast) -> Tolerance:
    """By what one more set would do. Half the way to the heel limit counts as near it."""
    limit_deg = evidence.subject.heel_limit_deg
    nears_heel_limit = (
        limit_deg is not None and with_a_set.heel_deg > (now.heel_deg + limit_deg) / 2
    )
    nears_flooding = (with_a_set.freeboard_m or 0) < NEAR_FLOODING * (now.freeboard_m or 0)
    tolerance = NEAR_A_LIMIT if nears_heel_limit or nears_flooding else USUAL
    return PORTION if _danger(with_a_set, tolerance) else tolerance


@dataclass(frozen=True)
class _Proposal:
    """An increment, of which any mass may be tried at the same place."""

    evidence: Evidence
    aboard: Loading
    increment: Loading

    def expected(self, mass_kg: float) -> Forecast:
        share = mass_kg / self.increment.mass_kg
        return forecast(self.evidence, self.aboard.plus(self.increment, share))

    @cached_property
    def tolerance(self) -> Tolerance:
        if not self.evidence.is_inclined:
            return UNTRIED
        with_a_set = self.expected(max(self.increment.mass_kg, SET_KG))
        return _tolerance(self.evidence, self.expected(0), with_a_set)

    def danger(self, mass_kg: float) -> Concern | None:
        if _is_trial(self.evidence, self.aboard.mass_kg + mass_kg):
            return None
        tolerance = self._tolerance_for(mass_kg)
        danger = _danger(self.expected(mass_kg), tolerance)
        if tolerance is LAST_PORTION:
            return danger
        return danger or ("capsize" if self._lacks_reserve(mass_kg) else None)

    def overshoot(self, mass_kg: float) -> Concern | None:
        """Reasons for a smaller portion that are never reasons to stop."""
        subject, expected = self.evidence.subject, self.expected(mass_kg)
        limit_deg, margin_m = subject.heel_limit_deg, subject.freeboard_margin_m
        if limit_deg is not None and expected.heel_deg > limit_deg + HEEL_OVERSHOOT_DEG:
            return "heel limit"
        freeboard_m = inf if expected.freeboard_m is None else expected.freeboard_m
        if margin_m is not None and freeboard_m < margin_m * (1 - FREEBOARD_OVERSHOOT):
            return "freeboard margin"
        return "long stride" if expected.heel_deg > self._furthest_deg else None

    def _tolerance_for(self, mass_kg: float) -> Tolerance:
        if self.tolerance is not PORTION or self.evidence.subject.test_mass_kg is None:
            return self.tolerance
        if _has_reached(LAST_STRETCH, self.evidence, self.aboard):
            return LAST_PORTION if mass_kg <= LAST_PORTION_KG else PORTION
        is_high = self.evidence.shows_upper_deck(self.increment)
        return EARLY_HIGH_PORTION if is_high else PORTION

    @property
    def _furthest_deg(self) -> float:
        if self.tolerance is UNTRIED:
            return self.evidence.at_rest.heel_deg + FIRST_HEEL_DEG
        return inf if self.tolerance is USUAL else self.expected(0).heel_deg + STRIDE_DEG

    def _lacks_reserve(self, mass_kg: float) -> bool:
        if self.tolerance is UNTRIED:
            return self.expected(2 * mass_kg).risk > UNTRIED_LOST_TO_DOUBLE
        if self.tolerance is PORTION:
            reserve_kg = PORTION_RESERVE * (self.aboard.mass_kg + mass_kg)
            return self.expected(mass_kg + reserve_kg).capsize_risk > LOST_TO_RESERVE
        return False


def _portions_kg(evidence: Evidence, whole_kg: float) -> list[int]:
    """Smallest first."""
    portions_kg = {floor(share * whole_kg) for share in PORTIONS}
    if not evidence.has_steps:
        portions_kg.add(TRIAL_KG)
    return sorted(kg for kg in portions_kg if SMALLEST_PORTION_KG <= kg < whole_kg)


def _largest_portion(proposal: _Proposal) -> Judgement:
    whole_kg = proposal.increment.mass_kg
    whole, danger = proposal.expected(whole_kg), proposal.danger(whole_kg)
    concern = danger or proposal.overshoot(whole_kg)
    if concern is None:
        return Judgement("go", whole)

    def is_too_much(mass_kg: float) -> bool:
        return bool(proposal.overshoot(mass_kg) or proposal.danger(mass_kg))

    # Bisection, since each try costs several forecasts.
    portions_kg = _portions_kg(proposal.evidence, whole_kg)
    acceptable = bisect_left(portions_kg, True, key=is_too_much)
    if not acceptable and (not portions_kg or proposal.danger(portions_kg[0])):
        return Judgement("stop", whole, danger) if danger else Judgement("go", whole)
    portion_kg = portions_kg[max(acceptable - 1, 0)]
    return Judgement("less", whole, concern, portion_kg, proposal.expected(portion_kg))


def _first_portion_kg(proposal: _Proposal) -> int:
    most_deg = proposal.evidence.at_rest.heel_deg + FIRST_PORTION_DEG
    gentle = (kg for kg in FIRST_PORTIONS_KG if proposal.expected(kg).high_deg <= most_deg)
    return next(gentle, TRIAL_KG)


def judge(evidence: Evidence, aboard: Loading, increment: Loading) -> Judgement:
    """The largest portion that raises no concern. A test limit alone never stops a test.

    The very first weight comes with a small portion even so, which shows her stiffness.
    """
    proposal = _Proposal(evidence, aboard, increment)
    judgement = _largest_portion(proposal)
    if evidence.has_steps or aboard.mass_kg:
        return judgement
    first_kg = _first_portion_kg(proposal)
    if first_kg >= (judgement.portion_kg or increment.mass_kg):
        return judgement
    return replace(judgement, portion_kg=first_kg, portion=proposal.expected(first_kg))


def _judge_load(evidence: Evidence, loading: Loading, tolerance: Tolerance) -> Judgement:
    if not evidence.is_inclined:
        tolerance = UNTRIED
    elif _has_reached(COMPLETE, evidence, loading):
        tolerance = COMPLETE_MOVE
    whole = forecast(evidence, loading)
    concern = _danger(whole, tolerance)
    return Judgement("stop" if concern else "go", whole, concern)


def judge_move(evidence: Evidence, loading: Loading) -> Judgement:
    """Weights that are aboard already go somewhere else, or they do not."""
    return _judge_load(evidence, loading, USUAL)


def judge_placing(evidence: Evidence, loading: Loading) -> Judgement:
    """A load that was chosen is about to go aboard. What `judge` allowed is allowed here."""
    if _is_trial(evidence, loading.mass_kg):
        return Judgement("go", forecast(evidence, loading))
    is_last = _has_reached(LAST_STRETCH, evidence, loading)
    return _judge_load(evidence, loading, LAST_PLACING if is_last else USUAL)
