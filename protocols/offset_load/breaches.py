"""The four limits, and what a breach of each leaves of the crew limit (B.3.3.3 f) to i))."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from protocols.boat.particulars import SIDES, Side
from protocols.figures import Figure
from protocols.offset_load.limits import Limits, whole_persons
from protocols.offset_load.step import Phase, Step
from protocols.results import ROUNDING, Relation, holds
from protocols.units import format_value

PHASES: tuple[Phase, Phase] = ("heel", "freeboard")


@dataclass(frozen=True)
class Criterion:
    """A limit on a measured value. A value exactly on it is a breach, by item f)."""

    name: str
    figure: Figure
    relation: Relation
    value: Callable[[Step], float | None]
    uncertainty: Callable[[Step], float | None]
    is_obvious: bool = False  # the crew would see it coming, so 85 kg a person is enough

    def is_breached(self, step: Step) -> bool:
        value, limit = self.value(step), self.figure.value
        return value is not None and limit is not None and not holds(value, self.relation, limit)


def criteria(limits: Limits) -> list[Criterion]:
    """Those that apply to this boat. The fourth limit, loss of stability, has no figure."""
    heel = Criterion(
        "heel",
        limits.heel,
        "<",
        # A heel written with a sign for port must not slip under the limit.
        lambda step: None if step.heel_deg is None else abs(step.heel_deg),
        lambda step: step.heel_uncertainty_deg,
    )
    obvious = Criterion(
        "obvious freeboard",
        limits.freeboard,
        ">",
        lambda step: step.freeboard_m,
        lambda step: step.freeboard_uncertainty_m,
        is_obvious=True,
    )
    hidden = Criterion(
        "hidden freeboard",
        limits.freeboard,
        ">",
        lambda step: step.hidden_freeboard_m,
        lambda step: step.hidden_freeboard_uncertainty_m,
    )
    wanted = [heel, hidden, obvious] if limits.boat.hidden_openings else [heel, obvious]
    return [criterion for criterion in wanted if criterion.figure.value is not None]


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
        figure = self.criterion.figure
        value = format_value(self.criterion.value(self.step), figure.unit)
        limit = format_value(figure.value, figure.unit)
        name = self.criterion.name.capitalize()
        return f"{name} reached {value} (limit {limit}) at {self.step.where}"


@dataclass(frozen=True)
class Run:
    """The steps of one phase on one side."""

    limits: Limits
    phase: Phase
    side: Side
    steps: tuple[Step, ...]

    @property
    def totals_kg(self) -> list[float]:
        return sorted({step.total_mass_kg for step in self.steps})

    @property
    def breaches(self) -> list[Breach]:
        """The lightest breach of each limit, lightest first."""
        limits = self.limits
        found = [self._first_breach(None, lambda step: step.event is not None, limits.full_kg)]
        for criterion in criteria(limits):
            person_kg = limits.set_kg if criterion.is_obvious else limits.full_kg
            found.append(self._first_breach(criterion, criterion.is_breached, person_kg))
        return sorted(filter(None, found), key=lambda breach: breach.step.total_mass_kg)

    @property
    def held_kg(self) -> float:
        """The greatest total up to which every limit held. A blank is no breach."""
        return min((b.held_kg for b in self.breaches), default=max(self.totals_kg, default=0))

    @property
    def person_kg(self) -> float:
        """What one person counts for in the mass reached."""
        stopped_by = [breach for breach in self.breaches if breach.held_kg == self.held_kg]
        obvious_alone = bool(stopped_by) and all(breach.is_obvious for breach in stopped_by)
        if self.phase == "freeboard" or obvious_alone:
            return self.limits.set_kg
        return self.limits.full_kg

    @property
    def crew_cap(self) -> int:
        return whole_persons(self.held_kg, self.person_kg)

    def _first_breach(
        self, criterion: Criterion | None, is_breached: Callable[[Step], bool], person_kg: float
    ) -> Breach | None:
        step = min(filter(is_breached, self.steps), key=lambda s: s.total_mass_kg, default=None)
        if step is None:
            return None
        below_kg = [total for total in self.totals_kg if total < step.total_mass_kg - ROUNDING]
        return Breach(step, criterion, max(below_kg, default=0), person_kg)


def run_of(limits: Limits, steps: Sequence[Step], phase: Phase, side: Side) -> Run:
    chosen = tuple(step for step in steps if step.phase == phase and step.side == side)
    return Run(limits, phase, side, chosen)


def runs_of(limits: Limits, steps: Sequence[Step]) -> list[Run]:
    """Those that have a step."""
    runs = [run_of(limits, steps, phase, side) for phase in PHASES for side in SIDES]
    return [run for run in runs if run.steps]


def crew_left_by_breaches(limits: Limits, runs: Sequence[Run]) -> int:
    caps = [breach.crew_cap for run in runs for breach in run.breaches]
    return min([limits.boat.crew_limit, *caps])


def step_i_start_kg(limits: Limits, runs: Sequence[Run]) -> float:
    """Step i) begins with the most that the first phase held on every tested side."""
    held_kg = [run.held_kg for run in runs if run.phase == "heel"]
    return min(*held_kg, limits.max_test_mass_kg) if held_kg else 0
