"""Tells bytes that have just been sent from bytes that have waited somewhere."""

import sys
import time
from collections import deque
from collections.abc import Callable
from functools import partial

STALL_S = 1.0
DRAIN_S = 0.25  # for buffers to empty after a stall
_HICCUP_S = 0.15

MOST_IN_A_BURST = 100
_BURST_S = 0.25
_CATCHING_UP_S = 1.0
_ASSUMED_RATE_HZ = 100
_RATE_FROM_MESSAGES = 20

# Each system's clock that goes on while the computer sleeps, and that nobody can set.
elapsed_s: Callable[[], float]
if sys.platform == "linux":
    elapsed_s = partial(time.clock_gettime, time.CLOCK_BOOTTIME)
elif sys.platform == "darwin":
    elapsed_s = partial(time.clock_gettime, time.CLOCK_MONOTONIC)
else:
    elapsed_s = time.perf_counter


class Stopwatch:
    """Counts only time that has passed both really and on the recording's clock.

    The two differ in a demo, whose clock races or stands still.
    """

    def __init__(self, clock: Callable[[], float]) -> None:
        self._clock = clock
        self.restart()

    def restart(self) -> None:
        self._began_s, self._really_began_s = self._clock(), time.monotonic()

    def elapsed_s(self) -> float:
        return min(self._clock() - self._began_s, time.monotonic() - self._really_began_s)


class StallWatch:
    """Notices that a reader did not run: the process was suspended, or the computer slept."""

    def __init__(self, clock: Callable[[], float]) -> None:
        self._clock = clock
        self._looked_s, self._awake_s, self._elapsed_s = clock(), time.monotonic(), elapsed_s()
        self._draining_until_s = 0.0
        self.is_draining = False

    def has_stalled(self) -> bool:
        """Since the last call. Call it several times a second, and after every read."""
        now_s, awake_s, really_s = self._clock(), time.monotonic(), elapsed_s()
        really_away_s = really_s - self._elapsed_s
        slept_s = really_away_s - (awake_s - self._awake_s)
        away_s = max(slept_s, min(now_s - self._looked_s, really_away_s))  # as a Stopwatch counts
        self._looked_s, self._awake_s, self._elapsed_s = now_s, awake_s, really_s
        stalled = away_s > STALL_S
        # A reader that is held up again has not had its time to drain.
        if stalled or (self.is_draining and away_s > _HICCUP_S):
            self.begin_draining()
        self.is_draining = awake_s < self._draining_until_s
        return stalled

    def begin_draining(self) -> None:
        self._draining_until_s, self.is_draining = time.monotonic() + DRAIN_S, True


class BurstWatch:
    """Notices a sender that empties its queue: messages come faster than it takes samples.

    The first few of a backlog cannot be told from live ones. They reach no reading all the same,
    since none reaches back past a late message.
    """

    def __init__(self, stale_after_s: float) -> None:
        self._stale_after_s = stale_after_s
        self._times_s: deque[float] = deque(maxlen=MOST_IN_A_BURST + 1)
        self._live_times_s: deque[float] = deque(maxlen=_RATE_FROM_MESSAGES)
        self._usual_rate_hz: float = _ASSUMED_RATE_HZ
        self._catching_up_until_s = 0.0

    def is_backlog(self, time_s: float) -> bool:
        """Call it once for each message."""
        if not self._times_s or time_s - self._times_s[-1] > self._stale_after_s:
            self.expect_backlog(time_s)
        self._times_s.append(time_s)
        most = MOST_IN_A_BURST
        if time_s < self._catching_up_until_s:
            most = min(most, 2 + int(2 * self._usual_rate_hz * _BURST_S))
        if len(self._times_s) > most and time_s - self._times_s[-most - 1] < _BURST_S:
            self.expect_backlog(time_s)
            return True
        self._live_times_s.append(time_s)
        return False

    def expect_backlog(self, time_s: float) -> None:
        live = self._live_times_s
        if len(live) > 2 and live[-1] - live[0] > 0 and time_s >= self._catching_up_until_s:
            self._usual_rate_hz = (len(live) - 1) / (live[-1] - live[0])
        live.clear()
        self._catching_up_until_s = time_s + _CATCHING_UP_S
