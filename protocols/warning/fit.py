"""Likely boats: candidates drawn by how well they explain the readings, then bent to fit them.

The bending is Gaussian-process regression on the discrepancy. Its size is uncertain too, which
makes the errors follow Student's t: a boat that no candidate explains gets a wider band.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.random import default_rng
from numpy.typing import NDArray

from protocols.warning.candidates import Candidates, States, candidates_for
from protocols.warning.clues import Clues, clues_in
from protocols.warning.discrepancy import Discrepancy
from protocols.warning.evidence import TELLING_TURN_DEG, Evidence, Loading
from protocols.warning.parents import Array

LIKELY_BOATS = 1000
DEGREES_OF_FREEDOM = 10.0  # of Student's t; fewer allow for more surprises
# Over the beam. No boat more tender than the first is offered for test, and any above the second.
LEAST_GM = (0.05, 0.2)
HOPELESS_ODDS = 10.0  # the logarithm of the odds against a candidate that would loll
FEWEST_CREDIBLE = 0.05  # as a share of the likely boats; with fewer, all are kept
HEELS_DEG = np.concatenate([[-12, -6], np.arange(-3, 30, 1.5), np.arange(30, 61, 3)])
_HEELS_RAD = np.radians(HEELS_DEG)


class Outcomes(NamedTuple):
    """What one loading does to each boat."""

    heel_deg: Array  # where righting first overtakes heeling; infinite if it never does
    freeboard_m: Array  # at that heel
    brink_deg: Array  # where more heel first gains her nothing, or lets water in


@dataclass(frozen=True)
class _Correction:
    """Of one quantity, for each likely boat."""

    clues: Clues
    inverse: Array  # of the clues' covariance
    misfit: Array  # [boat, reading]
    chance: Array  # [boat, heel]: her own draw of whatever the readings leave open

    def along(self, curve: States, covariance: Array) -> Array:
        shared = self.clues.shared_with(curve)
        gain = self.inverse @ shared
        left_open = covariance - shared.T @ gain
        rounding = 1e-8 * covariance.max() * np.eye(len(covariance))
        root = np.linalg.cholesky(left_open + rounding)
        correction: Array = self.misfit @ gain + self.chance @ root.T
        return correction


@dataclass(frozen=True)
class Fit:
    evidence: Evidence
    drawn: Candidates  # each once, however often she was drawn
    boats: NDArray[np.intp]  # the row in `drawn` of each likely boat
    moment: _Correction
    freeboard: _Correction

    @cached_property
    def credible(self) -> NDArray[np.bool_]:
        """Those of the likely boats that would have been offered, and have come this far."""
        evidence, subject = self.evidence, self.evidence.subject
        if evidence.is_inclined:
            own = [each.loading for each in evidence.observations if not each.other_side]
            borne = self._outcomes(max(own, key=lambda loading: loading.across_kgm))
            is_dry = (borne.freeboard_m > 0) | (not evidence.has_freeboard)
            credible = np.isfinite(borne.heel_deg) & is_dry
        else:
            net_kgm, _ = self.curves(Loading())
            port, starboard = np.searchsorted(HEELS_DEG, [-3, 3])
            gm_m = (net_kgm[:, starboard] - net_kgm[:, port]) / np.radians(6) / subject.mass_kg
            least_m = subject.beam_m * default_rng(2).uniform(*LEAST_GM, LIKELY_BOATS)
            credible = gm_m >= least_m
        return credible if credible.mean() >= FEWEST_CREDIBLE else np.ones_like(credible)

    def credible_outcomes(self, loading: Loading) -> Outcomes:
        return Outcomes(*(each[self.credible] for each in self._outcomes(loading)))

    def _outcomes(self, loading: Loading) -> Outcomes:
        net_kgm, freeboards_m = self.curves(loading)
        boats = np.arange(LIKELY_BOATS)
        overtakes = (net_kgm[:, :-1] < 0) & (net_kgm[:, 1:] >= 0)
        balances = overtakes.any(axis=1)
        before = np.where(balances, overtakes.argmax(axis=1), len(HEELS_DEG) - 2)
        short_kgm, over_kgm = -net_kgm[boats, before], net_kgm[boats, before + 1]
        share = np.divide(short_kgm, short_kgm + over_kgm, out=np.ones(len(boats)), where=balances)
        heel_deg = HEELS_DEG[before] + share * np.diff(HEELS_DEG)[before]
        low_m, high_m = freeboards_m[boats, before], freeboards_m[boats, before + 1]

        is_past = np.diff(net_kgm, append=-np.inf) < 0
        is_past[:, :-1] |= (freeboards_m[:, 1:] <= 0) & self.evidence.has_freeboard
        return Outcomes(
            heel_deg=np.where(balances, heel_deg, np.inf),
            freeboard_m=low_m + share * (high_m - low_m),
            brink_deg=HEELS_DEG[(is_past & (HEELS_DEG > 0)).argmax(axis=1)],
        )

    def curves(self, loading: Loading) -> tuple[Array, Array]:
        """[boat, heel]: righting less heeling moment, and freeboard, at each of HEELS_DEG."""
        curve, discrepancy = States.curve(_HEELS_RAD, loading), Discrepancy(self.evidence)
        net_kgm, freeboard_m = (each[self.boats] for each in self.drawn.afloat(curve))
        return (
            net_kgm + self.moment.along(curve, discrepancy.moment(curve, curve)),
            freeboard_m + self.freeboard.along(curve, discrepancy.freeboard(curve, curve)),
        )


def _by_own_stiffness(evidence: Evidence, moments: Clues, inverse: Array) -> Array | float:
    """What to add to each candidate's sum of squares.

    The clues turn an error of heel into moment by the measured stiffness, where each candidate's
    own should be used. Left so, a stiff boat would be taken for more tender than she is.
    """
    furthest = evidence.furthest
    if not furthest.loading.across_kgm or evidence.turn_deg(furthest) < TELLING_TURN_DEG:
        return 0
    pulls = moments.misfit @ inverse
    misread_kgm = pulls * moments.heel_variance  # the part of each misfit put down to misreading
    at_rest_kgm = misread_kgm[:, 0] * (-1 if furthest.other_side else 1)
    over_turn_kgm = misread_kgm[:, evidence.observations.index(furthest)] - at_rest_kgm
    own_over_measured = np.maximum(1 - over_turn_kgm / furthest.loading.across_kgm, 0.1)
    added: Array = (pulls * misread_kgm).sum(axis=1) * (own_over_measured**-2 - 1)
    return added


@lru_cache(maxsize=32)
def _draws(seed: int, freedom: float) -> Array:
    """[boat, heel]: Student's t, over the root of `freedom`. The same every time."""
    random = default_rng(seed)
    half = random.standard_normal((LIKELY_BOATS // 2, len(HEELS_DEG)))
    paired = np.stack([half, -half], axis=1).reshape(LIKELY_BOATS, -1)  # keeps the median true
    draws: Array = paired / np.sqrt(random.chisquare(freedom, (LIKELY_BOATS, 1)))
    return draws


@lru_cache(maxsize=8)
def fit_to(evidence: Evidence, has_upper_deck: bool) -> Fit:
    candidates = candidates_for(evidence.subject, evidence.at_rest, has_upper_deck)
    both = clues_in(evidence, candidates)
    inverses: list[Array] = [np.linalg.inv(clues.covariance).astype(float) for clues in both]

    # Each is the degrees of freedom after the readings, and each candidate's sum of squares.
    freedoms = [DEGREES_OF_FREEDOM + len(clues.covariance) for clues in both]
    squares = [
        DEGREES_OF_FREEDOM + ((clues.misfit @ inverse) * clues.misfit).sum(axis=1)
        for clues, inverse in zip(both, inverses, strict=True)
    ]
    squares[0] += _by_own_stiffness(evidence, both[0], inverses[0])
    log_weight = -(freedoms[0] * np.log(squares[0]) + freedoms[1] * np.log(squares[1])) / 2
    log_weight += candidates.log_odds[:, 0]
    if not evidence.is_inclined:  # spare the draws that `credible` would throw away
        gm_share = candidates.gm_m[:, 0] / evidence.subject.beam_m
        log_weight -= HOPELESS_ODDS * (gm_share < 0)
    running = np.cumsum(np.exp(log_weight - log_weight.max()))
    rows = np.searchsorted(running, (np.arange(LIKELY_BOATS) + 0.5) / LIKELY_BOATS * running[-1])

    corrections = []
    for seed, clues in enumerate(both):
        chance = np.sqrt(squares[seed][rows, None]) * _draws(seed, freedoms[seed])
        corrections.append(_Correction(clues, inverses[seed], clues.misfit[rows], chance))
    drawn, boats = np.unique(rows, return_inverse=True)
    return Fit(evidence, candidates.pick(drawn), boats, *corrections)
