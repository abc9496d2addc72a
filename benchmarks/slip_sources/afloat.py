"""Random boats for the sources, and what an operator's eye and tape make of them."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from random import Random

from firmware_sim.design import BoatDesign, Weight
from firmware_sim.fleet import FAMILIES, random_boat
from firmware_sim.statics import Attitude, curve_for
from firmware_sim.toml_text import toml_keys

HEEL_NOISE_DEG = 0.2  # a digital level on a boat that is never quite still


def drawn(random: Random, shortest_m: float, longest_m: float) -> BoatDesign | None:
    families = [
        name
        for name, family in FAMILIES.items()
        if family.length_m[0] < longest_m - 1 and family.length_m[1] > shortest_m + 1
    ]
    design = random_boat(random.choice(families), random.randrange(10**9))
    return design if shortest_m <= design.lines.length_m < longest_m else None


def with_crew_of_one(design: BoatDesign) -> BoatDesign:
    return replace(design, light_craft_mass_kg=design.loaded_mass_kg - 75)


def attitude(design: BoatDesign, weights: Iterable[Weight]) -> Attitude | None:
    """None if she goes over."""
    curve = curve_for(design, tuple(weights))
    heel_deg = curve.balance_deg(0) if curve else None
    return curve.attitude(heel_deg) if curve and heel_deg is not None else None


def read(random: Random, value: float, noise: float, decimals: int) -> str:
    return f"{random.gauss(value, noise):z.{decimals}f}"


def boat_file(
    design: BoatDesign, tables: Mapping[str, Mapping[str, object]] | None = None, **keys: object
) -> str:
    particulars = {
        "name": design.name,
        "standard": design.standard,
        "category": design.category,
        "option": design.option,
        "decking": design.decking,
        "crew_limit": design.crew_limit,
        "hull_length_m": design.lines.length_m,
        "hull_beam_m": design.lines.beam_m,
        "light_craft_mass_kg": design.light_craft_mass_kg,
    }
    parts = [f"[{name}]\n{toml_keys(table)}" for name, table in (tables or {}).items()]
    return "\n".join([toml_keys(particulars | keys), *parts])
