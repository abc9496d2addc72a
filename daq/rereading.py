"""A recording's readings as today's decoders and method give them, where those were corrected."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from itertools import pairwise

from daq.live.rederive import Decoded, Rederiver
from daq.live.silence import SHORTEST_RESTART_S
from daq.live.stored_prompts import prompt_answered
from daq.recording.decoding import Decoders, runs_of
from daq.recording.reader import Recording
from daq.recording.revisions import LAPSING_TARE, READING_CORRECTIONS, Revisions, run_start
from daq.recording.setup import Setup
from protocols.procedure.journal import Answer, Journal, Reading
from protocols.units import format_value
from sensors.corrections import reasons_since
from sensors.rig import Rig

RUN_UP_S = 3  # for a decoder to find the start of a message


@dataclass(frozen=True)
class Reread:
    """A reading that stands, and that its raw bytes no longer give within its uncertainty."""

    test: str | None
    seq: int  # of its answer
    subject: str
    unit: str
    stored: float
    today: float | None
    reason: str

    @property
    def text(self) -> str:
        today = "no steady value" if self.today is None else format_value(self.today, self.unit)
        return (
            f"{self.subject} was read as {format_value(self.stored, self.unit)} on the day, and "
            f"the same bytes give {today} today. {self.reason}"
        )


def reread(recording: Recording) -> list[Reread]:
    """All the chunks are read only where a quick look shows that a correction may bear on them."""
    journal, silences_s = recording.journal, cache(partial(_silences_s, recording))
    reasons = {
        (answer.seq, name): reason
        for answer in journal.answers
        for name, reading in answer.readings.items()
        if (reason := " ".join(_reasons(recording, answer, reading, silences_s)))
    }
    if not reasons:
        return []
    found = []
    rederiver = Rederiver(journal, _decoded_today(recording), as_today=True)
    for answer in journal.answers_as_given:
        prompt = prompt_answered(journal, answer.seq) if answer.readings else None
        if prompt is None:
            continue
        today = rederiver.readings(answer, prompt)
        if answer.topic == "tare":  # every later mass rests on it
            rederiver.journal = _with_values(rederiver.journal, answer, today)
        for field in prompt.fields:
            if not (reason := reasons.get((answer.seq, field.name), "")):
                continue
            stored = answer.readings[field.name]
            value = today[field.name].value if field.name in today else None
            if value is None or abs(value - stored.value) > stored.uncertainty:
                subject = f"In '{prompt.title}', '{field.label}'"
                figures = (field.unit, stored.value, value)
                found.append(Reread(answer.test, answer.seq, subject, *figures, reason))
    return found


def _with_values(journal: Journal, answer: Answer, readings: dict[str, Reading]) -> Journal:
    entries = list(journal.entries)
    entry = entries[answer.seq - 1]
    values = answer.values | {name: reading.value for name, reading in readings.items()}
    entries[answer.seq - 1] = entry.model_copy(update={"data": entry.data | {"values": values}})
    return Journal(entries)


def _reasons(
    recording: Recording,
    answer: Answer,
    reading: Reading,
    silences_s: Callable[[str], list[float]],
) -> Iterator[str]:
    start = run_start(recording.journal, answer.seq)
    rig, revisions = Setup.model_validate(start.data).rig, Revisions.of_run(start)
    for sensor in (each for each in rig.sensors if each.name == reading.sensor):
        corrected = reasons_since(sensor.format, revisions.decoder(sensor.format))
        if corrected and _decodes_otherwise(recording, rig, reading):
            yield from corrected
    for method, reason in READING_CORRECTIONS.items():
        if method <= revisions.reading_method:
            continue
        if method != LAPSING_TARE or (
            reading.role == "load" and any(s <= reading.to_s for s in silences_s(reading.sensor))
        ):
            yield reason


def _decodes_otherwise(recording: Recording, rig: Rig, reading: Reading) -> bool:
    """Within the stretch that the reading came from."""
    decoders, span_s = Decoders(rig), (reading.from_s - RUN_UP_S, reading.to_s + RUN_UP_S)
    chunks = (chunk for chunk in recording.chunks(*span_s) if chunk.sensor == reading.sensor)
    decoded = (sample for chunk in chunks for sample in decoders.feed(chunk))
    today, stored = (
        [sample for sample in samples if reading.from_s <= sample.time_s <= reading.to_s]
        for samples in (decoded, recording.samples(*span_s, sensor=reading.sensor))
    )
    return today != stored


def _silences_s(recording: Recording, sensor: str) -> list[float]:
    """When each ended that was long enough for a restart."""
    heard_s = (each.time_s for each in recording.samples(sensor=sensor) if each.value is not None)
    return [now_s for before_s, now_s in pairwise(heard_s) if now_s - before_s > SHORTEST_RESTART_S]


def _decoded_today(recording: Recording) -> Iterator[Decoded]:
    runs = runs_of(recording.journal)
    rig, _, until_s = next(runs)
    decoders = Decoders(rig)
    for chunk in recording.chunks():
        while chunk.time_s >= until_s:
            rig, _, until_s = next(runs)
            decoders = Decoders(rig)
        yield chunk, decoders.feed(chunk)
