"""3.2: a beam wind and rolling, with no sail set."""

from collections.abc import Iterator
from math import inf

from protocols.assessment.findings import lacking
from protocols.assessment.model import Plot
from protocols.assessment.wanted import (
    to_add,
)
from protocols.assessment.yacht.general import FLOODING
from protocols.assessment.yacht.heel import steady_heel
from protocols.assessment.yacht.loading import GRAVITY_M_S2, TABLE, Loading, wind_lever
from protocols.assessment.yacht.roll import roll
from protocols.assessment.yacht.tables import beaufort
from protocols.boat.yacht import FULL_PRESSURE_ABOVE_M, FULL_PRESSURE_KPA
from protocols.declarations import claimed
from protocols.figures import Figure
from protocols.results import Finding

_GUST = 1.5
_GREATEST_HEEL_DEG = 50.0


def criterion(loading: Loading) -> Iterator[Finding | Figure | Plot | str]:
    yacht, condition = loading.boat.yacht, loading.condition
    pressure_pa, pressure_needs = _pressure_pa(loading)
    rolling = roll(loading)
    steady_m = None
    if pressure_pa and condition.windage_area_m2 and condition.windage_lever_m:
        moment_nm = pressure_pa * condition.windage_area_m2 * condition.windage_lever_m
        steady_m = loading.lever_m(moment_nm)

    for needs in rolling.needs:
        yield loading.lacking("roll", "3.2.5", needs)
    if yacht.agreed_pressure_kpa and claimed(None, yacht.pressure_agreed_by):
        yield f"The wind pressure is the user's, as agreed by: {yacht.pressure_agreed_by}."
    elif yacht.agreed_pressure_kpa:
        doubt = f'The words "{yacht.pressure_agreed_by}" do not show that the pressure is agreed.'
        needs = to_add(TABLE, yacht, "pressure_agreed_by") or doubt
        yield lacking("Agreed pressure", "Table 2", needs)
    if pressure_pa is None or steady_m is None:
        wind_needs = map(loading.needs, ("mass_kg", "windage_area_m2", "windage_lever_m"))
        for needs in filter(None, (*wind_needs, pressure_needs)):
            yield loading.lacking("wind lever", "3.2.3", needs)
        if needs := loading.needs("deck_edge_angle_deg"):
            yield loading.lacking("steady heel", "3.2.2", needs)
        return

    pressure = loading.figure("wind pressure", "Table 2", pressure_pa, "N/m²")
    force = beaufort(pressure_pa)
    yield pressure.model_copy(update={"remark": f"Beaufort {force}" if force else ""})
    yield loading.figure("steady wind lever, upright", "3.2.3", steady_m, "m")
    yield loading.figure("gust lever, upright", "3.2.3", _GUST * steady_m, "m")
    yield from rolling.figures
    yield from steady_heel(loading, "steady heel", "3.2.2", wind_lever(steady_m), 16, 0.8)
    if rolling.angle_deg is not None:
        yield from _areas(loading, steady_m, rolling.angle_deg)


def _pressure_pa(loading: Loading) -> tuple[float | None, str]:
    """Table 2 and 3.2.4; or what it needs."""
    boat, given = loading.boat, loading.condition
    if (boat.yacht.load_line_length_m or 0) > FULL_PRESSURE_ABOVE_M:
        return 1000 * (boat.yacht.agreed_pressure_kpa or FULL_PRESSURE_KPA), ""
    if given.windage_lever_m is None or given.draught_m is None:
        return None, loading.needs("draught_m")
    height_m = given.windage_lever_m - given.draught_m / 2
    if height_m <= (given.windage_area_m2 or 0) / boat.hull_length_m / 2.5:
        return None, (
            f"The windage lever {loading.table.words} is too short for its area. "
            "Measure it from half the draught."
        )
    tonnes_m2 = 0.0514 * (height_m / 10) ** (1 / 3)
    return 1000 * GRAVITY_M_S2 * tonnes_m2, ""


def _areas(loading: Loading, steady_m: float, roll_deg: float) -> Iterator[Finding | Figure | Plot]:
    what, curve = "area b, against area a", loading.curve
    flooding_deg = loading.condition.downflooding_angle_deg
    if curve is None or flooding_deg is None:
        yield loading.lacking(what, "3.2.2", loading.needs(FLOODING) or loading.curve_needs(""))
        return
    steady, gust = wind_lever(steady_m), wind_lever(_GUST * steady_m)
    levers = {"steady wind": steady, "gust": gust}
    last_deg = min(flooding_deg, _GREATEST_HEEL_DEG)
    needs = loading.curve_needs(f"to {last_deg:g}°")
    steady_deg, gust_deg = curve.equilibrium_deg(steady), curve.equilibrium_deg(gust)
    if steady_deg is None or gust_deg is None:
        if curve.end_deg < last_deg:
            yield loading.lacking(what, "3.2.2", needs)
        else:
            yield loading.failed(what, "3.2.2", "the gust is more than she can right.")
        yield Plot.of(loading.condition.name, curve, levers, {})
        return

    windward_deg = steady_deg - roll_deg
    to_deg = min(last_deg, curve.second_intercept_deg(gust) or inf)
    deficit = loading.area_m_rad(windward_deg, gust_deg, above=gust)
    area_a = None if deficit is None else -deficit
    area_b = loading.area_m_rad(gust_deg, to_deg, above=gust)
    if -windward_deg > (curve.vanishing_deg or inf):  # area a would shrink as she capsized
        yield loading.failed(what, "3.2.2", "her roll to windward goes beyond her stability.")
    else:
        if area_b is not None:
            needs = (
                f"{loading.condition.curve} does not reach the {-windward_deg:.1f}° of her roll to "
                "windward. Extend it; a curve with a list needs rows of negative heel."
            )
        yield loading.compared(what, "3.2.2", area_b, ">=", area_a, "m·rad", needs)
    marks = {"area a begins": windward_deg, "area b begins": gust_deg, "area b ends": to_deg}
    for mark, heel_deg in marks.items():
        yield loading.figure(f"{mark} at", "3.2.2", heel_deg, "deg")
    yield Plot.of(loading.condition.name, curve, levers, marks)
