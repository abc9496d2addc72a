"""From a stretch of samples to a steady value and its uncertainty."""

from dataclasses import dataclass
from math import hypot

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

LEAST_SAMPLES = 4


@dataclass(frozen=True)
class Steadiness:
    window_s: float
    tolerance: float  # between the window's halves


_ANGLE = Steadiness(window_s=6, tolerance=0.1)
STEADINESS = {
    "roll": _ANGLE,
    "pitch": _ANGLE,
    "mass": Steadiness(window_s=2, tolerance=0.1),
    "distance": Steadiness(window_s=6, tolerance=0.005),
    "pressure": Steadiness(window_s=1, tolerance=0.05),
}
ROUGH_AFTER_S = 30


@dataclass(frozen=True)
class Steady:
    value: float
    uncertainty: float
    from_s: float
    rough: bool


def _tapered_mean(values: Array) -> float:
    """A Hann window lets far less of the rolling through than a plain mean does."""
    return float(np.average(values, weights=np.hanning(len(values) + 2)[1:-1]))


def steady_value(times_s: Array, values: Array, quantity: str, accuracy: float) -> Steady | None:
    """None while the value is still on the move. The samples must have no gap."""
    rule = STEADINESS[quantity]
    if len(values) < LEAST_SAMPLES or times_s[-1] - times_s[0] < rule.window_s:
        return None
    count = max(int(np.sum(times_s >= times_s[-1] - rule.window_s)), LEAST_SAMPLES)
    window = values[-count:]
    drift = abs(_tapered_mean(window[: count // 2]) - _tapered_mean(window[count // 2 :]))
    rough = drift > rule.tolerance
    if rough and times_s[-1] - times_s[0] < ROUGH_AFTER_S:
        return None
    scatter = 2 * float(np.std(window)) / count**0.5
    uncertainty = hypot(drift, scatter, accuracy)
    return Steady(_tapered_mean(window), uncertainty, float(times_s[-count]), rough)
