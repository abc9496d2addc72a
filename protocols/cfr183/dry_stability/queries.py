"""Figures of a dry stability test that cannot both be true. The bounds are ours."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import radians, sin

from protocols.boat.boat import Boat
from protocols.boat.us import UsBoat, as_us
from protocols.cfr183 import engines
from protocols.cfr183.boat_queries import FRESH_WATER_LB_FT3, boat_queries, greatest_beam_ft
from protocols.cfr183.capacity import DRY_TEST_SHARE, plate_of
from protocols.cfr183.dry_stability.step import Step, borne_by, clause_of, is_side_done
from protocols.cfr183.freeboard_trend import beyond_her_freeboard
from protocols.cfr183.witnesses import MEND, Witnessed, unwitnessed
from protocols.particulars import SIDES
from protocols.procedure.lots import HEAVY_SHARE
from protocols.queries import Query

HEEL_NOISE_DEG = 0.6  # between two readings
LIST_DEG = 1.0
STIFFENING = 0.3  # by which a pound may heel her less than the pounds before it did
GREATEST_HEEL_DEG = 45.0
SIDES_DEG, SIDES_SHARE = 2.0, 0.3
FREEBOARD_NOISE_IN = 1.0
LEAST_LEVER_SHARE = 0.2  # of the beam
EDGE_SHARE = 0.25  # of the beam: no passenger area ends nearer to her centerline
FULLEST_WATERPLANE = 0.07  # its second moment, over length times beam cubed
TRIM_ALLOWANCE_IN = 6.0  # by which her least freeboard may be less than it would be if level
SINKING_HEEL_DEG, LEAST_FALL_IN = 5.0, 0.5
LOW_MARKING_SHARE = 0.5  # of what both her weight and this test would allow

Doubt = tuple[Step, str, str]


def queries(boat: Boat, steps: Sequence[Step]) -> Iterator[Query]:
    boat = as_us(boat)
    if boat.hull_beam_ft is None and (beams_ft := [s.beam_ft for s in steps if s.beam_ft]):
        boat = boat.model_copy(update={"hull_beam_ft": beams_ft[-1]})
    yield from boat_queries(boat)
    by_side = [[step for step in steps if step.side == side] for side in SIDES]
    doubts = [*_of_the_engine(boat, steps), *_of_the_worse_side(steps), *_between_sides(*by_side)]
    doubts += _of_the_place(boat, steps)
    for side, rows in zip(SIDES, by_side, strict=True):
        doubts += [*_of_the_order(rows), *_of_heels(boat, rows), *_of_freeboards(boat, rows)]
        if is_side_done(boat, steps, side):
            doubts += _of_the_readings(rows, steps)
    yield from _of_her_marking(boat, steps)
    for step, name, text in doubts:
        index = next(index for index, each in enumerate(steps) if each is step)
        yield Query(name=name, text=text, clause=clause_of(boat), step=index, explainable=True)


def _where(step: Step) -> str:
    return f"With {step.side_load_lb:.1f} lb to {step.side}"


def _of_the_engine(boat: UsBoat, steps: Sequence[Step]) -> Iterator[Doubt]:
    step = max(steps, key=lambda step: step.engine_weight_lb or 0, default=None)
    if step is None or not step.engine_weight_lb:
        return
    text = f"The weight for the engine is {step.engine_weight_lb:.1f} lb"
    needed_lb = engines.dry_weight(engines.by_the_rule(boat)).value
    if boat.propulsion == "inboard":
        mend = "Check her propulsion, or say why it is no ballast."
        yield step, "heavy-engine", f"{text}, but an inboard is tested with her own. {mend}"
    elif needed_lb and step.engine_weight_lb > HEAVY_SHARE * needed_lb + 5:
        mend = "Check it, and her horsepower."
        yield step, "heavy-engine", f"{text}, and the rule asks for {needed_lb:.0f} lb. {mend}"


def _of_the_place(boat: UsBoat, steps: Sequence[Step]) -> Iterator[Doubt]:
    """Each is asked once, of the first row that shows it."""
    beam_ft = boat.hull_beam_ft or 0
    edge_in = 12 * EDGE_SHARE * beam_ft
    mend = "Correct the figure, load her again, or say why that is the place."
    for step in [s for s in steps if s.lever_in is not None and s.lever_in < edge_in][:1]:
        text = f"The weights stand {step.lever_in:g} in from her centerline, and her side is "
        text += f"{6 * beam_ft:.0f} in from it. They belong at the edge of the passenger area."
        yield step, "short-lever", f"{text} {mend}"
    for step in [s for s in steps if (s.height_in or 0) < 0][:1]:
        text = f"The weights stand {-(step.height_in or 0):g} in below her waterline, where they "
        text += "steady her. They belong at the height of a seat."
        yield step, "low-weights", f"{text} {mend}"


def _of_her_marking(boat: UsBoat, steps: Sequence[Step]) -> Iterator[Query]:
    marked_lb, unmarked = boat.marked_persons_capacity_lb, {"marked_persons_capacity_lb": None}
    borne_lb = min((borne_by(steps, step.side).load_lb for step in steps), default=0)
    allowed = marked_lb and plate_of(boat.model_copy(update=unmarked), borne_lb)
    if marked_lb and allowed and marked_lb < LOW_MARKING_SHARE * allowed.persons_lb:
        yield Query(
            name="low-marking",
            text=f"Her file marks {marked_lb:g} lb of persons, but she was loaded as if for "
            f"{borne_lb / DRY_TEST_SHARE:.0f} lb. Check that the marking is what her plate shows.",
            clause=clause_of(boat),
            explainable=True,
        )


def _of_the_readings(rows: Sequence[Step], steps: Sequence[Step]) -> Iterator[Doubt]:
    dry = [step for step in rows if not step.is_wet]
    read = [Witnessed(s.side_load_lb, None not in (s.heel_deg, s.freeboard_in)) for s in dry]
    found = list(unwitnessed(read, "her heel or her freeboard"))
    if dry and not found and all(step.side_load_lb for step in steps):
        found = [(0, f"No row has her at rest. {MEND}")]
    for index, text in found:
        yield dry[index], "load-unchecked", f"To {dry[index].side}: {text}"


def _of_the_order(rows: Sequence[Step]) -> Iterator[Doubt]:
    for before, after in pairwise(rows):
        if before.outcome == "dry" and 0 < after.side_load_lb < before.side_load_lb:
            text = f"To {after.side} the load falls from {before.side_load_lb:.1f} lb to "
            text += (
                f"{after.side_load_lb:.1f} lb. Each row has all that is on that side. Check both."
            )
            yield after, "load-falls", text
    for step in rows:
        if step.outcome is None and step.side_load_lb:
            yield (
                step,
                "no-outcome",
                f"{_where(step)}, nothing says whether she stayed dry. Say so.",
            )


def _of_the_worse_side(steps: Sequence[Step]) -> Iterator[Doubt]:
    at_rest = next((step for step in steps if not step.side_load_lb), None)
    is_alone = len({step.side for step in steps}) == 1 and any(step.worse_side for step in steps)
    if is_alone and at_rest and (at_rest.heel_deg or 0) < -LIST_DEG:
        text = f"The {at_rest.side} side is declared the worse, but at rest she leans "
        text += f"{-(at_rest.heel_deg or 0):.1f}° the other way. Load that side too."
        yield at_rest, "high-side", text


def _turns(rows: Sequence[Step]) -> list[tuple[Step, float]]:
    """Each dry loading with the heel that it adds to her list, from the lightest up."""
    list_deg = next((step.heel_deg or 0 for step in rows if not step.side_load_lb), 0)
    turns = [
        (step, abs(step.heel_deg - list_deg))
        for step in rows
        if step.side_load_lb and step.heel_deg is not None and not step.is_wet
    ]
    return sorted(turns, key=lambda turn: turn[0].side_load_lb)


def _of_heels(boat: UsBoat, rows: Sequence[Step]) -> Iterator[Doubt]:
    turns, beam_ft = _turns(rows), greatest_beam_ft(boat)
    stiffest_lb_ft = FRESH_WATER_LB_FT3 * FULLEST_WATERPLANE * boat.hull_length_ft * beam_ft**3
    for step, turn_deg in turns:
        moment_lb_ft = step.side_load_lb * LEAST_LEVER_SHARE * beam_ft
        if turn_deg > GREATEST_HEEL_DEG:
            text = f"{_where(step)} she is said to be dry at {turn_deg:.0f}° of heel."
            yield step, "great-heel", f"{text} Check the heel, and that no line held her."
        elif moment_lb_ft > stiffest_lb_ft * radians(turn_deg + HEEL_NOISE_DEG):
            text = f"{_where(step)} she heels only {turn_deg:.1f}°. No hull is so stiff."
            yield step, "too-stiff", f"{text} Check the load, and that she floats free."
    for (before, before_deg), (after, after_deg) in pairwise(turns):
        more_share = after.side_load_lb / before.side_load_lb - 1
        in_step_deg = (before_deg - HEEL_NOISE_DEG / 2) * (1 + (1 - STIFFENING) * more_share)
        if after_deg + HEEL_NOISE_DEG < in_step_deg:
            yield (
                after,
                "load-against-heel",
                f"{_where(before)} she heels {before_deg:.1f}° from rest, and with "
                f"{after.side_load_lb:.1f} lb only {after_deg:.1f}°. Check the loads and heels.",
            )


def _between_sides(port: Sequence[Step], starboard: Sequence[Step]) -> Iterator[Doubt]:
    """At the pair of loads that are heaviest, of those that are nearly the same."""
    pairs = [
        (one, other)
        for one in _turns(port)
        for other in _turns(starboard)
        if abs(one[0].side_load_lb / other[0].side_load_lb - 1) < 0.1
    ]
    for (one, one_deg), (other, other_deg) in pairs[-1:]:
        if abs(one_deg - other_deg) > SIDES_DEG + SIDES_SHARE * max(one_deg, other_deg):
            yield (
                other,
                "sides-differ",
                f"{_where(one)} she heels {one_deg:.1f}° from rest, and with "
                f"{other.side_load_lb:.1f} lb to starboard {other_deg:.1f}°. Check both readings, "
                "and that the weights stood as far out on each side.",
            )


def _of_freeboards(boat: UsBoat, rows: Sequence[Step]) -> Iterator[Doubt]:
    dry = [step for step in rows if not step.is_wet]
    for index, text in beyond_her_freeboard([(s.side_load_lb, s.freeboard_in) for s in dry]):
        yield dry[index], "freeboard-gone", text
    at_rest = next((s for s in rows if not s.side_load_lb and s.freeboard_in is not None), None)
    if at_rest is None or (rest_in := at_rest.freeboard_in) is None:
        return
    # She cannot displace more than she does now, and a box as high as her freeboard.
    plan_ft2 = boat.hull_length_ft * greatest_beam_ft(boat)
    afloat_lb = boat.boat_weight_lb + (
        boat.machinery_weight_lb or engines.dry_weight(boat).value or 0
    )
    most_lb = afloat_lb + FRESH_WATER_LB_FT3 * plan_ft2 * (rest_in + TRIM_ALLOWANCE_IN) / 12
    if boat.max_displacement_lb > most_lb:
        yield (
            at_rest,
            "freeboard-against-displacement",
            f"With {rest_in:g} in of freeboard at rest she can displace {most_lb:.0f} lb at most, "
            f"and her file says {boat.max_displacement_lb:g} lb. Check both.",
        )
    transom_in = boat.transom_height_in
    if transom_in and transom_in <= min(rest_in, engines.SHORT_TRANSOM_IN):
        yield (
            at_rest,
            "freeboard-against-transom",
            f"She has {rest_in:g} in of freeboard at rest, but her file takes a lighter engine for "
            f"a transom only {transom_in:g} in high. Check both.",
        )
    # Water may first come in near her centerline, at the transom, so heel need not lower it.
    for step, turn_deg in _turns(rows):
        if step.freeboard_in is not None and step.freeboard_in > rest_in + FREEBOARD_NOISE_IN:
            fall_in = 6 * greatest_beam_ft(boat) * sin(radians(turn_deg))
            yield (
                step,
                "freeboard-rises",
                f"{_where(step)} her freeboard is {step.freeboard_in:g} in, and at rest it was "
                f"{rest_in:g} in, though her gunwale has gone down up to {fall_in:.0f} in. "
                "Measure on the low side.",
            )
    for step, turn_deg in _turns(rows)[-1:]:
        is_unmoved = (
            step.freeboard_in is not None and abs(rest_in - step.freeboard_in) < LEAST_FALL_IN
        )
        if is_unmoved and turn_deg > SINKING_HEEL_DEG:
            yield (
                step,
                "freeboard-does-not-fall",
                f"{_where(step)} she heels {turn_deg:.1f}°, but has the {rest_in:g} in of "
                "freeboard that she had at rest. Measure where water would first come in.",
            )
