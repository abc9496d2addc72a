"""The verdicts that a recording was given on its day, beside today's."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from daq.recording.revisions import Revisions
from protocols import day
from protocols.catalogue import PROCEDURES
from protocols.procedure.journal import Answer, Entry, Journal
from protocols.results import Result, Verdict


class Outcome(NamedTuple):
    verdict: Verdict
    crew_limit: int | None

    @classmethod
    def stored_in(cls, data: dict[str, Any]) -> "Outcome":
        return cls(data["verdict"], data.get("crew_limit"))

    @classmethod
    def of(cls, result: Result) -> "Outcome":
        return cls(result.verdict, result.crew_limit)

    def __str__(self) -> str:
        crew = "" if self.crew_limit is None else f" (crew limit {self.crew_limit})"
        return f"{str(self.verdict).upper()}{crew}"


@dataclass(frozen=True)
class Rescored:
    """A test whose verdict or crew limit today is not that of its day."""

    test: str
    then: Outcome
    today: Outcome
    reason: str | None  # None where no correction of heelrig explains it
    seq: int  # of the entry that stored it

    @property
    def text(self) -> str:
        title = PROCEDURES[self.test].title
        why = self.reason or "No correction of heelrig explains that."
        return f"{title}: {self.then} on the day, and {self.today} today. {why}"

    def to_dict(self) -> dict[str, Any]:
        outcomes = {"on_the_day": self.then._asdict(), "today": self.today._asdict()}
        return {"test": self.test, **outcomes, "reason": self.reason, "text": self.text}


def verdicts_shown(journal: Journal) -> dict[str, tuple[Outcome, int]]:
    """By test, with the entry's number: each one shown after which nothing bore on any score."""
    shown: dict[str, tuple[Outcome, int]] = {}
    for entry in journal.entries:
        if is_verdict_shown(entry):
            shown[entry.data["test"]] = Outcome.stored_in(entry.data["context"]), entry.seq
        elif entry.kind in ("void", "correction", "amended") or _goes_on_testing(entry):
            shown.clear()
    return shown


def is_verdict_shown(entry: Entry) -> bool:
    is_answered = entry.kind == "answer" and entry.data["topic"] == "verdict"
    return is_answered and "verdict" in entry.data["context"]


def _goes_on_testing(entry: Entry) -> bool:
    return entry.kind == "answer" and not day.finishes_the_day(Answer.model_validate(entry.data))


def verdicts_of_the_day(journal: Journal) -> dict[str, tuple[Outcome, int]]:
    for entry in journal.of_kind("finished"):
        verdicts = entry.data.get("verdicts", {})
        return {test: (Outcome.stored_in(each), entry.seq) for test, each in verdicts.items()}
    return verdicts_shown(journal)


def rescored(journal: Journal, results: Sequence[Result]) -> Iterator[Rescored]:
    """`results` are today's, of the boat and the readings as they were recorded."""
    today = {result.test: result for result in results}
    for test, (then, seq) in verdicts_of_the_day(journal).items():
        if test in today and then != Outcome.of(today[test]):
            reason = Revisions.at(journal, seq).reason_to_score_otherwise(then.verdict, today[test])
            yield Rescored(test, then, Outcome.of(today[test]), reason, seq)
        elif test not in today and test in PROCEDURES and then.verdict != "incomplete":
            yield Rescored(test, then, Outcome("incomplete", None), None, seq)
