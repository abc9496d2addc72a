"""Heights that do not fit the boat, each other or her other tests, and openings left out."""

import re
from collections.abc import Iterator, Mapping, Sequence
from math import cos, radians, tan
from typing import Any, get_args

from protocols.boat.boat import Boat
from protocols.boat.conditions import PERSON_KG, FloodPoint
from protocols.boat.opening import Opening
from protocols.downflooding.limits import basic_height, crew_mass, rules_for
from protocols.downflooding.step import Step, affirmed, lowest_rows, openings_of
from protocols.downflooding.waivers import waiver, waiver_queries, waiver_queries_beside
from protocols.particulars import ConditionName
from protocols.queries import Query

SAME_LOAD_M = 0.05  # between two figures for one point under one load
OTHER_LOAD_M = 0.1  # a load sinks her, but its trim may lift one end by this much
STARTING_RISE_M = 0.2
LOFTY_SHARE = {"open": 0.2, "partially-protected": 0.25, "fully-enclosed": 0.3}  # of her length
LOFTY_TIMES = 4  # the next highest opening
HEAVY_TIMES = 1.5
LEAST_AREA_MM2 = 50

# What an opening's name says of it.
_EDGE = re.compile(r"gunwale|gunnel|transom|coaming|sheer")
_FITTING = re.compile(r"vent|drain|hole|scupper|outlet|inlet|hatch|pipe|cable|locker|intake")
_AFT = re.compile(r"\b(transom|stern|aft)\b")
_FORWARD = re.compile(r"\b(bow|stem|anchor|foredeck)\b")
_SIDE = re.compile(r"\b(port|starboard|stbd)\b")


def queries(boat: Boat, steps: Sequence[Step]) -> Iterator[Query]:
    yield from waiver_queries(boat, steps)
    yield from _masses(boat, steps)
    yield from _starting(boat, steps)
    if waiver(boat, steps):
        return
    rows = lowest_rows(steps)
    heights_m = {key: row.height_m or 0 for key, row in rows.items()}
    for opening in openings_of(boat, steps):
        if (row := rows.get(opening.key)) is None:
            continue
        before_m = {
            key: m for key, m in heights_m.items() if steps.index(rows[key]) < steps.index(row)
        }
        found = [
            *_lofty(boat, opening, heights_m, is_complete=affirmed(steps, "all-openings")),
            *_other_side(opening, heights_m[opening.key], before_m),
            *_flood_point(boat, opening, heights_m[opening.key]),
            *_described(boat, opening),
        ]
        for name, text in found:
            yield _query(boat, name, f"'{opening.name}' {text}", steps.index(row))
    if heights_m and affirmed(steps, "all-openings"):
        for text in _left_out(boat, heights_m):
            yield _query(boat, "opening-left-out", text, _closing_step(steps))
        yield from _loaded_mass(boat)


def queries_beside(
    boat: Boat, steps: Sequence[Step], others: Mapping[str, Sequence[Any]]
) -> Iterator[Query]:
    yield from waiver_queries_beside(boat, steps, others)
    heights_m = {key: row.height_m or 0 for key, row in lowest_rows(steps).items()}
    if waiver(boat, steps) or not heights_m or not affirmed(steps, "all-openings"):
        return
    fittings_m = [height_m for key, height_m in heights_m.items() if not _is_edge(key)]
    for column, words, lowest_m in (
        ("freeboard_m", "flood point", min(heights_m.values())),
        ("hidden_freeboard_m", "hidden flood point", min(fittings_m or heights_m.values())),
    ):
        upright_m = _upright_at_most_m(boat, others.get("offset-load", ()), column)
        if upright_m is not None and lowest_m > upright_m + OTHER_LOAD_M:
            text = (
                f"The offset-load test had a {words} at most {upright_m:.3f} m above the water "
                f"when upright, and the lowest like it here is {lowest_m:.3f} m. Measure the one "
                "that is left out, correct a figure, or say why it does not count."
            )
            yield _query(boat, "lower-in-offset-load", text, _closing_step(steps))


def _query(boat: Boat, name: str, text: str, step: int | None) -> Query:
    clause = rules_for(boat).test_clause
    return Query(name=name, text=text, clause=clause, step=step, explainable=True)


def _closing_step(steps: Sequence[Step]) -> int:
    return max(index for index, step in enumerate(steps) if step.statement == "all-openings")


def _is_edge(key: str) -> bool:
    return bool(_EDGE.search(key)) and not _FITTING.search(key)


def _upright_at_most_m(boat: Boat, offset_steps: Sequence[Any], column: str) -> float | None:
    """From the least heel with that freeboard. The point is at most half the beam off centre."""
    read = [
        (abs(step.heel_deg), getattr(step, column))
        for step in offset_steps
        if step.phase == "heel" and step.heel_deg is not None and getattr(step, column) is not None
    ]
    if not read or min(read)[0] > 45:
        return None
    heel_deg, freeboard_m = min(read)
    heel = radians(heel_deg)
    return float(freeboard_m / cos(heel) + boat.hull_beam_m / 2 * tan(heel))


def _lofty(
    boat: Boat, opening: Opening, heights_m: Mapping[str, float], *, is_complete: bool
) -> Iterator[tuple[str, str]]:
    height_m = heights_m[opening.key]
    next_m = max((m for key, m in heights_m.items() if key != opening.key), default=height_m)
    if height_m > LOFTY_SHARE[boat.decking] * boat.hull_length_m:
        against = f"on a hull of {boat.hull_length_m:g} m"
    elif is_complete and height_m > LOFTY_TIMES * next_m >= 1:
        against = f"and no other opening is over {next_m:.3f} m"
    else:
        return
    yield (
        "opening-too-high",
        f"is given as {height_m:.3f} m above the water, {against}. Check the figure and its unit, "
        "or say why it is so high.",
    )


def _other_side(
    opening: Opening, height_m: float, others_m: Mapping[str, float]
) -> Iterator[tuple[str, str]]:
    for key, other_m in others_m.items():
        is_twin = _SIDE.sub("", key) == _SIDE.sub("", opening.key)
        if is_twin and abs(height_m - other_m) > OTHER_LOAD_M:
            yield (
                "sides-differ",
                f"is {height_m:.3f} m above the water, and its fellow on the other side "
                f"{other_m:.3f} m. Correct one, bring her upright, or say why they differ.",
            )


def flood_points(boat: Boat) -> Iterator[tuple[str, FloodPoint]]:
    for name in get_args(ConditionName):
        yield from ((name, point) for point in boat.conditions.named(name).flood_points)


def _fits(boat: Boat, condition: str, point: FloodPoint, height_m: float) -> bool:
    """Whether that point could stand at this height when she is fully loaded."""
    if condition == "maximum_load":
        return abs(height_m - point.height_m) <= SAME_LOAD_M
    sinkage_m = OTHER_LOAD_M + boat.hull_length_m / 50
    return -sinkage_m <= height_m - point.height_m <= OTHER_LOAD_M


def _flood_point(boat: Boat, opening: Opening, height_m: float) -> Iterator[tuple[str, str]]:
    for condition, point in flood_points(boat):
        if point.name.strip().casefold() != opening.key:
            continue
        if not _fits(boat, condition, point, height_m):
            yield (
                "flood-point-differs",
                f"is measured at {height_m:.3f} m above the water, and the boat file has it at "
                f"{point.height_m:.3f} m in the {condition.replace('_', ' ')} condition. Correct "
                "the one that is wrong, or say why they differ.",
            )
            return
        if opening.area_mm2 and opening.area_mm2 < 0.8 * 100 * (point.area_cm2 or 0):
            yield (
                "flood-point-differs",
                f"has an area of {opening.area_mm2:g} mm² here, and {point.area_cm2:g} cm² as a "
                "flood point. Correct the one that is wrong, or say why they differ.",
            )
            return


def _described(boat: Boat, opening: Opening) -> Iterator[tuple[str, str]]:
    """Its place and size decide how much height it needs."""
    share = opening.station_m / boat.hull_length_m
    place = f"{opening.station_m:g} m from the stern"
    if _FORWARD.search(opening.key) and not _AFT.search(opening.key) and share < 0.5:
        doubt = f"is named as if near the bow, and is only {place}"
    elif opening.at_outboard and share > 0.15:
        doubt = f"is said to be at the outboard, and is {place}"
    elif opening.area_mm2 and _is_edge(opening.key):
        doubt = f"is named as an edge of the boat, and has an area of {opening.area_mm2:g} mm²"
    elif opening.area_mm2 and opening.area_mm2 < LEAST_AREA_MM2:
        doubt = f"has an area of only {opening.area_mm2:g} mm², less than a pencil's"
    elif opening.inboard_m > boat.hull_beam_m / 8 and re.search("gunwale|gunnel", opening.key):
        doubt = f"is a gunwale, and is said to be {opening.inboard_m:g} m in from her edge"
    else:
        return
    yield "opening-misplaced", f"{doubt}. Correct that, or say why it is so."


def _left_out(boat: Boat, heights_m: Mapping[str, float]) -> Iterator[str]:
    """Places that the boat file knows of, and that no measured height accounts for."""
    ways_out = "Measure it, correct a figure, or say why it does not count."
    lowest_m, basic_m = min(heights_m.values()), basic_height(boat).value or 0
    named = {point.name.strip().casefold() for _, point in flood_points(boat)}
    renamed_m = [height_m for key, height_m in heights_m.items() if key not in named]
    unmeasured = {
        point.name: point.height_m
        for condition, point in flood_points(boat)
        if point.name.strip().casefold() not in heights_m
        and not any(_fits(boat, condition, point, height_m) for height_m in renamed_m)
    }
    for name, height_m in unmeasured.items():
        yield (
            f"The boat file lists the flood point '{name}', {height_m:.3f} m above the water, and "
            f"it is not among the openings measured. {ways_out}"
        )
    edges_m = {
        f"the edge of the recess '{recess.name}'": recess.least_freeboard_m
        for recess in boat.recesses or ()
        if recess.quick_draining is False and (recess.least_freeboard_m or 0) < basic_m
    }
    if boat.decking == "open":
        edges_m["her gunwale amidships"] = boat.conditions.maximum_load.freeboard_amidships_m
    for name, edge_m in edges_m.items():
        if edge_m is not None and lowest_m > edge_m + SAME_LOAD_M:
            yield (
                f"The boat file has {name} {edge_m:.3f} m above the water, and the lowest opening "
                f"measured is {lowest_m:.3f} m. {ways_out}"
            )
    if boat.hidden_openings and all(map(_is_edge, heights_m)):
        yield (
            "The boat file says that she has a hidden flood point, such as a vent, and only her "
            f"edges were measured. {ways_out}"
        )


def _masses(boat: Boat, steps: Sequence[Step]) -> Iterator[Query]:
    """More is allowed, but a slip would hide too little."""
    for index, step in enumerate(steps):
        for words, mass_kg, asked_kg in (
            ("crew", step.crew_mass_kg, crew_mass(boat).value or 0),
            ("person at the outboard", step.starting_person_kg, 1.5 * PERSON_KG),
        ):
            if mass_kg and mass_kg > HEAVY_TIMES * asked_kg:
                text = (
                    f"The {words} is given as {mass_kg:g} kg, far more than is asked for. "
                    "Check the figure and its unit, or say why so much was used."
                )
                yield _query(boat, "heavy-crew", text, index)


def _starting(boat: Boat, steps: Sequence[Step]) -> Iterator[Query]:
    loaded_m = min((row.height_m or 0 for row in lowest_rows(steps).values()), default=None)
    most_m = boat.hull_length_m / 6 if loaded_m is None else loaded_m + STARTING_RISE_M
    for index, step in enumerate(steps):
        if step.starting_height_m is not None and step.starting_height_m > most_m:
            text = (
                f"With a person at the outboard her lowest flood point is given as "
                f"{step.starting_height_m:.3f} m, and her size and other heights allow about "
                f"{most_m:.2f} m. Check the figure and its unit, or say why it is so high."
            )
            yield _query(boat, "starting-height", text, index)


def _loaded_mass(boat: Boat) -> Iterator[Query]:
    """Annex A asks less of a lighter boat."""
    full_kg = boat.conditions.maximum_load.mass_kg
    lighter_kg = {
        "on arrival": boat.conditions.loaded_arrival.mass_kg,
        "in the minimum operating condition": boat.conditions.minimum_operating.mass_kg,
        "with her stores and crew alone": boat.light_craft_mass_kg
        + (boat.stores_mass_kg or 0)
        + PERSON_KG * boat.crew_limit,
        "as tested, with her crew": boat.loaded_mass_kg
        and boat.loaded_mass_kg + PERSON_KG * boat.crew_limit,
    }
    for words, mass_kg in lighter_kg.items():
        if full_kg and mass_kg and mass_kg > 1.05 * full_kg:
            text = (
                f"The boat file makes her {full_kg:g} kg at maximum load, and {mass_kg:g} kg "
                f"{words}. Correct the one that is wrong, or say why they differ."
            )
            yield _query(boat, "maximum-load-light", text, None)
            return
