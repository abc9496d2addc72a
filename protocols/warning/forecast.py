"""Where one loading leaves the likely boats."""

from dataclasses import dataclass, field, replace
from functools import lru_cache

import numpy as np

from protocols.warning.evidence import Evidence, Loading
from protocols.warning.fit import HEELS_DEG, Outcomes, fit_to

BAND_PERCENTILES = (2.5, 50, 97.5)
BRINK_PERCENTILE = 5
GRAVE_RISK = 0.2  # with so many lost, any more heel is the brink
LEAST_BRINK_DEG = 1.0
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
    brink_deg: float  # beyond this heel she may well be going over, or taking in water
    basis: tuple[Evidence, Loading] | None = field(default=None, compare=False, repr=False)

    @property
    def risk(self) -> float:
        return self.capsize_risk + self.flood_risk


@lru_cache(maxsize=256)
def forecast(evidence: Evidence, loading: Loading) -> Forecast:
    """Roll periods may raise a risk but never lower it: she is stiff right up to a sharp fold."""
    expected = _summary(_outcomes(evidence, loading), evidence.has_freeboard)
    expected = replace(expected, basis=(evidence, loading))
    untimed = evidence.without_periods()
    if untimed == evidence:
        return expected
    worse = max(expected, forecast(untimed, loading), key=lambda each: each.risk)
    return replace(expected, capsize_risk=worse.capsize_risk, flood_risk=worse.flood_risk)


def _outcomes(evidence: Evidence, loading: Loading) -> Outcomes:
    """A stated curve may be of another boat than the one afloat, so half of them ignore it."""
    has_upper_deck = evidence.shows_upper_deck(loading)
    believing = fit_to(evidence, has_upper_deck).credible_outcomes(loading)
    if not evidence.stated:
        return believing
    doubting = fit_to(replace(evidence, stated=()), has_upper_deck).credible_outcomes(loading)
    rows = np.linspace(0, len(believing.heel_deg) - 1, len(doubting.heel_deg)).astype(int)
    pairs = zip(believing, doubting, strict=True)
    return Outcomes(*(np.concatenate([one[rows], other]) for one, other in pairs))


def _summary(outcomes: Outcomes, has_freeboard: bool) -> Forecast:
    balances = np.isfinite(outcomes.heel_deg)
    floods = balances & (outcomes.freeboard_m <= 0) & has_freeboard
    survives = balances & ~floods
    shown = survives if survives.mean() >= FEWEST_SURVIVORS else np.ones_like(survives)
    heels_deg = np.minimum(outcomes.heel_deg[shown], HEELS_DEG[-1])
    both = np.percentile([heels_deg, outcomes.freeboard_m[shown]], BAND_PERCENTILES, axis=1)
    (low_deg, middle_deg, high_deg), (low_m, middle_m, _) = both.T.tolist()
    brink_deg = float(np.percentile(outcomes.brink_deg, BRINK_PERCENTILE))
    return Forecast(
        heel_deg=middle_deg,
        low_deg=low_deg,
        high_deg=high_deg,
        freeboard_m=middle_m if has_freeboard else None,
        low_freeboard_m=low_m if has_freeboard else None,
        capsize_risk=float(np.mean(~balances)),
        flood_risk=float(np.mean(floods)),
        brink_deg=LEAST_BRINK_DEG if np.mean(~survives) > GRAVE_RISK else brink_deg,
    )
