"""How each side ends, and what that leaves of the crew limit (B.3.3.3 e) to i))."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import ceil

from numpy import interp

from protocols.offset_load.criteria import Criterion, criteria, measures
from protocols.offset_load.limits import WEIGHING_ALLOWANCE_KG, Limits, whole_persons
from protocols.offset_load.step import Phase, Step
from protocols.particulars import SIDES, Side
from protocols.results import ROUNDING, holds, margin_of

__all__ = [
    "PHASES",
    "Breach",
    "Criterion",
    "Run",
    "crew_left_by_breaches",
    "criteria",
    "run_of",
    "runs_of",
    "step_i_start_kg",
]

PHASES: tuple[Phase, Phase] = ("heel", "freeboard")


@dataclass(frozen=True)
class Breach:
    step: Step
    criterion: Criterion | None  # None for a loss of stability
    held_kg: float  # the greatest total below it in the same run
    person_kg: float

    @property
    def is_obvious(self) -> bool:
        return self.criterion is not None and self.criterion.is_obvious

    @property
    def crew_cap(self) -> int:
        return whole_persons(self.held_kg, self.person_kg)

    @property
    def text(self) -> str:
        if self.criterion is None:
            return f"Stability was lost at {self.step.where}"
        return _reached(self.criterion, self.step)


@dataclass(frozen=True)
class Cap:
    """What a side that is over leaves of the crew limit, and why."""

    cause: str
    item: str  # of the procedure
    held_kg: float
    person_kg: float

    @property
    def crew(self) -> int:
        return whole_persons(self.held_kg, self.person_kg)


def _reached(criterion: Criterion, step: Step) -> str:
    value, limit = map(criterion.in_words, (criterion.value(step), criterion.figure.value))
    verb = "reached" if criterion.is_heel else "fell to"
    return f"{criterion.label.capitalize()} {verb} {value} (limit {limit}) at {step.where}"


@dataclass(frozen=True)
class Run:
    """The steps of one phase on one side."""

    limits: Limits
    phase: Phase
    side: Side
    steps: tuple[Step, ...]
    first_phase: "Run | None" = None  # of the same side, for step i)

    @cached_property
    def totals_kg(self) -> list[float]:
        return sorted({step.total_mass_kg for step in self.steps if not step.is_at_rest})

    @cached_property
    def breaches(self) -> list[Breach]:
        """The lightest breach of each limit, lightest first."""
        found = [self._first_breach(each) for each in (None, *criteria(self.limits))]
        return sorted(filter(None, found), key=lambda breach: breach.step.total_mass_kg)

    @cached_property
    def held_kg(self) -> float:
        """The greatest total up to which every limit held. A blank is no breach."""
        return min((b.held_kg for b in self.breaches), default=max(self.totals_kg, default=0))

    @cached_property
    def limits_reached(self) -> list[tuple[Criterion, Step]]:
        """Those that the greatest load of the first phase came near, with none breached."""
        if self.breaches or self.phase == "freeboard":
            return []
        return [
            (criterion, step)
            for criterion in criteria(self.limits)
            for step in self.steps
            if step.total_mass_kg == self.held_kg and criterion.reaches(criterion.value(step))
        ]

    @cached_property
    def ended_at(self) -> Step | None:
        """Where the operator ended it, unless they then went on to a greater load."""
        for index, step in enumerate(self.steps):
            heavier = (each.total_mass_kg > step.total_mass_kg for each in self.steps[index:])
            if step.ends_side and not any(heavier):
                return step
        return None

    @property
    def is_unfinished(self) -> bool:
        """In step i): the margin is not regained, and there are still weights to take off."""
        if self.phase == "heel" or not self.breaches or self.held_kg or self.ended_at:
            return False
        only_freeboard = all(b.criterion and not b.criterion.is_heel for b in self.breaches)
        return only_freeboard and all(
            breach.step.total_mass_kg > breach.person_kg + WEIGHING_ALLOWANCE_KG
            for breach in self.breaches
        )

    @cached_property
    def caps_by_first_phase(self) -> list[Cap]:
        """Heel was breached in step i), and no lighter load has been tried in those places.

        She can have no more than that side held below it in the first phase.
        """
        first = self.first_phase
        if first is None or self.held_kg:
            return []
        caps = []
        for breach in self.breaches:
            if breach.criterion is None or breach.criterion.is_heel:
                below_kg = min(breach.step.total_mass_kg - ROUNDING, first.held_kg)
                held_kg = max((kg for kg in first.totals_kg if kg <= below_kg), default=0)
                caps.append(Cap(breach.text, "i", held_kg, breach.person_kg))
        return caps if all(cap.crew for cap in caps) else []

    @property
    def wants_a_lighter_load(self) -> bool:
        return self.is_unfinished or bool(self.caps_by_first_phase)

    @property
    def person_kg(self) -> float:
        """What one person counts for in the mass reached."""
        limits = self.limits
        if self.phase == "freeboard":
            short_of_hidden = limits.has_hidden_openings and self.ended_at and not self.breaches
            return limits.full_kg if short_of_hidden else limits.set_kg
        obvious = [breach.is_obvious for breach in self.breaches if breach.held_kg == self.held_kg]
        obvious += [criterion.is_obvious for criterion, _ in self.limits_reached]
        return limits.set_kg if obvious and all(obvious) else limits.full_kg

    @cached_property
    def caps(self) -> list[Cap]:
        """Empty while the side is not over, or if it simply carried all the weights."""
        in_step_i = self.phase == "freeboard"
        if self.wants_a_lighter_load:
            return self.caps_by_first_phase
        if self.breaches:
            return [
                Cap(
                    b.text,
                    "i" if in_step_i else "g" if b.is_obvious else "h",
                    b.held_kg,
                    b.person_kg,
                )
                for b in self.breaches
            ]
        if holds(self.held_kg, ">=", self.limits.max_test_mass_kg):
            return []
        if self.limits_reached:
            cause = _reached(*self.limits_reached[0])
        elif step := self.ended_at:
            cause = f'The test was ended at {step.where} ("{step.ended.strip().rstrip(".")}")'
        else:
            return []
        item = "i" if in_step_i else "g" if self.person_kg == self.limits.set_kg else "h"
        return [Cap(cause, item, self.held_kg, self.person_kg)]

    @property
    def crew_cap(self) -> int:
        if self.wants_a_lighter_load:  # at most
            fewer = (ceil(b.step.total_mass_kg / b.person_kg - ROUNDING) - 1 for b in self.breaches)
            return min([*fewer, *(cap.crew for cap in self.caps)])
        return whole_persons(self.held_kg, self.person_kg)

    def worst(self, criterion: Criterion, total_kg: float) -> float | None:
        """Of the positions that were tried with this mass."""
        tried = (criterion.value(step) for step in self.steps if step.total_mass_kg == total_kg)
        values = [value for value in tried if value is not None]
        return (max if criterion.is_heel else min)(values, default=None)

    def at(self, criterion: Criterion, total_kg: float) -> float | None:
        """The worst, for any mass between those that were measured."""
        known = [(kg, self.worst(criterion, kg)) for kg in self.totals_kg]
        points = [(kg, value) for kg, value in known if value is not None]
        if not points or total_kg > points[-1][0] + WEIGHING_ALLOWANCE_KG:
            return None
        totals_kg, values = zip(*points, strict=True)
        return float(interp(total_kg, list[float](totals_kg), list[float](values)))

    def _first_breach(self, criterion: Criterion | None) -> Breach | None:
        breaching = [
            step
            for step in self.steps
            if (criterion.is_breached(step) if criterion else step.event is not None)
        ]
        if not breaching:
            return None
        step = min(breaching, key=lambda step: step.total_mass_kg)
        below_kg = [total for total in self.totals_kg if total < step.total_mass_kg - ROUNDING]
        is_obvious = criterion is not None and criterion.is_obvious
        person_kg = self.limits.set_kg if is_obvious else self.limits.full_kg
        return Breach(step, criterion, max(below_kg, default=0), person_kg)


def run_of(limits: Limits, steps: Sequence[Step], phase: Phase, side: Side) -> Run:
    chosen = tuple(step for step in steps if step.phase == phase and step.side == side)
    first_phase = run_of(limits, steps, "heel", side) if phase == "freeboard" else None
    return Run(limits, phase, side, chosen, first_phase)


def runs_of(limits: Limits, steps: Sequence[Step]) -> list[Run]:
    """Those that count: not a side that only lay at rest, nor a light trial of the better side."""
    runs = [run_of(limits, steps, phase, side) for phase in PHASES for side in SIDES]
    runs = [run for run in runs if run.totals_kg or run.caps]
    return [run for run in runs if not any(is_light_trial(run, other) for other in runs)]


def is_light_trial(run: Run, tested: Run) -> bool:
    """B.3.1.4: a look at the other side, which bears out that the tested one is the worse."""
    if not run.limits.one_side_will_do or (run.phase, tested.phase) != ("heel", "heel"):
        return False
    is_light = run.held_kg < min(tested.held_kg, run.limits.max_test_mass_kg)
    return is_light and not run.caps and shown_worse(run, tested) is None


def shown_worse(run: Run, other: Run) -> Criterion | None:
    """The measure by which it is the worse side, under a load that the other side passed."""
    for criterion in measures(run.limits):
        for total_kg in run.totals_kg:
            value, theirs = run.worst(criterion, total_kg), other.at(criterion, total_kg)
            if value is None or theirs is None:
                continue
            if margin_of(value, criterion.relation, theirs) < -criterion.window:
                return criterion
    return None


def crew_left_by_breaches(limits: Limits, runs: Sequence[Run]) -> int:
    """By the sides that are over, whether at a limit or short of it."""
    return min([limits.boat.crew_limit, *(cap.crew for run in runs for cap in run.caps)])


def step_i_start_kg(limits: Limits, runs: Sequence[Run]) -> float:
    """The least that step i) may begin with: all that was held, or enough for the crew left."""
    held_kg = [run.held_kg for run in runs if run.phase == "heel"]
    person_kg = limits.full_kg if limits.has_hidden_openings else limits.set_kg
    return min(*held_kg, crew_left_by_breaches(limits, runs) * person_kg) if held_kg else 0
