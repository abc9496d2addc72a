"""The straight line of tan(heel) on moment, and the points that lie off it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from math import hypot, radians, sqrt
from statistics import fmean
from typing import NamedTuple

from protocols.inclining.step import Step, angle_deg, tangents

# A point is off the line beyond the greater of these two. The figures are ours.
TOLERANCE_DEG = 0.1
TOLERANCE_SHARE = 0.03  # of the heel to one side
FEWEST_TO_JUDGE = 5  # with fewer points, there is no telling which one is wrong
LEAST_SCATTER = radians(0.003)  # what rounding to 0.01° leaves, however well the points agree


def student_t(freedom: int) -> float:
    """Two-sided, 95 %. From five on, the Cornish-Fisher series is good to 0.2 %."""
    few = {1: 12.706, 2: 4.303, 3: 3.182, 4: 2.776}
    return few.get(freedom, 1.96 + 2.372 / freedom + 2.823 / freedom**2 + 2.556 / freedom**3)


class Point(NamedTuple):
    moment_kgm: float
    tangent: float


@dataclass(frozen=True)
class Line:
    """By least squares. The intercept takes up a list, or an instrument's own zero."""

    points: Mapping[int, Point]  # by the row's index
    slope: float
    intercept: float

    @classmethod
    def through(cls, points: Mapping[int, Point]) -> "Line | None":
        """None unless the moments differ."""
        if len({point.moment_kgm for point in points.values()}) < 2:
            return None
        mean_kgm, mean_tangent = map(fmean, zip(*points.values(), strict=True))
        together = sum((m - mean_kgm) * (t - mean_tangent) for m, t in points.values())
        slope = together / sum((m - mean_kgm) ** 2 for m, _ in points.values())
        return cls(points, slope, mean_tangent - slope * mean_kgm)

    def at(self, moment_kgm: float) -> float:
        return self.intercept + self.slope * moment_kgm

    def residual(self, point: Point) -> float:
        return point.tangent - self.at(point.moment_kgm)

    @property
    def moments_kgm(self) -> list[float]:
        return [point.moment_kgm for point in self.points.values()]

    @property
    def _spread(self) -> float:
        mean_kgm = fmean(self.moments_kgm)
        return sum((moment_kgm - mean_kgm) ** 2 for moment_kgm in self.moments_kgm)

    @property
    def slope_uncertainty(self) -> float | None:
        """95 %, from the scatter. Two points have none to go by."""
        freedom = len(self.points) - 2
        if freedom < 1:
            return None
        scatter = sqrt(sum(self.residual(point) ** 2 for point in self.points.values()) / freedom)
        return student_t(freedom) * max(scatter, LEAST_SCATTER) / sqrt(self._spread)

    def miss_deg(self, point: Point) -> float:
        """The residual, allowing for how far the point has pulled the line towards itself."""
        off_centre_kgm = point.moment_kgm - fmean(self.moments_kgm)
        pull = 1 / len(self.points) + off_centre_kgm**2 / self._spread
        return abs(angle_deg(self.residual(point))) / sqrt(max(1 - pull, 1e-6))


class Stray(NamedTuple):
    row: int  # the index
    instrument: str
    off_deg: float  # from the line through the other points

    @property
    def words(self) -> str:
        return f"is {abs(self.off_deg):.2f}° off the line, by {self.instrument}"


def strays_of(instrument: str, line: Line) -> list[Stray]:
    """The worst first. Each is taken out before the next is sought, so that it taints no other."""
    if len(line.points) < FEWEST_TO_JUDGE:
        return []
    one_side_deg = angle_deg(abs(line.slope) * (max(line.moments_kgm) - min(line.moments_kgm)) / 2)
    worst = max(line.points, key=lambda row: line.miss_deg(line.points[row]))
    if line.miss_deg(line.points[worst]) <= max(TOLERANCE_DEG, TOLERANCE_SHARE * one_side_deg):
        return []
    rest = Line.through({row: point for row, point in line.points.items() if row != worst})
    if rest is None:
        return []
    stray = Stray(worst, instrument, angle_deg(rest.residual(line.points[worst])))
    return [stray, *strays_of(instrument, rest)]


@dataclass(frozen=True)
class Fit:
    line: Line  # through the mean of the instruments at each shift, each from its own zero
    by_instrument: Mapping[str, Line]

    @property
    def strays(self) -> list[Stray]:
        """One for each row at most, the worst first."""
        found = [s for name, line in self.by_instrument.items() for s in strays_of(name, line)]
        by_row: dict[int, Stray] = {}
        for stray in sorted(found, key=lambda stray: -abs(stray.off_deg)):
            by_row.setdefault(stray.row, stray)
        return list(by_row.values())

    @property
    def disagreement(self) -> float:
        """The range of the instruments' slopes, as a share of the slope."""
        slopes = [line.slope for line in self.by_instrument.values()]
        return (max(slopes) - min(slopes)) / abs(self.line.slope)

    @property
    def uncertainty_share(self) -> float | None:
        """95 %. An error of scale leaves no scatter, and shows only between instruments."""
        unsure = self.line.slope_uncertainty
        return None if unsure is None else hypot(unsure / self.line.slope, self.disagreement / 2)


def fit(steps: Sequence[Step], leaving_out: Collection[int] = ()) -> Fit | None:
    """None until there are two different moments. A lone row is taken as measured from upright."""
    lines: dict[str, Line] = {}
    for instrument, by_row in tangents(steps).items():
        points = {
            row: Point(steps[row].moment_kgm, tangent)
            for row, tangent in by_row.items()
            if not steps[row].set_aside and row not in leaving_out
        }
        if len(steps) == 1:
            points[-1] = Point(0, 0)
        if line := Line.through(points):
            lines[instrument] = line

    means = {}
    for row in sorted({row for line in lines.values() for row in line.points}):
        seen = [(line.points[row], line) for line in lines.values() if row in line.points]
        tangent = fmean(point.tangent - line.intercept for point, line in seen)
        means[row] = Point(seen[0][0].moment_kgm, tangent)
    line = Line.through(means)
    return Fit(line, lines) if line else None
