"""What a simulated boat is: her shape, mass and openings, and what her builder declares.

`station_m` is forward from the stern, `offset_m` is to starboard of the centreline, and
`height_m` is above the upright waterline before any weight is aboard.
"""

from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from firmware_sim.hull import STRIPS, Hull
from firmware_sim.lines import Lines, loft
from firmware_sim.toml_text import toml_keys

SEA_WATER_KG_M3 = 1025.0

Side = Literal["port", "starboard"]
SIGNS: dict[Side, int] = {"port": -1, "starboard": 1}


@dataclass(frozen=True)
class Weight:
    mass_kg: float
    offset_m: float
    height_m: float
    station_m: float


@dataclass(frozen=True)
class FloodPoint:
    """The middle of an edge over which water comes in."""

    station_m: float
    offset_m: float
    height_m: float
    width_m: float
    hidden: bool = False

    def is_on(self, side: Side) -> bool:
        """A point on the centreline is on both sides."""
        return self.offset_m * SIGNS[side] >= 0


@dataclass(frozen=True)
class CrewArea:
    name: str
    aft_m: float
    forward_m: float
    edge_m: float
    height_m: float
    inner_edge_m: float | None = None
    max_persons: int | None = None


@dataclass(frozen=True)
class BoatDesign:
    name: str
    summary: str
    lines: Lines
    loaded_mass_kg: float  # as tested, without weights
    light_craft_mass_kg: float
    gravity_height_m: float
    crew_limit: int
    crew_areas: tuple[CrewArea, ...]
    gravity_offset_m: float = 0.0  # gives her a list
    openings: tuple[FloodPoint, ...] = ()
    standard: str = "ISO 12217-1:2013"
    category: str = "C"
    option: int = 4
    decking: str = "open"
    gyradius_share: float = 0.42  # of the beam, with the water that rolls with her
    damping_per_s: float = 0.7  # a free roll decays as exp(-damping * time)

    @cached_property
    def draught_m(self) -> float:
        upright = loft(self.lines).heeled(np.zeros(1))
        return float(upright.level_holding(self.loaded_mass_kg / SEA_WATER_KG_M3)[0])

    @cached_property
    def hull(self) -> Hull:
        return loft(self.lines).lowered(self.draught_m)

    @cached_property
    def own_weight(self) -> Weight:
        """Her centre of gravity is over her centre of buoyancy, so that she starts untrimmed."""
        volumes_m3 = self.hull.heeled(np.zeros(1)).under(np.zeros((1, 1))).volume_m3[0]
        station_m = float(np.average(self.hull.stations_m, weights=volumes_m3))
        return Weight(self.loaded_mass_kg, self.gravity_offset_m, self.gravity_height_m, station_m)

    @cached_property
    def flood_points(self) -> tuple[FloodPoint, ...]:
        if self.decking == "fully-enclosed":
            return self.openings
        stations_m = np.linspace(0, self.lines.length_m, STRIPS + 1)
        gunwale = [self.gunwale(side, float(at_m)) for side in SIGNS for at_m in stations_m]
        return (*gunwale, *self.openings)

    def gunwale(self, side: Side, station_m: float) -> FloodPoint:
        offset_m, above_keel_m = self.lines.half_section(station_m)[-1]
        return FloodPoint(
            station_m=station_m,
            offset_m=offset_m * SIGNS[side],
            height_m=above_keel_m - self.draught_m,
            width_m=self.lines.length_m / STRIPS,
        )

    def boat_toml(self) -> str:
        """Her heelrig boat file: only what a builder would declare."""
        particulars = {
            "name": self.name,
            "standard": self.standard,
            "category": self.category,
            "option": self.option,
            "decking": self.decking,
            "crew_limit": self.crew_limit,
            "hull_length_m": self.lines.length_m,
            "hull_beam_m": self.lines.beam_m,
            "light_craft_mass_kg": self.light_craft_mass_kg,
            "loaded_mass_kg": self.loaded_mass_kg,
            "hidden_openings": any(point.hidden for point in self.openings),
        }
        areas = ["[[crew_area]]\n" + toml_keys(asdict(area)) for area in self.crew_areas]
        return "\n".join([toml_keys(particulars), *areas])
