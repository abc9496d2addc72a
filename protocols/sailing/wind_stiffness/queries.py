"""Pulls and sail plans that cannot both be true."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from math import sqrt

from protocols.boat.boat import Boat
from protocols.boat.conditions import PERSON_KG
from protocols.columns import stated
from protocols.particulars import Side
from protocols.queries import Query
from protocols.sailing.wind_stiffness.limits import clause, equivalent_wind_m_s, wind_speed
from protocols.sailing.wind_stiffness.scoring import plan, usable_reef
from protocols.sailing.wind_stiffness.step import Step
from protocols.stiffness import (
    EARLIEST_PEAK_DEG,
    UNUSUAL_LIST_DEG,
    Heeling,
    is_too_stiff,
    on_one_curve,
)

FLOODING_DEG = 5.0  # by which she may stay dry beyond a heel at which she is known to fill
STAGE_DEG = 10.0  # the most by which the guide asks for a further pull
STATED_SHARE = 0.05  # by which a sail's figure may fall short of the boat file's
REFERENCE_AREA_SHARE = 0.15  # that area is of plain triangles, and is not the same thing
LEVER_OVER_ROOT_AREA = (0.65, 1.6)
LIKE_HEEL_DEG = 5.0
STIFFENING_FACTOR = 2.5  # as a collar or a float goes in, if both sides show it
WIDEST_MONOHULL = 0.55  # beam over length

Doubt = tuple[str, str, int | None]  # a query's name, text and step


def queries(boat: Boat, steps: Sequence[Step]) -> Iterator[Query]:
    doubts = (*_pulls(boat, steps), *_water(boat, steps), *_sails(steps), *_as_filed(boat, steps))
    for name, text, step in doubts:
        yield Query(name=name, text=text, clause=clause(boat), step=step, explainable=True)


def _pulls(boat: Boat, steps: Sequence[Step]) -> Iterator[Doubt]:
    mass_kg = boat.light_craft_mass_kg + PERSON_KG
    pulls = [
        (index, step.side, heeling)
        for index, step in enumerate(steps)
        if step.water != "lost" and (heeling := step.heeling)
    ]
    for index, side, heeling in pulls:
        # No righting lever is longer than half the beam.
        is_too_strong = heeling.moment_kgm > mass_kg * boat.hull_beam_m / 2
        if is_too_strong or is_too_stiff(boat, mass_kg, heeling, list_deg=1):
            text = (
                f"To {side} she heels {heeling.words}. No boat of {mass_kg:g} kg and her size "
                "resists so much. Check the tension, the lever and their units."
            )
            yield "too-stiff", text, index
    queried = set()
    gentlest = sorted((heeling for *_, heeling in pulls), key=lambda each: each.heel_deg)[:1]
    for (_, first_side, first), (index, side, second) in combinations(pulls, 2):
        fits = on_one_curve(first, second, same_side=side == first_side, beside=gentlest)
        # Past her peak, moments scatter widely. There they matter only if she passes by one.
        is_gentle = max(first.heel_deg, second.heel_deg) <= EARLIEST_PEAK_DEG
        matters = is_gentle or any(_is_enough(boat, steps, each) for each in (first, second))
        if (
            index not in queried
            and matters
            and not (fits or _both_sides_show(pulls, first, second))
        ):
            queried.add(index)
            text = (
                f"She heels {first.words} to {first_side}, and {second.words} to {side}. One boat "
                "cannot do both. Check the tension, the lever and the heel of each."
            )
            yield "pulls-disagree", text, index
    for index, step in enumerate(steps):
        if step.is_at_rest and (step.angle_deg or 0) > UNUSUAL_LIST_DEG:
            text = f"She heels {step.angle_deg:.1f}° with no pull. Correct it, or explain her list."
            yield "list", text, index


def _both_sides_show(pulls: Sequence[tuple[int, Side | None, Heeling]], *pair: Heeling) -> bool:
    """An odd curve is believed if each of its two points is met again on the other side."""
    least, most = sorted(heeling.moment_kgm / heeling.heel_deg for heeling in pair)
    return most <= STIFFENING_FACTOR * least and all(
        any(
            other_side != side
            and other not in pair
            and abs(other.heel_deg - heeling.heel_deg) <= LIKE_HEEL_DEG
            and on_one_curve(heeling, other, same_side=False)
            for _, other_side, other in pulls
        )
        for _, side, heeling in pulls
        if heeling in pair
    )


def _is_enough(boat: Boat, steps: Sequence[Step], pull: Heeling) -> bool:
    sails = usable_reef(steps) or plan(steps, "sail")
    if sails is None:
        return False
    wind_m_s = equivalent_wind_m_s(*pull, boat.hull_beam_m, sails.area_m2 * sails.lever_m)
    return wind_m_s > (wind_speed(boat).value or 0)


def _water(boat: Boat, steps: Sequence[Step]) -> Iterator[Doubt]:
    """A flooding that was seen or stated, against a pull that is said to be dry beyond it."""
    stiffness, lightest = boat.sailing.stiffness, boat.conditions.minimum_operating
    filed_deg = stiffness.downflooding_angle_deg or lightest.downflooding_angle_deg
    for index, dry in enumerate(steps):
        if dry.water not in ("dry", "filling") or not dry.heeling:
            continue
        said = f"To {dry.side} no water is in at {dry.heeling.heel_deg:.1f}°"
        if filed_deg and dry.heeling.heel_deg > filed_deg + FLOODING_DEG:
            text = f"{said}, but the boat file has her flood at {filed_deg:g}°. Correct one."
            yield "dry-past-flooding", text, index
        for other_index, other in enumerate(steps):
            words = _against_dry(dry, other)
            if other_index < index:
                words = words or _beyond_a_loss(dry, other, steps[:other_index])
            if words:
                yield "dry-past-flooding", f"{said}, but {words}.", max(index, other_index)


def _against_dry(dry: Step, other: Step) -> str | None:
    dry_deg, is_wet = dry.angle_deg or 0, other.water in ("filling", "lost")
    if other.is_at_rest:
        return None
    if other.side != dry.side:
        if is_wet and other.angle_deg and dry_deg > other.angle_deg + FLOODING_DEG:
            return f"to {other.side} she fills at {other.angle_deg:.1f}°. Check both heels"
    elif other.water is None and (other.angle_deg or 0) < dry_deg:
        return "a lesser pull does not say whether water came in. Say so"
    elif is_wet and other.angle_deg is None:
        is_lesser = 0 < (other.tension_kg or 0) < (dry.tension_kg or 0)
        if is_lesser or other.water == "filling":
            return "she filled in another pull, whose heel is blank. Give that heel"
    return None


def _beyond_a_loss(dry: Step, lost: Step, earlier: Sequence[Step]) -> str | None:
    """Nobody reads the heel as she goes, but it was about a stage beyond the pull before."""
    if lost.water != "lost" or lost.side != dry.side or lost.angle_deg is not None:
        return None
    reached_deg = max((s.angle_deg or 0 for s in earlier if s.side == dry.side), default=0)
    if (dry.angle_deg or 0) <= reached_deg + STAGE_DEG:
        return None
    return f"she was lost in the pull that followed {reached_deg:.1f}°. Give the heel of that pull"


def _sails(steps: Sequence[Step]) -> Iterator[Doubt]:
    area_m2, lever_m = stated(steps, "sail_area_m2"), stated(steps, "sail_lever_m")
    if not (area_m2 and lever_m):
        return
    least_m, most_m = (share * sqrt(area_m2) for share in LEVER_OVER_ROOT_AREA)
    if not least_m <= lever_m <= most_m:
        text = (
            f"The sail lever is {lever_m:g} m, but sails of {area_m2:g} m² have one of "
            f"{least_m:.1f} to {most_m:.1f} m. Check the area, and measure the lever down to the "
            "centre of the area under water."
        )
        yield "sail-lever", text, None
    reefed_m2, reefed_m = stated(steps, "reefed_area_m2"), stated(steps, "reefed_lever_m")
    # A rig that shrinks alike all round lowers its centre by the root of its area.
    if reefed_m2 and reefed_m and reefed_m < 0.9 * lever_m * sqrt(reefed_m2 / area_m2):
        text = (
            f"Reefing from {area_m2:g} to {reefed_m2:g} m² cannot lower the sail lever from "
            f"{lever_m:g} to {reefed_m:g} m. Check the reefed figures."
        )
        yield "reefed-lever", text, None


def _as_filed(boat: Boat, steps: Sequence[Step]) -> Iterator[Doubt]:
    sailing, rig = boat.sailing, boat.sailing.stiffness
    filed = (
        ("sail_area_m2", rig.sail_area_m2 or boat.sails.windward_area_m2, STATED_SHARE),
        ("sail_area_m2", boat.sails.reference_area_m2, REFERENCE_AREA_SHARE),
        ("sail_lever_m", sailing.sail_lever_m or sailing.sail_centre_height_m, STATED_SHARE),
        ("reefed_area_m2", rig.reefed_area_m2, STATED_SHARE),
        ("reefed_lever_m", rig.reefed_lever_m, STATED_SHARE),
    )
    for column, in_file, share in filed:
        if in_file and (tested := stated(steps, column)) and tested < (1 - share) * in_file:
            part, what, unit = column.replace("m2", "m²").split("_")
            text = (
                f"The test takes her {part} {what} as {tested:g} {unit}, but the boat file has "
                f"{in_file:g} {unit}. Correct one of them."
            )
            yield f"{part}-{what}-as-filed", text, None
    is_monohull = boat.hull_form in (None, "monohull")
    if is_monohull and boat.hull_beam_m > WIDEST_MONOHULL * boat.hull_length_m:
        text = (
            f"A beam of {boat.hull_beam_m:g} m is very wide for one hull of {boat.hull_length_m:g} "
            "m, and counts towards the wind that she stands. Check it, or state her hull form."
        )
        yield "wide-beam", text, None
