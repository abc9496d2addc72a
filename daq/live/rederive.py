"""Working readings out again from the chunks, for the prompts as they were stored."""

from collections.abc import Iterable, Iterator
from math import isclose

from daq.live.guide_state import GuideState
from daq.live.instruments import Instruments
from daq.live.readings import Reader
from daq.recording.revisions import READING_METHOD, Revisions, run_start
from daq.recording.setup import Setup
from protocols.procedure.display import Display
from protocols.procedure.journal import Answer, Entry, Journal, Reading
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Prompt
from protocols.procedure.zeroing import INCLINOMETER_ROLES, zeros
from sensors.chunk import Chunk
from sensors.sample import Sample

Decoded = tuple[Chunk, list[Sample]]

# Far above what another machine's arithmetic changes, and far below what any instrument resolves.
TOLERANCE = 1e-6


def first_difference(stored: object, found: object, name: str = "") -> str | None:
    """Between two JSON values, in words."""
    if isinstance(stored, dict) and isinstance(found, dict):
        pairs = [(key, stored.get(key), found.get(key)) for key in stored | found]
    elif isinstance(stored, list) and isinstance(found, list) and len(stored) == len(found):
        pairs = [(n, *pair) for n, pair in enumerate(zip(stored, found, strict=True), 1)]
    elif _same(stored, found):
        return None
    else:
        return f"{name} is stored as {_in_words(stored)}, but comes out as {_in_words(found)}"
    differences = (first_difference(a, b, f"{name}.{key}".lstrip(".")) for key, a, b in pairs)
    return next(filter(None, differences), None)


def reading_difference(stored: Reading, found: Reading, name: str = "") -> str | None:
    """Keys that readings have gained since it was stored do not count."""
    keys = stored.model_fields_set
    return first_difference(stored.model_dump(include=keys), found.model_dump(include=keys), name)


def _same(stored: object, found: object) -> bool:
    if isinstance(stored, int | float) and isinstance(found, int | float):
        return isclose(stored, found, rel_tol=TOLERANCE, abs_tol=TOLERANCE)
    return stored == found


def _in_words(value: object) -> str:
    if value is None:
        return "nothing"
    return f"{value:.8g}" if isinstance(value, float) else repr(value)[:80]


class Rederiver:
    """Ask it about the answers in their order. It draws on `decoded` as far as it needs to.

    Each run is read by its own method, unless `as_today`.
    """

    def __init__(
        self, journal: Journal, decoded: Iterable[Decoded], *, as_today: bool = False
    ) -> None:
        self.journal, self._as_today = journal, as_today
        self._remaining: Iterator[Decoded] = iter(decoded)
        self._next = next(self._remaining, None)
        self._start_seq = 0
        stored = [r for answer in journal.answers_as_given for r in answer.readings.values()]
        self._roles = {*INCLINOMETER_ROLES, *(reading.role for reading in stored)}

    def readings(self, answer: Answer, prompt: Prompt) -> dict[str, Reading]:
        """By field, without those that the chunks do not give at that moment."""
        if not answer.readings:
            return {}
        reader = self._reader(answer, prompt)
        soonest_s = min(reading.to_s for reading in answer.readings.values())
        while self._next and self._next[0].time_s < soonest_s:
            self._hear(self._next)
        # The journal does not say which chunk was the last before the key was pressed, so every
        # one is tried that leaves the sensor's latest sample where the reading ends.
        found: dict[str, Reading] = {}
        unmatched = dict(answer.readings)
        while True:
            for field in prompt.fields:
                stored = unmatched.get(field.name)
                if stored and self._ends_now(field.role, stored) and (now := reader.reading(field)):
                    found[field.name] = now
                    if not reading_difference(stored, now):
                        del unmatched[field.name]
            if not (unmatched and self._next and self._next[0].time_s <= answer.time_s):
                return found
            self._hear(self._next)

    def _reader(self, answer: Answer, prompt: Prompt) -> Reader:
        """With the entries that the guide had seen when the key was pressed."""
        start = run_start(self.journal, answer.seq)
        if start.seq != self._start_seq:
            self._begin_run(start)
        seen_seq = self.journal.entries[answer.seq - 1].data.get("follows_seq", answer.seq - 1)
        seen = Journal(self.journal.entries[:seen_seq])
        self._instruments.zeros = zeros(seen)
        boat = Setup(boat_toml=seen.boat_toml).boat
        situation = Situation(boat, seen, roles=frozenset(self._instruments.by_role))
        return Reader(self._instruments, GuideState.showing(situation, prompt, Display()))

    def _begin_run(self, start: Entry) -> None:
        self._start_seq = start.seq
        method = READING_METHOD if self._as_today else Revisions.of_run(start).reading_method
        self._instruments = Instruments(Setup.model_validate(start.data).rig, method=method)
        while start.kind == "resumed" and self._next and self._next[0].time_s < start.time_s:
            self._next = next(self._remaining, None)
        # To save time, a signal that no reading rests on is not followed.
        for signals in self._instruments.by_sensor.values():
            signals[:] = [signal for signal in signals if signal.channel.role in self._roles]

    def _hear(self, decoded: Decoded) -> None:
        self._instruments.add(*decoded)
        self._next = next(self._remaining, None)

    def _ends_now(self, role: str | None, stored: Reading) -> bool:
        signal = self._instruments.by_role.get(role or "")
        if signal is None:
            return False
        # A corrected decoder may have refused the sample on which the reading ended.
        return self._as_today or signal.heard_s == stored.to_s
