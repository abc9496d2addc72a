"""The figures of the test condition (F.2): stores, the engine's mass and the chambers to open."""

from protocols.boat.boat import Boat
from protocols.editions.flotation import FlotationRules
from protocols.errors import InputError
from protocols.figures import Figure
from protocols.flotation import tables
from protocols.flotation.figuring import Worked, add_key, blank, settled

SMALL_ENGINE_KW = 3.0  # of every built-in edition
_NO_ENGINE = add_key("[engine]")


def stores_figure(boat: Boat, rules: FlotationRules) -> Figure:
    share, stores_kg = rules.constants.value("swamped_stores_share"), boat.stores_mass_kg
    label = "A quarter of the stores" if share == 0.25 else f"{100 * share:g} % of the stores"
    figure = blank("swamped_stores_mass_kg", label, rules.clause("2 a)"))
    worked = add_key("stores_mass_kg") if stores_kg is None else share * stores_kg
    return settled(boat, figure, worked)


def engine_figure(boat: Boat, rules: FlotationRules) -> Figure:
    engine = boat.engine
    clause = rules.clause("2 d)" if engine and engine.kind == "inboard" else "2 c)")
    figure = blank("engine_replacement_mass_kg", "In place of the engine", clause)
    worked: Worked
    if engine is None:
        worked = _NO_ENGINE
    elif engine.kind == "none":
        return figure
    elif not rules.has_tables:
        worked = None
    elif engine.kind == "inboard" or engine.fuel != "petrol" or engine.jet:
        name = "inboard_share" if engine.kind == "inboard" else "other_outboard_share"
        share = rules.constants.value(name)
        worked = add_key("engine.mass_kg") if engine.mass_kg is None else share * engine.mass_kg
    elif engine.power_kw is None and engine.count <= 2:
        worked = add_key("engine.power_kw")
    else:
        worked = tables.petrol_outboard_kg(engine.count, engine.power_kw or 0, rules.constants)
    return settled(boat, figure, worked)


def chambers_figure(boat: Boat, rules: FlotationRules, enhanced: bool | None) -> Figure:
    figure = blank("air_chambers_to_open", "Largest air chambers to open", rules.table(3), "")
    if enhanced is None:
        enhanced = boat.flotation.claims_enhanced
    worked = _chambers(boat, rules, enhanced)
    if worked:
        figure = figure.model_copy(update={"remark": "or none, after the enhanced pressure test"})
    figure = settled(boat, figure, worked)
    if figure.value is None:
        return figure
    if figure.value % 1 or figure.value > (boat.air_tanks or 0):
        raise InputError(f"supplied.{figure.name} must be a whole number, and air_tanks at most.")
    return figure.model_copy(update={"value": int(figure.value)})


def _chambers(boat: Boat, rules: FlotationRules, enhanced: bool) -> Worked:
    engine = boat.engine
    if boat.air_tanks is None:
        return add_key("air_tanks")
    if boat.air_tanks and not rules.has_tables:
        return None
    all_seamless = boat.flotation.seamless_air_tanks == boat.air_tanks
    if enhanced or all_seamless or (engine and engine.kind == "none"):
        return 0
    if engine is None or engine.power_kw is None:
        return add_key("engine.power_kw") if engine else _NO_ENGINE
    if engine.power_kw <= rules.constants.value("chambers_above_kw"):
        return 0
    return tables.chambers_to_open(boat.air_tanks, rules.constants)
