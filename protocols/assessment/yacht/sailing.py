"""3.3: the criteria under sail, for each of three combinations of sails."""

from collections.abc import Iterator
from math import inf

from protocols.assessment.findings import lacking
from protocols.assessment.model import Plot
from protocols.assessment.wanted import (
    Place,
    to_add,
)
from protocols.assessment.yacht.general import FLOODING, least_lever, metacentric_height
from protocols.assessment.yacht.heel import steady_heel
from protocols.assessment.yacht.loading import Loading, wind_lever
from protocols.boat.yacht import SailPlan
from protocols.curves import Lever
from protocols.figures import Figure
from protocols.results import Finding

_AIR_KG_M3 = 1.222
SHAPE_COEFFICIENT = 1.1


def wind_moment_nm(plan: SailPlan) -> float | None:
    """3.3.3 and 3.3.4."""
    if plan.area_m2 is None or plan.lever_m is None or plan.wind_speed_mps is None:
        return None
    shape = plan.shape_coefficient or SHAPE_COEFFICIENT
    return 0.5 * shape * _AIR_KG_M3 * plan.area_m2 * plan.wind_speed_mps**2 * plan.lever_m


def plan_needs(name: str, plan: SailPlan) -> Iterator[Finding]:
    if needs := to_add(
        Place(("yacht", "sails", name), f"for her {name} sails"),
        plan,
        "area_m2",
        "lever_m",
        "wind_speed_mps",
    ):
        yield lacking(f"Wind moment of {name} sails", "3.3.4", needs)


def criteria(loading: Loading) -> Iterator[Finding | Figure | Plot | str]:
    yield from metacentric_height(loading, "3.3.5", 0.30)
    yield from least_lever(loading, "3.3.5", 50, 0.50)
    for needs in filter(None, map(loading.needs, ("mass_kg", "deck_edge_angle_deg"))):
        yield loading.lacking("heel under sail", "3.3.5", needs)
    levers: dict[str, Lever] = {}
    for name, plan in loading.boat.yacht.sails:
        sails, moment_nm = f"{name} sails", wind_moment_nm(plan)
        upright_m = loading.lever_m(moment_nm) if moment_nm else None
        if upright_m is None:
            continue
        if plan.shape_coefficient:
            yield f"The shape coefficient of {sails}, {plan.shape_coefficient:g}, is the user's."
        lever = levers[sails] = wind_lever(upright_m)
        yield loading.figure(f"lever of {sails}, upright", "3.3.4", upright_m, "m")
        yield from steady_heel(loading, f"heel under {sails}", "3.3.5", lever, 20, 0.9)
        yield _reserve(loading, f"area in reserve under {sails}", lever)
    if loading.curve and levers:
        flooding_deg = loading.condition.downflooding_angle_deg
        marks = {"she floods": flooding_deg} if flooding_deg else {}
        yield Plot.of(loading.condition.name, loading.curve, levers, marks)


def _reserve(loading: Loading, what: str, lever: Lever) -> Finding:
    curve, flooding_deg = loading.curve, loading.condition.downflooding_angle_deg
    if curve is None or flooding_deg is None:
        return loading.lacking(what, "3.3.5", loading.needs(FLOODING) or loading.curve_needs(""))
    heel_deg = curve.equilibrium_deg(lever)
    if heel_deg is None:
        area = 0.0 if curve.end_deg >= flooding_deg else None
    else:
        to_deg = min(flooding_deg, curve.second_intercept_deg(lever) or inf)
        area = loading.area_m_rad(heel_deg, to_deg, above=lever)
    needs = loading.curve_needs(f"to {flooding_deg:g}°")
    return loading.compared(what, "3.3.5", area, ">=", 0.065, "m·rad", needs)
