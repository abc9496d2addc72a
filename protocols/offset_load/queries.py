"""The figures of an offset-load test, held against each other and against the boat file."""

import re
from collections.abc import Iterable, Iterator, Sequence

from protocols.boat.boat import Boat
from protocols.boat.conditions import PERSON_KG
from protocols.boat.opening import Opening
from protocols.downflooding.places import LEAST_SIDE_SHARE, Place
from protocols.offset_load.breaches import runs_of
from protocols.offset_load.flood_points import is_in_topsides, names_hidden_point
from protocols.offset_load.freeboard_queries import (
    TRIM_M,
    above_her_side,
    ends_left_out,
    low_point_left_out,
    stuck_freeboards,
)
from protocols.offset_load.levers import lever_queries
from protocols.offset_load.limits import Limits, limits_for
from protocols.offset_load.misfits import misfits
from protocols.offset_load.one_side import side_queries
from protocols.offset_load.step import Step, with_declarations
from protocols.outboards import outboard_queries
from protocols.queries import Query, scope_queries

MASS_TOLERANCE = 0.03
NEARLY_FULL_SHARE = 0.1  # of her liquids. Tanks three quarters full lack twice this
WIDE_TANK_SHARE = 0.35  # of the beam (B.3.1.3)

_OF_AN_INFLATABLE = re.compile(
    r"6185|\brh?ib\b|inflat|tube|collar|semi-?rigid|pneumat|schlauch", re.IGNORECASE
)
_OF_EVIDENCE = re.compile(r"\d|buoyan|certif|report|declar", re.IGNORECASE)
_OF_A_HARD_BOAT = re.compile(r"\b(?:rigid|grp|alumini?um|wooden|steel)\b", re.IGNORECASE)


def queries(boat: Boat, steps: Sequence[Step]) -> Iterator[Query]:
    if not steps:
        return
    limits = limits_for(with_declarations(boat, steps))
    runs = runs_of(limits, steps)
    # Each that is stated, since a later figure must not hide an earlier one.
    for tested_kg in dict.fromkeys([boat.loaded_mass_kg, *(step.loaded_mass_kg for step in steps)]):
        yield from _loading(limits, tested_kg)
    yield from scope_queries(boat)
    yield from outboard_queries(boat)
    yield from _waiver(limits)
    yield from _flooding(limits, steps)
    yield from lower_when_upright(boat, steps, _filed_points(boat))
    yield from side_queries(limits, runs)
    yield from lever_queries(limits, runs, steps)
    yield from misfits(limits, steps)
    yield from stuck_freeboards(limits, runs, steps)
    yield from ends_left_out(limits, runs, steps)


def loaded_mass_range_kg(boat: Boat) -> tuple[float, float | None]:
    """What she can weigh without her crew, if she is loaded as B.3.1.3 has it."""
    items_kg = list(boat.load.model_dump().values()) if boat.load else [None]
    if maximum_kg := boat.conditions.maximum_load.mass_kg:
        full_kg = maximum_kg - PERSON_KG * boat.crew_limit
    elif None not in items_kg:
        full_kg = boat.light_craft_mass_kg + sum(filter(None, items_kg))
    else:
        listed_kg = sum(filter(None, items_kg)) - 0.75 * _listed_liquids_kg(boat)
        stored_kg = boat.light_craft_mass_kg + max(boat.stores_mass_kg or 0, listed_kg)
        arrival_kg = (boat.conditions.loaded_arrival.mass_kg or 0) - PERSON_KG * boat.crew_limit
        return max(stored_kg, arrival_kg), None
    wide_m = WIDE_TANK_SHARE * boat.hull_beam_m
    if boat.tanks is not None and all(tank.breadth_m <= wide_m for tank in boat.tanks):
        return full_kg, full_kg
    liquids_kg = boat.load.liquids_kg if boat.load else None
    if liquids_kg is None:
        return (full_kg + boat.light_craft_mass_kg) / 2, full_kg
    return full_kg - 0.75 * liquids_kg, full_kg  # the tanks may be only a quarter full


def _listed_liquids_kg(boat: Boat) -> float:
    """Of a load that may be listed only in part."""
    if (load := boat.load) is None:
        return 0
    parts_kg = (load.drinking_water_kg, load.fuel_kg, load.oils_kg, load.other_liquids_kg)
    return sum(filter(None, parts_kg))


def _full_tanks(limits: Limits, tested_kg: float, full_kg: float) -> Iterator[Query]:
    """A full tank is ballast with no free surface. Only enough liquid shows in her mass."""
    boat, liquids_kg = limits.boat, _listed_liquids_kg(limits.boat)
    wide = [t for t in boat.tanks or () if t.breadth_m > WIDE_TANK_SHARE * boat.hull_beam_m]
    would_show = liquids_kg / 2 > MASS_TOLERANCE * full_kg
    if wide and would_show and tested_kg > full_kg - NEARLY_FULL_SHARE * liquids_kg:
        yield Query(
            name="tested-with-full-tanks",
            text=(
                f"She was tested at {tested_kg:.0f} kg, which is her mass with full tanks. Her "
                f"tank '{wide[0].name}' is so wide that all must be about half full. Test her "
                "like that, correct the mass, or say what made up the weight."
            ),
            clause=f"{limits.rules.general_clause}.3",
            explainable=True,
        )


def _loading(limits: Limits, tested_kg: float | None) -> Iterator[Query]:
    clause = f"{limits.rules.general_clause}.3"
    if tested_kg is None:
        return
    least_kg, full_kg = loaded_mass_range_kg(limits.boat)
    is_light = tested_kg < (1 - MASS_TOLERANCE) * least_kg
    if is_light or (full_kg and tested_kg > (1 + MASS_TOLERANCE) * full_kg):
        stated = f"{full_kg:.0f} kg at maximum load" if full_kg else f"{least_kg:.0f} kg at least"
        yield Query(
            name="tested-light" if is_light else "tested-heavy",
            text=(
                f"She was tested at {tested_kg:.0f} kg, but the boat file makes her {stated}, "
                "without her crew. Correct one of the masses, or load her rightly and test again."
            ),
            clause=clause,
            # Large tanks, half full, can account for it where the file does not list them.
            explainable=is_light
            and limits.boat.load is None
            and tested_kg > limits.boat.light_craft_mass_kg,
        )
    elif full_kg:
        yield from _full_tanks(limits, tested_kg, full_kg)


def _waiver(limits: Limits) -> Iterator[Query]:
    """Words with no yes beside them must speak of what is claimed, and none may deny it."""
    words = limits.boat.iso_6185_waiver or ""
    is_backed = limits.boat.iso_6185 or _OF_EVIDENCE.search(words)
    is_doubtful = _OF_A_HARD_BOAT.search(words) or not is_backed
    if limits.is_waived and is_doubtful and not _OF_AN_INFLATABLE.search(words):
        yield Query(
            name="waiver-without-evidence",
            text=(
                f'Her freeboard margin is waived as an ISO 6185 boat\'s on the words "{words}", '
                "which speak of no inflatable. Take them out, or say what shows her buoyancy."
            ),
            clause=limits.item("e"),
            explainable=True,
        )


def openings_beside(
    boat: Boat, steps: Sequence[Step], measured: Iterable[Opening]
) -> Iterator[Query]:
    """`measured` are the openings whose height the downflooding test took."""
    limits = limits_for(with_declarations(boat, steps))
    listed = {opening.key for opening in boat.openings}
    unlisted = [each for each in measured if each.key not in listed]
    hidden = [o.name for o in unlisted if names_hidden_point(o.name) or is_in_topsides(o)]
    is_unwatched = limits.freeboard.value is not None and not limits.has_hidden_openings
    if hidden and is_unwatched and not all(step.measured_to for step in steps):
        yield Query(
            name="hidden-opening-measured",
            text=(
                f'The downflooding test measured "{hidden[0]}", but the offset-load test knows of '
                "no hidden opening. Give the freeboard to it, or say why it stays dry as she heels."
            ),
            clause=f"{limits.rules.general_clause}.6",
            explainable=True,
        )


def _filed_points(boat: Boat) -> list[Place]:
    loaded = boat.conditions.maximum_load
    points = [Place(point.name, point.height_m, point.offset_m) for point in loaded.flood_points]
    if boat.decking == "open" and loaded.freeboard_amidships_m:
        offset_m = LEAST_SIDE_SHARE * boat.hull_beam_m
        points.append(Place("The gunwale amidships", loaded.freeboard_amidships_m, offset_m))
    return points


def lower_when_upright(
    boat: Boat, steps: Sequence[Step], points: Sequence[Place]
) -> Iterator[Query]:
    """The least freeboard is to the lowest flood point. `points` are at maximum load."""
    limits = limits_for(with_declarations(boat, steps))
    is_loaded = any(step.total_mass_kg >= PERSON_KG * boat.crew_limit for step in steps)
    read_m = [m for s in steps for m in (s.freeboard_m, s.hidden_freeboard_m) if m is not None]
    if limits.freeboard.value is None or not (read_m and points):
        return
    name, height_m, _ = min(points, key=lambda point: point.height_m)
    if not is_loaded or min(read_m) <= height_m + TRIM_M:
        least_kg, full_kg = loaded_mass_range_kg(boat)
        empty_tanks_kg = (full_kg or least_kg) - least_kg
        yield from above_her_side(limits, steps, points, empty_tanks_kg)
        yield from low_point_left_out(limits, steps, points, empty_tanks_kg)
    else:
        yield Query(
            name="lower-when-upright",
            text=(
                f'Her least freeboard when heeled is given as {min(read_m):.3f} m, but "{name}" is '
                f"only {height_m:.3f} m above the water when she is upright. Measure to "
                "the lowest flood point, correct a figure, or say why that one rises."
            ),
            clause=f"{limits.rules.general_clause}.6",
            explainable=True,
        )


def _flooding(limits: Limits, steps: Sequence[Step]) -> Iterator[Query]:
    for index, step in enumerate(steps):
        if step.drained is False:
            yield Query(
                name="did-not-drain",
                text=(
                    f"Water came in by the drains at {step.where}, and stayed aboard with the "
                    "weights on the centreline. The drains are then a flood point. Measure "
                    "freeboard to them and test again, or mend them."
                ),
                clause=f"{limits.rules.general_clause}.5",
                step=index,
            )
    noted = [index for index, step in enumerate(steps) if names_hidden_point(step.remarks)]
    if noted and limits.freeboard.value is not None and not limits.has_hidden_openings:
        step = steps[noted[0]]
        yield Query(
            name="hidden-opening-noted",
            text=(
                f'The note at {step.where} reads "{step.remarks}", but no hidden opening is '
                "declared. Give the freeboard to it, or say why it cannot flood her."
            ),
            clause=f"{limits.rules.general_clause}.6",
            step=noted[0],
            explainable=True,
        )
