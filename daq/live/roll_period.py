"""The period of the free roll that a weight sets off, by fitting a damped sine."""

from itertools import product
from math import exp, hypot, sqrt, tau

import numpy as np

from daq.live.history import Array

PERIODS_S = np.geomspace(0.8, 8, 60)
DECAYS_PER_S = (0.1, 0.3, 0.8)
FITTED_S = 10
FEWEST_POINTS = 40
LEAST_SWING_DEG = 0.2
LEAST_SWING_OVER_WAVES = 6
ROUGH_FIT_ALLOWANCE = 1.5
COVERAGE_FACTOR = 3  # more than 2, since the fit takes up some of the waves as its own
CURVATURE_SHARE = 0.04  # stiffness changes across a large swing
WORST_SHARE = 0.15  # a period less sure than this says nothing of stiffness


def roll_period(times_s: Array, heels_deg: Array, steady_deg: float) -> tuple[float, float] | None:
    """The period and its 95 % uncertainty. None unless the swing stands well clear of the waves."""
    if len(heels_deg) < FEWEST_POINTS:
        return None
    # The roll is free from when she swings back through her new heel, after overshooting it.
    beyond_deg = (heels_deg - steady_deg) * np.sign(steady_deg - heels_deg[0])
    peak = int(np.argmax(beyond_deg))
    start = peak + int(np.argmax(beyond_deg[peak:] < 0))
    fitted = slice(start, int(np.searchsorted(times_s, times_s[start] + FITTED_S)))
    since_s, swing_deg = times_s[fitted] - times_s[start], beyond_deg[fitted]
    if len(swing_deg) < FEWEST_POINTS:
        return None

    grid = product(tau / PERIODS_S, DECAYS_PER_S)
    rough = min(grid, key=lambda pair: np.std(_fit(since_s, swing_deg, *pair)[0]))
    # scipy takes 40 MB, so it is not loaded for a boat that shows no sign of a free roll.
    if not _stands_clear(since_s, swing_deg, *rough, allowance=ROUGH_FIT_ALLOWANCE):
        return None
    rate, decay = _best_fit(since_s, swing_deg, rough)
    if not (PERIODS_S[0] <= tau / max(rate, 1e-9) <= since_s[-1] / 2 and 0 < decay < rate):
        return None
    if not _stands_clear(since_s, swing_deg, rate, decay):
        return None
    period_s = tau / rate
    left_deg, _, slopes = _fit(since_s, swing_deg, rate, decay)
    waves_deg = float(np.std(left_deg))
    # Waves are not independent from sample to sample: a period of them counts as one look.
    per_look = period_s * len(since_s) / since_s[-1]
    rate_variance = waves_deg**2 * per_look * np.linalg.pinv(slopes.T @ slopes)[0, 0]
    share = hypot(COVERAGE_FACTOR * sqrt(rate_variance) / rate, CURVATURE_SHARE)
    return (period_s, share * period_s) if share <= WORST_SHARE else None


def _stands_clear(
    since_s: Array, swing_deg: Array, rate: float, decay: float, allowance: float = 1
) -> bool:
    left_deg, size_deg, _ = _fit(since_s, swing_deg, rate, decay)
    first_swing_deg = size_deg * exp(-decay * tau / rate / 4)
    least_deg = max(LEAST_SWING_DEG, LEAST_SWING_OVER_WAVES * float(np.std(left_deg)))
    return allowance * first_swing_deg >= least_deg


def _best_fit(since_s: Array, swing_deg: Array, rough: tuple[float, float]) -> tuple[float, float]:
    """Radians and decay per second, by least squares."""
    from scipy.optimize import least_squares

    def left_deg(pair: Array) -> Array:
        return _fit(since_s, swing_deg, *pair)[0]

    rate, decay = least_squares(left_deg, rough, bounds=(0, np.inf)).x
    return float(rate), float(decay)


def _fit(since_s: Array, swing_deg: Array, rate: float, decay: float) -> tuple[Array, float, Array]:
    """What is left over, the swing's size, and the fit's slopes by rate, decay and the rest."""
    fading = np.exp(-decay * since_s)
    cosine, sine = fading * np.cos(rate * since_s), fading * np.sin(rate * since_s)
    shapes = np.column_stack([cosine, sine, np.ones_like(since_s)])
    a, b, level = np.linalg.lstsq(shapes, swing_deg, rcond=None)[0]
    roll_deg = a * cosine + b * sine
    slopes = np.column_stack([since_s * (b * cosine - a * sine), -since_s * roll_deg, shapes])
    return swing_deg - roll_deg - level, hypot(a, b), slopes
