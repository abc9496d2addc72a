"""How the real boat may differ from a candidate, as covariances between two sets of states.

Each is a sum of independent causes. Every constant is one standard deviation.
"""

from dataclasses import dataclass
from functools import cached_property
from math import radians

import numpy as np

from protocols.warning.candidates import WATER_KG_M3, States
from protocols.warning.evidence import SET_KG, TELLING_TURN_DEG, Evidence
from protocols.warning.parents import Array

# Righting moment
GRAVITY_ERROR = 0.04  # in the height of her centre of gravity, as a share of the beam
LIST_ERROR = 0.02  # the off-centre moment that lists her, over her form stiffness
FORM_ERROR = 0.03  # in the shape of the righting curve, over her form stiffness
FORM_SPAN_RAD = 0.4  # the change of heel over which that error becomes another one
FORM_SPAN_GROWTH = 8.0  # the same, for the logarithm of her displacement
DRAUGHT_ERROR = 0.1  # the share of her form stiffness that changes, per share of growth
SIDE_FORM_ERROR = 0.02  # by which her two sides differ, over her form stiffness
TRIM_FORM_ERROR = 1.0  # the share of her form stiffness that trim changes, per beam of end sinkage

# Freeboard
EDGE_ERROR = 0.03  # in how far out the flood point lies, as a share of the beam
LEVEL_ERROR_M = 0.005  # in the freeboard at rest
SINKAGE_ERROR = 0.3  # as a share of the sinkage
WANDER_ERROR = 0.8  # each set trims her a little: as a share of the sinkage from one set
SIDE_ERROR = 0.02  # between the flood points of the two sides, as a share of the beam

USUAL_STIFFNESS = 0.25  # over that of a box of her length and beam
GRAVITY_OVER_BUOYANCY = 0.15  # BG, as a share of the beam: form stiffness is mass × (GM + BG)
WATERPLANE_SHARE = 0.7  # of length × beam
PITCH_INERTIA_SHARE = 0.045  # the waterplane's second moment, over beam × length³


@dataclass(frozen=True)
class Discrepancy:
    evidence: Evidence

    @cached_property
    def stiffness_kgm(self) -> float:
        """Roughly, per radian. It only sets the size of errors."""
        evidence, subject = self.evidence, self.evidence.subject
        box_kgm = WATER_KG_M3 * subject.length_m * subject.beam_m**3 / 12
        furthest = evidence.furthest
        turn_rad = radians(max(evidence.turn_deg(furthest), TELLING_TURN_DEG))
        measured_kgm = furthest.loading.across_kgm / turn_rad
        if evidence.turn_deg(furthest) < TELLING_TURN_DEG:  # so she is at least this stiff
            return max(measured_kgm, USUAL_STIFFNESS * box_kgm)
        return measured_kgm

    def moment(self, a: States, b: States) -> Array:
        subject = self.evidence.subject
        form_kgm = self.stiffness_kgm + GRAVITY_OVER_BUOYANCY * subject.beam_m * subject.mass_kg
        sines = np.outer(np.sin(a.heel_rad), np.sin(b.heel_rad))
        listing = np.outer(a.side * np.cos(a.heel_rad), b.side * np.cos(b.heel_rad))
        trims = np.outer(self._end_sinkage_m(a), self._end_sinkage_m(b)) / subject.beam_m**2
        covariance: Array = (
            (GRAVITY_ERROR * subject.beam_m * subject.mass_kg) ** 2 * sines
            + (LIST_ERROR * form_kgm) ** 2 * listing
            + (FORM_ERROR * form_kgm) ** 2 * sines * self._likeness(a, b)
            + (SIDE_FORM_ERROR * form_kgm) ** 2 * sines * np.outer(a.side < 0, b.side < 0)
            + (DRAUGHT_ERROR * form_kgm) ** 2 * sines * np.outer(self._growth(a), self._growth(b))
            + (TRIM_FORM_ERROR * form_kgm) ** 2 * sines * trims
        )
        return covariance

    def freeboard(self, a: States, b: States) -> Array:
        beam_m = self.evidence.subject.beam_m
        sines = np.outer(np.sin(a.heel_rad), np.sin(b.heel_rad))
        sinkage_a, sinkage_b = (self._sinkage_m_per_kg * each.mass_kg for each in (a, b))
        set_sinkage_m = self._sinkage_m_per_kg * SET_KG
        both_on_other_side = np.outer(a.side < 0, b.side < 0)
        covariance: Array = (
            (EDGE_ERROR * beam_m) ** 2 * sines * self._likeness(a, b)
            + LEVEL_ERROR_M**2
            + SINKAGE_ERROR**2 * np.outer(sinkage_a, sinkage_b)
            + WANDER_ERROR**2 * set_sinkage_m * np.minimum.outer(sinkage_a, sinkage_b)
            + np.outer(self._end_sinkage_m(a), self._end_sinkage_m(b))
            + (SIDE_ERROR * beam_m) ** 2 * both_on_other_side * (1 + sines)
        )
        return covariance

    def _likeness(self, a: States, b: States) -> Array:
        """1 for the same state, falling smoothly as heel and displacement part (Matérn 5/2).

        That is smooth enough to carry a quickening of heel on from one step to the next.
        """
        heel = np.subtract.outer(np.abs(a.heel_rad), np.abs(b.heel_rad)) / FORM_SPAN_RAD
        growth = np.subtract.outer(self._growth(a), self._growth(b))
        apart = np.sqrt(5) * np.hypot(heel, growth / FORM_SPAN_GROWTH)
        likeness: Array = (1 + apart + apart**2 / 3) * np.exp(-apart)
        return likeness

    def _growth(self, states: States) -> Array:
        """The logarithm of her displacement, over that without weights."""
        return np.log1p(states.mass_kg / self.evidence.subject.mass_kg)

    @property
    def _sinkage_m_per_kg(self) -> float:
        subject = self.evidence.subject
        return 1 / (WATER_KG_M3 * WATERPLANE_SHARE * subject.length_m * subject.beam_m)

    def _end_sinkage_m(self, states: States) -> Array:
        """From trim. The flood point may lie at either end, so this is only an uncertainty."""
        subject = self.evidence.subject
        pitch_kgm = WATER_KG_M3 * PITCH_INERTIA_SHARE * subject.beam_m * subject.length_m**3
        return states.along_kgm / pitch_kgm * subject.length_m / 2
