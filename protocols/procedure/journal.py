"""The journal: what the operator did and what happened, in order. It only grows."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any, Literal

from pydantic import ConfigDict, Field

from protocols.model import Model

# A step can be voided at any time, setup only while no step rests on it, and a move never.
AnswerKind = Literal["setup", "step", "move"]
NewEntry = tuple[str, dict[str, Any]]  # the kind and data of an entry that is yet to be made


class Stored(Model):
    """Read back from a recording, to which a later release may have added keys."""

    model_config = ConfigDict(extra="ignore")


class Entry(Model):
    """docs/recording.md lists the kinds."""

    seq: int
    time_s: float  # on the recording's own clock
    wall_time: str  # only a label
    kind: str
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
    values: dict[str, float | str | bool | None] = Field(default_factory=dict)
    readings: dict[str, Reading] = Field(default_factory=dict)
    typed: tuple[str, ...] = ()
    typed_heel_deg: float | None = None  # positive to starboard, for the screens
    context: dict[str, Any] = Field(default_factory=dict)  # copied from the prompt
    advice: str = ""  # as it was shown at the time
    overruled: tuple[str, ...] = ()  # doubts that the operator went past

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


class Journal:
    def __init__(self, entries: Iterable[Entry] = ()) -> None:
        self.entries = tuple(entries)

    def of_kind(self, kind: str) -> list[Entry]:
        return [entry for entry in self.entries if entry.kind == kind]

    @cached_property
    def void_reasons(self) -> dict[int, str]:
        """By the sequence number of the answer that was voided."""
        return {entry.data["seq"]: entry.data["reason"] for entry in self.of_kind("void")}

    @cached_property
    def all_answers(self) -> list[Answer]:
        """Voided ones too."""
        return [
            Answer.model_validate({**entry.data, "seq": entry.seq, "time_s": entry.time_s})
            for entry in self.of_kind("answer")
        ]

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
