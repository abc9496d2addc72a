"""Following the hash chain through a recording, to the first place where it breaks."""

import sqlite3
from bisect import bisect_left
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from math import inf
from operator import le
from typing import Literal, NamedTuple

from daq.recording import chain
from daq.recording.chain import MARK_BYTES, WRONG_TYPE, Batch, Row, Seal
from daq.recording.schema import COLUMNS, migrate

Change = Literal["altered", "missing", "added"]
Progress = Callable[[int, int], None]  # seals checked, and how many there are

SEALS_A_REPORT = 100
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


class BreakError(Exception):
    def __init__(self, found: Break) -> None:
        self.found = found


def sealed_batches(db: sqlite3.Connection, progress: Progress | None = None) -> Iterator[Batch]:
    """In the order of writing, each once it is found to fit its seal. Raises BreakError.

    Within one seal, chunks are checked first, then samples, then entries.
    """
    if broken := _check_layout(db):
        raise BreakError(broken)
    (total,) = db.execute("SELECT max(seq) FROM seals").fetchone()
    tables = [db.execute(f"SELECT {', '.join(COLUMNS[t])} FROM {t} ORDER BY seq") for t in COLUMNS]
    # A row's place stands for its seq, up to the first that is out of place.
    in_place = [_rows_in_place(db, table) for table in COLUMNS]
    before = chain.first_seal(db)
    for seal in map(Seal._make, db.execute("SELECT * FROM seals WHERE seq != 0 ORDER BY seq")):
        if broken := _check_head(before, seal):
            raise BreakError(broken)
        batch = Batch._make(map(_take, tables, _counts(before, seal)))
        if not (all(map(le, seal[1:4], in_place)) and _rebuilt(before, batch) == seal):
            raise BreakError(_break_in(db, before, seal))
        yield batch
        before = seal
        if progress and (seal.seq % SEALS_A_REPORT == 0 or seal.seq == total):
            progress(seal.seq, total)
    if broken := _check_tail(db, before):
        raise BreakError(broken)


def journal_break(db: sqlite3.Connection) -> Break | None:
    """Follows only the seals that cover journal entries, and so is quick however long the day."""
    if broken := _check_layout(db):
        return broken
    (total,) = db.execute("SELECT max(seq) FROM seals").fetchone()
    try:
        last, checked = _seal(db, total), 0
        while checked < last.last_entry:
            seq = bisect_left(range(total), checked + 1, key=lambda n: _seal(db, n).last_entry)
            before, seal = _seal(db, seq - 1), _seal(db, seq)
            if broken := _check_head(before, seal) or _check_rows(db, before, seal):
                return broken
            checked = seal.last_entry
    except BreakError as error:
        return error.found
    return _check_tail(db, last)


def _seal(db: sqlite3.Connection, seq: int) -> Seal:
    row = db.execute("SELECT * FROM seals WHERE seq = ?", [seq]).fetchone()
    if row is None or tuple(map(type, row)) != _SEAL_TYPES:
        raise BreakError(Break("altered" if row else "missing", "seals", seq))
    return Seal._make(row)


def _check_rows(db: sqlite3.Connection, before: Seal, seal: Seal) -> Break | None:
    batch = []
    for table, last in before.last_rows.items():
        query = f"SELECT {', '.join(COLUMNS[table])} FROM {table} WHERE seq > ? AND seq <= ?"
        batch.append(db.execute(query, [last or -inf, seal.last_rows[table]]).fetchall())
    return None if _rebuilt(before, Batch(*batch)) == seal else _break_in(db, before, seal)


def _rows_in_place(db: sqlite3.Connection, table: str) -> int:
    """How many are numbered from 1 without a gap."""
    queries = (f"SELECT {figure} FROM {table}" for figure in ("min(seq)", "max(seq)", "count(*)"))
    first, last, count = (db.execute(query).fetchone()[0] for query in queries)
    if (first, last) == (1, count):
        return int(count)
    seqs = db.execute(f"SELECT seq FROM {table} ORDER BY seq")
    return next((place for place, (seq,) in enumerate(seqs) if seq != place + 1), 0)


def _counts(before: Seal, seal: Seal) -> tuple[int, int, int]:
    return (
        seal.last_chunk - before.last_chunk,
        seal.last_sample - before.last_sample,
        seal.last_entry - before.last_entry,
    )


def _take(rows: sqlite3.Cursor, count: int) -> list[Row]:
    return rows.fetchmany(count) if count else []


def _rebuilt(before: Seal, batch: Batch) -> Seal | None:
    try:
        return chain.next_seal(before, batch)
    except WRONG_TYPE:
        return None


def _check_layout(db: sqlite3.Connection) -> Break | None:
    with suppress(sqlite3.OperationalError):  # one of the tables is gone
        stored = db.execute("SELECT * FROM seals WHERE seq = 0").fetchone()
        if stored == chain.first_seal(db):
            return None
    with closing(sqlite3.connect(":memory:")) as fresh:
        migrate(fresh, up_to=db.execute("PRAGMA user_version").fetchone()[0])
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
        counts = _counts(before, seal)
        if min(counts) >= 0 and sum(counts) * MARK_BYTES == len(seal.marks):
            return None
    return Break("altered", "seals", seal.seq)


def _break_in(db: sqlite3.Connection, before: Seal, seal: Seal) -> Break:
    wanted, found = {}, {}
    for table, last in before.last_rows.items():
        wanted[table] = range(last + 1, seal.last_rows[table] + 1)
        query = f"SELECT * FROM {table} WHERE seq > ? ORDER BY seq"
        found[table] = _take(db.execute(query, [last or -inf]), len(wanted[table]))
    rebuilt = _rebuilt(before, Batch._make([row[1:] for row in rows] for rows in found.values()))
    if rebuilt and rebuilt != seal and rebuilt.digest == seal.digest:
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


def _check_tail(db: sqlite3.Connection, last: Seal) -> Break | None:
    highest = db.execute("SELECT name, seq FROM sqlite_sequence").fetchall()
    if highest != [("seals", last.seq)] or last.seq == 0:
        return Break("missing", "seals", last.seq + 1, "the end of the recording is cut off")
    for table, last_seq in last.last_rows.items():
        query = f"SELECT seq FROM {table} WHERE seq > ? ORDER BY seq"
        if row := db.execute(query, [last_seq or -inf]).fetchone():
            return Break("added", table, row[0])
    return None
