"""The limit on recesses that swamp together: three estimates (6.5.2), or a curve (6.5.3)."""

from collections.abc import Iterator, Sequence

from protocols.assessment.findings import compared, figure, lacking
from protocols.assessment.model import Plot
from protocols.assessment.part1.case import Case
from protocols.assessment.part1.loading import SEA_WATER_KG_M3
from protocols.assessment.part1.righting import (
    corrected,
    ends_too_soon,
    gm_m,
    gm_needs,
    recess_flooding,
)
from protocols.assessment.part1.waves import Working, wind_moment_nm, wind_needs
from protocols.assessment.wanted import (
    to_add,
)
from protocols.boat.assessment import Recess
from protocols.curves import cosine_lever, lever_at
from protocols.particulars import ConditionName
from protocols.results import Finding

CONDITION: ConditionName = "loaded_arrival"
_FREEBOARD_KEYS = ("freeboard_aft_m", "freeboard_side_m", "freeboard_forward_m")


def judge(case: Case, group: Sequence[Recess], lever_sum_m: float | None, working: Working) -> None:
    """Any one method is enough."""
    name = " and ".join(recess.name for recess in group)
    losses = dict(losses_percent(case, group))
    working.figures += [
        figure(f"{name}: loss of GM by {key}", key, loss, "%") for key, loss in losses.items()
    ]
    working.figures += [
        figure(f"{recess.name}: fill for a swamped curve", "6.5.3 a)", fill, "%")
        for recess in group
        if (fill := _fill_percent(case, recess)) is not None
    ]
    check, words = finding = _simplified(case, name, group, losses)
    if check.verdict != "pass" and any(recess.swamped_curve for recess in group):
        finding = _direct(case, name, group, lever_sum_m, working)
    elif check.verdict == "fail":
        finding = Finding(check, f"{words} A curve with it swamped (6.5.3) may still pass it.")
    working.findings.append(finding)


def losses_percent(case: Case, group: Sequence[Recess]) -> Iterator[tuple[str, float]]:
    """By the clause of each formula that can be worked out."""
    boat, condition, stiffness_m = case.boat, case.condition(CONDITION), gm_m(case, CONDITION)
    # The enclosing rectangle has the greatest second moment that the surface could have.
    surface_m4 = sum(r.second_moment_m4 or r.length_m * r.breadth_m**3 / 12 for r in group)
    if condition.mass_kg and stiffness_m and stiffness_m > 0:
        coefficient = case.constant("recess_gm_coefficient")
        yield "6.5.2.2", coefficient * surface_m4 / (condition.mass_kg * stiffness_m)
    if condition.waterplane_second_moment_m4:
        coefficient = case.constant("recess_waterplane_coefficient")
        yield "6.5.2.3", coefficient * surface_m4 / condition.waterplane_second_moment_m4
    if boat.hull_form == "monohull":
        length_m, breadth_m = sum(r.length_m for r in group), max(r.breadth_m for r in group)
        share = length_m * breadth_m**3 / (boat.hull_length_m * boat.hull_beam_m**3)
        exponent = case.constant("recess_outline_exponent")
        yield "6.5.2.4", case.constant("recess_outline_coefficient") * share**exponent


def _fill_percent(case: Case, recess: Recess) -> float | None:
    """Formula (9)."""
    if recess.least_freeboard_m is None:
        return None
    share = recess.least_freeboard_m / case.boat.hull_length_m
    less_percent = case.constant("recess_fill_coefficient") * share
    return max(case.constant("recess_fill_percent") - less_percent, 0)


def _mean_freeboard_m(recess: Recess) -> float:
    """Formula (5)."""
    aft_m, side_m, forward_m = (getattr(recess, key) or 0.0 for key in _FREEBOARD_KEYS)
    return (aft_m + 2 * side_m + forward_m) / 4


def _simplified(
    case: Case, name: str, group: Sequence[Recess], losses: dict[str, float]
) -> Finding:
    label = f"{name}: loss of GM"
    for recess in group:
        if needs := to_add(case.place_of(recess), recess, *_FREEBOARD_KEYS):
            return lacking(label, "6.5.2.1", needs)
    if not losses:
        return lacking(label, "6.5.2", gm_needs(CONDITION))
    freeboard_m = min(map(_mean_freeboard_m, group))
    limit = case.constant("recess_loss_coefficient") * freeboard_m / case.boat.hull_length_m
    clause = min(losses, key=lambda key: losses[key])
    return compared(label, clause, losses[clause], "<=", limit, "%")


def _direct_needs(case: Case, group: Sequence[Recess], lever_sum_m: float | None) -> str:
    keys = ("swamped_curve", "swamped_mass_kg", "swamped_downflooding_angle_deg")
    first, dry_kg = group[0], case.condition(CONDITION).mass_kg
    if len({tuple(getattr(recess, key) for key in keys) for recess in group}) > 1:
        return "These recesses swamp together. Give them the same swamped curve, mass and angle."
    if needs := to_add(case.place_of(first), first, *keys):
        return needs
    if dry_kg is None:
        return case.needs(CONDITION, "mass_kg")
    # No recess is deeper than it is broad.
    volume_m3 = sum(each.volume_m3 or each.length_m * each.breadth_m**2 for each in group)
    if not dry_kg <= (first.swamped_mass_kg or 0) <= dry_kg + SEA_WATER_KG_M3 * volume_m3:
        return f"Correct her mass with '{first.name}' swamped: the arrival mass, and the water."
    if lever_sum_m is None:
        return "The swamped curve is judged against the crew's moment: complete the offset load."
    return "" if wind_moment_nm(case, CONDITION) else wind_needs(case, CONDITION)


def _direct(
    case: Case, name: str, group: Sequence[Recess], lever_sum_m: float | None, working: Working
) -> Finding:
    label, clause, first = f"{name}: residual moment, swamped", "6.5.3 d)", group[0]
    righting = corrected(case, CONDITION, first.swamped_curve, first.swamped_mass_kg)
    recess_deg, recess_needs = recess_flooding(case, swamped=group)
    if (needs := _direct_needs(case, group, lever_sum_m) or recess_needs) or righting is None:
        return lacking(label, clause, needs)

    wind_m = righting.lever_m(wind_moment_nm(case, CONDITION) or 0)
    crew = cosine_lever(righting.lever_m(case.constant("person_n") * (lever_sum_m or 0)))
    flooding_deg = first.swamped_downflooding_angle_deg or 0
    last_deg = min(flooding_deg, recess_deg, case.constant("greatest_heel_deg"))
    peak = righting.curve.maximum(last_deg, above=lambda heel: max(wind_m, lever_at(crew, heel)))
    levers = {"wind": wind_m, "crew": crew}
    working.plots.append(Plot.of(f"{name}, swamped", righting.curve, levers, {"ends": last_deg}))
    return compared(
        label,
        clause,
        peak and righting.moment_nm(peak.gz_m),
        ">=",
        case.constant("residual_moment_coefficient") * (case.condition(CONDITION).mass_kg or 0),
        "N·m",
        needs=ends_too_soon(first.swamped_curve, righting.curve, f"to {last_deg:g}°"),
    )
