"""A bare number on each line, or in each MQTT payload. The rig gives its unit."""

from codecs import BOM_UTF8
from collections.abc import Iterator

from sensors.formats.base import CapturedSample, Decoded, Format, Settings, captured, decode_number
from sensors.formats.lines import MAX_LINE_BYTES, LineSplitter
from sensors.sample import INCOMPLETE, OK, TOO_LONG, UNITS


class NumberDecoder:
    def __init__(self, settings: Settings) -> None:
        self._quantity = settings.quantity
        self._factor = settings.unit_factor
        self._lines = LineSplitter()

    def feed(self, data: bytes) -> list[Decoded]:
        return self._decode(self._lines.feed(data))

    def feed_message(self, payload: bytes) -> list[Decoded]:
        return self._decode(payload.splitlines())

    def interrupt(self) -> None:
        self._lines.interrupt()

    def _decode(self, lines: list[bytes]) -> list[Decoded]:
        values: list[Decoded] = []
        for line in lines:
            if len(line) > MAX_LINE_BYTES:
                values.append((self._quantity, None, TOO_LONG))
            elif line.strip():
                values.append(decode_number(self._quantity, line, self._factor))
        return values


def _read_capture(data: bytes, settings: Settings) -> Iterator[CapturedSample]:
    decoder = NumberDecoder(settings)
    for line in data.removeprefix(BOM_UTF8).splitlines(keepends=True):
        if line.endswith((b"\n", b"\r")):
            yield from captured(None, decoder.feed_message(line))
        elif line.strip():
            yield CapturedSample(None, settings.quantity, None, INCOMPLETE)


def _recognises(head: bytes) -> bool:
    statuses = [status for _, _, status in NumberDecoder(Settings()).feed_message(head)]
    return statuses.count(OK) > len(statuses) / 2


FORMAT = Format(
    decoder=NumberDecoder,
    read_capture=_read_capture,
    recognises=_recognises,
    quantities=("mass", *(quantity for quantity in UNITS if quantity != "mass")),
    baud=9600,
    needs_unit=True,
)
