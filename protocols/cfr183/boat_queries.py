"""Figures of her file that cannot all be true, and would flatter her plate. The bounds are ours."""

import re
from collections.abc import Iterator

from protocols.boat.us import OUT_OF_SCOPE, UsBoat
from protocols.cfr183 import capacity, engines
from protocols.queries import Query

FRESH_WATER_LB_FT3 = 62.4
FULLEST_BLOCK = 0.9  # of the box of her length, beam and depth
_WIDEST_SHARE, _DEEPEST_SHARE = 0.5, 0.2  # of her length, where her file gives no beam or depth
_FULLEST_UNMEASURED = 0.7  # no hull is the widest, the deepest and the fullest at once
_LIGHTEST_LB_FT2 = 0.45  # over her length squared; a riveted jon boat has about 0.7
_LIGHTEST_DIESEL_SHARE = 0.8  # of the gasoline engine of its power
_HEAVIEST_ENGINES_SHARE = 1.5  # of the table's, so as to allow a battery and controls for each
_LIKELY_BEAM_SHARE, _LIKELY_DEPTH_SHARE = 0.7, 0.3  # of her length, at most
_OTHER_TYPES = re.compile(
    r"\b(?:pontoon|tritoon|catamaran|trimaran|multihull|sailboat|sailing|sloop|canoe|kayak"
    r"|inflatable|rh?ib)s?\b",
    re.IGNORECASE,
)


def boat_queries(boat: UsBoat) -> Iterator[Query]:
    clause = capacity.WEIGHT_CLAUSES[boat.subpart]
    for name, text in (*_of_the_hull(boat), *_of_the_engine(boat), *_of_an_inboard(boat)):
        yield Query(name=name, text=text, clause=clause, explainable=True)
    if boat.boat_type is None and (found := _OTHER_TYPES.search(boat.name)):
        text = f'Her name says "{found[0]}". {OUT_OF_SCOPE}. If she is none of these, write '
        text += 'boat_type = "monohull" in her file.'
        yield Query(name="other-type", text=text, clause="183.31")
    plate = capacity.plate_of(boat)
    room_lb = boat.max_displacement_lb - boat.boat_weight_lb - (boat.machinery_weight_lb or 0)
    if plate and plate.max_weight_lb >= room_lb:
        text = f"Her maximum weight capacity is given as {plate.max_weight_lb} lb, but "
        text += f"{room_lb:g} lb would sink her. Correct it, or her displacement and weights."
        yield Query(name="capacity-sinks-her", text=text, clause=clause)


def greatest_beam_ft(boat: UsBoat) -> float:
    return boat.hull_beam_ft or _WIDEST_SHARE * boat.hull_length_ft


def _of_the_hull(boat: UsBoat) -> Iterator[tuple[str, str]]:
    length_ft = boat.hull_length_ft
    depth_ft = boat.hull_depth_in / 12 if boat.hull_depth_in else _DEEPEST_SHARE * length_ft
    # These two bound her displacement, so a slip in one would hide a slip in that.
    if greatest_beam_ft(boat) > _LIKELY_BEAM_SHARE * length_ft:
        text = f"Her file gives a beam of {boat.hull_beam_ft:g} ft on a length of {length_ft:g} ft."
        yield "wide-hull", f"{text} Check both."
    if depth_ft > _LIKELY_DEPTH_SHARE * length_ft:
        text = f"Her file gives a depth of {12 * depth_ft:g} in on a length of {length_ft:g} ft."
        yield "deep-hull", f"{text} Check both."
    block = FULLEST_BLOCK if boat.hull_depth_in else _FULLEST_UNMEASURED
    most_lb = FRESH_WATER_LB_FT3 * block * length_ft * greatest_beam_ft(boat) * depth_ft
    if boat.max_displacement_lb > most_lb:
        yield (
            "large-displacement",
            f"Her file gives a maximum displacement of {boat.max_displacement_lb:g} lb, but a "
            f"hull of her size displaces {most_lb:.0f} lb at most. Check it, and her dimensions.",
        )
    if boat.boat_weight_lb < _LIGHTEST_LB_FT2 * length_ft**2:
        yield (
            "light-boat",
            f"Her file gives a boat weight of {boat.boat_weight_lb:g} lb, which is very little "
            f"for {length_ft:g} ft. Check both. Fittings and full fixed tanks count.",
        )


def _of_the_engine(boat: UsBoat) -> Iterator[tuple[str, str]]:
    if boat.propulsion != "outboard":
        return
    one = engines.table_row(min((boat.max_horsepower or 0) / boat.engines, 350))
    assert one is not None
    diesel_lb = boat.diesel_dry_weight_lb
    if diesel_lb and diesel_lb < _LIGHTEST_DIESEL_SHARE * one.dry:
        yield (
            "light-diesel",
            f"Her diesel is given as {diesel_lb:g} lb, and a gasoline outboard of that power is "
            f"taken as {one.dry:g} lb. Check the maker's figure.",
        )
    if diesel_lb:
        one = one.as_diesel(diesel_lb)
    gear_lb = one.controls + one.battery_dry + one.portable_tank * boat.portable_tank
    supplied = (
        (engines.total_weight(boat), boat.engines * one.running + gear_lb),
        (engines.swamped_weight(boat), boat.engines * one.swamped + one.battery_submerged),
        (engines.dry_weight(boat), boat.engines * one.dry + gear_lb),
    )
    for figure, tabled_lb in supplied if engines.outboard_of(boat) is None else ():
        if figure.value is None or tabled_lb <= figure.value <= _HEAVIEST_ENGINES_SHARE * tabled_lb:
            continue
        yield (
            "light-engines" if figure.value < tabled_lb else "heavy-engines",
            f"{figure.label}: {figure.value:g} lb is supplied, but by {engines.TABLE} her "
            f"engines and one set of gear come to {tabled_lb:g} lb. Check the figure.",
        )


def _of_an_inboard(boat: UsBoat) -> Iterator[tuple[str, str]]:
    """These formulas are known only at second hand, so they may query but never decide."""
    plate = capacity.plate_of(boat)
    if boat.propulsion != "inboard" or plate is None:
        return
    reserve_lb = boat.max_displacement_lb - boat.boat_weight_lb
    likely_lb, mend = reserve_lb / 7, "Give machinery_weight_lb, with which they may allow more."
    if boat.machinery_weight_lb:
        likely_lb = max((reserve_lb - 4 * boat.machinery_weight_lb) / 5, likely_lb)
        mend = "Work it out again."
    if plate.max_weight_lb > likely_lb + 1:
        yield (
            "inboard-capacity",
            f"Her maximum weight capacity is given as {plate.max_weight_lb} lb, but a secondary "
            f"source's formulas for 183.33 allow {likely_lb:.0f} lb at most. {mend}",
        )
