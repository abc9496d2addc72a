"""Writing a recording: in batches, on a thread of its own, so that the disk never stalls a test."""

import asyncio
import json
import sqlite3
import threading
from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from daq.recording.chain import Batch
from daq.recording.files import Lock, is_busy
from daq.recording.store import Store, create
from protocols.errors import InputError
from protocols.procedure.journal import Entry
from sensors.chunk import Chunk
from sensors.sample import Sample

BATCH_S = 0.05  # a kill costs this, and the time that one commit takes
RETRY_S = 0.25
MOST_CHUNKS_A_BATCH = 1000
MOST_WAITING_BYTES = 32 * 2**20
MOST_WAITING_EVENTS = 5000
ROW_BYTES = 160  # what a chunk or a sample takes in memory, without its data


class NotSavedError(InputError):
    """The disk refused. What was committed before is unharmed."""


class Draft(NamedTuple):
    """A row of the journal. It gets its number when it is committed."""

    time_s: float
    wall_time: str
    kind: str
    data: str  # JSON


class Fault(NamedTuple):
    reason: str
    locked: bool  # by another program, and so likely to pass by itself


class Writer:
    """Call it from the event loop. Rows may be added before `open`: they wait for the first batch.

    `entries` is the journal as far as it is committed. It grows on the writer's thread.
    """

    def __init__(self, path: Path, earlier: Sequence[Entry] = ()) -> None:
        self.path = path
        self.entries = list(earlier)
        self.fault: Fault | None = None  # why the last batch failed; it is tried again
        self._waiting: deque[tuple[Chunk, Sequence[Sample]]] = deque()
        self._events: deque[Draft] = deque()
        self._chunks: list[Chunk] = []  # taken from `_waiting`, and not yet committed
        self._samples: list[Sample] = []
        self._added_bytes = self._written_bytes = 0  # each is changed by one thread at a time
        self._lock: Lock | None = None
        self._store: Store | None = None
        self._writing = threading.Lock()
        self._closing = threading.Event()

    @property
    def is_full(self) -> bool:
        """The caller must then add nothing, for memory to stay bounded."""
        return self._added_bytes - self._written_bytes > MOST_WAITING_BYTES

    @property
    def is_closed(self) -> bool:
        return self._closing.is_set()

    def lock(self) -> None:
        """Raises InUseError while another service has the recording."""
        try:
            self._lock = Lock(self.path)
        except sqlite3.Error as error:
            raise self._unwritable(error) from None

    async def open(self, first: Sequence[Draft]) -> None:
        """Commit the first entries of this run, in a new file unless there are earlier ones."""
        try:
            await asyncio.to_thread(self._open, first)
        except (OSError, sqlite3.Error) as error:
            raise self._unwritable(error) from None
        threading.Thread(target=self._write_batches, name="recording", daemon=True).start()

    def add(self, chunk: Chunk, samples: Sequence[Sample]) -> None:
        self._added_bytes += ROW_BYTES * (1 + len(samples)) + len(chunk.data)
        self._waiting.append((chunk, samples))

    def log(self, event: Draft) -> None:
        """Journal something that happened, with the next batch that the disk takes."""
        if len(self._events) < MOST_WAITING_EVENTS:
            self._events.append(event)

    async def commit(self, drafts: Sequence[Draft] = (), attached: Sequence[Chunk] = ()) -> None:
        """Return once they, and all before them, are on the disk. What is refused is not kept."""
        await asyncio.to_thread(self._flush, drafts, attached)

    async def close(self, last: Sequence[Draft] = ()) -> None:
        """Raises NotSavedError where rows were still waiting for the disk."""
        self._closing.set()
        await asyncio.to_thread(self._close, last)

    def _unwritable(self, error: Exception) -> InputError:
        mend = "Mend that, and resume again." if self.entries else "Give another --out."
        return InputError(f"{self.path}: cannot be written ({_fault(error).reason}). {mend}")

    def _open(self, first: Sequence[Draft]) -> None:
        if not self.entries:
            create(self.path, Batch(journal=first))
            self._store = Store(self.path)
        else:
            store = Store(self.path)
            try:
                if store.seal.last_entry != len(self.entries):
                    raise sqlite3.DatabaseError("its journal does not fit its seals")
                store.append(Batch(journal=first), durable=True)
            except sqlite3.Error:
                store.close()
                raise
            self._store = store
        self._committed(first)

    def _close(self, last: Sequence[Draft]) -> None:
        try:
            if self._store:
                self._flush(last)
        finally:
            with self._writing:
                if self._store:
                    self._store.close()
                if self._lock:
                    self._lock.close()
                self._store = self._lock = None

    def _write_batches(self) -> None:
        while not self._closing.wait(RETRY_S if self.fault else BATCH_S):
            with suppress(NotSavedError):
                self._flush()

    def _flush(self, drafts: Sequence[Draft] = (), attached: Sequence[Chunk] = ()) -> None:
        with self._writing:
            is_final = self._store is not None and self.entries[-1].kind == "finished"
            if self._store is None or (is_final and attached):
                raise NotSavedError(f"NOT SAVED: {self.path.name} is closed.")
            if is_final:
                return
            try:
                self._write_waiting(self._store, drafts, attached)
            except Exception as error:  # whatever it is, it must become an alarm
                self.fault = _fault(error)
                raise NotSavedError(f"NOT SAVED: {self.path.name}: {self.fault.reason}.") from None
            self.fault = None

    def _write_waiting(
        self, store: Store, drafts: Sequence[Draft], attached: Sequence[Chunk]
    ) -> None:
        events = list(self._events.copy())
        left = len(self._waiting)
        while left := left - self._take(left):
            self._write(store, (), (), durable=False)
        # A prompt is stored again with its answer, so it alone is not worth a sync.
        durable = bool(drafts) or any(event.kind != "prompt" for event in events)
        # Only a write shows that a fault is over.
        if self._chunks or events or drafts or self.fault:
            self._write(store, [*events, *drafts], attached, durable=durable)
        for _ in events:
            self._events.popleft()

    def _take(self, most: int) -> int:
        count = min(most, MOST_CHUNKS_A_BATCH - len(self._chunks))
        for _ in range(count):
            chunk, samples = self._waiting.popleft()
            self._chunks.append(chunk)
            self._samples += samples
        return count

    def _write(
        self, store: Store, drafts: Sequence[Draft], attached: Sequence[Chunk], *, durable: bool
    ) -> None:
        chunks, samples = self._chunks, self._samples
        store.append(Batch([*chunks, *attached], samples, drafts), durable=durable)
        self._chunks, self._samples = [], []
        data_bytes = sum(len(chunk.data) for chunk in chunks)
        self._written_bytes += ROW_BYTES * (len(chunks) + len(samples)) + data_bytes
        self._committed(drafts)

    def _committed(self, drafts: Sequence[Draft]) -> None:
        self.entries += [
            Entry(seq=seq, time_s=time_s, wall_time=wall_time, kind=kind, data=json.loads(data))
            for seq, (time_s, wall_time, kind, data) in enumerate(drafts, len(self.entries) + 1)
        ]


def _fault(error: Exception) -> Fault:
    if is_busy(error):
        return Fault("another program has locked it", locked=True)
    if getattr(error, "sqlite_errorname", "").startswith(("SQLITE_FULL", "SQLITE_IOERR")):
        return Fault("the disk is full or failing", locked=False)
    return Fault(getattr(error, "strerror", None) or str(error) or repr(error), locked=False)
