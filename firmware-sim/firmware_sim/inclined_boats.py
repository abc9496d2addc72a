"""Simulated boats for the inclining experiment, for weighing and for the wind stiffness test."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from firmware_sim.afloat import BoatAfloat
from firmware_sim.boats import BOATS
from firmware_sim.design import BoatDesign, Weight
from firmware_sim.lines import HardChine

SNAGGED = "snagged"


class HeldBoat(BoatAfloat):
    """A boat that can be held down by hand, and let go."""

    def let_go(self, weights: Iterable[Weight]) -> None:
        """Like `set_weights`, but all at once, so that she rolls."""
        self.set_weights(weights)
        self._eased = 1.0


_CRUISER = replace(
    BOATS["heel-limit"],
    summary="A cabin cruiser, inclined with an inclinometer and a pendulum.",
    damping_per_s=0.35,
)
INCLINED_BOATS: dict[str, BoatDesign] = {
    "passes": _CRUISER,
    SNAGGED: replace(
        _CRUISER,
        summary="The same boat. A mooring line comes taut at one shift, which is repeated.",
    ),
}
WEIGHED_BOATS: dict[str, BoatDesign] = {
    "passes": replace(BOATS["passes"], summary="An open skiff in two slings, with fuel aboard.")
}


@dataclass(frozen=True)
class SailingDesign(BoatDesign):
    """`loaded_mass_kg` is her light craft mass and one person at the helm."""

    sail_area_m2: float = 9.0
    sail_lever_m: float = 2.9


_DAYBOAT = SailingDesign(
    name="Simulated dayboat 5.2",
    summary="A ballasted dayboat that stands up to the wind of category C.",
    lines=HardChine(length_m=5.2, beam_m=2.1, chine_beam_m=1.8, depth_m=0.85, deadrise_deg=10),
    loaded_mass_kg=675,
    light_craft_mass_kg=600,
    gravity_height_m=0.1,
    crew_limit=4,
    crew_areas=(),
    standard="ISO 12217-3:2002",
    option=9,
)
SAILING_BOATS: dict[str, SailingDesign] = {
    "passes": _DAYBOAT,
    "over-canvassed": replace(
        _DAYBOAT,
        summary="The same hull with no ballast, under a racing rig. She goes over too soon.",
        loaded_mass_kg=405,
        light_craft_mass_kg=330,
        gravity_height_m=0.3,
        sail_area_m2=19,
        sail_lever_m=3.8,
    ),
}
