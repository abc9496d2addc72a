"""The wind-heel test, held against her offset-load test and her inclining."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from protocols.boat.boat import Boat
from protocols.downflooding.places import Place, places
from protocols.errors import InputError
from protocols.inclining.stability import stability
from protocols.queries import Query
from protocols.stiffness import UNUSUAL_LIST_DEG, Heeling
from protocols.wind_heel.formulas import approximate_downflooding_deg
from protocols.wind_heel.limits import LIGHTEST, rules_for
from protocols.wind_heel.queries import ARRIVAL_RISE_M
from protocols.wind_heel.rows import LOADING_FACTOR, Row, measured_rows
from protocols.wind_heel.step import Step, as_measured, judge
from protocols.wind_heel.windage import profile_queries

Others = Mapping[str, Sequence[Any]]


def queries_beside(boat: Boat, steps: Sequence[Step], others: Others) -> Iterator[Query]:
    boat = as_measured(boat, steps)
    openings = list(places(boat, others.get("downflooding", ())))
    yield from profile_queries(boat, openings)
    for row in measured_rows(steps):
        if judge(boat, row.step)[0] == "held":
            yield from _stiffer(row, others)
            yield from _flooded(boat, row, others)
            yield from _floods_sooner(boat, row, openings)


def _stiffer(row: Row, others: Others) -> Iterator[Query]:
    with_list = Heeling(row.heeling.moment_kgm, row.heeling.heel_deg + 1)
    for test, stiffness_kgm in _stiffnesses_kgm(others):
        if with_list.stiffness_kgm > LOADING_FACTOR * stiffness_kgm:
            yield Query(
                name=f"stiffer-than-{test.split()[0]}",
                text=f"{row.step.where}: she heels only {row.heeling.words}, which makes her "
                f"{row.heeling.stiffness_kgm / stiffness_kgm:.1f} times as stiff as in the {test}. "
                "Check the figures of both, and that she floats free.",
                step=row.index,
                explainable=True,
            )


def _stiffnesses_kgm(others: Others) -> Iterator[tuple[str, float]]:
    crowded = [
        Heeling(step.moment_kgm, abs(step.heel_deg))
        for step in others.get("offset-load", ())
        if step.moment_kgm and abs(step.heel_deg or 0) > UNUSUAL_LIST_DEG
    ]
    if crowded:
        yield "offset-load test", max(heeling.stiffness_kgm for heeling in crowded)
    try:
        inclined = stability(others.get("inclining", ()))
    except InputError:  # two experiments, in different conditions
        return
    if inclined:
        yield "inclining experiment", Heeling(inclined.righting_moment_kgm_per_deg, 1).stiffness_kgm


def _flooded(boat: Boat, row: Row, others: Others) -> Iterator[Query]:
    share = rules_for(boat).downflooding_share
    awash_deg = [
        abs(step.heel_deg)
        for step in others.get("offset-load", ())
        for freeboard_m in (step.freeboard_m, step.hidden_freeboard_m)
        if step.heel_deg and freeboard_m is not None and freeboard_m <= 0
    ]
    if not share or not awash_deg or row.step.condition == LIGHTEST:
        return
    if row.heeling.heel_deg >= share * min(awash_deg):
        yield Query(
            name="flooded-in-offset-load",
            text=f"{row.step.where}: she heels {row.heeling.heel_deg:.1f}°, and must stay under "
            f"{share:.0%} of the heel at which she floods. In the offset-load test she had no "
            f"freeboard left at {min(awash_deg):.1f}°. Check the opening that was measured.",
            step=row.index,
            explainable=True,
        )


def _floods_sooner(boat: Boat, row: Row, openings: Sequence[Place]) -> Iterator[Query]:
    """Than the opening that was measured for this test, by what is known at maximum load."""
    share, loaded = rules_for(boat).downflooding_share, boat.conditions.maximum_load
    if not share or row.step.condition == LIGHTEST:
        return
    filed = [Place(point.name, point.height_m, point.offset_m) for point in loaded.flood_points]
    angles_deg = {
        f"'{name}'": approximate_downflooding_deg(height_m + ARRIVAL_RISE_M, offset_m)
        for name, height_m, offset_m in (*openings, *filed)
        if offset_m
    }
    if loaded.downflooding_angle_deg:
        rise_deg = approximate_downflooding_deg(ARRIVAL_RISE_M, boat.hull_beam_m / 2)
        angles_deg["the boat file's first opening"] = loaded.downflooding_angle_deg + rise_deg
    first = min(angles_deg, key=angles_deg.__getitem__, default=None)
    if first and row.heeling.heel_deg >= share * angles_deg[first]:
        yield Query(
            name="floods-sooner-when-loaded",
            text=f"{row.step.where}: she heels {row.heeling.heel_deg:.1f}°, and must stay under "
            f"{share:.0%} of the heel at which she floods. By its figures at maximum load, {first} "
            f"goes under at about {angles_deg[first]:.0f}°. Measure to that opening, or say why it "
            "stays dry.",
            step=row.index,
            explainable=True,
        )
