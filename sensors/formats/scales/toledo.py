"""Toledo continuous: STX, three status bytes, six digits of weight, six of tare, and CR.

A checksum may follow. So a frame waits for one more byte: its checksum, or the next frame's STX.
"""

import re
from collections.abc import Iterator

from sensors.corrections import TOLEDO_TENS
from sensors.formats.base import CapturedSample, Decoded, Format, FrameDecoder, captured
from sensors.formats.scales.weighing import GROSS, NET, Display, no_weight
from sensors.formats.terminal_log import log_lines
from sensors.sample import INVALID, OVERLOAD, RESET, REZEROED, UNDERLOAD
from sensors.settings import Settings

_STX = b"\x02"
_FRAME_BYTES = 17
_FRAME = re.compile(rb"\x02[^\x02]{3}[ \d]{12}\r(?=(.))", re.DOTALL)
_LOGGED_FRAME = re.compile(rb"(?:\x02|[<\[](?:STX|0x02|02)[>\]]|\^B)([^\x02]{3}[ \d]{12})$")
# Its usual 7E1 is as long as 8N1, so one port setting reads both.
_WITHOUT_PARITY = bytes(byte & 0x7F for byte in range(256))

_POINT_BITS = 0x07  # of status byte A
_NET, _NEGATIVE, _OUT_OF_RANGE, _MOTION, _KILOGRAMS, _POWERING_UP = 1, 2, 4, 8, 16, 64  # of B
_UNIT_BITS, _GRAMS, _EXPANDED = 0x07, 1, 16  # of C


class ToledoDecoder(FrameDecoder):
    closing_bytes = _STX

    def __init__(self, settings: Settings) -> None:
        self._display = Display()
        self._has_checksums = False
        self._tare: bytes | None = None
        self._digits_hold_zeros = settings.has(TOLEDO_TENS)

    def feed(self, data: bytes) -> list[Decoded]:
        data = self._unfinished + data.translate(_WITHOUT_PARITY)
        self._unfinished = data[-_FRAME_BYTES:]
        values: list[Decoded] = []
        for frame in _FRAME.finditer(data):
            if self._is_whole(frame[0], following=frame[1]):
                values += self._read(frame[0])
        return values

    def _is_whole(self, frame: bytes, following: bytes) -> bool:
        if sum(frame + following) & 0x7F == 0:
            self._has_checksums |= following != _STX
            return True
        return following == _STX and not self._has_checksums

    def _read(self, frame: bytes) -> list[Decoded]:
        (a, b, c), digits, tare = frame[1:4], frame[4:10], frame[10:16]
        if b & _OUT_OF_RANGE:
            return no_weight(UNDERLOAD if b & _NEGATIVE else OVERLOAD)
        if b & _POWERING_UP:
            return no_weight(RESET)
        if c & _EXPANDED or c & _UNIT_BITS > _GRAMS or not digits.lstrip().isdigit():
            return no_weight(INVALID)
        power = 2 - (a & _POINT_BITS)
        if power > 0 and self._digits_hold_zeros:
            # In tens or hundreds, the digits end in the display's fixed zeros. A copy that
            # leaves them out cannot be told from a damaged frame.
            if int(digits) % 10**power:
                return no_weight(INVALID)
            power = 0
        # A second tare leaves the scale in net, and shows only here.
        was_tared = b & _NET and self._tare not in (None, tare)
        self._tare = tare if b & _NET else None
        weight = b"%s%se%d" % (b"-" if b & _NEGATIVE else b"", digits, power)
        unit = b"g" if c & _GRAMS else b"kg" if b & _KILOGRAMS else b"lb"
        mode, is_stable = NET if b & _NET else GROSS, not b & _MOTION
        shown = self._display.show(weight, unit, mode=mode, is_stable=is_stable)
        return no_weight(REZEROED) + shown if was_tared else shown


def _read_capture(data: bytes, settings: Settings) -> Iterator[CapturedSample]:
    # A frame with a bad checksum is still a line, so lines are tried only in a file of text.
    values = ToledoDecoder(settings).feed_message(data)
    if values or b"\n" not in data:
        yield from captured(None, values)
    else:
        yield from _read_terminal_log(data, settings)


def _read_terminal_log(data: bytes, settings: Settings) -> Iterator[CapturedSample]:
    """A terminal makes a line of each frame, and may spell out its start."""
    decoder = ToledoDecoder(settings)
    for line in log_lines(data):
        if frame := _LOGGED_FRAME.search(line.text):
            yield from captured(line.time_s, decoder.feed_message(_STX + frame[1] + b"\r"))


def _recognises(head: bytes) -> bool:
    count = sum(1 for _ in _read_capture(head, Settings()))
    return count * _FRAME_BYTES > len(head) / 4


FORMAT = Format(
    decoder=ToledoDecoder,
    read_capture=_read_capture,
    recognises=_recognises,
    is_binary=True,
    quantities=("mass",),
)
