"""A test in progress: samples and entries go in, and the state for the screens comes out."""

from collections.abc import Sequence
from dataclasses import replace

from daq.live.alarms import AlarmBoard, rig_warnings
from daq.live.guide_state import BEARS_ON_THE_GUIDE, GuideState
from daq.live.heel_alarms import HeelAlarms
from daq.live.instruments import Instruments
from daq.live.readings import Reader
from daq.live.stored_prompts import StoredPrompt
from daq.messages import NO_INCLINOMETER, Alarm, Gauge, SensorHealth, State
from daq.recording.setup import Setup
from protocols.procedure.journal import Entry, Journal, NewEntry
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Field
from protocols.procedure.zeroing import has_moved, zeros
from protocols.units import from_metric
from sensors.chunk import Chunk
from sensors.sample import Sample

TRACE_S = 60


class Session:
    """Give it the journal with `follow` before anything but `add`."""

    def __init__(self, setup: Setup, recording_name: str) -> None:
        self.boat = setup.boat
        self._boats = {setup.boat_toml: self.boat}  # by her file, since she may be amended
        self.instruments = Instruments(setup.rig)
        self._heel_alarms = HeelAlarms(self.instruments)
        self._board = AlarmBoard()
        self._simulated = setup.simulated
        self._recording_name = recording_name
        self._followed = 0
        self.prompt_ids: set[int] = set()  # under which the prompt that is up has been shown
        self._watched_prompt_id: int | None = None
        self._shown: StoredPrompt | None = None

    @property
    def alarms(self) -> tuple[Alarm, ...]:
        return self._board.alarms

    def add(self, chunk: Chunk, samples: list[Sample]) -> bool:
        """Whether there is news: the alarms have changed, or there are entries to take."""
        signal = self.instruments.by_sensor[chunk.sensor][0]
        role, restarted_s = signal.channel.role, signal.restarted_s
        self.instruments.add(chunk, samples)
        if signal.restarted_s != restarted_s and role in self.instruments.zeros:
            self._board.entries.append(("reconnected", {"sensor": chunk.sensor, "roles": [role]}))
            return True
        alarms = self._heel_alarms.at_sample(role, chunk.time_s) if samples else None
        return self._board.sound(alarms, chunk.time_s) if alarms else False

    def check(self, now_s: float) -> bool:
        """As `add`, for what time alone brings. Call it several times a second."""
        alarms = self._heel_alarms.at_tick(now_s)
        if self.guide.prompt:
            alarms += rig_warnings(self.instruments, self.guide, now_s)
        self._board.sound(alarms, now_s)
        self._board.expire(now_s)
        return bool(self._board.entries)

    def take_entries(self) -> list[NewEntry]:
        """What the journal has yet to be told."""
        entries, self._board.entries = self._board.entries, []
        return entries

    def follow(self, entries: Sequence[Entry]) -> None:
        self.adopt(self.guide_for(entries))

    def situation_at(self, entries: Sequence[Entry]) -> Situation:
        journal = Journal(entries)
        if journal.boat_toml not in self._boats:
            self._boats[journal.boat_toml] = Setup(boat_toml=journal.boat_toml).boat
        boat = self._boats[journal.boat_toml]
        return Situation(boat, journal, roles=frozenset(self.instruments.by_role))

    def guide_for(self, entries: Sequence[Entry]) -> GuideState:
        """The slow half of `follow`. It changes nothing, so any thread may run it."""
        situation = self.situation_at(entries)
        new = entries[self._followed :]
        if self._followed and new and not any(entry.kind in BEARS_ON_THE_GUIDE for entry in new):
            return replace(self.guide, situation=situation)
        return GuideState.of(situation)

    def adopt(self, guide: GuideState) -> None:
        instruments, journal = self.instruments, guide.journal
        self.guide: GuideState = guide
        self.boat = guide.situation.boat
        self._followed = len(journal.entries)
        instruments.zeros = zeros(journal)
        self.reader = Reader(instruments, guide)
        if guide.prompt_entry.seq != self._watched_prompt_id:
            self._watched_prompt_id = guide.prompt_entry.seq
            self._heel_alarms.follow(guide)
        self._note_what_is_shown(guide)

    def gauges(self, now_s: float) -> dict[str, Gauge]:
        fields = self.guide.prompt.fields if self.guide.prompt else ()
        gauges = {field.name: self._gauge(field, now_s) for field in fields}
        return {name: gauge for name, gauge in gauges.items() if gauge}

    def _gauge(self, field: Field, now_s: float) -> Gauge | None:
        gauge = self.reader.gauge(field, now_s)
        if gauge and gauge.reading and not has_moved(field, gauge.reading):
            return Gauge(value=gauge.value, reading=None, status="has not moved yet")
        # That is no alarm: a coarse sensor repeats itself until the next weight has landed.
        since_s = self.guide.must_move_after_s.get(field.role or "")
        if gauge and since_s and self.instruments.by_role[field.role or ""].changed_s < since_s:
            return Gauge(value=gauge.value, reading=None, status="not moved yet, or stuck")
        return gauge

    def state(self, now_s: float, alarms: Sequence[Alarm] = ()) -> State:
        guide, instruments = self.guide, self.instruments
        heel_deg = instruments.live("heel", now_s)
        freeboard_m, freeboard_status = instruments.least_freeboard(now_s)
        timer = guide.prompt.timer if guide.prompt else None
        trace_from_s = min(now_s - TRACE_S, timer.started_s if timer else now_s)
        return State(
            boat=self.boat.name,
            standard=self.boat.standard,
            simulated=self._simulated,
            recording=self._recording_name,
            time_s=now_s,
            test_title=guide.procedure.title if guide.procedure else "",
            prompt=guide.prompt,
            prompt_id=guide.prompt_entry.seq,
            latest_answer=guide.latest_answer,
            gauges=self.gauges(now_s),
            display=guide.display,
            heel_deg=heel_deg,
            second_heel_deg=instruments.live("second_heel", now_s),
            heel_disagreement_deg=instruments.disagreement_deg(now_s),
            heel_status=self._heel_status(now_s) if heel_deg is None else "",
            typed_heel_deg=None if instruments.zero("heel") else guide.typed_heel_deg,
            freeboard_m=freeboard_m,
            freeboard_unit=self.boat.units.height,
            freeboard_status=freeboard_status,
            heel_trace=instruments.trace("heel", trace_from_s),
            sensors=tuple(map(self._in_her_units, instruments.health(now_s))),
            alarms=(*self.alarms, *alarms),
            results=guide.results,
            shown_result=guide.shown_result,
            saved=guide.saved,
            voidable=guide.voidable,
            correctable=guide.correctable,
            back_undoes=guide.back_undoes,
            offered=guide.offered,
            boat_figures=guide.boat_figures,
            logbook=guide.logbook,
            verdicts=guide.verdicts,
        )

    def _in_her_units(self, health: SensorHealth) -> SensorHealth:
        unit = self.boat.units.for_sensor(health.unit)
        if unit == health.unit:
            return health
        value = health.value and from_metric(health.value, unit)
        return health.model_copy(update={"value": value, "unit": unit})

    def _note_what_is_shown(self, guide: GuideState) -> None:
        if guide.prompt is None:
            return
        shown = StoredPrompt(
            prompt_id=guide.prompt_entry.seq,
            prompt=guide.prompt.model_copy(update={"review": None}),
            display=guide.display,
        )
        # A stall of the computer brings the same prompt up again, and must not cost the answer.
        is_same = self._shown is not None and self._shown.prompt == shown.prompt
        if not (is_same and guide.prompt_entry.kind == "gap"):
            self.prompt_ids = set()
        self.prompt_ids.add(shown.prompt_id)
        if shown != self._shown:
            self._shown = shown
            self._board.entries.append(("prompt", shown.model_dump(mode="json")))

    def _heel_status(self, now_s: float) -> str:
        if "heel" not in self.instruments.by_role:
            return NO_INCLINOMETER
        return self.instruments.why_not_live("heel", now_s)
