"""The knockdown, wind-stiffness and capsize tests: from the dock, or the first two from a curve."""

from collections.abc import Callable, Iterator
from math import cos, radians

from protocols.assessment.findings import compared, figure, lacking
from protocols.assessment.model import Plot, Section
from protocols.assessment.part1.case import Case
from protocols.assessment.part1.downflooding import large_recess_deg
from protocols.assessment.part1.righting import (
    Righting,
    ends_too_soon,
    recess_flooding,
    top_weight_rise_m,
)
from protocols.assessment.trials import either, tested
from protocols.assessment.wanted import (
    Place,
    to_add,
)
from protocols.boat.boat import Boat
from protocols.curves import Curve
from protocols.editions.edition import CAPSIZE, KNOCKDOWN, WIND_STIFFNESS
from protocols.results import Check, Finding
from protocols.sailing.capsize import scoring as capsize
from protocols.sailing.knockdown import scoring as knockdown
from protocols.sailing.wind_stiffness import limits as stiffness

_SITTING_OUT_N = 294  # times the beam: one person to windward
REEF_SIGN = "Warning label at the helm, and the wind in which to reef in the owner's manual."


def sections(case: Case) -> list[Section]:
    boat, given = case.boat, case.boat.sailing
    found = []
    for name in boat.edition.options[boat.option].recovery_tests:
        if name == CAPSIZE:
            found.append(tested(boat, case.evidence, name, capsize.clause(boat)))
        elif name == KNOCKDOWN:
            method = _knockdown if given.knockdown.curve else None
            found.append(_either(case, name, knockdown.clause(boat), method))
        else:
            method = _stiffness if given.stiffness.curve else None
            found.append(_either(case, name, stiffness.clause(boat), method))
    return found


def _either(
    case: Case, name: str, clause: str, calculate: Callable[[Case], Section] | None
) -> Section:
    by_test = tested(case.boat, case.evidence, name, clause, "; or give a curve of righting levers")
    if calculate is None:
        return by_test
    return either([by_test, calculate(case)]) if case.evidence.of(name) else calculate(case)


def _with_top_weight(case: Case, file: str | None) -> Curve | None:
    boat, curve = case.boat, case.evidence.curve(file)
    lightest = case.condition("minimum_operating")
    return curve and curve.raised(top_weight_rise_m(boat, lightest, boat.light_craft_mass_kg))


def _knockdown(case: Case) -> Section:
    """She must right herself all the way up, so the curve may not cross zero on the way."""
    boat, given = case.boat, case.boat.sailing.knockdown
    clause, name = f"{knockdown.clause(boat)}.5", "Righting lever when knocked down"
    curve = _with_top_weight(case, given.curve)
    heel_deg = 90 if knockdown.masthead(boat) == "horizontal" else given.masthead_angle_deg
    title = "Knockdown recovery, calculated"
    if curve is None or heel_deg is None:
        needs = to_add(
            Place(("sailing", "knockdown"), "for her knockdown"),
            given,
            "curve",
            "masthead_angle_deg",
        )
        return Section.from_findings(KNOCKDOWN, title, clause, [lacking(name, clause, needs)])
    needs = ends_too_soon(given.curve, curve, f"to {heel_deg:g}°")
    findings = [compared(name, clause, curve.at(heel_deg), ">", 0, "m", needs=needs)]
    if curve.stable_to_deg < curve.end_deg:
        range_deg = curve.stable_to_deg
        findings.append(compared("Vanishing angle", clause, range_deg, ">", heel_deg, "deg"))
    recess_deg, recess_needs = recess_flooding(case)
    if recess_needs or recess_deg < heel_deg:
        words = (
            f"A recess that holds its water floods at {recess_deg:g}°. Let it flood in "
            f"{given.curve}, and say so; or test her."
        )
        findings.append(lacking("Flooding of her recesses", clause, recess_needs or words))
    plot = Plot.of("Knocked down", curve, {}, {"knocked down": heel_deg})
    return Section.from_findings(KNOCKDOWN, title, clause, findings, plots=[plot])


def _stiffness(case: Case) -> Section:
    given, sailing = case.boat.sailing.stiffness, case.boat.sailing
    full = _under_sail(case, "Full sail", given.sail_area_m2, sailing.sail_lever_m)
    if full.verdict != "fail" or given.reefed_area_m2 is None:
        return full
    return _under_sail(case, "Reefed", given.reefed_area_m2, given.reefed_lever_m)


def _needs(boat: Boat, reefed: bool) -> Iterator[str]:
    keys = ["mass_kg", "downflooding_angle_deg", "sail_area_m2"] + ["reefed_lever_m"] * reefed
    yield to_add(
        Place(("sailing", "stiffness"), "for her wind stiffness"), boat.sailing.stiffness, *keys
    )
    yield to_add(Place(("sailing",)), boat.sailing, "sail_lever_m")


def _under_sail(case: Case, plan: str, area_m2: float | None, lever_m: float | None) -> Section:
    boat, given, reefed = case.boat, case.boat.sailing.stiffness, plan == "Reefed"
    clause, name, title = (
        f"{stiffness.clause(boat)}.6",
        f"{plan}: heel",
        "Wind stiffness, calculated",
    )
    curve, wind = _with_top_weight(case, given.curve), stiffness.wind_speed(boat)
    flooding_deg = given.downflooding_angle_deg
    if not (curve and given.mass_kg and area_m2 and lever_m and flooding_deg and wind.value):
        findings = [lacking(name, clause, words) for words in _needs(boat, reefed) if words]
        return Section.from_findings(WIND_STIFFNESS, title, clause, findings)

    righting, upright_nm = Righting(curve, given.mass_kg), 0.75 * wind.value**2 * area_m2 * lever_m

    def net_lever_m(heel_deg: float) -> float:
        share = max(cos(radians(heel_deg)), 0)
        return righting.lever_m(upright_nm * share**1.3 - _SITTING_OUT_N * boat.hull_beam_m * share)

    heel_deg = curve.equilibrium_deg(net_lever_m)
    limit_deg = min(flooding_deg, large_recess_deg(case), stiffness.GREATEST_HEEL_DEG)
    needs = ends_too_soon(given.curve, curve, f"to {limit_deg:g}°")
    findings = [compared(name, clause, heel_deg, "<", limit_deg, "deg", needs=needs)]
    if heel_deg is None and curve.end_deg >= limit_deg:
        words = f"{plan}: the wind heels her past {curve.end_deg:g}°, where the curve ends."
        findings = [Finding(Check.declared(name, clause, False), words)]
    if curve.lolls:
        findings.append(Finding(Check.declared("She floats upright", clause, False), "She lolls."))
    if reefed:
        share = given.sail_area_m2 and area_m2 / given.sail_area_m2
        least = stiffness.LEAST_REEFED_SHARE
        findings.append(compared("Reefed share of the sail", clause, share, ">", least))
    return Section.from_findings(
        WIND_STIFFNESS,
        title,
        clause,
        findings,
        figures=[wind, figure("Wind moment, upright", clause, upright_nm, "N·m")],
        plots=[Plot.of(plan, curve, {"wind, less one person": net_lever_m}, {"limit": limit_deg})],
        signs=[REEF_SIGN] if reefed else [],
    )
