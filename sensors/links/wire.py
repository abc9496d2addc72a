"""An open serial port, whose bytes are stamped and judged for their age as they are read."""

import time
from collections.abc import Sequence
from math import inf

import serial

from sensors.chunk import DATA, LATE, SENT
from sensors.links.claim import Claim
from sensors.links.freshness import StallWatch, Stopwatch
from sensors.links.outlet import Outlet
from sensors.links.ports import MAX_READ_BYTES, read_some
from sensors.rig import Sensor

# Waking costs far more than reading, so the readers of fast ports wake together, on this beat.
# An urgent one never waits for it.
BEAT_S = 0.035


class Wire:
    def __init__(
        self,
        port: serial.Serial,
        claim: Claim,
        sensors: Sequence[Sensor],
        outlet: Outlet,
        *,
        is_urgent: bool,
    ) -> None:
        self._port, self._claim, self._sensors, self._outlet = port, claim, sensors, outlet
        self._is_urgent = is_urgent
        self._stalls = StallWatch(outlet.clock)
        self._silence = Stopwatch(outlet.clock)
        self.has_been_heard = False
        self._streamed_s = -inf
        self._may_lack_bytes = False  # a program opened the port, and has gone again
        # A network keeps what it could not deliver, and a cable does not.
        self._holds_back = "://" in str(port.port) and not sensors[0].polls

    @property
    def silent_s(self) -> float:
        return self._silence.elapsed_s()

    def note_heard(self) -> None:
        self.has_been_heard = True
        self._silence.restart()

    def read(self, sensor: Sensor, kind: str = DATA) -> bytes:
        """Pass on what arrives within the port's timeout as this sensor's, and return it too."""
        try:
            data = read_some(self._port)
        finally:  # a rival can make the read fail, too
            self._may_lack_bytes |= self._claim.check()
        time_s = self._outlet.clock()
        if self._stalls.has_stalled():
            self._silence.restart()  # it was the reader that was away
            for each in self._sensors:
                self._outlet.send(each.name, LATE, b"", time_s)
        if data:
            self._outlet.send(
                sensor.name, LATE if self._is_late(sensor, data) else kind, data, time_s
            )
        return data

    def read_stream(self) -> None:
        """Read from a device that sends by itself."""
        data = self.read(self._sensors[0])
        if not data:
            return
        self.note_heard()
        if self._is_urgent:
            return
        before_s, self._streamed_s = self._streamed_s, self._outlet.clock()
        is_fast = 0 < self._streamed_s - before_s < 2 * BEAT_S
        if is_fast and len(data) < MAX_READ_BYTES / 4:  # with more, resting could overfill a buffer
            time.sleep(BEAT_S - time.monotonic() % BEAT_S)

    def write(self, sensor: Sensor, request: bytes) -> None:
        self._outlet.send(sensor.name, SENT, request)
        self._port.write(request)

    def _is_late(self, sensor: Sensor, data: bytes) -> bool:
        was_held_back = (
            self._holds_back and self.has_been_heard and self.silent_s > sensor.stale_after_s
        )
        more_is_waiting = self._stalls.is_draining and len(data) > MAX_READ_BYTES / 2
        if was_held_back or more_is_waiting or self._may_lack_bytes:
            self._may_lack_bytes = False
            self._stalls.begin_draining()
        return self._stalls.is_draining
