"""Working each answer's prompt and readings out again, from the chunks and the journal alone."""

from collections.abc import Iterable, Iterator
from math import isclose
from typing import NamedTuple

from daq.live.guide_state import GuideState
from daq.live.session import Session
from daq.recording.setup import Setup
from protocols import day
from protocols.procedure.display import Display
from protocols.procedure.journal import Answer, Entry, Journal, Reading
from protocols.procedure.prompt import Prompt
from protocols.procedure.zeroing import INCLINOMETER_ROLES
from sensors.chunk import Chunk
from sensors.sample import Sample

Decoded = tuple[Chunk, list[Sample]]

# Far above what another machine's arithmetic changes, and far below what any instrument resolves.
TOLERANCE = 1e-6
# These may reach the journal between the operator's key and its answer.
EVENTS = ("alarm", "gap", "reconnected", "prompt")


class Rederived(NamedTuple):
    prompt: Prompt | None
    readings: dict[str, Reading]  # without those that the chunks do not give at that moment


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


def _same(stored: object, found: object) -> bool:
    if isinstance(stored, int | float) and isinstance(found, int | float):
        return isclose(stored, found, rel_tol=TOLERANCE, abs_tol=TOLERANCE)
    return stored == found


def _in_words(value: object) -> str:
    if value is None:
        return "nothing"
    return f"{value:.8g}" if isinstance(value, float) else repr(value)[:80]


class Rederiver:
    """Ask it about the answers in their order. It draws on `decoded` as far as it needs to."""

    def __init__(self, journal: Journal, decoded: Iterable[Decoded]) -> None:
        self._journal = journal
        self._remaining: Iterator[Decoded] = iter(decoded)
        self._next = next(self._remaining, None)
        self._start: Entry | None = None
        stored = [each for answer in journal.all_answers for each in answer.readings.values()]
        self._roles = {*INCLINOMETER_ROLES, *(reading.role for reading in stored)}

    def rederive(self, answer: Answer) -> Rederived:
        known = self._known_at(answer)
        start = next(entry for entry in reversed(known) if entry.kind in ("opened", "resumed"))
        if start is not self._start:
            self._begin_run(start)
        situation = self._session.situation_at(known)
        # No reading rests on the display, which is slow to work out.
        self._session.adopt(GuideState.showing(situation, day.next_prompt(situation), Display()))
        return Rederived(self._session.guide.prompt, self._readings(answer))

    def _begin_run(self, start: Entry) -> None:
        self._start, self._session = start, Session(Setup.model_validate(start.data), "")
        while start.kind == "resumed" and self._next and self._next[0].time_s < start.time_s:
            self._next = next(self._remaining, None)
        # To save time, a signal that no reading rests on is not followed.
        for signals in self._session.instruments.by_sensor.values():
            signals[:] = [signal for signal in signals if signal.channel.role in self._roles]

    def _known_at(self, answer: Answer) -> list[Entry]:
        """The entries that the guide had seen when the key was pressed."""
        known = [entry for entry in self._journal.entries if entry.seq <= answer.seq]
        follows_seq = known.pop().data.get("follows_seq", answer.seq)
        while known[-1].seq > follows_seq and known[-1].kind in EVENTS:
            known.pop()
        return known

    def _readings(self, answer: Answer) -> dict[str, Reading]:
        if not answer.readings:
            return {}
        soonest_s = min(reading.to_s for reading in answer.readings.values())
        while self._next and self._next[0].time_s < soonest_s:
            self._hear(self._next)
        # The journal does not say which chunk was the last before the key was pressed, so every
        # one is tried that leaves the sensor's latest sample where the reading ends.
        found: dict[str, Reading] = {}
        unmatched = dict(answer.readings)
        while True:
            for name, reading in self._ending_now(unmatched):
                found[name] = reading
                if not first_difference(unmatched[name].model_dump(), reading.model_dump()):
                    del unmatched[name]
            if not (unmatched and self._next and self._next[0].time_s <= answer.time_s):
                return found
            self._hear(self._next)

    def _hear(self, decoded: Decoded) -> None:
        self._session.instruments.add(*decoded)
        self._next = next(self._remaining, None)

    def _ending_now(self, stored: dict[str, Reading]) -> Iterator[tuple[str, Reading]]:
        session = self._session
        for field in session.guide.prompt.fields if session.guide.prompt else ():
            signal = session.instruments.by_role.get(field.role or "")
            if signal and field.name in stored and signal.heard_s == stored[field.name].to_s:
                reading = session.reader.reading(field)
                if reading:
                    yield field.name, reading
