"""Short waves, as the moment with which they rock a boat."""

import math
import random

_WAVES = 6
_SHORTEST_S, _LONGEST_S = 1.0, 2.4


class Ripple:
    """Waves of random period and phase, sized to roll one boat by a given amount.

    Together they have the power of one sine of amplitude `roll_deg`. The other arguments are her
    roll equation, in any consistent units; the moment is in those of `stiffness` × radians.
    """

    def __init__(
        self, roll_deg: float, seed: int, *, inertia: float, damping: float, stiffness: float
    ) -> None:
        chance = random.Random(f"ripple {seed}")
        each_rad = math.radians(roll_deg) / math.sqrt(_WAVES)
        band_s = (_LONGEST_S - _SHORTEST_S) / _WAVES
        self._waves = []
        for index in range(_WAVES):
            # One wave to a band, so that two seldom beat slowly against each other.
            period_s = _SHORTEST_S + band_s * (index + chance.uniform(0.2, 0.8))
            rad_s = math.tau / period_s
            moment = each_rad * math.hypot(stiffness - inertia * rad_s**2, damping * rad_s)
            self._waves.append((moment, rad_s, chance.uniform(0, math.tau)))

    def moment(self, time_s: float) -> float:
        return sum(size * math.sin(rad_s * time_s + phase) for size, rad_s, phase in self._waves)
