"""Freeboards that do not fall as a heeling boat's must, or that her upright heights deny."""

from collections.abc import Iterable, Iterator, Sequence
from math import atan, radians, sin

from protocols.boat.boat import Boat
from protocols.boat.conditions import PERSON_KG
from protocols.downflooding.places import Place
from protocols.offset_load.breaches import Run
from protocols.offset_load.criteria import Criterion, measures
from protocols.offset_load.limits import Limits
from protocols.offset_load.step import Step
from protocols.offset_load.witnesses import Curve
from protocols.queries import Query
from protocols.stiffness import SEA_WATER_KG_M3, greatest_stiffness_kgm

TRIM_M = 0.1  # by which the weights may lift a flood point
LEAST_TURN_DEG = 3.0  # over less, scatter and trim could hide the fall
LEAST_OFFSET_SHARE = 0.05  # of her beam. Sinkage takes as much from a point on the centreline
CUT_OUT_SHARE = 0.12  # of her beam: how far out the corner of an outboard's cut-out is
UNCHANGED_M = 0.002
LEAST_WATERPLANE_SHARE = {"monohull": 0.4, "other": 0.12}  # of length times beam


def stuck_freeboards(limits: Limits, runs: Sequence[Run], steps: Sequence[Step]) -> Iterator[Query]:
    """A column that was copied down, or read on the high side, fits itself and the other side."""
    if limits.freeboard.value is None:
        return
    curves = [Curve(run) for run in runs if run.phase == "heel"]
    for criterion in measures(limits)[1:]:
        spans = [_span_without_fall(curve, criterion) for curve in curves]
        # One named opening may be on one side only, and so rise when she heels the other way.
        is_one_opening = not criterion.is_obvious or any(step.measured_to for step in steps)
        if is_one_opening and not all(spans):
            continue
        for first, last in filter(None, spans):
            yield Query(
                name="freeboard-does-not-fall",
                text=(
                    f"{criterion.label.capitalize()} is "
                    f"{criterion.in_words(criterion.value(first))} at {first.where}, and still "
                    f"{criterion.in_words(criterion.value(last))} at {last.where}. Measure it at "
                    "each step, on the low side, or say why it does not fall as she heels."
                ),
                clause=limits.item("d"),
                step=next(index for index, step in enumerate(steps) if step is last),
                explainable=True,
            )


def _span_without_fall(curve: Curve, criterion: Criterion) -> tuple[Step, Step] | None:
    """The whole side, or its last steps. Trim can slow the fall in those, but hardly stop it."""
    boat = curve.run.limits.boat
    read = [(step, m) for step in curve.steps if (m := criterion.value(step)) is not None]
    if not read:
        return None
    last, last_m = read[-1]
    for index, (first, first_m) in enumerate(read[:-1]):
        turn_rad = _turn_rad(boat, first, last)
        least_fall_m = LEAST_OFFSET_SHARE * boat.hull_beam_m * turn_rad
        never_fell = index == 0 and first_m - last_m < least_fall_m
        is_unchanged = all(abs(each_m - last_m) <= UNCHANGED_M for _, each_m in read[index:])
        if turn_rad >= radians(LEAST_TURN_DEG) and (never_fell or is_unchanged):
            return first, last
    return None


def _turn_rad(boat: Boat, first: Step, last: Step) -> float:
    """As it was read; or else the least that the added moment gives any boat of her size."""
    if first.heel_deg is not None and last.heel_deg is not None:
        return radians(abs(last.heel_deg) - abs(first.heel_deg))
    stiffest_kgm = greatest_stiffness_kgm(boat, boat.light_craft_mass_kg)
    return atan((last.moment_kgm - first.moment_kgm) / stiffest_kgm)


def ends_left_out(limits: Limits, runs: Sequence[Run], steps: Sequence[Step]) -> Iterator[Query]:
    """The lesser of two freeboards counts, so a blank must not leave only the greater."""
    for run in runs if limits.freeboard.value is not None else ():
        first_phase = [s for s in steps if (s.phase, s.side) == ("heel", run.side)]
        for step in (each for each in run.steps if each.total_mass_kg == run.held_kg):
            for end in ("forward", "aft"):
                column = f"freeboard_{end}_m"
                was_read = any(getattr(each, column) is not None for each in first_phase)
                if was_read and getattr(step, column) is None and step.freeboard_m is not None:
                    yield Query(
                        name="freeboard-left-out",
                        text=f"Other steps have a freeboard {end}, and it is blank at "
                        f"{step.where}. Give it, or say why it was not the least.",
                        clause=limits.item("d"),
                        step=steps.index(step),
                        explainable=True,
                    )


def above_her_side(
    limits: Limits, steps: Sequence[Step], points: Iterable[Place], empty_tanks_kg: float
) -> Iterator[Query]:
    """A point off the centreline goes down with her heel, on one of the two sides at least."""
    boat, sides = limits.boat, {step.side for step in steps if not step.is_at_rest}
    for point in (each for each in points if each.least_offset_m > 0):
        too_high = []
        for step in steps:
            if (read_m := _least_m(limits, step)) is None:
                continue
            fall_m = point.least_offset_m * sin(radians(abs(step.heel_deg or 0)))
            most_m = _upright_at_most_m(boat, point, step, empty_tanks_kg) - fall_m
            if read_m > most_m + TRIM_M:
                too_high.append((step, read_m, most_m))
        if too_high and sides <= {step.side for step, _, _ in too_high}:
            step, read_m, most_m = too_high[-1]
            yield Query(
                name="lower-when-upright",
                text=(
                    f'Her least freeboard is given as {read_m:.3f} m at {step.where}, but "'
                    f'{point.name}" is {point.height_m:.3f} m above the water when she is upright '
                    f"and loaded, and would then have about {most_m:.2f} m. Measure to the lowest "
                    "flood point, correct a figure, or say why that one stays higher."
                ),
                clause=f"{limits.rules.general_clause}.6",
                explainable=True,
            )
            return


def low_point_left_out(
    limits: Limits, steps: Sequence[Step], points: Sequence[Place], empty_tanks_kg: float
) -> Iterator[Query]:
    """A light step that has more freeboard than her lowest point shows that it was not watched.

    That matters if heel and trim could take the point down to her margin.
    """
    boat, point = limits.boat, min(points, key=lambda each: each.height_m)
    read = [(step, m) for step in steps if (m := _least_m(limits, step)) is not None]
    missed = [
        (step, read_m)
        for step, read_m in read
        if read_m > _upright_at_most_m(boat, point, step, empty_tanks_kg) + TRIM_M
    ]
    heel_rad = radians(max(abs(step.heel_deg or 0) for step in steps))
    lowest_m = point.height_m - TRIM_M - CUT_OUT_SHARE * boat.hull_beam_m * sin(heel_rad)
    margin_m = limits.freeboard.value or 0
    if missed and not point.least_offset_m and lowest_m <= margin_m:
        step, read_m = missed[0]
        yield Query(
            name="low-point-left-out",
            text=(
                f'Her least freeboard is given as {read_m:.3f} m at {step.where}, but "'
                f'{point.name}" is only {point.height_m:.3f} m above the water when she is upright '
                f"and loaded. Heel and trim could bring it within her margin of {margin_m:.3f} m. "
                "Measure to it too, correct a figure, or say how far up it stayed."
            ),
            clause=f"{limits.rules.general_clause}.6",
            explainable=True,
        )


def _upright_at_most_m(boat: Boat, point: Place, step: Step, empty_tanks_kg: float) -> float:
    """She floats higher under a step that is lighter than her maximum load."""
    share = LEAST_WATERPLANE_SHARE["monohull" if boat.hull_form == "monohull" else "other"]
    kg_per_m = SEA_WATER_KG_M3 * share * boat.hull_length_m * boat.hull_beam_m
    lighter_kg = empty_tanks_kg + max(PERSON_KG * boat.crew_limit - step.total_mass_kg, 0)
    return point.height_m + lighter_kg / kg_per_m


def _least_m(limits: Limits, step: Step) -> float | None:
    """None unless the step has the freeboard to every kind of flood point that she has."""
    if limits.has_hidden_openings and step.hidden_freeboard_m is None and not step.measured_to:
        return None
    read_m = (step.freeboard_m, step.hidden_freeboard_m)
    return None if step.freeboard_m is None else min(m for m in read_m if m is not None)
