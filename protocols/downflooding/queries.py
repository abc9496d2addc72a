"""Heights that do not fit the boat, each other or her other tests, and openings left out."""

from collections.abc import Iterator, Mapping, Sequence
from math import cos, inf, radians, tan
from typing import Any

from protocols.boat.boat import Boat
from protocols.boat.conditions import PERSON_KG
from protocols.downflooding.eased_heights import annex_a_doubts, bow_doubts
from protocols.downflooding.heights import is_forward
from protocols.downflooding.limits import basic_height, crew_mass, rules_for
from protocols.downflooding.opening_doubts import (
    OTHER_LOAD_M,
    SAME_LOAD_M,
    doubts_about,
    fits,
    flood_points,
    is_edge,
    is_fitting,
)
from protocols.downflooding.step import (
    Step,
    affirmed,
    lowest_rows,
    needs_bow_statement,
    openings_of,
)
from protocols.downflooding.waivers import waiver, waiver_queries, waiver_queries_beside
from protocols.outboards import outboard_queries
from protocols.queries import Query, scope_queries

STARTING_RISE_M = 0.2
HEAVY_TIMES = 1.5


def queries(boat: Boat, steps: Sequence[Step]) -> Iterator[Query]:
    yield from waiver_queries(boat, steps)
    yield from _masses(boat, steps)
    yield from _starting(boat, steps)
    if waiver(boat, steps):
        return
    rows = lowest_rows(steps)
    heights_m = {key: row.height_m or 0 for key, row in rows.items()}
    openings, is_complete = openings_of(boat, steps), affirmed(steps, "all-openings")
    for opening in openings:
        if (row := rows.get(opening.key)) is None:
            continue
        found = doubts_about(boat, opening, heights_m, openings, is_complete=is_complete)
        for name, text in found:
            yield _query(boat, name, f"'{opening.name}' {text}", steps.index(row))
    if heights_m and is_complete:
        yield from scope_queries(boat)
        yield from outboard_queries(boat)
        for find in (bow_doubts, annex_a_doubts):
            for name, text in find(boat, openings, heights_m):
                yield _query(boat, name, text, _closing_step(steps))
        for text in _left_out(boat, heights_m):
            yield _query(boat, "opening-left-out", text, _closing_step(steps))
        yield from _open_bow(boat, steps, heights_m)
        yield from _stern_left_out(boat, steps)
        yield from _loaded_mass(boat)


def queries_beside(
    boat: Boat, steps: Sequence[Step], others: Mapping[str, Sequence[Any]]
) -> Iterator[Query]:
    yield from waiver_queries_beside(boat, steps, others)
    heights_m = {key: row.height_m or 0 for key, row in lowest_rows(steps).items()}
    if waiver(boat, steps) or not heights_m or not affirmed(steps, "all-openings"):
        return
    fittings_m = [height_m for key, height_m in heights_m.items() if not is_edge(key)]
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


def _upright_at_most_m(boat: Boat, offset_steps: Sequence[Any], column: str) -> float | None:
    """From the least heel with that freeboard. The point is at most half the beam off centre."""
    read = [
        (abs(step.heel_deg or 0), getattr(step, column))
        for step in offset_steps
        if step.phase == "heel" and getattr(step, column) is not None
        if step.heel_deg is not None or not step.total_mass_kg
    ]
    if not read or min(read)[0] > 45:
        return None
    heel_deg, freeboard_m = min(read)
    heel = radians(heel_deg)
    return float(freeboard_m / cos(heel) + boat.hull_beam_m / 2 * tan(heel))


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
        and not any(fits(boat, condition, point, height_m) for height_m in renamed_m)
    }
    for name, height_m in unmeasured.items():
        yield (
            f"The boat file lists the flood point '{name}', {height_m:.3f} m above the water, and "
            f"it is not among the openings measured. {ways_out}"
        )
    edges_m = {
        f"the edge of the recess '{recess.name}'": recess.lowest_edge_m
        for recess in boat.recesses or ()
        if recess.holds_water and (recess.lowest_edge_m or 0) < basic_m
    }
    if boat.decking == "open":
        edges_m["her gunwale amidships"] = boat.conditions.maximum_load.freeboard_amidships_m
    for name, edge_m in edges_m.items():
        if edge_m is not None and lowest_m > edge_m + SAME_LOAD_M:
            yield (
                f"The boat file has {name} {edge_m:.3f} m above the water, and the lowest opening "
                f"measured is {lowest_m:.3f} m. {ways_out}"
            )
    if boat.hidden_openings and all(map(is_edge, heights_m)):
        yield (
            "The boat file says that she has a hidden flood point, such as a vent, and only her "
            f"edges were measured. {ways_out}"
        )


def _open_bow(boat: Boat, steps: Sequence[Step], heights_m: Mapping[str, float]) -> Iterator[Query]:
    """An open boat's gunwale usually runs on to the stem, where more height is needed."""
    if boat.decking != "open" or boat.option not in rules_for(boat).bow_options:
        return
    if any(is_forward(boat, o) and not is_fitting(o.key) for o in openings_of(boat, steps)):
        return
    edges_m = {key: height_m for key, height_m in heights_m.items() if is_edge(key)}
    gunwale_m = [height_m for key, height_m in edges_m.items() if "transom" not in key]
    highest_m = max(gunwale_m or edges_m.values(), default=inf)
    needed_m = rules_for(boat).factor("bow_height") * (basic_height(boat).value or 0)
    is_closed = affirmed(steps, "closed-bow") or not needs_bow_statement(boat, steps)
    if is_closed and highest_m < needed_m:
        text = (
            "She is an open boat, yet her gunwale is not measured in the forward third. It would "
            f"need {needed_m:.3f} m there, and further aft she has {highest_m:.3f} m. "
            "Measure it forward too, or say how her bow is decked."
        )
        yield _query(boat, "open-bow", text, _closing_step(steps))


def _stern_left_out(boat: Boat, steps: Sequence[Step]) -> Iterator[Query]:
    """An open boat is usually lowest aft, above all where her transom is cut for an outboard."""
    stations_m = [opening.station_m for opening in openings_of(boat, steps)]
    has_outboard = boat.engine is not None and boat.engine.kind == "outboard"
    if boat.decking == "open" and has_outboard and min(stations_m) > boat.hull_length_m / 4:
        text = (
            "She is an open boat with an outboard, and nothing is measured in her aft quarter. "
            "Measure at her transom or motor well too, or say why no water can come in there."
        )
        yield _query(boat, "stern-left-out", text, _closing_step(steps))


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
