"""A curve of righting levers: a spline through its rows, and unknown beyond the last.

Whatever would need more of the curve than its table holds is None.
"""

from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from math import cos, radians, sin
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import model_validator

from protocols.interpolation import Floats, Shape, filled_in
from protocols.model import Model

# A heeling lever in metres: constant, or a function of the heel in degrees.
Lever = float | Callable[[float], float]

_SEARCH_STEP_DEG = 0.5  # a curved heeling lever is taken as straight over this much
_SLOPE_FROM_DEG = 1.0  # nearer to upright, a table's last digit would swamp the slope
UPRIGHT_M = 0.0005  # a lever this small is the rounding of a table
SAME_M = 0.002  # and the two sides of a boat that differ by no more are alike


def cosine_lever(upright_m: float) -> Lever:
    """Of weights moved across the deck."""
    return lambda heel_deg: upright_m * cos(radians(heel_deg))


def lever_at(lever: Lever, heel_deg: float) -> float:
    return lever(heel_deg) if callable(lever) else lever


class Point(NamedTuple):
    heel_deg: float
    gz_m: float


class Curve(Model):
    points: tuple[Point, ...]
    # One for each point, or none: the least freeboard to an opening at that heel (Annex D).
    freeboards_m: tuple[float, ...] = ()
    hidden_freeboards_m: tuple[float, ...] = ()
    mass_kg: float | None = None  # where its file gives the displacement
    vcg_m: float | None = None  # and the height of the centre of gravity
    shape: Shape = "smooth"

    @model_validator(mode="after")
    def _runs_through_upright(self) -> Self:
        if any(after.heel_deg <= before.heel_deg for before, after in pairwise(self.points)):
            raise ValueError("heel_deg must rise from each row to the next")
        if len(self.points) < 2 or not self.points[0].heel_deg <= 0 < self.end_deg:
            raise ValueError("the curve must begin upright. Give heel_deg from 0 upwards")
        return self

    @property
    def end_deg(self) -> float:
        return self.points[-1].heel_deg

    @property
    def start_deg(self) -> float:
        return -self.end_deg if _is_mirrored(self.points) else self.points[0].heel_deg

    @property
    def both_ways(self) -> tuple[Point, ...]:
        """A table that begins at the origin is mirrored to windward. One with a list is not."""
        return _both_ways(self.points)

    @property
    def slope_row(self) -> Point:
        """The first that is well past upright."""
        return next((p for p in self.points if p.heel_deg >= _SLOPE_FROM_DEG), self.points[-1])

    @property
    def initial_gm_m(self) -> float:
        first = self.slope_row
        return (first.gz_m - self._at(0)) / sin(radians(first.heel_deg))

    @property
    def lolls(self) -> bool:
        """Whether she falls away from upright. A list is another thing: its curve still rises."""
        _, levers_m = self._residuals(0.0, 0, self.slope_row.heel_deg)
        return self.initial_gm_m <= 0 or bool(levers_m.min() < levers_m[0] - UPRIGHT_M)

    @property
    def vanishing_deg(self) -> float | None:
        """Zero for a boat that lolls, whatever lies beyond, or that has no positive lever."""
        if self.lolls or self.equilibrium_deg(0.0) is None:
            return 0.0
        return self.second_intercept_deg(0.0)

    @property
    def stable_to_deg(self) -> float:
        """As far as she is known to come back upright."""
        vanishing_deg = self.vanishing_deg
        return self.end_deg if vanishing_deg is None else vanishing_deg

    def at(self, heel_deg: float) -> float | None:
        heels, levers = self._filled_in()
        is_known = heels[0] <= heel_deg <= heels[-1]
        return float(np.interp(heel_deg, heels, levers)) if is_known else None

    def area_m_deg(self, from_deg: float, to_deg: float, above: Lever = 0.0) -> float | None:
        """Between the curve and a heeling lever. Negative where the curve is the lower."""
        if from_deg < self.start_deg or to_deg > self.end_deg:
            return None
        heels, residuals = self._residuals(above, from_deg, to_deg)
        return float(np.diff(heels) @ (residuals[:-1] + residuals[1:]) / 2)

    def equilibrium_deg(self, lever: Lever) -> float | None:
        """The least heel, from upright, beyond which the curve is above the lever."""
        heels, residuals = self._residuals(lever, 0, self.end_deg)
        return 0.0 if residuals[0] > 0 else _first_zero(heels, residuals, residuals[1:] > 0)

    def second_intercept_deg(self, lever: Lever) -> float | None:
        """Where the curve first comes down to the lever again."""
        heels, residuals = self._residuals(lever, 0, self.end_deg)
        return _first_zero(heels, residuals, (residuals[:-1] > 0) & (residuals[1:] <= 0))

    def maximum(self, up_to_deg: float = 180, above: Lever = 0.0) -> Point | None:
        """The greatest lever, less `above`, before that heel and before stability vanishes."""
        vanishing_deg = self.vanishing_deg
        to_deg = up_to_deg if vanishing_deg is None else min(up_to_deg, vanishing_deg)
        if to_deg > self.end_deg:
            return None
        heels, residuals = self._residuals(above, 0, to_deg)
        top = residuals.round(12).argmax()  # the first of level rows
        return Point(float(heels[top]), float(residuals[top]))

    def between(self, from_deg: float, to_deg: float) -> tuple[Point, ...]:
        """For drawing, as far as it reaches."""
        ends = max(from_deg, self.start_deg), min(to_deg, self.end_deg)
        heels, levers = self._residuals(0.0, *ends)
        return tuple(map(Point, heels.tolist(), levers.tolist()))

    def raised(self, rise_m: float) -> "Curve":
        """With the centre of gravity that much higher: a margin, free surface or top-weight."""
        if rise_m == 0:
            return self
        points = (Point(heel, gz - rise_m * sin(radians(heel))) for heel, gz in self.points)
        return self.model_copy(update={"points": tuple(points)})

    def freeboard_m(self, heel_deg: float, *, hidden: bool = False) -> float | None:
        column = self.hidden_freeboards_m if hidden else self.freeboards_m
        if not column or not self.points[0].heel_deg <= heel_deg <= self.end_deg:
            return None
        heels = tuple(point.heel_deg for point in self.points)
        return float(np.interp(heel_deg, *filled_in(heels, column, self.shape)))

    def shaped(self, shape: Shape) -> "Curve":
        """With that shape between its rows; or itself, where the rows leave no room for another."""
        other = self.model_copy(update={"shape": shape})
        heels, levers = self._filled_in()
        differs = np.abs(np.interp(heels, *other._filled_in()) - levers).max() > 1e-9
        return other if differs or self.freeboards_m or self.hidden_freeboards_m else self

    def turned(self) -> "Curve":
        """Heeled the other way. For a table that has rows of negative heel."""
        change = {
            "points": tuple(Point(-heel, -gz) for heel, gz in reversed(self.points)),
            "freeboards_m": self.freeboards_m[::-1],
            "hidden_freeboards_m": self.hidden_freeboards_m[::-1],
        }
        return self.model_copy(update=change)

    def weaker_other_side(self) -> "Curve | None":
        """The side of negative heel, if the table shows it to be the worse anywhere."""
        if self.points[0].heel_deg >= 0:
            return None
        other = self.turned()
        for heel_deg, gz_m in other.points:
            if not 0 <= heel_deg <= self.end_deg:
                continue
            losses_m = [self._at(heel_deg) - gz_m] + [
                (self.freeboard_m(heel_deg, hidden=hidden) or 0)
                - (other.freeboard_m(heel_deg, hidden=hidden) or 0)
                for hidden in (False, True)
            ]
            if max(losses_m) > SAME_M:
                return other
        return None

    def _at(self, heel_deg: float) -> float:
        return float(np.interp(heel_deg, *self._filled_in()))

    def _filled_in(self) -> tuple[Floats, Floats]:
        return _levers(self.points, self.shape)

    def _residuals(self, lever: Lever, from_deg: float, to_deg: float) -> tuple[Floats, Floats]:
        """The curve less the lever, at both ends and at every corner between them."""
        corners, levers = self._filled_in()
        heels = corners
        if callable(lever):
            heels = np.union1d(corners, np.arange(-180, 180, _SEARCH_STEP_DEG))
        inside = heels[(from_deg < heels) & (heels < to_deg)]
        heels = np.concatenate(([from_deg], inside, [max(from_deg, to_deg)]))
        heeling = np.array(list(map(lever, heels.tolist()))) if callable(lever) else lever
        return heels, np.interp(heels, corners, levers) - heeling


def _is_mirrored(points: tuple[Point, ...]) -> bool:
    return points[0].heel_deg == 0 and abs(points[0].gz_m) <= UPRIGHT_M


def _both_ways(points: tuple[Point, ...]) -> tuple[Point, ...]:
    mirrored = (Point(-heel, -gz) for heel, gz in points[:0:-1] if _is_mirrored(points))
    return (*mirrored, *points)


@lru_cache(maxsize=256)
def _levers(points: tuple[Point, ...], shape: Shape) -> tuple[Floats, Floats]:
    heels, levers = zip(*_both_ways(points), strict=True)
    return filled_in(heels, levers, shape)


def _first_zero(heels: Floats, residuals: Floats, crosses: NDArray[np.bool_]) -> float | None:
    """`crosses` marks each pair of neighbours between which the sign changes."""
    if not crosses.any():
        return None
    row = crosses.argmax()
    share = residuals[row] / (residuals[row] - residuals[row + 1])
    return float(heels[row] + share * (heels[row + 1] - heels[row]))
