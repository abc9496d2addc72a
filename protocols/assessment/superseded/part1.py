"""ISO 12217-1:2002: its offset-load test, and the topics that each option calls for."""

from collections.abc import Iterator

from protocols.assessment.curve_readings import Judge
from protocols.assessment.findings import figure, lacking
from protocols.assessment.model import Plot, Section
from protocols.assessment.part1 import (
    downflooding,
    experiments,
    recesses,
    righting,
    swamping,
    waves,
    wind,
)
from protocols.assessment.part1.case import Case
from protocols.assessment.part1.crowding import Crowding
from protocols.assessment.superseded import common, limits
from protocols.assessment.trials import either
from protocols.assessment.wanted import (
    Place,
    asking,
    to_add,
)
from protocols.boat.boat import Boat
from protocols.offset_load.scoring import NAME
from protocols.results import Check, Finding, Interpretation
from protocols.wind_heel import limits as wind_limits

TABLE = Place(("crew_test",), "from the offset-load test")
SLIPS = Interpretation(
    number=18,
    text="Where the worked examples of the 2002 editions disagree with their own formulas, the "
    "formulas hold.",
)
LEVELS = Interpretation(
    number=61,
    text="Each deck level's moment is that of the persons on it. On a curve, the moment does not "
    "fall with heel.",
)
ANGLE = Interpretation(
    number=62,
    text="The downflooding angle is required of options 1 to 4, and is that of the first opening.",
)


def judges(boat: Boat) -> Iterator[Judge]:
    return common.judges(_sections, boat)


def _sections(case: Case) -> Iterator[Section]:
    afloat: list[Section] = []
    if case.boat.edition.options[case.boat.option].needs_flotation:
        afloat = [swamping.flotation(case), swamping.elements(case)]
    waived = bool(afloat) and swamping.carried_extra_load(case, afloat[0])
    crowding = offset_load(case)

    yield common.boat_type(case, "3.1.2")
    yield from common.openings_and_heights(case, waived)
    if case.boat.option <= 4:
        angle = downflooding.angle(case, crowding.heel_deg)
        yield angle.model_copy(update={"interpretations": (ANGLE,)})
    yield crowding.section
    if case.is_offshore:
        yield recesses.plan_area_section(case, "6.3.1")
        weather = waves.section(case)
        weather = weather.model_copy(update={"interpretations": (SLIPS, *weather.interpretations)})
    else:
        weather = _wind_heel(case, crowding.heel_deg)
    yield weather
    uses_curves = case.is_offshore or bool(weather.plots or case.boat.crew_test.curve)
    if uses_curves:
        yield righting.section(case, list(case.condition_names))
    yield from experiments.sections(case, uses_curves=uses_curves)
    yield from afloat
    yield common.manual(case, needs_signs=False)


def offset_load(case: Case) -> Crowding:
    given = case.boat.crew_test
    shown = [_from_curve(case)] if given.curve else []
    if given.heel_deg or not shown:
        shown.append(_from_test(case.boat))
    heels_deg = [each.heel_deg for each in shown if each.heel_deg is not None]
    if heels_deg and given.heel_deg:  # one that was seen counts, even under too small a moment
        heels_deg.append(given.heel_deg)
    return Crowding(either([each.section for each in shown]), max(heels_deg, default=None))


def _judged(
    boat: Boat, heel_deg: float | None, height_m: float | None, heel_needs: str, height_needs: str
) -> Iterator[Finding]:
    moment = limits.crew_moment(boat)
    if moment.value is None:
        words: str = f"{moment.label}: {moment.remark}."
        if not boat.crew_test.levels:
            words = asking(words, ("crew_test", "level"), "deck level of the crew area")
        yield lacking(moment.label, moment.clause, words)
    yield common.against("Heel", heel_deg, "<", limits.heel_limit(boat), heel_needs)
    if limits.limits_freeboard(boat):
        margin = limits.freeboard_margin(boat)
        yield common.against("Least freeboard", height_m, ">", margin, height_needs)


def _from_test(boat: Boat) -> Crowding:
    given, moment = boat.crew_test, limits.crew_moment(boat)
    needs = to_add(TABLE, given, "applied_kgm", "heel_deg")
    height_needs = to_add(TABLE, given, "least_height_m")
    findings = list(_judged(boat, given.heel_deg, given.least_height_m, needs, height_needs))
    applied = Check.compare(
        "Moment applied",
        moment.clause,
        given.applied_kgm,
        ">=",
        moment.value,
        "kg·m",
        supplied_source=moment.supplied_source,
        otherwise="incomplete",
    )
    too_little = "" if moment.value is None else f"Apply at least {moment.text}."
    findings.append(Finding(applied, too_little if given.applied_kgm else needs))
    section = Section.from_findings(
        NAME,
        "Offset load",
        "6.2",
        findings,
        basis="declared",
        figures=[moment],
        interpretations=[LEVELS],
    )
    return Crowding(section, given.heel_deg if applied.verdict == "pass" else None)


def _from_curve(case: Case) -> Crowding:
    boat, file = case.boat, case.boat.crew_test.curve
    moment, mass_kg = limits.crew_moment(boat), case.condition("maximum_load").mass_kg
    found = righting.corrected(case, "maximum_load", file, mass_kg)
    curve, heel_deg, height_m, plots, findings = found and found.curve, None, None, [], []
    needs = case.needs("maximum_load", "mass_kg")
    if curve and mass_kg and moment.value:
        lever_m, limit_deg = moment.value / mass_kg, limits.heel_limit(boat).value or 0
        heel_deg = curve.equilibrium_deg(lever_m)
        height_m = None if heel_deg is None else curve.freeboard_m(heel_deg)
        needs = righting.ends_too_soon(file, curve, f"to {limit_deg:.1f}°")
        plots.append(Plot.of("Maximum load", curve, {"crew": lever_m}, {"limit": limit_deg}))
        if curve.lolls:
            findings.append(
                Finding(Check.declared("She floats upright", "6.2", False), "She lolls.")
            )
        elif heel_deg is None and curve.end_deg >= limit_deg:
            words = "The crew's moment is more than she can right."
            findings.append(Finding(Check.declared("She finds a balance", "6.2", False), words))
    findings += _judged(boat, heel_deg, height_m, needs, f"Add a column for freeboard to {file}.")
    section = Section.from_findings(
        NAME,
        "Offset load, calculated",
        "6.2",
        findings,
        figures=[moment],
        plots=plots,
        interpretations=[LEVELS],
    )
    return Crowding(section, heel_deg)


def _wind_heel(case: Case, offset_heel_deg: float | None) -> Section:
    """Worksheet 7 lets the offset-load heel be scaled, where nothing better decides."""
    boat, direct = case.boat, wind.section(case)
    crew_kgm, limit = limits.crew_moment(boat).value, wind_limits.heel_limit(boat)
    moments = {name: wind_limits.moment(boat, name) for name in case.condition_names}
    if direct.verdict != "incomplete" or not (crew_kgm and offset_heel_deg):
        return direct
    findings = [
        common.against(
            f"{wind_limits.title_of(name)}: heel",
            moment.value and moment.value / crew_kgm * offset_heel_deg,
            "<",
            limit,
            waves.wind_needs(case, name),
        )
        for name, moment in moments.items()
    ]
    scaled = Section.from_findings(
        direct.test,
        direct.title,
        limit.clause,
        findings,
        figures=[*moments.values(), figure("Offset-load heel", "6.2", offset_heel_deg, "deg")],
        notes=["The heel is that of the offset load, in the ratio of the two moments."],
    )
    has_more_to_say = case.evidence.of(direct.test) or direct.open_queries
    return either([direct, scaled]) if has_more_to_say else scaled
