"""An open serial port, whose bytes are stamped and judged for their age as they are read."""

import time
from collections.abc import Sequence
from math import inf

import serial

from sensors.chunk import DATA, LATE, SENT, Chunk
from sensors.links.claim import Claim
from sensors.links.freshness import StallWatch, Stopwatch
from sensors.links.outlet import Outlet
from sensors.links.ports import MAX_READ_BYTES, read_some
from sensors.rig import Sensor

# Waking costs far more than reading, so a fast port is read on this beat, unless it is urgent.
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
        self._port, self.claim, self._sensors, self._outlet = port, claim, sensors, outlet
        self._is_urgent = is_urgent
        self._stalls = StallWatch(outlet.clock)
        self._silence = Stopwatch(outlet.clock)
        self.has_been_heard = False
        self.may_rest = False  # until the next beat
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

    def check_claim(self) -> None:
        self._may_lack_bytes |= self.claim.check()

    def read(self, sensor: Sensor, kind: str = DATA) -> bytes:
        """Pass on what arrives within the port's timeout as this sensor's, and return it too."""
        data = self._read_some()
        self._outlet.send_all(self._chunks(sensor, kind, data, self._outlet.clock()))
        return data

    def read_stream(self) -> None:
        """Read from a device that sends by itself."""
        data = self._read_some()
        self._outlet.send_all(self.streamed(data, self._outlet.clock()))
        if self.may_rest:
            time.sleep(BEAT_S - time.monotonic() % BEAT_S)

    def streamed(self, data: bytes, time_s: float) -> list[Chunk]:
        """For what a device sent by itself. Call it with no data too, several times a second."""
        chunks = self._chunks(self._sensors[0], DATA, data, time_s)
        self.may_rest = False
        if data:
            self.note_heard()
            is_fast = 0 < time_s - self._streamed_s < 2 * BEAT_S
            could_overfill = len(data) >= MAX_READ_BYTES / 4
            self.may_rest = is_fast and not (self._is_urgent or could_overfill)
            self._streamed_s = time_s
        return chunks

    def write(self, sensor: Sensor, request: bytes) -> None:
        self._outlet.send(sensor.name, SENT, request)
        self._port.write(request)

    def _read_some(self) -> bytes:
        try:
            return read_some(self._port)
        finally:  # a rival can make the read fail, too
            self.check_claim()

    def _chunks(self, sensor: Sensor, kind: str, data: bytes, time_s: float) -> list[Chunk]:
        chunks = []
        if self._stalls.has_stalled():
            self._silence.restart()  # it was the reader that was away
            chunks = [Chunk(time_s, each.name, LATE, b"") for each in self._sensors]
        if data:
            kind = LATE if self._is_late(sensor, data) else kind
            chunks.append(Chunk(time_s, sensor.name, kind, data))
        return chunks

    def _is_late(self, sensor: Sensor, data: bytes) -> bool:
        was_held_back = (
            self._holds_back and self.has_been_heard and self.silent_s > sensor.stale_after_s
        )
        more_is_waiting = self._stalls.is_draining and len(data) > MAX_READ_BYTES / 2
        if was_held_back or more_is_waiting or self._may_lack_bytes:
            self._may_lack_bytes = False
            self._stalls.begin_draining()
        return self._stalls.is_draining
