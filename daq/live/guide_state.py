"""All that follows from the journal alone. It is worked out once for each new entry."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

from daq.live.amendments import boat_figures
from daq.live.corrections import saved_answers
from daq.logbook import logbook, verdicts_so_far
from daq.messages import LogLine, SavedAnswer, SavedFigure, VerdictSoFar
from protocols import day
from protocols.procedure.answering import as_typed
from protocols.procedure.display import Display
from protocols.procedure.journal import Entry, Journal, Reading
from protocols.procedure.procedure import Procedure, Situation
from protocols.procedure.prompt import Field, Prompt
from protocols.procedure.zeroing import INCLINOMETER_ROLES, last_restart_s, tare_has_lapsed
from protocols.results import Result

_CHANGES_THE_PROMPT = ("opened", "resumed", "answer", "void", "correction", "amended", "finished")
BEARS_ON_THE_GUIDE = (*_CHANGES_THE_PROMPT, "reconnected", "gap", "note")


def _is_a_turn(entry: Entry, prompt: Prompt | None) -> bool:
    if entry.kind == "gap":  # of the whole service, which may have spoilt a timed wait
        return entry.data["sensor"] is None
    if entry.kind == "reconnected":
        return prompt is not None and prompt.topic == "tare"
    return entry.kind in _CHANGES_THE_PROMPT


@dataclass(frozen=True)
class GuideState:
    situation: Situation
    procedure: Procedure[Any] | None
    prompt: Prompt | None
    prompt_entry: Entry  # the one that brought the prompt up; no reading may begin before it
    previous_prompt_s: float  # when the prompt before it came up
    display: Display
    results: tuple[Result, ...]

    @classmethod
    def of(cls, situation: Situation) -> Self:
        procedure = day.current_procedure(situation.journal)
        prompt, display = day.next_prompt(situation), Display()
        if procedure:
            display = procedure.display(replace(situation, test=procedure.name))
        return cls.showing(situation, prompt, display)

    @classmethod
    def showing(cls, situation: Situation, prompt: Prompt | None, display: Display) -> Self:
        """For a prompt that is known already, as in a replay."""
        turns = [e for e in situation.journal.entries if _is_a_turn(e, prompt)]
        return cls(
            situation=situation,
            procedure=day.current_procedure(situation.journal),
            prompt=prompt,
            prompt_entry=turns[-1],
            previous_prompt_s=turns[-2:][0].time_s,
            display=display,
            results=tuple(day.results_in_hand(situation)),
        )

    @property
    def journal(self) -> Journal:
        return self.situation.journal

    @property
    def load_steady(self) -> bool:
        return bool(self.prompt and self.prompt.watch and self.prompt.watch.load_steady)

    def readings_from_s(self, field: Field) -> float:
        """No window may begin sooner."""
        timer = self.prompt.timer if self.prompt else None
        if timer and timer.holds_readings and not (timer.skippable or field.instant):
            return max(self.prompt_entry.time_s, timer.started_s + timer.seconds)
        return self.prompt_entry.time_s

    @cached_property
    def latest_readings(self) -> dict[str, Reading]:
        """By role."""
        answers = self.journal.answers
        return {each.role: each for answer in answers for each in answer.readings.values()}

    @cached_property
    def must_move_after_s(self) -> dict[str, float]:
        """By role. A step with a heel to expect has another load than the reading before it."""
        prompt = self.prompt
        if not (prompt and prompt.kind == "step" and prompt.watch and prompt.watch.heel_band_deg):
            return {}
        return {
            role: reading.to_s
            for role, reading in self.latest_readings.items()
            if role == "heel" or "freeboard" in role
        }

    @cached_property
    def unchecked_zeros(self) -> list[str]:
        """The inclinometers that may have restarted since heel was last read."""
        latest = self.latest_readings.get("heel")
        return [
            role
            for role in INCLINOMETER_ROLES
            if latest and last_restart_s(self.journal, role) > latest.to_s
        ]

    @cached_property
    def tare_lapsed(self) -> bool:
        return tare_has_lapsed(self.journal)

    @cached_property
    def started_s(self) -> float:
        return max(e.time_s for e in self.journal.entries if e.kind in ("opened", "resumed"))

    @property
    def shown_result(self) -> Result | None:
        if self.prompt is None or self.prompt.topic != "verdict":
            return None
        return next(result for result in self.results if result.test == self.prompt.test)

    @cached_property
    def saved(self) -> str:
        for entry in reversed(self.journal.entries):
            if entry.kind == "answer" and entry.data["kind"] != "move":
                return str(entry.data["summary"])
            if entry.kind == "void":
                done = "Took back" if entry.data.get("back") else "Voided"
                return f"{done} {entry.data['summary']}"
            if entry.kind == "correction":
                return str(entry.data["text"])
            if entry.kind == "amended":
                return "; ".join(entry.data["changes"])
            if entry.kind == "note":
                return f"Note: {entry.data['text']}"
        return ""

    @cached_property
    def logbook(self) -> tuple[LogLine, ...]:
        return logbook(self.journal)

    @cached_property
    def verdicts(self) -> tuple[VerdictSoFar, ...]:
        return verdicts_so_far(self.results, self.prompt)

    @cached_property
    def voidable(self) -> tuple[SavedAnswer, ...]:
        return tuple(SavedAnswer(seq=a.seq, summary=a.summary) for a in self.journal.voidable())

    @cached_property
    def correctable(self) -> tuple[SavedAnswer, ...]:
        return saved_answers(self.journal) if self.prompt else ()

    @cached_property
    def boat_figures(self) -> tuple[SavedFigure, ...]:
        return boat_figures(self.situation.boat) if self.prompt else ()

    @cached_property
    def latest_answer(self) -> int:
        return self.journal.of_kind("opened", "resumed", "answer", "void")[-1].seq

    @property
    def back_undoes(self) -> str:
        latest = self.journal.answers[-1:]
        return latest[0].summary if latest and latest[0].kind == "step" else ""

    @cached_property
    def offered(self) -> dict[str, str]:
        """What was typed here, where the operator has just come back to this prompt."""
        turn, prompt = self.prompt_entry, self.prompt
        if prompt is None or turn.kind != "void" or not turn.data.get("back"):
            return {}
        answer = next(a for a in self.journal.answers_as_given if a.seq == turn.data["seq"])
        typed = {name: each for name, each in answer.values.items() if name not in answer.readings}
        return {
            field.name: as_typed(field, typed[field.name])
            for field in prompt.fields
            if answer.topic == prompt.topic and typed.get(field.name) is not None
        }

    @cached_property
    def typed_heel_deg(self) -> float | None:
        """At the latest step, positive to starboard."""
        steps = [answer for answer in self.journal.answers if answer.kind == "step"]
        if not steps or self.procedure is None or steps[-1].test != self.procedure.name:
            return None
        return steps[-1].typed_heel_deg
