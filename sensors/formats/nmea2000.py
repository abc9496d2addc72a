"""NMEA 2000's attitude message, PGN 127257, in the text that the common gateways make of it.

Its eight bytes are a sequence number, then yaw, pitch and roll in 0.0001 rad, and a reserved 0xFF.
An instrument is known by its address on the bus.
"""

import base64
import re
import struct
from collections.abc import Iterator
from typing import NamedTuple

from sensors.formats.base import CapturedSample, Decoded, Decoder, Format, captured, xor_of
from sensors.formats.lines import MAX_LINE_BYTES, LineSplitter
from sensors.formats.sources import OneSource
from sensors.formats.terminal_log import log_lines
from sensors.sample import ANGLES, INVALID, OK
from sensors.settings import Settings
from sensors.units import SENT_UNITS

_DATA = rb"(?P<hex>(?:\h\h){7,8})"
_CAN_ID = rb"(?<![^ ])[01][159D]F119(?P<source>\h\h)"  # the priority, the PGN and the sender
_LAYOUTS = {
    "SeaSmart": rb"\$(?P<body>PCDIN,01F119,\h{8},(?P<source>\h\h)," + _DATA + rb")\*(?P<sum>\h\h)",
    "MiniPlex": rb"\$(?P<body>..PGN,01F119,\h\h(?P<source>\h\h)," + _DATA + rb")\*(?P<sum>\h\h)",
    "Yacht Devices": _CAN_ID + rb"(?: +\[[78]\] )?(?P<hex>(?: \h\h){7,8})$",
    "candump": _CAN_ID + rb"#" + _DATA + rb"$",
    "Actisense": rb"A(?P<clock>\d{6}(?:\.\d+)?) (?P<source>\h\h)\h{3} 1F119 " + _DATA + rb"$",
    "iKonvert": rb"!PDGY,127257,(?:\d,(?P<address>\d{1,3}),)?\d{1,3},(?:(?P<timer>\d+\.?\d*),)?"
    rb"(?P<base64>[\w+/]{10}[\w+/=]=)$",
    "canboat": rb",\d,127257,(?P<address>\d{1,3}),\d{1,3},[78](?P<hex>(?:,\h\h){7,8})$",
}
_GATEWAYS = {
    name: re.compile(layout.replace(rb"\h", b"[0-9A-F]").replace(rb"\w", b"A-Z0-9"), re.IGNORECASE)
    for name, layout in _LAYOUTS.items()
}
_MENTIONS_ATTITUDE = re.compile(rb"[Ff]119|127257")

_COUNTS = struct.Struct("<x3h")
_WHOLE_BYTES = 8
_RESERVED = 0xFF
_NOT_AVAILABLE = 0x7FFF
_HALF_TURN_COUNTS = 31_416  # the codes for an error and for no value lie beyond it
_DEG_PER_COUNT = 1e-4 * SENT_UNITS["rad"].factor


class _Attitude(NamedTuple):
    source: str
    values: list[Decoded]
    time_s: float | None  # by the gateway's clock


class _Reader:
    def __init__(self) -> None:
        self._is_reversed = True  # as the MiniPlex's manual has it; a setting turns it
        self._sends_whole: set[str] = set()

    def maybe_attitude(self, line: bytes) -> _Attitude | None:
        if len(line) > MAX_LINE_BYTES or not _MENTIONS_ATTITUDE.search(line):
            return None
        for gateway, layout in _GATEWAYS.items():
            if match := layout.search(line.strip()):
                return self._read(gateway, {k: v for k, v in match.groupdict().items() if v})
        return None

    def _read(self, gateway: str, fields: dict[str, bytes]) -> _Attitude | None:
        if "sum" in fields and xor_of(fields["body"]) != int(fields["sum"], 16):
            return None
        if "hex" in fields:
            data = bytes.fromhex(fields["hex"].decode().replace(",", " "))
        else:
            data = base64.b64decode(fields["base64"])
        if gateway == "MiniPlex":
            data = self._in_order(data)
        address = int(fields["source"], 16) if "source" in fields else fields.get("address")
        source = "" if address is None else str(int(address))
        # Some instruments leave out the reserved byte. In the others, a short line is damaged.
        if len(data) == _WHOLE_BYTES:
            self._sends_whole.add(source)
        elif source in self._sends_whole:
            return None
        _, pitch, roll = _COUNTS.unpack_from(data)
        return _Attitude(source, [_angle("roll", roll), _angle("pitch", pitch)], _time_s(fields))

    def _in_order(self, data: bytes) -> bytes:
        forward, backward = _likeness(data), _likeness(data[::-1])
        if forward != backward:
            self._is_reversed = backward > forward
        return data[::-1] if self._is_reversed else data


def _likeness(data: bytes) -> tuple[bool, int, bool]:
    """How much these bytes, in this order, look like an attitude."""
    yaw, pitch, roll = _COUNTS.unpack_from(data)
    has_reserved = len(data) == _WHOLE_BYTES and data[-1] == _RESERVED
    is_possible = abs(pitch) <= _HALF_TURN_COUNTS / 2 and abs(roll) <= _HALF_TURN_COUNTS
    return has_reserved, (yaw, pitch).count(_NOT_AVAILABLE), is_possible


def _angle(quantity: str, counts: int) -> Decoded:
    if abs(counts) > _HALF_TURN_COUNTS:
        return quantity, None, INVALID
    return quantity, counts * _DEG_PER_COUNT, OK


def _time_s(fields: dict[str, bytes]) -> float | None:
    if clock := fields.get("clock"):
        return 3600 * int(clock[:2]) + 60 * int(clock[2:4]) + float(clock[4:])
    return float(fields["timer"]) if "timer" in fields else None


class Nmea2000Decoder(Decoder):
    def __init__(self, settings: Settings) -> None:
        self._lines = LineSplitter()
        self._reader = _Reader()
        self._source = OneSource(settings)

    def feed(self, data: bytes) -> list[Decoded]:
        return self._decode(self._lines.feed(data))

    def feed_message(self, payload: bytes) -> list[Decoded]:
        return self._decode(payload.splitlines())

    def interrupt(self) -> None:
        self._lines.interrupt()

    def _decode(self, lines: list[bytes]) -> list[Decoded]:
        attitudes = filter(None, map(self._reader.maybe_attitude, lines))
        return [
            each for source, values, _ in attitudes for each in self._source.passed(source, values)
        ]


def _read_capture(data: bytes, settings: Settings) -> Iterator[CapturedSample]:
    reader = _Reader()
    for line in log_lines(data):
        # canboat's own layout begins with a time, and is found in the line as it stands.
        if found := reader.maybe_attitude(line.text) or reader.maybe_attitude(line.raw):
            time_s = found.time_s if line.time_s is None else line.time_s
            yield from captured(time_s, found.values, found.source)


def has_attitude(head: bytes) -> bool:
    return bool(_MENTIONS_ATTITUDE.search(head)) and any(_read_capture(head, Settings()))


FORMAT = Format(
    decoder=Nmea2000Decoder,
    read_capture=_read_capture,
    recognises=has_attitude,
    quantities=ANGLES,
    baud=115_200,
    keys=("source",),
)
