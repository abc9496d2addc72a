"""Figures of a wind-heel test that cannot both be true, and ways of doing it that flatter her."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from protocols.boat.boat import Boat
from protocols.boat.conditions import PERSON_KG, ConditionName
from protocols.downflooding.places import LEAST_SIDE_SHARE
from protocols.queries import Query
from protocols.stiffness import UNUSUAL_LIST_DEG, Heeling, is_too_stiff, on_one_curve
from protocols.wind_heel.formulas import approximate_downflooding_deg, downflooding_angle_deg
from protocols.wind_heel.limits import (
    LIGHTEST,
    conditions_of,
    helm_crew_kg,
    is_exempt,
    least_limit_deg,
    rules_for,
    title_of,
)
from protocols.wind_heel.rows import Row, mass_kg_in, measured_rows, query_of
from protocols.wind_heel.sides import sides_and_conditions
from protocols.wind_heel.step import OUTBOARD_M, Step, as_measured, is_past_the_limit, judge
from protocols.wind_heel.windage import area_queries, windage_queries

STATED_GM_FACTOR = 1.5
BALLAST_SHARE = 0.25  # of her mass
SHORT_ARM_BALLAST_SHARE = 0.05  # within a quarter of her beam of the centreline
FLOODING_SHARE = 0.25
ARRIVAL_RISE_M = 0.03  # from maximum load, as her tanks empty


def queries(stated: Boat, steps: Sequence[Step]) -> Iterator[Query]:
    boat = as_measured(stated, steps)
    yield from _uncounted(boat, steps)
    if is_exempt(boat):
        yield from area_queries(boat)
        return
    yield from windage_queries(boat)
    yield from _masses(boat)
    yield from _flooding_angles(stated, boat)
    rows = measured_rows(steps)
    for row in rows:
        if judge(boat, row.step)[0] == "held":
            yield from _weights(boat, row)
            yield from _stiffness(boat, row)
    yield from _repeats(boat, rows)
    yield from sides_and_conditions(boat, steps, rows)


def _uncounted(boat: Boat, steps: Sequence[Step]) -> Iterator[Query]:
    """Rows that the verdict leaves out, although they speak against her."""
    needed = () if is_exempt(boat) else conditions_of(boat)
    for index, step in enumerate(steps):
        did = f"{step.where}: she {step.event or f'heeled {step.angle_deg or 0:.1f}°'}"
        if step.is_at_rest:
            if (step.angle_deg or 0) > UNUSUAL_LIST_DEG:
                text = f"{did} with no weight to one side. Correct the row, or explain her list."
                yield query_of(boat, "list", text, index)
        elif not is_past_the_limit(boat, step):
            continue
        elif step.condition not in needed:
            why = "windage" if is_exempt(boat) else "mass in each condition"
            text = (
                f"{did}, which is past the limit, yet by her stated {why} she needs no such "
                f"test. Check her {why}, her length and her beam."
            )
            yield query_of(boat, "past-the-limit-untested", text, index)
        elif judge(boat, step)[0] == "no result" and None in (step.angle_deg, step.moment_kgm(0)):
            text = (
                f"{did}, and the row lacks its mass, lever or heel. Give them: the heel at which "
                "she floods may lower her limit."
            )
            yield query_of(boat, "past-the-limit-unmeasured", text, index)


def _masses(boat: Boat) -> Iterator[Query]:
    """Where they spare her the loaded condition."""
    if len(conditions_of(boat)) > 1:
        return
    light_kg, loaded_kg = (
        mass_kg_in(boat, n) for n in (LIGHTEST, rules_for(boat).loaded_condition)
    )
    rest_of_crew_kg = PERSON_KG * boat.crew_limit - helm_crew_kg(boat)
    if loaded_kg - light_kg < rest_of_crew_kg:
        text = (
            f"The boat file has her at {light_kg:g} kg lightly loaded and {loaded_kg:g} kg fully "
            f"loaded, but the rest of her crew alone add {rest_of_crew_kg:g} kg. Correct them."
        )
        yield query_of(boat, "condition-masses", text, None, explainable=False)


def _flooding_angles(stated: Boat, boat: Boat) -> Iterator[Query]:
    if rules_for(boat).downflooding_share is None:
        return
    names = conditions_of(boat)
    for name in names:
        angle_deg = downflooding_angle_deg(boat.conditions.named(name)) or 0
        for what, point_deg in _filed_floodings(stated, name):
            if min(angle_deg, 60) > (1 + FLOODING_SHARE) * point_deg:
                text = (
                    f"{title_of(name)}: the boat file says that she floods at {angle_deg:.0f}°, "
                    f"but its {what} goes under at {point_deg:.0f}°. Correct one of them."
                )
                yield query_of(boat, f"flood-point-{name}", text, None)
        gunwale_deg = _gunwale_under_deg(boat, name)
        if gunwale_deg and min(angle_deg, 60) > (1 + FLOODING_SHARE) * gunwale_deg:
            text = (
                f"{title_of(name)}: she is said to flood at {angle_deg:.0f}°, but she is open, and "
                f"by her freeboard amidships her gunwale goes under at about {gunwale_deg:.0f}°. "
                "Correct one of them, or say what keeps the water out."
            )
            yield query_of(boat, "floods-at-her-gunwale", text, None)
    light_deg, loaded_deg = (
        downflooding_angle_deg(boat.conditions.named(name)) for name in (names[0], names[-1])
    )
    if light_deg and loaded_deg and not light_deg / 2 <= loaded_deg <= 1.05 * light_deg + 1:
        text = (
            f"She floods at {light_deg:.1f}° lightly loaded, and at {loaded_deg:.1f}° loaded. A "
            "load brings an opening a little nearer the water. Check its height and its distance "
            "off the centreline in both conditions."
        )
        yield query_of(boat, "flooding-angles", text, None)


def _filed_floodings(boat: Boat, name: ConditionName) -> Iterator[tuple[str, float]]:
    """What goes under, and at what heel. A recess's is for the loading where it is soonest."""
    condition = boat.conditions.named(name)
    for point in condition.flood_points:
        yield f"'{point.name}'", approximate_downflooding_deg(point.height_m, point.offset_m)
    if condition.large_openings_angle_deg:
        yield "first large opening", condition.large_openings_angle_deg
    for recess in boat.recesses or ():
        if name != LIGHTEST and recess.flooding_angle_deg and not recess.quick_draining:
            yield f"'{recess.name}', which holds water,", recess.flooding_angle_deg


def _gunwale_under_deg(boat: Boat, name: ConditionName) -> float | None:
    freeboard_m = boat.conditions.named(name).freeboard_amidships_m
    laden_m = boat.conditions.maximum_load.freeboard_amidships_m
    if freeboard_m is None and laden_m and name != LIGHTEST:
        freeboard_m = laden_m + ARRIVAL_RISE_M
    if boat.decking != "open" or freeboard_m is None:
        return None
    return approximate_downflooding_deg(freeboard_m, LEAST_SIDE_SHARE * boat.hull_beam_m)


def _weights(boat: Boat, row: Row) -> Iterator[Query]:
    step, beam_m = row.step, boat.hull_beam_m
    mass_kg, lever_m, boat_kg = (
        step.mass_kg or 0,
        step.lever_m or 0,
        mass_kg_in(boat, step.condition),
    )
    is_short = lever_m < beam_m / 4
    if mass_kg > (SHORT_ARM_BALLAST_SHARE if is_short else BALLAST_SHARE) * boat_kg:
        text = (
            f"{step.where}: {mass_kg:g} kg at {lever_m:g} m is {mass_kg / boat_kg:.0%} of her own "
            f"{boat_kg:g} kg. So much weight steadies her like ballast. Heel her again with less "
            "weight, further out."
        )
        could_be_fair = not is_short or mass_kg <= BALLAST_SHARE * boat_kg
        yield query_of(boat, "weights-as-ballast", text, row.index, could_be_fair)
    if lever_m > beam_m / 2 + OUTBOARD_M:
        text = (
            f"{step.where}: the lever is {lever_m:g} m, but her side is only {beam_m / 2:g} m off "
            "the centreline. Correct the lever, or say what held the weights out there."
        )
        yield query_of(boat, "lever-outboard", text, row.index)


def _stiffness(boat: Boat, row: Row) -> Iterator[Query]:
    step, heeling = row.step, row.heeling
    mass_kg = mass_kg_in(boat, step.condition) + (step.mass_kg or 0)
    gm_m = boat.conditions.named(step.condition).gm_m
    # A list may take a little off a small heel.
    with_list = Heeling(heeling.moment_kgm, heeling.heel_deg + 1)
    if is_too_stiff(boat, mass_kg, heeling, list_deg=0.2):
        text = (
            f"{step.where}: she heels only {heeling.words}. No hull of {boat.hull_length_m:g} by "
            f"{boat.hull_beam_m:g} m is that stiff. Check the figures, and that she floats free."
        )
        yield query_of(boat, "too-stiff", text, row.index)
    elif gm_m and with_list.stiffness_kgm > STATED_GM_FACTOR * gm_m * mass_kg:
        text = (
            f"{step.where}: {heeling.words} means a GM of {heeling.stiffness_kgm / mass_kg:.2f} m, "
            f"but the boat file has {gm_m:g} m. Check both, and that she floats free."
        )
        yield query_of(boat, "stiffer-than-stated", text, row.index)


def _repeats(boat: Boat, rows: Sequence[Row]) -> Iterator[Query]:
    for earlier, later in combinations(rows, 2):
        if earlier.step.where != later.step.where:
            continue
        fits = on_one_curve(
            earlier.heeling, later.heeling, same_side=True, list_deg=UNUSUAL_LIST_DEG
        )
        if not fits or _gainsays(boat, earlier, later) or _gainsays(boat, later, earlier):
            yield Query(
                name="heels-disagree",
                text=f"{later.step.where}: she heels {earlier.heeling.words}, and then "
                f"{later.heeling.words}. Correct the wrong one, or say what changed.",
                step=later.index,
                explainable=True,
            )


def _gainsays(boat: Boat, breach: Row, held: Row) -> bool:
    """A breach under too much moment, but by so far that the right moment would have done it."""
    if (judge(boat, breach.step)[0], judge(boat, held.step)[0]) != ("no result", "held"):
        return False
    share = min(held.heeling.moment_kgm / breach.heeling.moment_kgm, 1)
    return share * breach.heeling.heel_deg >= least_limit_deg(boat, held.step.condition)
