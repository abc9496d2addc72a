"""One opening's height and place, against her other openings and the boat file."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import get_args

from protocols.boat.boat import Boat
from protocols.boat.conditions import FloodPoint
from protocols.boat.opening import Opening
from protocols.particulars import ConditionName

SAME_LOAD_M = 0.05  # between two figures for one point under one load
OTHER_LOAD_M = 0.1  # a load sinks her, but its trim may lift one end by this much
LOFTY_SHARE = {"open": 0.2, "partially-protected": 0.25, "fully-enclosed": 0.3}  # of her length
LOFTY_TIMES, LOFTY_M = 1.75, 0.5  # over the next highest of three openings or more
SHEER_M, SHEER_SLOPE = 0.15, 0.08  # how much a gunwale may rise towards the bow
OVER_GUNWALE_M = 0.3  # a fitting in an open boat
LEAST_AREA_MM2 = 50

# What an opening's name says of it.
_EDGE = re.compile(r"gunwale|gunnel|transom|coaming|sheer")
_FITTING = re.compile(r"vent|drain|hole|scupper|outlet|inlet|hatch|pipe|cable|locker|intake")
_AFT = re.compile(r"\b(transom|stern|aft)\b")
_FORWARD = re.compile(r"\b(bow|stem|anchor|foredeck)\b")
_SIDE = re.compile(r"\b(port|starboard|stbd)\b")


def doubts_about(
    boat: Boat,
    opening: Opening,
    heights_m: Mapping[str, float],
    openings: Sequence[Opening],
    *,
    is_complete: bool,
) -> Iterator[tuple[str, str]]:
    """Each as its query's name, and the words that follow the opening's own."""
    yield from _lofty(boat, opening, heights_m, openings, is_complete=is_complete)
    yield from _other_side(opening, heights_m, openings)
    yield from _flood_point(boat, opening, heights_m[opening.key])
    yield from _described(boat, opening)


def is_fitting(key: str) -> bool:
    return bool(_FITTING.search(key))


def is_edge(key: str) -> bool:
    return bool(_EDGE.search(key)) and not is_fitting(key)


def _edge_far_below(
    boat: Boat, opening: Opening, heights_m: Mapping[str, float], openings: Sequence[Opening]
) -> Opening | None:
    """The highest other gunwale or coaming, if this opening could hardly stand so far over it."""
    if boat.decking != "open" and not (opening.at_outboard or "transom" in opening.key):
        return None
    edges = [
        each
        for each in openings
        if each != opening and each.key in heights_m and is_edge(each.key)
        if not (each.at_outboard or "transom" in each.key)
    ]
    if not edges:
        return None
    edge = max(edges, key=lambda each: heights_m[each.key])
    allowed_m = SHEER_M + SHEER_SLOPE * max(opening.station_m - edge.station_m, 0)
    if not is_edge(opening.key):
        allowed_m = max(allowed_m, OVER_GUNWALE_M)
    return edge if heights_m[opening.key] > heights_m[edge.key] + allowed_m else None


def _lofty(
    boat: Boat,
    opening: Opening,
    heights_m: Mapping[str, float],
    openings: Sequence[Opening],
    *,
    is_complete: bool,
) -> Iterator[tuple[str, str]]:
    height_m = heights_m[opening.key]
    next_m = max((m for key, m in heights_m.items() if key != opening.key), default=height_m)
    if height_m > LOFTY_SHARE[boat.decking] * boat.hull_length_m:
        against = f"on a hull of {boat.hull_length_m:g} m"
    elif not is_complete:
        return
    elif len(heights_m) > 2 and height_m > max(LOFTY_TIMES * next_m, next_m + LOFTY_M):
        against = f"and no other opening is over {next_m:.3f} m"
    elif edge := _edge_far_below(boat, opening, heights_m, openings):
        against = f"and '{edge.name}' is only {heights_m[edge.key]:.3f} m"
    else:
        return
    yield (
        "opening-too-high",
        f"is given as {height_m:.3f} m above the water, {against}. Check the figure and its unit, "
        "or say why it is so high.",
    )


def _other_side(
    opening: Opening, heights_m: Mapping[str, float], openings: Sequence[Opening]
) -> Iterator[tuple[str, str]]:
    height_m = heights_m[opening.key]
    for other in openings[: openings.index(opening)]:
        other_m = heights_m.get(other.key, height_m)
        is_twin = _SIDE.sub("", other.key) == _SIDE.sub("", opening.key)
        if is_twin and abs(height_m - other_m) > OTHER_LOAD_M:
            yield (
                "sides-differ",
                f"is {height_m:.3f} m above the water, and its fellow on the other side "
                f"{other_m:.3f} m. Correct one, bring her upright, or say why they differ.",
            )


def flood_points(boat: Boat) -> Iterator[tuple[str, FloodPoint]]:
    for name in get_args(ConditionName):
        yield from ((name, point) for point in boat.conditions.named(name).flood_points)


def fits(boat: Boat, condition: str, point: FloodPoint, height_m: float) -> bool:
    """Whether that point could stand at this height when she is fully loaded."""
    if condition == "maximum_load":
        return abs(height_m - point.height_m) <= SAME_LOAD_M
    sinkage_m = OTHER_LOAD_M + boat.hull_length_m / 50
    return -sinkage_m <= height_m - point.height_m <= OTHER_LOAD_M


def _flood_point(boat: Boat, opening: Opening, height_m: float) -> Iterator[tuple[str, str]]:
    for condition, point in flood_points(boat):
        if point.name.strip().casefold() != opening.key:
            continue
        if not fits(boat, condition, point, height_m):
            yield (
                "flood-point-differs",
                f"is measured at {height_m:.3f} m above the water, and the boat file has it at "
                f"{point.height_m:.3f} m in the {condition.replace('_', ' ')} condition. Correct "
                "the one that is wrong, or say why they differ.",
            )
            return
        if opening.area_mm2 and opening.area_mm2 < 0.8 * 100 * (point.area_cm2 or 0):
            yield (
                "flood-point-differs",
                f"has an area of {opening.area_mm2:g} mm² here, and {point.area_cm2:g} cm² as a "
                "flood point. Correct the one that is wrong, or say why they differ.",
            )
            return


def _described(boat: Boat, opening: Opening) -> Iterator[tuple[str, str]]:
    """Its place and size decide how much height it needs."""
    share = opening.station_m / boat.hull_length_m
    place = f"{opening.station_m:g} m from the stern"
    is_forward = _FORWARD.search(opening.key) or (share < 0.25 and "forward" in opening.key)
    if is_forward and not _AFT.search(opening.key) and share < 0.5:
        doubt = f"is named as if near the bow, and is only {place}"
    elif opening.at_outboard and share > 0.15:
        doubt = f"is said to be at the outboard, and is {place}"
    elif opening.area_mm2 and is_edge(opening.key):
        doubt = f"is named as an edge of the boat, and has an area of {opening.area_mm2:g} mm²"
    elif opening.area_mm2 and opening.area_mm2 < LEAST_AREA_MM2:
        doubt = f"has an area of only {opening.area_mm2:g} mm², less than a pencil's"
    elif opening.inboard_m > boat.hull_beam_m / 8 and re.search("gunwale|gunnel", opening.key):
        doubt = f"is a gunwale, and is said to be {opening.inboard_m:g} m in from her edge"
    elif opening.recess == "quick-draining" and _has_no_quick_recess(boat, opening.station_m):
        doubt = "is said to be in a quick-draining recess, and the boat file has none there"
    else:
        return
    yield "opening-misplaced", f"{doubt}. Correct that, or say why it is so."


def _has_no_quick_recess(boat: Boat, station_m: float) -> bool:
    there = [each for each in boat.recesses or () if each.aft_m <= station_m <= each.forward_m]
    return boat.recesses is not None and all(each.quick_draining is False for each in there)
