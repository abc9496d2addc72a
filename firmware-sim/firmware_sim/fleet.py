"""Random boats of many hull types, for trying the capsize warning. A seed always gives one boat."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from random import Random

from firmware_sim.design import BoatDesign, CrewArea, FloodPoint
from firmware_sim.lines import Collared, Corner, HardChine, Lines, Multihull, RoundBilge
from firmware_sim.statics import at, curve_for

Between = Callable[[float, float], float]
Bounds = tuple[float, float]

LEAST_GM_OVER_BEAM = 0.08  # a boat more tender than this would not be offered for test
GREATEST_LIST_DEG = 1.2


def _chined(
    chine: Bounds, depth: Bounds, deadrise_deg: Bounds, bow_share: float = 0.45
) -> "Drawer":
    def draw(length_m: float, beam_m: float, between: Between) -> Lines:
        chine_beam_m, depth_m = beam_m * between(*chine), beam_m * between(*depth)
        return HardChine(length_m, beam_m, chine_beam_m, depth_m, between(*deadrise_deg), bow_share)

    return draw


def _rounded(tumblehome: Bounds) -> "Drawer":
    def draw(length_m: float, beam_m: float, between: Between) -> Lines:
        return RoundBilge(
            length_m,
            beam_m,
            depth_m=beam_m * between(0.36, 0.52),
            bilge_share=between(0.4, 0.7),
            floor_share=between(0.1, 0.5),
            tumblehome_share=between(*tumblehome),
            double_ended=between(0, 1) < 0.4,
        )

    return draw


def _rib(length_m: float, beam_m: float, between: Between) -> Lines:
    return Collared(length_m, beam_m, beam_m * between(0.18, 0.25), between(12, 22))


def _catamaran(length_m: float, beam_m: float, between: Between) -> Lines:
    return Multihull(length_m, beam_m, beam_m * between(0.3, 0.42), beam_m * between(0.24, 0.34))


def _trimaran(length_m: float, beam_m: float, between: Between) -> Lines:
    depth_m = beam_m * between(0.26, 0.36)
    return Multihull(
        length_m,
        beam_m,
        depth_m,
        float_beam_m=beam_m * between(0.12, 0.2),
        centre_beam_m=beam_m * between(0.3, 0.45),
        float_rise_m=depth_m * between(0.1, 0.4),
    )


@dataclass(frozen=True)
class _Faceted:
    """One section of flat panels, which narrows and rises towards the ends."""

    length_m: float
    beam_m: float
    depth_m: float
    corners: tuple[Corner, ...]  # as shares of the half beam and of the depth
    bow_fullness: float  # her breadth at the stem, over her beam
    stern_fullness: float = 1.0  # the same at the transom
    stern_rise: float = 0.0  # of her bottom at the transom, over her depth
    sheer: float = 0.0  # how much deeper she is at the stem, as a share; a third of that aft

    def half_section(self, station_m: float) -> list[Corner]:
        bow = max(station_m / self.length_m - 0.6, 0) / 0.4
        stern = max(0.4 - station_m / self.length_m, 0) / 0.4
        breadth = 1 - (1 - self.bow_fullness) * bow**2 - (1 - self.stern_fullness) * stern**2
        keel = 0.6 * bow**3 + self.stern_rise * stern**2
        deck = 1 + self.sheer * (bow**2 + stern**2 / 3)
        return [
            (out * breadth * self.beam_m / 2, (keel + up * (deck - keel)) * self.depth_m)
            for out, up in self.corners
        ]


def _cathedral(length_m: float, beam_m: float, between: Between) -> Lines:
    """A V with a tunnel and a sponson on each side."""
    tunnel = (between(0.45, 0.6), between(0.25, 0.4))
    sponson = (between(0.78, 0.88), between(0.05, 0.18))
    corners = ((0, 0), tunnel, sponson, (0.96, 0.4), (1, 1))
    return _Faceted(length_m, beam_m, beam_m * between(0.34, 0.48), corners, 0.7)


def _box_keel(length_m: float, beam_m: float, between: Between) -> Lines:
    """A narrow box carries much of her weight, under a wide and shallow hull."""
    box_out, box_up = between(0.25, 0.4), between(0.15, 0.28)
    chine = (between(0.85, 0.97), box_up + between(0.02, 0.12))
    corners = ((0, 0), (box_out, 0), (box_out, box_up), chine, (1, 1))
    return _Faceted(length_m, beam_m, beam_m * between(0.45, 0.6), corners, 0.1)


def _bilge(start: Corner, end: Corner) -> tuple[Corner, ...]:
    """A quarter of an ellipse, from the bottom round to the side."""
    wide, high = end[0] - start[0], end[1] - start[1]
    angles = [math.radians(each) for each in range(0, 91, 18)]
    return tuple((start[0] + wide * math.sin(a), end[1] - high * math.cos(a)) for a in angles)


def _faired(section: Callable[[Between], tuple[Corner, ...]], depth: Bounds) -> "Drawer":
    """With ends from fine to full, and some sheer."""

    def draw(length_m: float, beam_m: float, between: Between) -> Lines:
        return _Faceted(
            length_m,
            beam_m,
            depth_m=beam_m * between(*depth),
            corners=((0, 0), *section(between), (1, 1)),
            bow_fullness=between(0.05, 0.6),
            stern_fullness=between(0.5, 1),
            stern_rise=between(0, 0.45),
            sheer=between(0, 0.3),
        )

    return draw


def _trawler(between: Between) -> tuple[Corner, ...]:
    """Full and boxy, with a little rise of floor."""
    floor = (between(0.4, 0.8), between(0, 0.15))
    return _bilge(floor, (between(0.93, 1), floor[1] + between(0.12, 0.4)))


def _scow(between: Between) -> tuple[Corner, ...]:
    """Flat, with a tight bilge and some flare."""
    floor_out = between(0.62, 0.85)
    return _bilge((floor_out, 0), (floor_out + 0.12, between(0.1, 0.25)))


def _wineglass(between: Between) -> tuple[Corner, ...]:
    """A deep keel, hollow garboards and a slack bilge."""
    garboard = (between(0.12, 0.25), between(0.15, 0.3))
    return ((0.06, 0), *_bilge(garboard, (between(0.92, 1), between(0.6, 0.85))))


def _double_chine(between: Between) -> tuple[Corner, ...]:
    lower = (between(0.45, 0.7), between(0.02, 0.15))
    return (lower, (between(0.88, 0.99), lower[1] + between(0.15, 0.35)))


def _sponson(between: Between) -> tuple[Corner, ...]:
    """A narrow V hull that is widened above the chine."""
    chine = (between(0.62, 0.8), between(0.08, 0.22))
    knuckle_up = between(0.35, 0.6)
    return (chine, (chine[0] + 0.03, knuckle_up), (1, knuckle_up + 0.1))


def _triple_pontoon(length_m: float, beam_m: float, between: Between) -> Lines:
    float_m = beam_m * between(0.2, 0.27)
    return Multihull(length_m, beam_m, float_m * between(1, 1.3), float_m, centre_beam_m=float_m)


Drawer = Callable[[float, float, Between], Lines]


@dataclass(frozen=True)
class Family:
    draw: Drawer
    length_m: Bounds
    beam_over_length: Bounds
    mass_share: Bounds  # her mass, over that of water filling length × beam × beam
    enclosed_chance: float = 0.0
    upper_deck_chance: float = 0.15


FAMILIES = {
    "skiff": Family(
        _chined((0.75, 0.92), (0.3, 0.45), (0, 10)), (3.2, 6.5), (0.32, 0.44), (0.018, 0.036)
    ),
    "deep-v": Family(
        _chined((0.8, 0.92), (0.45, 0.6), (15, 24)), (5, 10), (0.3, 0.4), (0.032, 0.06), 0.5
    ),
    "round-bilge": Family(_rounded((0, 0)), (3.5, 8), (0.27, 0.42), (0.025, 0.06)),
    "catamaran": Family(_catamaran, (4, 9), (0.34, 0.48), (0.014, 0.036), upper_deck_chance=0.4),
    "trimaran": Family(_trimaran, (4.5, 9), (0.38, 0.55), (0.01, 0.024), upper_deck_chance=0.3),
    "rib": Family(_rib, (3.2, 8), (0.36, 0.48), (0.016, 0.036)),
    "barge": Family(
        _chined((0.98, 1), (0.28, 0.45), (0, 0), 0.1), (4, 9), (0.24, 0.36), (0.03, 0.08), 0.3, 0.5
    ),
    "dory": Family(
        _chined((0.45, 0.65), (0.36, 0.48), (0, 0), 0.6), (4, 7.5), (0.27, 0.36), (0.02, 0.045)
    ),
    "tumblehome": Family(_rounded((0.08, 0.22)), (4, 9), (0.25, 0.38), (0.03, 0.065), 0.3),
    "cathedral": Family(_cathedral, (3.8, 7), (0.34, 0.44), (0.02, 0.045)),
    "box-keel": Family(_box_keel, (5, 9), (0.27, 0.36), (0.035, 0.065), 0.4, 0.3),
    "triple-pontoon": Family(_triple_pontoon, (5, 9), (0.3, 0.42), (0.014, 0.03), 0, 0.4),
    "trawler": Family(
        _faired(_trawler, (0.38, 0.7)), (4, 10), (0.26, 0.4), (0.025, 0.08), 0.2, 0.5
    ),
    "scow": Family(_faired(_scow, (0.28, 0.55)), (3.5, 9), (0.28, 0.42), (0.02, 0.06), 0.2, 0.5),
    "wineglass": Family(
        _faired(_wineglass, (0.5, 0.7)), (4, 9), (0.28, 0.38), (0.035, 0.08), 0.3, 0.3
    ),
    "double-chine": Family(
        _faired(_double_chine, (0.38, 0.6)), (3.5, 9), (0.28, 0.42), (0.025, 0.06), 0.2, 0.4
    ),
    "sponson": Family(
        _faired(_sponson, (0.38, 0.55)), (4, 9), (0.32, 0.44), (0.02, 0.05), 0.2, 0.4
    ),
}


def random_boat(family_name: str, seed: int) -> BoatDesign:
    """She floats upright with no weights. Whether she carries her crew is left to chance."""
    random = Random(f"{family_name} {seed}")
    while True:
        design = _draft(FAMILIES[family_name], f"Simulated {family_name} {seed}", random)
        curve = curve_for(design, ())
        stiffness_kgm = at(1, curve.righting_kgm) / math.radians(1) if curve else 0
        gm_m = stiffness_kgm / design.loaded_mass_kg
        if gm_m > LEAST_GM_OVER_BEAM * design.lines.beam_m:
            list_rad = math.radians(random.uniform(-GREATEST_LIST_DEG, GREATEST_LIST_DEG))
            return replace(design, gravity_offset_m=gm_m * list_rad)


def _draft(family: Family, name: str, random: Random) -> BoatDesign:
    between = random.uniform
    length_m = round(between(*family.length_m), 2)
    beam_m = round(length_m * between(*family.beam_over_length), 2)
    mass_kg = round(1025 * length_m * beam_m**2 * between(*family.mass_share))
    enclosed = random.random() < family.enclosed_chance
    bare = BoatDesign(
        name=name,
        summary="A random boat.",
        lines=family.draw(length_m, beam_m, between),
        loaded_mass_kg=mass_kg,
        light_craft_mass_kg=round(mass_kg / between(1.1, 1.5)),
        gravity_height_m=0,
        crew_limit=min(max(round(length_m * beam_m * between(0.25, 0.7)), 1), 14),
        crew_areas=(),
        standard="ISO 12217-1:2013" if length_m >= 6 else "ISO 12217-3:2002+A1:2009",
        category=random.choice("CD"),
        option=2 if enclosed else 4 if length_m >= 6 else 1,
        decking="fully-enclosed" if enclosed else "open",
        gyradius_share=between(0.32, 0.5),
    )
    gunwale = bare.gunwale("starboard", 0.45 * length_m)
    has_upper_deck = random.random() < family.upper_deck_chance
    gravity_share = between(0.55, 0.85) + has_upper_deck * between(0.1, 0.4)
    seat_m = gunwale.height_m + (between(0.8, 1.8) if has_upper_deck else between(-0.1, 0.4))
    openings: tuple[FloodPoint, ...] = ()
    if enclosed or random.random() < 0.2:
        offset_m = gunwale.offset_m * between(0.3, 1)
        height_m = gunwale.height_m * between(0.65, 1.15 if enclosed else 0.95)
        station_m = length_m * between(0.1, 0.5)
        openings = tuple(FloodPoint(station_m, out * offset_m, height_m, 0.3) for out in (1, -1))
    area = CrewArea(
        "upper deck" if has_upper_deck else "cockpit",
        aft_m=round(0.12 * length_m, 2),
        forward_m=round(0.7 * length_m, 2),
        edge_m=round(gunwale.offset_m * between(0.88, 0.98), 2),
        height_m=round(seat_m, 2),
    )
    return replace(
        bare,
        gravity_height_m=(gunwale.height_m + bare.draught_m) * gravity_share - bare.draught_m,
        crew_areas=(area,),
        openings=openings,
    )
