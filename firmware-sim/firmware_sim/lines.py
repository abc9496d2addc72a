"""Hull shapes from a few dimensions. Heights here are above the keel."""

import math
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from firmware_sim.hull import Hull, strip_stations_m

Corner = tuple[float, float]  # offset and height, in metres


class Lines(Protocol):
    @property
    def length_m(self) -> float: ...

    @property
    def beam_m(self) -> float: ...

    def half_section(self, station_m: float) -> list[Corner]:
        """The starboard half, from centreline to gunwale; as many corners at every station."""


@dataclass(frozen=True)
class HardChine:
    """A V or flat bottom with flared sides. With no deadrise, flare or bow it is a box."""

    length_m: float
    beam_m: float
    chine_beam_m: float
    depth_m: float
    deadrise_deg: float = 0.0
    bow_share: float = 0.45  # of the length, over which she narrows and her keel rises
    sheer_m: float = 0.2  # how much higher the gunwale is at the stem

    def half_section(self, station_m: float) -> list[Corner]:
        bow_m = self.bow_share * self.length_m
        into_bow_m = station_m - (self.length_m - bow_m)
        bow = into_bow_m / bow_m if into_bow_m > 0 else 0.0

        keel_m = 0.6 * self.depth_m * bow**4
        chine_offset_m = self.chine_beam_m / 2 * (1 - bow**2)
        chine_m = keel_m + chine_offset_m * math.tan(math.radians(self.deadrise_deg))
        gunwale = (self.beam_m / 2 * (1 - bow**3), self.depth_m + self.sheer_m * bow**2)
        return [(0.0, keel_m), (chine_offset_m, chine_m), gunwale]


def loft(lines: Lines) -> Hull:
    """Mirror each half section and close it from gunwale to gunwale."""
    sections = []
    for station_m in strip_stations_m(lines.length_m):
        starboard = lines.half_section(float(station_m))
        port = [(-offset_m, height_m) for offset_m, height_m in reversed(starboard[1:])]
        sections.append(starboard + port)
    corners = np.array(sections)
    return Hull(lines.length_m, corners[:, :, 0], corners[:, :, 1])
