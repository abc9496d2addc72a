"""Messages as samples: live, where each is judged for its age, and from a log, where none is."""

import re
import zlib
from collections.abc import Iterator
from math import inf

from sensors.formats.base import (
    MAX_PAYLOAD_BYTES,
    CapturedSample,
    Decoded,
    TimedDecoder,
    captured,
    no_values,
)
from sensors.formats.lines import LineSplitter, why_unreadable
from sensors.formats.payloads.freshness import DUPLICATE, Freshness
from sensors.formats.payloads.message import Message, Reader, Row, UnreadableError
from sensors.formats.terminal_log import log_lines
from sensors.sample import INCOMPLETE, INVALID, LATE, MIXED_SOURCES, OK, TOO_LONG
from sensors.settings import Settings

# What a log puts before JSON: `TOPIC `, `TOPIC = `, or Signal K's `TIME;I;`.
_LOG_PREFIX = re.compile(rb'(?:[^{\["]*?(?<!\S)(?P<topic>[^\s{\["]++) (?:= )?|\d+;I;)(?=[{\[])')


def _read(reader: Reader, payload: bytes, settings: Settings) -> Message:
    if len(payload) > MAX_PAYLOAD_BYTES:
        raise UnreadableError(TOO_LONG)
    try:
        return reader(payload, settings)
    except UnreadableError as error:
        is_prose = error.status == INVALID and not payload.lstrip().startswith((b"{", b"["))
        raise UnreadableError(why_unreadable(payload) if is_prose else error.status) from None


class MessageDecoder(TimedDecoder):
    def __init__(self, reader: Reader, settings: Settings) -> None:
        self._reader, self._settings = reader, settings
        self._quantity = settings.main_quantity
        self._lines = LineSplitter(MAX_PAYLOAD_BYTES)
        self._freshness = Freshness()
        self._session: str | None = None
        self._source: str | None = None
        self._is_mixed = False
        self._given_s = -inf

    def feed(self, data: bytes, now_s: float) -> list[tuple[float, Decoded]]:
        return [each for line in self._lines.feed(data) for each in self.feed_message(line, now_s)]

    def interrupt(self) -> None:
        self._lines.interrupt()

    def feed_message(self, payload: bytes, now_s: float) -> list[tuple[float, Decoded]]:
        try:
            message = _read(self._reader, payload, self._settings)
        except UnreadableError as error:
            self._given_s = now_s
            return [(now_s, (self._quantity, None, error.status))]
        rows = [row for row in message.rows if self._is_wanted(row)]
        if not rows:
            return []
        rows.sort(key=lambda row: row.time_s or 0)
        if self._session != message.session:
            self._session, self._freshness = message.session, Freshness()
        known_until_s, newest_s = self._freshness.newest_time_s, rows[-1].time_s
        status = self._mixing(rows) or self._freshness.judge(
            message.sequence, newest_s, zlib.crc32(payload), now_s
        )
        if status == DUPLICATE:
            return []
        values = []
        for row in rows:
            age_s, is_overtaken = 0.0, False
            if row.time_s is not None and newest_s is not None and status == OK:
                age_s, is_overtaken = newest_s - row.time_s, row.time_s < known_until_s
            verdict = LATE if is_overtaken or age_s > self._settings.stale_after_s else status
            # The rows of a batch keep their spacing, but time never runs backwards.
            self._given_s = max(self._given_s, now_s - min(age_s, self._settings.stale_after_s))
            values += [
                (self._given_s, each if verdict == OK else (each[0], None, verdict))
                for each in row.values
            ]
        return values

    def _is_wanted(self, row: Row) -> bool:
        has_quantity = any(quantity == self._quantity for quantity, _, _ in row.values)
        return has_quantity and self._settings.chooses(row.source)

    def _mixing(self, rows: list[Row]) -> str | None:
        """Two sensors on one path can differ by degrees, so a second one silences both."""
        if self._source is None:
            self._source = rows[0].source
        self._is_mixed |= any(row.source != self._source for row in rows)
        return MIXED_SOURCES if self._is_mixed else None


def read_log(reader: Reader, data: bytes, settings: Settings) -> Iterator[CapturedSample]:
    """A message on each line. One that repeats a numbered message is left out."""
    numbered: set[bytes] = set()
    for line, logged_s, port, has_end, _ in log_lines(data):
        prefix = _LOG_PREFIX.match(line)
        payload = line[prefix.end() if prefix else 0 :].strip()
        if not payload or line.strip() in numbered:
            continue
        try:
            if not has_end and not line.endswith(b"}"):
                raise UnreadableError(INCOMPLETE)
            message = _read(reader, payload, settings)
        except UnreadableError as error:
            yield from captured(logged_s, no_values([settings.main_quantity], error.status))
            continue
        if message.sequence is not None:
            numbered.add(line.strip())
        topic = (prefix and prefix["topic"]) or b""
        for row in message.rows:
            source = row.source or topic.decode(errors="replace") or port
            yield from captured(logged_s if row.time_s is None else row.time_s, row.values, source)


def log_has_values(reader: Reader, head: bytes) -> bool:
    samples = read_log(reader, head, Settings())
    return b"{" in head and any(sample.value is not None for sample in samples)
