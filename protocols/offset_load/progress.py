"""How far a guided offset-load test has come, read from the journal."""

from dataclasses import dataclass
from functools import cached_property

from protocols.offset_load.breaches import Run, crew_left_by_breaches, run_of, runs_of
from protocols.offset_load.limits import Limits, limits_for
from protocols.offset_load.load import Load
from protocols.offset_load.preparation import declared_boat
from protocols.offset_load.step import Phase, Step
from protocols.particulars import Side
from protocols.procedure.journal import Answer
from protocols.procedure.procedure import Situation

LOSS = "loss"  # the action that records a loss of stability
END_SIDE = "end_side"
CYCLE_TOPICS = ("add", "halt", "move", "crowd", "place", "measure", "ending", "repeat")


def load_of(answer: Answer) -> Load:
    """Every prompt of the cycle carries the load that it is about."""
    return Load.model_validate(answer.context["load"])


def _is_step(answer: Answer) -> bool:
    return answer.action == LOSS or (answer.topic == "measure" and not answer.action)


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
        return limits_for(declared_boat(self.situation))

    @cached_property
    def cycle(self) -> list[Answer]:
        """Voided answers too: they say what was last done to the boat."""
        return [
            answer
            for answer in self.situation.journal.all_answers
            if answer.test == self.situation.test and answer.topic in CYCLE_TOPICS
        ]

    @cached_property
    def measured(self) -> list[Measured]:
        answers = filter(_is_step, self.situation.answers(*CYCLE_TOPICS))
        return [Measured(answer, load_of(answer), self._step(answer)) for answer in answers]

    @property
    def steps(self) -> list[Step]:
        return [each.step for each in self.measured]

    @property
    def aboard(self) -> Load | None:
        """None after a verdict too, since that says to take the weights off."""
        placed = [a for a in self.cycle if a.topic == "place" and a.action in (None, LOSS)]
        verdict = self.situation.latest("verdict")
        if not placed or (verdict and verdict.seq > placed[-1].seq):
            return None
        return load_of(placed[-1])

    @property
    def runs(self) -> list[Run]:
        return runs_of(self.limits, self.steps)

    def run(self, phase: Phase, side: Side) -> Run:
        return run_of(self.limits, self.steps, phase, side)

    @property
    def crew_in_reach(self) -> int:
        """Once one side has breached a limit, loading the other further is risk for nothing."""
        first_phase = [run for run in self.runs if run.phase == "heel"]
        return crew_left_by_breaches(self.limits, first_phase)

    def worst_at(self, run: Run, total_kg: float) -> Measured | None:
        """Of the positions tried with this mass, the one that the test goes on from."""
        tried = [
            each
            for each in self.measured
            if each.step in run.steps and each.step.total_mass_kg == total_kg
        ]
        if run.phase == "freeboard":
            return min(tried, key=lambda each: least_freeboard_m(each.step) or 0, default=None)
        return max(tried, key=lambda m: (m.step.heel_deg or 0, m.step.moment_kgm), default=None)

    def held_load(self, run: Run) -> Load:
        worst = self.worst_at(run, run.held_kg)
        return worst.load if worst else Load(phase=run.phase, side=run.side)

    def is_closed(self, run: Run) -> bool:
        """Whether the operator has left this run, and nothing in it has changed since."""
        journal = self.situation.journal
        own = self._answers_in(run)
        steps = {answer.seq for answer in own if _is_step(answer)}
        voids = {entry.seq for entry in journal.of_kind("void") if entry.data["seq"] in steps}
        closings = [
            answer.seq
            for answer in own
            if answer.action == END_SIDE
            or (answer.topic in ("ending", "halt") and not answer.action)
        ]
        return max(closings, default=0) > max(steps | voids, default=0)

    def was_given_up(self, run: Run) -> bool:
        """Whether the operator chose to end this run short."""
        own = self._answers_in(run)
        return bool(own) and own[-1].action == END_SIDE

    def _answers_in(self, run: Run) -> list[Answer]:
        loads = ((answer, answer.context["load"]) for answer in self.cycle)
        return [a for a, load in loads if (load["phase"], load["side"]) == (run.phase, run.side)]

    def step_to_repeat(self) -> Answer | None:
        """A voided step that the operator has not yet been offered again."""
        offered = {answer.context["voided"] for answer in self.situation.answers("repeat")}
        voided = self.situation.journal.void_reasons
        return next((a for a in self.cycle if a.seq in voided and a.seq not in offered), None)

    def _step(self, answer: Answer) -> Step:
        load, boat = load_of(answer), self.limits.boat
        typed_mass = ["total_mass_kg"] if answer.context.get("mass_typed") else []
        return Step(
            phase=load.phase,
            side=load.side,
            total_mass_kg=load.total_kg,
            lever_m=load.lever_m,
            height_m=load.height_m,
            heel_deg=answer.maybe_number("heel_deg"),
            freeboard_m=answer.maybe_number("freeboard_m"),
            hidden_freeboard_m=answer.maybe_number("hidden_freeboard_m"),
            event="loss of stability" if answer.action == LOSS else None,
            person=load.sets[-1].person,
            heel_uncertainty_deg=answer.uncertainty("heel_deg"),
            freeboard_uncertainty_m=answer.uncertainty("freeboard_m"),
            hidden_freeboard_uncertainty_m=answer.uncertainty("hidden_freeboard_m"),
            typed=" ".join([*typed_mass, *answer.typed]),
            deviation=answer.context.get("deviation", ""),
            note=answer.reason,
            one_side_reason=boat.one_side_reason,
            iso_6185_waiver=boat.iso_6185_waiver,
            hidden_openings=boat.hidden_openings,
        )


def least_freeboard_m(step: Step) -> float | None:
    freeboards_m = (step.freeboard_m, step.hidden_freeboard_m)
    return min((value for value in freeboards_m if value is not None), default=None)
