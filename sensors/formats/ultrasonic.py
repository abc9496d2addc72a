"""Rangefinders for freeboard. Each sends an end of its range when it cannot measure.

At the near end the water may be nearer still, and so neither end is ever a distance.
"""

import re
from collections.abc import Iterator

from sensors.formats.base import CapturedSample, Decoded, Format, FrameDecoder, captured
from sensors.formats.lines import LineDecoder
from sensors.sample import INVALID, NO_ECHO, OK, TOO_CLOSE
from sensors.settings import Settings

# The HRXL, XL and LV families, by their unit. Longer models need `range` in the rig file.
_MAXBOTIX_RANGES = {"mm": (300, 5000), "cm": (20, 765), "in": (6, 254)}
_A02_RANGE_MM = (30, 4500)
_A02_FRAME_BYTES = 4
# The bound on the high byte keeps a stray 0xFF from starting a frame.
_A02_FRAME = re.compile(rb"\xff[\x00-\x3f]..", re.DOTALL)


def _distance(count: int, ends: tuple[float, float], metres_per_count: float) -> Decoded:
    if count >= ends[1] or count == 0:
        return "distance", None, NO_ECHO
    if count <= ends[0]:
        return "distance", None, TOO_CLOSE
    return "distance", count * metres_per_count, OK


class MaxbotixDecoder(LineDecoder):
    layout = re.compile(rb"R(\d{3,4})")

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._ends = settings.range or _MAXBOTIX_RANGES[str(settings.unit)]
        self._factor = settings.unit_factor
        self._least_digits = 4 if settings.unit == "mm" else 3

    def read(self, line: re.Match[bytes]) -> list[Decoded]:
        if len(line[1]) < self._least_digits:
            return [("distance", None, INVALID)]
        return [_distance(int(line[1]), self._ends, self._factor)]


class A02Decoder(FrameDecoder):
    def __init__(self, settings: Settings) -> None:
        self._ends = settings.range or _A02_RANGE_MM

    def feed(self, data: bytes) -> list[Decoded]:
        data = self._unfinished + data
        values, at = [], 0
        while frame := _A02_FRAME.search(data, at):
            start, high, low, checksum = frame[0]
            if (start + high + low) & 0xFF == checksum:
                values.append(_distance(high << 8 | low, self._ends, 0.001))
                at = frame.end()
            else:
                at = frame.start() + 1
        self._unfinished = data[at:][1 - _A02_FRAME_BYTES :]
        return values


def _maxbotix_fault(settings: Settings) -> str | None:
    if settings.unit in _MAXBOTIX_RANGES:
        return None
    return 'is a MaxBotix, whose unit is "mm" (HRXL), "cm" (XL) or "in" (LV); give one of those'


def _read_a02(data: bytes, settings: Settings) -> Iterator[CapturedSample]:
    return captured(None, A02Decoder(settings).feed(data))


def _is_a02(head: bytes) -> bool:
    return len(A02Decoder(Settings()).feed(head)) * _A02_FRAME_BYTES > len(head) / 2


MAXBOTIX = Format(
    decoder=MaxbotixDecoder,
    read_capture=MaxbotixDecoder.read_capture,
    recognises=MaxbotixDecoder.recognises,
    quantities=("distance",),
    needs_unit=True,
    keys=("range",),
    fault=_maxbotix_fault,
)
A02YYUW = Format(
    decoder=A02Decoder,
    read_capture=_read_a02,
    recognises=_is_a02,
    is_binary=True,
    quantities=("distance",),
    keys=("range",),
)
