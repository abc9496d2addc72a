"""Which tests a boat needs, and one list of what to bring for them all."""

from collections.abc import Iterator
from math import ceil

from protocols.boat.boat import Boat
from protocols.boat.us import UsBoat
from protocols.catalogue import PROCEDURES
from protocols.dock_figures import limits_by_name

_LEVEL = "An inclinometer, or a digital level that reads to 0.1°"
_TAPE = "A tape measure, and a scale for the weights"
_ROPE = "A rope to catch her if she capsizes, and a lifejacket for everyone"
_PUMP = "A pump or a hose to fill her, and a pump to empty her"
_FRESH_WATER = "A tank or a berth in calm fresh water, where she can lie swamped for 18 hours"
_GEAR = {
    "offset-load": (_LEVEL, _TAPE, _ROPE),
    "gunwale-load": (_TAPE, _ROPE),
    "wind-heel": (_LEVEL, _TAPE, "A weight to set at her side, in place of the wind"),
    "wind-stiffness": (_LEVEL, _TAPE, _ROPE, "A spring balance, and a line to heel her with"),
    "knockdown-recovery": (_ROPE, "A line to pull her mast down with, and a stopwatch"),
    "capsize-recovery": (_ROPE, "Her crew, dressed for the water, and a stopwatch"),
    "air-tank": ("An air pump, and a gauge or a water tube that reads small pressures",),
    "flotation": (_LEVEL, _TAPE, _PUMP),
    "downflooding": (_TAPE,),
    "dry-stability": (_LEVEL, _TAPE, _ROPE),
    "basic-flotation": (_TAPE, _PUMP, _FRESH_WATER),
    "level-flotation": (_LEVEL, _TAPE, _PUMP, _FRESH_WATER),
}
# By test. The dry loads are never aboard together, so the greatest serves for all.
_DRY_LOADS = {
    "offset-load": "max_test_mass_kg",
    "gunwale-load": "gunwale_load_kg",
    "downflooding": "downflooding_crew_mass_kg",
}
_SWAMPED_THROUGHOUT = ("swamped_stores_mass_kg", "engine_replacement_mass_kg")
_SWAMPED_IN_TURN = ("swamped_stability_mass_kg", "swamped_buoyancy_mass_kg")
_US_HEAPS = ("persons", "gear", "engine", "air_chambers")


def tests_needed(boat: Boat) -> dict[str, str]:
    """Titles by name, in the order in which they are offered."""
    return {name: each.title for name, each in PROCEDURES.items() if each.is_required(boat)}


def packing_list(boat: Boat) -> list[str]:
    needed = tests_needed(boat)
    gear = [item for name in needed for item in _GEAR.get(name, ())]
    weights = _us_weights(boat, needed) if isinstance(boat, UsBoat) else _weights(boat, needed)
    return [*weights, *dict.fromkeys(gear)]


def _us_weights(boat: UsBoat, needed: dict[str, str]) -> Iterator[str]:
    figures = limits_by_name(boat)
    if "dry-stability" in needed and (side_lb := figures["side_load_lb"]):
        engine_lb = figures.get("engine_dry_weight_lb")
        engine = f", and her outboard or {ceil(engine_lb)} lb in its place" if engine_lb else ""
        yield f"{ceil(side_lb)} lb of sandbags or other weights that stay dry{engine}"
    amount = "Metal weights"
    if figures["gear_weight_lb"] is not None:
        ending = "_metal_lb" if boat.weights else "_weight_lb"
        total_lb = sum(figures.get(heap + ending) or 0 for heap in _US_HEAPS)
        metal = (boat.weights or "metal, as weighed under water,").replace("-", " ")
        amount = f"At least {ceil(total_lb)} lb of {metal}"
    yield f"{amount} for the flotation test. Sand will not do there: water bears much of its weight"


def _weights(boat: Boat, needed: dict[str, str]) -> Iterator[str]:
    figures = limits_by_name(boat)
    dry_kg = [figures.get(figure) or 0 for name, figure in _DRY_LOADS.items() if name in needed]
    if any(dry_kg):
        yield (
            f"{ceil(max(dry_kg))} kg of weights that stay dry. "
            "Sandbags or cans of water will do, best all of one mass"
        )
    if "flotation" not in needed:
        return
    throughout_kg = sum(figures.get(name) or 0 for name in _SWAMPED_THROUGHOUT)
    in_turn_kg = max(figures.get(name) or 0 for name in _SWAMPED_IN_TURN)
    amount = "Metal weights (her file lacks what is needed to say how much)"
    if figures.get("swamped_buoyancy_mass_kg"):
        amount = f"{ceil(throughout_kg + in_turn_kg)} kg of {boat.weights or 'metal'}"
    yield f"{amount} for the flotation test. Sand will not do there: water bears much of its weight"
