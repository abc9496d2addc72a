"""A curve of righting levers: straight between its rows, and unknown beyond the last.

Whatever would need more of the curve than its table holds is None.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise
from math import ceil, cos, floor, radians, sin
from typing import NamedTuple, Self

import numpy as np
from pydantic import model_validator

from protocols.model import Model

# A heeling lever in metres: constant, or a function of the heel in degrees.
Lever = float | Callable[[float], float]

_SEARCH_STEP_DEG = 0.5  # a curved heeling lever is taken as straight over this much
UPRIGHT_M = 0.0005  # a lever this small at zero heel is the rounding of a table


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
        """A table that begins at the origin is mirrored to windward. One with a list is not."""
        first = self.points[0]
        mirrored = first.heel_deg == 0 and abs(first.gz_m) <= UPRIGHT_M
        return -self.end_deg if mirrored else first.heel_deg

    @property
    def initial_gm_m(self) -> float:
        """From the slope up to the first row past upright."""
        first = next(point for point in self.points if point.heel_deg > 0)
        return (first.gz_m - self._at(0)) / sin(radians(first.heel_deg))

    @property
    def vanishing_deg(self) -> float | None:
        """Zero for a boat that has no positive lever at all."""
        if self.equilibrium_deg(0.0) is None:
            return 0.0
        return self.second_intercept_deg(0.0)

    @property
    def stable_to_deg(self) -> float:
        """As far as she is known to come back upright. Zero if she lolls, whatever lies beyond."""
        if self.initial_gm_m <= 0:
            return 0.0
        vanishing_deg = self.vanishing_deg
        return self.end_deg if vanishing_deg is None else vanishing_deg

    def at(self, heel_deg: float) -> float | None:
        return self._at(heel_deg) if self.start_deg <= heel_deg <= self.end_deg else None

    def area_m_deg(self, from_deg: float, to_deg: float, above: Lever = 0.0) -> float | None:
        """Between the curve and a heeling lever. Negative where the curve is the lower."""
        if from_deg < self.start_deg or to_deg > self.end_deg:
            return None
        return sum(
            (after.heel_deg - before.heel_deg) * (before.gz_m + after.gz_m) / 2
            for before, after in pairwise(self._residuals(above, from_deg, to_deg))
        )

    def equilibrium_deg(self, lever: Lever) -> float | None:
        """The least heel, from upright, beyond which the curve is above the lever."""
        residuals = self._residuals(lever, 0, self.end_deg)
        if residuals[0].gz_m > 0:
            return 0.0
        return next((_zero(*pair) for pair in pairwise(residuals) if pair[1].gz_m > 0), None)

    def second_intercept_deg(self, lever: Lever) -> float | None:
        """Where the curve first comes down to the lever again."""
        pairs = pairwise(self._residuals(lever, 0, self.end_deg))
        return next((_zero(*pair) for pair in pairs if pair[0].gz_m > 0 >= pair[1].gz_m), None)

    def maximum(self, up_to_deg: float = 180, above: Lever = 0.0) -> Point | None:
        """The greatest lever, less `above`, before that heel and before stability vanishes."""
        vanishing_deg = self.vanishing_deg
        to_deg = up_to_deg if vanishing_deg is None else min(up_to_deg, vanishing_deg)
        if to_deg > self.end_deg:
            return None
        return max(self._residuals(above, 0, to_deg), key=lambda point: point.gz_m)

    def between(self, from_deg: float, to_deg: float) -> tuple[Point, ...]:
        """Its corners, for drawing, as far as it reaches."""
        return tuple(self._residuals(0.0, max(from_deg, self.start_deg), min(to_deg, self.end_deg)))

    def raised(self, rise_m: float) -> "Curve":
        """With the centre of gravity that much higher: a margin, or free surface."""
        points = (Point(heel, gz - rise_m * sin(radians(heel))) for heel, gz in self.points)
        return self.model_copy(update={"points": tuple(points)})

    def freeboard_m(self, heel_deg: float, *, hidden: bool = False) -> float | None:
        column = self.hidden_freeboards_m if hidden else self.freeboards_m
        if not column or not self.points[0].heel_deg <= heel_deg <= self.end_deg:
            return None
        return float(np.interp(heel_deg, [point.heel_deg for point in self.points], column))

    def _at(self, heel_deg: float) -> float:
        return self._levers_m([heel_deg])[0]

    def _levers_m(self, heels_deg: Sequence[float]) -> list[float]:
        heels, levers = zip(*self.points, strict=True)
        sides = np.where(np.less(heels_deg, heels[0]), -1, 1)  # before the first row: mirrored
        levers_m: list[float] = (
            sides * np.interp(np.multiply(sides, heels_deg), heels, levers)
        ).tolist()
        return levers_m

    def _residuals(self, lever: Lever, from_deg: float, to_deg: float) -> list[Point]:
        """The curve less the lever, at both ends and at every corner between them."""
        heels = {side * point.heel_deg for point in self.points for side in (1, -1)}
        if callable(lever):
            steps = range(floor(from_deg / _SEARCH_STEP_DEG), ceil(to_deg / _SEARCH_STEP_DEG))
            heels.update(step * _SEARCH_STEP_DEG for step in steps)
        inside = sorted(heel for heel in heels if from_deg < heel < to_deg)
        ends = (from_deg, *inside, max(from_deg, to_deg))
        righting = zip(ends, self._levers_m(ends), strict=True)
        return [Point(heel, gz_m - lever_at(lever, heel)) for heel, gz_m in righting]


def _zero(before: Point, after: Point) -> float:
    share = before.gz_m / (before.gz_m - after.gz_m)
    return before.heel_deg + share * (after.heel_deg - before.heel_deg)
