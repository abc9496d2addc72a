"""The figures of an offset-load test, held against each other and against the boat file."""

from collections.abc import Iterator, Sequence
from math import ceil

from protocols.boat.boat import Boat
from protocols.boat.conditions import PERSON_KG
from protocols.offset_load import placement
from protocols.offset_load.breaches import Run, runs_of
from protocols.offset_load.flood_points import names_hidden_point
from protocols.offset_load.limits import WEIGHING_ALLOWANCE_KG, Limits, limits_for
from protocols.offset_load.load import Load, Place, WeightSet
from protocols.offset_load.misfits import misfits
from protocols.offset_load.step import Step, with_declarations
from protocols.queries import Query

LEVER_SHARE = {"heel": 0.9, "freeboard": 0.7}  # of the lever that the crew area allows
EXPLAINABLE_SHORTFALL = 0.15  # below that share, as where a console is in the way
MASS_TOLERANCE = 0.03
WIDE_TANK_SHARE = 0.35  # of the beam (B.3.1.3)
OVERHANG_SHARE = 0.1  # of the hull's length, for a pulpit or a bathing platform


def queries(boat: Boat, steps: Sequence[Step]) -> Iterator[Query]:
    if not steps:
        return
    limits = limits_for(with_declarations(boat, steps))
    runs = runs_of(limits, steps)
    yield from _loading(limits)
    yield from _crew_area(limits)
    yield from _flooding(limits, steps)
    for run in runs:
        yield from _short_lever(run, steps)
    yield from misfits(limits, steps)


def loaded_mass_range_kg(boat: Boat) -> tuple[float, float | None]:
    """What she can weigh without her crew, if she is loaded as B.3.1.3 has it."""
    items_kg = list(boat.load.model_dump().values()) if boat.load else [None]
    if maximum_kg := boat.conditions.maximum_load.mass_kg:
        full_kg = maximum_kg - PERSON_KG * boat.crew_limit
    elif None not in items_kg:
        full_kg = boat.light_craft_mass_kg + sum(filter(None, items_kg))
    else:
        return boat.light_craft_mass_kg, None
    wide_m = WIDE_TANK_SHARE * boat.hull_beam_m
    if boat.tanks is not None and all(tank.breadth_m <= wide_m for tank in boat.tanks):
        return full_kg, full_kg
    liquids_kg = boat.load.liquids_kg if boat.load else None
    if liquids_kg is None:
        return (full_kg + boat.light_craft_mass_kg) / 2, full_kg
    return full_kg - 0.75 * liquids_kg, full_kg  # the tanks may be only a quarter full


def _loading(limits: Limits) -> Iterator[Query]:
    tested_kg, clause = limits.boat.loaded_mass_kg, f"{limits.rules.general_clause}.3"
    if tested_kg is None:
        return
    least_kg, full_kg = loaded_mass_range_kg(limits.boat)
    is_light = tested_kg < (1 - MASS_TOLERANCE) * least_kg
    if is_light or (full_kg and tested_kg > (1 + MASS_TOLERANCE) * full_kg):
        stated = f"{full_kg:.0f} kg at maximum load" if full_kg else f"{least_kg:.0f} kg when empty"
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


def _crew_area(limits: Limits) -> Iterator[Query]:
    """A hull that is given too short has a higher heel limit and a lower margin."""
    boat = limits.boat
    for area in boat.crew_areas:
        if area.forward_m > (1 + OVERHANG_SHARE) * boat.hull_length_m:
            yield Query(
                name="crew-area-length",
                text=(
                    f"The {area.name} ends {area.forward_m:g} m from the stern, but the hull is "
                    f"{boat.hull_length_m:g} m long. Correct one of them in the boat file, or say "
                    "what stands out so far."
                ),
                clause=f"{limits.rules.general_clause}.7",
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
    noted = [index for index, step in enumerate(steps) if names_hidden_point(step.note)]
    if noted and limits.freeboard.value is not None and not limits.has_hidden_openings:
        step = steps[noted[0]]
        yield Query(
            name="hidden-opening-noted",
            text=(
                f'The note at {step.where} reads "{step.note}", but no hidden opening is '
                "declared. Give the freeboard to it, or say why it cannot flood her."
            ),
            clause=f"{limits.rules.general_clause}.6",
            step=noted[0],
            explainable=True,
        )


def _short_lever(run: Run, steps: Sequence[Step]) -> Iterator[Query]:
    """One for each side, at the first load of which no position was far enough out."""
    limits = run.limits
    places = placement.best_places(limits.boat, run.side, limits.boat.crew_limit)
    for total_kg in run.totals_kg:
        tried = [step for step in run.steps if step.total_mass_kg == total_kg]
        step = max(tried, key=lambda step: step.lever_m)
        best = _best_load(run, places, total_kg)
        if best_m := best.lever_m or step.best_lever_m:
            share = step.lever_m / best_m
            if step.height_m is not None and best.sets:  # further in but higher may be worse
                arm_m = placement.heeling_arm_m(step.lever_m, step.height_m)
                best_arm_m = placement.heeling_arm_m(best_m, best.height_m)
                share = max(share, arm_m / best_arm_m) if best_arm_m > 0 else share
            if share >= LEVER_SHARE[run.phase]:
                continue
            wanted = f"her crew area lets them stand {best_m:.2f} m out"
            explainable = share >= LEVER_SHARE[run.phase] - EXPLAINABLE_SHORTFALL
        elif step.lever_m < limits.boat.hull_beam_m / 4:
            wanted = f"that is under a quarter of her {limits.boat.hull_beam_m:g} m beam"
            explainable = True
        else:
            continue
        mend = "correct the figure, or say what kept them in" if explainable else "or correct it"
        yield Query(
            name="short-lever",
            text=(
                f"The weights stood {step.lever_m:.2f} m off the centreline at {step.where}, but "
                f"{wanted}. Test with them as far out as they go, {mend}."
            ),
            clause=limits.item("c"),
            step=steps.index(step),
            explainable=explainable,
        )
        return


def _best_load(run: Run, places: Sequence[Place], total_kg: float) -> Load:
    count = ceil(total_kg / (run.limits.set_kg + WEIGHING_ALLOWANCE_KG))
    sets = tuple(WeightSet(place=place, set_kg=1) for place in places[:count])
    return Load(phase=run.phase, side=run.side, sets=sets)
