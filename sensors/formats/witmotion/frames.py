"""The two streams: 11-byte frames with a checksum, and 20-byte packets with none.

0x55 starts both, but it is also a frame type and a data byte. So a frame counts only by its
checksum, and a packet only when its numbers are possible and the next packet starts where it
should. That holds a packet back by one period.
"""

import struct
from datetime import UTC, datetime
from itertools import cycle, repeat

from sensors.formats.base import Decoded, Decoder
from sensors.sample import ANGLES, OK
from sensors.settings import Settings

DEGREES_PER_COUNT = 180 / 32768

_START = 0x55
_FRAME_BYTES = 11
_FRAME_TYPES = range(0x50, 0x60)
_ANGLE_FRAME = 0x53
_FRAME_ANGLES = struct.Struct("<2x2h")
_MANY_FRAMES = 24  # from here on, numpy gains more than it costs to call

_PACKET_BYTES = 20
TIMED_PACKET_BYTES = 28  # a packet and the time
_MOTION_PACKET = 0x61
_REGISTER_PACKET = 0x71
_PACKET_STARTS = (bytes([_START, _MOTION_PACKET]), bytes([_START, _REGISTER_PACKET]))
_PACKET_MOTION = struct.Struct("<2x3h6x2h")  # accelerations, then X and Y

_CLOCK = struct.Struct("<6BH")

# 8 g, or 90°. A packet's start read as a number is beyond it.
_HALF_SCALE = 0x4000


class WitMotionDecoder(Decoder):
    def __init__(self, settings: Settings) -> None:
        self._unfinished = b""
        self._frames_in_a_row = 0
        self._sends_frames = False
        self.framed_bytes = 0

    def feed(self, data: bytes) -> list[Decoded]:
        data = self._unfinished + data
        values: list[Decoded] = []
        at = 0
        last_start = len(data) - _FRAME_BYTES
        has_many = len(data) >= _MANY_FRAMES * _FRAME_BYTES
        while at <= last_start:
            if has_many and self._frames_in_a_row > 1:
                has_many = False  # once, or damage would make it go over the same bytes again
                length = _take_frames(data, at, values)
                if not length:
                    continue
            elif data[at] != _START:
                length = 0
            elif data[at + 1] in _FRAME_TYPES:
                length = self._take_frame(data, at, values)
            elif self._sends_frames or not data.startswith(_PACKET_STARTS, at):
                length = 0
            elif len(data) < at + _PACKET_BYTES + 2:
                break
            else:
                length = self._take_packet(data, at, values)

            if length:
                self.framed_bytes += length
                at += length
            else:
                self._frames_in_a_row = 0
                next_start = data.find(_START, at + 1)
                at = next_start if next_start >= 0 else len(data)
        self._unfinished = data[at:]
        return values

    def feed_message(self, payload: bytes) -> list[Decoded]:
        # The end of the message vouches for its last packet, as another packet would.
        values = self.feed(payload)
        if len(self._unfinished) == _PACKET_BYTES:
            values += self.feed(_PACKET_STARTS[0])
        self.interrupt()
        return values

    def interrupt(self) -> None:
        self._unfinished = b""
        self._frames_in_a_row = 0
        self._sends_frames = False

    def _take_frame(self, data: bytes, at: int, values: list[Decoded]) -> int:
        """Add the angles of the frame at `at`. Return its length, or 0 if it is no frame."""
        checksum_at = at + _FRAME_BYTES - 1
        if sum(data[at:checksum_at]) & 0xFF != data[checksum_at]:
            return 0
        self._frames_in_a_row += 1
        if self._frames_in_a_row > 1:
            self._sends_frames = True  # from now on, damage is never taken for a packet
        if data[at + 1] == _ANGLE_FRAME:
            x, y = _FRAME_ANGLES.unpack_from(data, at)
            values += ("roll", x * DEGREES_PER_COUNT, OK), ("pitch", y * DEGREES_PER_COUNT, OK)
        return _FRAME_BYTES

    def _take_packet(self, data: bytes, at: int, values: list[Decoded]) -> int:
        """Add the angles of the packet at `at`. Return its length, or 0 if it is no packet."""
        if not data.startswith(_PACKET_STARTS, at + _PACKET_BYTES):
            return 0
        if data[at + 1] == _MOTION_PACKET:
            if not (found := packet_angles(data, at)):
                return 0
            values += found
        self._frames_in_a_row = 0
        return _PACKET_BYTES


class NotificationDecoder(WitMotionDecoder):
    """Over Bluetooth LE, where a unit may be set to add its time to each packet."""

    def feed_message(self, payload: bytes) -> list[Decoded]:
        starts = range(0, len(payload), TIMED_PACKET_BYTES)
        if len(payload) % TIMED_PACKET_BYTES == 0 and all(
            payload.startswith(_PACKET_STARTS[0], at) for at in starts
        ):
            return [each for at in starts for each in packet_angles(payload, at)]
        return super().feed_message(payload)


def _take_frames(data: bytes, at: int, values: list[Decoded]) -> int:
    """Add the angles of the unbroken run of frames at `at`, all at once. Return its length."""
    import numpy as np  # slow to import

    count = (len(data) - at) // _FRAME_BYTES
    frames = np.frombuffer(data, np.uint8, count * _FRAME_BYTES, at).reshape(count, _FRAME_BYTES)
    are_whole = frames[:, :-1].sum(axis=1, dtype=np.uint8) == frames[:, -1]
    are_whole &= (frames[:, 0] == _START) & (frames[:, 1] & 0xF0 == _FRAME_TYPES.start)
    run = frames if are_whole.all() else frames[: are_whole.argmin()]
    counts = np.ascontiguousarray(run[run[:, 1] == _ANGLE_FRAME, 2:6]).view("<i2")
    values += zip(cycle(ANGLES), (counts.ravel() * DEGREES_PER_COUNT).tolist(), repeat(OK))
    return len(run) * _FRAME_BYTES


def packet_angles(data: bytes, at: int = 0) -> tuple[Decoded, ...]:
    """None, if its numbers are not possible."""
    *accelerations, x, y = _PACKET_MOTION.unpack_from(data, at)
    return () if max(map(abs, (*accelerations, y))) > _HALF_SCALE else angles(x, y)


def angles(x_counts: int, y_counts: int) -> tuple[Decoded, Decoded]:
    return ("roll", x_counts * DEGREES_PER_COUNT, OK), ("pitch", y_counts * DEGREES_PER_COUNT, OK)


def is_mostly_frames(data: bytes) -> bool:
    """One good checksum proves little: a scale's `US,GS` line starts like an angle frame."""
    decoder = WitMotionDecoder(Settings())
    decoder.feed_message(data)
    return decoder.framed_bytes > len(data) / 2


def maybe_clock_s(clock: bytes) -> float | None:
    """Of the eight bytes in which a unit sends its date and time."""
    year, month, day, hour, minute, second, milliseconds = _CLOCK.unpack(clock)
    try:
        moment = datetime(2000 + year, month, day, hour, minute, second, 1000 * milliseconds, UTC)
    except ValueError:
        return None
    return moment.timestamp()
