"""A sailing boat's range of stability and her stated figures for STIX, against her others."""

from collections.abc import Iterator
from math import cos, degrees, inf, radians

from protocols.assessment.queries.curves import are_one_curve
from protocols.assessment.queries.papers import Papers, differ, query
from protocols.boat.superseded import StixCondition
from protocols.curves import Curve
from protocols.inclining.scoring import NAME as INCLINING
from protocols.inclining.stability import stability
from protocols.particulars import ConditionName
from protocols.results import Query
from protocols.units import value_in_words

RANGE_DEG = 15.0
MASTHEAD_DEG = 92.0  # at 90° her mast is level, and still above the water
LEVER_OVER_BEAM = 0.3  # of a monohull
LEVER_OVER_GM = 1.15  # her curve hardly rises above GM × sin φ
LEVER_OVER_MEAN = 2.0  # the top of a sine is 1.57 times its mean
_NAMES: tuple[ConditionName, ...] = ("minimum_operating", "maximum_load")
_STIX_SPREADS = {
    "vanishing_angle_deg": (0, RANGE_DEG),
    "gz_90_m": (0.3, 0.1),
    "gz_flooding_m": (0.3, 0.1),
    "gz_area_m_deg": (0.35, 0),
    **dict.fromkeys(
        ("cockpit_angle_deg", "hatch_angle_deg", "small_openings_angle_deg"), (0.15, 8)
    ),
}


def queries(papers: Papers) -> Iterator[Query]:
    if papers.by_yacht_rules:
        return
    yield from _stix(papers)
    for name in _NAMES:
        yield from _stated_levers(papers, name)
        yield from _beyond_the_table(papers, name)
    yield from _knocked_down(papers)
    yield from _dry_knockdown(papers)
    yield from _masthead(papers)


def least_range_deg(papers: Papers) -> float | None:
    """Of her loading conditions, as far as they are said to be stable."""
    ranges_deg = [papers.boat.sailing.named(name).vanishing_angle_deg for name in _NAMES]
    curves = [curve for use, curve in papers.curves if use.kind == "condition"]
    ranges_deg += [curve.vanishing_deg for curve in curves]
    unended_deg = max((curve.end_deg for curve in curves), default=None)
    return min((each for each in ranges_deg if each is not None), default=unended_deg)


def _stix(papers: Papers) -> Iterator[Query]:
    boat = papers.boat
    known: dict[str, dict[str, float | None]] = {}
    for name in ("minimum_operating", "maximum_load"):
        stated, title = boat.sailing.named(name), name.replace("_", " ")
        known[f"'{title}'"] = dict(stated)
        if curve := papers.evidence.curve(boat.conditions.named(name).curve):
            shown = {"vanishing_angle_deg": curve.vanishing_deg, "gz_90_m": curve.at(90)}
            yield from _stix_figures({f"'{title}'": dict(stated), "its curve": shown}, 0.3)
        rests_on_it = stated.vanishing_angle_deg and (curve is None or curve.vanishing_deg is None)
        if rests_on_it and any(not each.in_curves for each in boat.top_weights or ()):
            facts = (
                f"her top-weight has changed, and for '{title}' her range is only stated, "
                "which cannot be corrected for it as a curve can"
            )
            yield query("top-weight-and-figures", title, "6.3", facts)
        vanishing_deg, lever_m = stated.vanishing_angle_deg, stated.gz_90_m
        if vanishing_deg and lever_m is not None and lever_m * (vanishing_deg - 90) < 0:
            facts = (
                f"for '{title}' her stability is said to vanish at {vanishing_deg:g}°, with a "
                f"righting lever of {lever_m:g} m at 90°"
            )
            yield query("vanishing-and-lever", title, "6.3", facts, explainable=False)
    yield from _stix_figures(known, 1)


def _stix_figures(known: dict[str, dict[str, float | None]], scale: float) -> Iterator[Query]:
    (first, ones), (second, others) = known.items()
    for key, (share, amount) in _STIX_SPREADS.items():
        one, other = ones.get(key), others.get(key)
        if (
            one is not None
            and other is not None
            and differ(one, other, scale * share, scale * amount)
        ):
            facts = (
                f"{StixCondition.model_fields[key].title} is {value_in_words(key, one)} for "
                f"{first}, and {value_in_words(key, round(other, 2))} for {second}"
            )
            yield query(f"stix {key}", f"{first} {second}", "6.4", facts)


def _stated_levers(papers: Papers, name: ConditionName) -> Iterator[Query]:
    """With no curve, only her beam, her GM and each other bear them out."""
    stated, condition = papers.boat.sailing.named(name), papers.boat.conditions.named(name)
    if condition.curve or not (stated.gz_area_m_deg and stated.vanishing_angle_deg):
        return
    title = name.replace("_", " ")
    angles_deg = (stated.cockpit_angle_deg, stated.hatch_angle_deg, stated.small_openings_angle_deg)
    flooding_deg = min(each or condition.downflooding_angle_deg or inf for each in angles_deg)
    to_deg = min(stated.vanishing_angle_deg, flooding_deg)
    mean_m = stated.gz_area_m_deg / to_deg
    lever_m = max(stated.gz_90_m or 0, stated.gz_flooding_m or 0)

    # The most that the mean lever, and any one lever, could be.
    beam_m, gm_m = papers.boat.hull_beam_m, min(_gms_m(papers, condition.gm_m), default=None)
    bounds = {"that area": (inf, LEVER_OVER_MEAN * mean_m if to_deg >= 90 else inf)}
    if papers.is_monohull:
        bounds[f"a beam of {beam_m:g} m"] = (LEVER_OVER_BEAM * beam_m, LEVER_OVER_BEAM * beam_m)
    if gm_m:
        mean_sine = degrees(1 - cos(radians(to_deg))) / to_deg
        bounds[f"a GM of {gm_m:.2f} m"] = (LEVER_OVER_GM * gm_m * mean_sine, LEVER_OVER_GM * gm_m)
    for witness, (most_mean_m, most_m) in bounds.items():
        if mean_m > most_mean_m or lever_m > most_m:
            facts = (
                f"for '{title}' she is given {stated.gz_area_m_deg:g} m·deg up to {to_deg:g}°, and "
                f"a lever of {lever_m:g} m, which is too much for {witness}"
            )
            yield query("stix-levers", title, "6.4", facts)


def _gms_m(papers: Papers, stated_m: float | None) -> Iterator[float]:
    if stated_m:
        yield stated_m
    for trial in papers.evidence.of(INCLINING):
        if found := stability(trial.steps):
            mass_kg = found.displacement_kg or papers.boat.light_craft_mass_kg
            yield degrees(found.righting_moment_kgm_per_deg) / mass_kg


def _heading_for_deg(curve: Curve) -> float:
    """Where her stability vanishes; or would, if the table went on as it ends."""
    if curve.vanishing_deg is not None:
        return curve.vanishing_deg
    before, last = curve.points[-2:]
    fall_m_per_deg = (before.gz_m - last.gz_m) / (last.heel_deg - before.heel_deg)
    return last.heel_deg + last.gz_m / fall_m_per_deg if fall_m_per_deg > 0 else inf


def _beyond_the_table(papers: Papers, name: ConditionName) -> Iterator[Query]:
    file, stated = papers.boat.conditions.named(name).curve, papers.boat.sailing.named(name)
    curve, stated_deg = papers.evidence.curve(file), stated.vanishing_angle_deg
    if curve is None or stated_deg is None or curve.vanishing_deg is not None:
        return
    if stated_deg > _heading_for_deg(curve) + RANGE_DEG / 2:
        facts = (
            f"her stability is said to vanish at {stated_deg:g}°, and {file} is heading for "
            f"{_heading_for_deg(curve):.0f}° where it ends"
        )
        yield query("range-and-curve", name, "6.3", facts)


def _knocked_down(papers: Papers) -> Iterator[Query]:
    """Water through the hatch does not lengthen her range."""
    file = papers.boat.sailing.knockdown.curve
    wet = papers.evidence.curve(file)
    for use, dry in papers.curves if wet else ():
        is_dry = use.kind in ("condition", "sailing") and use.file != file
        if wet and is_dry and wet.stable_to_deg > _heading_for_deg(dry) + RANGE_DEG:
            facts = (
                f"by {file} she is stable up to {wet.stable_to_deg:.0f}°, and by {use.file} only "
                f"up to {_heading_for_deg(dry):.0f}°"
            )
            yield query("ranges-differ", use.file, "6.3", facts)


def _dry_knockdown(papers: Papers) -> Iterator[Query]:
    """Her dry curve serves only if the open hatch stays out of the water."""
    boat, given = papers.boat, papers.boat.sailing.knockdown
    wet, heel_deg = papers.evidence.curve(given.curve), given.masthead_angle_deg or 90
    for name in _NAMES if wet else ():
        condition, title = boat.conditions.named(name), name.replace("_", " ")
        dry = papers.evidence.curve(condition.curve)
        hatch_deg = boat.sailing.named(name).hatch_angle_deg or condition.downflooding_angle_deg
        if wet and dry and are_one_curve(wet, dry) and (hatch_deg or 0) < heel_deg:
            facts = (
                f"her knockdown curve is the dry one for '{title}', and nothing shows that her "
                f"main hatch is out of the water at {heel_deg:g}°"
            )
            yield query("dry-knockdown", title, "6.5.5", facts)


def _masthead(papers: Papers) -> Iterator[Query]:
    angle_deg = papers.boat.sailing.knockdown.masthead_angle_deg
    if angle_deg and angle_deg < MASTHEAD_DEG:
        facts = f"her masthead is said to touch the water at {angle_deg:g}°, with the mast level"
        yield query("masthead-angle", "", "6.5", facts)
