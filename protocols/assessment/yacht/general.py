"""2.1: the criteria for every yacht."""

from collections.abc import Iterator
from itertools import pairwise

from protocols.assessment.findings import declared
from protocols.assessment.model import Plot
from protocols.assessment.yacht.loading import Loading
from protocols.curves import Curve, Point
from protocols.results import Finding, holds

FLOODING = "downflooding_angle_deg"
_PREFERRED_MAXIMUM_DEG = 30
_LEAST_MAXIMUM_DEG = 25
_LEAST_ACCEPTED_MAXIMUM_DEG = 10


def areas(loading: Loading) -> Iterator[Finding | Plot]:
    area, needs = loading.area_m_rad(0, 30), loading.curve_needs("to 40°")
    yield loading.compared("area to 30°", "2.1.2", area, ">=", 0.055, "m·rad", needs)

    flooding_deg = loading.condition.downflooding_angle_deg
    to_deg = min(flooding_deg or 40, 40)
    end = "40°" if to_deg == 40 else f"flooding at {to_deg:g}°"
    for what, from_deg, least in (("area", 0, 0.09), ("area from 30°", 30, 0.03)):
        area = loading.area_m_rad(from_deg, to_deg) if flooding_deg else None
        yield loading.compared(
            f"{what} to {end}",
            "2.1.2",
            area,
            ">=",
            least,
            "m·rad",
            loading.needs(FLOODING) or needs,
        )
    if loading.curve:
        marks = {"she floods": flooding_deg} if flooding_deg else {}
        yield Plot.of(loading.condition.name, loading.curve, {}, marks)


def least_lever(
    loading: Loading, clause: str = "2.1.3", from_deg: float = 30, least_m: float = 0.20
) -> Iterator[Finding]:
    what = f"greatest lever from {from_deg:g}° on"
    curve, flooding_deg = loading.curve, loading.condition.downflooding_angle_deg
    if curve is None or flooding_deg is None:
        yield loading.lacking(what, clause, loading.needs(FLOODING) or loading.curve_needs(""))
        return
    vanishing_deg = curve.vanishing_deg
    last_deg = flooding_deg if vanishing_deg is None else min(flooding_deg, vanishing_deg)
    if curve.lolls:
        yield loading.failed(what, clause, "she lolls, so she has no range of stability.")
        return
    if last_deg < from_deg:
        event = "she floods" if last_deg == flooding_deg else "her stability vanishes"
        why = f"{event} at {last_deg:.1f}°, so she has no lever at {from_deg:g}° or beyond."
        yield loading.failed(what, clause, why)
        return
    greatest_m = None
    if curve.end_deg >= from_deg:
        greatest_m = max(point.gz_m for point in curve.between(from_deg, last_deg))
        if curve.end_deg < last_deg and not holds(greatest_m, ">=", least_m):
            greatest_m = None
    needs = loading.curve_needs(f"to {last_deg:g}°")
    yield loading.compared(what, clause, greatest_m, ">=", least_m, "m", needs)


def metacentric_height(
    loading: Loading, clause: str = "2.1.5", least_m: float = 0.15
) -> Iterator[Finding]:
    """A chord of the curve can overstate GM, so the slope alone may fail her but not pass her."""
    gm_m = min(loading.gms_m, default=None)
    if gm_m is not None and loading.condition.gm_m is None and holds(gm_m, ">=", least_m):
        gm_m = None
    yield loading.compared("GM", clause, gm_m, ">=", least_m, "m", loading.needs("gm_m"))


def first_maximum(curve: Curve) -> Point | None:
    """The first of the level rows after which it first falls. None if it does not fall."""
    peak = None
    for before, after in pairwise(curve.between(0, curve.end_deg)):
        if peak and holds(after.gz_m, "<", peak.gz_m):
            return peak
        if after.gz_m > 0 and holds(after.gz_m, ">", before.gz_m):
            peak = after
    return None


def angle_of_maximum(loading: Loading) -> Iterator[Finding | str]:
    what, curve = "angle of the first maximum", loading.curve
    peak = first_maximum(curve) if curve else None
    if curve is None or peak is None:
        yield _without_maximum(loading, what)
        return

    accepted = loading.boat.yacht.low_maximum_accepted
    is_multihull = loading.boat.hull_form in ("catamaran", "trimaran")
    may_be_low = is_multihull if accepted is None else accepted
    is_low = holds(peak.heel_deg, "<", _LEAST_MAXIMUM_DEG)
    least_deg = _LEAST_ACCEPTED_MAXIMUM_DEG if is_low and may_be_low else _LEAST_MAXIMUM_DEG
    yield loading.compared(what, "2.1.4", peak.heel_deg, ">=", least_deg, "deg")

    if is_low and may_be_low:
        area, least = loading.area_m_rad(0, peak.heel_deg), 0.055 + 0.001 * (30 - peak.heel_deg)
        yield loading.compared("area to the maximum", "2.1.4", area, ">=", least, "m·rad")
        name = "The class society accepts a maximum before 25°"
        yield declared(name, "2.1.4", accepted, "yacht", "low_maximum_accepted")
    elif is_low and accepted is None:
        yield "The class society may accept a maximum before 25° for her design. If so, declare it."
    elif not is_low and peak.heel_deg <= _PREFERRED_MAXIMUM_DEG:
        yield loading.label("the rules prefer a maximum beyond 30°, but do not require it.")


def _without_maximum(loading: Loading, what: str) -> Finding:
    """A curve that is still rising at 25° or more has its maximum no sooner."""
    curve = loading.curve
    if curve and curve.end_deg >= _LEAST_MAXIMUM_DEG:
        top = max(curve.between(0, curve.end_deg), key=lambda point: point.gz_m)
        if top.gz_m <= 0 or top.heel_deg == 0:
            return loading.failed(what, "2.1.4", "she has no stability.")
        if top.heel_deg >= _LEAST_MAXIMUM_DEG:
            what = "heel up to which the curve is known to rise"
            return loading.compared(what, "2.1.4", top.heel_deg, ">=", _LEAST_MAXIMUM_DEG, "deg")
    return loading.lacking(what, "2.1.4", loading.curve_needs("past its maximum"))
