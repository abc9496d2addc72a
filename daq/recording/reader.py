"""Reading a recording. Nothing here changes it or leaves a file beside it."""

import json
import shutil
import sqlite3
import tempfile
from bisect import bisect_left, bisect_right
from collections import deque
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from functools import cached_property
from hashlib import sha256
from math import inf, nextafter
from pathlib import Path
from typing import Any, Self

from daq.paths import real_path
from daq.recording.chain import Batch, Seal
from daq.recording.checking import Break, BreakError, Progress, journal_break, sealed_batches
from daq.recording.files import beside, is_being_written, read_only_uri
from daq.recording.photos import PHOTO, Photo
from daq.recording.schema import APPLICATION_ID, COLUMNS, FORMAT_VERSION
from daq.recording.setup import Setup
from protocols.errors import InputError
from protocols.procedure.journal import Entry, Journal
from protocols.procedure.procedure import Situation
from sensors.chunk import Chunk
from sensors.sample import Sample

MOST_KEPT_TEXTS = 2000
WAL_HEADER_BYTES = 32


def is_recording(path: Path) -> bool:
    """Whether it is an SQLite file at all, however damaged."""
    try:
        with closing(_connect(path, "immutable=1")) as db:
            return bool(db.execute("PRAGMA schema_version").fetchone()[0])
    except sqlite3.Error as error:
        return error.sqlite_errorname == "SQLITE_CORRUPT"


class Recording:
    """Open it with `with`. One that is still being written is seen as it was at that moment."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def __enter__(self) -> Self:
        if not self.path.exists():
            raise InputError(f"{self.path}: there is no such file. Check its name and folder.")
        not_ours = InputError(f"{self.path}: this is not a heelrig recording.")
        if not is_recording(self.path):
            raise not_ours
        with ExitStack() as stack, self._reading():
            self._has_wal = beside(self.path, "wal").exists()
            self._db = stack.enter_context(closing(self._open(stack)))
            self._db.text_factory = _Texts().__getitem__
            self._db.execute("BEGIN")
            if self._value("PRAGMA application_id") != APPLICATION_ID:
                raise not_ours
            if self._value("PRAGMA user_version") > FORMAT_VERSION:
                raise InputError(f"{self.path}: a newer heelrig made this. Upgrade to open it.")
            self._opened = stack.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._opened.close()

    @cached_property
    def journal(self) -> Journal:
        rows = self._rows("SELECT seq, time_s, wall_time, kind, data FROM journal ORDER BY seq")
        return Journal(map(self._entry, rows))

    @cached_property
    def setup(self) -> Setup:
        """The latest, since ports may be others after a resume, with the boat as last amended."""
        starts = self.journal.of_kind("opened", "resumed")
        if not starts:
            raise InputError(f"{self.path}: nothing was recorded in this file.")
        return Setup.model_validate(starts[-1].data | {"boat_toml": self.journal.boat_toml})

    @cached_property
    def situation(self) -> Situation:
        setup = self.setup
        try:
            roles = frozenset(channel.role for channel in setup.rig.channels())
            return Situation(setup.boat, self.journal, roles=roles)
        except InputError as error:
            raise InputError(f"{self.path}: {error}") from None

    @property
    def caution(self) -> str | None:
        """Set where the journal was edited, or the file was parted from its -wal."""
        if self.journal_break:
            return f"{self.path} was altered or damaged: {self.journal_break}. Do not rely on it."
        entries = self.journal.entries
        if self._has_wal or (entries and entries[-1].kind in ("finished", "closed")):
            return None
        return (
            f"{self.path} was not closed in order, and may lack its latest steps. If it is a copy, "
            f"copy {self.path.name}-wal with it, or copy it again when the test is finished."
        )

    @cached_property
    def journal_break(self) -> Break | None:
        """As `first_break`, but quick: of the journal, and the rows that were sealed with it."""
        with self._reading():
            return journal_break(self._db)

    @property
    def digest(self) -> str:
        """The end of the chain as it is stored. It is final once the recording is finished."""
        return self._last_seal.digest.hex()

    @property
    def end_s(self) -> float:
        return self._last_seal.latest_s

    @property
    def row_counts(self) -> dict[str, int]:
        """By table, as the last seal has them."""
        return self._last_seal.last_rows

    def first_break(self, progress: Progress | None = None) -> Break | None:
        """None where all that the file holds leads to `digest`."""
        try:
            deque(self.sealed_batches(progress), maxlen=0)
        except BreakError as error:
            return error.found
        return None

    def sealed_batches(self, progress: Progress | None = None) -> Iterator[Batch]:
        """All that the file holds, as it was written. Raises BreakError where the chain breaks."""
        with self._reading():
            yield from sealed_batches(self._db, progress)

    def samples(self, from_s: float = -inf, to_s: float = inf, **only: str) -> Iterator[Sample]:
        """Those with `from_s` <= time < `to_s`, as they came; `only` names a sensor or quantity."""
        return map(Sample._make, self._between("samples", from_s, to_s, **only))

    def chunks(self, from_s: float = -inf, to_s: float = inf) -> Iterator[Chunk]:
        """The sensors' own, without photographs."""
        chunks = map(Chunk._make, self._between("chunks", from_s, to_s))
        return (chunk for chunk in chunks if chunk.kind != PHOTO)

    def jpeg(self, photo: Photo) -> bytes:
        for *_, data in self._between(
            "chunks", photo.time_s, nextafter(photo.time_s, inf), kind=PHOTO
        ):
            if isinstance(data, bytes) and sha256(data).hexdigest() == photo.sha256:
                return data
        raise InputError(f"{self.path}: the photograph of entry {photo.seq} is altered or missing.")

    def _open(self, stack: ExitStack) -> sqlite3.Connection:
        """Plain `mode=ro` would create a -wal and a -shm, or rewrite the -shm after a kill."""
        if not self._has_wal or self._wal_is_empty():
            return _connect(self.path, "immutable=1")
        if beside(self.path, "shm").exists():
            return _connect(self.path, "readonly_shm=1")
        copy = Path(stack.enter_context(tempfile.TemporaryDirectory())) / "recording"
        shutil.copyfile(self.path, copy)
        shutil.copyfile(beside(self.path, "wal"), beside(copy, "wal"))
        return _connect(copy, "cache=private")

    def _wal_is_empty(self) -> bool:
        """SQLite waits for a writer to go on with such a one, even if that writer was killed."""
        try:
            size = beside(self.path, "wal").stat().st_size
        except FileNotFoundError:  # its writer has just closed it
            return True
        return size <= WAL_HEADER_BYTES and not is_being_written(self.path)

    def _between(
        self, table: str, from_s: float, to_s: float, **only: str
    ) -> Iterator[tuple[Any, ...]]:
        select = f"SELECT {', '.join(COLUMNS[table])} FROM {table} WHERE 1"
        select += "".join(f" AND {column} = ?" for column in only)
        if (from_s, to_s) == (-inf, inf):
            return self._rows(f"{select} ORDER BY seq", *only.values())
        last = self._last_seal
        seals = range(last.seq + 1)
        start = bisect_left(seals, from_s, key=lambda seq: self._seal(seq).latest_s)
        end = bisect_right(seals, to_s + last.lag_s, key=lambda seq: self._seal(seq).latest_s)
        return self._rows(
            f"{select} AND seq > ? AND seq <= ? AND time_s >= ? AND time_s < ? ORDER BY seq",
            *only.values(),
            self._seal(max(start - 1, 0)).last_rows[table],
            self._seal(min(end, last.seq)).last_rows[table],
            from_s,
            to_s,
        )

    @cached_property
    def _last_seal(self) -> Seal:
        return self._seal(self._value("SELECT max(seq) FROM seals") or 0)

    def _seal(self, seq: int) -> Seal:
        for row in self._rows("SELECT * FROM seals WHERE seq = ?", seq):
            return Seal._make(row)
        raise InputError(f"{self.path}: the recording is damaged: seal {seq} is missing.")

    def _entry(self, row: tuple[Any, ...]) -> Entry:
        seq, time_s, wall_time, kind, data = row
        try:
            data = json.loads(data)
            return Entry(seq=seq, time_s=time_s, wall_time=wall_time, kind=kind, data=data)
        except ValueError:
            raise InputError(f"{self.path}: journal entry {seq} is damaged.") from None

    def _value(self, query: str) -> Any:  # noqa: ANN401
        return next(self._rows(query), (None,))[0]

    def _rows(self, query: str, *parameters: float | str) -> Iterator[tuple[Any, ...]]:
        with self._reading():
            cursor = self._db.execute(query, parameters)
            while rows := cursor.fetchmany(1000):
                yield from rows

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.Error as error:
            raise InputError(
                f"{self.path}: the recording cannot be read ({error}). If it was copied during a "
                "test or after a crash, copy it again, with its -wal file."
            ) from None


class _Texts(dict[bytes, str]):
    """Decodes damaged text too. The same few names come in every row, and are decoded once."""

    def __missing__(self, raw: bytes) -> str:
        text = raw.decode(errors="surrogateescape")
        if len(self) < MOST_KEPT_TEXTS:
            self[raw] = text
        return text


def _connect(path: Path, option: str) -> sqlite3.Connection:
    uri = f"{read_only_uri(real_path(path))}&{option}"
    return sqlite3.connect(uri, uri=True, isolation_level=None)
