"""What her tests measured, against her curves and her file. A measurement beats a calculation."""

from collections.abc import Iterator
from dataclasses import replace
from math import degrees
from typing import NamedTuple

from protocols.assessment.evidence import Evidence, Trial, corrections
from protocols.assessment.queries.conditions import latest_deg
from protocols.assessment.queries.curves import slope_error_m
from protocols.assessment.queries.papers import Papers, differ, query
from protocols.boat.boat import Boat
from protocols.curves import cosine_lever
from protocols.downflooding.places import LEAST_SIDE_SHARE, names_her_side, places
from protocols.downflooding.scoring import NAME as DOWNFLOODING
from protocols.downflooding.step import lowest_rows
from protocols.inclining import scoring as inclining
from protocols.inclining.stability import stability
from protocols.offset_load.scoring import NAME as OFFSET_LOAD
from protocols.queries import with_reason
from protocols.results import Query
from protocols.weighing import scoring as weighing
from protocols.wind_heel.formulas import downflooding_angle_deg
from protocols.wind_heel.scoring import NAME as WIND_HEEL
from protocols.wind_heel.windage import profile_queries

TESTS = {inclining.NAME, weighing.NAME}  # these bear on her figures under any rules

INCLINING_SHARE = 0.03  # of her stiffness, for the experiment's own error
QUERIED_SHARE = 0.05  # a lesser shortfall beyond that is taken off her curves without a query
LOW_LOAD_OVER_BEAM = 0.3  # each kilogram of load may stiffen her by this much of her beam
HEEL_DEG = 1.5
HEEL_TIMES = 1.25
HEEL_TIMES_WITHOUT_CREW = 1.6  # a loading condition has them seated low, and the test high
OFFSET_SHARE = 0.5  # of the least that its name or its measured place allows
FLOODING_DEG, FLOODING_TIMES = 3.0, 1.25

# What she was loaded or fitted with on the day. A correction may mean that she was tested wrongly.
_AS_TESTED = (
    *("standard", "loaded_mass_kg", "load", "conditions", "stores_mass_kg", "weights", "engine"),
    *("portable_tanks_mass_kg", "air_tanks", "flotation", "hidden_openings", "openings"),
    "crew_areas",
)


class _Shortfall(NamedTuple):
    rise_m: float
    query: Query | None


def queries(papers: Papers) -> Iterator[Query]:
    yield from (each.query for each in _shortfalls(papers) if each.query)
    yield from _heels(papers)
    yield from _floodings(papers)
    yield from _openings(papers)
    yield from _windage_and_offsets(papers)
    yield from _corrected_files(papers)
    if papers.by_yacht_rules:  # which have no section for the weighing or the inclining
        yield from _weighings(papers)
        yield from _unread_inclinings(papers)


def as_inclined(boat: Boat, evidence: Evidence) -> Evidence:
    """Her curves, with the centre of gravity as high as an inclining shows it to be at least."""
    shortfalls = _shortfalls(Papers.of(boat, evidence))
    standing = [s for s in shortfalls if not s.query or with_reason(s.query, boat).is_open]
    rise_m = max((each.rise_m for each in standing), default=0)
    if rise_m <= 0:
        return evidence
    curves = {name: curve.raised(rise_m) for name, curve in evidence.curves.items()}
    return replace(evidence, curves=curves, inclining_rise_m=rise_m)


def _shortfalls(papers: Papers) -> Iterator[_Shortfall]:
    """Mass times GM is what an inclining measures, whatever her displacement is said to be."""
    boat = papers.boat
    given = [
        (use.file, use.mass_kg, curve.initial_gm_m - slope_error_m(curve))
        for use, curve in papers.curves
        if use.kind != "swamped"
    ] + [(f"the boat file ('{c.name}')", c.mass_kg, c.given.gm_m) for c in papers.conditions]
    for trial in papers.evidence.of(inclining.NAME):
        found = stability(trial.steps)
        if found is None or (found.gm_m or 0) > inclining.GREATEST_GM_M:
            continue
        inclined_kg = found.displacement_kg or boat.light_craft_mass_kg
        measured_kgm = degrees(found.righting_moment_kgm_per_deg)
        shortfalls = []
        for source, mass_kg, gm_m in given:
            if mass_kg and gm_m and gm_m > 0:
                load_kg = min(abs(mass_kg - inclined_kg), mass_kg / 3)
                load_kgm = load_kg * LOW_LOAD_OVER_BEAM * boat.hull_beam_m
                most_m = ((1 + INCLINING_SHARE) * measured_kgm + load_kgm) / mass_kg
                shortfalls.append((gm_m - most_m, gm_m, mass_kg, source))
        if not shortfalls:
            continue
        rise_m, gm_m, mass_kg, source = max(shortfalls)
        facts = (
            f"the inclining in {trial.source} gives a GM of {measured_kgm / inclined_kg:.2f} m at "
            f"{inclined_kg:.0f} kg, and {source} about {gm_m:.2f} m at {mass_kg:.0f} kg"
        )
        is_queried = rise_m > QUERIED_SHARE * gm_m
        doubt = query("inclining-and-curves", trial.source, "E.2.2", facts) if is_queried else None
        yield _Shortfall(rise_m, doubt)


def _heels(papers: Papers) -> Iterator[Query]:
    """Only her most tender curve need bear out a test. For a crew, that is one with the crew."""
    curves = [(use, curve) for use, curve in papers.intact_curves if use.mass_kg]
    for trial in papers.evidence.trials if curves else ():
        seen = max(_loaded_heels(trial), default=None)
        if seen is None:
            continue
        seen_deg, moment_kgm = seen
        with_crew = [(use, curve) for use, curve in curves if use.kind == "crew"]
        forecasts = []
        for use, curve in with_crew if with_crew and trial.test == OFFSET_LOAD else curves:
            heel_deg = curve.equilibrium_deg(cosine_lever(moment_kgm / (use.mass_kg or 1)))
            heel_deg = 180 if heel_deg is None else heel_deg
            is_crewless = trial.test == OFFSET_LOAD and use.kind != "crew"
            times = HEEL_TIMES_WITHOUT_CREW if is_crewless else HEEL_TIMES
            forecasts.append((HEEL_DEG + times * heel_deg, heel_deg, use.file))
        most_deg, heel_deg, file = max(forecasts)
        if seen_deg > most_deg:
            facts = (
                f"in {trial.source} she heeled {seen_deg:.1f}° under {moment_kgm:.0f} kg·m, and "
                f"{file} gives only {heel_deg:.1f}° for that moment"
            )
            yield query("heel-and-curves", trial.source, "E.4", facts)


def _loaded_heels(trial: Trial) -> Iterator[tuple[float, float]]:
    """Each heel that was measured, with the weights' moment when upright."""
    for step in trial.steps:
        if trial.test == OFFSET_LOAD and step.phase == "heel" and step.heel_deg and step.moment_kgm:
            yield abs(step.heel_deg), step.moment_kgm
        elif trial.test == WIND_HEEL and step.heel_deg and step.mass_kg and step.lever_m:
            yield abs(step.heel_deg), step.mass_kg * step.lever_m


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


def _openings(papers: Papers) -> Iterator[Query]:
    """Of those amidships whose distance from her side is stated, so that C.3 gives an angle."""
    boat, loaded = papers.boat, papers.conditions[-1]
    for trial in papers.evidence.of(DOWNFLOODING):
        for key, row in lowest_rows(trial.steps).items():
            filed = next((each for each in boat.openings if each.key == key), None)
            is_stated = filed and "inboard_m" in filed.model_fields_set
            inboard_m = filed.inboard_m if filed and is_stated else row.inboard_m
            station_m = filed.station_m if filed else row.station_m or 0
            if inboard_m is None or not 0.15 <= station_m / boat.hull_length_m <= 0.6:
                continue
            offset_m = max(0.9 * boat.hull_beam_m / 2 - inboard_m, 0)
            for each in papers.conditions:
                height_m = (row.height_m or 0) + papers.sinkage_m(each, loaded)
                angle_deg = each.given.downflooding_angle_deg
                if angle_deg and angle_deg > latest_deg(height_m, offset_m):
                    facts = (
                        f"in {trial.source}, '{row.opening}' is {row.height_m:g} m above the water "
                        f"and {inboard_m:g} m in from her side, and the boat file has nothing go "
                        f"under before {angle_deg:g}° for '{each.name}'"
                    )
                    yield query("angle-and-opening", key, "C.3", facts)


def _windage_and_offsets(papers: Papers) -> Iterator[Query]:
    """A figure that is wrong in every condition agrees with itself, but not with her shape."""
    boat, sheets = papers.boat, papers.evidence.of(DOWNFLOODING)
    measured = [place for trial in sheets for place in places(boat, trial.steps)]
    yield from profile_queries(boat, measured)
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


def _weighings(papers: Papers) -> Iterator[Query]:
    filed_kg = papers.boat.light_craft_mass_kg
    for trial in papers.evidence.of(weighing.NAME):
        found = weighing.weighed(trial.steps)
        if found and differ(found.mass_kg, filed_kg, weighing.NOTABLE_SHARE):
            facts = (
                f"by {trial.source} she weighs {found.mass_kg:.0f} kg, and the boat file gives a "
                f"light craft mass of {filed_kg:g} kg"
            )
            yield query("weighed-mass", trial.source, "E.2.1", facts)


def _unread_inclinings(papers: Papers) -> Iterator[Query]:
    for trial in papers.evidence.of(inclining.NAME):
        if stability(trial.steps) is None:
            facts = f"her curves cannot be held against {trial.source}, which gives no GM"
            yield query("inclining-unread", trial.source, "E.2.2", facts, explainable=False)


def _corrected_files(papers: Papers) -> Iterator[Query]:
    for trial in papers.evidence.trials:
        then = trial.recorded_boat
        if then and (changes := corrections(then, papers.boat, _AS_TESTED)):
            text = (
                f"{trial.source} was recorded with another boat file. {'. '.join(changes)}. If "
                "she was tested as the file now has her, say so; otherwise test her again."
            )
            named = query("tested-otherwise", trial.source, "", "")
            yield named.model_copy(update={"text": text})
