"""Working each stored reading out again, from a recording's chunks and journal alone."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import isclose

from daq.live.session import Session
from daq.recording.decoding import Decoders
from daq.recording.setup import Setup
from protocols.procedure.journal import Answer, Journal, Reading
from sensors.chunk import Chunk


@dataclass(frozen=True)
class Rederived:
    answer: Answer
    field: str
    found: Reading | None  # None where the chunks give no reading at that moment

    @property
    def agrees(self) -> bool:
        """To within what another machine's arithmetic may change."""
        if self.found is None:
            return False
        stored, found = self.answer.readings[self.field].model_dump(), self.found.model_dump()
        return all(_same(stored[key], found[key]) for key in stored)


def _same(stored: object, found: object) -> bool:
    if isinstance(stored, float) and isinstance(found, float):
        return isclose(stored, found, rel_tol=1e-6, abs_tol=1e-6)
    return stored == found


def rederive(setup: Setup, journal: Journal, chunks: Iterable[Chunk]) -> Iterator[Rederived]:
    """One for each stored reading, voided ones too. Give the chunks in their stored order."""
    session = Session(setup, "")
    decoders = Decoders(setup.rig)
    remaining = iter(chunks)
    chunk = next(remaining, None)
    for answer in journal.all_answers:
        if not answer.readings:
            continue
        session.follow([entry for entry in journal.entries if entry.seq < answer.seq])
        outcomes = {name: Rederived(answer, name, None) for name in answer.readings}
        # The journal does not say which chunk was the last before the key was pressed, so every
        # one is tried that leaves the sensor's latest sample where the reading ends.
        while not _try_now(session, outcomes) and chunk and chunk.time_s <= answer.time_s:
            session.instruments.add(chunk, decoders.feed(chunk))
            chunk = next(remaining, None)
        yield from outcomes.values()


def _try_now(session: Session, outcomes: dict[str, Rederived]) -> bool:
    """Whether all of them agree by now."""
    prompt = session.standing.prompt
    for field in prompt.fields if prompt else ():
        outcome = outcomes.get(field.name)
        signal = session.instruments.by_role.get(field.role or "")
        if outcome is None or signal is None:
            continue
        if signal.heard_s == outcome.answer.readings[field.name].to_s and not outcome.agrees:
            outcomes[field.name] = Rederived(
                outcome.answer, field.name, session.reader.reading(field)
            )
    return all(outcome.agrees for outcome in outcomes.values())
