"""Worksheet 6: rolling in beam waves and wind, and resistance to waves. Categories A and B."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from math import inf

from protocols.assessment.findings import compared, figure, lacking
from protocols.assessment.model import Plot, Section
from protocols.assessment.part1.case import Case
from protocols.assessment.part1.constants import AS_IN_2013, ConstantNamed
from protocols.assessment.part1.downflooding import angle_needs, large_openings_deg
from protocols.assessment.part1.loading import SEA_WATER_KG_M3
from protocols.assessment.part1.righting import (
    Righting,
    ends_too_soon,
    recess_flooding,
    righting_in,
)
from protocols.editions.constants import name_in
from protocols.figures import Figure
from protocols.particulars import ConditionName
from protocols.results import Check, Finding, Interpretation, holds
from protocols.wind_heel import formulas
from protocols.wind_heel.limits import lacking_keys, title_of

AREAS = Interpretation(
    number=40,
    text="Figure 6 is not in our text. The roll is taken to windward from the steady wind heel, "
    "and A1 and A2 lie between the two curves on either side of that heel.",
)


@dataclass
class Working:
    findings: list[Finding] = field(default_factory=list)
    figures: list[Figure] = field(default_factory=list)
    plots: list[Plot] = field(default_factory=list)


def roll_deg(category: str, mass_kg: float, constant: ConstantNamed = AS_IN_2013) -> float:
    """Formula (4)."""
    volume_m3 = mass_kg / SEA_WATER_KG_M3
    base_deg = constant(name_in("base_roll_deg", category))
    return base_deg + constant("roll_volume_coefficient") / volume_m3


def _windage_m2(case: Case, name: ConditionName) -> float | None:
    """6.3.2 has a least area, and 6.4.2 none."""
    boat, area_m2 = case.boat, case.condition(name).windage_area_m2
    share = case.constant("least_windage_share") if case.is_offshore else 0
    least_m2 = share * boat.hull_length_m * boat.hull_beam_m
    return area_m2 and max(area_m2, least_m2)


def wind_moment_nm(case: Case, name: ConditionName) -> float | None:
    condition, area_m2 = case.condition(name), _windage_m2(case, name) or 0
    case.note_wind_constants()
    return formulas.wind_moment_nm(case.wind_rules, case.boat.category, condition, area_m2)


def wind_needs(case: Case, name: ConditionName) -> str:
    return case.needs(name, *lacking_keys(case.condition(name)))


def curve_needs(case: Case, name: ConditionName) -> str:
    return case.needs(name, "curve") or case.needs(name, "mass_kg")


def section(case: Case) -> Section:
    working, (recess_deg, recess_needs) = Working(), recess_flooding(case)
    if recess_needs:
        working.findings.append(lacking("Range of stability", "3.3.9", recess_needs))
    elif recess_deg < inf:
        working.figures.append(figure("An undrained recess floods at", "3.3.9", recess_deg, "deg"))
    for name in case.condition_names:
        righting, flooding_deg = righting_in(case, name), large_openings_deg(case, name)
        wind_nm, title = wind_moment_nm(case, name), title_of(name)
        working.figures += [
            figure(f"{title}: windage area used", "6.3.2", _windage_m2(case, name), "m²"),
            figure(f"{title}: wind moment", "6.3.2", wind_nm, "N·m"),
        ]
        inputs = {
            "righting moments": (righting, curve_needs(case, name)),
            "downflooding angle": (flooding_deg, angle_needs(case, name)),
            "wind moment": (wind_nm, wind_needs(case, name)),
        }
        for what, (value, needs) in inputs.items():
            if value is None:
                working.findings.append(lacking(f"{title}: {what}", "6.3", needs))
        if righting and flooding_deg:
            last_deg = min(flooding_deg, recess_deg, case.constant("greatest_heel_deg"))
            if wind_nm:
                _rolling(case, name, righting, righting.lever_m(wind_nm), last_deg, working)
            working.findings += _resistance(case, name, righting, last_deg)
    return Section.from_findings(
        "waves",
        "Waves and wind",
        "6.3",
        working.findings,
        figures=working.figures,
        plots=working.plots,
        interpretations=[AREAS],
    )


def _rolling(
    case: Case,
    name: ConditionName,
    righting: Righting,
    wind_m: float,
    last_deg: float,
    working: Working,
) -> None:
    curve, title, file = righting.curve, title_of(name), case.condition(name).curve
    label, steady_deg = f"{title}: area A2", curve.equilibrium_deg(wind_m)
    too_short = ends_too_soon(file, curve, f"to {last_deg:.4g}°")
    if steady_deg is None:
        if curve.maximum(last_deg) is None:
            working.findings.append(lacking(label, "6.3.2", too_short))
        else:
            words = f"{title}: the wind's moment is more than she can right."
            working.findings.append(Finding(Check.declared(label, "6.3.2", False), words))
        return

    rolled_deg = roll_deg(case.boat.category, righting.mass_kg, case.constant)
    windward_deg = steady_deg - rolled_deg
    to_deg = min(last_deg, curve.second_intercept_deg(wind_m) or inf)
    deficit = curve.area_m_deg(windward_deg, steady_deg, above=wind_m)
    area_1 = None if deficit is None else -deficit
    area_2 = curve.area_m_deg(steady_deg, to_deg, above=wind_m)
    if area_2 is not None:
        too_short = (
            f"{file} does not reach the {-windward_deg:.1f}° of her roll to windward. Extend it; "
            "a curve with a list needs rows of negative heel."
        )
    working.findings.append(compared(label, "6.3.2", area_2, ">", area_1, "m·deg", needs=too_short))
    working.figures += [
        figure(f"{title}: steady wind heel", "6.3.2", steady_deg, "deg"),
        figure(f"{title}: roll", "6.3.2", rolled_deg, "deg"),
        figure(f"{title}: area A1", "6.3.2", area_1, "m·deg"),
        figure(f"{title}: A2 ends at", "6.3.2", to_deg, "deg"),
    ]
    marks = {"rolled to windward": windward_deg, "steady heel": steady_deg, "A2 ends": to_deg}
    working.plots.append(Plot.of(title, curve, {"wind": wind_m}, marks))


def _resistance(
    case: Case, name: ConditionName, righting: Righting, last_deg: float
) -> Iterator[Finding]:
    curve, title = righting.curve, title_of(name)
    peak, label = curve.maximum(last_deg), f"{title}: greatest lever"
    if peak is None:
        words = ends_too_soon(case.condition(name).curve, curve, f"to {last_deg:.4g}°")
        yield lacking(label, "6.3.3", words)
        return
    if peak.heel_deg == 0:
        why = (
            "she lolls, so she has no range of stability" if curve.lolls else "she has no stability"
        )
        yield Finding(Check.declared(label, "6.3.3", False), f"{title}: {why}.")
        return

    heel_deg = case.constant("resistance_heel_deg")
    if holds(peak.heel_deg, ">=", heel_deg):
        clause = "6.3.3 a)"
        least_knm, least_m = case.constant("least_moment_knm"), case.constant("least_lever_m")
    else:
        clause, heel_deg = "6.3.3 b)", peak.heel_deg
        least_knm = case.constant("early_moment_coefficient") / heel_deg
        least_m = case.constant("early_lever_coefficient") / heel_deg
    lever_m, at = curve.at(heel_deg) or 0.0, f"at {heel_deg:.3g}°"
    moment_knm = righting.moment_nm(lever_m) / 1000
    yield compared(f"{title}: moment {at}", clause, moment_knm, ">=", least_knm, "kN·m")
    yield compared(f"{title}: lever {at}", clause, lever_m, ">=", least_m, "m")
