"""The files that stand beside a recording while it is written, and the lock on it.

Only SQLite may open the recording itself: on POSIX, closing any other handle on a file drops
every lock that the process holds on it.
"""

import sqlite3
from contextlib import suppress
from pathlib import Path, PurePath

from daq.paths import as_argument, real_path
from protocols.errors import InputError


class InUseError(InputError):
    """Another service is writing the recording."""


def beside(path: Path, suffix: str) -> Path:
    real = real_path(path)  # as SQLite does, through a symbolic link
    return real.with_name(f"{real.name}-{suffix}")


def read_only_uri(absolute: PurePath) -> str:
    """SQLite takes no host in a URI, so a Windows share goes into the path: file:////server/share."""
    after_scheme = absolute.as_uri().removeprefix("file://")
    return f"file://{'' if after_scheme.startswith('/') else '//'}{after_scheme}?mode=ro"


def refuse_existing(path: Path) -> None:
    if path.exists():
        raise InputError(
            f"{path}: this file exists, and is never overwritten. Give another --out, "
            f"or go on with `heelrig resume {as_argument(path)}`."
        )
    if (wal := beside(path, "wal")).exists():
        raise InputError(
            f"{wal}: this holds the end of an earlier recording of that name. Keep it beside "
            "that recording, and give another --out."
        )


class Lock:
    """The right to write a recording. The system takes it back from a process that is killed.

    It is a transaction on an empty database, because SQLite knows how to lock on every system.
    """

    def __init__(self, path: Path) -> None:
        self._file = beside(path, "lock")
        self._db = sqlite3.connect(self._file, timeout=0.2, check_same_thread=False)
        try:
            self._db.execute("PRAGMA journal_mode = OFF")
            self._db.execute("BEGIN EXCLUSIVE")
        except sqlite3.Error as error:
            self._db.close()
            if is_busy(error):
                raise InUseError(f"{path}: another heelrig is recording into this file.") from None
            raise

    def close(self) -> None:
        try:
            self._file.unlink(missing_ok=True)  # while it is held, so that it is nobody else's
        except OSError:  # Windows deletes no open file, and so never another's lock either
            self._db.close()
            with suppress(OSError):
                self._file.unlink()
        self._db.close()


def is_being_written(path: Path) -> bool:
    lock = beside(path, "lock")
    try:
        db = sqlite3.connect(read_only_uri(lock), uri=True, timeout=0)
    except sqlite3.Error:
        return False
    try:
        db.execute("PRAGMA schema_version")
    except sqlite3.Error as error:
        return is_busy(error)
    finally:
        db.close()
    return False


def is_busy(error: BaseException) -> bool:
    return getattr(error, "sqlite_errorname", "").startswith(("SQLITE_BUSY", "SQLITE_LOCKED"))
