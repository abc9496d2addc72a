"""Where one loading leaves the likely boats."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from protocols.warning.candidates import States
from protocols.warning.evidence import Evidence, Loading
from protocols.warning.fit import HEELS_DEG, fit_to

# A boat counts as capsized unless she could bear this much more among the weights. Without a
# reserve, ever smaller portions would creep up to the top of her righting curve.
RESERVE_KG = 15.0
GREATEST_RESERVE = 0.25  # as a share of the weights
BAND_PERCENTILES = (2.5, 50, 97.5)
FEWEST_SURVIVORS = 0.05  # as a share of the likely boats; fewer give no band worth the name


@dataclass(frozen=True)
class Forecast:
    """Heel and freeboard are those of the likely boats that stay upright and dry."""

    heel_deg: float
    low_deg: float
    high_deg: float
    freeboard_m: float | None  # None where none was measured at rest
    capsize_risk: float  # the share of the likely boats that capsize, or eat into the reserve
    flood_risk: float  # the share of them that do not, but take in water

    @property
    def risk(self) -> float:
        return self.capsize_risk + self.flood_risk


@lru_cache(maxsize=256)
def forecast(evidence: Evidence, loading: Loading) -> Forecast:
    fit = fit_to(evidence)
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

    heeling_kgm = States.curve(np.radians(HEELS_DEG), loading).heeling_kgm
    reserve = RESERVE_KG / max(loading.mass_kg, RESERVE_KG / GREATEST_RESERVE)
    beyond = np.arange(len(HEELS_DEG)) > before[:, None]
    has_reserve = balances & (beyond & (net_kgm >= reserve * heeling_kgm)).any(axis=1)
    floods = (freeboard_m <= 0) & evidence.has_freeboard

    survives = balances & ~floods
    shown = survives if survives.mean() >= FEWEST_SURVIVORS else np.ones_like(survives)
    low_deg, middle_deg, high_deg = np.quantile(heel_deg[shown], np.divide(BAND_PERCENTILES, 100))
    return Forecast(
        heel_deg=float(middle_deg),
        low_deg=float(low_deg),
        high_deg=float(high_deg),
        freeboard_m=float(np.median(freeboard_m[shown])) if evidence.has_freeboard else None,
        capsize_risk=float(np.mean(~has_reserve)),
        flood_risk=float(np.mean(has_reserve & floods)),
    )
