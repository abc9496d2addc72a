"""Writing a recording: in batches, on a thread of its own, so that the disk never stalls a test."""

import asyncio
import json
import sqlite3
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import sqlite_utils

from daq.recording.schema import migrations
from protocols.errors import InputError
from protocols.procedure.journal import Entry
from sensors.chunk import Chunk
from sensors.sample import Sample

BATCH_S = 0.05


class NotSavedError(InputError):
    """The disk refused. What was committed before is unharmed."""


def refuse_existing(path: Path) -> None:
    if path.exists():
        raise InputError(
            f"{path}: this file exists, and is never overwritten. Give another --out, "
            f"or go on with `heelrig resume {path}`."
        )


class Writer:
    """Samples may be added before `open`: they wait for the first batch."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.fault: str | None = None  # why the last batch failed; it is tried again
        self._chunks: list[Chunk] = []
        self._samples: list[Sample] = []
        self._thread = ThreadPoolExecutor(1, thread_name_prefix="recording")
        self._one_at_a_time = asyncio.Lock()
        self._closing = asyncio.Event()

    async def open(self, *, new: bool) -> None:
        try:
            if new:
                self.path.touch(exist_ok=False)
            await self._off_loop(self._connect)
        except (OSError, sqlite3.Error) as error:
            reason = getattr(error, "strerror", error)
            raise InputError(f"{self.path}: cannot be written ({reason}). Use --out.") from None
        self._batches = asyncio.create_task(self._commit_batches())

    def add(self, chunk: Chunk, samples: Sequence[Sample]) -> None:
        self._chunks.append(chunk)
        self._samples += samples

    async def commit(self, entries: Sequence[Entry] = ()) -> None:
        """Return once the entries, and every sample before them, are on the disk."""
        async with self._one_at_a_time:
            chunks, self._chunks = self._chunks, []
            samples, self._samples = self._samples, []
            try:
                await self._off_loop(lambda: self._write(chunks, samples, entries))
            except sqlite3.Error as error:
                self._chunks[:0], self._samples[:0] = chunks, samples
                self.fault = str(error)
                raise NotSavedError(f"NOT SAVED: {self.path.name}: {error}.") from None
            self.fault = None

    async def close(self) -> None:
        self._closing.set()
        await self._batches
        try:
            await self.commit()
        finally:
            await self._off_loop(self._disconnect)
            self._thread.shutdown()

    async def _commit_batches(self) -> None:
        while not self._closing.is_set():
            await asyncio.sleep(BATCH_S)
            if self._chunks:
                with suppress(NotSavedError):
                    await self.commit()

    async def _off_loop(self, work: Callable[[], None]) -> None:
        await asyncio.get_running_loop().run_in_executor(self._thread, work)

    def _connect(self) -> None:
        self._db = sqlite_utils.Database(self.path, execute_plugins=False)
        migrations.apply(self._db)
        self._db.execute("PRAGMA journal_mode = WAL")

    def _write(self, chunks: list[Chunk], samples: list[Sample], entries: Sequence[Entry]) -> None:
        # An entry must outlast a power cut. Waiting for the disk at every batch would wear it.
        self._db.execute(f"PRAGMA synchronous = {'FULL' if entries else 'NORMAL'}")
        rows = [(e.seq, e.time_s, e.wall_time, e.kind, json.dumps(e.data)) for e in entries]
        with self._db.atomic():
            insert = self._db.conn.executemany
            insert("INSERT INTO chunks VALUES (NULL, ?, ?, ?, ?)", chunks)
            insert("INSERT INTO samples VALUES (NULL, ?, ?, ?, ?, ?)", samples)
            insert("INSERT INTO journal VALUES (?, ?, ?, ?, ?)", rows)

    def _disconnect(self) -> None:
        # Leaving WAL mode folds the -wal file in. It fails, harmlessly, under another's reader.
        with suppress(sqlite3.Error):
            self._db.execute("PRAGMA journal_mode = DELETE")
        self._db.close()
