"""The journal of a flotation test: its rows, and which swamping comes next."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import Any

from protocols.air_tank import guide as air_tank
from protocols.air_tank.scoring import NAME as AIR_TANK
from protocols.air_tank.step import all_seamed_tanks_enhanced
from protocols.flotation.findings import CHECKLIST, conditions, runs_of, trial
from protocols.flotation.limits import limits_for
from protocols.flotation.step import Run, Step
from protocols.procedure.journal import Answer
from protocols.procedure.procedure import Situation

EVENTS = ("capsized", "sank")
FINISH, CARRY_ON = "finish", "carry_on"
_AMOUNTS = {"engine": ("mass_kg", "engine_kg"), "chambers": ("count", "opened")}


def swamping_row(answer: Answer) -> Step:
    """The prompt's context holds all that was known before it."""
    row: dict[str, Any] = dict(answer.context["row"])
    if answer.action:
        return Step.model_validate(row | {"event": answer.action, "note": answer.reason})
    row |= {name: value for name, value in answer.values.items() if value is not None}
    row |= {
        "wait_s": seconds_after(answer, answer.context["released_s"]),
        "heel_uncertainty_deg": answer.uncertainty("heel_deg"),
        "trim_uncertainty_deg": answer.uncertainty("trim_deg"),
        "typed": " ".join(answer.typed),
    }
    return Step.model_validate(row)


def seconds_after(answer: Answer, released_s: float) -> float:
    """To the first sample behind any of its readings."""
    began_s = min((reading.from_s for reading in answer.readings.values()), default=answer.time_s)
    return round(began_s - released_s, 3)


def _preparation_rows(answer: Answer) -> Iterator[Step]:
    values = dict(answer.values)
    if answer.topic == "opening":  # that none was opened matters, if a tank is later found to leak
        values = {"chambers": True, "opened": 0} | values
    for item in CHECKLIST:
        if item in values:
            row = {"phase": "preparation", "item": item, "done": values[item]}
            if item in _AMOUNTS:
                column, field = _AMOUNTS[item]
                row[column] = values.get(field)
            row["without_outboard"] = answer.context["without_outboard"]
            yield Step.model_validate(row)


def _is_swamping(answer: Answer) -> bool:
    return answer.action in EVENTS or (answer.topic == "measure" and not answer.action)


class Progress:
    def __init__(self, situation: Situation) -> None:
        self.situation = situation
        self.boat = situation.boat
        pressure_tests = air_tank.steps(replace(situation, test=AIR_TANK))
        self.enhanced = all_seamed_tanks_enhanced(self.boat, pressure_tests)
        self.limits = limits_for(self.boat, self.enhanced)

    @cached_property
    def swampings(self) -> list[tuple[Answer, Step]]:
        return [(a, swamping_row(a)) for a in self.situation.answers() if _is_swamping(a)]

    @cached_property
    def steps(self) -> list[Step]:
        rows = []
        if self.enhanced is not None:
            rows.append(Step(phase="preparation", item="enhanced", done=self.enhanced))
        for topic in ("loading", "opening"):
            for answer in self._in_force(topic):
                rows.extend(_preparation_rows(answer))
        return rows + [step for _, step in self.swampings]

    def _in_force(self, topic: str) -> list[Answer]:
        """The latest such preparation, and each earlier one under which the boat was swamped."""
        answers = self.situation.answers(topic)
        used = [
            answer
            for answer, following in pairwise(answers)
            if any(answer.seq < swamping.seq < following.seq for swamping, _ in self.swampings)
        ]
        return used + answers[-1:]

    @cached_property
    def required(self) -> list[Run]:
        phases = self.limits.phases
        return [run for without in conditions(self.limits) for run in runs_of(phases, without)]

    @property
    def optional(self) -> list[Run]:
        if not self.limits.may_waive or self.limits.dry_kg("extra-load", "steel") is None:
            return []
        return [Run("extra-load", None, without) for without in conditions(self.limits)]

    @property
    def pending(self) -> list[Run]:
        tried = {step.run for _, step in self.swampings}
        return [run for run in self.required if run not in tried]

    @cached_property
    def since_swamping(self) -> list[Answer]:
        """The answers since the last swamping ended. Voiding it does not bring its clock back."""
        own = [a for a in self.situation.journal.all_answers if a.test == self.situation.test]
        ended = max((answer.seq for answer in own if _is_swamping(answer)), default=0)
        return [answer for answer in self.situation.answers() if answer.seq > ended]

    @property
    def chosen(self) -> str | None:
        """What was picked from the menu, unless a swamping or a verdict has come since."""
        turns = [a for a in self.since_swamping if a.topic in ("ending", "verdict")]
        return turns[-1].text("next") if turns and turns[-1].topic == "ending" else None

    @property
    def run(self) -> Run | None:
        """None where the operator must choose, or has chosen to finish."""
        by_title = {run.title: run for run in (*self.required, *self.optional)}
        if self.chosen in by_title:
            return by_title[self.chosen]
        if self.chosen != CARRY_ON and self.has_just_failed:
            return None
        return next(iter(self.pending), None)

    @property
    def has_just_failed(self) -> bool:
        last = self.swampings[-1][1] if self.swampings else None
        if last is None or last.phase == "extra-load":
            return False
        return trial(self.limits, last).verdict == "fail"
