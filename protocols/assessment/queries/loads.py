"""One loading condition against another: she is the same boat, with more or less aboard."""

from collections.abc import Iterator
from itertools import combinations
from math import atan2, degrees

from protocols.assessment.loadings import NamedCondition
from protocols.assessment.part1.loading import SEA_WATER_KG_M3
from protocols.assessment.queries.conditions import ANGLE_DEG, angle_of
from protocols.assessment.queries.papers import Papers, differ, query
from protocols.boat.conditions import Condition, FloodPoint
from protocols.results import Query
from protocols.units import value_in_words

METACENTRE_SHARE = 0.1
# Between two conditions a figure may differ by this share, and by so many times her sinkage.
_SPREADS = {
    "waterline_length_m": (0.08, 4),
    "waterline_beam_m": (0.05, 2),
    "draught_m": (0.05, 1),
    "canoe_draught_m": (0.05, 1),
    "freeboard_amidships_m": (0.05, 1.5),
    "windage_lever_m": (0.2, 1),
    "vcg_m": (0.15, 2),
    "waterplane_second_moment_m4": (0.5, 0),
    "block_coefficient": (0.25, 0),
}
_ANGLES = ("downflooding_angle_deg", "large_openings_angle_deg", "deck_edge_angle_deg")
# As she sinks a metre, a figure gains at least so much; and trim may hide this share of it.
_TRENDS = {
    "draught_m": (1, 0.05),
    "canoe_draught_m": (1, 0.08),
    "freeboard_amidships_m": (-1, 0.05),
    "waterline_length_m": (0.1, 0.05),
    "waterline_beam_m": (0.1, 0.05),
    "windage_area_m2": (-1, 0.08),
    "deck_edge_angle_deg": (-1, 0.1),
}


def queries(papers: Papers) -> Iterator[Query]:
    for first, second in combinations(papers.conditions, 2):
        yield from _between(papers, first, second)
        yield from _sinkage(papers, first, second)
        yield from _metacentres(papers, first, second)
        yield from _flood_points(papers, first, second)


def _between(papers: Papers, first: NamedCondition, second: NamedCondition) -> Iterator[Query]:
    boat, sinkage_m = papers.boat, papers.sinkage_m(first, second)
    spreads = {key: (share, times * sinkage_m) for key, (share, times) in _SPREADS.items()}
    spreads["windage_area_m2"] = (0.2, sinkage_m * boat.hull_length_m)
    # Her trim and her crew's places change these too.
    sunk_deg = degrees(atan2(sinkage_m, boat.hull_beam_m / 4))
    spreads |= dict.fromkeys(_ANGLES, (0.15, ANGLE_DEG + sunk_deg))
    for key, spread in spreads.items():
        one, other = getattr(first.given, key), getattr(second.given, key)
        if one and other and differ(one, other, *spread):
            facts = (
                f"{Condition.model_fields[key].title} is {value_in_words(key, one)} for "
                f"'{first.name}' and {value_in_words(key, other)} for '{second.name}', which is "
                "more than the change of load explains"
            )
            yield query(f"conditions-differ {key}", f"{first.name} {second.name}", "3.4", facts)


def _sinkage(papers: Papers, first: NamedCondition, second: NamedCondition) -> Iterator[Query]:
    """Even a box of her length and beam would sink so far under the difference in load."""
    light, heavy = sorted((first, second), key=lambda each: each.mass_kg or 0)
    if not (light.mass_kg and heavy.mass_kg):
        return
    box_m2 = papers.boat.hull_length_m * papers.boat.hull_beam_m
    least_m = (heavy.mass_kg - light.mass_kg) / (SEA_WATER_KG_M3 * box_m2)
    for key, (per_m, share) in _TRENDS.items():
        before, after = getattr(light.given, key), getattr(heavy.given, key)
        if not (before and after):
            continue
        gain = after - before if per_m > 0 else before - after
        if gain < abs(per_m) * least_m - share * min(before, after):
            facts = (
                f"{Condition.model_fields[key].title} is {value_in_words(key, before)} at "
                f"{light.mass_kg:.0f} kg, and {value_in_words(key, after)} at "
                f"{heavy.mass_kg:.0f} kg, which sinks her {least_m:.2f} m or more"
            )
            yield query("mass-and-sinkage", f"{light.name} {heavy.name}", "3.4", facts)
            return


def _metacentres(papers: Papers, first: NamedCondition, second: NamedCondition) -> Iterator[Query]:
    """A load moves her centre of gravity far more than her metacentre."""
    one_m, other_m = papers.metacentre_m(first), papers.metacentre_m(second)
    spread_m = papers.sinkage_m(first, second) / 2
    if not (papers.is_monohull and one_m and other_m):
        return
    if differ(one_m, other_m, METACENTRE_SHARE, spread_m):
        facts = (
            f"KG and GM put her metacentre {one_m:.2f} m over the keel for '{first.name}', and "
            f"{other_m:.2f} m for '{second.name}'"
        )
        yield query("metacentres-differ", f"{first.name} {second.name}", "E.2.2", facts)


def _flood_points(papers: Papers, first: NamedCondition, second: NamedCondition) -> Iterator[Query]:
    """They are the same openings, whatever the load."""
    ones, others = ({p.name.casefold(): p for p in c.given.flood_points} for c in (first, second))
    spread_m = 0.05 + 1.5 * papers.sinkage_m(first, second)
    for key in ones | others if ones and others else ():
        one, other = ones.get(key), others.get(key)
        if one is None or other is None:
            listing, lacking = (first, second) if one else (second, first)
            point = ones[key] if one else others[key]
            lowest_deg = min(map(angle_of, lacking.given.flood_points))
            has_area = any(each.area_cm2 for each in lacking.given.flood_points)
            if has_area or angle_of(point) < lowest_deg:
                facts = (
                    f"the flood point '{point.name}' is listed for '{listing.name}', and not for "
                    f"'{lacking.name}'"
                )
                yield query("flood-point-left-out", key, "C.3", facts)
        elif (
            differ(one.height_m, other.height_m, amount=spread_m)
            or differ(one.offset_m, other.offset_m, amount=0.05)
            or differ(one.area_cm2 or 0, other.area_cm2 or 0, 0.1)
        ):
            facts = (
                f"the flood point '{one.name}' is {_described(one)} for '{first.name}', and "
                f"{_described(other)} for '{second.name}'"
            )
            yield query("flood-point-moves", key, "C.3", facts)


def _described(point: FloodPoint) -> str:
    area = f", with {point.area_cm2:g} cm²," if point.area_cm2 else ""
    return f"{point.height_m:g} m up and {point.offset_m:g} m out{area}"
