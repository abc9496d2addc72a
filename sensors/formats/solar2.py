"""Level Developments SOLAR-2, in text or binary. Its X angle is roll and its Y angle is pitch."""

import re
import struct
from collections.abc import Iterator

from sensors.chunk import Poll
from sensors.formats.base import (
    CapturedSample,
    Decoded,
    Decoder,
    Format,
    captured,
    no_values,
    when_polled,
)
from sensors.formats.lines import LineDecoder
from sensors.sample import ANGLES, INCOMPLETE, INVALID, OK
from sensors.settings import Settings

_REQUEST = b"get-x&y"
_BAUD = 38_400
_RECORD = struct.Struct(">2i")  # thousandths of a degree
_MOST_DEG = 90


class TextDecoder(LineDecoder):
    request = _REQUEST
    # A command is answered by `OK` with no line end.
    layout = re.compile(rb"(?:OK)*([+-]\d{3}\.\d{3}),([+-]\d{3}\.\d{3})")

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings, ANGLES)

    def read(self, line: re.Match[bytes]) -> list[Decoded]:
        return _angles(float(line[1]), float(line[2]))


class BinaryDecoder(Decoder):
    """A record has no framing, so only a request shows where one starts."""

    def __init__(self, settings: Settings) -> None:
        self._reply: bytes | None = None

    def expect_reply(self, request: bytes) -> None:
        self._reply = b""

    def feed(self, data: bytes) -> list[Decoded]:
        if self._reply is None:
            return []
        self._reply += data
        record = self._reply.removeprefix(_REQUEST)[: _RECORD.size]
        if len(record) < _RECORD.size:
            return []
        self._reply = None
        return self.feed_message(record)

    def feed_message(self, payload: bytes) -> list[Decoded]:
        if len(payload) != _RECORD.size:
            return no_values(ANGLES, INCOMPLETE)
        x, y = _RECORD.unpack(payload)
        return _angles(x / 1000, y / 1000)

    def interrupt(self) -> None:
        self._reply = None


def _angles(x_deg: float, y_deg: float) -> list[Decoded]:
    if max(abs(x_deg), abs(y_deg)) > _MOST_DEG:
        return no_values(ANGLES, INVALID)
    return [("roll", x_deg, OK), ("pitch", y_deg, OK)]


def _read_records(data: bytes, settings: Settings) -> Iterator[CapturedSample]:
    decoder, records = BinaryDecoder(settings), data.replace(_REQUEST, b"")
    for at in range(0, len(records), _RECORD.size):
        yield from captured(None, decoder.feed_message(records[at : at + _RECORD.size]))


TEXT = Format(
    decoder=TextDecoder,
    read_capture=TextDecoder.read_capture,
    recognises=TextDecoder.recognises,
    quantities=ANGLES,
    baud=_BAUD,
    keys=("polled",),
    polls=when_polled(Poll(_REQUEST, reply_end=b"\r"), by_default=True),
)
BINARY = Format(
    decoder=BinaryDecoder,
    read_capture=_read_records,
    recognises=lambda _: False,
    quantities=ANGLES,
    baud=_BAUD,
    polls=lambda _: (Poll(_REQUEST, reply_bytes=_RECORD.size),),
    must_be_polled=True,
)
