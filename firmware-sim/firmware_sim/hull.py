"""A hull as a row of strips, and the part of it that lies under a plane of water.

Axes: station forward from the stern, offset to starboard, height upwards. In a heeled section,
`across` runs level towards starboard and `up` is square to it.
"""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

STRIPS = 16


@dataclass(frozen=True)
class Immersion:
    """What is under water in each strip. Every array is [attitude, strip]."""

    volume_m3: Array
    across_moment_m4: Array
    up_moment_m4: Array
    waterplane_m2: Array


@dataclass(frozen=True, eq=False)
class Hull:
    """Strips of equal length, each a closed polygon: anticlockwise, seen from astern."""

    length_m: float
    offsets_m: Array  # [strip, corner]
    heights_m: Array

    @property
    def stations_m(self) -> Array:
        return strip_stations_m(self.length_m, len(self.offsets_m))

    @property
    def volume_m3(self) -> float:
        over_the_deck_m = np.full((1, 1), self.heights_m.max())
        return float(self.heeled(np.zeros(1)).under(over_the_deck_m).volume_m3.sum())

    def lowered(self, distance_m: float) -> Self:
        return replace(self, heights_m=self.heights_m - distance_m)

    def heeled(self, heels_rad: Array) -> "HeeledHull":
        return HeeledHull(self, heels_rad)


class HeeledHull:
    """One hull at many heels at once, so that a whole curve costs a few array operations."""

    def __init__(self, hull: Hull, heels_rad: Array) -> None:
        across, up = rotate(hull.offsets_m, hull.heights_m, heels_rad[:, None, None])
        self._strip_m = hull.length_m / len(hull.offsets_m)
        self._across, self._up = across, up
        self._run = np.roll(across, -1, axis=2) - across
        self.lowest_m: Array = up.min(axis=(1, 2))
        self.highest_m: Array = up.max(axis=(1, 2))

    def under(self, surface_m: Array) -> Immersion:
        """Clip every strip exactly, at a surface given as `up` for each [attitude, strip].

        By Green's theorem the wet area is the sum of the signed trapezoids between the wet part
        of each edge and the surface. The waterline adds nothing to that sum, so it need not be
        found, and sections may be concave or have two hulls.
        """
        start = surface_m[:, :, None] - self._up
        end = np.roll(start, -1, axis=2)
        start_depth, end_depth = np.maximum(start, 0), np.maximum(end, 0)
        depths = start_depth + end_depth
        wet_share = depths / np.maximum(np.abs(start) + np.abs(end), 1e-300)
        width = self._run * wet_share
        first = self._across + np.where(start < 0, self._run - width, 0)

        area = width * depths / 2
        across_moment = area * first + width * width * (depths + end_depth) / 6
        depth_moment = width * (depths * depths - start_depth * end_depth) / 6

        volume_m3 = area.sum(axis=2) * self._strip_m
        return Immersion(
            volume_m3=volume_m3,
            across_moment_m4=across_moment.sum(axis=2) * self._strip_m,
            up_moment_m4=volume_m3 * surface_m - depth_moment.sum(axis=2) * self._strip_m,
            waterplane_m2=width.sum(axis=2) * self._strip_m,
        )

    def level_holding(self, volume_m3: float) -> Array:
        """The untrimmed surface with this volume under it, at each heel."""
        low_m, high_m = self.lowest_m, self.highest_m
        level_m = (low_m + high_m) / 2
        for _ in range(60):
            wet = self.under(level_m[:, None])
            excess_m3 = wet.volume_m3.sum(axis=1) - volume_m3
            if np.abs(excess_m3).max() < 1e-7:
                break
            # Newton's method, falling back on bisection where it would leave the bracket.
            low_m = np.where(excess_m3 < 0, level_m, low_m)
            high_m = np.where(excess_m3 > 0, level_m, high_m)
            newton_m = level_m - excess_m3 / np.maximum(wet.waterplane_m2.sum(axis=1), 1e-9)
            inside = (low_m <= newton_m) & (newton_m <= high_m)
            level_m = np.where(inside, newton_m, (low_m + high_m) / 2)
        return level_m


def rotate(
    offset_m: Array | float, height_m: Array | float, heel_rad: Array
) -> tuple[Array, Array]:
    """A point of the boat as (across, up) when she is heeled."""
    cos, sin = np.cos(heel_rad), np.sin(heel_rad)
    return offset_m * cos + height_m * sin, height_m * cos - offset_m * sin


def strip_stations_m(length_m: float, strips: int = STRIPS) -> Array:
    return (np.arange(strips, dtype=np.float64) + 0.5) * length_m / strips
