"""The figures of each loading condition against each other."""

from collections.abc import Iterator
from itertools import accumulate
from math import atan2, degrees, inf, radians, tan

from protocols.assessment.loadings import NamedCondition
from protocols.assessment.part1.loading import SEA_WATER_KG_M3
from protocols.assessment.queries.papers import Papers, differ, query
from protocols.assessment.superseded.stability import least_vanishing_deg
from protocols.boat.conditions import PERSON_KG, FloodPoint
from protocols.results import Query

ANGLE_TIMES, ANGLE_DEG = 1.2, 3.0  # by which a calculated angle may exceed the approximate one
FULLEST_BLOCK = 0.9
BLOCK_SHARE = 0.15
LEAST_WATERPLANE_SHARE = 0.35  # of a rectangle's second moment. Two parabolas have 0.46
MOST_STORES_SHARE = 0.25  # of her light mass, in the minimum operating condition
UNLISTED_STORES_SHARE = 0.1  # where her levers rest on that mass, and no list bears it out
MOST_LOAD_SHARE = 0.35  # at maximum load, beside the crew and as much again for their gear
USUAL_LOAD_SHARE = 0.15  # beside the crew. A range that needs more must have it borne out
LISTED_LOAD_TIMES = 1.05
_APPROXIMATE_TO_DEG = 60  # C.3


def queries(papers: Papers) -> Iterator[Query]:
    for condition in papers.conditions:
        yield from _windage(papers, condition)
        yield from _hull(papers, condition)
        yield from _metacentre(papers, condition)
        yield from _angles(papers, condition)
    if not papers.by_yacht_rules:
        yield from _masses(papers)


def _windage(papers: Papers, condition: NamedCondition) -> Iterator[Query]:
    name, given, _ = condition
    area_m2, lever_m, length_m = (
        given.windage_area_m2,
        given.windage_lever_m,
        papers.boat.hull_length_m,
    )
    if area_m2 is None:
        return
    # A profile's centre is half its mean height above the water at least, and the underwater
    # centre lies below that water by a fifth of the draught, even with a fin keel.
    least_m = area_m2 / length_m / 2 + (given.draught_m or 0) / 5
    if lever_m and lever_m < least_m:
        facts = (
            f"the windage lever for '{name}' is {lever_m:g} m, and {area_m2:g} m² on a hull of "
            f"{length_m:g} m cannot have one under {least_m:.2f} m"
        )
        yield query("windage-lever", name, "6.3.2", facts, explainable=False)
    freeboard_m = given.freeboard_amidships_m or papers.conditions[-1].given.freeboard_amidships_m
    if not freeboard_m and (deck_deg := given.deck_edge_angle_deg):
        least_deg = min((deck_deg - ANGLE_DEG) / ANGLE_TIMES, _APPROXIMATE_TO_DEG)
        freeboard_m = round(papers.boat.hull_beam_m / 2 * tan(radians(least_deg)), 2)
    if freeboard_m and area_m2 < 0.8 * freeboard_m * length_m:
        facts = (
            f"the windage area for '{name}' is {area_m2:g} m², and her side alone, "
            f"{length_m:g} m long with {freeboard_m:g} m of freeboard, is larger"
        )
        yield query("windage-area", name, "3.3.7", facts)


def _hull(papers: Papers, condition: NamedCondition) -> Iterator[Query]:
    boat, (name, given, mass_kg) = papers.boat, condition
    length_m = given.waterline_length_m or boat.hull_length_m
    beam_m = given.waterline_beam_m or boat.hull_beam_m
    box = f"a waterline of {length_m:g} by {beam_m:g} m"
    for draught_m in filter(None, (given.draught_m, given.canoe_draught_m)) if mass_kg else ():
        block = (mass_kg or 0) / SEA_WATER_KG_M3 / (length_m * beam_m * draught_m)
        if block > FULLEST_BLOCK:
            facts = (
                f"for '{name}', {box} and {draught_m:g} m of draught cannot float {mass_kg:.0f} kg"
            )
            yield query("mass-and-draught", name, "3.4", facts)
        stated = given.block_coefficient if draught_m == given.draught_m else None
        is_known = given.waterline_beam_m or block > (stated or 0)
        if stated and is_known and differ(stated, block, BLOCK_SHARE):
            facts = (
                f"the block coefficient for '{name}' is {stated:g}, and her mass, draught and "
                f"{box} give {block:.2f}"
            )
            yield query("block-coefficient", name, "3.2.5", facts)
    across_m = beam_m if papers.is_monohull else boat.hull_beam_m
    moment_m4, rectangle_m4 = given.waterplane_second_moment_m4, length_m * across_m**3 / 12
    if moment_m4 and moment_m4 > rectangle_m4:
        facts = (
            f"the waterplane's second moment for '{name}' is {moment_m4:g} m⁴, and one of "
            f"{length_m:g} by {across_m:g} m has {rectangle_m4:.3g} m⁴ at most"
        )
        yield query("waterplane", name, "6.5.2.3", facts, explainable=False)
    if papers.is_monohull and beam_m < boat.hull_beam_m / 2:
        facts = f"she is a monohull of {boat.hull_beam_m:g} m beam, with {box} for '{name}'"
        yield query("waterline-beam", name, "3.1", facts)


def _metacentre(papers: Papers, condition: NamedCondition) -> Iterator[Query]:
    """KG + GM is also KB + BM, which her draught, waterline and mass hold between two bounds."""
    boat, (name, given, mass_kg) = papers.boat, condition
    height_m, draught_m = papers.metacentre_m(condition), given.draught_m
    if not (height_m and draught_m and mass_kg):
        return
    volume_m3, length_m = mass_kg / SEA_WATER_KG_M3, given.waterline_length_m
    beam_m = given.waterline_beam_m
    if length_m and given.block_coefficient and not beam_m:
        beam_m = min(volume_m3 / (given.block_coefficient * length_m * draught_m), boat.hull_beam_m)
    least_m4 = LEAST_WATERPLANE_SHARE * (length_m or 0) * (beam_m or 0) ** 3 / 12
    most_m4 = (length_m or boat.hull_length_m) * (beam_m or boat.hull_beam_m) ** 3 / 12
    least_m, most_m = draught_m / 2 + least_m4 / volume_m3, draught_m + most_m4 / volume_m3
    if height_m < least_m or (papers.is_monohull and height_m > most_m):
        facts = (
            f"KG and GM for '{name}' put her metacentre {height_m:.2f} m over the keel, and her "
            f"draught, waterline and mass put it between {least_m:.2f} and {most_m:.2f} m"
        )
        yield query("metacentre", name, "E.2.2", facts)


def latest_deg(height_m: float, offset_m: float) -> float:
    approximate_deg = degrees(atan2(height_m, offset_m))
    is_of_use = approximate_deg < _APPROXIMATE_TO_DEG
    return ANGLE_DEG + ANGLE_TIMES * approximate_deg if is_of_use else 180


def _angles(papers: Papers, condition: NamedCondition) -> Iterator[Query]:
    boat, (name, given, _) = papers.boat, condition
    freeboard_m = boat.conditions.maximum_load.freeboard_amidships_m or boat.hull_length_m / 20
    small_cm2 = 1.2 * boat.hull_length_m * boat.hull_beam_m * freeboard_m  # 6.1.3
    points = sorted(_points_for(papers, condition), key=angle_of)
    under_cm2 = accumulate(point.area_cm2 or inf for point in points)
    large = [point for point, cm2 in zip(points, under_cm2, strict=True) if cm2 > small_cm2]
    # An edition that knows one angle only may have left a small vent out of it.
    rules = boat.edition.assessment
    has_one_angle = not papers.by_yacht_rules and rules and not rules.has_large_openings_angle
    for what, stated_deg, first in (
        (
            "the first opening",
            given.downflooding_angle_deg,
            (large if has_one_angle else points)[:1],
        ),
        ("large openings", given.large_openings_angle_deg, large[:1]),
    ):
        for point in first:
            if stated_deg and stated_deg > latest_deg(point.height_m, point.offset_m):
                facts = (
                    f"the boat file has {what} go under at {stated_deg:g}° for '{name}', and its "
                    f"flood point '{point.name}' at {angle_of(point):.0f}°"
                )
                yield query("angle-and-flood-point", name, "C.3", facts)
    loaded = papers.conditions[-1]
    side_m = given.freeboard_amidships_m
    if side_m is None and loaded.given.freeboard_amidships_m:
        side_m = loaded.given.freeboard_amidships_m + papers.sinkage_m(condition, loaded)
    # An open boat floods over her gunwale, if not before.
    last_deg = given.large_openings_angle_deg or given.downflooding_angle_deg
    open_deg = last_deg if boat.decking == "open" else None
    deck_deg = given.deck_edge_angle_deg or open_deg
    if open_deg and deck_deg and open_deg > deck_deg + ANGLE_DEG:
        facts = (
            f"she is open, with her side under at {deck_deg:g}° for '{name}', and is said not to "
            f"flood before {open_deg:g}°"
        )
        yield query("open-and-dry", name, "3.2.2", facts)
    if deck_deg and side_m and deck_deg > latest_deg(side_m, boat.hull_beam_m / 2):
        facts = (
            f"her side is said to go under at {deck_deg:g}° for '{name}', with "
            f"{side_m:.2f} m of freeboard on {boat.hull_beam_m:g} m of beam"
        )
        yield query("deck-edge", name, "3.2.2", facts)


def _points_for(papers: Papers, condition: NamedCondition) -> list[FloodPoint]:
    """Its own; or else another condition's, as high as they could then be."""
    listing = next((c for c in (condition, *papers.conditions) if c.given.flood_points), condition)
    rise_m = 0 if listing is condition else papers.sinkage_m(condition, listing)
    points = listing.given.flood_points
    return [point.model_copy(update={"height_m": point.height_m + rise_m}) for point in points]


def angle_of(point: FloodPoint) -> float:
    return degrees(atan2(point.height_m, point.offset_m))


def _masses(papers: Papers) -> Iterator[Query]:
    boat, (lightest, *_, loaded) = papers.boat, papers.conditions
    light_kg, load = boat.light_craft_mass_kg, boat.load
    is_bare = load is None and (lightest.given.curve or boat.sailing.minimum_operating.gz_90_m)
    share = UNLISTED_STORES_SHARE if is_bare else MOST_STORES_SHARE
    if (lightest.mass_kg or 0) > (1 + share) * light_kg + 3 * PERSON_KG:
        facts = (
            f"her light craft mass is {light_kg:g} kg, and with only her least crew and stores "
            f"she is said to weigh {lightest.mass_kg:.0f} kg"
        )
        yield query("heavy-when-light", "", "3.4.3", facts)
    least_kg = light_kg + PERSON_KG * boat.crew_limit + sum(kg or 0 for _, kg in load or ())
    if load is None or (loaded.mass_kg or 0) > LISTED_LOAD_TIMES * least_kg:
        yield from _unlisted_load(papers)
    if load is None:
        return
    if loaded.mass_kg and loaded.mass_kg < 0.99 * least_kg:
        facts = (
            f"her mass at maximum load is given as {loaded.mass_kg:g} kg, and her listed load "
            f"makes it {least_kg:.0f} kg"
        )
        yield query("load-and-mass", "", "3.4.4", facts, explainable=False)
    liquids_kg = (load.fuel_kg or 0) + (load.drinking_water_kg or 0)
    counts_tanks = bool(papers.curves) and not boat.mass_properties.free_surface_in_curves
    if counts_tanks and boat.tanks == () and liquids_kg > 100:
        facts = f"she carries {liquids_kg:g} kg of fuel and water, and is said to have no tank"
        yield query("liquids-and-tanks", "", "E.2.4", facts)


def _unlisted_load(papers: Papers) -> Iterator[Query]:
    """A mass that is too great flatters every curve, and no list of her load bears it out."""
    boat, loaded = papers.boat, papers.conditions[-1]
    load_kg = (loaded.mass_kg or 0) - boat.light_craft_mass_kg - PERSON_KG * boat.crew_limit
    most_kg = MOST_LOAD_SHARE * boat.light_craft_mass_kg + PERSON_KG * boat.crew_limit
    rests_on_it = papers.curves or boat.sailing.maximum_load.gz_90_m
    if (rests_on_it and load_kg > most_kg) or _range_needs_her_load(papers):
        facts = (
            f"her light craft mass is {boat.light_craft_mass_kg:g} kg, and her mass at maximum "
            f"load has her carry {load_kg:.0f} kg beside her crew"
        )
        yield query("heavy-when-loaded", "", "3.4.4", facts)


def _range_needs_her_load(papers: Papers) -> bool:
    """Part 2 asks less range of a heavier boat, so a slip in that mass alone could pass her."""
    boat, loaded = papers.boat, papers.conditions[-1]
    curve = papers.evidence.curve(loaded.given.curve)
    range_deg = (curve and curve.vanishing_deg) or boat.sailing.maximum_load.vanishing_angle_deg
    is_borne_out = curve and curve.mass_kg
    if is_borne_out or not (
        boat.edition.options[boat.option].sailing and range_deg and loaded.mass_kg
    ):
        return False
    usual_kg = (1 + USUAL_LOAD_SHARE) * boat.light_craft_mass_kg + PERSON_KG * boat.crew_limit
    asked_deg = least_vanishing_deg(boat.category, loaded.mass_kg)
    return asked_deg <= range_deg < least_vanishing_deg(boat.category, usual_kg)
