"""The journal of a flotation test: its rows, and which swamping comes next."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import Any

from protocols.air_tank import guide as air_tank
from protocols.air_tank.scoring import NAME as AIR_TANK
from protocols.air_tank.step import all_seamed_tanks_enhanced
from protocols.flotation.findings import CHECKLIST, conditions, runs_of, trial
from protocols.flotation.heaps import Weights, weights_after
from protocols.flotation.limits import limits_for
from protocols.flotation.queries import looks_differ
from protocols.flotation.step import LOADED, Run, Step
from protocols.procedure.journal import Answer
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Action

PREPARATION = "preparation"  # release 0.1.0 asked it in two parts, "loading" and "opening"
FINISH, CARRY_ON = "finish", "carry_on"
LOST = Action(name="lost", label="Capsized or sank", slot=1, kind="step", asks="What happened?")
_EVENT_BY_ACTION = {LOST.name: "capsized or sank", "capsized": "capsized", "sank": "sank"}


def _attitude(answer: Answer) -> dict[str, Any]:
    """The screen counts heel towards the weight, and a row to starboard."""
    values = {name: value for name, value in answer.values.items() if value is not None}
    if answer.context.get("towards") == "port" and "heel_deg" in values:
        values["heel_deg"] = -answer.number("heel_deg")
    return values


def first_look(look: Answer) -> dict[str, Any]:
    columns = {f"earlier_{name}": value for name, value in _attitude(look).items()}
    if look.context.get("timed", True):
        columns["earlier_s"] = seconds_after(look, look.context["released_s"])
    return columns


def swamping_row(
    answer: Answer, situation: Situation | None = None, before: Sequence[Answer] = ()
) -> Step:
    """The prompt's context has what was known then. The answers behind it may be corrected."""
    row: dict[str, Any] = dict(answer.context["row"])
    weights = weights_after(situation, before, row["phase"]) if situation else None
    if isinstance(weights, Weights) and weights.lots:
        row |= weights.row()
    if before and any(name.startswith("earlier_") for name in row):
        row = {name: value for name, value in row.items() if not name.startswith("earlier_")}
        row |= first_look(next(each for each in reversed(before) if each.topic == "look"))
    if answer.action:
        return Step.from_answers(answer, **row, event=_EVENT_BY_ACTION[answer.action])
    wholes_m = [a.values["gunwale_length_m"] for a in before if "gunwale_length_m" in a.values]
    if wholes_m and row["phase"] in LOADED:
        row["gunwale_length_m"] = wholes_m[-1]
    row["wait_s"] = seconds_after(answer, answer.context["released_s"])
    return Step.from_answers(answer, **row | _attitude(answer))


def seconds_after(answer: Answer, released_s: float) -> float:
    """To the first sample behind any of its readings."""
    began_s = min((reading.from_s for reading in answer.readings.values()), default=answer.time_s)
    return round(began_s - released_s, 3)


def _preparation_rows(answer: Answer) -> Iterator[Step]:
    values, context = dict(answer.values), answer.context
    if answer.topic != "loading":  # that none was opened matters, if a tank is later found to leak
        opened = context.get("opened") or 0
        values = {"chambers": True, "opened": opened, "air": values["voids"]} | values
    amounts: dict[str, dict[str, object]] = {
        "stores": {"mass_kg": context.get("stores_kg")},
        "engine": {"mass_kg": values.get("engine_kg"), "explanation": answer.explanation},
        "chambers": {"count": values.get("opened")},
    }
    for item in CHECKLIST:
        if item in values:
            row = {"phase": PREPARATION, "item": item, "done": values[item]}
            row["without_outboard"] = context["without_outboard"]
            yield Step.model_validate(row | amounts.get(item, {}))


def _is_swamping(answer: Answer) -> bool:
    return answer.action in _EVENT_BY_ACTION or (answer.topic == "measure" and not answer.action)


class Progress:
    def __init__(self, situation: Situation) -> None:
        self.situation = situation
        self.boat = situation.boat
        pressure_tests = air_tank.steps(replace(situation, test=AIR_TANK))
        self.enhanced = all_seamed_tanks_enhanced(self.boat, pressure_tests)
        self.limits = limits_for(self.boat, self.enhanced)

    @cached_property
    def swampings(self) -> list[tuple[Answer, Step]]:
        answers = self.situation.answers()
        return [
            (answer, swamping_row(answer, self.situation, answers[:index]))
            for index, answer in enumerate(answers)
            if _is_swamping(answer)
        ]

    def motion_doubts(self, reading: Answer) -> list[str]:
        """A little motion changes no verdict, so no query says it."""
        step = swamping_row(reading, self.situation, self.situation.answers())
        return [f"{step.motion}."] if step.motion and not any(looks_differ(step)) else []

    @cached_property
    def steps(self) -> list[Step]:
        rows = []
        if self.enhanced is not None:
            rows.append(Step(phase="preparation", item="enhanced", done=self.enhanced))
        in_force = {a.seq: a for topic in ("loading", "opening") for a in self._in_force(topic)}
        for answer in in_force.values():
            rows.extend(_preparation_rows(answer))
        tried = sorted([*self.swampings, *self._bad_first_looks()], key=lambda each: each[0].seq)
        return rows + [step for _, step in tried]

    def _bad_first_looks(self) -> Iterator[tuple[Answer, Step]]:
        """Of swampings that were then begun again. Each is a reading that came too early."""
        own = [a for a in self.situation.journal.all_answers if a.test == self.situation.test]
        turns = [a for a in own if a.topic in ("release", "look") or _is_swamping(a)]
        for look, following in pairwise(turns):
            if look.topic != "look" or look.action or following.topic == "measure":
                continue
            row = look.context["row"] | _attitude(look)
            step = Step.from_answers(look, **row, wait_s=first_look(look).get("earlier_s"))
            if trial(self.limits, step).early_failures:
                yield look, step

    def _in_force(self, topic: str) -> list[Answer]:
        """The latest such preparation, and each earlier one under which the boat was swamped."""
        answers = self.situation.answers(topic, PREPARATION)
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
