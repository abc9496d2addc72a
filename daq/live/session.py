"""A test in progress: samples and entries go in, and the state for the screens comes out."""

from collections.abc import Sequence

from daq.live.instruments import Instruments
from daq.live.standing import Standing
from daq.messages import Alarm, Gauge, State
from daq.recording.setup import Setup
from protocols.procedure.journal import Entry, Journal, NewEntry
from protocols.procedure.procedure import Situation
from protocols.procedure.zeroing import zeros
from sensors.chunk import Chunk
from sensors.sample import Sample

TRACE_S = 60


class Session:
    """Give it the journal with `follow` before asking for a state."""

    def __init__(self, setup: Setup, recording_name: str) -> None:
        self.boat = setup.boat
        self.instruments = Instruments(setup.rig)
        self._simulated = setup.simulated
        self._recording_name = recording_name
        self.alarms: tuple[Alarm, ...] = ()

    def add(self, chunk: Chunk, samples: list[Sample]) -> bool:
        self.instruments.add(chunk, samples)
        return False

    def check(self, now_s: float) -> bool:
        return False

    def take_entries(self) -> list[NewEntry]:
        return []

    def follow(self, entries: Sequence[Entry]) -> None:
        journal = Journal(entries)
        roles = frozenset(self.instruments.by_role)
        self.standing = Standing.of(Situation(self.boat, journal, roles=roles))
        self.instruments.zeros = zeros(journal)

    def gauges(self, now_s: float) -> dict[str, Gauge]:
        prompt, since_s = self.standing.prompt, self.standing.prompt_entry.time_s
        fields = prompt.fields if prompt else ()
        gauges = {field.name: self.instruments.gauge(field, since_s, now_s) for field in fields}
        return {name: gauge for name, gauge in gauges.items() if gauge}

    def state(self, now_s: float, alarms: Sequence[Alarm] = ()) -> State:
        standing, instruments = self.standing, self.instruments
        freeboards_m = [
            instruments.live(role, now_s) for role in instruments.by_role if "freeboard" in role
        ]
        return State(
            boat=self.boat.name,
            standard=self.boat.standard,
            simulated=self._simulated,
            recording=self._recording_name,
            time_s=now_s,
            test_title=standing.procedure.title if standing.procedure else "",
            prompt=standing.prompt,
            prompt_id=standing.prompt_entry.seq,
            gauges=self.gauges(now_s),
            display=standing.display,
            heel_deg=instruments.live("heel", now_s),
            heel_status=self._heel_status(now_s),
            typed_heel_deg=None if instruments.zero("heel") else standing.typed_heel_deg,
            freeboard_m=min((m for m in freeboards_m if m is not None), default=None),
            heel_trace=self._heel_trace(now_s),
            sensors=instruments.health(now_s),
            alarms=tuple(alarms),
            results=standing.results,
            shown_result=standing.shown_result,
            saved=standing.saved,
            voidable=standing.voidable,
        )

    def _heel_status(self, now_s: float) -> str:
        signal = self.instruments.by_role.get("heel")
        if signal is None:
            return "no inclinometer"
        if self.instruments.zero("heel") is None:
            return "not zeroed"
        return signal.status(now_s) if self.instruments.live("heel", now_s) is None else ""

    def _heel_trace(self, now_s: float) -> tuple[tuple[float, float], ...]:
        signal, zero = self.instruments.by_role.get("heel"), self.instruments.zero("heel")
        if signal is None or zero is None:
            return ()
        prompt = self.standing.prompt
        timer_start_s = prompt.timer.started_s if prompt and prompt.timer else now_s
        return signal.trace(min(now_s - TRACE_S, timer_start_s), zero)
