"""What an offset-load test still lacks, and where it strayed from the procedure."""

from collections.abc import Iterator, Sequence

from protocols.boat.particulars import SIDES
from protocols.offset_load.breaches import Run, crew_left_by_breaches, criteria, step_i_start_kg
from protocols.offset_load.limits import Limits
from protocols.results import ROUNDING, holds
from protocols.units import format_value

# An increment this small beside the load may be lost in the noise of a reading.
NOTICEABLE_SHARE = 0.05
TAPE_SCATTER_M = 0.015


def missing(limits: Limits, runs: Sequence[Run]) -> Iterator[str]:
    first_phase = [run for run in runs if run.phase == "heel"]
    if not first_phase:
        yield "No step of the first phase has been measured."
        return
    tested_sides = {run.side for run in first_phase}
    if not limits.boat.one_side_reason:
        for side in (side for side in SIDES if side not in tested_sides):
            clause = f"{limits.rules.general_clause}.4"
            yield f"The {side} side was not tested, and no reason is recorded ({clause})."

    crew = crew_left_by_breaches(limits, runs)
    needs_step_i = limits.freeboard.value is not None
    for run in runs:
        has_its_own_rule = run.phase == "freeboard" and needs_step_i and run.side in tested_sides
        if run.crew_cap < crew and not has_its_own_rule:
            yield (
                f"Too little mass to {run.side}{' in step i)' * (run.phase == 'freeboard')}: "
                f"{run.held_kg:.1f} kg, where {crew} persons need "
                f"{crew * run.person_kg:.1f} kg ({limits.item('e')})."
            )
    if needs_step_i:
        yield from _missing_in_step_i(limits, runs)
    yield from _blanks(limits, runs)


def _missing_in_step_i(limits: Limits, runs: Sequence[Run]) -> Iterator[str]:
    start_kg = step_i_start_kg(limits, runs)
    if start_kg == 0:
        return
    second_phase = {run.side: run for run in runs if run.phase == "freeboard"}
    for side in (run.side for run in runs if run.phase == "heel"):
        run = second_phase.get(side)
        if run is None:
            yield f"Step i), for least freeboard, was not done to {side} ({limits.item('i')})."
        elif not holds(run.totals_kg[-1], ">=", start_kg):
            yield (
                f"Step i) to {side} began with {run.totals_kg[-1]:.1f} kg, and must begin with "
                f"the {start_kg:.1f} kg that was held ({limits.item('i')})."
            )


def _blanks(limits: Limits, runs: Sequence[Run]) -> Iterator[str]:
    # Nobody stops to read a tape while the boat goes over.
    steps = [step for run in runs for step in run.steps if step.event is None]
    for criterion in criteria(limits):
        blank = [step for step in steps if criterion.value(step) is None]
        if blank:
            others = f", and at {len(blank) - 1} more" if len(blank) > 1 else ""
            yield f"No {criterion.name} was recorded at {blank[0].where}{others}."


def deviations(limits: Limits, runs: Sequence[Run]) -> Iterator[str]:
    for run in runs:
        if run.phase == "heel":
            yield from _large_increments(limits, run)
            yield from _unlikely_readings(limits, run)
        inboard = [step for step in run.steps if step.lever_m < limits.boat.hull_beam_m / 4]
        if inboard:
            yield (
                f"The lever is only {inboard[0].lever_m:.2f} m, under a quarter of the beam, at "
                f"{inboard[0].where}. Weights belong as far out as they can go "
                f"({limits.item('c')})."
            )
        yield from (f"At {step.where}: {step.deviation}" for step in run.steps if step.deviation)


def _large_increments(limits: Limits, run: Run) -> Iterator[str]:
    totals_kg = [0.0, *run.totals_kg]
    for stage, total_kg in enumerate(totals_kg[1:]):
        added_kg = total_kg - totals_kg[stage]
        allowed_kg = limits.persons_at_once(stage) * limits.heaviest_set_kg
        was_person = any(step.person for step in run.steps if step.total_mass_kg == total_kg)
        if added_kg > allowed_kg + ROUNDING and not was_person:
            yield (
                f"The increment to {total_kg:.1f} kg to {run.side} was {added_kg:.1f} kg, more "
                f"than {limits.rules.increment_clause} allows."
            )


def _unlikely_readings(limits: Limits, run: Run) -> Iterator[str]:
    """More weight gives more heel and less freeboard. A slip that says otherwise flatters her."""
    for criterion in criteria(limits):
        is_heel, unit = criterion.relation == "<", criterion.figure.unit
        worst: dict[float, float] = {}  # of the positions tried, by total mass
        for step in run.steps:
            if (value := criterion.value(step)) is not None:
                so_far = worst.get(step.total_mass_kg, value)
                worst[step.total_mass_kg] = max(so_far, value) if is_heel else min(so_far, value)
        for total_kg, value in sorted(worst.items()):
            lighter_kg = [kg for kg in worst if kg < total_kg * (1 - NOTICEABLE_SHARE)]
            if not lighter_kg:
                continue
            before = worst[max(lighter_kg)]
            if value <= before if is_heel else value > before + TAPE_SCATTER_M:
                yield (
                    f"{criterion.name.capitalize()} is {format_value(value, unit)} at "
                    f"{total_kg:.1f} kg to {run.side}, and was {format_value(before, unit)} with "
                    "less weight. Check both readings, and where the weights stood."
                )
                break
