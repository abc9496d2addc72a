"""The height that an opening must have. These are plain formulas, for any category and option."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import inf, isfinite, sqrt
from typing import Literal

from protocols.boat.boat import Boat
from protocols.boat.opening import Opening
from protocols.downflooding.opening_doubts import is_edge
from protocols.editions.downflooding import PART1_2013, DownfloodingRules
from protocols.results import holds

Method = Literal["figures", "annex-a"]

# Of every built-in edition.
BOW_FACTOR, OUTBOARD_FACTOR, SMALL_FACTOR = map(
    PART1_2013.factor, ("bow_height", "outboard_4", "small_height")
)
SEA_WATER_KG_M3 = 1025


@dataclass(frozen=True)
class Required:
    height_m: float
    items: str = "a)"  # of the clause
    why: str = ""


def figure_height_m(rules: DownfloodingRules, option: int, category: str, length_m: float) -> float:
    row = rules.heights[option, category]
    return min(max(length_m / row.length_divisor, row.figure_least_m), row.figure_greatest_m)


def small_openings_mm2(length_m: float, rules: DownfloodingRules = PART1_2013) -> float:
    return rules.factor("small_area") * length_m**2


def is_forward(boat: Boat, opening: Opening) -> bool:
    return holds(opening.station_m, ">=", boat.hull_length_m * 2 / 3)


def position_factor(boat: Boat, opening: Opening) -> float:
    """F1."""
    from_end_m = min(opening.station_m, boat.hull_length_m - opening.station_m)
    return max(1 - from_end_m / boat.hull_length_m, 1 - opening.inboard_m / boat.hull_beam_m)


def size_factor(rules: DownfloodingRules, boat: Boat, opening: Opening) -> float:
    """F2, at its greatest where it cannot be worked out."""
    length_m, area_mm2 = boat.hull_length_m, opening.combined_area_mm2
    if not rules.has_annex_text or area_mm2 is None or area_mm2 >= (30 * length_m) ** 2:
        return 1.0
    from_bow_m = length_m - opening.station_m
    return 1 + from_bow_m / length_m * (sqrt(area_mm2) / (75 * length_m) - 0.4)


def recess_factor(rules: DownfloodingRules, boat: Boat, opening: Opening) -> float:
    """F3, at its greatest where it cannot be worked out."""
    if opening.recess == "none":
        return 1.0
    if opening.recess == "quick-draining":
        return rules.factor("draining_recess")
    greatest = rules.factor("greatest_recess") if rules.has_annex_text else inf
    freeboard_m = boat.conditions.maximum_load.freeboard_amidships_m
    if opening.recess_volume_m3 is None or freeboard_m is None:
        return greatest
    share = opening.recess_volume_m3 / (boat.hull_length_m * boat.hull_beam_m * freeboard_m)
    return min(0.7 + sqrt(share), greatest)


def keys_lacking_for_annex_a(boat: Boat) -> list[str]:
    loaded = boat.conditions.maximum_load
    given: dict[str, object] = {
        "hull_form": boat.hull_form,
        "condition.maximum_load.mass_kg": loaded.mass_kg,
    }
    if boat.hull_form not in (None, "monohull"):
        given["condition.maximum_load.waterline_beam_m"] = loaded.waterline_beam_m
    return [key for key, value in given.items() if value is None]


def displacement_factor(boat: Boat) -> float | None:
    """F4."""
    loaded = boat.conditions.maximum_load
    beam_m = boat.hull_beam_m if boat.hull_form == "monohull" else loaded.waterline_beam_m
    if boat.hull_form is None or loaded.mass_kg is None or beam_m is None:
        return None
    volume_m3 = loaded.mass_kg / SEA_WATER_KG_M3
    return float((10 * volume_m3 / (boat.hull_length_m * beam_m**2)) ** (1 / 3))


def annex_a_height_m(
    rules: DownfloodingRules, option: int, category: str, boat: Boat, opening: Opening
) -> float | None:
    """Formula (A.1) within the limits of Table A.1. None where the boat file gives too little."""
    if (displacement := displacement_factor(boat)) is None:
        return None
    height_m = boat.hull_length_m / rules.constants.value("annex_length_divisor")
    height_m = height_m * displacement * rules.factor(f"option_{option}")
    height_m *= position_factor(boat, opening) * size_factor(rules, boat, opening)
    height_m *= recess_factor(rules, boat, opening)
    row = rules.heights[option, category]
    height_m = min(max(height_m, row.annex_least_m), row.annex_greatest_m)
    return height_m if isfinite(height_m) else None


def required_heights(
    rules: DownfloodingRules,
    option: int,
    category: str,
    boat: Boat,
    method: Method,
    openings: Sequence[Opening],
    measured_m: Mapping[str, float],
    least_basic_m: float = 0,
) -> dict[str, Required] | None:
    """By each opening's key. None where the method cannot be worked out for them all.

    The measured heights count because only the openings that need the allowance for small ones
    use up its area.
    """
    required = {}
    for opening in openings:
        basic_m: float | None = figure_height_m(rules, option, category, boat.hull_length_m)
        if method == "annex-a":
            counted = _with_lower_areas(opening, openings, measured_m)
            basic_m = annex_a_height_m(rules, option, category, boat, counted)
        if basic_m is None:
            return None
        required[opening.key] = _in_place(rules, option, boat, opening, max(basic_m, least_basic_m))
    if method == "annex-a":
        return required

    basic_m = max(figure_height_m(rules, option, category, boat.hull_length_m), least_basic_m)
    small_m = rules.factor("small_height") * basic_m
    small = Required(small_m, f"a), {rules.small_openings_item})", "small, and aft")
    low = [
        opening
        for opening in openings
        if _is_small_and_aft(rules, boat, opening)
        and not holds(measured_m.get(opening.key, inf), ">=", required[opening.key].height_m)
    ]
    low_mm2 = sum(opening.area_mm2 or 0 for opening in low)
    if holds(low_mm2, "<=", small_openings_mm2(boat.hull_length_m, rules)):
        required |= {opening.key: small for opening in low}
    return required


def _with_lower_areas(
    opening: Opening, openings: Sequence[Opening], measured_m: Mapping[str, float]
) -> Opening:
    """The combined area of F2 is at least that of the openings found as low as this one.

    An edge of the boat has no bound to its area, and nor has an opening that is given none.
    """
    if opening.combined_area_mm2 is None or opening.key not in measured_m:
        return opening
    height_m = measured_m[opening.key]
    low = [each for each in openings if measured_m.get(each.key, inf) <= height_m]
    areas_mm2 = [sum(each.area_mm2 or 0 for each in low)]
    for each in low:
        if each.area_mm2 is None and (is_edge(each.key) or each.combined_area_mm2 is None):
            return opening.model_copy(update={"combined_area_mm2": None})
        areas_mm2.append(each.combined_area_mm2 or 0)
    return opening.model_copy(update={"combined_area_mm2": max(areas_mm2)})


def _in_place(
    rules: DownfloodingRules, option: int, boat: Boat, opening: Opening, basic_m: float
) -> Required:
    if option in rules.bow_options and is_forward(boat, opening):
        return Required(rules.factor("bow_height") * basic_m, "a), b)", "near the bow")
    if option in rules.outboard_options and opening.at_outboard:
        return Required(rules.factor(f"outboard_{option}") * basic_m, "a), c)", "at the outboard")
    return Required(basic_m)


def _is_small_and_aft(rules: DownfloodingRules, boat: Boat, opening: Opening) -> bool:
    is_small = holds(opening.area_mm2 or inf, "<=", small_openings_mm2(boat.hull_length_m, rules))
    return is_small and holds(opening.station_m, "<=", boat.hull_length_m / 4)
