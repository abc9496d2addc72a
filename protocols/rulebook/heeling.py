"""The rules that the heeling tests rest on, for one boat."""

from collections.abc import Iterator

from protocols.boat.boat import Boat
from protocols.boat.conditions import PERSON_KG
from protocols.editions.constants import name_in
from protocols.editions.offset_load import OffsetLoadRules
from protocols.offset_load.limits import limits_for
from protocols.offset_load.placement import EDGE_CLEARANCE_M, NARROW_DECK_M, SPACING_M
from protocols.rulebook.provision import Provision, braced, nothing_else
from protocols.wind_heel.limits import least_crew_name

_MARGIN_TERMS = {"length": "{} × L_H", "root": "{} × √L_H", "beam": "{} × B_H", "least_m": "{} m"}


def maximum_load(boat: Boat) -> Provision:
    assert boat.edition.assessment is not None
    return Provision(
        "maximum_load",
        "the maximum load condition",
        "3.4.4, 3.4.5" if boat.edition.assessment.sums_load else "definitions",
        f"It is the light craft at her design trim, with the crew at {PERSON_KG:g} kg each, their "
        "effects, stores, liquids, any tender and liferaft, and an allowance for optional "
        "equipment.",
    )


def _heel_formula(rules: OffsetLoadRules) -> Provision:
    text = "Heel stays under {heel_base_deg} + ({heel_length_m} − L_H)³ / {heel_divisor} degrees."
    return Provision("heel_limit", "the heel limit", rules.heel_clause, text)


def offset_load(boat: Boat) -> Iterator[Provision]:
    limits = limits_for(boat)
    rules, general = limits.rules, limits.rules.general_clause
    yield maximum_load(boat)
    if rules.heel_limit_deg(boat) is None:
        text = "A category D boat that is not fully enclosed has no limit on her heel."
        yield Provision("no_heel_limit", "the heel limit in category D", rules.heel_clause, text)
    else:
        yield _heel_formula(rules)
    yield _freeboard_margin(boat, rules)
    yield Provision(
        "offset_conditions",
        "the conditions of the offset-load test",
        general,
        "She is tested in smooth water at maximum load less the crew, with every tank about half "
        "full if one is wider than 0.35 B_H. Both sides are tested unless one is clearly worse. "
        "Freeboard is measured to where water would first get in, openings in her sides included.",
    )
    groups = " A crew of over 7 may begin with two stages of a quarter each." * rules.allows_groups
    yield Provision(
        "offset_masses",
        "the test weights",
        rules.increment_clause,
        "A person is a set of {set_kg} kg. Sets of {heaviest_set_kg} kg at most go on one at a "
        "time, until there are {full_kg} kg for each person." + groups,
    )
    yield Provision(
        "offset_places",
        "where the weights go",
        limits.item("c"),
        "Each set goes where it heels her most, anywhere that the crew may be. Its centre is "
        f"{1000 * EDGE_CLEARANCE_M:g} mm from the edge and {1000 * SPACING_M:g} mm from the next "
        f"set, or in the middle of a side deck under {NARROW_DECK_M:g} m wide.",
    )
    yield Provision(
        "offset_crew_limit",
        "the crew limit that follows",
        f"{limits.item('e')} to j)",
        "The test stops at a limit, or at a sudden rise in heel. The crew limit is the mass held, "
        "over the mass of a set where the crew would see the flooding, and otherwise over the "
        "greater mass for each person, rounded down. The weights are then moved to find the "
        "least freeboard.",
    )
    if boat.reduced_person_mass:
        text = "In category D, with a warning sign, a person's mass may be scaled by L_H / 6."
        yield Provision("lighter_persons", "lighter persons", "6.3.3.4", text)
    yield nothing_else(
        boat, "offset_load", "the offset-load test", f"{general} to {limits.item('j')}"
    )


def _freeboard_margin(boat: Boat, rules: OffsetLoadRules) -> Provision:
    terms = [_MARGIN_TERMS[t].format(braced(name)) for t, name in rules.margin_terms(boat).items()]
    needs = f"freeboard stays over {', and over '.join(terms)}" if terms else "no margin is needed"
    if terms and rules.allows_iso_6185_waiver:  # which may be claimed on the dock
        needs += ". That is waived for a boat with the buoyant volume of ISO 6185"
    return Provision(
        f"freeboard_margin_{boat.category.lower()}{boat.option}",
        "the freeboard margin",
        rules.freeboard_clause,
        f"In category {boat.category} by option {boat.option}, {needs}.",
    )


def gunwale_load(boat: Boat) -> Iterator[Provision]:
    yield gunwale_load_scope()
    yield Provision(
        "gunwale_load",
        "the gunwale load",
        "6.3.4",
        "In the light craft condition, {gunwale_load_kg} kg bear on the gunwale where boarding "
        "heels her most. If she swamps or capsizes she is held to category D, with a label.",
    )
    yield nothing_else(boat, "gunwale_load", "the gunwale load test", "6.3.4")


def gunwale_load_scope() -> Provision:
    text = "The gunwale is loaded where the light craft is under {gunwale_load_below_kg} kg."
    return Provision("gunwale_load_scope", "which boats take the gunwale load", "6.3.4.1", text)


def wind_moment(boat: Boat) -> Iterator[Provision]:
    yield Provision(
        "wind_formulas",
        "the wind's moment",
        "6.3.2 (2), (3)",
        "It is {wind_lever_coefficient} × A × h × v², or {wind_draught_coefficient} × A × "
        "(A / L_WL + T_M) × v², in N·m. Either formula may be used.",
    )
    speed = name_in("wind_m_s", boat.category)
    yield Provision(
        name_in("wind_speed", boat.category),
        "the wind speed",
        f"{boat.edition.constants[speed].clause}, Table 6",
        f"In category {boat.category} it is {braced(speed)} m/s.",
    )


def wind_heel(boat: Boat) -> Iterator[Provision]:
    rules, offset_rules = boat.edition.wind_heel, boat.edition.offset_load
    assert rules is not None
    assert offset_rules is not None
    yield Provision(
        "wind_scope",
        "which boats are heeled by the wind",
        rules.scope_clause,
        "Those of category C or D with a windage area of {windage_share} × L_WL × B_H or more. "
        "(Our text has two figures for this, and we take the lesser.)",
    )
    yield from wind_moment(boat)
    least_crew = least_crew_name(boat)
    yield Provision(
        f"wind_loading_{least_crew}",
        "her loading in the wind",
        "3.4.3, 3.4.6",
        f"She is heeled twice: with {braced(least_crew)} kg of crew, her usual gear and empty "
        "tanks; and at maximum load, less {arrival_liquids_used_share} of her tanks' capacity and "
        "{arrival_provisions_used_share} of her provisions.",
    )
    yield maximum_load(boat)
    yield _heel_formula(offset_rules)
    yield Provision(
        "wind_heel_limit",
        "the heel limit in the wind",
        rules.limit_clause,
        "Under that moment, heel stays under {wind_heel_share} of the offset-load heel limit, and "
        "under {wind_downflooding_share} of the downflooding angle. That angle may be worked out "
        "from an opening's height and offset, up to 60° (Annex C).",
    )
    yield nothing_else(boat, "wind_heel", "heel due to wind", "6.4")


def inclining(boat: Boat) -> Iterator[Provision]:
    text = "An inclining afloat may give her centre of gravity, up to a GM of 5 m."
    yield Provision("inclining", "the inclining experiment", "E.2.2", text)


def capsize_recovery(boat: Boat) -> Iterator[Provision]:
    yield Provision(
        "capsize_recovery",
        "capsize recovery",
        "6.6",
        "She is capsized, and must still float after {capsize_afloat_s} seconds. Her crew then "
        "right her in under {capsize_righting_s} seconds, at one of three tries. With persons of "
        f"{PERSON_KG:g} kg aboard she floats about level, and can be bailed. She carries labels.",
    )
    yield nothing_else(boat, "capsize_recovery", "the capsize-recovery test", "6.6")
