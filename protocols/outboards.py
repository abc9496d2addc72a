"""The outboard that a boat carries in her dry tests (ISO 12217-1:2013, 3.4.2 a and 3.5.12)."""

from collections.abc import Iterator

from protocols.boat.boat import Boat
from protocols.editions.flotation_constants import dry_outboard_kg
from protocols.results import Query

CLAUSE = "3.5.12"
LIGHT_SHARE = 0.9  # of the table's mass, which counts the controls too


def _tabled_kg(boat: Boat) -> tuple[float, float] | None:
    engine, rules = boat.engine, boat.edition.flotation
    if engine is None or engine.kind != "outboard" or not engine.power_kw:
        return None
    return dry_outboard_kg(engine.count, engine.power_kw) if rules and rules.has_tables else None


def outboard_instructions(boat: Boat) -> tuple[str, ...]:
    """For a screen that says how to load her."""
    if boat.engine is not None and boat.engine.kind != "outboard":
        return ()
    if tabled_kg := _tabled_kg(boat):
        return (f"Make her outboard, controls and battery up to {sum(tabled_kg):g} kg at least.",)
    return ("If she takes an outboard, mount the heaviest that she is rated for.",)


def outboard_notes(boat: Boat) -> Iterator[str]:
    if tabled_kg := _tabled_kg(boat):
        yield (
            "She is taken to have carried the heaviest outboard that she is rated for: at least "
            f"{sum(tabled_kg):g} kg with its controls and battery ({CLAUSE})."
        )


def engine_queries(boat: Boat) -> Iterator[Query]:
    """No engine, or no power, spares her its mass and the opening of her air chambers."""
    if (engine := boat.engine) is None:
        return
    if engine.kind == "none" and (engine.power_kw or engine.mass_kg):
        said = "that she has no engine, yet gives its power or mass"
    elif engine.kind != "none" and engine.power_kw == 0:
        said = f"that she has an {engine.kind} engine, yet gives its power as 0"
    else:
        return
    yield Query(
        name="engine-and-power",
        text=f"The boat file says {said}. Give the most powerful engine that she is rated for, "
        "even if she is sold without it.",
        clause=CLAUSE,
    )


def outboard_queries(boat: Boat) -> Iterator[Query]:
    yield from engine_queries(boat)
    tabled_kg, own_kg = _tabled_kg(boat), boat.engine.mass_kg if boat.engine else None
    if tabled_kg and own_kg and own_kg < LIGHT_SHARE * tabled_kg[0]:
        yield Query(
            name="light-outboard",
            text=f"Her outboard is given as {own_kg:g} kg, but for her power the standard counts "
            f"{sum(tabled_kg):g} kg with controls and battery. Test her with the rest added "
            "there, and say that it was.",
            clause=CLAUSE,
            explainable=True,
        )
