"""Reading a recording. Nothing here writes."""

import json
import sqlite3
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any, Self

from daq.recording.schema import APPLICATION_ID, FORMAT_VERSION
from daq.recording.setup import Setup
from protocols.errors import InputError
from protocols.procedure.journal import Entry, Journal
from protocols.procedure.procedure import Situation
from sensors.chunk import Chunk
from sensors.sample import Sample

_SQLITE_MAGIC = b"SQLite format 3\0"


def is_recording(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return file.read(len(_SQLITE_MAGIC)) == _SQLITE_MAGIC
    except OSError:
        return False


class Recording:
    """Open it with `with`."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def __enter__(self) -> Self:
        if not self.path.exists():
            raise InputError(f"{self.path}: there is no such file. Check its name and folder.")
        not_ours = InputError(f"{self.path}: this is not a heelrig recording.")
        if not is_recording(self.path):
            raise not_ours
        self._db = sqlite3.connect(f"{self.path.resolve().as_uri()}?mode=ro", uri=True)
        try:
            if self._value("PRAGMA application_id") != APPLICATION_ID:
                raise not_ours
            if self._value("PRAGMA user_version") > FORMAT_VERSION:
                raise InputError(f"{self.path}: a newer heelrig made this. Upgrade to open it.")
        except InputError:
            self._db.close()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        self._db.close()

    @cached_property
    def journal(self) -> Journal:
        rows = self._rows("SELECT seq, time_s, wall_time, kind, data FROM journal ORDER BY seq")
        return Journal(
            Entry(seq=seq, time_s=time_s, wall_time=wall_time, kind=kind, data=json.loads(data))
            for seq, time_s, wall_time, kind, data in rows
        )

    @cached_property
    def setup(self) -> Setup:
        """The latest, since ports may be others after a resume."""
        starts = self.journal.of_kind("opened") + self.journal.of_kind("resumed")
        if not starts:
            raise InputError(f"{self.path}: nothing was recorded in this file.")
        return Setup.model_validate(starts[-1].data)

    @cached_property
    def situation(self) -> Situation:
        setup = self.setup
        try:
            roles = frozenset(channel.role for channel in setup.rig.channels())
            return Situation(setup.boat, self.journal, roles=roles)
        except InputError as error:
            raise InputError(f"{self.path}: {error}") from None

    @property
    def end_s(self) -> float:
        last_times_s = [
            self._value(f"SELECT time_s FROM {table} ORDER BY seq DESC LIMIT 1") or 0
            for table in ("journal", "chunks")
        ]
        return float(max(last_times_s))

    def samples(self) -> Iterator[Sample]:
        query = "SELECT time_s, sensor, quantity, value, status FROM samples ORDER BY seq"
        return map(Sample._make, self._rows(query))

    def chunks(self) -> Iterator[Chunk]:
        query = "SELECT time_s, sensor, kind, data FROM chunks ORDER BY seq"
        return map(Chunk._make, self._rows(query))

    def _value(self, query: str) -> Any:  # noqa: ANN401
        return next(self._rows(query), (None,))[0]

    def _rows(self, query: str) -> Iterator[tuple[Any, ...]]:
        try:
            yield from self._db.execute(query)
        except sqlite3.Error as error:
            raise InputError(f"{self.path}: the recording cannot be read ({error}).") from None
