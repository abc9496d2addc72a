"""Ways of preparing her (F.2) that would flatter her: ballast, a light metal, chambers shut."""

from collections.abc import Callable, Iterator, Sequence

from protocols.air_tank import step as air_tank
from protocols.boat.boat import Boat
from protocols.boat.conditions import PERSON_KG
from protocols.flotation import tables
from protocols.flotation.findings import said_of_enhanced
from protocols.flotation.limits import Limits, limits_for
from protocols.flotation.step import Step
from protocols.outboards import engine_queries
from protocols.queries import Query

SURPLUS_SHARE, SURPLUS_KG = 0.1, 2.0  # where the text asks for a mass "equal to" its figure
LIGHT_CRAFT_SHARE = 0.05
HEAVY_OUTBOARD_TIMES = 1.5  # a real engine with its battery, dry, is about 1.25 times the table's
LEAST_KG_PER_KW, MOST_KG_PER_KW = 0.5, 30  # too little power would spare her air chambers

_STORES_AND_EQUIPMENT = {  # of her maximum load (3.4.4)
    "provisions_kg",
    "stores_kg",
    "liferafts_and_tenders_kg",
    "cargo_and_extras_kg",
}
_HEAVY_METALS = ("lead", "steel", "cast-iron", "cast iron", "iron")


def condition_queries(limits: Limits, steps: Sequence[Step]) -> Iterator[Query]:
    for index, step in enumerate(steps):
        if step.item == "stores":
            found = list(_stores(limits, step)) or _beyond_the_text(_stores, limits, step)
        elif step.item == "engine":
            found = list(_engine_mass(limits, step)) or _beyond_the_text(_engine_mass, limits, step)
            found += _engine_metal(limits, step)
        elif step.item == "light-craft":
            found = list(_light_craft(limits, step))
        else:
            continue
        yield from (query.model_copy(update={"step": index}) for query in found)
    if steps:
        yield from engine_queries(limits.boat)
        yield from _boat_file(limits)


def _beyond_the_text(
    find: Callable[[Limits, Step], Iterator[Query]], limits: Limits, step: Step
) -> list[Query]:
    """A supplied mass may only be heavier, and here that can steady her. So it needs a reason."""
    if not (limits.stores.supplied_source or limits.engine.supplied_source):
        return []
    as_printed = limits_for(limits.boat.model_copy(update={"supplied": {}}))
    return [query.model_copy(update={"explainable": True}) for query in find(as_printed, step)]


def _is_over(mass_kg: float, asked_kg: float) -> bool:
    return mass_kg > asked_kg + max(SURPLUS_SHARE * asked_kg, SURPLUS_KG)


def _light_craft(limits: Limits, step: Step) -> Iterator[Query]:
    """She may have been weighed with her engine off, or with the stores' stand-in aboard."""
    boat, light_kg = limits.boat, limits.boat.light_craft_mass_kg
    engine_kg = max(limits.engine.value or 0, (boat.engine and boat.engine.mass_kg) or 0)
    least_kg = (1 - LIGHT_CRAFT_SHARE) * light_kg - engine_kg
    most_kg = (1 + LIGHT_CRAFT_SHARE) * light_kg + (limits.stores.value or 0)
    if step.mass_kg and not least_kg <= step.mass_kg <= most_kg:
        yield Query(
            name="light-craft-differs",
            text=f"She is given as {step.mass_kg:g} kg empty for the flotation test, and the boat "
            f"file has a light craft mass of {light_kg:g} kg. Correct one, or say why they differ.",
            clause=limits.rules.clause("2"),
            explainable=True,
        )


def _stores(limits: Limits, step: Step) -> Iterator[Query]:
    asked_kg = limits.stores.value
    if step.mass_kg is not None and asked_kg is not None and _is_over(step.mass_kg, asked_kg):
        yield Query(
            name="stores-are-ballast",
            text=f"{step.mass_kg:g} kg stood in for the stores, and a quarter of those in the boat "
            f"file is {asked_kg:g} kg. More is ballast. Correct the figure that is wrong, or test "
            "her again with the right mass.",
            clause=limits.stores.clause,
        )


def _engine_mass(limits: Limits, step: Step) -> Iterator[Query]:
    engine, fitted_kg = limits.boat.engine, step.mass_kg
    asked_kg = limits.engine.value if limits.has_engine else 0
    if step.without_outboard:  # the row may give the mass that came off
        return
    if engine is None or fitted_kg is None or asked_kg is None or not _is_over(fitted_kg, asked_kg):
        return
    if asked_kg and engine.kind == "outboard":
        if not _is_over(fitted_kg, HEAVY_OUTBOARD_TIMES * asked_kg / (1 + SURPLUS_SHARE)):
            return  # F.2 c) allows a heavier one, if the owner's manual records it
        could_be = True
    else:  # her own engine may have been left in
        could_be = bool(asked_kg) and not _is_over(fitted_kg, engine.mass_kg or 0)
    way_out = "say why her real engine weighs that" if could_be else "test her again without it"
    yield Query(
        name="engine-is-ballast",
        text=f"{fitted_kg:g} kg stood in for the engine, and the boat file calls for "
        f"{asked_kg:.1f} kg. More is ballast. Correct the figure that is wrong, or {way_out}.",
        clause=limits.engine.clause,
        explainable=could_be,
    )


def _engine_metal(limits: Limits, step: Step) -> Iterator[Query]:
    engine = limits.boat.engine
    if engine is None or not step.material or not step.mass_kg:
        return
    parts = [part.strip().rstrip("0123456789., ") for part in step.material.casefold().split("+")]
    is_inboard = engine.kind == "inboard"
    if not all(part in _HEAVY_METALS or (part == "brass" and not is_inboard) for part in parts):
        yield Query(
            name="engine-metal",
            text=f"The engine's stand-in is of {step.material}, and must weigh as much under water "
            "as lead, steel or iron does. Correct that, or "
            + ("test her again with one of those." if is_inboard else "say why it does."),
            clause=limits.engine.clause,
            explainable=not is_inboard,
        )


def _boat_file(limits: Limits) -> Iterator[Query]:
    """The keys from which the masses were worked out, against others that tell the same."""
    boat, engine = limits.boat, limits.boat.engine
    listed = boat.load.model_dump(include=_STORES_AND_EQUIPMENT) if boat.load else {}
    listed_kg = sum(filter(None, listed.values()))
    if listed_kg and boat.stores_mass_kg is not None and _is_over(listed_kg, boat.stores_mass_kg):
        yield Query(
            name="stores-differ",
            text=f"The boat file gives {boat.stores_mass_kg:g} kg of stores for the flotation "
            f"test, and {listed_kg:g} kg of stores, equipment and cargo in her load. Correct one, "
            "or say why they differ.",
            clause=limits.stores.clause,
            explainable=True,
        )
    loaded_kg = boat.conditions.maximum_load.mass_kg
    room_kg = (loaded_kg or 0) - boat.light_craft_mass_kg - PERSON_KG * boat.crew_limit
    if loaded_kg and _is_over(boat.stores_mass_kg or 0, room_kg):
        yield Query(
            name="stores-differ",
            text=f"The boat file gives {boat.stores_mass_kg:g} kg of stores, and her maximum load "
            f"has room for {room_kg:g} kg beside the crew. Correct one, or say why they differ.",
            clause=limits.stores.clause,
            explainable=True,
        )
    if engine is None or not engine.mass_kg or engine.power_kw is None:
        return
    is_odd = (
        not LEAST_KG_PER_KW * engine.power_kw <= engine.mass_kg <= MOST_KG_PER_KW * engine.power_kw
    )
    tabled_kg = tables.petrol_outboard_kg(engine.count, engine.power_kw)
    goes_by_power = (engine.kind, engine.fuel, engine.jet) == ("outboard", "petrol", False)
    if is_odd or (goes_by_power and tabled_kg and engine.mass_kg > 2 * tabled_kg):
        yield Query(
            name="engine-power-and-mass",
            text=f"The boat file gives an engine of {engine.power_kw:g} kW that weighs "
            f"{engine.mass_kg:g} kg. Correct one, or say why both are right.",
            clause=limits.engine.clause,
            explainable=True,
        )


def chambers_left_shut(
    boat: Boat, steps: Sequence[Step], pressure_tests: Sequence[air_tank.Step]
) -> Iterator[Query]:
    """What the pressure tests found beats what the boat file or the flotation sheet says."""
    tanks = [
        tests
        for (element, _), tests in air_tank.by_chamber(pressure_tests).items()
        if element == "air-tank"
    ]
    if not tanks or not any(step.run for step in steps):
        return
    leaking = sum(air_tank.outcome(boat, tests, "basic") == "leaked" for tests in tanks)
    failed = air_tank.all_seamed_tanks_enhanced(boat, pressure_tests) is False
    needed = leaking  # F.2 i): one that fails the basic test is no air tank
    if failed:
        as_found = {
            "air_tanks": max(len(tanks), boat.air_tanks or 0),
            "flotation": boat.flotation.model_copy(update={"seamless_air_tanks": 0}),
        }
        chambers = limits_for(boat.model_copy(update=as_found), enhanced=False).chambers
        needed = max(needed, round(chambers.value or 0))
    counts = [(step.count or 0) * bool(step.done) for step in steps if step.item == "chambers"]
    opened = min(counts, default=0)
    if opened < needed:
        yield Query(
            name="chambers-left-shut",
            text=f"An air tank failed its pressure test, so she must be swamped with {needed} of "
            f"her air chambers open, and the flotation test had {opened}. Swamp her again with "
            "them open, or mend the tank and test it again.",
            clause=limits_for(boat).rules.clause("2 j)"),
        )
    elif air_tank.all_seamed_tanks_enhanced(boat, pressure_tests) is None:
        yield from _enhanced_unshown(boat, steps, opened)


def _enhanced_unshown(boat: Boat, steps: Sequence[Step], opened: int) -> Iterator[Query]:
    """A bare yes on the flotation sheet, beside pressure tests that do not bear it out."""
    has_evidence = boat.flotation.claims_enhanced or any(
        step.note for step in steps if step.item == "enhanced"
    )
    limits = limits_for(boat, enhanced=False)
    if said_of_enhanced(steps) and not has_evidence and opened < (limits.chambers.value or 0):
        yield Query(
            name="enhanced-not-shown",
            text="Her air chambers were left shut because every tank is said to have passed the "
            "enhanced pressure test, and her pressure tests do not show that. Add those that do, "
            "swamp her again with the chambers open, or say what shows it.",
            clause=limits.rules.clause("2 j)"),
            explainable=True,
        )
