"""NMEA log files, whose lines may begin or end with a time."""

import re
from collections.abc import Iterator

from sensors.formats.base import CapturedSample
from sensors.formats.nmea.decoder import NmeaDecoder, Source
from sensors.formats.terminal_log import log_lines
from sensors.settings import Settings

# A tag block's `c:` field, the first field of a Signal K multiplexed log, or a last field.
_UNIX_TIME = re.compile(
    rb"(?:^|\\c:|\\[^\\]{0,80},c:|\*[0-9A-F]{2},)(\d{13}|\d{9,10}(?:\.\d{1,9})?)(?:[;,*\\ ]|$)"
)
_AFTER_CHECKSUM = re.compile(rb"(\$[^$*]{0,512}+\*[0-9A-Fa-f]{2})(?=[^$])")


def read_log(data: bytes, settings: Settings) -> Iterator[CapturedSample]:
    """Every source is listed: a file is decoded to see what is in it."""
    sources: list[Source] = []
    decoder = NmeaDecoder(Settings(), listed=sources)
    for line in log_lines(data):
        sources.clear()
        # The `$` ends a last sentence that has no line end, without vouching for it.
        text = b"\n" + with_line_ends(line.text) + (b"\n" if line.has_end else b"$")
        time_s = _maybe_time_s(line.text) if line.time_s is None else line.time_s
        for decoded, source in zip(decoder.feed(text), sources, strict=True):
            name = b".".join(filter(None, (line.source.encode(), *source)))
            yield CapturedSample(time_s, *decoded, name.decode(errors="replace"))


def with_line_ends(text: bytes) -> bytes:
    """Whatever a logger writes after a checksum is no part of the sentence."""
    return _AFTER_CHECKSUM.sub(rb"\1\n", text)


def _maybe_time_s(line: bytes) -> float | None:
    match = _UNIX_TIME.search(line)
    if match is None:
        return None
    in_milliseconds = len(match[1]) == 13 and match[1].isdigit()
    return float(match[1]) / (1000 if in_milliseconds else 1)
