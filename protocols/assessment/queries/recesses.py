"""Recesses and tanks: their sizes against their outlines, and a swamped curve against a dry one."""

from collections.abc import Iterator
from math import atan2, degrees, inf

from protocols.assessment.part1.loading import SEA_WATER_KG_M3
from protocols.assessment.queries.measured import LOW_LOAD_OVER_BEAM
from protocols.assessment.queries.papers import Papers, query
from protocols.boat.assessment import Recess, Tank
from protocols.results import Query

LEAST_MOMENT_SHARE = 0.24  # of the enclosing rectangle's. A triangle has a quarter
LEAST_DEPTH_M, GREATEST_DEPTH_M = 0.08, 2.0
TANK_DEPTH_OVER_BEAM, FUEL_UNDER_KG_M3 = 0.55, 950
SLENDEREST = 6  # the longer side over the shorter
FREEBOARD_TIMES = 1.4
SIDE_TIMES = 1.2  # for a side that stands over both its ends and her sheer
OUTLINE_SHARE = 0.7  # of a crew area of the same name
WATER_SHARE = 0.8  # of the fill that 6.5.3 a) asks for
ANGLE_TIMES, ANGLE_DEG = 1.2, 3.0


def queries(papers: Papers) -> Iterator[Query]:
    for tank in papers.boat.tanks or ():
        yield from _second_moment(tank.name, tank.second_moment_m4, tank.length_m, tank.breadth_m)
    yield from _tank_depths(papers)
    for recess in () if papers.by_yacht_rules else papers.boat.recesses or ():
        moment_m4 = recess.second_moment_m4
        yield from _second_moment(recess.name, moment_m4, recess.length_m, recess.breadth_m)
        yield from _size(recess)
        yield from _outline(papers, recess)
        yield from _freeboards(papers, recess)
        if recess.swamped_curve:
            yield from _swamped_mass(papers, recess)
            yield from _swamped_curve(papers, recess)


def _length_m(tank: Tank) -> float:
    """As given, or that of a rectangle with its second moment."""
    return tank.length_m or 12 * (tank.second_moment_m4 or 0) / tank.breadth_m**3


def _tank_depths(papers: Papers) -> Iterator[Query]:
    """What she carries must fit in them. A tank that is written too small loses no GM."""
    boat, tanks = papers.boat, papers.boat.tanks or ()
    fuel_tanks = [tank for tank in tanks if (tank.density_kg_m3 or inf) < FUEL_UNDER_KG_M3]
    carried = {"fuel": (boat.load.fuel_kg if boat.load else None, fuel_tanks)}
    if papers.by_yacht_rules and boat.yacht.conditions:
        masses_kg = [each.mass_kg for each in papers.conditions if each.mass_kg] or [0]
        carried["consumables"] = (max(masses_kg) - min(masses_kg), list(tanks))
    for what, (mass_kg, holding) in carried.items():
        if not (mass_kg and holding and all(_length_m(t) and t.density_kg_m3 for t in holding)):
            continue
        kg_per_m = sum(_length_m(t) * t.breadth_m * (t.density_kg_m3 or 0) for t in holding)
        if mass_kg / kg_per_m > TANK_DEPTH_OVER_BEAM * boat.hull_beam_m:
            facts = (
                f"she carries {mass_kg:.0f} kg of {what}, which would stand "
                f"{mass_kg / kg_per_m:.1f} m deep in tanks of the size given"
            )
            yield query("tank-depth", what, "E.2.4", facts)


def _second_moment(
    name: str, moment_m4: float | None, length_m: float | None, breadth_m: float
) -> Iterator[Query]:
    rectangle_m4 = (length_m or 0) * breadth_m**3 / 12
    if moment_m4 and moment_m4 < LEAST_MOMENT_SHARE * rectangle_m4:
        facts = (
            f"the surface in '{name}' is given a second moment of {moment_m4:g} m⁴, and its "
            f"length and breadth give {rectangle_m4:.3g} m⁴ for a rectangle"
        )
        yield query("second-moment", name, "6.5.2", facts)


def _size(recess: Recess) -> Iterator[Query]:
    outline = f"'{recess.name}' is {recess.length_m:g} m long and {recess.breadth_m:g} m broad"
    lesser_m, greater_m = sorted((recess.length_m, recess.breadth_m))
    if greater_m > SLENDEREST * lesser_m:
        yield query("narrow-recess", recess.name, "6.5", f"{outline}, which is hardly a gutter")
    if recess.volume_m3 is None:
        return
    depth_m = recess.volume_m3 / (recess.length_m * recess.breadth_m)
    held = f"{outline}, so its {recess.volume_m3:g} m³ are {depth_m:.2f} m deep"
    is_shallow = recess.shallow_depth_m is not None
    if depth_m > GREATEST_DEPTH_M or (depth_m < LEAST_DEPTH_M and not is_shallow):
        yield query("recess-volume", recess.name, "3.5.9", held)
    edge_m = recess.shallow_depth_m if is_shallow else recess.bulwark_height_m
    if edge_m is not None and depth_m > 2 * edge_m + LEAST_DEPTH_M:
        facts = f"{held}. Water would run out over an edge of {edge_m:g} m"
        yield query("recess-depth", recess.name, "6.5.1", facts)


def _outline(papers: Papers, recess: Recess) -> Iterator[Query]:
    for area in papers.boat.crew_areas:
        if area.name.casefold() != recess.name.casefold():
            continue
        length_m, breadth_m = area.forward_m - area.aft_m, 2 * area.edge_m
        if min(recess.length_m / length_m, recess.breadth_m / breadth_m) < OUTLINE_SHARE:
            facts = (
                f"'{recess.name}' is {recess.length_m:.3g} by {recess.breadth_m:g} m as a recess, "
                f"and {length_m:.3g} by {breadth_m:g} m as a crew area"
            )
            yield query("recess-outline", recess.name, "6.5", facts)


def _freeboards(papers: Papers, recess: Recess) -> Iterator[Query]:
    edges = (recess.freeboard_aft_m, recess.freeboard_side_m, recess.freeboard_forward_m)
    edges_m = sorted(edge_m for edge_m in edges if edge_m is not None)
    amidships_m = papers.boat.conditions.maximum_load.freeboard_amidships_m
    beside = {"along another edge": edges_m[-2] if edges_m[1:] else None}
    beside["amidships"] = amidships_m if edges_m[1:] else None
    for where, other_m in beside.items():
        highest_m = edges_m[-2 if where == "amidships" else -1] if other_m else 0
        if other_m and highest_m > FREEBOARD_TIMES * other_m + 0.1:
            facts = (
                f"'{recess.name}' is given {highest_m:g} m of freeboard, beside {other_m:g} m "
                f"{where}"
            )
            yield query("recess-freeboard", recess.name, "6.5.2.1", facts)
    around_m = [recess.freeboard_aft_m or inf, recess.freeboard_forward_m or inf, amidships_m or 0]
    if (recess.freeboard_side_m or 0) > SIDE_TIMES * max(around_m) + 0.1:
        facts = (
            f"the sides of '{recess.name}' are given {recess.freeboard_side_m:g} m of freeboard, "
            f"and its ends and her sheer {max(around_m):g} m at most"
        )
        yield query("recess-freeboard", recess.name, "6.5.2.1", facts)
    least_m = recess.least_freeboard_m
    if least_m and edges_m and least_m > edges_m[0]:
        facts = (
            f"the least freeboard of '{recess.name}' is given as {least_m:g} m, and the mean "
            f"along one edge as less, {edges_m[0]:g} m"
        )
        yield query("least-freeboard", recess.name, "6.5.1", facts)
    side_m = least_m or recess.freeboard_side_m
    if side_m and recess.flooding_angle_deg:
        edge_deg = degrees(atan2(side_m, recess.breadth_m / 2))
        if edge_deg < 60 and recess.flooding_angle_deg > ANGLE_DEG + ANGLE_TIMES * edge_deg:
            facts = (
                f"'{recess.name}' is said to flood at {recess.flooding_angle_deg:g}°, and its "
                f"freeboard and breadth give {edge_deg:.0f}°"
            )
            yield query("recess-angle", recess.name, "3.3.9", facts)


def _water_kg(papers: Papers, recess: Recess) -> float:
    """At least, by 6.5.3 a). A figure that is not given is taken at its most favourable."""
    rules = papers.boat.edition.assessment
    if rules is None or not rules.limits_recess_size:
        return 0
    freeboard_m = recess.least_freeboard_m or recess.freeboard_side_m or 0
    less_percent = rules.constants.value("recess_fill_coefficient") * freeboard_m
    percent = (
        rules.constants.value("recess_fill_percent") - less_percent / papers.boat.hull_length_m
    )
    volume_m3 = recess.volume_m3 or 2 * LEAST_DEPTH_M * recess.length_m * recess.breadth_m
    return SEA_WATER_KG_M3 * volume_m3 * max(percent, 0) / 100


def _swamped_mass(papers: Papers, recess: Recess) -> Iterator[Query]:
    together = (r for r in papers.boat.recesses or () if r.swamped_curve == recess.swamped_curve)
    water_kg = sum(_water_kg(papers, each) for each in together)
    dry_kg, wet_kg = papers.conditions[1].mass_kg, recess.swamped_mass_kg
    if dry_kg and wet_kg and wet_kg - dry_kg < WATER_SHARE * water_kg:
        facts = (
            f"with '{recess.name}' swamped she is said to weigh {wet_kg:g} kg, and "
            f"{dry_kg:.0f} kg dry. The rule puts at least {water_kg:.0f} kg of water in it"
        )
        yield query("swamped-mass", recess.name, "6.5.3 a)", facts, explainable=False)


def _greatest_swamped_gm_m(papers: Papers, recess: Recess, dry_gm_m: float) -> float:
    """With the water lying low, and the least free surface that its outline allows."""
    dry_kg, wet_kg = papers.conditions[1].mass_kg, recess.swamped_mass_kg
    if not (dry_kg and wet_kg):
        return dry_gm_m
    gain_kgm = (wet_kg - dry_kg) * LOW_LOAD_OVER_BEAM * papers.boat.hull_beam_m
    loss_kgm = SEA_WATER_KG_M3 * LEAST_MOMENT_SHARE * recess.length_m * recess.breadth_m**3 / 12
    return min(dry_gm_m, (dry_kg * dry_gm_m + gain_kgm - loss_kgm) / wet_kg)


def _swamped_curve(papers: Papers, recess: Recess) -> Iterator[Query]:
    wet, arrival = papers.evidence.curve(recess.swamped_curve), papers.conditions[1].given
    dry = papers.evidence.curve(arrival.curve)
    if wet is None or not _water_kg(papers, recess):
        return
    dry_gm_m = dry.initial_gm_m if dry else arrival.gm_m
    if twin := next((use for use, c in papers.intact_curves if c.points == wet.points), None):
        facts = f"the curve with '{recess.name}' swamped is the same as the dry one, {twin.file}"
        yield query("swamped-curve", recess.name, "6.5.3 a)", facts, explainable=False)
    elif dry_gm_m and wet.initial_gm_m >= _greatest_swamped_gm_m(papers, recess, dry_gm_m):
        facts = (
            f"with '{recess.name}' swamped her curve gives a GM of {wet.initial_gm_m:.2f} m, and "
            f"dry she has {dry_gm_m:.2f} m. Loose water should take more from it"
        )
        yield query("swamped-curve", recess.name, "6.5.3 a)", facts)
    angles_deg = [degrees(atan2(p.height_m, p.offset_m)) for p in arrival.flood_points]
    dry_deg = arrival.large_openings_angle_deg or max(
        angles_deg, default=arrival.downflooding_angle_deg or 180
    )
    if (wet_deg := recess.swamped_downflooding_angle_deg) and wet_deg > ANGLE_DEG + dry_deg:
        facts = (
            f"with '{recess.name}' swamped her openings are said to go under at {wet_deg:g}°, "
            f"and dry at {dry_deg:.0f}°"
        )
        yield query("swamped-angle", recess.name, "6.5.3 d)", facts)
