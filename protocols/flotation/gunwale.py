"""How much of the gunwale is above water, from its outline and how the boat floats."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import cos, dist, radians, sin

from protocols.boat.flotation import Point


def _ring(starboard: Sequence[Point]) -> list[Point]:
    port = [(station_m, -offset_m, height_m) for station_m, offset_m, height_m in starboard]
    return [*starboard, *reversed(port[:-1])]


def length_m(starboard: Sequence[Point]) -> float:
    """All the way round, across the stern too."""
    return sum(dist(start, end) for start, end in pairwise(_ring(starboard)))


def odd_points(starboard: Sequence[Point], beam_m: float) -> Iterator[Point]:
    """A slip in one point makes a step, a spike, a dent or a line that doubles back."""
    for index, (before, point) in enumerate(pairwise(starboard), start=1):
        after = starboard[min(index + 1, len(starboard) - 1)]
        along_m = point[0] - before[0]
        is_step = abs(point[2] - before[2]) > beam_m / 6 + abs(along_m) / 10
        is_spike = point[2] > max(before[2], after[2]) + beam_m / 20
        is_dent = point[1] < min(before[1], after[1]) - beam_m / 20
        # An outboard well is cut forward into the stern, so there the line does run aft.
        runs_aft = along_m < -(beam_m / 2 if point[0] < beam_m / 20 else beam_m / 20)
        if is_step or is_spike or is_dent or runs_aft:
            yield point


def above_water_m(
    starboard: Sequence[Point], heel_deg: float, trim_deg: float, stern_freeboard_m: float
) -> float:
    """Trim is positive bow up. The freeboard is plumb, to the outline's first point."""
    heel, trim = radians(heel_deg), radians(trim_deg)

    def rise_m(point: Point) -> float:
        station_m, offset_m, height_m = point
        return station_m * sin(trim) + (height_m * cos(heel) - offset_m * sin(heel)) * cos(trim)

    surface_m = rise_m(starboard[0]) - stern_freeboard_m
    dry_m = 0.0
    for start, end in pairwise(_ring(starboard)):
        low_m, high_m = sorted((rise_m(start) - surface_m, rise_m(end) - surface_m))
        if high_m > 0:
            dry_m += dist(start, end) * (1 if low_m >= 0 else high_m / (high_m - low_m))
    return dry_m
