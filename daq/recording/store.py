"""The SQLite side of writing a recording. Every call blocks; one thread at a time may call."""

import sqlite3
from collections.abc import Sequence
from contextlib import closing, suppress
from functools import cache
from itertools import chain
from pathlib import Path

import sqlite_utils

from daq.paths import move_into_place, real_path
from daq.recording.chain import Batch, Row, Seal, first_seal, next_seal
from daq.recording.files import Lock, beside, is_busy, refuse_existing
from daq.recording.schema import COLUMNS, migrate

BUSY_WAIT_S = 0.5
KEPT_WAL_BYTES = 8 * 2**20  # it shrinks to this again after a long reader has made it grow
MOST_ROWS_A_STATEMENT = 128  # an old SQLite takes 999 parameters

_INSERT_SEAL = "INSERT INTO seals VALUES (?, ?, ?, ?, ?, ?, ?, ?)"


def create(path: Path, first: Batch) -> None:
    """The file appears whole, with its first entry, or not at all. The caller holds the lock."""
    draft = beside(path, "new")
    draft.unlink(missing_ok=True)
    try:
        with closing(_connect(draft)) as connection:
            connection.execute("PRAGMA journal_mode = MEMORY")
            connection.execute("PRAGMA synchronous = OFF")
            migrate(connection)
            connection.execute("PRAGMA synchronous = FULL")
            with sqlite_utils.Database(connection, execute_plugins=False).atomic():
                seal = first_seal(connection)
                connection.execute(_INSERT_SEAL, seal)
                _insert(connection, first, next_seal(seal, first))
        refuse_existing(path)
        move_into_place(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def tidy(path: Path) -> None:
    """Make one file of a recording whose service was killed before it had closed it."""
    if beside(path, "wal").exists() or beside(path, "lock").exists():
        with suppress(sqlite3.Error), closing(Lock(path)):
            Store(path).close()


class Store:
    def __init__(self, path: Path) -> None:
        self._path = real_path(path)
        self._connection = connection = _connect(self._path)
        try:
            if connection.execute("PRAGMA journal_mode").fetchone() != ("wal",):
                # By way of MEMORY, so that a kill leaves no -journal that only a writer could undo.
                connection.execute("PRAGMA journal_mode = MEMORY")
                connection.execute("PRAGMA journal_mode = WAL")
            connection.execute(f"PRAGMA journal_size_limit = {KEPT_WAL_BYTES}")
            connection.execute("PRAGMA synchronous = NORMAL")
            last = connection.execute("SELECT * FROM seals ORDER BY seq DESC LIMIT 1").fetchone()
            if last is None:
                raise sqlite3.DatabaseError("its seals are missing")
        except sqlite3.Error:
            connection.close()
            raise
        self.seal = Seal._make(last)
        self._durable = False

    def append(self, batch: Batch, *, durable: bool = False) -> None:
        """All of it or none. Any batch outlasts a kill; a durable one outlasts a power cut too."""
        seal = next_seal(self.seal, batch)
        if durable != self._durable:
            self._connection.execute(f"PRAGMA synchronous = {'FULL' if durable else 'NORMAL'}")
            self._durable = durable
        try:
            self._connection.execute("BEGIN IMMEDIATE")
            _insert(self._connection, batch, seal)
            self._connection.commit()
        finally:
            self._connection.rollback()
        self.seal = seal

    def close(self) -> None:
        """Leave one file. Where that cannot be done, the -wal stays and nothing is lost."""
        with closing(self._connection), suppress(sqlite3.Error, OSError):
            try:
                self._connection.execute("PRAGMA journal_mode = MEMORY")  # folds the -wal in
            except sqlite3.Error as error:
                if is_busy(error):
                    self._replace_by_copy()

    def _replace_by_copy(self) -> None:
        """Another program has the file open. It keeps the old one, and the name gets a whole copy.

        Windows refuses the exchange. There the checkpoint has made the main file complete, unless
        the other program is in the middle of a query.
        """
        self._connection.execute("PRAGMA wal_checkpoint(PASSIVE)")
        draft = beside(self._path, "new")
        draft.unlink(missing_ok=True)
        try:
            with closing(_connect(draft)) as copy:
                self._connection.backup(copy)
            with closing(_connect(draft)) as copy:
                copy.execute("PRAGMA journal_mode = MEMORY")
            self._connection.close()
            draft.chmod(self._path.stat().st_mode)
            draft.replace(self._path)
        finally:
            draft.unlink(missing_ok=True)
        for suffix in ("wal", "shm"):
            beside(self._path, suffix).unlink(missing_ok=True)


def _connect(path: Path) -> sqlite3.Connection:
    db = sqlite3.connect(path, timeout=BUSY_WAIT_S, isolation_level=None, check_same_thread=False)
    db.execute("PRAGMA fullfsync = ON")  # on macOS a plain fsync stops at the drive's cache
    return db


def _insert(connection: sqlite3.Connection, batch: Batch, seal: Seal) -> None:
    for table, rows in batch._asdict().items():
        _insert_rows(connection, table, rows)
    connection.execute(_INSERT_SEAL, seal)


def _insert_rows(connection: sqlite3.Connection, table: str, rows: Sequence[Row]) -> None:
    """Many rows a statement, since each statement has to win the interpreter lock back.

    Their number is a power of two, so that few statements are ever compiled.
    """
    done = 0
    while left := len(rows) - done:
        count = min(2 ** (left.bit_length() - 1), MOST_ROWS_A_STATEMENT)
        values = list(chain.from_iterable(rows[done : done + count]))
        if table == "chunks":  # sqlite3 binds a bytearray at once, and seeks an adapter for bytes
            values[3::4] = map(bytearray, values[3::4])
        connection.execute(_insert_statement(table, count), values)
        done += count


@cache
def _insert_statement(table: str, count: int) -> str:
    columns = COLUMNS[table]
    row = f"({', '.join('?' * len(columns))})"
    # OR FAIL spares SQLite a statement journal. A failed batch is rolled back whole.
    return f"INSERT OR FAIL INTO {table} ({', '.join(columns)}) VALUES {', '.join([row] * count)}"
