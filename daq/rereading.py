"""A recording's readings as today's decoders and method give them, where those were corrected."""

from collections.abc import Iterator
from dataclasses import dataclass

from daq.live.rederive import Decoded, Rederiver
from daq.live.stored_prompts import prompt_answered
from daq.recording.decoding import Decoders, runs_of
from daq.recording.reader import Recording
from daq.recording.revisions import Revisions, run_start
from daq.recording.setup import Setup
from protocols.procedure.journal import Answer, Journal, Reading
from protocols.units import format_value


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
    """It costs nothing unless a correction bears on one of the sensors that were read."""
    journal = recording.journal
    reasons = {
        (answer.seq, name): reason
        for answer in journal.answers
        for name, reading in answer.readings.items()
        if (reason := _reason(journal, answer, reading))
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


def _reason(journal: Journal, answer: Answer, reading: Reading) -> str:
    start = run_start(journal, answer.seq)
    sensors = Setup.model_validate(start.data).rig.sensors
    formats = [sensor.format for sensor in sensors if sensor.name == reading.sensor]
    revisions = Revisions.of_run(start)
    return " ".join(why for name in formats for why in revisions.reasons_to_read_again(name))


def _decoded_today(recording: Recording) -> Iterator[Decoded]:
    runs = runs_of(recording.journal)
    rig, _, until_s = next(runs)
    decoders = Decoders(rig)
    for chunk in recording.chunks():
        while chunk.time_s >= until_s:
            rig, _, until_s = next(runs)
            decoders = Decoders(rig)
        yield chunk, decoders.feed(chunk)
