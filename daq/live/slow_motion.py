"""Slow motion that no window of a few seconds averages away: gusts, current, mooring lines."""

from dataclasses import dataclass
from math import sqrt

import numpy as np

from daq.live.history import SLOT_S, Array

SETTLING_S = 3.5  # the averages that begin this soon after a move are not at rest
LEAST_REST_S = 4
LAGS_S = (2, 4, 8, 16)
# Wander is taken to grow as a random walk does, for this long, and then to level off.
HORIZON_S = 45
REMEMBERED_S = 300  # so that the estimate follows the weather
REST_FOR_ONE_LOOK_S = 20


@dataclass(frozen=True)
class Wander:
    deviation: float = 0
    rest_s: float = 0

    @property
    def uncertainty(self) -> float:
        """95 %, and wider where it was learnt from little."""
        if not self.rest_s:
            return 0
        return 2 * self.deviation * sqrt(1 + REST_FOR_ONE_LOOK_S / self.rest_s)

    def pooled(self, other: "Wander") -> "Wander":
        rest_s = self.rest_s + other.rest_s
        if not other.rest_s:
            return self
        squares = self.rest_s * self.deviation**2 + other.rest_s * other.deviation**2
        return Wander(sqrt(squares / rest_s), min(rest_s, REMEMBERED_S))


NO_WANDER = Wander()


def wander_in(averages: Array, window_s: float, least_move: float) -> Wander:
    """From a running average, one to a slot, under a steady load."""
    window = round(window_s / SLOT_S)
    moves = np.flatnonzero(np.abs(averages[window:] - averages[:-window]) > least_move)
    moved = moves[-1] + window if len(moves) else 0
    at_rest = averages[moved + round(SETTLING_S / SLOT_S) :]
    rest_s = (len(at_rest) - 1) * SLOT_S
    if rest_s < LEAST_REST_S:
        return NO_WANDER
    variances = []
    for lag_s in LAGS_S:
        lag = round(lag_s / SLOT_S)
        if lag < len(at_rest):
            changes = at_rest[lag:] - at_rest[:-lag]
            variances.append(float(np.mean(changes**2)) / 2 * HORIZON_S / lag_s)
    return Wander(sqrt(sum(variances) / len(variances)), rest_s)
