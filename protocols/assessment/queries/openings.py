"""Where her openings were measured or seen to flood, against the heights and angles in her file."""

from collections.abc import Iterator
from math import atan2, degrees, inf

from protocols.assessment.loadings import NamedCondition
from protocols.assessment.part1.loading import small_recess_m3
from protocols.assessment.queries.conditions import ANGLE_DEG, ANGLE_TIMES, latest_deg
from protocols.assessment.queries.papers import Papers, query
from protocols.boat.assessment import Recess
from protocols.boat.conditions import Condition
from protocols.downflooding.places import AMIDSHIPS, LEAST_SIDE_SHARE, Place, names_her_side, places
from protocols.downflooding.scoring import NAME as DOWNFLOODING
from protocols.downflooding.step import lowest_rows
from protocols.offset_load.scoring import NAME as OFFSET_LOAD
from protocols.results import Query
from protocols.wind_heel.formulas import downflooding_angle_deg
from protocols.wind_heel.windage import profile_queries

OFFSET_SHARE = 0.5  # of the least that its name or its measured place allows
FLOODING_DEG, FLOODING_TIMES = 3.0, 1.25
TRIM_M = 0.1  # by which an opening may stand higher than her sinkage explains
PROFILE_SHARE = 0.6  # of her length times the height of her lowest opening
AREA_SHARE = 0.8  # of the measured area


def queries(papers: Papers) -> Iterator[Query]:
    yield from _floodings(papers)
    yield from _openings(papers)
    yield from _windage_and_offsets(papers)
    yield from _flood_point_areas(papers)
    yield from _freeboards(papers)
    yield from _open_side(papers)
    yield from _wells(papers)


def _measured(papers: Papers) -> list[Place]:
    sheets = papers.evidence.of(DOWNFLOODING)
    return [place for trial in sheets for place in places(papers.boat, trial.steps)]


def _other_loadings(papers: Papers) -> list[NamedCondition]:
    """Those of the crew and of the sailing tests, which have an angle and a mass and no more."""
    return [
        NamedCondition(use.name, Condition(downflooding_angle_deg=use.flooding_deg), use.mass_kg)
        for use, _ in papers.curves
        if use.kind in ("crew", "sailing") and use.flooding_deg
    ]


def _angles_deg(papers: Papers) -> list[tuple[NamedCondition, float]]:
    """At which the first opening goes under, in each loading that says."""
    loadings = (*papers.conditions, *_other_loadings(papers))
    return [(each, angle) for each in loadings if (angle := downflooding_angle_deg(each.given))]


def _floodings(papers: Papers) -> Iterator[Query]:
    stated = {c.name: downflooding_angle_deg(c.given) for c in papers.conditions[1:]}
    stated |= {use.name: use.flooding_deg for use, _ in papers.curves if use.kind == "crew"}
    for trial in papers.evidence.of(OFFSET_LOAD):
        flooded_deg = [
            abs(step.heel_deg)
            for step in trial.steps
            if step.heel_deg is not None
            and any(m is not None and m <= 0 for m in (step.freeboard_m, step.hidden_freeboard_m))
        ]
        for name, angle_deg in stated.items() if flooded_deg else ():
            if angle_deg and angle_deg > FLOODING_DEG + FLOODING_TIMES * min(flooded_deg):
                facts = (
                    f"in {trial.source} an opening was at the water at {min(flooded_deg):.1f}°, "
                    f"and the boat file has the first go under at {angle_deg:g}° for '{name}'"
                )
                yield query("flooding-seen", name, "C.2", facts)


def _later_deg(papers: Papers, loading: NamedCondition, area_mm2: float) -> float:
    """An angle that leaves small openings out, if one of this area is too large for that."""
    boat, length_m = papers.boat, papers.boat.hull_length_m
    freeboard_m = boat.conditions.maximum_load.freeboard_amidships_m or length_m / 20
    if loading.given.large_openings_angle_deg:
        is_large = area_mm2 / 100 > 1.2 * length_m * boat.hull_beam_m * freeboard_m  # 6.1.3
        return loading.given.large_openings_angle_deg if is_large else 0
    stix = boat.sailing.minimum_operating
    if loading.name == papers.conditions[-1].name:
        stix = boat.sailing.maximum_load
    is_large = loading in papers.conditions and area_mm2 > 50 * length_m**2  # part 2, 6.4.8
    return (stix.small_openings_angle_deg or 0) if is_large else 0


def _openings(papers: Papers) -> Iterator[Query]:
    """Of those amidships whose distance from her side is known, so that C.3 gives an angle."""
    boat, loaded = papers.boat, papers.conditions[-1]
    for trial in papers.evidence.of(DOWNFLOODING):
        for key, row in lowest_rows(trial.steps).items():
            filed = next((each for each in boat.openings if each.key == key), None)
            is_stated = filed and "inboard_m" in filed.model_fields_set
            inboard_m = filed.inboard_m if filed and is_stated else row.inboard_m
            if inboard_m is None and names_her_side(row.opening):
                inboard_m = 0
            share = (filed.station_m if filed else row.station_m or 0) / boat.hull_length_m
            if inboard_m is None or not AMIDSHIPS[0] <= share <= AMIDSHIPS[1]:
                continue
            offset_m = max(0.9 * boat.hull_beam_m / 2 - inboard_m, 0)
            area_mm2 = row.area_mm2 or (filed.area_mm2 if filed else None)
            for each, first_deg in _angles_deg(papers):
                angle_deg = max(first_deg, _later_deg(papers, each, area_mm2 or 0))
                height_m = (row.height_m or 0) + papers.sinkage_m(each, loaded)
                if angle_deg > latest_deg(height_m, offset_m):
                    facts = (
                        f"in {trial.source}, '{row.opening}' is {row.height_m:g} m above the water "
                        f"and {inboard_m:g} m in from her side, and the boat file has no such "
                        f"opening go under before {angle_deg:.3g}° for '{each.name}'"
                    )
                    yield query("angle-and-opening", key, "C.3", facts)


def _windage_and_offsets(papers: Papers) -> Iterator[Query]:
    """A figure that is wrong in every condition agrees with itself, but not with her shape."""
    boat, measured = papers.boat, _measured(papers)
    yield from profile_queries(boat, measured)
    lowest_m = min((place.height_m for place in measured), default=0)
    for name, given, _ in papers.conditions:
        if (given.windage_area_m2 or inf) < PROFILE_SHARE * lowest_m * boat.hull_length_m:
            facts = (
                f"the windage area for '{name}' is {given.windage_area_m2:g} m², on a hull of "
                f"{boat.hull_length_m:g} m whose lowest opening is {lowest_m:g} m up"
            )
            yield query("windage-and-openings", name, "3.3.7", facts)
    measured_m = {place.name.strip().casefold(): place.least_offset_m for place in measured}
    for point in (point for each in papers.conditions for point in each.given.flood_points):
        least_m, source = measured_m.get(point.name.strip().casefold()), "the height test"
        if least_m is None and names_her_side(point.name):
            least_m, source = LEAST_SIDE_SHARE * boat.hull_beam_m, "its name"
        if least_m and point.offset_m < OFFSET_SHARE * least_m:
            facts = (
                f"the flood point '{point.name}' is given as {point.offset_m:g} m off the "
                f"centreline, and {source} puts it {least_m:.2f} m out or more"
            )
            yield query("flood-point-offset", point.name, "C.3", facts)


def _flood_point_areas(papers: Papers) -> Iterator[Query]:
    """Against the opening of the same name, in the height test or the boat file's list."""
    sheets = (lowest_rows(trial.steps) for trial in papers.evidence.of(DOWNFLOODING))
    areas_mm2 = {key: row.area_mm2 for rows in sheets for key, row in rows.items()}
    areas_mm2 |= {each.key: each.area_mm2 for each in papers.boat.openings if each.area_mm2}
    for point in (point for each in papers.conditions for point in each.given.flood_points):
        area_cm2 = (areas_mm2.get(point.name.strip().casefold()) or 0) / 100
        if (point.area_cm2 or inf) < AREA_SHARE * area_cm2:
            facts = (
                f"the flood point '{point.name}' is given {point.area_cm2:g} cm², and the opening "
                f"of that name {area_cm2:g} cm²"
            )
            yield query("flood-point-area", point.name, "6.1.3", facts)


def _freeboards(papers: Papers) -> Iterator[Query]:
    """A least freeboard, calculated or heeled, is no more than her side measures upright."""
    measured, loaded, test = _measured(papers), papers.conditions[-1], papers.boat.crew_test
    sides = [place for place in measured if names_her_side(place.name)]
    # Trim may lift an opening at one end, but not all of them.
    pick = min if sides else max
    place = pick(sides or measured, key=lambda each: each.height_m, default=None)
    given = [
        ("the offset-load test", max([test.least_height_m or 0, *test.freeboards_m[-1:]]), 0.0)
    ]
    for use, curve in papers.curves:
        if use.kind == "crew" and (upright_m := curve.freeboard_m(0)):
            rise_m = papers.sinkage_m(NamedCondition(use.name, Condition(), use.mass_kg), loaded)
            given.append((use.file, upright_m, rise_m))
    for source, freeboard_m, rise_m in given:
        if place and freeboard_m > place.height_m + rise_m + TRIM_M:
            facts = (
                f"{source} has a least freeboard of {freeboard_m:.2f} m, and in the height test "
                f"'{place.name}' is only {place.height_m:g} m above the water"
            )
            yield query("freeboard-and-heights", source, "B.3.1.6", facts)


def _open_side(papers: Papers) -> Iterator[Query]:
    """An open boat floods over her gunwale in any loading."""
    boat, loaded = papers.boat, papers.conditions[-1]
    side_m = loaded.given.freeboard_amidships_m if boat.decking == "open" else None
    for each in _other_loadings(papers) if side_m else ():
        height_m = (side_m or 0) + papers.sinkage_m(each, loaded)
        angle_deg = each.given.downflooding_angle_deg or 0
        if angle_deg > latest_deg(height_m, boat.hull_beam_m / 2):
            facts = (
                f"she is said not to flood before {angle_deg:g}° for '{each.name}', and is open, "
                f"with {side_m:g} m of freeboard on {boat.hull_beam_m:g} m of beam"
            )
            yield query("deck-edge", each.name, "3.2.2", facts)


def _edge_deg(recess: Recess) -> float | None:
    """As stated; or else by C.3, if she is known to hold water there."""
    side_m = recess.freeboard_side_m or recess.least_freeboard_m
    if recess.flooding_angle_deg or not (side_m and recess.holds_water):
        return recess.flooding_angle_deg
    angle_deg = degrees(atan2(side_m, recess.breadth_m / 2))
    return angle_deg if angle_deg < 60 else None


def _wells(papers: Papers) -> Iterator[Query]:
    """6.1.1.6 a): a recess that holds its water is a downflooding opening, unless it is small."""
    small_m3 = 0 if papers.by_yacht_rules else small_recess_m3(papers.boat) or 0
    is_enclosed = papers.boat.decking == "fully-enclosed"  # which its own check bears out
    soonest = min(_angles_deg(papers), key=lambda pair: pair[1], default=None)
    for recess in papers.boat.recesses or ():
        edge_deg = _edge_deg(recess)
        if recess.quick_draining or not (edge_deg and soonest):
            continue
        is_large = (recess.volume_m3 or inf) >= small_m3 and not is_enclosed
        if is_large and soonest[1] > ANGLE_DEG + ANGLE_TIMES * edge_deg:
            facts = (
                f"'{recess.name}' holds its water, and floods at {edge_deg:.3g}°. "
                f"The boat file has no opening go under before {soonest[1]:.3g}°"
            )
            yield query("angle-and-recess", recess.name, "6.1.1.6", facts)
