"""From the rig's links into the recording."""

import asyncio
import json
from collections import Counter
from collections.abc import AsyncIterator, Callable, Sequence
from contextlib import AsyncExitStack, asynccontextmanager
from datetime import date
from pathlib import Path

from daq.clock import Clock, wall_time
from daq.faults import Faults
from daq.gaps import ClockSteps, LinkGaps, Suspensions, gap
from daq.recording.decoding import RESUMED, SKIPPED, Decoders
from daq.recording.files import refuse_existing
from daq.recording.setup import Setup
from daq.recording.writer import Draft, NotSavedError, Writer
from protocols.errors import InputError
from protocols.procedure.journal import Entry, NewEntry
from sensors.calibration import expiry_warnings
from sensors.chunk import DATA, LATE, Chunk
from sensors.errors import SensorError
from sensors.links import open_links
from sensors.sample import Sample

Listener = Callable[[Chunk, list[Sample]], object]

WATCH_S = 0.2
LINK_WARNING_S = 30  # a device that is turned away tries again sooner


class Recorder:
    """`earlier` is the journal of the recording that is being resumed, which ends at `end_s`."""

    def __init__(
        self,
        path: Path,
        setup: Setup,
        clock: Clock,
        earlier: Sequence[Entry] = (),
        end_s: float = 0,
    ) -> None:
        self.setup, self.clock = setup, clock
        self.writer = Writer(path, earlier)
        self.faults = Faults(self.log)
        self.received_bytes: Counter[str] = Counter()
        self.sample_counts: Counter[str] = Counter()
        self.listeners: list[Listener] = []
        self._rig = setup.rig
        self._earlier_end_s = end_s
        self._decoders = Decoders(self._rig)
        self._link_gaps = LinkGaps()
        self._link_warned_s = 0.0
        self._skipping_since_s: float | None = None  # while there is no room even in memory

    @property
    def entries(self) -> list[Entry]:
        """The journal, as far as it is committed."""
        return self.writer.entries.copy()

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        if not self.entries:
            refuse_existing(self.writer.path)
        self.writer.lock()
        async with AsyncExitStack() as stack:
            stack.push_async_callback(self._close)
            first = self._begin()
            # The links open first, so that a missing port leaves no empty recording behind.
            links = open_links(self._rig, self.clock, self.receive, self._warn_of_link)
            try:
                await stack.enter_async_context(links)
            except SensorError as error:
                raise InputError(f"{self.setup.rig_name}: {error}") from None
            await self.writer.open(first)
            for number, text in enumerate(expiry_warnings(self._rig.sensors, date.today()), 1):
                self.faults.raise_(f"calibration {number}", text)
            stack.callback(asyncio.create_task(self._watch()).cancel)
            yield

    async def journal(self, *new: NewEntry) -> None:
        """Commit them together, or raise NotSavedError. After `finished`, the file is closed."""
        if self._skipping_since_s is not None:
            raise NotSavedError(f"NOT SAVED: {self.writer.path.name} cannot be written.")
        await self.writer.commit([self._draft(entry) for entry in new])
        if any(kind == "finished" for kind, _ in new):
            await self.writer.close()

    def log(self, event: NewEntry) -> None:
        """Journal what happened, without waiting. While the disk refuses, it is kept."""
        self.writer.log(self._draft(event))

    def receive(self, chunk: Chunk) -> None:
        samples = self._decoders.feed(chunk)
        if self._skipping_since_s is None and not self.writer.is_closed:
            self.writer.add(chunk, samples)
            if self.writer.is_full:
                self._skipping_since_s = chunk.time_s
        if chunk.kind in (DATA, LATE):
            self.received_bytes[chunk.sensor] += len(chunk.data)
        elif entry := self._link_gaps.entry_for(chunk):
            self.log(entry)
        self.sample_counts[chunk.sensor] += len(samples)
        for listener in self.listeners:
            try:
                listener(chunk, samples)
            except Exception as error:
                consequence = (
                    "Live values and alarms may be wrong. Take the weights off and resume."
                )
                self.faults.unexpected("live values", consequence, error)

    def _warn_of_link(self, text: str) -> None:
        self._link_warned_s = self.clock()
        if "link" not in self.faults:
            self.faults.raise_("link", text)

    def _draft(self, entry: NewEntry) -> Draft:
        kind, data = entry
        return Draft(self.clock(), wall_time(), kind, json.dumps(data))

    def _begin(self) -> list[Draft]:
        if not self.entries:
            return [self._draft(("opened", self.setup.model_dump()))]
        stopped = gap("stopped", self._earlier_end_s, self.clock(), "heelrig was not running.")
        first = [self._draft(stopped), self._draft(("resumed", self.setup.model_dump()))]
        self._restart_decoders(RESUMED)
        return first

    async def _close(self) -> None:
        self._stop_skipping()
        await self.writer.close([self._draft(("closed", {}))])

    async def _watch(self) -> None:
        suspensions, clock_steps = Suspensions(self.clock), ClockSteps()
        while True:
            await asyncio.sleep(WATCH_S)
            # A demo's boat stands still with the process, so nothing is missed.
            if (entry := suspensions.entry()) and self.setup.simulated_boat is None:
                self.log(entry)
            if words := clock_steps.words():
                self.faults.mention("clock set", words)
            if self.clock() - self._link_warned_s > LINK_WARNING_S:
                self.faults.clear("link")
            if not (self.writer.fault or self.writer.is_full):
                self._stop_skipping()
            self._tell_of_disk()
            for sensor, error in self._decoders.faults.items():
                consequence = f"Some data from {sensor} could not be decoded. Its bytes are saved."
                self.faults.unexpected(f"decoder {sensor}", consequence, error)

    def _stop_skipping(self) -> None:
        from_s, to_s = self._skipping_since_s, self.clock()
        if from_s is None:
            return
        self._skipping_since_s = None
        text = f"{to_s - from_s:.0f} s of samples are missing: the recording could not be written."
        self.log(gap("disk", from_s, to_s, text))
        self.faults.raise_("samples missing", text)
        self._restart_decoders(SKIPPED)

    def _restart_decoders(self, kind: str) -> None:
        for sensor in self._rig.sensors:
            self.receive(Chunk(self.clock(), sensor.name, kind, b""))

    def _tell_of_disk(self) -> None:
        fault, is_losing = self.writer.fault, self._skipping_since_s is not None
        if fault and fault.locked and not is_losing:
            text = "Another program has locked the recording. Close it. Samples wait in memory."
            self.faults.raise_("recording locked", text)
        else:
            self.faults.clear("recording locked")
        if fault and (is_losing or not fault.locked):
            mend = "Close that program" if fault.locked else "Free some space, and do not quit"
            samples = "are being lost" if is_losing else "wait in memory"
            text = f"NOT RECORDING: {fault.reason}. {mend}. Samples {samples}."
            self.faults.raise_("recording", text, urgent=True)
        else:
            self.faults.clear("recording")
