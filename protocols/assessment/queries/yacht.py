"""The figures that only the yacht rules read."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, permutations
from math import inf

from protocols.assessment.queries.papers import Papers, query
from protocols.assessment.queries.sails import centre
from protocols.assessment.yacht.free_surface import free_surface
from protocols.assessment.yacht.loading import Loading, loadings
from protocols.assessment.yacht.roll import roll
from protocols.assessment.yacht.sailing import SHAPE_COEFFICIENT, wind_moment_nm
from protocols.boat.boat import Boat
from protocols.boat.conditions import PERSON_KG
from protocols.results import Query

KEEL_SHARE = 0.08  # of length times beam. Table 5 ends at half of this
ROLL_SHARE, FREE_SURFACE_SHARE = 0.9, 0.6  # of what the rules' own formulas give
MOMENT_SHARE = 0.3  # of the greatest among her three rigs
HULL_SHARE, WATERLINE_SHARE = 0.75, 0.9  # that her load line length has at least
LIGHTEST_TIMES = 1.35  # her light mass, in the lightest condition
CONSUMED_SHARE = 0.03  # of her mass, which is more than dry stores come to
LEAST_AGREED_KPA = 0.178  # where Beaufort 8 begins in Table 1
_CONSUMED = re.compile(r"fuel|diesel|petrol|gasoil|fresh|potable|drinking", re.IGNORECASE)
_ON_ONE_SIDE = re.compile(r"\b(?:port|starboard|stbd)\b", re.IGNORECASE)


def queries(papers: Papers) -> Iterator[Query]:
    if not papers.by_yacht_rules:
        return
    yield from _hull(papers)
    yield from _lightest(papers)
    yield from _sails(papers)
    yield from _easier_figures(papers.boat)
    yield from _tank_sets(papers.boat)
    yield from _no_free_surface(papers)
    yield from _fillings(papers.boat)
    for loading in loadings(papers.boat, papers.evidence):
        yield from _tested_roll(loading)
        yield from _free_surface(loading)


def _hull(papers: Papers) -> Iterator[Query]:
    boat, yacht = papers.boat, papers.boat.yacht
    keel_share = (yacht.keel_area_m2 or 0) / (boat.hull_length_m * boat.hull_beam_m)
    if yacht.propulsion == "motor" and keel_share > KEEL_SHARE:
        facts = (
            f"her keels are given as {yacht.keel_area_m2:g} m², which is {keel_share:.0%} of her "
            "length times her beam"
        )
        yield query("keel-area", "", "Table 5", facts)
    waterline_m = max(each.given.waterline_length_m or 0 for each in papers.conditions)
    least_m = max(HULL_SHARE * boat.hull_length_m, WATERLINE_SHARE * waterline_m)
    if yacht.load_line_length_m and yacht.load_line_length_m < least_m:
        facts = (
            f"her load line length is given as {yacht.load_line_length_m:g} m, and her hull and "
            f"waterline make it {least_m:.1f} m or more"
        )
        yield query("load-line-length", "", "3.1.1", facts)


def _lightest(papers: Papers) -> Iterator[Query]:
    """She is at her worst with her tanks run down, so that condition must be among them."""
    boat, masses_kg = papers.boat, [each.mass_kg for each in papers.conditions if each.mass_kg]
    most_kg = LIGHTEST_TIMES * boat.light_craft_mass_kg + PERSON_KG * boat.crew_limit
    if masses_kg and min(masses_kg) > most_kg:
        facts = (
            f"her light craft mass is {boat.light_craft_mass_kg:g} kg, and in her lightest "
            f"condition she is said to weigh {min(masses_kg):.0f} kg"
        )
        yield query("heavy-when-light", "", "2.1.1", facts)
    if len(masses_kg) == 1 and boat.tanks and boat.yacht.all_conditions_given:
        facts = (
            "every loading condition is said to be given, but there is only one, and she has "
            "tanks that run down"
        )
        yield query("one-condition", "", "2.1.1", facts)


def _sails(papers: Papers) -> Iterator[Query]:
    boat, yacht = papers.boat, papers.boat.yacht
    for name, plan in yacht.sails:
        yield from centre(f"her {name} sails", plan.area_m2, plan.lever_m)
    for (fuller, one), (lesser, other) in pairwise(yacht.sails):
        if (one.wind_speed_mps or 0) > (other.wind_speed_mps or 99):
            facts = (
                f"her {fuller} sails are carried to {one.wind_speed_mps:g} m/s, and her {lesser} "
                f"sails only to {other.wind_speed_mps:g} m/s"
            )
            yield query("sail-winds", lesser, "3.3", facts)
    moments_nm = {name: nm for name, plan in yacht.sails if (nm := wind_moment_nm(plan))}
    for name, moment_nm in moments_nm.items():
        if moment_nm < MOMENT_SHARE * max(moments_nm.values()):
            facts = (
                f"her {name} sails heel her with {moment_nm / 1000:.0f} kN·m in their strongest "
                f"wind, and another rig with {max(moments_nm.values()) / 1000:.0f} kN·m"
            )
            yield query("sail-moments", name, "3.3", facts)
    full_m2, reference_m2 = yacht.sails.full.area_m2, boat.sails.reference_area_m2 or 0
    if full_m2 and full_m2 < reference_m2:
        facts = (
            f"her full sails, with rig and hull, are given as {full_m2:g} m², and her reference "
            f"sail area as {reference_m2:g} m²"
        )
        yield query("sail-area", "full", "3.3.3", facts)
    area_m2 = boat.sails.reference_area_m2 or 0
    if yacht.propulsion == "motor" and area_m2 >= 0.07 * boat.light_craft_mass_kg ** (2 / 3):
        facts = f"she is said to be a motor yacht, with the {area_m2:g} m² of a sailing boat"
        yield query("motor-with-sails", "", "3.3", facts)


def _easier_figures(boat: Boat) -> Iterator[Query]:
    """The rules allow these only on evidence, which the reason then names."""
    for name, plan in boat.yacht.sails:
        if plan.shape_coefficient and plan.shape_coefficient < SHAPE_COEFFICIENT:
            facts = (
                f"her {name} sails are given a shape coefficient of {plan.shape_coefficient:g}, "
                f"and the rules take {SHAPE_COEFFICIENT:g} unless there are data for her"
            )
            yield query("shape-coefficient", name, "3.3.3", facts)
    agreed_kpa = boat.yacht.agreed_pressure_kpa
    if agreed_kpa and agreed_kpa < LEAST_AGREED_KPA:
        facts = (
            f"the agreed wind pressure is given as {agreed_kpa:g} kPa, which is less than a gale"
        )
        yield query("agreed-pressure", "", "Table 2", facts)


def _tank_sets(boat: Boat) -> Iterator[Query]:
    for each in boat.yacht.tank_sets:
        if not each.consumable and _CONSUMED.search(each.liquid):
            facts = f"her {each.liquid} is said not to be used up under way"
            yield query("not-consumed", each.liquid, "4.2.2", facts)
        if each.consumable and len(each.tanks) == 1 and _ON_ONE_SIDE.search(each.tanks[0]):
            facts = (
                f"'{each.tanks[0]}' is a set by itself, and a set is a pair abreast or one tank "
                "on the centreline"
            )
            yield query("half-a-pair", each.tanks[0], "4.2.2", facts)


def _no_free_surface(papers: Papers) -> Iterator[Query]:
    """Leaving out her tanks does not spare a stated moment the comparison."""
    boat, masses_kg = papers.boat, [each.mass_kg for each in papers.conditions if each.mass_kg]
    used_kg = max(masses_kg, default=0) - min(masses_kg, default=0)
    if boat.tanks or boat.yacht.free_surface_in_curves or not boat.yacht.conditions:
        return
    surfaces = (free_surface(boat, each) for each in boat.yacht.conditions)
    has_none = any(not (each.moment_kgm or each.needs) for each in surfaces)
    if has_none and used_kg > CONSUMED_SHARE * boat.light_craft_mass_kg:
        facts = f"she uses up {used_kg:.0f} kg between her conditions, and is given no free surface"
        yield query("no-free-surface", "", "4.2.2", facts)


def _fillings(boat: Boat) -> Iterator[Query]:
    """A tank that is said to be full has no free surface, so her mass must bear that out."""
    for heavy, light in permutations(boat.yacht.conditions, 2):
        used_kg = (heavy.mass_kg or 0) - (light.mass_kg or inf)
        is_copied = light.tank_fill_percent and light.tank_fill_percent == heavy.tank_fill_percent
        if is_copied and used_kg > CONSUMED_SHARE * boat.light_craft_mass_kg:
            facts = (
                f"she is {used_kg:.0f} kg lighter for '{light.name}' than for '{heavy.name}', "
                "with her tanks just as full"
            )
            yield query("same-filling", light.name, "4.2.1", facts)


def _tested_roll(loading: Loading) -> Iterator[Query]:
    """Leaving out what the formula needs does not spare it the comparison."""
    given = loading.condition
    if given.tested_roll_deg is None:
        return
    untested = given.model_copy(update={"tested_roll_deg": None})
    roll_deg = roll(replace(loading, condition=untested)).angle_deg
    if roll_deg is None or given.tested_roll_deg < ROLL_SHARE * roll_deg:
        formula = f"gives {roll_deg:.1f}°" if roll_deg else "lacks the figures to bear it out"
        facts = (
            f"a test is said to show a roll of {given.tested_roll_deg:g}° for '{given.name}', "
            f"and the formula {formula}"
        )
        yield query("tested-roll", given.name, "3.2.5", facts)


def _free_surface(loading: Loading) -> Iterator[Query]:
    boat, given = loading.boat, loading.condition
    if boat.yacht.free_surface_in_curves:
        return
    stated_kgm = given.free_surface_kgm
    tanks_kgm = free_surface(boat, given.model_copy(update={"free_surface_kgm": None})).moment_kgm
    if stated_kgm is not None and stated_kgm < FREE_SURFACE_SHARE * tanks_kgm:
        facts = (
            f"the free-surface moment for '{given.name}' is given as {stated_kgm:g} kg·m, "
            f"and her tanks give {tanks_kgm:.0f} kg·m"
        )
        yield query("free-surface", given.name, "4.2", facts)
