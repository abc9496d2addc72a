"""The WT901WIFI's 54 bytes: its name, its clock, twelve words of motion and four of state."""

import re
import struct
from collections.abc import Iterator

from sensors.formats.base import CapturedSample, Decoded, FrameDecoder, captured
from sensors.formats.sources import OneSource
from sensors.formats.witmotion.frames import angles, maybe_clock_s
from sensors.settings import Settings

_FRAME_BYTES = 54
# It has no checksum, so only its line end shows that no byte was lost.
_FRAME = re.compile(rb"(?P<name>WT[0-9A-Za-z]{10})(?P<clock>.{8}).{32}\r\n", re.DOTALL)
_ANGLES = struct.Struct("<38x2h")


def _angles(frame: re.Match[bytes]) -> list[Decoded]:
    return list(angles(*_ANGLES.unpack_from(frame[0])))


class WifiDecoder(FrameDecoder):
    def __init__(self, settings: Settings) -> None:
        self._source = OneSource(settings)

    def feed(self, data: bytes) -> list[Decoded]:
        data = self._unfinished + data
        values, end = [], 0
        for frame in _FRAME.finditer(data):
            values += self._source.passed(frame["name"].decode(), _angles(frame))
            end = frame.end()
        self._unfinished = data[end:][1 - _FRAME_BYTES :]
        return values


def read_wifi_capture(data: bytes, settings: Settings) -> Iterator[CapturedSample]:
    for frame in _FRAME.finditer(data):
        yield from captured(maybe_clock_s(frame["clock"]), _angles(frame), frame["name"].decode())


def is_mostly_wifi_frames(head: bytes) -> bool:
    return len(_FRAME.findall(head)) * _FRAME_BYTES > len(head) / 2
