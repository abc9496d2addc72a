"""Simulated boats for 33 CFR 183. They float in the simulator's sea water, like all the others."""

from dataclasses import dataclass, replace
from math import floor

import numpy as np

from firmware_sim.design import SIGNS, CrewArea, Side, Weight
from firmware_sim.lines import HardChine, loft
from firmware_sim.statics import Attitude
from firmware_sim.swamped_design import SideTanks, SwampedDesign
from firmware_sim.swamping import SwampedBoat
from firmware_sim.toml_text import toml_keys

POUND_KG, FOOT_M, INCH_M = 0.45359237, 0.3048, 0.0254
_FRESH_WATER_KG_M3 = 1000.0
_REFERENCE_AREA_M = 2 * FOOT_M


@dataclass(frozen=True)
class UsDesign(SwampedDesign):
    """`light_craft_mass_kg` is her boat weight; the rest of her loaded mass is an inboard."""

    propulsion: str = "outboard"
    horsepower: float = 25
    claimed_share: float = 0.95  # of her true maximum displacement, as her builder gives it
    marked_weight_lb: int | None = None
    marked_persons_lb: int | None = None

    @property
    def seat(self) -> CrewArea:
        return self.crew_areas[0]

    def engine(self, weight_lb: float) -> Weight:
        return Weight(weight_lb * POUND_KG, 0, self.seat.height_m, 0.06 * self.lines.length_m)

    def in_the_middle(self, weight_lb: float, height_m: float = 0.0) -> Weight:
        station_m = (self.seat.aft_m + self.seat.forward_m) / 2
        return Weight(weight_lb * POUND_KG, 0, height_m, station_m)

    def at_the_side(self, weight_lb: float, side: Side) -> Weight:
        on_the_seat = self.in_the_middle(weight_lb, self.seat.height_m)
        return replace(on_the_seat, offset_m=SIGNS[side] * self.seat.edge_m)

    def end_heights_m(self, afloat: Attitude, end: str) -> tuple[float, float]:
        """Over the water, of that reference area: its highest point, and its centreline's."""
        first_m = 0 if end == "aft" else self.lines.length_m - _REFERENCE_AREA_M
        stations_m = (first_m, first_m + _REFERENCE_AREA_M)
        points = [self.gunwale(side, at_m) for side in SIGNS for at_m in stations_m]
        centred = [replace(point, offset_m=0.0) for point in points]
        height_m = afloat.height_over_water_m
        return max(map(height_m, points)), max(map(height_m, centred))

    def boat_toml(self) -> str:
        _, transom_m = self.lines.half_section(0)[-1]
        brimful = loft(self.lines).heeled(np.zeros(1)).under(np.array([[transom_m]]))
        displacement_lb = _FRESH_WATER_KG_M3 * float(brimful.volume_m3.sum()) / POUND_KG
        machinery_lb = round((self.loaded_mass_kg - self.light_craft_mass_kg) / POUND_KG)
        return toml_keys(
            {
                "name": self.name,
                "standard": "33 CFR 183",
                "propulsion": self.propulsion,
                "hull_length_ft": round(self.lines.length_m / FOOT_M, 1),
                "hull_beam_ft": round(self.lines.beam_m / FOOT_M, 1),
                "max_displacement_lb": 10 * floor(self.claimed_share * displacement_lb / 10),
                "boat_weight_lb": round(self.light_craft_mass_kg / POUND_KG),
                "machinery_weight_lb": machinery_lb or None,
                "max_horsepower": self.horsepower or None,
                "marked_max_weight_capacity_lb": self.marked_weight_lb,
                "marked_persons_capacity_lb": self.marked_persons_lb,
                "weights": "steel",
            }
        )


class UsBoatAfloat(SwampedBoat):
    design: UsDesign

    def end_heights_m(self, end: str) -> tuple[float, float]:
        return self.design.end_heights_m(self._mean_attitude(), end)


_SKIFF = UsDesign(
    name="Simulated skiff 14",
    summary="",
    lines=HardChine(4.27, beam_m=1.62, chine_beam_m=1.35, depth_m=0.5, deadrise_deg=5, sheer_m=0.1),
    loaded_mass_kg=145,
    light_craft_mass_kg=145,
    gravity_height_m=0.12,
    gravity_offset_m=0.005,
    crew_limit=4,
    crew_areas=(CrewArea("cockpit", aft_m=0.9, forward_m=3.3, edge_m=0.62, height_m=0.25),),
    tanks=SideTanks(width_m=0.18, depth_m=0.36),
)
_LAUNCH = replace(
    _SKIFF,
    name="Simulated launch 14",
    propulsion="inboard",
    horsepower=0,
    loaded_mass_kg=235,
    marked_weight_lb=750,
    marked_persons_lb=600,
    tanks=SideTanks(width_m=0.22, depth_m=0.36),
)
_PRAM = replace(
    _SKIFF,
    name="Simulated pram 9",
    lines=HardChine(2.75, beam_m=1.25, chine_beam_m=1.0, depth_m=0.4, sheer_m=0.06),
    propulsion="manual",
    horsepower=0,
    loaded_mass_kg=40,
    light_craft_mass_kg=40,
    crew_areas=(CrewArea("cockpit", aft_m=0.4, forward_m=2.0, edge_m=0.45, height_m=0.2),),
    tanks=SideTanks(width_m=0.12, depth_m=0.22),
)

CAPACITY_BOATS = {
    "passes": replace(_PRAM, summary="A rowing pram that displaces what her builder says."),
    "overstated": replace(
        _PRAM, summary="Her builder claims a third more than she displaces.", claimed_share=1.33
    ),
}
DRY_STABILITY_BOATS = {
    "passes": replace(_SKIFF, summary="A beamy skiff, which bears out her plate.", horsepower=40),
    "tender": replace(
        _SKIFF,
        summary="She is narrow on the water, and cannot bear what her plate claims.",
        lines=HardChine(4.27, beam_m=1.3, chine_beam_m=0.85, depth_m=0.6, deadrise_deg=5),
        crew_areas=(replace(_SKIFF.seat, edge_m=0.55, height_m=0.35),),
        horsepower=9.9,
        marked_persons_lb=520,
    ),
}
BASIC_FLOTATION_BOATS = {
    "passes": replace(_LAUNCH, summary="An inboard launch with foam enough to stay afloat."),
    "sinks": replace(
        _LAUNCH, summary="She has too little foam.", tanks=SideTanks(width_m=0.12, depth_m=0.3)
    ),
}
LEVEL_FLOTATION_BOATS = {
    "passes": replace(_SKIFF, summary="An outboard skiff with foam high along her sides."),
    "heels-over": replace(
        _SKIFF,
        summary="Her foam is near the centreline. Loaded at one side, she heels too far.",
        tanks=SideTanks(width_m=0.22, depth_m=0.34, below_gunwale_m=0.05, reach=0.42),
    ),
    "rowed": replace(_PRAM, summary="A rowing pram, tested under subpart H. She passes."),
}
