"""A channel's latest values, ten a second at most, so that no cost grows with a sensor's rate."""

from array import array
from bisect import bisect_left

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

SLOT_S = 0.1
KEPT_SLOTS = 3600  # a five-minute clock, and a little before it
LEAST_BURST = 20
USUAL_SLOTS_IN_A_BURST = 8


class History:
    """Samples that arrive within one slot are averaged, so a burst weighs no more than one."""

    def __init__(self) -> None:
        self._times_s, self._values = array("d"), array("d")
        self.start_afresh()

    def start_afresh(self) -> None:
        self._slot: int | None = None
        self._count = 0
        self._usual_count = 0.0

    def add(self, time_s: float, value: float) -> bool:
        """False for a sample in a burst far beyond the sensor's habit: it has waited somewhere."""
        slot = int(time_s / SLOT_S + 1e-6)
        if self._slot is None or slot > self._slot:
            self._usual_count = max(self._count, 0.9 * self._usual_count)
            self._slot, self._count = slot, 1
            self._times_s.append(time_s)
            self._values.append(value)
            if len(self._values) >= 2 * KEPT_SLOTS:
                del self._times_s[:KEPT_SLOTS], self._values[:KEPT_SLOTS]
            return True
        count = self._count = self._count + 1
        self._times_s[-1] += (time_s - self._times_s[-1]) / count
        self._values[-1] += (value - self._values[-1]) / count
        return count < LEAST_BURST or not 0 < USUAL_SLOTS_IN_A_BURST * self._usual_count < count

    def since(self, since_s: float) -> tuple[Array, Array]:
        """Times and values. How much is kept beyond `KEPT_SLOTS` never shows."""
        first = max(bisect_left(self._times_s, since_s), len(self._times_s) - KEPT_SLOTS)
        return np.frombuffer(self._times_s[first:]), np.frombuffer(self._values[first:])
