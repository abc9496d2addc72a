"""WeiHeng's WH-C06 crane scale, whose weight is in its Bluetooth advertisement.

A message is the manufacturer's data, after the company's number.
"""

import struct
from collections.abc import Iterator

from sensors.formats.base import CapturedSample, Decoded, Decoder, Format, captured
from sensors.formats.scales.weighing import Display, no_weight
from sensors.formats.terminal_log import log_lines
from sensors.sample import INVALID, NO_UNIT
from sensors.settings import Settings

_WEIGHT = struct.Struct(">10xh")  # hundredths of the unit on its display
_UNIT_AT = 14  # in the low four bits
_UNITS = {1: b"kg", 2: b"lb"}
_MOST_BYTES = 29


class CraneScaleDecoder(Decoder):
    def __init__(self, settings: Settings) -> None:
        self._display = Display()
        self._rig_unit = (settings.unit or "").encode()  # for a firmware that sends none

    def feed_message(self, payload: bytes) -> list[Decoded]:
        if not _WEIGHT.size <= len(payload) <= _MOST_BYTES:
            return no_weight(INVALID)
        (hundredths,) = _WEIGHT.unpack_from(payload)
        code = payload[_UNIT_AT] & 0x0F if len(payload) > _UNIT_AT else 0
        unit = _UNITS.get(code) if code else self._rig_unit
        if not unit:
            return no_weight(NO_UNIT)
        if unit == b"lb" and hundredths < 0:
            return no_weight(INVALID)  # or it is over 327.67 lb, which sets the same bit
        return self._display.show(b"%de-2" % hundredths, unit)

    def feed(self, data: bytes) -> list[Decoded]:
        return self.feed_message(data)

    def interrupt(self) -> None:
        """It holds no bytes."""


def _read_capture(data: bytes, settings: Settings) -> Iterator[CapturedSample]:
    """A message on each line, in hexadecimal."""
    decoder = CraneScaleDecoder(settings)
    for line in log_lines(data):
        try:
            message = bytes.fromhex(line.text.decode().replace(":", " ").replace("-", " "))
        except ValueError:
            message = b""
        yield from captured(line.time_s, decoder.feed_message(message), line.source)


FORMAT = Format(
    decoder=CraneScaleDecoder,
    read_capture=_read_capture,
    recognises=lambda _: False,
    quantities=("mass",),
    whole_messages=True,
)
