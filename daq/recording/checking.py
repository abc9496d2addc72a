"""Following the hash chain through a recording, to the first place where it breaks."""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from itertools import islice
from typing import Literal, NamedTuple

import sqlite_utils

from daq.recording import chain
from daq.recording.chain import MARK_BYTES, WRONG_TYPE, Batch, Row, Seal
from daq.recording.schema import COLUMNS, migrations

Change = Literal["altered", "missing", "added"]
Progress = Callable[[int, int], None]  # seals checked, and how many there are

_ROW_NAMES = {"chunks": "chunk", "samples": "sample", "journal": "journal entry", "seals": "seal"}
_SEAL_TYPES = (int, int, int, int, float, float, bytes, bytes)


class Break(NamedTuple):
    change: Change
    table: str  # chunks, samples, journal, seals or layout
    seq: int | None = None
    detail: str = ""

    def __str__(self) -> str:
        if self.table == "layout":
            return f"{self.detail} is {self.change}"
        detail = f": {self.detail}" if self.detail else ""
        return f"{_ROW_NAMES[self.table]} {self.seq} is {self.change}{detail}"


def first_break(db: sqlite3.Connection, progress: Progress | None = None) -> Break | None:
    """In the order of writing. Within one seal, chunks come first, then samples, then entries."""
    if broken := _check_layout(db):
        return broken
    (total,) = db.execute("SELECT max(seq) FROM seals").fetchone()
    tables = {table: db.execute(f"SELECT * FROM {table} ORDER BY seq") for table in COLUMNS}
    before = chain.first_seal(db)
    for seal in map(Seal._make, db.execute("SELECT * FROM seals WHERE seq != 0 ORDER BY seq")):
        if broken := _check_head(before, seal) or _check_rows(before, seal, tables):
            return broken
        before = seal
        if progress:
            progress(seal.seq, total)
    return _check_tail(db, before, tables)


def _check_layout(db: sqlite3.Connection) -> Break | None:
    with suppress(sqlite3.OperationalError):  # one of the tables is gone
        stored = db.execute("SELECT * FROM seals WHERE seq = 0").fetchone()
        if stored == chain.first_seal(db):
            return None
    with closing(sqlite3.connect(":memory:")) as fresh:
        migrations.apply(sqlite_utils.Database(fresh, execute_plugins=False))
        expected = chain.layout(fresh)
    found = chain.layout(db)
    for name in expected | found:
        if name not in found:
            return Break("missing", "layout", detail=name)
        if name not in expected:
            return Break("added", "layout", detail=name)
        if found[name] != expected[name]:
            return Break("altered", "layout", detail=name)
    return Break("altered", "layout", detail="seal 0, the file's header or its list of migrations")


def _check_head(before: Seal, seal: Seal) -> Break | None:
    if seal.seq < 0:
        return Break("added", "seals", seal.seq)
    if seal.seq != before.seq + 1:
        return Break("missing", "seals", before.seq + 1)
    if tuple(map(type, seal)) == _SEAL_TYPES:
        counts = [seal.last_rows[table] - before.last_rows[table] for table in COLUMNS]
        if min(counts) >= 0 and sum(counts) * MARK_BYTES == len(seal.marks):
            return None
    return Break("altered", "seals", seal.seq)


def _check_rows(before: Seal, seal: Seal, tables: dict[str, sqlite3.Cursor]) -> Break | None:
    firsts, lasts = before.last_rows, seal.last_rows
    wanted = {table: range(firsts[table] + 1, lasts[table] + 1) for table in COLUMNS}
    found = {table: list(islice(tables[table], len(wanted[table]))) for table in COLUMNS}
    if all([row[0] for row in found[table]] == list(wanted[table]) for table in COLUMNS):
        batch = Batch(**{table: [row[1:] for row in rows] for table, rows in found.items()})
        with suppress(*WRONG_TYPE):
            rebuilt = chain.next_seal(before, batch)
            if rebuilt == seal:
                return None
            if rebuilt.digest == seal.digest:
                return Break("altered", "seals", seal.seq)

    marks = (seal.marks[at : at + MARK_BYTES] for at in range(0, len(seal.marks), MARK_BYTES))
    for table in COLUMNS:
        if broken := _first_wrong_row(table, wanted[table], found[table], marks):
            return broken
    return Break("altered", "seals", seal.seq, "it does not fit the rows that it covers")


def _first_wrong_row(
    table: str, wanted: range, found: list[Row], marks: Iterator[bytes]
) -> Break | None:
    rows = iter(found)
    for seq in wanted:
        row = next(rows, None)
        if row is None or row[0] > seq:
            return Break("missing", table, seq)
        if row[0] < seq:
            return Break("added", table, row[0])
        with suppress(*WRONG_TYPE):
            if chain.mark(table, row[1:]) == next(marks):
                continue
        return Break("altered", table, seq)
    return None


def _check_tail(
    db: sqlite3.Connection, last: Seal, tables: dict[str, sqlite3.Cursor]
) -> Break | None:
    highest = db.execute("SELECT name, seq FROM sqlite_sequence").fetchall()
    if highest != [("seals", last.seq)] or last.seq == 0:
        return Break("missing", "seals", last.seq + 1, "the end of the recording is cut off")
    for table, rows in tables.items():
        if row := rows.fetchone():
            return Break("added", table, row[0])
    return None
