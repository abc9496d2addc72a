"""From the rig's links into the recording."""

from collections import Counter
from collections.abc import AsyncIterator, Callable, Sequence
from contextlib import AsyncExitStack, asynccontextmanager
from pathlib import Path

from daq.clock import Clock, wall_time
from daq.recording.setup import Setup
from daq.recording.writer import Writer, refuse_existing
from protocols.errors import InputError
from protocols.procedure.journal import Entry, NewEntry
from sensors.chunk import DATA, Chunk
from sensors.errors import SensorError
from sensors.links import open_links
from sensors.sample import Sample
from sensors.stream import SensorStream

Listener = Callable[[Chunk, list[Sample]], None]


class Recorder:
    """`earlier` is the journal of the recording that is being resumed, if one is."""

    def __init__(
        self, path: Path, setup: Setup, clock: Clock, earlier: Sequence[Entry] = ()
    ) -> None:
        self.setup, self.clock = setup, clock
        self.entries = list(earlier)
        self.writer = Writer(path)
        self.received_bytes: Counter[str] = Counter()
        self.sample_counts: Counter[str] = Counter()
        self.listeners: list[Listener] = []
        self._rig = setup.rig
        self._streams = {sensor.name: SensorStream(sensor) for sensor in self._rig.sensors}

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        is_new = not self.entries
        if is_new:
            refuse_existing(self.writer.path)
        # The links open first, so that a missing port leaves no empty recording behind.
        async with AsyncExitStack() as links:
            try:
                await links.enter_async_context(open_links(self._rig, self.clock, self._receive))
            except SensorError as error:
                raise InputError(f"{self.setup.rig_name}: {error}") from None
            await self.writer.open(new=is_new)
            try:
                await self.journal(("opened" if is_new else "resumed", self.setup.model_dump()))
                yield
            finally:
                await links.aclose()
                await self.writer.close()

    async def journal(self, *new: NewEntry) -> None:
        """Commit them together, or raise NotSavedError. One caller at a time."""
        first_seq = self.entries[-1].seq + 1 if self.entries else 1
        entries = [
            Entry(seq=seq, time_s=self.clock(), wall_time=wall_time(), kind=kind, data=data)
            for seq, (kind, data) in enumerate(new, start=first_seq)
        ]
        await self.writer.commit(entries)
        self.entries += entries

    def _receive(self, chunk: Chunk) -> None:
        samples = self._streams[chunk.sensor].feed(chunk)
        self.writer.add(chunk, samples)
        if chunk.kind == DATA:
            self.received_bytes[chunk.sensor] += len(chunk.data)
        self.sample_counts[chunk.sensor] += len(samples)
        for listener in self.listeners:
            listener(chunk, samples)
