"""What the rest of an offset-load sheet says that one reading should be."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from math import cos, inf, radians, sin

from protocols.offset_load.breaches import Run
from protocols.offset_load.criteria import Criterion, measures
from protocols.offset_load.step import Step

SCATTER_DEG, SCATTER_M = 0.5, 0.012  # by which honest readings may miss what is foreseen
MIRROR_SHARE, TREND_SHARE = 0.1, 0.3  # of the change that is foreseen, added to the scatter
# A weight far forward or aft trims her. It moves a flood point by this many times the sinkage
# of a box of her length and beam.
TRIM_SINKAGES = 5
SEA_WATER_KG_M3 = 1025
STEEPEST_DEG = 45
USUAL_LIST_DEG = 2
GREATEST_MAGNIFYING = 2.4  # which leaves a slip of 1.25° or 30 mm in view
STRAIGHT_DEG = 8  # up to which heel grows about in step with moment
SOFTENING_SHARE = 0.1  # from her first step to her second
INBOARD_SHARE = 0.4  # of the lever of the weights that are aboard already
BALLAST_TIMES = 3  # the share that it adds to her mass, since it lowers G and trims her too

Read = Callable[[Step], float | None]


@dataclass(frozen=True)
class Witness:
    words: str
    expected: float
    tolerance: float

    def agrees(self, value: float, times: float = 1) -> bool:
        return abs(value - self.expected) <= times * self.tolerance


@dataclass(frozen=True)
class Rise:
    """From one step to the next, counted positive as she gets worse."""

    step: Step
    before: Step
    change: float
    least: float  # that the steps before foresee
    most: float


def scatter_of(criterion: Criterion, step: Step) -> float:
    return max(SCATTER_DEG if criterion.is_heel else SCATTER_M, criterion.uncertainty(step) or 0)


@dataclass(frozen=True)
class Curve:
    """A run with one step for each load, the one that heels her most."""

    run: Run

    @cached_property
    def steps(self) -> list[Step]:
        upright = [step for step in self.run.steps if step.event is None]
        upright.sort(key=lambda step: (abs(step.heel_deg or 0), -(step.freeboard_m or 0)))
        by_total = {step.total_mass_kg: step for step in upright}
        return [by_total[total_kg] for total_kg in sorted(by_total)]

    @cached_property
    def _sign(self) -> int:
        """Some sheets write every heel to port with a minus."""
        return -1 if sum(step.heel_deg or 0 for step in self.steps) < 0 else 1

    @cached_property
    def _moments_kgm(self) -> dict[float, float]:
        """High weights swing out as she heels, and so heel her more than their lever says."""
        has_heights = all(step.height_m is not None or step.is_at_rest for step in self.steps)
        # By rank, so that one wild heel does not spoil the moment that it is held against.
        heels_deg = [0, *sorted(abs(step.heel_deg or 0) for step in self.steps)]
        moments_kgm = {}
        for step, heel_deg in zip(self.steps, heels_deg, strict=False):
            heel_rad = radians(min(heel_deg, STEEPEST_DEG)) * has_heights
            arm_m = step.lever_m * cos(heel_rad) + (step.height_m or 0) * sin(heel_rad)
            moments_kgm[step.total_mass_kg] = step.total_mass_kg * arm_m
        return moments_kgm

    @property
    def list_deg(self) -> float | None:
        """Towards this side: as read at rest, or else on the line through the first two steps."""
        read = self.reader(measures(self.run.limits)[0])
        points = [(s.moment_kgm, deg) for s in self.steps if (deg := read(s)) is not None]
        if points and points[0][0] == 0:
            return points[0][1]
        if len(points) < 2 or points[1][0] < 1.5 * points[0][0] or points[1][1] > STRAIGHT_DEG:
            return None
        (first_kgm, first_deg), (second_kgm, second_deg) = points[:2]
        rise_deg = second_deg - first_deg
        # She may have softened already, which would pass for a list away.
        return first_deg - (1 - SOFTENING_SHARE) * rise_deg * first_kgm / (second_kgm - first_kgm)

    def ballast_allowance_deg(self, before: Step, step: Step) -> float:
        """A weight near the centreline adds little moment, and may right her by its mass."""
        added_kg = step.total_mass_kg - before.total_mass_kg
        if step.moment_kgm - before.moment_kgm > INBOARD_SHARE * added_kg * before.lever_m:
            return 0
        afloat_kg = self.run.limits.boat.light_craft_mass_kg + before.total_mass_kg
        return BALLAST_TIMES * abs(before.heel_deg or 0) * added_kg / afloat_kg

    def moment_kgm(self, step: Step) -> float:
        return self._moments_kgm[step.total_mass_kg]

    def reader(self, criterion: Criterion) -> Read:
        if criterion.is_heel:
            return lambda step: None if step.heel_deg is None else self._sign * step.heel_deg
        return criterion.value

    def rises(self, criterion: Criterion) -> Iterator[Rise]:
        """Each is foreseen at two rates: the latest, and that of all the steps before it."""
        read, worse = self.reader(criterion), 1 if criterion.is_heel else -1
        points = [
            (step, self.moment_kgm(step), worse * value)
            for step in self.steps
            if (value := read(step)) is not None
        ]
        for index, (step, moment_kgm, value) in enumerate(points[1:]):
            before, last_kgm, last = points[index]
            added_kgm = moment_kgm - last_kgm
            # A rate taken over a short span would be mostly scatter.
            rates = [
                max((last - earlier) / (last_kgm - earlier_kgm), 0)
                for _, earlier_kgm, earlier in points[:index]
                if last_kgm - earlier_kgm > abs(added_kgm) / 4
            ]
            if not rates and criterion.is_heel and last_kgm > 0:  # from upright, or a usual list
                rates = [max(last + side * USUAL_LIST_DEG, 0) / last_kgm for side in (-1, 1)]
            foreseen = sorted(rate * added_kgm for rate in rates[:1] + rates[-1:]) or [0, inf]
            yield Rise(step, before, value - last, foreseen[0], foreseen[-1])

    def trim_allowance_m(self, added_kg: float) -> float:
        boat = self.run.limits.boat
        box_kg_per_m = SEA_WATER_KG_M3 * boat.hull_length_m * boat.hull_beam_m
        return TRIM_SINKAGES * abs(added_kg) / box_kg_per_m

    def mirror(self, step: Step, criterion: Criterion, other: "Curve") -> Witness | None:
        """The best witness: under the same load, the other side has the same trim and softening."""
        theirs = {round(each.total_mass_kg): other.reader(criterion)(each) for each in other.steps}
        found = self._foresee(step, criterion, lambda each: theirs.get(round(each.total_mass_kg)))
        if found is None:
            return None
        expected, change, _, slope = found
        # Where this side changes faster than that one, it magnifies the scatter of that one.
        scatter = scatter_of(criterion, step) * min(max(abs(slope), 1), GREATEST_MAGNIFYING)
        tolerance = scatter + MIRROR_SHARE * abs(change)
        return Witness(f"the same load to {other.run.side} points", expected, tolerance)

    def own_witnesses(self, step: Step, criterion: Criterion) -> Iterator[Witness]:
        """The trend of this side, and the other readings of this step."""
        sources: dict[str, Read] = {f"the other steps to {step.side} point": self.moment_kgm}
        for other in measures(self.run.limits):
            if any(other.value(each) != criterion.value(each) for each in self.steps):
                sources[f"the {other.name} at that step points"] = self.reader(other)
        for words, by in sources.items():
            if found := self._foresee(step, criterion, by):
                expected, change, added_kg, _ = found
                tolerance = scatter_of(criterion, step) + TREND_SHARE * abs(change)
                trim_m = 0 if criterion.is_heel else self.trim_allowance_m(added_kg)
                yield Witness(words, expected, tolerance + trim_m)

    def _foresee(
        self, step: Step, criterion: Criterion, by: Read
    ) -> tuple[float, float, float, float] | None:
        """On the line through its neighbours: value, change and mass to the nearest, and slope."""
        read, here = self.reader(criterion), by(step)
        points = [
            (each.total_mass_kg - step.total_mass_kg, x, y)
            for each in self.steps
            if each is not step and (x := by(each)) is not None and (y := read(each)) is not None
        ]
        if here is None or not points:
            return None
        points.sort(key=lambda point: abs(point[0]))
        near_kg, near_x, near_y = points[0]
        # A line through two close points would magnify their scatter.
        reach_kg = 0.7 * max(abs(near_kg), self.run.limits.set_kg)
        far = next((point for point in points if abs(point[0] - near_kg) >= reach_kg), None)
        if far is None or far[1] == near_x:
            return None
        slope = (far[2] - near_y) / (far[1] - near_x)
        change = (here - near_x) * slope
        return near_y + change, change, near_kg, slope
