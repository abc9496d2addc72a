"""Where one loading leaves the likely boats."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from protocols.warning.evidence import Evidence, Loading
from protocols.warning.fit import HEELS_DEG, fit_to

BAND_PERCENTILES = (3, 50, 97)  # the likely boats are drawn wide, so this holds 95 %
FEWEST_SURVIVORS = 0.05  # as a share of the likely boats; fewer give no band worth the name


@dataclass(frozen=True)
class Forecast:
    """Heel and freeboard are those of the likely boats that stay upright and dry."""

    heel_deg: float
    low_deg: float
    high_deg: float
    freeboard_m: float | None  # None where none was measured at rest
    low_freeboard_m: float | None  # the low end of its band
    capsize_risk: float  # the share of the likely boats that find no balance
    flood_risk: float  # the share that do, but take in water

    @property
    def risk(self) -> float:
        return self.capsize_risk + self.flood_risk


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
    )


def _from_fit(evidence: Evidence, loading: Loading) -> Forecast:
    fit = fit_to(evidence, evidence.shows_upper_deck(loading))
    heel_deg, freeboard_m = (each[fit.credible] for each in fit.at_rest(loading))
    balances = np.isfinite(heel_deg)
    heel_deg = np.minimum(heel_deg, HEELS_DEG[-1])
    floods = (freeboard_m <= 0) & evidence.has_freeboard

    survives = balances & ~floods
    shown = survives if survives.mean() >= FEWEST_SURVIVORS else np.ones_like(survives)
    low_deg, middle_deg, high_deg = np.quantile(heel_deg[shown], np.divide(BAND_PERCENTILES, 100))
    low_m, middle_m, _ = np.quantile(freeboard_m[shown], np.divide(BAND_PERCENTILES, 100))
    return Forecast(
        heel_deg=float(middle_deg),
        low_deg=float(low_deg),
        high_deg=float(high_deg),
        freeboard_m=float(middle_m) if evidence.has_freeboard else None,
        low_freeboard_m=float(low_m) if evidence.has_freeboard else None,
        capsize_risk=float(np.mean(~balances)),
        flood_risk=float(np.mean(balances & floods)),
    )
