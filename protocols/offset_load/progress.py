"""How far a guided offset-load test has come, read from the journal."""

from dataclasses import dataclass
from functools import cached_property

from protocols.offset_load import placement, preparation
from protocols.offset_load.breaches import Run, crew_left_by_breaches, run_of, runs_of
from protocols.offset_load.limits import Limits, limits_for
from protocols.offset_load.load import Load, Part, WeightSet
from protocols.offset_load.step import Phase, Step
from protocols.particulars import Side
from protocols.procedure.journal import Answer
from protocols.procedure.procedure import Situation

LOSS = "loss"  # the action that records a loss of stability
END_SIDE = "end_side"
# Only the first release had `place`, a screen before `measure`.
CYCLE_TOPICS = ("add", "halt", "move", "crowd", "place", "measure", "ending", "repeat")
DRAINED = {"ran_out": True, "stayed": False}


def load_of(answer: Answer) -> Load:
    """Every prompt of the cycle carries the load that it is about, as it was known then."""
    return Load.model_validate(answer.context["load"])


def _is_step(answer: Answer) -> bool:
    return answer.action == LOSS or (answer.topic == "measure" and not answer.action)


def _run_key(answer: Answer) -> tuple[Phase, Side]:
    return answer.context["load"]["phase"], answer.context["load"]["side"]


def closes_its_run(answer: Answer) -> bool:
    return answer.action == END_SIDE or (answer.topic in ("ending", "halt") and not answer.action)


def _why_ended(answer: Answer) -> str:
    if answer.topic == "halt" and not answer.action:
        return f"The advice was to stop. {answer.context.get('why', answer.advice)}"
    return answer.reason or str(answer.context.get("ended", ""))


@dataclass(frozen=True)
class Measured:
    answer: Answer
    load: Load
    step: Step


@dataclass(frozen=True)
class Progress:
    situation: Situation

    @cached_property
    def limits(self) -> Limits:
        return limits_for(preparation.declared_boat(self.situation))

    @cached_property
    def cycle(self) -> list[Answer]:
        """Voided answers too: they say what was last done to the boat."""
        return [
            answer
            for answer in self.situation.journal.all_answers
            if answer.test == self.situation.test and answer.topic in CYCLE_TOPICS
        ]

    @cached_property
    def _by_seq(self) -> dict[int | None, Answer]:
        return {answer.seq: answer for answer in self.situation.journal.all_answers}

    def load_in(self, answer: Answer) -> Load:
        """With its weighings and places as they now stand, since any may have been corrected."""
        load = load_of(answer)
        return load.with_sets(*map(self._corrected_set, load.sets))

    def _corrected_set(self, weights: WeightSet) -> WeightSet:
        if placing := self._by_seq.get(weights.placed_by):
            figures = {name: value for name, value in placing.values.items() if value is not None}
            weights = weights.model_copy(update={"place": weights.place.model_copy(update=figures)})
        return (
            weights.made_of(*map(self._corrected_part, weights.parts)) if weights.parts else weights
        )

    def _corrected_part(self, part: Part) -> Part:
        source = self._by_seq.get(part.seq)
        mass_kg = source.maybe_number("bag_kg" if part.is_bag else "mass_kg") if source else None
        return part.model_copy(update={"kg": part.share * mass_kg}) if mass_kg else part

    def weighing_of(self, part: Part) -> Answer | None:
        return None if part.is_bag else self._by_seq.get(part.seq)

    @cached_property
    def measured(self) -> list[Measured]:
        measured: list[Measured] = []
        for answer in self.situation.answers(*CYCLE_TOPICS):
            if _is_step(answer):
                load = self.load_in(answer)
                measured.append(Measured(answer, load, self._step(answer, load)))
            elif closes_its_run(answer):
                self._close(measured, answer)
        return measured

    def _close(self, measured: list[Measured], closing: Answer) -> None:
        """Why the side was ended, and whether she drained, go on the last of its steps."""
        said = {"ended": _why_ended(closing), "drained": DRAINED.get(closing.text("drains"))}
        said = {name: value for name, value in said.items() if value not in ("", None)}
        own = [n for n, each in enumerate(measured) if _run_key(each.answer) == _run_key(closing)]
        if own:
            last = measured[own[-1]]
            measured[own[-1]] = Measured(last.answer, last.load, last.step.model_copy(update=said))
        elif "why" in closing.context and not closing.action:  # not even a first portion is safe
            load = load_of(closing).with_sets()
            step = self._step(closing, load).model_copy(update=said)
            measured.append(Measured(closing, load, step))

    @cached_property
    def steps(self) -> list[Step]:
        return [each.step for each in self.measured]

    @cached_property
    def aboard(self) -> Load | None:
        """None after a verdict too, since that says to take the weights off."""
        moves = [
            answer
            for answer in self.cycle
            if _is_step(answer) or (answer.topic in ("place", "ending") and not answer.action)
        ]
        verdict = self.situation.latest("verdict")
        if not moves or (verdict and verdict.seq > moves[-1].seq):
            return None
        return self.load_in(moves[-1])

    @cached_property
    def runs(self) -> list[Run]:
        return runs_of(self.limits, self.steps)

    def run(self, phase: Phase, side: Side) -> Run:
        return run_of(self.limits, self.steps, phase, side)

    @cached_property
    def crew_in_reach(self) -> int:
        """Once one side is over, loading the other further is risk for nothing."""
        is_over = [run for run in self.runs if run.breaches or self.is_closed(run)]
        return crew_left_by_breaches(self.limits, [run for run in is_over if run.phase == "heel"])

    def worst_at(self, run: Run, total_kg: float) -> Measured | None:
        """Of the positions tried with this mass, the one that the test goes on from."""
        tried = [
            each
            for each in self.measured
            if (each.step.phase, each.step.side) == (run.phase, run.side)
            and each.step.total_mass_kg == total_kg
        ]
        if run.phase == "freeboard":
            return min(tried, key=lambda each: least_freeboard_m(each.step) or 0, default=None)
        return max(tried, key=lambda m: (m.step.heel_deg or 0, m.step.moment_kgm), default=None)

    def held_load(self, run: Run) -> Load:
        worst = self.worst_at(run, run.held_kg)
        return worst.load if worst else Load(phase=run.phase, side=run.side)

    def is_closed(self, run: Run) -> bool:
        """Whether the operator has left this run, and nothing in it has changed since.

        A correction that takes away the reason for its end opens it again.
        """
        own = [answer for answer in self.cycle if _run_key(answer) == (run.phase, run.side)]
        steps = {answer.seq for answer in own if _is_step(answer)}
        voids = self.situation.journal.of_kind("void")
        changes = steps | {entry.seq for entry in voids if entry.data["seq"] in steps}
        closings = [a for a in own if closes_its_run(a) and a.seq > max(changes, default=0)]
        return any(_why_ended(answer) or run.caps for answer in closings) or (
            bool(closings) and self.has_enough(run)
        )

    def has_enough(self, run: Run) -> bool:
        """Whether it has held all that the rest of the test leaves worth proving."""
        return run.crew_cap >= crew_left_by_breaches(self.limits, self.runs_beside(run))

    def runs_beside(self, run: Run) -> list[Run]:
        """Those that decide how far it need go. Step i) has no say in the first phase."""
        others = [each for each in self.runs if (each.phase, each.side) != (run.phase, run.side)]
        return [each for each in others if each.phase == "heel" or run.phase == "freeboard"]

    def step_to_repeat(self) -> Answer | None:
        """A voided step that the operator has not yet been offered again."""
        offered = {answer.context["voided"] for answer in self.situation.answers("repeat")}
        voided = self.situation.journal.void_reasons
        return next((a for a in self.cycle if a.seq in voided and a.seq not in offered), None)

    @cached_property
    def _declarations(self) -> dict[str, object]:
        boat, situation = self.limits.boat, self.situation
        keys = (
            "one_side_only",
            "one_side_reason",
            "iso_6185",
            "iso_6185_waiver",
            "hidden_openings",
        )
        declared = {key: getattr(boat, key) for key in keys}
        declared["loaded_mass_kg"] = preparation.typed_loaded_mass_kg(situation)
        points = situation.latest("flood_points")
        if points and points.text("has_hidden") == "no" and self.limits.has_hidden_openings:
            declared["measured_to"] = (
                "" if boat.hidden_openings else preparation.obvious_point(situation)
            )
        return declared

    def _step(self, answer: Answer, load: Load) -> Step:
        weighings = [self.weighing_of(part) for part in load.parts]
        was_typed = [each is None or "mass_kg" in each.typed for each in weighings]
        has_parts = any(weights.parts for weights in load.sets)
        mass_typed = any(was_typed) if has_parts else answer.context.get("mass_typed")
        best_lever_m = None
        if has_parts and preparation.measured_crew_area(self.situation):
            best = placement.best_places(self.limits.boat, load.side, len(load.sets))
            best_lever_m = (
                round(sum(place.lever_m for place in best) / len(best), 6) if best else None
            )
        return Step.from_answers(
            answer,
            also_typed=["total_mass_kg"] if mass_typed else [],
            phase=load.phase,
            side=load.side,
            total_mass_kg=load.total_kg,
            lever_m=load.lever_m,
            height_m=load.height_m,
            best_lever_m=best_lever_m,
            event="loss of stability" if answer.action == LOSS else None,
            person=any(weights.person for weights in load.sets[-1:]),
            deviation=answer.context.get("deviation", ""),
            **self._declarations,
        )


def least_freeboard_m(step: Step) -> float | None:
    freeboards_m = (step.freeboard_m, step.hidden_freeboard_m)
    return min((value for value in freeboards_m if value is not None), default=None)
