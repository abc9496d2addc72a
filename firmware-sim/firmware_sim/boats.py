"""The boats that ship with the simulator: one for each way that an offset-load test can end."""

from dataclasses import replace

from firmware_sim.design import BoatDesign, CrewArea, FloodPoint
from firmware_sim.lines import HardChine

__all__ = ["BOATS", "DEFAULT_BOAT", "BoatDesign"]

DEFAULT_BOAT = "passes"


def _each_side(point: FloodPoint) -> tuple[FloodPoint, FloodPoint]:
    return point, replace(point, offset_m=-point.offset_m)


BOATS: dict[str, BoatDesign] = {
    "passes": BoatDesign(
        name="Simulated skiff 6.4",
        summary="A beamy open skiff with a slight list. She carries her crew of six.",
        lines=HardChine(length_m=6.4, beam_m=2.3, chine_beam_m=2.0, depth_m=1.0, deadrise_deg=10),
        loaded_mass_kg=1150,
        light_craft_mass_kg=860,
        gravity_height_m=0.25,
        gravity_offset_m=0.022,
        crew_limit=6,
        crew_areas=(CrewArea("cockpit", aft_m=0.8, forward_m=4.2, edge_m=0.95, height_m=0.3),),
    ),
    "heel-limit": BoatDesign(
        name="Simulated cruiser 7.2",
        summary="A narrow cabin cruiser. Her crew on the side deck heel her past the limit.",
        lines=HardChine(length_m=7.2, beam_m=2.2, chine_beam_m=1.8, depth_m=1.3, deadrise_deg=16),
        loaded_mass_kg=1900,
        light_craft_mass_kg=1550,
        gravity_height_m=0.31,
        crew_limit=5,
        crew_areas=(
            CrewArea(
                "side deck", aft_m=1.8, forward_m=4.2, edge_m=1.1, inner_edge_m=0.8, height_m=0.95
            ),
            CrewArea("cockpit", aft_m=0.3, forward_m=2.7, edge_m=0.8, height_m=0.35),
        ),
        openings=_each_side(FloodPoint(station_m=2.7, offset_m=0.4, height_m=0.7, width_m=0.3)),
        option=2,
        decking="fully-enclosed",
    ),
    "gunwale": BoatDesign(
        name="Simulated launch 6.0",
        summary="A low-sided launch. Her gunwale comes too near the water.",
        lines=HardChine(length_m=6.0, beam_m=2.0, chine_beam_m=1.6, depth_m=0.7, deadrise_deg=8),
        loaded_mass_kg=1050,
        light_craft_mass_kg=830,
        gravity_height_m=0.15,
        crew_limit=5,
        crew_areas=(CrewArea("cockpit", aft_m=1.2, forward_m=3.6, edge_m=0.95, height_m=0.25),),
        option=6,
    ),
    "hidden-opening": BoatDesign(
        name="Simulated workboat 6.6",
        summary="A high-sided workboat. The vents in her topsides come too near the water.",
        lines=HardChine(length_m=6.6, beam_m=2.3, chine_beam_m=1.8, depth_m=1.1, deadrise_deg=12),
        loaded_mass_kg=1400,
        light_craft_mass_kg=1100,
        gravity_height_m=0.28,
        crew_limit=5,
        crew_areas=(CrewArea("cockpit", aft_m=1.4, forward_m=3.8, edge_m=1.0, height_m=0.35),),
        openings=_each_side(
            FloodPoint(station_m=1.0, offset_m=1.0, height_m=0.332, width_m=0.25, hidden=True)
        ),
    ),
    "capsizes": BoatDesign(
        name="Simulated river boat 6.0",
        summary="A flat-bottomed boat with a sun deck. She is stiff until her chine lifts.",
        lines=HardChine(length_m=6.0, beam_m=2.05, chine_beam_m=2.0, depth_m=0.95),
        loaded_mass_kg=1050,
        light_craft_mass_kg=850,
        gravity_height_m=0.7,
        crew_limit=5,
        crew_areas=(CrewArea("sun deck", aft_m=1.3, forward_m=3.7, edge_m=0.95, height_m=1.9),),
        decking="partially-protected",
    ),
}
