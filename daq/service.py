"""The service: it owns the ports and the recording, and the screens are its clients."""

import asyncio
from collections.abc import AsyncIterator, Callable, Sequence
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import replace
from pathlib import Path

from daq.boat_file import BoatFile
from daq.clock import Clock, monotonic_clock, resume_time_s
from daq.faults import NO_LIVE_VALUES, without_live_values
from daq.live.commands import DoubtError, UnsteadyError, work_for
from daq.live.session import Session
from daq.messages import Command, Reply, State
from daq.recorder import Recorder
from daq.recording.reader import Recording
from daq.recording.setup import Setup
from daq.recording.store import tidy
from protocols.errors import InputError
from protocols.procedure.answering import FieldError
from protocols.procedure.journal import Entry, Journal, NewEntry
from sensors.chunk import Chunk
from sensors.links.freshness import STALL_S, Stopwatch
from sensors.links.identity import swap_warnings
from sensors.sample import Sample

CHECK_S = 0.2
_GUIDE_IS_DOWN = "The next step cannot be worked out. All is saved. Void the last step, or stop."


class Service:
    def __init__(
        self,
        path: Path,
        setup: Setup,
        clock: Clock,
        earlier: Sequence[Entry] = (),
        end_s: float = 0,
    ) -> None:
        self.session = Session(setup, path.name)
        self.recorder = Recorder(path, setup, clock, earlier, end_s)
        self.recorder.listeners.append(self._hear)
        self.hints: Callable[[], dict[str, str]] = dict  # a demo's stand-in for tape and pencil
        self.rehearsing = False
        self.changed = asyncio.Event()  # set when the state should go out without waiting
        self._faults = self.recorder.faults
        self._faults.on_change = self.changed.set
        self._one_at_a_time = asyncio.Lock()
        self.boat_file = BoatFile(path.parent / setup.boat_file) if setup.boat_file else None
        self._acknowledged: set[str] = set()
        self._done_requests: set[str] = set()
        self._followed = 0  # how many entries the session knows

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        async with self.recorder.running(), AsyncExitStack() as stack:
            await self._follow(first=True)
            self._compare_boat_file()
            self._last_state = self.session.state(self.recorder.clock())
            self._warn_of_swaps()
            for work in (self._keep_checking(), self._keep_following()):
                stack.callback(asyncio.create_task(work).cancel)
            yield

    def state(self) -> State:
        try:
            state = self.session.state(self.recorder.clock(), self._faults.alarms)
            self._acknowledged &= {alarm.name for alarm in state.alarms}
            more = {
                "hints": self.hints(),
                "rehearsing": self.rehearsing,
                "acknowledged": tuple(sorted(self._acknowledged)),
                "boat_file_changes": self.boat_file.changes if self.boat_file else (),
            }
            self._last_state = state.model_copy(update=more)
        except Exception as error:
            self._faults.unexpected("state", NO_LIVE_VALUES, error)
            return without_live_values(self._last_state, self.session.alarms + self._faults.alarms)
        self._faults.clear("state")
        return self._last_state

    async def submit(self, command: Command, device: str = "") -> Reply:
        """The state shows the command's effect only once it is committed.

        `device` names the phone that sent it.
        """
        if command.kind == "acknowledge":
            self._acknowledge(command, device)
            return Reply()
        async with self._one_at_a_time:
            if command.request_id in self._done_requests:
                return Reply()
            await self._follow()
            if "guide" in self._faults and command.kind in ("confirm", "action"):
                return Reply(refusal=_GUIDE_IS_DOWN)
            try:
                entries = await self._carry_out(command, device)
            except InputError as error:
                field = error.field_name if isinstance(error, FieldError) else ""
                unsteady = isinstance(error, UnsteadyError)
                return Reply(refusal=str(error), field=field, unsteady=unsteady)
            except DoubtError as error:
                return Reply(doubts=error.doubts)
            except Exception as error:
                self._faults.unexpected("command", "Your last entry was NOT SAVED.", error)
                return Reply(refusal=f"NOT SAVED, through a fault in heelrig: {error!r}")
            self._faults.clear("command")
            if any(data.get("kind") == "step" for _, data in entries):
                self._faults.clear("swapped ports")
            await self._follow()
            self._compare_boat_file()
        return Reply()

    async def until_idle(self) -> None:
        """Until no command is being carried out, and the prompt that follows it is known."""
        async with self._one_at_a_time:
            pass

    async def _carry_out(self, command: Command, device: str) -> list[NewEntry]:
        self._compare_boat_file()
        file, boat_toml = self.boat_file, self.session.guide.journal.boat_toml
        changed_text = file.changed_text if file else None
        work = work_for(self.session, command, self.recorder.clock(), changed_text)
        entries = await asyncio.to_thread(work)  # so that no alarm waits behind a scoring
        if device:
            entries = [(kind, {**data, "device": device}) for kind, data in entries]
        if entries:
            await self.recorder.journal(*entries)
        if command.request_id:
            self._done_requests.add(command.request_id)
        for kind, data in entries:
            if kind == "amended" and file:
                file.follow_amendment(boat_toml, data["boat_toml"])
        return entries

    def _acknowledge(self, command: Command, device: str) -> None:
        ringing = {alarm.name for alarm in self.session.alarms + self._faults.alarms}
        if names := ringing.intersection(command.alarms) - self._acknowledged:
            self._acknowledged |= names
            self.changed.set()
            if self.session.guide.prompt:
                self.recorder.log(("acknowledged", {"alarms": sorted(names), "device": device}))

    def _compare_boat_file(self) -> None:
        if (file := self.boat_file) is None:
            return
        file.compare_with(self.session.guide.situation)
        if file.fault:
            self._faults.raise_("boat file", file.fault)
        elif file.changes:
            text = f"{file.path.name} has changed. The test keeps the old boat until you amend her."
            self._faults.raise_("boat file", text)
        else:
            self._faults.clear("boat file")

    def _warn_of_swaps(self) -> None:
        """It stands until the next step, by when the operator has seen each sensor answer."""
        setup = self.recorder.setup
        if not setup.simulated and (warnings := swap_warnings(setup.rig.sensors)):
            self._faults.raise_("swapped ports", " ".join(warnings))

    def _hear(self, chunk: Chunk, samples: list[Sample]) -> None:
        if self.session.add(chunk, samples):
            self._announce()

    def _check(self) -> None:
        try:
            if self.session.check(self.recorder.clock()):
                self._announce()
        except Exception as error:
            self._faults.unexpected("alarms", "Alarms may not sound. Take the weights off.", error)

    def _announce(self) -> None:
        self.changed.set()
        for entry in self.session.take_entries():
            self.recorder.log(entry)

    async def _keep_checking(self) -> None:
        while True:
            slept = Stopwatch(self.recorder.clock)
            await asyncio.sleep(CHECK_S)
            if slept.elapsed_s() > STALL_S:  # every sensor would seem silent until it is read again
                await asyncio.sleep(CHECK_S)
            self._check()

    async def _keep_following(self) -> None:
        """For the entries that come with no command, such as a sensor's reconnection."""
        while True:
            await asyncio.sleep(CHECK_S)
            async with self._one_at_a_time:
                await self._follow()
                self._compare_boat_file()

    async def _follow(self, *, first: bool = False) -> None:
        """The guide works on a thread, so that samples and alarms never wait for its advice."""
        if len(self.recorder.writer.entries) == self._followed:
            return
        entries = self.recorder.entries
        try:
            self.session.adopt(await asyncio.to_thread(self.session.guide_for, entries))
        except Exception as error:
            if first:
                raise
            self._faults.unexpected("guide", _GUIDE_IS_DOWN, error)
            guide = self.session.guide
            situation = replace(guide.situation, journal=Journal(entries))
            self.session.guide = replace(guide, situation=situation)
        else:
            self._faults.clear("guide")
        self._followed = len(entries)
        self._check()
        self.changed.set()


def resumed_service(
    path: Path, rig: Setup | None = None, clock: Clock | None = None, boat_file: str = ""
) -> Service:
    """`rig` gives the same sensors on other ports. `clock` counts from the resume."""
    with Recording(path) as recording:
        journal, before = recording.situation.journal, recording.setup
        start_s, end_s, caution = resume_time_s(recording), recording.end_s, recording.caution
    if journal.finished:
        tidy(path)
        raise InputError(f"{path}: this recording is finished. Score it, or run a new test.")
    if rig and rig.rig.channels() != before.rig.channels():
        raise InputError(
            f"{rig.rig_name}: these are not the sensors that {path} was made with, so its zeros "
            "would be wrong. Only their ports and addresses may change."
        )
    if rig and before.simulated_boat is None and rig.simulated != before.simulated:
        raise InputError(f"{rig.rig_name}: one recording cannot mix real and simulated sensors.")
    setup = Setup(
        boat_toml=before.boat_toml,
        rig_toml=(rig or before).rig_toml,
        rig_name=(rig or before).rig_name,
        simulated_boat=before.simulated_boat,
        boat_file=boat_file or before.boat_file,
    )
    since_resume = clock or monotonic_clock()
    service = Service(path, setup, lambda: start_s + since_resume(), journal.entries, end_s)
    if caution:
        service.recorder.faults.raise_("copy", caution)
    return service
