"""Notices that a load cell fell silent. It may have restarted, and taken its load for zero."""

from math import inf

from sensors.chunk import LATE, Chunk
from sensors.link_kinds import SERIAL
from sensors.rig import Sensor
from sensors.sample import BUSY, HELD, OVERLOAD, TARE, UNDERLOAD, Sample

# A board on a cable restarts and tares in little over a second. Joining a network takes longer.
SHORTEST_RESTART_S = 1.0
USUAL_GAPS_IN_A_SILENCE = 5
_FORGETTING = 0.9
_SIGNS_OF_LIFE = frozenset({OVERLOAD, UNDERLOAD, TARE, HELD, BUSY})  # noise is none


class SilenceWatch:
    def __init__(self, sensor: Sensor) -> None:
        self._most_s = sensor.stale_after_s
        is_wired = sensor.link is SERIAL and "://" not in sensor.place
        self._least_s = SHORTEST_RESTART_S if is_wired and not sensor.period_s else self._most_s
        self._heard_s: float | None = None
        self._usual_gap_s = inf

    def ends_a_silence(self, chunk: Chunk, samples: list[Sample]) -> bool:
        if chunk.kind == LATE:  # it was sending, and only its bytes were held up
            self._usual_gap_s = inf
        if not any(each.value is not None or each.status in _SIGNS_OF_LIFE for each in samples):
            return False
        before_s, self._heard_s = self._heard_s, chunk.time_s
        if before_s is None:
            return False
        gap_s, usual_s = chunk.time_s - before_s, self._usual_gap_s
        if gap_s > min(max(self._least_s, USUAL_GAPS_IN_A_SILENCE * usual_s), self._most_s):
            return True
        self._usual_gap_s = gap_s if usual_s == inf else max(gap_s, _FORGETTING * usual_s)
        return False
