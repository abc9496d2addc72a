"""A recording's own clock: seconds since it was opened, which never run backwards."""

import time
from collections.abc import Callable
from datetime import datetime

from daq.recording.reader import Recording

Clock = Callable[[], float]

# However the wall clock was set meanwhile, a resume leaves a gap that shows.
LEAST_RESUME_GAP_S = 5


def wall_time() -> str:
    return datetime.now().astimezone().isoformat(timespec="milliseconds")


def monotonic_clock(start_s: float = 0) -> Clock:
    # perf_counter is monotonic too, and on Windows a thousand times finer.
    origin_s = time.perf_counter() - start_s
    return lambda: time.perf_counter() - origin_s


def resume_time_s(recording: Recording) -> float:
    last = recording.journal.entries[-1]
    away = datetime.now().astimezone() - datetime.fromisoformat(last.wall_time)
    return max(last.time_s + away.total_seconds(), recording.end_s + LEAST_RESUME_GAP_S)
