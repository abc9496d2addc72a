"""The journal: what the operator did and what happened, in order. It only grows."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any, Literal

from pydantic import ConfigDict, Field, SkipValidation

from protocols.model import Model

# A step can be voided at any time, and setup only while no step rests on it. The latest answer,
# of any kind, can be taken back.
AnswerKind = Literal["setup", "step", "move"]
EntryKind = Literal[
    "opened",
    "resumed",
    "closed",
    "finished",
    "prompt",
    "answer",
    "void",
    "correction",
    "amended",
    "note",
    "photo",
    "alarm",
    "acknowledged",
    "reconnected",
    "gap",
    "clock",
    "device",
]
NewEntry = tuple[EntryKind, dict[str, Any]]  # the kind and data of an entry that is yet to be made
Value = float | str | bool | None

EXPLANATION = "explanation"  # as a correction's name: the reason that closes a step's queries


class Stored(Model):
    """Read back from a recording, to which a later release may have added keys."""

    model_config = ConfigDict(extra="ignore")


class Entry(Model):
    """docs/recording.md lists the kinds."""

    seq: int
    time_s: float  # on the recording's own clock
    wall_time: str  # only a label
    kind: SkipValidation[EntryKind]  # a later release may have added kinds
    data: dict[str, Any]


class Reading(Stored):
    """A steady value, and the stretch of samples that it came from."""

    value: float
    uncertainty: float  # half the width of the 95 % interval
    sensor: str
    role: str
    from_s: float
    to_s: float
    rough: bool = False  # taken although the motion never died down
    roll_period_s: float | None = None  # of the free roll after the weight went aboard, if clear
    roll_period_uncertainty_s: float | None = None  # half the width of the 95 % interval
    wander: float = 0  # standard deviation of the slow motion at rest, as learnt up to here
    rest_s: float = 0  # how much time at rest that was learnt from
    spikes: int = 0  # samples that were left out of the stretch as wild or damaged
    accuracy_assumed: bool = False  # the rig file states none for the sensor
    second_value: float | None = None  # from the second inclinometer, over the same stretch


class Answer(Stored):
    """The reply to one prompt. A measured value with no reading behind it was typed."""

    seq: int = 0
    time_s: float = 0
    test: str | None = None
    topic: str
    kind: AnswerKind = "move"
    summary: str = ""
    action: str | None = None  # None where the form was confirmed
    reason: str = ""
    values: dict[str, Value] = Field(default_factory=dict)
    readings: dict[str, Reading] = Field(default_factory=dict)
    typed: tuple[str, ...] = ()
    typed_heel_deg: float | None = None  # positive to starboard, for the screens
    context: dict[str, Any] = Field(default_factory=dict)  # copied from the prompt
    advice: str = ""  # as it was shown at the time
    overruled: tuple[str, ...] = ()  # doubts that the operator went past
    explanation: str = ""  # why it is right, although it was queried
    device: str = ""  # the phone that gave it; empty for the terminal

    def maybe_number(self, name: str) -> float | None:
        value = self.values.get(name)
        return None if value is None else float(value)

    def number(self, name: str) -> float:
        value = self.maybe_number(name)
        if value is None:
            raise KeyError(f"{self.topic} has no {name}")
        return value

    def text(self, name: str) -> str:
        return str(self.values.get(name) or "")

    def uncertainty(self, name: str) -> float | None:
        return self.readings[name].uncertainty if name in self.readings else None


class Correction(Stored):
    """One value of an answer, crossed out and written again."""

    seq: int  # of the answer
    name: str
    label: str = ""
    old: Value
    value: Value
    reason: str
    summary: str = ""  # of the answer, as it now stands
    text: str = ""  # this correction, in words
    typed_heel_deg: float | None = None  # of the answer, as it now stands
    is_measurement: bool = False  # and so it now counts as typed

    def applied_to(self, answer: Answer) -> Answer:
        if self.name == EXPLANATION:
            return answer.model_copy(update={"explanation": self.value})
        typed = [name for name in answer.typed if name != self.name]
        if self.is_measurement and self.value is not None:
            typed.append(self.name)
        change = {
            "values": answer.values | {self.name: self.value},
            "readings": {name: each for name, each in answer.readings.items() if name != self.name},
            "typed": tuple(typed),
            "typed_heel_deg": self.typed_heel_deg,
            "summary": self.summary or answer.summary,
            "explanation": "",  # it was given for the figures as they were
        }
        return answer.model_copy(update=change)


class Journal:
    def __init__(self, entries: Iterable[Entry] = ()) -> None:
        self.entries = tuple(entries)

    def of_kind(self, kind: EntryKind, *others: EntryKind) -> list[Entry]:
        return [entry for entry in self.entries if entry.kind == kind or entry.kind in others]

    def followed_by(self, *new_entries: NewEntry, time_s: float | None = None) -> "Journal":
        """As it would be, to see what those entries would bring about."""
        last = self.entries[-1]
        time_s = last.time_s if time_s is None else time_s
        added = [
            Entry(seq=seq, time_s=time_s, wall_time=last.wall_time, kind=kind, data=data)
            for seq, (kind, data) in enumerate(new_entries, last.seq + 1)
        ]
        return Journal((*self.entries, *added))

    @property
    def boat_toml(self) -> str | None:
        """The boat file as the recording was opened with it, or as it was last amended."""
        stated = self.of_kind("opened", "amended")
        return stated[-1].data.get("boat_toml") if stated else None

    @property
    def curves(self) -> dict[str, list[tuple[float, float]]]:
        """The designer's curves that the recording was opened with: heel and lever, by file."""
        opened = self.of_kind("opened")
        return dict(opened[0].data.get("curves", {})) if opened else {}

    @cached_property
    def void_reasons(self) -> dict[int, str]:
        """By the sequence number of the answer that was voided or taken back."""
        return {entry.data["seq"]: entry.data["reason"] for entry in self.of_kind("void")}

    @cached_property
    def taken_back(self) -> frozenset[int]:
        """The answers from which the operator went back. To a guide they were never given."""
        return frozenset(e.data["seq"] for e in self.of_kind("void") if e.data.get("back"))

    @cached_property
    def corrections(self) -> list[Correction]:
        return [Correction.model_validate(entry.data) for entry in self.of_kind("correction")]

    @cached_property
    def answers_as_given(self) -> list[Answer]:
        """Every one, without its corrections."""
        return [
            Answer.model_validate({**entry.data, "seq": entry.seq, "time_s": entry.time_s})
            for entry in self.of_kind("answer")
        ]

    @cached_property
    def all_answers(self) -> list[Answer]:
        """As corrected. Voided ones too, but not those that were taken back."""
        by_seq = {answer.seq: answer for answer in self.answers_as_given}
        for correction in self.corrections:
            by_seq[correction.seq] = correction.applied_to(by_seq[correction.seq])
        return [answer for seq, answer in by_seq.items() if seq not in self.taken_back]

    @cached_property
    def answers(self) -> list[Answer]:
        return [answer for answer in self.all_answers if answer.seq not in self.void_reasons]

    @property
    def finished(self) -> bool:
        return bool(self.of_kind("finished"))

    def interrupted_since(self, seq: int) -> bool:
        """Whether recording has stopped since then, so that no clock can be vouched for."""
        stalls = [entry for entry in self.of_kind("gap") if entry.data["sensor"] is None]
        return any(entry.seq > seq for entry in self.of_kind("resumed") + stalls)

    def voidable(self) -> list[Answer]:
        steps = [answer for answer in self.answers if answer.kind == "step"]
        last_step = steps[-1].seq if steps else 0
        unused_setup = [a for a in self.answers if a.kind == "setup" and a.seq > last_step]
        return steps + unused_setup
