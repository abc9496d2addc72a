"""Sail plans and multihulls."""

from collections.abc import Iterator
from math import sqrt

from protocols.assessment.queries.papers import Papers, query
from protocols.boat.boat import Boat
from protocols.results import Query

# A sail plan's centre is this many times the root of its area above its foot, at least and at most.
LOWEST_CENTRE, HIGHEST_CENTRE = 0.4, 1.6
LOWEST_STIX_CENTRE = 0.55  # of sails alone, which begin above her deck
SAIL_SHARE = 0.8  # of her reference sail area
SPACING_SHARE = 0.5  # of her beam


def queries(papers: Papers) -> Iterator[Query]:
    if not papers.by_yacht_rules:
        yield from _rigs(papers.boat)
        yield from _shared_centre(papers.boat)
        yield from _hulls(papers)


def centre(
    name: str, area_m2: float | None, height_m: float | None, lowest: float = LOWEST_CENTRE
) -> Iterator[Query]:
    if area_m2 and height_m and not lowest <= height_m / sqrt(area_m2) <= HIGHEST_CENTRE:
        facts = f"{name} are given as {area_m2:g} m², with their centre {height_m:g} m up"
        yield query("sail-centre", name, "", facts)


def _rigs(boat: Boat) -> Iterator[Query]:
    sails, sailing, stiffness = boat.sails, boat.sailing, boat.sailing.stiffness
    reference_m2 = sails.reference_area_m2
    yield from centre("her sails", reference_m2, sailing.sail_centre_height_m, LOWEST_STIX_CENTRE)
    yield from centre(
        "her full sails", stiffness.sail_area_m2 or reference_m2, sailing.sail_lever_m
    )
    yield from centre("her reefed sails", stiffness.reefed_area_m2, stiffness.reefed_lever_m)
    yield from centre("her windward sails", sails.windward_area_m2, sails.lever_m)
    for name, area_m2 in (("windward", sails.windward_area_m2), ("full", stiffness.sail_area_m2)):
        if (
            area_m2
            and reference_m2 is not None
            and not (SAIL_SHARE * reference_m2 <= area_m2 <= 2 * reference_m2)
        ):
            facts = (
                f"her {name} sail plan is given as {area_m2:g} m², and her reference sail area "
                f"as {reference_m2:g} m²"
            )
            yield query("sail-area", name, "5.2", facts)


def _shared_centre(boat: Boat) -> Iterator[Query]:
    """The lever of 6.7.2 is that of windage and sails together, and sails begin above her deck."""
    sails_m2, lever_m = boat.sails.windward_area_m2, boat.sails.lever_m
    hull_m2 = boat.conditions.loaded_arrival.windage_area_m2
    if not (sails_m2 and lever_m and hull_m2):
        return
    hull_m = boat.conditions.loaded_arrival.windage_lever_m or hull_m2 / boat.hull_length_m / 2
    deck_m = boat.conditions.maximum_load.freeboard_amidships_m or 0
    sails_m = deck_m + LOWEST_CENTRE * sqrt(sails_m2)
    least_m = (hull_m2 * hull_m + sails_m2 * sails_m) / (hull_m2 + sails_m2)
    if lever_m < least_m:
        facts = (
            f"the lever of her sails and windage is given as {lever_m:g} m, and with "
            f"{sails_m2:g} m² of sail above her deck it is {least_m:.1f} m or more"
        )
        yield query("sail-centre", "her windward sails", "6.7.2", facts)


def _hulls(papers: Papers) -> Iterator[Query]:
    boat, lightest = papers.boat, papers.conditions[0].given
    height_m, area_m2 = boat.multihull.windage_centre_height_m, lightest.windage_area_m2
    if papers.is_monohull and (boat.sailing.hull_spacing_m or boat.multihull.habitable):
        facts = "she is said to be a monohull, and the boat file also describes a multihull"
        yield query("hull-form", "", "3.1", facts, explainable=False)
    spacing_m = boat.sailing.hull_spacing_m
    if spacing_m and spacing_m < SPACING_SHARE * boat.hull_beam_m:
        facts = f"her hulls are given as {spacing_m:g} m apart, on {boat.hull_beam_m:g} m of beam"
        yield query("hull-spacing", "", "7.1", facts)
    if not height_m:
        return
    least_m = max(
        (area_m2 or 0) / boat.hull_length_m / 2,
        (lightest.windage_lever_m or 0) - (lightest.draught_m or lightest.windage_lever_m or 0),
    )
    if height_m < least_m:
        facts = (
            f"the centre of her windage is given as {height_m:g} m above the water, and its area "
            f"and lever put it {least_m:.2f} m up at least"
        )
        yield query("windage-centre", "", "6.6.3", facts, explainable=False)
