"""Each curve against itself, the figures that are stated beside it, and her other curves."""

from collections.abc import Iterator, Sequence
from itertools import combinations, permutations
from math import inf, radians, sin

import numpy as np

from protocols.assessment.loadings import CurveUse
from protocols.assessment.queries.papers import Papers, differ, query
from protocols.curves import Curve
from protocols.interpolation import Floats
from protocols.results import Query

GM_SHARE, GM_M = 0.1, 0.02
GM_SHARE_PER_DEG = 0.01  # a chord to a distant row strays further from the slope
MASS_SHARE = 0.02
STIFFER_TIMES = 1.8
LOADED_SHARE = 0.05  # a loading so much heavier than another cannot have the same curve
UPPER_LEVEL_M = 0.5  # over her lowest crew area
SHARED_ROWS = 5  # that two curves would not have in common by chance
FALLEN_BY_DEG = 10.0
STRAY_SHARE, STRAY_M = 0.03, 0.005  # of the greatest value in the column
_MENDED_SHARE = 0.2  # without a stray row, this much of the unevenness is left at most
LEVER_OVER_BEAM, MOTOR_LEVER_AT_90_OVER_BEAM = 0.5, 0.22
FLOODING_DEG, FLOODING_TIMES = 3.0, 1.2


def queries(papers: Papers) -> Iterator[Query]:
    for use, curve in papers.curves:
        yield from _against_its_loading(use, curve)
    for file, curve in {use.file: curve for use, curve in papers.curves}.items():
        yield from _stray_rows(file, curve)
        yield from _level_freeboards(file, curve)
    for use, curve in papers.intact_curves:
        yield from _loll(use, curve)
    for use, curve in papers.curves:
        yield from _long_levers(papers, use, curve)
    yield from _stiffnesses(papers)
    yield from _crewless(papers)
    yield from _reused(papers)


def slope_error_m(curve: Curve) -> float:
    """What a table in millimetres can do to GM."""
    return 0.0005 / sin(radians(curve.slope_row.heel_deg))


def _against_its_loading(use: CurveUse, curve: Curve) -> Iterator[Query]:
    slope_m = curve.initial_gm_m
    share = GM_SHARE + GM_SHARE_PER_DEG * curve.slope_row.heel_deg
    if use.gm_m and differ(use.gm_m, slope_m, share, GM_M + slope_error_m(curve)):
        facts = (
            f"the boat file gives a GM of {use.gm_m:g} m for '{use.name}', and the slope of "
            f"{use.file} gives {slope_m:.2f} m"
        )
        facts += ". A table of KN in place of GZ would do that" * (slope_m > 1.5 * use.gm_m)
        yield query("gm-and-curve", use.name, "E.2.2", facts)
    if use.mass_kg and curve.mass_kg and differ(use.mass_kg, curve.mass_kg, MASS_SHARE):
        facts = (
            f"the curve {use.file} is for a displacement of {curve.mass_kg:.0f} kg, and the "
            f"boat file makes her {use.mass_kg:.0f} kg for '{use.name}'"
        )
        yield query("mass-and-curve", use.name, "E.2.1", facts)
    if use.vcg_m and curve.vcg_m and use.vcg_m > curve.vcg_m + GM_M:
        facts = (
            f"the curve {use.file} is for a KG of {curve.vcg_m:.2f} m, and the boat file gives "
            f"{use.vcg_m:g} m for '{use.name}'"
        )
        yield query("kg-and-curve", use.name, "E.2.2", facts)
    columns = (curve.freeboards_m, curve.hidden_freeboards_m)
    rows = (pair for column in columns for pair in zip(curve.points, column, strict=False))
    under_deg = min((p.heel_deg for p, m in rows if m <= 0 <= p.heel_deg), default=180)
    if use.flooding_deg and use.flooding_deg > under_deg + FLOODING_DEG:
        facts = (
            f"the boat file has the first opening go under at {use.flooding_deg:g}° for "
            f"'{use.name}', and {use.file} has no freeboard left at {under_deg:g}°"
        )
        yield query("angle-and-freeboard", use.name, "C.2", facts)
    late_deg = FLOODING_DEG + FLOODING_TIMES * (use.flooding_deg or inf)
    left_m = [curve.freeboard_m(late_deg, hidden=hidden) for hidden in (False, True)]
    if (least_m := min((m for m in left_m if m is not None), default=0)) > 0:
        facts = (
            f"the boat file has the first opening go under at {use.flooding_deg:.3g}° for "
            f"'{use.name}', and {use.file} has {least_m:.2f} m of freeboard at {late_deg:.0f}°"
        )
        yield query("angle-and-freeboard", use.name, "C.2", facts)


def _loll(use: CurveUse, curve: Curve) -> Iterator[Query]:
    if curve.lolls:
        facts = (
            f"by {use.file} she has no stability when upright, and would loll to one side. No "
            "test or figure of an upright boat can be true beside it"
        )
        yield query("lolls", use.file, "3.3.9", facts, explainable=False)


def _long_levers(papers: Papers, use: CurveUse, curve: Curve) -> Iterator[Query]:
    boat = papers.boat
    top = max(curve.points, key=lambda point: point.gz_m)
    heel_deg, gz_m, share = *top, LEVER_OVER_BEAM
    has_sails = boat.sails.reference_area_m2 or boat.yacht.propulsion == "sail"
    if papers.is_monohull and not has_sails and gz_m <= share * boat.hull_beam_m:
        heel_deg, gz_m, share = 90, curve.at(90) or 0, MOTOR_LEVER_AT_90_OVER_BEAM
    if gz_m > share * boat.hull_beam_m:
        facts = (
            f"the curve {use.file} has a lever of {gz_m:.2f} m at {heel_deg:g}°, which is "
            f"very much for a beam of {boat.hull_beam_m:g} m. A table of KN, or one in feet, would "
            "look like that"
        )
        yield query("long-levers", use.file, "E.3", facts)


def _stiffnesses(papers: Papers) -> Iterator[Query]:
    """A load changes her mass times GM far less than a wrong table does."""
    given = [
        (f"the curve {use.file}", use.mass_kg, curve.initial_gm_m)
        for use, curve in papers.curves
        if use.kind != "swamped" and not curve.lolls
    ]
    for name, condition, mass_kg in papers.conditions:
        if condition.gm_m and not condition.curve:
            given.append((f"the boat file for '{name}'", mass_kg, condition.gm_m))
            if papers.is_monohull and condition.gm_m > 1.5 * papers.boat.hull_beam_m:
                facts = f"a GM of {condition.gm_m:g} m for '{name}' is far more than her beam"
                yield query("great-gm", name, "E.2", facts)
    rising = sorted((kg * gm_m, source, kg, gm_m) for source, kg, gm_m in given if kg)
    if rising and rising[-1][0] > STIFFER_TIMES * rising[0][0]:
        (_, tender, tender_kg, tender_m), (_, stiff, stiff_kg, stiff_m) = rising[0], rising[-1]
        facts = (
            f"{stiff} gives her a GM of {stiff_m:.2f} m at {stiff_kg:.0f} kg, and {tender} only "
            f"{tender_m:.2f} m at {tender_kg:.0f} kg"
        )
        yield query("stiffer", stiff, "E.2", facts)


def are_one_curve(one: Curve, other: Curve) -> bool:
    """By the rows that they share, since a copy may have been cut short."""
    levers_m = dict(one.points)
    shared = [p for p in other.points if p.heel_deg > 0 and p.heel_deg in levers_m]
    is_enough = len(shared) >= SHARED_ROWS or one.points == other.points
    return is_enough and all(point.gz_m == levers_m[point.heel_deg] for point in shared)


def _crewless(papers: Papers) -> Iterator[Query]:
    """B.3.2.2 puts the whole crew as high as they go, which a lighter curve cannot show.

    Nor can any curve with the crew in their usual places, if she has an upper level.
    """
    heights_m = [area.height_m for area in papers.boat.crew_areas if area.max_persons != 0]
    has_levels = max(heights_m, default=0) - min(heights_m, default=0) > UPPER_LEVEL_M
    for use, curve in () if papers.by_yacht_rules else papers.curves:
        for name, given, mass_kg in papers.conditions if use.kind == "crew" else ():
            light = papers.evidence.curve(given.curve)
            is_heavier = (use.mass_kg or 0) > (1 + LOADED_SHARE) * (mass_kg or inf)
            if (is_heavier or has_levels) and light and are_one_curve(curve, light):
                facts = f"the curve for '{use.name}' is the same as that for '{name}'"
                yield query("crewless-curve", use.file, "B.3.2.2", facts)


def _level_freeboards(file: str, curve: Curve) -> Iterator[Query]:
    """A column that was filled down from upright has no stray row."""
    for column in filter(None, (curve.freeboards_m, curve.hidden_freeboards_m)):
        heeled_m = [m for p, m in zip(curve.points, column, strict=True) if p.heel_deg >= 0]
        if curve.end_deg >= FALLEN_BY_DEG and min(heeled_m) >= heeled_m[0] > 0:
            facts = (
                f"the curve {file} has {heeled_m[0]:.3f} m of freeboard upright, and no less at "
                f"any heel up to {curve.end_deg:g}°"
            )
            yield query("freeboard-does-not-fall", file, "B.3.2", facts)


def _reused(papers: Papers) -> Iterator[Query]:
    """Her other curves cannot tell which of the two it belongs to, or which is the worse."""
    for first, second in combinations(papers.conditions, 2):
        one, other = (papers.evidence.curve(each.given.curve) for each in (first, second))
        if not (one and other and first.mass_kg and second.mass_kg):
            continue
        if are_one_curve(one, other) and differ(first.mass_kg, second.mass_kg, LOADED_SHARE):
            facts = (
                f"she has the same curve for '{first.name}', at {first.mass_kg:.0f} kg, as for "
                f"'{second.name}', at {second.mass_kg:.0f} kg"
            )
            yield query("same-curve", f"{first.name} {second.name}", "E.2.1", facts)


def _stray_rows(file: str, curve: Curve) -> Iterator[Query]:
    heels_deg = [point.heel_deg for point in curve.points]
    columns = {
        "lever": tuple(zip(*curve.both_ways, strict=True)),
        "freeboard": (heels_deg, curve.freeboards_m),
        "hidden freeboard": (heels_deg, curve.hidden_freeboards_m),
    }
    for what, (heels, values) in columns.items():
        if found := stray_row(heels, values, is_mirrored=len(heels) > len(heels_deg)):
            heel_deg, value_m, expected_m = found
            facts = (
                f"the curve {file} has a {what} of {value_m:.3f} m at {heel_deg:g}°, where the "
                f"rows around it lead to {expected_m:.3f} m"
            )
            yield query(f"stray {what}", f"{file} {heel_deg:g}", "E.3", facts)


def stray_row(
    heels_deg: Sequence[float], values: Sequence[float], *, is_mirrored: bool = False
) -> tuple[float, float, float] | None:
    """The heel, value and expected value of one row that alone makes the table uneven.

    A knuckle is no such row: the table is still bent without it.
    """
    if len(values) < 7:
        return None
    heels, given = np.array(heels_deg), np.array(values)
    expected, misfits = _misfits(heels, given)
    least_m = STRAY_M + STRAY_SHARE * np.median(np.sort(np.abs(given))[-5:])
    for row in np.argsort(-misfits)[:6]:
        if misfits[row] <= least_m or (is_mirrored and heels[row] <= 0):
            continue
        kept = (np.abs(heels) if is_mirrored else heels) != heels[row]
        near = np.abs(np.arange(len(heels)) - row)[kept] <= 2
        _, left = _misfits(heels[kept], given[kept])
        if left[near].max() <= _MENDED_SHARE * misfits[row]:
            return float(heels[row]), float(given[row]), float(expected[row])
    return None


def _misfits(heels: Floats, values: Floats) -> tuple[Floats, Floats]:
    """Each row by the cubic through four neighbours, and its miss, less where that is unsure."""
    rows = np.arange(len(heels))
    window = np.clip(rows - 2, 0, len(heels) - 5)[:, None] + np.arange(5)
    others = window[window != rows[:, None]].reshape(-1, 4)
    nodes, weights = heels[others], np.ones(others.shape)
    for one, other in permutations(range(4), 2):
        weights[:, one] *= (heels - nodes[:, other]) / (nodes[:, one] - nodes[:, other])
    expected = (weights * values[others]).sum(axis=1)
    unsureness = (1 + np.abs(weights).sum(axis=1)) / (8 / 3)  # 1 amid evenly spaced rows
    return expected, np.abs(values - expected) / unsureness
