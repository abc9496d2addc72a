"""Worksheet 7: heel due to wind, by test or from a curve. Categories C and D."""

from protocols.assessment.findings import compared, figure, lacking
from protocols.assessment.model import Plot, Section
from protocols.assessment.part1.case import Case
from protocols.assessment.part1.downflooding import angle_needs, with_recess_as_opening
from protocols.assessment.part1.righting import ends_too_soon, righting_in
from protocols.assessment.part1.waves import Working, curve_needs, wind_needs
from protocols.assessment.trials import either, tested
from protocols.assessment.wanted import (
    Request,
)
from protocols.particulars import ConditionName
from protocols.results import Check, Finding
from protocols.wind_heel import limits
from protocols.wind_heel.formulas import GRAVITY_M_S2
from protocols.wind_heel.scoring import NAME, TITLE, score


def section(case: Case) -> Section:
    case = with_recess_as_opening(case)
    boat = case.boat
    if limits.is_exempt(boat) and not case.evidence.of(NAME):
        return Section(**dict(score(boat, [])), basis="calculated")
    case.note_wind_constants()
    instead = "; or give her curves of righting levers"
    needs = case.needs(limits.LIGHTEST, "windage_area_m2", "waterline_length_m")
    if limits.ratio_of(boat) is None:
        instead += (
            ". With little windage she needs neither: give its area, and her waterline length"
        )
    by_test = tested(boat, case.evidence, NAME, "6.4", instead)
    if isinstance(needs, Request) and by_test.verdict == "incomplete":
        by_test = by_test.model_copy(update={"wanted": needs.wanted})
    shown = [by_test] if case.evidence.of(NAME) else []
    has_curves = any(case.condition(name).curve for name in case.condition_names)
    if has_curves and not limits.is_exempt(boat):
        shown.append(_from_curves(case))
    return either(shown) if shown else by_test


def _from_curves(case: Case) -> Section:
    working = Working()
    for name in case.condition_names:
        _in_condition(case, name, working)
    return Section.from_findings(
        NAME,
        TITLE,
        case.wind_rules.limit_clause,
        working.findings,
        figures=working.figures,
        plots=working.plots,
        interpretations=[
            each for each in score(case.boat, []).interpretations if each.number in (8, 16)
        ],
    )


def _in_condition(case: Case, name: ConditionName, working: Working) -> None:
    title, clause = limits.title_of(name), case.wind_rules.limit_clause
    label, wind = f"{title}: heel", limits.moment(case.boat, name)
    righting, flooding = righting_in(case, name), limits.downflooding_limit(case.boat, name)
    if flooding and flooding.value is None:
        working.findings.append(
            lacking(f"{title}: downflooding angle", clause, angle_needs(case, name))
        )
    if wind.value is None:
        working.findings.append(lacking(wind.label, wind.clause, wind_needs(case, name)))
    if righting is None:
        working.findings.append(lacking(label, clause, curve_needs(case, name)))
    if wind.value is None or righting is None:
        return

    wind_nm, limit_deg = wind.value * GRAVITY_M_S2, limits.least_limit_deg(case.boat, name)
    curve, wind_m = righting.curve, righting.lever_m(wind_nm)
    heel_deg = curve.equilibrium_deg(wind_m)
    working.figures.append(figure(wind.label, wind.clause, wind_nm, "N·m"))
    working.plots.append(Plot.of(title, curve, {"wind": wind_m}, {"limit": limit_deg}))
    if curve.lolls:
        words = f"{title}: she lolls, so she has no stability upright to meet the wind with."
        working.findings.append(Finding(Check.declared(label, clause, False), words))
        return
    if heel_deg is None and curve.end_deg >= limit_deg:
        words = f"{title}: the wind heels her past {curve.end_deg:g}°, where the curve ends."
        working.findings.append(Finding(Check.declared(label, clause, False), words))
        return
    needs = ends_too_soon(case.condition(name).curve, curve, f"to {limit_deg:.1f}°")
    working.findings.append(compared(label, clause, heel_deg, "<", limit_deg, "deg", needs=needs))
