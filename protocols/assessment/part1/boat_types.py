"""Worksheet 9: habitable multihulls, and motor sailers."""

from collections.abc import Iterator

from protocols.assessment.findings import compared, declared, figure, lacking
from protocols.assessment.model import Section
from protocols.assessment.part1.case import Case
from protocols.assessment.part1.constants import AS_IN_2013, ConstantNamed
from protocols.assessment.part1.downflooding import angle_needs, large_openings_deg
from protocols.assessment.part1.loading import SEA_WATER_KG_M3
from protocols.assessment.part1.righting import ends_too_soon, recess_flooding, righting_in
from protocols.assessment.part1.waves import curve_needs
from protocols.assessment.wanted import (
    HULL_FORM,
    Place,
    to_add,
)
from protocols.particulars import ConditionName
from protocols.results import Check, Finding, Interpretation

OPTION_3 = Interpretation(
    number=44,
    text="Table 2 lists the motor-sailer criterion for option 1 alone, and 6.7 for any boat of "
    "category A or B. The stricter holds.",
)
_ARRIVAL: ConditionName = "loaded_arrival"


def multihull(case: Case) -> Section:
    """For a boat that is not known to be a monohull. Only category C can be vulnerable."""
    title = "Habitable multihull" if case.boat.hull_form else "Hull form"
    return Section.from_findings("multihull", title, "6.6", _inversion(case))


def greatest_height_ratio(mass_kg: float, constant: ConstantNamed = AS_IN_2013) -> float:
    """Formulas (10) and (11), which meet at a cube root of 2.6."""
    cube_root_m: float = (mass_kg / SEA_WATER_KG_M3) ** (1 / 3)
    if cube_root_m > constant("multihull_size_m"):
        return constant("multihull_height_ratio")
    return constant("multihull_height_coefficient") * cube_root_m


def _inversion(case: Case) -> Iterator[Finding]:
    boat, given, table = case.boat, case.boat.multihull, Place(("multihull",))
    if boat.hull_form is None:
        yield lacking("Hull form", "6.6", HULL_FORM)
        return
    if not given.habitable:
        check = Check.declared("She is not habitable", "6.6.1", given.habitable is False or None)
        yield Finding(check, to_add(table, given, "habitable"))
        return

    height_m, mass_kg = given.windage_centre_height_m, case.condition("minimum_operating").mass_kg
    finding = compared(
        "Height of the windage over the beam",
        "6.6.3",
        height_m and height_m / boat.hull_beam_m,
        "<=",
        mass_kg and greatest_height_ratio(mass_kg, case.constant),
        needs=to_add(table, given, "windage_centre_height_m")
        or case.needs("minimum_operating", "mass_kg"),
    )
    if finding.check.verdict != "fail":
        yield finding
        return
    floats = "She could invert, and would float as ISO 12217-2:2013, 7.12 asks"
    yield declared(floats, "6.6.1 a)", given.floats_inverted, "multihull", "floats_inverted")
    escape = "She could invert, and has the escape of ISO 12217-2:2013, 7.13"
    yield declared(escape, "6.6.1 b)", given.has_escape, "multihull", "has_escape")


def motor_sailer(case: Case) -> Section:
    """For a boat of category A or B that has sails."""
    sails, condition = case.boat.sails, case.condition(_ARRIVAL)
    righting, flooding_deg = righting_in(case, _ARRIVAL), large_openings_deg(case, _ARRIVAL)
    wind_nm = greatest_nm = None
    if sails.windward_area_m2 and sails.lever_m and condition.windage_area_m2:
        area_m2 = sails.windward_area_m2 + condition.windage_area_m2
        pressure = case.constant("sail_moment_coefficient") * case.constant("sail_wind_m_s") ** 2
        wind_nm = pressure * area_m2 * sails.lever_m

    if righting is None:
        curve_words = curve_needs(case, _ARRIVAL)
    elif flooding_deg is None:
        curve_words = angle_needs(case, _ARRIVAL)
    else:
        peak = righting.curve.maximum(min(flooding_deg, recess_flooding(case)[0]))
        greatest_nm = peak and righting.moment_nm(peak.gz_m)
        curve_words = ends_too_soon(condition.curve, righting.curve, f"to {flooding_deg:.4g}°")
    limit_nm = greatest_nm and case.constant("sail_moment_share") * greatest_nm
    needs = (
        to_add(Place(("sails",)), sails, "windward_area_m2", "lever_m")
        or case.needs(_ARRIVAL, "windage_area_m2")
        or curve_words
    )
    return Section.from_findings(
        "motor-sailer",
        "Motor sailer",
        "6.7",
        [compared("Wind moment under sail", "6.7.2", wind_nm, "<", limit_nm, "N·m", needs=needs)],
        figures=[figure("Greatest righting moment", "6.7.2", greatest_nm, "N·m")],
        interpretations=[OPTION_3] if case.boat.option == 3 else [],
    )
