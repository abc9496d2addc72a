"""Her stated windage and waterline, held against the rest of her file."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import get_args

from protocols.boat.boat import Boat
from protocols.boat.conditions import ConditionName
from protocols.downflooding.places import Place, names_her_side
from protocols.queries import Query
from protocols.stiffness import SEA_WATER_KG_M3
from protocols.wind_heel.limits import LIGHTEST, title_of

CLAUSE = "3.3.7, 6.3.2"
LEAST_MEAN_HEIGHT_M = 0.3  # of all that shows above the water
AREA_SHARE = 0.05  # by which two conditions may differ, beyond what her sinkage hides
PROFILE_SHARE = 0.8  # for her raked ends, and the gaps under an upper deck
SEATED_M = 0.1  # from a seat or sole up to a test weight's centre
LENGTH_SHARE = 0.15
LEVER_SHARE = 0.15
DRAUGHT_M = 0.03  # by which she may seem to rise when loaded
GREATEST_SINKAGE = 0.025  # over her length


def windage_queries(boat: Boat) -> Iterator[Query]:
    """For any category."""
    yield from area_queries(boat)
    has_lever = boat.edition.wind_heel is not None and boat.edition.wind_heel.has_lever_formula
    for name in get_args(ConditionName):
        yield from _draught(boat, name)
        yield from _change(boat, name, "draught", "draught_m")
        if has_lever:
            yield from _lever(boat, name)
            yield from _change(boat, name, "windage lever", "windage_lever_m")


def area_queries(boat: Boat) -> Iterator[Query]:
    """Of the figures that may spare her the test."""
    yield from profile_queries(boat)
    for name in get_args(ConditionName):
        yield from _area(boat, name)
        yield from _change(boat, name, "windage area", "windage_area_m2")
        yield from _change(boat, name, "waterline length", "waterline_length_m")


def profile_queries(boat: Boat, measured: Iterable[Place] = ()) -> Iterator[Query]:
    """Against the side view that her decks and her `measured` gunwale make between them."""
    sides_m = [place.height_m for place in measured if names_her_side(place.name)]
    if not (sides_m or boat.crew_areas):
        return
    side_m = min(sides_m, default=boat.conditions.maximum_load.freeboard_amidships_m or 0)
    profile_m2 = _profile_m2(boat, side_m)
    areas_m2 = (boat.conditions.named(name).windage_area_m2 for name in get_args(ConditionName))
    area_m2 = min(filter(None, areas_m2), default=None)
    if area_m2 and area_m2 < PROFILE_SHARE * profile_m2:
        source = "her measured side" if sides_m else "her decks"
        yield Query(
            name="windage-and-profile",
            text=f"Her windage area is given as {area_m2:g} m², but by the height of {source} she "
            f"shows about {profile_m2:.1f} m². Count the hull and all that stands on it, or say "
            "why it is less.",
            clause=CLAUSE,
            explainable=True,
        )


def _profile_m2(boat: Boat, side_m: float) -> float:
    blocks = [(area.aft_m, area.forward_m, area.height_m - SEATED_M) for area in boat.crew_areas]
    blocks.append((0, boat.hull_length_m, side_m))
    ends_m = sorted({min(max(m, 0), boat.hull_length_m) for block in blocks for m in block[:2]})
    return sum(
        (end_m - start_m) * max(up for aft, forward, up in blocks if aft <= start_m < forward)
        for start_m, end_m in pairwise(ends_m)
    )


def _lever(boat: Boat, name: ConditionName) -> Iterator[Query]:
    title, condition = title_of(name), boat.conditions.named(name)
    if (area_m2 := condition.windage_area_m2) and (lever_m := condition.windage_lever_m):
        # The centre of an area is at least half its mean height above its foot.
        possible_m = area_m2 / boat.hull_length_m / 2
        likely_m = possible_m + (condition.canoe_draught_m or condition.draught_m or 0) / 4
        if lever_m < likely_m:
            yield Query(
                name=f"windage-lever-{name}",
                text=f"{title}: the windage lever is {lever_m:g} m, but {area_m2:g} m² on a hull "
                f"of {boat.hull_length_m:g} m needs about {likely_m:.2f} m or more. Measure it "
                "down to the centre of the area under water, or leave it out.",
                clause=CLAUSE,
                explainable=lever_m >= possible_m,
            )


def _area(boat: Boat, name: ConditionName) -> Iterator[Query]:
    title, condition = title_of(name), boat.conditions.named(name)
    area_m2 = condition.windage_area_m2
    length_m = condition.waterline_length_m or boat.hull_length_m
    stated_m = condition.freeboard_amidships_m or boat.conditions.maximum_load.freeboard_amidships_m
    side_m = max(0.9 * (stated_m or 0), LEAST_MEAN_HEIGHT_M)
    if area_m2 and area_m2 < side_m * length_m:
        yield Query(
            name=f"windage-area-{name}",
            text=f"{title}: the windage area is {area_m2:g} m², but her bare side, {length_m:g} m "
            f"long and at least {side_m:.2f} m high, has {side_m * length_m:.1f} m². Count the "
            "hull and all that stands on it.",
            clause=CLAUSE,
            explainable=True,
        )


def _draught(boat: Boat, name: ConditionName) -> Iterator[Query]:
    title, condition = title_of(name), boat.conditions.named(name)
    draught_m, length_m = condition.draught_m, condition.waterline_length_m or boat.hull_length_m
    mass_kg = condition.mass_kg or boat.light_craft_mass_kg
    box_m = mass_kg / (SEA_WATER_KG_M3 * length_m * boat.hull_beam_m)
    if draught_m and draught_m < box_m:
        yield Query(
            name=f"draught-{name}",
            text=f"{title}: the draught is {draught_m:g} m, but even a box of her length and beam "
            f"would draw {box_m:.2f} m at {mass_kg:g} kg. Correct the draught or the mass.",
            clause=CLAUSE,
        )


def _change(boat: Boat, name: ConditionName, words: str, key: str) -> Iterator[Query]:
    light, loaded = boat.conditions.named(LIGHTEST), boat.conditions.named(name)
    before, after = getattr(light, key), getattr(loaded, key)
    if not (before and after):
        return
    sinkage_m = deepest_m = GREATEST_SINKAGE * boat.hull_length_m
    if loaded.draught_m and light.draught_m:
        sinkage_m = min(max(loaded.draught_m - light.draught_m, 0), deepest_m)
    down, up = {
        "windage_area_m2": (
            AREA_SHARE * before + sinkage_m * boat.hull_length_m,
            AREA_SHARE * before,
        ),
        "waterline_length_m": (LENGTH_SHARE * before / 3, LENGTH_SHARE * before),
        "draught_m": (DRAUGHT_M, deepest_m),
        "windage_lever_m": (LEVER_SHARE * before, LEVER_SHARE * before),
    }[key]
    if not before - down <= after <= before + up:
        unit = "m²" if key.endswith("m2") else "m"
        yield Query(
            name=f"{words.replace(' ', '-')}-change-{name}",
            text=f"Her {words} is {before:g} {unit} in the minimum operating condition, and "
            f"{after:g} {unit} in the {title_of(name).lower()} condition. Loading her does not "
            "change it like that. Correct one of them.",
            clause=CLAUSE,
            explainable=True,
        )
