"""A recording's own clock: seconds since it was opened, which never run backwards."""

from collections.abc import Callable
from datetime import datetime

from daq.recording.reader import Recording
from sensors.links.freshness import elapsed_s

__all__ = ["Clock", "elapsed_s", "monotonic_clock", "resume_time_s", "wall_time"]

Clock = Callable[[], float]

# However the wall clock was set meanwhile, a resume leaves a gap that shows.
LEAST_RESUME_GAP_S = 5


def wall_time() -> str:
    return datetime.now().astimezone().isoformat(timespec="milliseconds")


def monotonic_clock(start_s: float = 0) -> Clock:
    origin_s = elapsed_s() - start_s
    return lambda: elapsed_s() - origin_s


def resume_time_s(recording: Recording) -> float:
    last = recording.journal.entries[-1]
    away = datetime.now().astimezone() - datetime.fromisoformat(last.wall_time)
    return max(last.time_s + away.total_seconds(), recording.end_s + LEAST_RESUME_GAP_S)
