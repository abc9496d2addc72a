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
from protocols.warning.evidence import Evidence, Loading
from protocols.warning.parents import Array

LIKELY_BOATS = 500
DEGREES_OF_FREEDOM = 25.0  # of Student's t; fewer allow for more surprises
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
    boats: Candidates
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
        net_kgm, freeboard_m = self.boats.afloat(curve)
        return (
            net_kgm + self.moment.along(curve, discrepancy.moment(curve, curve)),
            freeboard_m + self.freeboard.along(curve, discrepancy.freeboard(curve, curve)),
        )


@lru_cache(maxsize=8)
def fit_to(evidence: Evidence) -> Fit:
    candidates = candidates_for(evidence.subject, evidence.at_rest, evidence.has_upper_deck)
    both = clues_in(evidence, candidates)
    inverses: list[Array] = [np.linalg.inv(clues.covariance).astype(float) for clues in both]

    # Each is the degrees of freedom after the readings, and each candidate's sum of squares.
    freedoms = [DEGREES_OF_FREEDOM + len(clues.covariance) for clues in both]
    squares = [
        DEGREES_OF_FREEDOM + ((clues.misfit @ inverse) * clues.misfit).sum(axis=1)
        for clues, inverse in zip(both, inverses, strict=True)
    ]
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
    return Fit(evidence, candidates.pick(rows), *corrections)
