"""A forecast's `fold_risk`. Today's advice does not use it, so it is worked out on request."""

from collections.abc import Callable

import numpy as np

from heelrig_compat.members import KEPT, give_members, given_or
from protocols.warning.candidates import States
from protocols.warning.evidence import Evidence, Loading
from protocols.warning.fit import HEELS_DEG, fit_to
from protocols.warning.forecast import Forecast

FOLD_DEG = 21.0
RESERVE_KG = 20.0
GREATEST_RESERVE = 0.25  # as a share of the weights


def forecast(
    init: Callable[..., None],
    self: Forecast,
    heel_deg: float,
    low_deg: float,
    high_deg: float,
    freeboard_m: float | None,
    capsize_risk: float,
    flood_risk: float,
    fold_risk: float,
    *,
    low_freeboard_m: float | None = KEPT,
    brink_deg: float = KEPT,
    basis: tuple[Evidence, Loading] | None = None,
) -> None:
    """It had no band of freeboard, and vouched for no heel beyond its band."""
    freeboards_m = freeboard_m, given_or(low_freeboard_m, freeboard_m)
    risks = capsize_risk, flood_risk
    brink_deg = given_or(brink_deg, high_deg)
    init(self, heel_deg, low_deg, high_deg, *freeboards_m, *risks, brink_deg, basis)
    give_members(self, fold_risk=fold_risk)


def _fold_risk(self: Forecast) -> float:
    """Roll periods may raise it, but never lower it."""
    if self.basis is None:
        raise AttributeError("Only a result of `forecast` can work out its fold_risk.")
    evidence, loading = self.basis
    return max(_near_a_fold(each, loading) for each in (evidence, evidence.without_periods()))


fold_risk = property(_fold_risk)


def _near_a_fold(evidence: Evidence, loading: Loading) -> float:
    """The share of the likely boats whose curve peaks early, with less than the reserve in hand."""
    if loading.across_kgm <= 0:
        return 0
    fit, heeled = fit_to(evidence, evidence.shows_upper_deck(loading)), HEELS_DEG >= 0
    net_kgm = fit.curves(loading)[0][fit.credible]
    heeling_kgm = States.curve(np.radians(HEELS_DEG[heeled]), loading).heeling_kgm
    # Weights below the waterline heel her less and less, and at last not at all.
    spare = net_kgm[:, heeled] / np.maximum(heeling_kgm, loading.across_kgm / 10)
    reserve = min(RESERVE_KG / loading.mass_kg, GREATEST_RESERVE)
    peaks_early = HEELS_DEG[heeled][spare.argmax(axis=1)] <= FOLD_DEG
    return float(np.mean(peaks_early & (spare.max(axis=1) < reserve)))
