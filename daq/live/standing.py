"""All that follows from the journal alone. It is worked out once for each new entry."""

from dataclasses import dataclass, replace
from typing import Any, Self

from daq.messages import SavedAnswer
from protocols.procedure import day
from protocols.procedure.display import Display
from protocols.procedure.journal import Entry, Journal
from protocols.procedure.procedure import Procedure, Situation
from protocols.procedure.prompt import Prompt
from protocols.results import Result

_CHANGES_THE_PROMPT = ("opened", "resumed", "answer", "void", "finished")


@dataclass(frozen=True)
class Standing:
    situation: Situation
    procedure: Procedure[Any] | None
    prompt: Prompt | None
    prompt_entry: Entry  # the one that brought the prompt up; no reading may begin before it
    display: Display
    results: tuple[Result, ...]

    @classmethod
    def of(cls, situation: Situation) -> Self:
        procedure = day.current_procedure(situation.journal)
        turns = [e for e in situation.journal.entries if e.kind in _CHANGES_THE_PROMPT]
        return cls(
            situation=situation,
            procedure=procedure,
            prompt=day.next_prompt(situation),
            prompt_entry=turns[-1],
            display=(
                procedure.display(replace(situation, test=procedure.name))
                if procedure
                else Display()
            ),
            results=tuple(day.results(situation)),
        )

    @property
    def journal(self) -> Journal:
        return self.situation.journal

    @property
    def shown_result(self) -> Result | None:
        if self.prompt is None or self.prompt.topic != "verdict":
            return None
        return next(result for result in self.results if result.test == self.prompt.test)

    @property
    def saved(self) -> str:
        for entry in reversed(self.journal.entries):
            if entry.kind == "answer" and entry.data["kind"] != "move":
                return str(entry.data["summary"])
            if entry.kind == "void":
                return f"Voided {entry.data['summary']}"
            if entry.kind == "note":
                return f"Note: {entry.data['text']}"
        return ""

    @property
    def voidable(self) -> tuple[SavedAnswer, ...]:
        return tuple(SavedAnswer(seq=a.seq, summary=a.summary) for a in self.journal.voidable())

    @property
    def typed_heel_deg(self) -> float | None:
        """At the latest step, positive to starboard."""
        steps = [answer for answer in self.journal.answers if answer.kind == "step"]
        if not steps or self.procedure is None or steps[-1].test != self.procedure.name:
            return None
        return steps[-1].typed_heel_deg
