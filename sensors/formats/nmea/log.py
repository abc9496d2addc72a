"""NMEA log files, whose lines may begin with a time."""

import re
from collections.abc import Iterator

from sensors.formats.base import CapturedSample, maybe_iso_time_s
from sensors.formats.nmea.decoder import NmeaDecoder, Source
from sensors.settings import Settings

# A tag block's `c:` field, or the first field of a Signal K multiplexed log.
_UNIX_TIME = re.compile(rb"(?:\\(?:[^\\]*,)?c:)?(\d{13}|\d{9,10}(?:\.\d+)?)[;,*\\ ]")
_ISO_TIME = re.compile(rb"\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)?")


def read_log(data: bytes, settings: Settings) -> Iterator[CapturedSample]:
    """Every source is listed: a file is decoded to see what is in it."""
    sources: list[Source] = []
    decoder = NmeaDecoder(Settings(), sources)
    for line in data.splitlines(keepends=True):
        sources.clear()
        # The `$` ends a last sentence that has no line end, without vouching for it.
        for decoded, source in zip(decoder.feed(line + b"$"), sources, strict=True):
            yield CapturedSample(_maybe_time_s(line), *decoded, _name(source))


def _name(source: Source) -> str:
    return b".".join(filter(None, source)).decode(errors="replace")


def _maybe_time_s(line: bytes) -> float | None:
    if match := _UNIX_TIME.match(line):
        in_milliseconds = len(match[1]) == 13 and match[1].isdigit()
        return float(match[1]) / (1000 if in_milliseconds else 1)
    if match := _ISO_TIME.match(line):
        return maybe_iso_time_s(match[0].decode())
    return None
