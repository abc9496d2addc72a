"""What her tests measured, against her curves and her file. A measurement beats a calculation."""

from collections.abc import Iterator
from dataclasses import replace
from math import cos, degrees, radians
from typing import NamedTuple

from protocols.assessment.evidence import Evidence, Trial, corrections
from protocols.assessment.queries.curves import slope_error_m
from protocols.assessment.queries.papers import Papers, differ, query
from protocols.assessment.queries.ranges import least_range_deg
from protocols.boat.boat import Boat
from protocols.editions.edition import KNOCKDOWN, WIND_STIFFNESS
from protocols.inclining import scoring as inclining
from protocols.inclining.stability import stability
from protocols.offset_load.scoring import NAME as OFFSET_LOAD
from protocols.queries import with_reason
from protocols.results import Query
from protocols.weighing import scoring as weighing
from protocols.wind_heel.scoring import NAME as WIND_HEEL

TESTS = {inclining.NAME, weighing.NAME}  # these bear on her figures under any rules

INCLINING_SHARE = 0.03  # of her stiffness, for the experiment's own error
QUERIED_SHARE = 0.05  # a lesser shortfall beyond that is taken off her curves without a query
LOW_LOAD_OVER_BEAM = 0.3  # each kilogram of load may stiffen her by this much of her beam
HEEL_DEG = 1.5
HEEL_TIMES = 1.25
HEEL_TIMES_WITHOUT_CREW = 1.6  # a loading condition has them seated low, and the test high
KNOCKED_DOWN_DEG = {"horizontal": 90, "waterline": 105}  # at most, by where the masthead was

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
    yield from _knockdowns(papers)
    yield from _corrected_files(papers)
    if papers.by_yacht_rules:  # which have no section for any test
        yield from _weighings(papers)
        yield from _losses(papers)
    if papers.by_yacht_rules or any(use.kind == "sailing" for use, _ in papers.curves):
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
    for trial in papers.evidence.trials:
        seen_deg, moment_kgm = max(_loaded_heels(trial), default=(0, 0))
        forecasts, times = papers.forecasts(moment_kgm) if moment_kgm else [], HEEL_TIMES
        if trial.test == OFFSET_LOAD:
            with_crew = [each for each in forecasts if each.has_crew]
            forecasts, times = (
                (with_crew, times) if with_crew else (forecasts, HEEL_TIMES_WITHOUT_CREW)
            )
        tender = max(forecasts, default=None)
        if tender and seen_deg > HEEL_DEG + times * tender.heel_deg:
            facts = (
                f"in {trial.source} she heeled {seen_deg:.1f}° under {moment_kgm:.0f} kg·m, and "
                f"{tender.source} gives only {tender.heel_deg:.1f}° for that moment"
            )
            yield query("heel-and-curves", trial.source, "E.4", facts)


def _loaded_heels(trial: Trial) -> Iterator[tuple[float, float]]:
    """Each heel that was measured, with the weights' moment when upright."""
    for step in trial.steps:
        if trial.test == OFFSET_LOAD and step.phase == "heel" and step.heel_deg and step.moment_kgm:
            yield abs(step.heel_deg), step.moment_kgm
        elif trial.test == WIND_HEEL and step.heel_deg and step.mass_kg and step.lever_m:
            yield abs(step.heel_deg), step.mass_kg * step.lever_m
        elif trial.test == WIND_STIFFNESS and step.heel_deg and step.tension_kg:
            pull_kgm = step.tension_kg * (step.line_lever_m or 0)
            yield abs(step.heel_deg), pull_kgm / cos(radians(step.heel_deg))


def _knockdowns(papers: Papers) -> Iterator[Query]:
    """An option that asks for no knockdown still rests on her coming back from one."""
    range_deg = least_range_deg(papers)
    for trial in papers.evidence.of(KNOCKDOWN) if range_deg else ():
        for step in trial.steps:
            if step.recovered is False and (range_deg or 0) > KNOCKED_DOWN_DEG[step.masthead]:
                facts = (
                    f"in {trial.source} she did not come back from a knockdown, and her figures "
                    f"have her stable up to {range_deg:.0f}°"
                )
                yield query("knockdown-and-range", trial.source, "6.3", facts)


def _losses(papers: Papers) -> Iterator[Query]:
    for trial in papers.evidence.of(OFFSET_LOAD):
        if lost := next((step for step in trial.steps if step.event), None):
            facts = (
                f"in {trial.source} she lost her stability under {lost.where}, which a yacht that "
                "meets these rules by her curves would stand"
            )
            yield query("loss-and-curves", trial.source, "2.1", facts)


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
