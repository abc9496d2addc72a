"""From an unbroken stretch of samples to a steady value, and what the motion leaves unsure."""

from dataclasses import dataclass
from functools import cache
from math import hypot, sqrt

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from daq.live.history import SLOT_S, Array
from daq.live.quantities import Habits
from daq.live.slow_motion import NO_WANDER, Wander, wander_in

ROUGH_AFTER_S = 30
ROUGH_TOLERANCES = 3  # a motion that leaves more than this unsure is rough, settled or not
LOOKED_BACK_S = 180
PROVING_SHARE = 0.3  # of a window: for so long its average must have stood still
LONGEST_HOLE_S = 1.0
SLOW_SPACING_S = 0.45  # samples further apart cannot follow a short wave
FEWEST_SAMPLES, MOST_SLOW_SAMPLES = 3, 12
INSTANT_WINDOW_S = 2
_STUDENT_95 = (12.71, 4.30, 3.18, 2.78, 2.57, 2.45, 2.36, 2.31, 2.26, 2.23, 2.20)


@dataclass(frozen=True)
class Steady:
    value: float
    uncertainty: float  # 95 %, from motion and noise alone
    from_s: float
    rough: bool = False
    wander: Wander = NO_WANDER


def steady_value(
    times_s: Array,
    values: Array,
    habits: Habits,
    *,
    accuracy: float = 0,
    wander: Wander = NO_WANDER,
    at_rest: bool = False,
) -> Steady | None:
    """None while it is still on the move. With `at_rest`, the stretch adds to the `wander`."""
    if len(values) < FEWEST_SAMPLES:
        return None
    # A coarse sensor steps between two values however still the boat lies.
    tolerance = max(habits.tolerance, accuracy / 2)
    spacings_s = np.diff(times_s)
    if np.median(spacings_s[-50:]) > SLOW_SPACING_S:
        return _from_slow_samples(times_s, values, habits, tolerance, wander)

    holes = np.flatnonzero(spacings_s > LONGEST_HOLE_S)
    first = holes[-1] + 1 if len(holes) else 0
    times_s, values = times_s[first:], values[first:]
    slots = int(min(times_s[-1] - times_s[0], LOOKED_BACK_S) / SLOT_S)
    even = np.interp(times_s[-1] - SLOT_S * np.arange(slots, -1, -1), times_s, values)
    if len(even) < _slots(habits.window_s) + _proving_slots(habits.window_s):
        return None
    # Only earlier wander may widen it, or a heel that creeps would excuse itself.
    allowed_lag = max(tolerance, min(wander.deviation, ROUGH_TOLERANCES * tolerance))
    if at_rest and habits.least_move:
        averages = running_average(even, habits.window_s)
        wander = wander.pooled(wander_in(averages, habits.window_s, habits.least_move))

    chosen = _choose_window(even, habits.window_s, allowed_lag)
    if chosen is None:
        return None
    window_s, value, lag, settled = chosen
    from_s = float(times_s[-1]) - window_s
    unsure = hypot(lag, _noise(values[times_s >= from_s]), wander.uncertainty)
    rough = not settled or unsure > ROUGH_TOLERANCES * tolerance
    return Steady(value, unsure, from_s, rough, wander)


def running_average(even: Array, window_s: float) -> Array:
    """A Hann window lets far less of the rolling through than a plain mean does."""
    return np.convolve(even, _taper(_slots(window_s)), "valid")


def _slots(seconds: float) -> int:
    return round(seconds / SLOT_S)


def _proving_slots(window_s: float) -> int:
    return _slots(PROVING_SHARE * window_s)


@cache
def _taper(count: int) -> Array:
    weights = np.hanning(count + 2)[1:-1]
    return np.asarray(weights / weights.sum())


def _choose_window(
    even: Array, shortest_s: float, tolerance: float
) -> tuple[float, float, float, bool] | None:
    """Its length, average and lag, and whether it has settled. A slow roll needs the longer one."""
    recent = even[-_slots(ROUGH_AFTER_S) - _slots(2 * shortest_s) :]
    candidates, ever_settled = [], False
    for window_s in (shortest_s, 2 * shortest_s):
        proving = _proving_slots(window_s)
        if len(recent) < _slots(window_s) + proving:
            break
        averages = running_average(recent, window_s)
        # The average tells of the window's middle, so a value that moves has gone on from there.
        lags = np.ptp(sliding_window_view(averages, proving + 1), axis=1) / (2 * PROVING_SHARE)
        ever_settled |= bool(np.any(lags[-_slots(ROUGH_AFTER_S) :] <= tolerance))
        value = float(averages[-1])
        if not _has_just_moved(recent[-_slots(window_s) - proving :], value, tolerance):
            candidates.append((float(lags[-1]), window_s, value))
    if not candidates:
        return None
    lag, window_s, value = min(candidates)
    if lag <= tolerance:
        return window_s, value, lag, True
    if ever_settled or len(even) < _slots(ROUGH_AFTER_S):
        return None
    return window_s, value, lag, False


def _has_just_moved(window: Array, average: float, tolerance: float) -> bool:
    """The taper all but hides the window's end, where a weight may just have landed."""
    departures = np.abs(window - average)
    end = len(window) // 4
    return bool(departures[-end:].max() > 2 * departures[:-end].max() + 2 * tolerance)


def _noise(window: Array) -> float:
    """Of a tapered average, from what is left when each sample's neighbours are taken off it."""
    if len(window) < FEWEST_SAMPLES:
        return float(np.ptp(window))
    deviation = sqrt(float(np.mean(np.diff(window, 2) ** 2)) / 6)
    return _student(len(window) - 2) * deviation * sqrt(1.5 / len(window))


def _student(freedom: int) -> float:
    return _STUDENT_95[freedom - 1] if freedom <= len(_STUDENT_95) else 1.96 + 2.6 / freedom


def _from_slow_samples(
    times_s: Array, values: Array, habits: Habits, tolerance: float, wander: Wander
) -> Steady | None:
    """So far apart, the rolling is only scatter, and a plain mean is the best there is."""
    in_window = int(np.sum(times_s > times_s[-1] - habits.window_s)) + 1
    fewest = max(in_window, FEWEST_SAMPLES)
    most = max(fewest, MOST_SLOW_SAMPLES)
    found = None
    for count in range(fewest, min(most, len(values)) + 1):
        window = values[-count:]
        scatter = _student(count - 1) * float(np.std(window, ddof=1)) / sqrt(count)
        drift = abs(float(np.mean(window[: count // 2]) - np.mean(window[-(count // 2) :])))
        unsure = hypot(scatter, drift)
        total = hypot(unsure, wander.uncertainty)
        rough = unsure > tolerance or total > ROUGH_TOLERANCES * tolerance
        found = Steady(float(np.mean(window)), total, float(times_s[-count]), rough, wander)
        if unsure <= tolerance:
            return found
    waited = len(values) >= most and times_s[-1] - times_s[0] >= ROUGH_AFTER_S
    return found if waited else None


def instant_value(times_s: Array, values: Array) -> Steady | None:
    """The end of a straight line through the latest samples, for a value that keeps moving."""
    if len(values) < FEWEST_SAMPLES or times_s[-1] - times_s[0] < INSTANT_WINDOW_S / 2:
        return None
    count = max(int(np.sum(times_s >= times_s[-1] - INSTANT_WINDOW_S)), FEWEST_SAMPLES)
    ago_s, window = times_s[-count:] - times_s[-1], values[-count:]
    slope, value = np.polyfit(ago_s, window, 1)
    deviation = sqrt(float(np.sum((window - value - slope * ago_s) ** 2)) / (count - 2))
    leverage = 1 / count + np.mean(ago_s) ** 2 / (count * np.var(ago_s))
    unsure = _student(count - 2) * deviation * sqrt(leverage)
    return Steady(float(value), unsure, float(times_s[-count]))
