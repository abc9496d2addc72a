"""Sail plans, the stated figures of STIX, multihulls, and the yacht rules' own figures."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from math import sqrt

from protocols.assessment.queries.papers import Papers, differ, query
from protocols.assessment.yacht.free_surface import free_surface
from protocols.assessment.yacht.loading import loadings
from protocols.assessment.yacht.roll import roll
from protocols.boat.boat import Boat
from protocols.boat.superseded import StixCondition
from protocols.results import Query
from protocols.units import value_in_words

# A sail plan's centre is this many times the root of its area above its foot, at least and at most.
LOWEST_CENTRE, HIGHEST_CENTRE = 0.4, 1.6
SAIL_SHARE = 0.8  # of her reference sail area
KEEL_SHARE = 0.08  # of length times beam. Table 5 ends at half of this
STATED_SHARE = 0.6  # of what the rules' own formula gives
_STIX_SPREADS = {"vanishing_angle_deg": (0, 15), "gz_90_m": (0.3, 0.1), "gz_area_m_deg": (0.35, 0)}


def queries(papers: Papers) -> Iterator[Query]:
    if papers.by_yacht_rules:
        yield from _yacht_sails(papers)
        yield from _yacht_conditions(papers)
    else:
        yield from _rigs(papers.boat)
        yield from _stix(papers)
        yield from _hulls(papers)


def _centre(name: str, area_m2: float | None, height_m: float | None) -> Iterator[Query]:
    if area_m2 and height_m and not LOWEST_CENTRE <= height_m / sqrt(area_m2) <= HIGHEST_CENTRE:
        facts = f"{name} are given as {area_m2:g} m², with their centre {height_m:g} m up"
        yield query("sail-centre", name, "", facts)


def _rigs(boat: Boat) -> Iterator[Query]:
    sails, sailing, stiffness = boat.sails, boat.sailing, boat.sailing.stiffness
    reference_m2 = sails.reference_area_m2
    yield from _centre("her sails", reference_m2, sailing.sail_centre_height_m)
    yield from _centre(
        "her full sails", stiffness.sail_area_m2 or reference_m2, sailing.sail_lever_m
    )
    yield from _centre("her reefed sails", stiffness.reefed_area_m2, stiffness.reefed_lever_m)
    yield from _centre("her windward sails", sails.windward_area_m2, sails.lever_m)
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


def _stix(papers: Papers) -> Iterator[Query]:
    boat = papers.boat
    known: dict[str, dict[str, float | None]] = {}
    for name in ("minimum_operating", "maximum_load"):
        stated, title = boat.sailing.named(name), name.replace("_", " ")
        known[f"'{title}'"] = dict(stated)
        if curve := papers.evidence.curve(boat.conditions.named(name).curve):
            shown = {"vanishing_angle_deg": curve.vanishing_deg, "gz_90_m": curve.at(90)}
            yield from _stix_figures({f"'{title}'": dict(stated), "its curve": shown}, 0.3)
        elif stated.vanishing_angle_deg and any(not e.in_curves for e in boat.top_weights or ()):
            facts = (
                f"her top-weight has changed, and for '{title}' there are only stated figures, "
                "which cannot be corrected for it as a curve can"
            )
            yield query("top-weight-and-figures", title, "6.3", facts)
        vanishing_deg, lever_m = stated.vanishing_angle_deg, stated.gz_90_m
        if vanishing_deg and lever_m is not None and lever_m * (vanishing_deg - 90) < 0:
            facts = (
                f"for '{title}' her stability is said to vanish at {vanishing_deg:g}°, with a "
                f"righting lever of {lever_m:g} m at 90°"
            )
            yield query("vanishing-and-lever", title, "6.3", facts, explainable=False)
    yield from _stix_figures(known, 1)


def _stix_figures(known: dict[str, dict[str, float | None]], scale: float) -> Iterator[Query]:
    (first, ones), (second, others) = known.items()
    for key, (share, amount) in _STIX_SPREADS.items():
        one, other = ones.get(key), others.get(key)
        if (
            one is not None
            and other is not None
            and differ(one, other, scale * share, scale * amount)
        ):
            facts = (
                f"{StixCondition.model_fields[key].title} is {value_in_words(key, one)} for "
                f"{first}, and {value_in_words(key, round(other, 2))} for {second}"
            )
            yield query(f"stix {key}", f"{first} {second}", "6.4", facts)


def _hulls(papers: Papers) -> Iterator[Query]:
    boat, lightest = papers.boat, papers.conditions[0].given
    height_m, area_m2 = boat.multihull.windage_centre_height_m, lightest.windage_area_m2
    if papers.is_monohull and (boat.sailing.hull_spacing_m or boat.multihull.habitable):
        facts = "she is said to be a monohull, and the boat file also describes a multihull"
        yield query("hull-form", "", "3.1", facts, explainable=False)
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


def _yacht_sails(papers: Papers) -> Iterator[Query]:
    boat, yacht = papers.boat, papers.boat.yacht
    for name, plan in yacht.sails:
        yield from _centre(f"her {name} sails", plan.area_m2, plan.lever_m)
    for (fuller, one), (lesser, other) in pairwise(yacht.sails):
        if (one.wind_speed_mps or 0) > (other.wind_speed_mps or 99):
            facts = (
                f"her {fuller} sails are carried to {one.wind_speed_mps:g} m/s, and her {lesser} "
                f"sails only to {other.wind_speed_mps:g} m/s"
            )
            yield query("sail-winds", lesser, "3.3", facts)
    keel_share = (yacht.keel_area_m2 or 0) / (boat.hull_length_m * boat.hull_beam_m)
    if yacht.propulsion == "motor" and keel_share > KEEL_SHARE:
        facts = (
            f"her keels are given as {yacht.keel_area_m2:g} m², which is {keel_share:.0%} of her "
            "length times her beam"
        )
        yield query("keel-area", "", "Table 5", facts)
    area_m2 = boat.sails.reference_area_m2 or 0
    if yacht.propulsion == "motor" and area_m2 >= 0.07 * boat.light_craft_mass_kg ** (2 / 3):
        facts = f"she is said to be a motor yacht, with the {area_m2:g} m² of a sailing boat"
        yield query("motor-with-sails", "", "3.3", facts)


def _yacht_conditions(papers: Papers) -> Iterator[Query]:
    """A stated figure stands in for the rules' own, but not far below it."""
    for loading in loadings(papers.boat, papers.evidence):
        given = loading.condition
        unstated = given.model_copy(update={"tested_roll_deg": None, "free_surface_kgm": None})
        roll_deg = given.tested_roll_deg and roll(replace(loading, condition=unstated)).angle_deg
        if roll_deg and (given.tested_roll_deg or 0) < STATED_SHARE * roll_deg:
            facts = (
                f"a test is said to show a roll of {given.tested_roll_deg:g}° for "
                f"'{given.name}', and the formula gives {roll_deg:.1f}°"
            )
            yield query("tested-roll", given.name, "3.2.5", facts)
        stated_kgm, tanks_kgm = (
            given.free_surface_kgm,
            free_surface(papers.boat, unstated).moment_kgm,
        )
        if stated_kgm is not None and stated_kgm < STATED_SHARE * tanks_kgm:
            facts = (
                f"the free-surface moment for '{given.name}' is given as {stated_kgm:g} kg·m, "
                f"and her tanks give {tanks_kgm:.0f} kg·m"
            )
            yield query("free-surface", given.name, "4.2", facts)
