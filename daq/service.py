"""The service: it owns the ports and the recording, and the screens are its clients."""

import asyncio
from collections.abc import AsyncIterator, Callable, Sequence
from contextlib import asynccontextmanager
from pathlib import Path

from daq.clock import Clock, monotonic_clock, resume_time_s
from daq.live.commands import DoubtError, UnsteadyError, entries_for
from daq.live.session import Session
from daq.messages import Alarm, Command, Reply, State
from daq.recorder import Recorder
from daq.recording.reader import Recording
from daq.recording.setup import Setup
from protocols.errors import InputError
from protocols.procedure.journal import Entry


class Service:
    def __init__(
        self, path: Path, setup: Setup, clock: Clock, earlier: Sequence[Entry] = ()
    ) -> None:
        self.session = Session(setup, path.name)
        self.recorder = Recorder(path, setup, clock, earlier)
        self.recorder.listeners.append(self.session.instruments.add)
        self.hints: Callable[[], dict[str, str]] = dict  # a demo's stand-in for tape and pencil
        self.changed = asyncio.Event()  # set when the state should go out without waiting
        self._one_at_a_time = asyncio.Lock()

    @asynccontextmanager
    async def running(self) -> AsyncIterator[None]:
        async with self.recorder.running():
            self.session.follow(self.recorder.entries)
            yield

    def state(self) -> State:
        fault = self.recorder.writer.fault
        alarms = [Alarm(name="recording", text=f"Not recording: {fault}.")] if fault else []
        state = self.session.state(self.recorder.clock(), alarms)
        return state.model_copy(update={"hints": self.hints()})

    async def submit(self, command: Command) -> Reply:
        """The state shows the command's effect only once it is committed."""
        async with self._one_at_a_time:
            try:
                entries = entries_for(self.session, command, self.recorder.clock())
                await self.recorder.journal(*entries)
            except InputError as error:
                return Reply(refusal=str(error), unsteady=isinstance(error, UnsteadyError))
            except DoubtError as error:
                return Reply(doubts=error.doubts)
            self.session.follow(self.recorder.entries)
        self.changed.set()
        return Reply()


def resumed_service(path: Path, rig: Setup | None = None, clock: Clock | None = None) -> Service:
    """`rig` gives the same sensors on other ports. `clock` counts from the resume."""
    with Recording(path) as recording:
        journal, before = recording.situation.journal, recording.setup
        start_s = resume_time_s(recording)
    if journal.finished:
        raise InputError(f"{path}: this recording is finished. Score it, or run a new test.")
    if rig and rig.rig.channels() != before.rig.channels():
        raise InputError(
            f"{rig.rig_name}: these are not the sensors that {path} was made with, so its zeros "
            "would be wrong. Only their ports and addresses may change."
        )
    setup = Setup(
        boat_toml=before.boat_toml,
        rig_toml=(rig or before).rig_toml,
        rig_name=(rig or before).rig_name,
        simulated_boat=before.simulated_boat,
    )
    since_resume = clock or monotonic_clock()
    return Service(path, setup, lambda: start_s + since_resume(), journal.entries)
