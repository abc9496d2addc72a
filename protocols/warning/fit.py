"""Likely boats: candidates drawn by how well they explain the readings, then bent to fit them.

The bending is Gaussian-process regression on the discrepancy. Its size is uncertain too, which
makes the errors follow Student's t: a boat that no candidate explains gets a wider band.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.random import default_rng
from numpy.typing import NDArray

from protocols.warning.candidates import Candidates, States, candidates_for
from protocols.warning.clues import Clues, clues_in
from protocols.warning.discrepancy import Discrepancy
from protocols.warning.evidence import TELLING_TURN_DEG, Evidence, Loading
from protocols.warning.parents import Array

LIKELY_BOATS = 500
DEGREES_OF_FREEDOM = 10.0  # of Student's t; fewer allow for more surprises
LEAST_GM = 0.06  # as a share of the beam, in a boat that is offered for test
HEELS_DEG = np.concatenate([[-12, -6], np.arange(-3, 30, 1.5), np.arange(30, 61, 3)])
_HEELS_RAD = np.radians(HEELS_DEG)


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
        """Until she is inclined, the one sure sign of stiffness is that she floats upright."""
        subject = self.evidence.subject
        if self.evidence.is_inclined:
            return np.ones(LIKELY_BOATS, dtype=bool)
        net_kgm, _ = self.curves(Loading())
        port, starboard = np.searchsorted(HEELS_DEG, [-3, 3])
        gm_m = (net_kgm[:, starboard] - net_kgm[:, port]) / np.radians(6) / subject.mass_kg
        credible: NDArray[np.bool_] = gm_m >= min(LEAST_GM * subject.beam_m, np.median(gm_m))
        return credible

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
    running = np.cumsum(np.exp(log_weight - log_weight.max()))
    rows = np.searchsorted(running, (np.arange(LIKELY_BOATS) + 0.5) / LIKELY_BOATS * running[-1])

    random = default_rng(1)
    corrections = []
    for clues, inverse, freedom, square in zip(both, inverses, freedoms, squares, strict=True):
        size = np.sqrt(square[rows] / random.chisquare(freedom, LIKELY_BOATS))
        half = random.standard_normal((LIKELY_BOATS // 2, len(HEELS_DEG)))
        paired = np.stack([half, -half], axis=1).reshape(LIKELY_BOATS, -1)  # keeps the median true
        corrections.append(_Correction(clues, inverse, clues.misfit[rows], size[:, None] * paired))
    drawn, boats = np.unique(rows, return_inverse=True)
    return Fit(evidence, candidates.pick(drawn), boats, *corrections)
