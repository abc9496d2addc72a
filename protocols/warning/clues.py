"""What the readings say of a candidate: how far each is from what she would have shown."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import compress
from math import hypot, radians

import numpy as np

from protocols.warning.candidates import Candidates, States
from protocols.warning.discrepancy import Discrepancy
from protocols.warning.evidence import Evidence, Loading, Observation, StatedCurve
from protocols.warning.parents import Array
from protocols.wind_heel.formulas import GRAVITY_M_S2

# Every scatter and error is one standard deviation.
PLACING_SCATTER = 0.002  # of the heeling moment: no weight stands exactly where it is said to
TAPE_SCATTER_M = 0.003

GYRADIUS_OVER_BEAM = 0.4  # with the water that rolls with her
INERTIA_ERROR = 0.4  # so the periods tell how stiffness changes, and hardly what it is
INERTIA_SCATTER = 0.06  # from step to step, as her underwater shape changes
ROLL_SWING_DEG = 1.0  # the period tells of the stiffness this far to each side of her heel
PERIODS_USED = 6  # the latest

# A stated curve, as shares of the beam: the height of her own centre of gravity, and of the load
# by which that curve's mass differs from today's.
STATED_GRAVITY_ERROR = 0.03
STATED_LOAD_ERROR = 0.25
STATED_LEVER_SCATTER = 0.02  # as a share of each lever


@dataclass(frozen=True)
class Clues:
    """Readings of one quantity."""

    misfit: Array  # [candidate, reading]: measured less expected
    covariance: Array  # [reading, reading]: of a misfit, were the candidate the right one
    shared_with: Callable[[States], Array]  # [reading, state]: its covariance with other states
    heel_variance: Array  # [reading]: the part of that covariance that comes of reading the heel


@lru_cache(maxsize=64)
def _afloat_as_observed(candidates: Candidates, observation: Observation) -> tuple[Array, Array]:
    """Kept, so that each new step costs as little as the first."""
    return candidates.afloat(States.of([observation]))


def clues_in(evidence: Evidence, candidates: Candidates) -> tuple[Clues, Clues]:
    """Those to her righting moment, and those to her freeboard."""
    columns = [_afloat_as_observed(candidates, each) for each in evidence.observations]
    net_kgm, freeboard_m = (np.hstack(each) for each in zip(*columns, strict=True))
    moments = _balances(evidence, net_kgm)
    if timed := [each for each in evidence.observations if each.roll_period_s][-PERIODS_USED:]:
        moments = _with_periods(evidence, candidates, moments, timed)
    for curve in evidence.stated:
        moments = _with_curve(evidence, candidates, moments, curve)
    return moments, _freeboards(evidence, freeboard_m)


def _balances(evidence: Evidence, net_kgm: Array) -> Clues:
    """At each heel that was read, righting and heeling moments are equal."""
    discrepancy, observations = Discrepancy(evidence), evidence.observations
    states = States.of(observations)
    heel_scatter_rad = np.radians([each.heel_scatter_deg for each in observations])
    heel_variance = (heel_scatter_rad * discrepancy.stiffness_kgm) ** 2
    placing_variance = (PLACING_SCATTER * states.across_kgm) ** 2
    return Clues(
        misfit=-net_kgm,
        covariance=discrepancy.moment(states, states) + np.diag(heel_variance + placing_variance),
        heel_variance=heel_variance,
        shared_with=lambda others: discrepancy.moment(states, others),
    )


def _with_periods(
    evidence: Evidence, candidates: Candidates, balances: Clues, timed: list[Observation]
) -> Clues:
    """Stiffness = inertia × (2π / period)² / g. The boat's own inertia is one more unknown."""
    subject, discrepancy = evidence.subject, Discrepancy(evidence)
    below, above = States.of(timed, -ROLL_SWING_DEG), States.of(timed, ROLL_SWING_DEG)
    swing_rad = radians(2 * ROLL_SWING_DEG)

    periods_s = np.array([each.roll_period_s for each in timed])
    per_inertia = (2 * np.pi / periods_s) ** 2 / GRAVITY_M_S2
    own_kgm2 = subject.mass_kg * (GYRADIUS_OVER_BEAM * subject.beam_m) ** 2
    weights_kgm2 = (above.across_kgm**2 + above.up_kgm**2) / np.maximum(above.mass_kg, 1)
    measured_kgm = (own_kgm2 + weights_kgm2) * per_inertia
    expected_kgm = (candidates.afloat(above)[0] - candidates.afloat(below)[0]) / swing_rad

    def slope_with(others: States) -> Array:
        return (discrepancy.moment(above, others) - discrepancy.moment(below, others)) / swing_rad

    timing = 2 * np.array([each.roll_period_scatter_s for each in timed]) / periods_s
    among_slopes = (
        (slope_with(above) - slope_with(below)) / swing_rad
        + (INERTIA_ERROR * own_kgm2) ** 2 * np.outer(per_inertia, per_inertia)
        + np.diag((measured_kgm * np.hypot(timing, INERTIA_SCATTER)) ** 2)
    )
    with_balances = slope_with(States.of(evidence.observations))
    return Clues(
        misfit=np.hstack([balances.misfit, measured_kgm - expected_kgm]),
        covariance=np.block(
            [[balances.covariance, with_balances.T], [with_balances, among_slopes]]
        ),
        heel_variance=np.append(balances.heel_variance, np.zeros(len(timed))),
        shared_with=lambda others: np.vstack([balances.shared_with(others), slope_with(others)]),
    )


def _with_curve(
    evidence: Evidence, candidates: Candidates, clues: Clues, curve: StatedCurve
) -> Clues:
    """It tells much of her shape, and less of her centre of gravity."""
    subject, discrepancy = evidence.subject, Discrepancy(evidence)
    heels_deg, levers_m = np.array(curve.levers).T
    load_kg = curve.mass_kg - float(candidates.mass_kg.mean())
    load = Loading.at(load_kg, 0, evidence.at_rest.freeboard_m or 0)
    states = States.curve(np.radians(heels_deg), load)
    states = replace(states, side=np.zeros_like(heels_deg))  # it knows nothing of her list
    misfit = (candidates.mass_kg + load_kg) * levers_m - candidates.afloat(states)[0]

    sines = np.sin(states.heel_rad)
    gravity_kgm = subject.beam_m * hypot(
        STATED_GRAVITY_ERROR * subject.mass_kg, STATED_LOAD_ERROR * load_kg
    )
    scatter_kgm = curve.mass_kg * (STATED_LEVER_SCATTER * np.abs(levers_m) + 0.001)
    among_levers = (
        discrepancy.moment(states, states)
        + gravity_kgm**2 * np.outer(sines, sines)
        + np.diag(scatter_kgm**2)
    )
    with_clues = clues.shared_with(states)
    return Clues(
        misfit=np.hstack([clues.misfit, misfit]),
        covariance=np.block([[clues.covariance, with_clues], [with_clues.T, among_levers]]),
        heel_variance=np.append(clues.heel_variance, np.zeros_like(heels_deg)),
        shared_with=lambda others: np.vstack(
            [clues.shared_with(others), discrepancy.moment(states, others)]
        ),
    )


def _freeboards(evidence: Evidence, expected_m: Array) -> Clues:
    discrepancy = Discrepancy(evidence)
    is_taped = [each.freeboard_m is not None for each in evidence.observations]
    taped = list(compress(evidence.observations, is_taped))
    states = States.of(taped)
    heel_scatter_rad = np.radians([each.heel_scatter_deg for each in taped])
    scatter_m = np.hypot(TAPE_SCATTER_M, heel_scatter_rad * evidence.subject.beam_m / 2)
    return Clues(
        misfit=np.array([each.freeboard_m for each in taped]) - expected_m[:, is_taped],
        covariance=discrepancy.freeboard(states, states) + np.diag(scatter_m**2),
        heel_variance=np.zeros(len(taped)),
        shared_with=lambda others: discrepancy.freeboard(states, others),
    )
