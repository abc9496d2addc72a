"""How a loaded boat floats at each heel, free to sink and trim, and where she comes to rest."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from typing import Self

import numpy as np

from firmware_sim.design import SEA_WATER_KG_M3, BoatDesign, FloodPoint, Side, Weight
from firmware_sim.hull import Array, HeeledHull, Hull, rotate

CAPSIZE_DEG = 70.0
# Close together where tests happen; between them the curve is taken as straight.
_STARBOARD_DEG = np.concatenate([np.arange(1.0, 36.0), np.arange(37.5, CAPSIZE_DEG + 1, 2.5)])
HEELS_DEG = np.concatenate([-_STARBOARD_DEG[::-1], [0.0], _STARBOARD_DEG])
_HEELS_RAD = np.radians(HEELS_DEG)

WEIR_COEFFICIENT = 1.7  # m³/s over a broad crest 1 m wide, under 1 m of water
_STEEPEST_TRIM_SLOPE = 0.5


@dataclass(frozen=True)
class Attitude:
    """Where the sea's surface lies on the boat."""

    heel_deg: float
    trim_deg: float  # positive bow up
    stern_level_m: float  # the surface at station 0, as `up` in the heeled section

    def height_over_water_m(self, point: FloodPoint) -> float:
        heel_rad, trim_rad = math.radians(self.heel_deg), math.radians(self.trim_deg)
        up_m = point.height_m * math.cos(heel_rad) - point.offset_m * math.sin(heel_rad)
        surface_m = self.stern_level_m - point.station_m * math.tan(trim_rad)
        return (up_m - surface_m) * math.cos(trim_rad)

    def least_freeboard_m(
        self, points: Iterable[FloodPoint], side: Side, hidden: bool
    ) -> float | None:
        chosen = [point for point in points if point.is_on(side) and point.hidden == hidden]
        return min(map(self.height_over_water_m, chosen), default=None)


@dataclass(frozen=True, eq=False)
class Curve:
    """One load on one boat. Each array has a value for each of HEELS_DEG."""

    righting_kgm: Array  # net of the weights; positive turns her to port
    trim_deg: Array
    stern_level_m: Array
    inflow_kg_s: Array

    def attitude(self, heel_deg: float) -> Attitude:
        return Attitude(heel_deg, at(heel_deg, self.trim_deg), at(heel_deg, self.stern_level_m))

    def balance_deg(self, from_deg: float) -> float | None:
        """The first balance that she meets if let go gently at this heel; None if she goes over."""
        moments_kgm = self.righting_kgm
        stable = np.flatnonzero((moments_kgm[:-1] < 0) & (moments_kgm[1:] >= 0))
        balances_deg = [
            float(np.interp(0, moments_kgm[i : i + 2], HEELS_DEG[i : i + 2])) for i in stable
        ]
        rounding_deg = 1e-6  # she may be at a balance already
        if at(from_deg, moments_kgm) <= 0:
            return min((b for b in balances_deg if b > from_deg - rounding_deg), default=None)
        return max((b for b in balances_deg if b < from_deg + rounding_deg), default=None)

    def towards(self, other: Self, share: float) -> Self:
        """Part of the way to another load."""
        pairs = [(getattr(self, f.name), getattr(other, f.name)) for f in fields(self)]
        return type(self)(*(start + (end - start) * share for start, end in pairs))


def at(heel_deg: float, values: Array) -> float:
    return float(np.interp(heel_deg, HEELS_DEG, values))


def curve_for(
    design: BoatDesign, weights: Sequence[Weight], water_kg: float = 0, hull: Hull | None = None
) -> Curve | None:
    """None if she cannot float this load: it sinks her, or stands her on end.

    `hull` is what lifts her, where that is not her whole hull.
    """
    hull = hull or design.hull
    heeled = hull.heeled(_HEELS_RAD)
    load = _Load([design.own_weight, *weights])
    if (load.mass_kg + water_kg) / SEA_WATER_KG_M3 >= hull.volume_m3:
        return None
    if water_kg > 0:
        load.add_water(water_kg, heeled, hull.stations_m)

    stern_level_m, slope, arm_m = _sink_and_trim(heeled, hull.stations_m, load)
    on_end = np.isnan(arm_m)
    if on_end[HEELS_DEG == 0].any():
        return None
    # A heel at which she would stand on end is one from which she does not come back.
    arm_m[on_end] = -np.sign(HEELS_DEG[on_end]) * design.lines.beam_m / 2
    return Curve(
        righting_kgm=load.mass_kg * arm_m,
        trim_deg=np.degrees(np.arctan(slope)),
        stern_level_m=stern_level_m,
        inflow_kg_s=_inflow_kg_s(design.flood_points, stern_level_m, slope),
    )


class _Load:
    """All the mass afloat, and its moments at each heel."""

    def __init__(self, weights: Sequence[Weight]) -> None:
        self.mass_kg = sum(weight.mass_kg for weight in weights)
        offset_kgm = sum(weight.mass_kg * weight.offset_m for weight in weights)
        height_kgm = sum(weight.mass_kg * weight.height_m for weight in weights)
        station_kgm = sum(weight.mass_kg * weight.station_m for weight in weights)
        self.across_kgm, self.up_kgm = rotate(offset_kgm, height_kgm, _HEELS_RAD)
        self.station_kgm = np.full_like(_HEELS_RAD, station_kgm)

    def add_water(self, water_kg: float, heeled: HeeledHull, stations_m: Array) -> None:
        """Loose water runs to the low side. It does not run fore and aft as she trims."""
        water = heeled.under(heeled.level_holding(water_kg / SEA_WATER_KG_M3)[:, None])
        self.mass_kg += water_kg
        self.across_kgm += SEA_WATER_KG_M3 * water.across_moment_m4.sum(axis=1)
        self.up_kgm += SEA_WATER_KG_M3 * water.up_moment_m4.sum(axis=1)
        self.station_kgm += SEA_WATER_KG_M3 * (water.volume_m3 @ stations_m)


def _sink_and_trim(
    heeled: HeeledHull, stations_m: Array, load: _Load
) -> tuple[Array, Array, Array]:
    """Newton's method on level and trim, until buoyancy equals the load and lies under it.

    Gives the level at the stern, the tangent of the trim and the righting arm, which is NaN at
    any heel where no trim balances her.
    """
    volume_m3 = load.mass_kg / SEA_WATER_KG_M3
    level_m = heeled.level_holding(volume_m3)
    slope = np.zeros_like(level_m)
    for _ in range(40):
        wet = heeled.under(level_m[:, None] - slope[:, None] * stations_m)
        excess_m3 = wet.volume_m3.sum(axis=1) - volume_m3
        # Trimmed, the vertical leans along the boat, so heights count in the balance too.
        above_m4 = wet.up_moment_m4.sum(axis=1) - load.up_kgm / SEA_WATER_KG_M3
        ahead_m4 = wet.volume_m3 @ stations_m - load.station_kgm / SEA_WATER_KG_M3
        bow_up_m4 = ahead_m4 - slope * above_m4
        balanced = (np.abs(excess_m3) < 1e-6) & (np.abs(bow_up_m4) < 1e-5)
        if balanced.all():
            break

        area_m2 = np.maximum(wet.waterplane_m2.sum(axis=1), 1e-3)
        centre_m = wet.waterplane_m2 @ stations_m / area_m2
        inertia_m4 = wet.waterplane_m2 @ stations_m**2 - area_m2 * centre_m**2
        stiffness_m4 = np.maximum(inertia_m4 + above_m4, 1e-3)
        turn = np.clip((bow_up_m4 - excess_m3 * centre_m) / stiffness_m4, -0.05, 0.05)
        turn = np.clip(slope + turn, -_STEEPEST_TRIM_SLOPE, _STEEPEST_TRIM_SLOPE) - slope
        slope = slope + turn
        level_m = level_m + turn * centre_m - np.clip(excess_m3 / area_m2, -0.2, 0.2)
    arm_m = wet.across_moment_m4.sum(axis=1) / volume_m3 - load.across_kgm / load.mass_kg
    return level_m, slope, np.where(balanced, arm_m, np.nan)


def _inflow_kg_s(points: Sequence[FloodPoint], stern_level_m: Array, slope: Array) -> Array:
    """Each flood point that is under water is a weir."""
    inflow_m3_s = np.zeros_like(slope)
    for point in points:
        _, up_m = rotate(point.offset_m, point.height_m, _HEELS_RAD)
        head_m = np.maximum(stern_level_m - slope * point.station_m - up_m, 0)
        inflow_m3_s += WEIR_COEFFICIENT * point.width_m * head_m**1.5
    return SEA_WATER_KG_M3 * inflow_m3_s
