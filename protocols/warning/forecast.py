"""Where one loading leaves the likely boats."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from protocols.warning.candidates import States
from protocols.warning.evidence import Evidence, Loading
from protocols.warning.fit import HEELS_DEG, fit_to
from protocols.warning.parents import Array

# A righting curve that peaks at a small heel gives way with little sign, as when a chine lifts or a
# float goes under. Such a boat must keep a reserve, or ever smaller portions would creep up to it.
FOLD_DEG = 21.0
RESERVE_KG = 20.0  # more, among the weights
GREATEST_RESERVE = 0.25  # as a share of the weights
BAND_PERCENTILES = (3, 50, 97)  # the likely boats are drawn wide, so this holds 95 %
FEWEST_SURVIVORS = 0.05  # as a share of the likely boats; fewer give no band worth the name


@dataclass(frozen=True)
class Forecast:
    """Heel and freeboard are those of the likely boats that stay upright and dry."""

    heel_deg: float
    low_deg: float
    high_deg: float
    freeboard_m: float | None  # None where none was measured at rest
    capsize_risk: float  # the share of the likely boats that find no balance
    flood_risk: float  # the share that do, but take in water
    fold_risk: float  # the share that are past a fold, or within the reserve of one

    @property
    def risk(self) -> float:
        return self.capsize_risk + self.flood_risk


def _fold_risk(net_kgm: Array, loading: Loading) -> float:
    if loading.across_kgm <= 0:
        return 0
    heeled = HEELS_DEG >= 0
    heeling_kgm = States.curve(np.radians(HEELS_DEG[heeled]), loading).heeling_kgm
    # Weights below the waterline heel her less and less, and at last not at all.
    spare = net_kgm[:, heeled] / np.maximum(heeling_kgm, loading.across_kgm / 10)
    reserve = min(RESERVE_KG / loading.mass_kg, GREATEST_RESERVE)
    peaks_early = HEELS_DEG[heeled][spare.argmax(axis=1)] <= FOLD_DEG
    return float(np.mean(peaks_early & (spare.max(axis=1) < reserve)))


@lru_cache(maxsize=256)
def forecast(evidence: Evidence, loading: Loading) -> Forecast:
    """Roll periods may raise a risk but never lower it: she is stiff right up to a sharp fold."""
    expected = _from_fit(evidence, loading)
    untimed = evidence.without_periods()
    if untimed == evidence:
        return expected
    static = forecast(untimed, loading)
    worse = max(expected, static, key=lambda each: each.risk)
    return replace(
        expected,
        capsize_risk=worse.capsize_risk,
        flood_risk=worse.flood_risk,
        fold_risk=max(expected.fold_risk, static.fold_risk),
    )


def _from_fit(evidence: Evidence, loading: Loading) -> Forecast:
    fit = fit_to(evidence, evidence.shows_upper_deck(loading))
    net_kgm, freeboards_m = (curves[fit.credible] for curves in fit.curves(loading))
    boats = np.arange(len(net_kgm))

    # She comes to rest where righting first overtakes heeling.
    overtakes = (net_kgm[:, :-1] < 0) & (net_kgm[:, 1:] >= 0)
    balances = overtakes.any(axis=1)
    before = np.where(balances, overtakes.argmax(axis=1), len(HEELS_DEG) - 2)
    short_kgm, over_kgm = -net_kgm[boats, before], net_kgm[boats, before + 1]
    share = np.divide(short_kgm, short_kgm + over_kgm, out=np.ones(len(boats)), where=balances)
    heel_deg = HEELS_DEG[before] + share * np.diff(HEELS_DEG)[before]
    freeboard_m = freeboards_m[boats, before] + share * np.diff(freeboards_m)[boats, before]

    floods = (freeboard_m <= 0) & evidence.has_freeboard

    survives = balances & ~floods
    shown = survives if survives.mean() >= FEWEST_SURVIVORS else np.ones_like(survives)
    low_deg, middle_deg, high_deg = np.quantile(heel_deg[shown], np.divide(BAND_PERCENTILES, 100))
    return Forecast(
        heel_deg=float(middle_deg),
        low_deg=float(low_deg),
        high_deg=float(high_deg),
        freeboard_m=float(np.median(freeboard_m[shown])) if evidence.has_freeboard else None,
        capsize_risk=float(np.mean(~balances)),
        flood_risk=float(np.mean(balances & floods)),
        fold_risk=_fold_risk(net_kgm, loading),
    )
