"""A recording's own clock: seconds since it was opened, which never run backwards."""

import sys
import time
from collections.abc import Callable
from datetime import datetime
from functools import partial

from daq.recording.reader import Recording

Clock = Callable[[], float]

# However the wall clock was set meanwhile, a resume leaves a gap that shows.
LEAST_RESUME_GAP_S = 5

# Each system's clock that goes on while the computer sleeps, so that a sleep shows as a gap.
elapsed_s: Clock
if sys.platform == "linux":
    elapsed_s = partial(time.clock_gettime, time.CLOCK_BOOTTIME)
elif sys.platform == "darwin":
    elapsed_s = partial(time.clock_gettime, time.CLOCK_MONOTONIC)
else:
    elapsed_s = time.perf_counter


def wall_time() -> str:
    return datetime.now().astimezone().isoformat(timespec="milliseconds")


def monotonic_clock(start_s: float = 0) -> Clock:
    origin_s = elapsed_s() - start_s
    return lambda: elapsed_s() - origin_s


def resume_time_s(recording: Recording) -> float:
    last = recording.journal.entries[-1]
    away = datetime.now().astimezone() - datetime.fromisoformat(last.wall_time)
    return max(last.time_s + away.total_seconds(), recording.end_s + LEAST_RESUME_GAP_S)
