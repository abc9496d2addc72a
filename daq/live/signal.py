"""The recent samples of one channel, and whether they can be trusted."""

from collections import deque

import numpy as np

from daq.live.steady import Array, steady_value
from protocols.procedure.journal import Reading
from protocols.procedure.zeroing import Zero
from sensors.channel import Channel
from sensors.sample import ANGLES, OK, Sample

KEPT_S = 330  # a five-minute clock, and a little before it
TRACE_POINTS = 300


class Signal:
    def __init__(self, channel: Channel) -> None:
        self.channel = channel
        self._points: deque[tuple[float, float]] = deque()
        self._unbroken_since_s = 0.0  # no reading may reach back past a gap or a bad sample
        self._last_status = "waiting"

    def add(self, sample: Sample) -> None:
        self._last_status = sample.status
        if sample.value is None:
            self._unbroken_since_s = sample.time_s
            return
        age_s = self.age_s(sample.time_s)
        if sample.status != OK or age_s is None or age_s > self.channel.stale_after_s:
            self._unbroken_since_s = sample.time_s
        self._points.append((sample.time_s, self.channel.convert(sample.value)))
        while self._points[0][0] < sample.time_s - KEPT_S:
            self._points.popleft()

    def interrupt(self, time_s: float, status: str) -> None:
        self._unbroken_since_s, self._last_status = time_s, status

    def age_s(self, now_s: float) -> float | None:
        return now_s - self._points[-1][0] if self._points else None

    def status(self, now_s: float) -> str:
        """`ok` or `unstable` while there is a fresh value; otherwise why there is none."""
        age_s = self.age_s(now_s)
        is_stale = age_s is not None and age_s > self.channel.stale_after_s
        return "silent" if is_stale and self._has_value else self._last_status

    def live(self, now_s: float, zero: Zero) -> float | None:
        if not self._has_value or self.status(now_s) == "silent":
            return None
        return zero.apply(self._points[-1][1])

    def reading(self, since_s: float, now_s: float, zero: Zero) -> Reading | None:
        """A steady value from fresh, unbroken samples, none older than `since_s`."""
        if self.status(now_s) != OK:
            return None
        times_s, values = self._since(max(since_s, self._unbroken_since_s))
        channel = self.channel
        steady = steady_value(times_s, values, channel.quantity, channel.accuracy or 0)
        if steady is None:
            return None
        return Reading(
            value=zero.apply(steady.value),
            uncertainty=steady.uncertainty,
            sensor=channel.sensor,
            role=channel.role,
            from_s=steady.from_s,
            to_s=float(times_s[-1]),
            rough=steady.rough,
        )

    def trace(self, since_s: float, zero: Zero) -> tuple[tuple[float, float], ...]:
        """Thinned for drawing."""
        points = [point for point in self._points if point[0] >= since_s]
        thinned = points[:: len(points) // TRACE_POINTS + 1]
        return tuple((round(time_s, 2), round(zero.apply(value), 3)) for time_s, value in thinned)

    @property
    def _has_value(self) -> bool:
        return self._last_status in (OK, "unstable")

    def _since(self, since_s: float) -> tuple[Array, Array]:
        points = [point for point in self._points if point[0] >= since_s]
        times_s, values = np.array(points).reshape(-1, 2).T
        if self.channel.quantity in ANGLES:
            values = np.unwrap(values, period=360)
        return times_s, values
