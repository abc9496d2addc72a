"""The hash chain: each transaction ends in a seal, whose SHA-256 covers its rows and the last seal.

SHA-256 shows that something in a batch has changed. A CRC-32 of each row, its mark, shows which.
"""

import json
import sqlite3
import struct
from collections.abc import Callable, Sequence
from functools import lru_cache
from hashlib import sha256
from itertools import chain
from typing import Any, NamedTuple
from zlib import crc32

Row = tuple[Any, ...]  # the columns after `seq`, beginning with `time_s`

MARK_BYTES = 4
WRONG_TYPE = (TypeError, struct.error)

_NULL = b"\xff" * 8
_pack_number = struct.Struct("<d").pack
_pack_chunk = struct.Struct("<dI").pack
_pack_seal = struct.Struct("<qqqqdd").pack


class Batch(NamedTuple):
    """The fields are named after their tables."""

    chunks: Sequence[Row] = ()
    samples: Sequence[Row] = ()
    journal: Sequence[Row] = ()


class Seal(NamedTuple):
    seq: int
    last_chunk: int
    last_sample: int
    last_entry: int
    latest_s: float  # of any row so far; it never falls, so seals can be bisected by time
    lag_s: float  # the most that any row so far was behind the `latest_s` of the seal before it
    marks: bytes
    digest: bytes

    @property
    def last_rows(self) -> dict[str, int]:
        return {"chunks": self.last_chunk, "samples": self.last_sample, "journal": self.last_entry}


def layout(db: sqlite3.Connection) -> dict[str, str]:
    """The SQL of every table, view, index and trigger, by its kind and name."""
    return dict(db.execute("SELECT type || ' ' || name, sql FROM sqlite_master"))


def first_seal(db: sqlite3.Connection) -> Seal:
    """Seal 0 covers all in the file that is not a chunk, a sample or a journal entry."""
    facts = [
        layout(db),
        db.execute("PRAGMA application_id").fetchone(),
        db.execute("PRAGMA user_version").fetchone(),
        db.execute("SELECT * FROM _sqlite_migrations ORDER BY rowid").fetchall(),
    ]
    digest = sha256(json.dumps(facts, sort_keys=True, default=repr).encode()).digest()
    return Seal(0, 0, 0, 0, 0.0, 0.0, b"", digest)


def next_seal(before: Seal, batch: Batch) -> Seal:
    encoded = [*_chunks(batch.chunks), *_samples(batch.samples), *_entries(batch.journal)]
    times_s = [row[0] for row in chain(*batch)] or [before.latest_s]
    head = (
        before.seq + 1,
        before.last_chunk + len(batch.chunks),
        before.last_sample + len(batch.samples),
        before.last_entry + len(batch.journal),
        max(before.latest_s, max(times_s)),
        max(before.lag_s, before.latest_s - min(times_s)),
    )
    digest = sha256(before.digest + _pack_seal(*head) + b"".join(encoded)).digest()
    return Seal(*head, _marks(encoded), digest)


def mark(table: str, row: Row) -> bytes:
    """Raises one of WRONG_TYPE where a column holds what the product never writes there."""
    return _marks(_ENCODERS[table]([row]))


def _marks(encoded: list[bytes]) -> bytes:
    return struct.pack(f"<{len(encoded)}I", *map(crc32, encoded))


@lru_cache(maxsize=1024)
def _words(*words: str) -> bytes:
    return json.dumps(words).encode()


def _chunks(rows: Sequence[Row]) -> list[bytes]:
    return [
        _pack_chunk(time_s, len(data)) + _words(sensor, kind) + data
        for time_s, sensor, kind, data in rows
    ]


def _samples(rows: Sequence[Row]) -> list[bytes]:
    encoded = []
    for time_s, sensor, quantity, value, status in rows:
        # As SQLite stores them: NaN is NULL, and -0.0 is 0.0.
        number = _NULL if value is None or value != value else _pack_number(value + 0.0)
        encoded.append(_pack_number(time_s) + number + _words(sensor, quantity, status))
    return encoded


def _entries(rows: Sequence[Row]) -> list[bytes]:
    return [_pack_number(time_s) + json.dumps(texts).encode() for time_s, *texts in rows]


_ENCODERS: dict[str, Callable[[Sequence[Row]], list[bytes]]] = {
    "chunks": _chunks,
    "samples": _samples,
    "journal": _entries,
}
