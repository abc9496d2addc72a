"""A simulated boat with flotation: what still holds her up once she is full of water."""

from dataclasses import dataclass, replace

import numpy as np

from firmware_sim.design import BoatDesign
from firmware_sim.hull import Hull
from firmware_sim.toml_text import toml_keys

_OUTLINE_POINTS = 9
_AFT_SHARE = 0.4  # of the length, over which the aft tanks run


@dataclass(frozen=True)
class SideTanks:
    """A block of air or foam along each side. It stands for all that displaces water."""

    width_m: float
    depth_m: float
    below_gunwale_m: float = 0.0
    reach: float = 1.0  # of its outer face, as a share of the half beam
    aft_loss_per_s: float = 0.0  # the share of the aft blocks that fills while she is swamped


@dataclass(frozen=True)
class SwampedDesign(BoatDesign):
    tanks: SideTanks = SideTanks(width_m=0.3, depth_m=0.5)
    tank_leaks_per_s: tuple[float, ...] = ()  # under test, each tank's pressure decays this fast
    stores_mass_kg: float = 60
    power_kw: float = 44.7

    def flotation(self, swamped_s: float) -> Hull:
        """By lost buoyancy: the water inside is part of the sea, and only the blocks lift."""
        tanks, length_m = self.tanks, self.lines.length_m
        offsets_m, heights_m = [], []
        for station_m in self.hull.stations_m:
            gunwale = self.gunwale("starboard", float(station_m))
            outer_m = tanks.reach * gunwale.offset_m
            width_m = min(tanks.width_m * gunwale.offset_m / (self.lines.beam_m / 2), outer_m)
            if station_m < _AFT_SHARE * length_m:
                width_m *= max(1 - tanks.aft_loss_per_s * swamped_s, 0)
            inner_m, top_m = outer_m - width_m, gunwale.height_m - tanks.below_gunwale_m
            foot_m = top_m - tanks.depth_m
            # One polygon: the two blocks, joined along their feet by a bridge of no thickness.
            offsets_m.append([outer_m, outer_m, inner_m, inner_m])
            offsets_m[-1] += [-offset_m for offset_m in reversed(offsets_m[-1])]
            heights_m.append([foot_m, top_m, top_m, foot_m] * 2)
        return Hull(length_m, np.array(offsets_m), np.array(heights_m))

    def boat_toml(self) -> str:
        keys = {
            "weights": "steel",
            "stores_mass_kg": self.stores_mass_kg,
            "air_tanks": len(self.tank_leaks_per_s),
        }
        engine = toml_keys({"kind": "outboard", "power_kw": self.power_kw})
        outline = toml_keys({"gunwale": self._outline()})
        tables = f"\n[engine]\n{engine}\n[flotation]\n{outline}"
        return toml_keys(keys) + super().boat_toml() + tables

    def _outline(self) -> list[list[float]]:
        stations_m = np.linspace(0, self.lines.length_m, _OUTLINE_POINTS)
        points = [self.gunwale("starboard", float(station_m)) for station_m in stations_m]
        return [
            [round(value, 3) for value in (point.station_m, point.offset_m, point.height_m)]
            for point in (replace(points[0], offset_m=0.0), *points)
        ]
