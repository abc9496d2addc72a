"""The rules that the downflooding, flotation and air-tank tests rest on, for one boat."""

from collections.abc import Iterator

from protocols.air_tank.limits import ELEMENTS, LEVELS, PROPERTIES, required_properties
from protocols.air_tank.limits import rules_for as flotation_rules
from protocols.boat.boat import Boat
from protocols.boat.conditions import PERSON_KG
from protocols.downflooding.limits import lacks_outboard
from protocols.editions.constants import name_in
from protocols.editions.downflooding import DownfloodingRules, height_name
from protocols.editions.flotation import FlotationRules
from protocols.editions.flotation_constants import outboard_row
from protocols.flotation.limits import HEADROOM_M, limits_for
from protocols.flotation.swamping import DEPTH_M
from protocols.flotation.tables import PERSONS_COEFFICIENT
from protocols.metals import COEFFICIENTS
from protocols.rulebook.heeling import maximum_load
from protocols.rulebook.provision import Provision, braced, new_clause, nothing_else


def downflooding(boat: Boat) -> Iterator[Provision]:
    rules, option = boat.edition.downflooding, boat.option
    assert rules is not None
    clause = rules.requirement_clause
    yield maximum_load(boat)
    yield Provision(
        "height_test",
        "the downflooding height test",
        rules.test_clause,
        f"At maximum load and design trim, with persons of {PERSON_KG:g} kg, each opening is "
        "measured from the water to where water would first enter it, or its coaming.",
    )
    yield basic_height(rules, option, boat.category)
    bow = "{bow_height_factor} times that" if option in rules.bow_options else "no more than that"
    text = f"By option {option}, an opening in the forward third needs {bow}."
    yield Provision(f"bow_height_{option}", "the height near the bow", f"{clause} b)", text)
    if not lacks_outboard(boat):
        factor = braced(f"outboard_{option}_factor")
        text = f"By option {option}, an outboard's mounting needs {factor} times the basic height."
        name = f"outboard_height_{option}"
        yield Provision(name, "the height at an outboard", f"{clause} c)", text)
    yield Provision(
        "small_openings",
        "small openings aft",
        f"{clause} {rules.small_openings_item})",
        "Openings in the aft quarter, of {small_area_factor} × L_H² mm² in all, need "
        "{small_height_factor} times the basic height.",
    )
    yield from _full_method(rules, option, boat.category)
    if rules.starting_clause and not lacks_outboard(boat):
        yield Provision(
            "starting_height",
            "starting an outboard",
            rules.starting_clause,
            f"With one person of over {PERSON_KG:g} kg at the outboard, the openings stay over "
            "{starting_height_m} m above the water.",
        )
    if boat.category in "CD" and option in rules.dry_at_90_options:
        text = "In categories C and D, a light craft that takes no water at 90° needs no heights."
        yield Provision("dry_at_90", "the waiver for a dry boat", rules.test_clause, text)
    if option in rules.extra_load_options:
        yield _extra_load(flotation_rules(boat))
    yield nothing_else(
        boat, "downflooding", "downflooding height", f"{rules.test_clause}, {clause}"
    )


def _column(rules: DownfloodingRules, option: int, category: str, *fields: str) -> list[str]:
    """Each figure in braces, or empty where the column has none."""
    names = [height_name(option, category, field) for field in fields]
    return [braced(name) if name in rules.constants else "" for name in names]


def basic_height(rules: DownfloodingRules, option: int, category: str) -> Provision:
    fields = ("length_divisor", "figure_least_m", "figure_greatest_m")
    divisor, least, greatest = _column(rules, option, category, *fields)
    line = f"L_H / {divisor}, but " if divisor else ""
    return Provision(
        f"basic_height_{category.lower()}{option}",
        "the basic height of openings",
        f"{rules.requirement_clause} a)",
        f"In category {category} by option {option}, the height needed is {line}no less than "
        f"{least} m and no more than {greatest} m.",
    )


def _full_method(rules: DownfloodingRules, option: int, category: str) -> Iterator[Provision]:
    size = "1 + x / L_H × (√a / (75 L_H) − 0.4), or 1 from an area a of (30 L_H)² mm²"
    cap = ", but {greatest_recess_factor} at most" * rules.has_annex_text
    yield Provision(
        "full_method",
        "the full method for heights",
        "Annex A",
        "The height may instead be L_H / {annex_length_divisor} × F1 × F2 × F3 × F4 × F5. "
        "F1 is the greater of 1 − x_D / L_H and 1 − y_D / B_H. "
        f"F2 is {size if rules.has_annex_text else 'taken as 1'}. "
        "F3 is 1 outside a recess, {draining_recess_factor} in one that drains quickly, and in "
        f"another 0.7 + √(V_R / (L_H B_H F_M)){cap}. F4 is the cube root of 10 V_D / (L_H B²).",
    )
    least, greatest = _column(rules, option, category, "annex_least_m", "annex_greatest_m")
    at_most = f" and no more than {greatest} m" if greatest else ", with no upper limit"
    yield Provision(
        f"full_method_{category.lower()}{option}",
        "the full method's limits",
        "Annex A",
        f"In category {category} by option {option}, F5 is {braced(f'option_{option}_factor')}, "
        f"and the height needed is no less than {least} m{at_most}.",
    )


def _extra_load(rules: FlotationRules) -> Provision:
    load = "{extra_kg_a_person} × CL kg and {extra_stores_share} of the stores"
    return Provision(
        "extra_load",
        "the load that waives the heights",
        rules.waiver_clause,
        "In categories C and D no heights are needed if, swamped, she carries a further "
        f"{load if rules.has_tables else 'load, which you supply for each boat'}.",
    )


def flotation(boat: Boat) -> Iterator[Provision]:
    limits = limits_for(boat)
    rules = limits.rules
    tests = {"stability": "heeled", "buoyancy": "loaded", "one-person": "tried with one person"}
    if rules.one_person_clause:
        yield Provision(
            f"swampings_{boat.category.lower()}{boat.option}_{len(limits.phases)}",
            "which swampings she needs",
            f"Annex {rules.annex}",
            f"In category {boat.category} by option {boat.option}, at her length, she is "
            f"{' and '.join(tests[phase] for phase in limits.phases)}. Level flotation has a "
            "one-person test for a hull under {one_person_below_m} m.",
        )
    yield Provision(
        "swamped_condition",
        "her condition when swamped",
        rules.clause("2"),
        "She is the light craft, with {swamped_stores_share} of her stores amidships and a mass in "
        "her engine's place. Portable tanks are out, fixed ones out or full, drains and voids "
        "open, and no air is trapped.",
    )
    yield from _engine(boat, rules)
    if boat.air_tanks != 0 and rules.has_tables:
        yield Provision(
            "air_chambers",
            "the air chambers to open",
            "F.2 j), Table F.3",
            "With over {chambers_above_kw} kW, and seamed tanks without the enhanced test, the "
            "largest chamber is opened if she has up to {one_chamber_to_tanks} tanks, two if up "
            "to {two_chambers_to_tanks}, and otherwise three.",
        )
    metals = ", ".join(f"{d:g} for {metal}" for metal, d in COEFFICIENTS.items())
    text = f"A dry weight is d times what it weighs under water: {metals}, "
    text += f"and {PERSONS_COEFFICIENT:g} for persons."
    yield Provision("metals", "the weights' metal", rules.table(4), text)
    yield Provision(
        "swamping",
        "swamping her",
        rules.clause("3.4"),
        f"The gunwale is held {DEPTH_M:g} m under until the levels are equal, or for "
        "{swamping_hold_s} seconds. She is judged {swamped_wait_s} seconds after she is let go.",
    )
    if "stability" in limits.phases:
        yield Provision(
            "swamped_stability",
            "the swamped stability test",
            rules.clause("3"),
            "A dry weight of d × {hung_kg_a_person} × CL kg, and d × {least_hung_kg} kg at least, "
            "hangs over each side, L_H / 3 from each end or at the cockpit's ends. She heels "
            f"{'no more than' if rules.heel_relation == '<=' else 'less than'} "
            "{swamped_heel_deg}°.",
        )
    yield _swamped_load(boat, rules)
    yield Provision(
        "afloat",
        "how she must float",
        rules.afloat_clause,
        "Loaded, she floats about level, with over {dry_gunwale_percent} % of her gunwale dry."
        + f" The load's area has {HEADROOM_M:g} m of headroom." * rules.has_tables,
    )
    if "one-person" in limits.phases:
        text = "Swamped, with {one_person_mass_kg} kg aboard, she could be bailed or pumped dry."
        yield Provision("one_person", "the one-person test", rules.one_person_clause, text)
    if limits.may_waive:
        yield _extra_load(rules)
    yield from new_clause(boat, "added_to_load_test", "the swamped load test")
    yield nothing_else(boat, "flotation", "the flotation test", f"Annex {rules.annex}")


def _engine(boat: Boat, rules: FlotationRules) -> Iterator[Provision]:
    """Where we lack the tables, her own file supplies the mass."""
    engine = boat.engine
    if engine is None or engine.kind == "none" or not rules.has_tables:
        return
    title = "the mass in the engine's place"
    if engine.kind == "inboard":
        text = "For an inboard it is {inboard_share} of the installed mass, with any stern drive."
        yield Provision("inboard_mass", title, "F.2 d)", text)
    elif engine.fuel != "petrol" or engine.jet:
        text = (
            "For a diesel, jet or electric outboard it is {other_outboard_share} of the dry mass."
        )
        yield Provision("other_outboard_mass", title, "F.2 c)", text)
    elif engine.power_kw is not None and (row := outboard_row(engine.count, engine.power_kw)):
        printed = rules.constants[f"{row}_engine_kg"]
        text = f"{printed.label}: {braced(printed.name)} kg. "
        text += f"Its battery: {braced(f'{row}_battery_kg')} kg."
        yield Provision(row, title, printed.clause, text)


def _swamped_load(boat: Boat, rules: FlotationRules) -> Provision:
    category = boat.category
    load = "{} + {} × CL".format(*map(braced, rules.load_names(boat.option, category)))
    if category == "B":
        load = (
            "{load_light_craft_share_b} × m_LC + {load_kg_a_person_b} × CL + the stores + "
            "{load_tanks_share_b} × the portable tanks"
        )
    # Basic flotation has a load of its own.
    name = "swamped_load" + "_basic" * rules.is_basic(boat.option, category)
    return Provision(
        name_in(name, category),
        "the load on her bottom",
        f"{rules.load_clause}, {rules.table(5)}" if rules.has_tables else rules.load_clause,
        f"In category {category} it is d × ({load}) kg dry, about the middle of the crew's space.",
    )


def air_tank(boat: Boat) -> Iterator[Provision]:
    rules = flotation_rules(boat)
    annex = f"Annex {rules.elements_annex}"
    if boat.air_tanks != 0 or boat.flotation.air_containers:
        for level in LEVELS:
            yield Provision(
                f"{level}_pressure_test",
                f"the {level} pressure test",
                rules.constants[f"{level}_pressure_kpa"].clause,
                f"Pumped to {braced(f'{level}_pressure_kpa')} kPa, a tank loses "
                f"{braced(f'{level}_drop_kpa')} kPa at most.",
            )
        text = "A tank is watched for {pressure_hold_s} seconds."
        yield Provision("pressure_hold", "the time of a pressure test", annex, text)
    if rules.has_tables:
        needs = [
            f"{title}: "
            + "; ".join(PROPERTIES[each].lower() for each in required_properties(boat, element))
            for element, title in ELEMENTS.items()
        ]
        text = ". ".join(needs).replace("iso ", "ISO ").replace("°c", "°C") + "."
        yield Provision("flotation_elements", "what keeps her afloat", "Table G.1", text)
    yield nothing_else(boat, "flotation_elements", "flotation elements", annex)
