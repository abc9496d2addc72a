"""NMEA log files, whose lines may begin with a time."""

import re
from collections.abc import Iterator
from datetime import UTC, datetime

from sensors.formats.base import CapturedSample, Settings, captured
from sensors.formats.nmea.decoder import NmeaDecoder

# A tag block's `c:` field, or the first field of a Signal K multiplexed log.
_UNIX_TIME = re.compile(rb"(?:\\(?:[^\\]*,)?c:)?(\d{13}|\d{9,10}(?:\.\d+)?)[;,*\\ ]")
_ISO_TIME = re.compile(rb"\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)?")


def read_log(data: bytes, settings: Settings) -> Iterator[CapturedSample]:
    """Every source is listed: a file is decoded to see what is in it."""
    decoder = NmeaDecoder(settings, allow_mixing=True)
    for line in data.splitlines(keepends=True):
        # The `$` ends a last sentence that has no line end, without vouching for it.
        if values := decoder.feed(line + b"$"):
            yield from captured(_maybe_time_s(line), values)


def _maybe_time_s(line: bytes) -> float | None:
    if match := _UNIX_TIME.match(line):
        in_milliseconds = len(match[1]) == 13 and match[1].isdigit()
        return float(match[1]) / (1000 if in_milliseconds else 1)
    if match := _ISO_TIME.match(line):
        try:
            moment = datetime.fromisoformat(match[0].decode())
        except ValueError:
            return None
        return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()
    return None
