"""Lines from a stream that has no start mark and no checksum."""

import re
from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterator
from typing import ClassVar

from sensors.formats.base import CapturedSample, Decoded, Decoder, captured, no_values
from sensors.formats.cut_lines import LINES_COMPARED, starts_in_a_number
from sensors.formats.terminal_log import log_lines
from sensors.sample import INCOMPLETE, INVALID, RESET, TOO_LONG
from sensors.settings import Settings

MAX_LINE_BYTES = 256
_LINES_JUDGED = 200  # to tell the format

_COMPLAINT = re.compile(rb"not (found|ready)|error|fail|time ?out", re.IGNORECASE)
_GREETING = re.compile(
    rb"start|boot|reset|ready|init|set ?up|calibrat|\btar(e|ing)|version|firmware|hx711|openscale"
    rb"|\bv\d+\.\d|\brst:|^\W*[a-z]{2,}( [a-z]{2,})+\W*$",
    re.IGNORECASE,
)


def why_unreadable(line: bytes) -> str:
    """A board greets when it starts, and many then take whatever hangs on them for zero."""
    return RESET if _GREETING.search(line) and not _COMPLAINT.search(line) else INVALID


class LineSplitter:
    """Gives only lines whose start it saw: `2.50` may be the tail of `-12.50`.

    A line beyond `most_bytes` may come out shortened but is still too long, so that the caller
    can refuse it.
    """

    def __init__(self, most_bytes: int = MAX_LINE_BYTES) -> None:
        self._most_bytes = most_bytes
        self._unfinished = b""
        self._saw_start = False

    def feed(self, data: bytes) -> list[bytes]:
        *lines, unfinished = (self._unfinished + data).replace(b"\r", b"\n").split(b"\n")
        self._unfinished = unfinished[: self._most_bytes + 1]
        if lines and not self._saw_start:
            self._saw_start = True
            del lines[0]
        return list(filter(None, lines))

    def interrupt(self) -> None:
        self._unfinished = b""
        self._saw_start = False

    def expect_start(self) -> None:
        """A reply starts here, unless the rest of an earlier line is still to come."""
        self._saw_start = not self._unfinished
        self._unfinished = b""


class LineDecoder(Decoder):
    """A format with one message on each line. It supplies `layout` and `read`."""

    layout: re.Pattern[bytes]  # of a whole line, without the blanks at its ends
    has_fixed_width = False
    may_start_in_a_number = False  # so that the tail of a line looks like a whole one
    request: ClassVar[bytes] = b""  # that polls it; an adapter or a capture may repeat it

    def __init__(self, settings: Settings, quantities: tuple[str, ...] = ()) -> None:
        self.quantities = quantities or (settings.main_quantity,)
        self._lines = LineSplitter()

    @abstractmethod
    def read(self, line: re.Match[bytes]) -> list[Decoded]: ...

    def feed(self, data: bytes) -> list[Decoded]:
        return self.decode_lines(self._lines.feed(data))

    def feed_message(self, payload: bytes) -> list[Decoded]:
        return self.decode_lines(payload.splitlines())

    def interrupt(self) -> None:
        self._lines.interrupt()

    def expect_reply(self, request: bytes) -> None:
        self._lines.expect_start()

    def decode_lines(self, lines: list[bytes]) -> list[Decoded]:
        values: list[Decoded] = []
        for line in lines:
            text = self._text_of(line)
            if len(line) > MAX_LINE_BYTES:
                values += no_values(self.quantities, TOO_LONG)
            elif match := self.layout.fullmatch(text):
                values += self.read(match)
            elif text:
                values += no_values(self.quantities, why_unreadable(text))
        return values

    @classmethod
    def _text_of(cls, line: bytes) -> bytes:
        return line.strip().removeprefix(cls.request.strip())

    @classmethod
    def recognises(cls, head: bytes) -> bool:
        """By most of the lines, leaving out a banner, and a first or last line that is cut."""
        lines = [
            text for line in log_lines(head)[:_LINES_JUDGED] if (text := cls._text_of(line.text))
        ]
        fitting = strange = 0
        for index, line in enumerate(lines):
            if len(line) > MAX_LINE_BYTES:
                strange += 1
            elif cls.layout.fullmatch(line):
                fitting += 1
            elif 0 < index < len(lines) - 1 and why_unreadable(line) != RESET:
                strange += 1
        return fitting > strange and fitting >= len(lines) / 10

    @classmethod
    def read_capture(cls, data: bytes, settings: Settings) -> Iterator[CapturedSample]:
        lines = log_lines(data)
        texts = [line.text for line in lines[:LINES_COMPARED]]
        starts_cut = cls.has_fixed_width and len(texts) > 1 and len(texts[0]) < len(texts[1])
        starts_cut |= cls.may_start_in_a_number and starts_in_a_number(texts)
        decoders = defaultdict[str, LineDecoder](lambda: cls(settings))
        for index, line in enumerate(lines):
            decoder = decoders[line.source]
            if line.has_end and not (starts_cut and index == 0):
                values = decoder.feed_message(line.text)
            else:
                values = no_values(decoder.quantities, INCOMPLETE)
            yield from captured(line.time_s, values, line.source)
