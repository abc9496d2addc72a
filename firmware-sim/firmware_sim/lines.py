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
        bow = _into_bow(self.length_m, self.bow_share, station_m)
        keel_m = 0.6 * self.depth_m * bow**4
        chine_offset_m = self.chine_beam_m / 2 * (1 - bow**2)
        chine_m = keel_m + chine_offset_m * math.tan(math.radians(self.deadrise_deg))
        gunwale = (self.beam_m / 2 * (1 - bow**3), self.depth_m + self.sheer_m * bow**2)
        return [(0.0, keel_m), (chine_offset_m, chine_m), gunwale]


def _into_bow(length_m: float, bow_share: float, station_m: float) -> float:
    """0 where the bow begins, and 1 at the stem."""
    bow_m = bow_share * length_m
    into_bow_m = station_m - (length_m - bow_m)
    return into_bow_m / bow_m if into_bow_m > 0 else 0.0


def _arc(centre: Corner, radii: Corner, from_deg: float, to_deg: float) -> list[Corner]:
    """Part of an ellipse. Angles run from straight down, towards starboard."""
    angles = np.radians(np.linspace(from_deg, to_deg, 7))
    return [
        (centre[0] + radii[0] * math.sin(a), centre[1] - radii[1] * math.cos(a)) for a in angles
    ]


@dataclass(frozen=True)
class RoundBilge:
    """An elliptic bilge under straight topsides, which may lean inwards."""

    length_m: float
    beam_m: float
    depth_m: float
    bilge_share: float = 0.6  # of the depth, at which she is widest
    floor_share: float = 0.3  # of the beam, that is flat
    tumblehome_share: float = 0.0  # of the beam, lost between there and the gunwale
    double_ended: bool = False

    def half_section(self, station_m: float) -> list[Corner]:
        end = _into_bow(self.length_m, 0.5, station_m)
        if self.double_ended:
            end = abs(2 * station_m / self.length_m - 1)
        half_m = self.beam_m / 2 * (1 - end**2.5)
        keel_m = 0.3 * self.depth_m * end**4
        widest_m, floor_m = self.bilge_share * self.depth_m, self.floor_share * half_m
        bilge = _arc((floor_m, widest_m), (half_m - floor_m, widest_m - keel_m), 0, 90)
        gunwale = (half_m * (1 - self.tumblehome_share), self.depth_m * (1 + 0.15 * end**2))
        return [(0.0, keel_m), *bilge, gunwale]


@dataclass(frozen=True)
class Collared:
    """A V bottom inside a round tube, as on a RIB. Water comes in over the top of the tube."""

    length_m: float
    beam_m: float
    tube_m: float  # its diameter
    deadrise_deg: float = 18.0

    def half_section(self, station_m: float) -> list[Corner]:
        bow = _into_bow(self.length_m, 0.35, station_m)
        radius_m = self.tube_m / 2
        chine_offset_m = self.beam_m / 2 - radius_m
        chine_m = chine_offset_m * math.tan(math.radians(self.deadrise_deg))
        centre = (chine_offset_m * (1 - bow**2.5), chine_m + radius_m * (1 + bow**2))
        return [(0.0, chine_m * bow**3), *_arc(centre, (radius_m, radius_m), 0, 180)]


@dataclass(frozen=True)
class Multihull:
    """Two floats under a thin deck; with a hull between them, a trimaran."""

    length_m: float
    beam_m: float
    depth_m: float
    float_beam_m: float
    centre_beam_m: float = 0.0
    float_rise_m: float = 0.0  # of the floats' keels

    def half_section(self, station_m: float) -> list[Corner]:
        fullness = 1 - _into_bow(self.length_m, 0.3, station_m) ** 2
        under_deck_m = 0.95 * self.depth_m
        inboard = [(0.0, under_deck_m)]
        if self.centre_beam_m:
            radii = (self.centre_beam_m / 2 * fullness, under_deck_m)
            inboard = _arc((0.0, under_deck_m), radii, 0, 90)
        centre = ((self.beam_m - self.float_beam_m) / 2, under_deck_m)
        radii = (self.float_beam_m / 2 * fullness, under_deck_m - self.float_rise_m)
        side_float = _arc(centre, radii, -90, 90)
        return [*inboard, *side_float, (side_float[-1][0], self.depth_m)]


def loft(lines: Lines) -> Hull:
    """Mirror each half section and close it from gunwale to gunwale."""
    sections = []
    for station_m in strip_stations_m(lines.length_m):
        starboard = lines.half_section(float(station_m))
        port = [(-offset_m, height_m) for offset_m, height_m in reversed(starboard[1:])]
        sections.append(starboard + port)
    corners = np.array(sections)
    return Hull(lines.length_m, corners[:, :, 0], corners[:, :, 1])
