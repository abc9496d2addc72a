"""What an offset-load test still lacks, and where it strayed from the procedure."""

from collections.abc import Iterator, Sequence

from protocols.offset_load.breaches import Run, crew_left_by_breaches, shown_worse, step_i_start_kg
from protocols.offset_load.criteria import criteria
from protocols.offset_load.flood_points import topsides_openings
from protocols.offset_load.limits import Limits
from protocols.particulars import SIDES
from protocols.results import ROUNDING, holds


def missing(limits: Limits, runs: Sequence[Run]) -> Iterator[str]:
    first_phase = [run for run in runs if run.phase == "heel"]
    if not first_phase:
        yield "No step of the first phase has been measured."
        return
    crew = crew_left_by_breaches(limits, runs)
    if crew:
        yield from _untested_sides(limits, first_phase)

    tested_sides = {run.side for run in first_phase}
    needs_step_i = limits.freeboard.value is not None
    for run in runs:
        has_its_own_rule = run.phase == "freeboard" and needs_step_i and run.side in tested_sides
        if run.wants_a_lighter_load:
            yield (
                f"{run.breaches[0].text}, and no lighter load follows. Take weight off until the "
                f"limit holds, and measure again ({limits.item('i')})."
            )
        elif run.crew_cap < crew and not has_its_own_rule:
            yield _too_little(run, crew, first_phase)
    if needs_step_i:
        yield from _missing_in_step_i(limits, runs)
    yield from _blanks(limits, runs)


def _untested_sides(limits: Limits, first_phase: Sequence[Run]) -> Iterator[str]:
    if limits.one_side_will_do:
        return
    why = "no reason is recorded"
    if reason := limits.boat.one_side_reason:
        why = f'the reason given, "{reason}", is no plain claim that the other side is the worse'
    for side in SIDES:
        if all(run.side != side for run in first_phase):
            yield f"The {side} side was not tested, and {why} ({limits.rules.general_clause}.4)."


def _too_little(run: Run, crew: int, first_phase: Sequence[Run]) -> str:
    words = (
        f"Too little mass to {run.side}{' in the last part' * (run.phase == 'freeboard')}: "
        f"{run.held_kg:.1f} kg, where {crew} persons need {crew * run.person_kg:.1f} kg "
        f"({run.limits.item('e')}). Go on, or record why the side was ended."
    )
    for other in first_phase if run.limits.one_side_will_do else ():
        if other.side != run.side and (criterion := shown_worse(run, other)):
            words += f" Its {criterion.label} is worse than to {other.side}, so it must be tested."
    return words


def _missing_in_step_i(limits: Limits, runs: Sequence[Run]) -> Iterator[str]:
    start_kg = step_i_start_kg(limits, runs)
    if start_kg == 0:
        return
    second_phase = {run.side: run for run in runs if run.phase == "freeboard"}
    for side in (run.side for run in runs if run.phase == "heel"):
        run = second_phase.get(side)
        if run is None:
            yield f"The part for least freeboard was not done to {side} ({limits.item('i')})."
        elif not holds(run.totals_kg[-1], ">=", start_kg):
            yield (
                f"The last part to {side} began with {run.totals_kg[-1]:.1f} kg, and must "
                f"begin with {start_kg:.1f} kg or more ({limits.item('i')})."
            )


def _blanks(limits: Limits, runs: Sequence[Run]) -> Iterator[str]:
    steps = [step for run in runs for step in run.steps]
    for criterion in criteria(limits):
        if blank := [step for step in steps if criterion.is_blank(step)]:
            others = f", and at {len(blank) - 1} more" if len(blank) > 1 else ""
            words = f"No {criterion.label} was recorded at {blank[0].where}{others}."
            listed = topsides_openings(limits.boat) if criterion.name == "hidden freeboard" else []
            if listed:
                words += (
                    f" The boat file lists an opening in her side: {listed[0]}. Give the freeboard "
                    "to it, or say at each step which point was the lowest."
                )
            yield words
    if limits.heel.value is None:
        yield from _blank_heel_without_limit(limits, runs)


def _blank_heel_without_limit(limits: Limits, runs: Sequence[Run]) -> Iterator[str]:
    """Only a reading can show that heel did not run away under the greatest load."""
    for run in runs:
        if run.phase == "freeboard" or not run.held_kg:
            continue
        greatest = [step for step in run.steps if step.total_mass_kg == run.held_kg]
        is_watched = any(step.heel_deg is not None for step in run.steps)
        if all(s.heel_deg is None and (is_watched or s.freeboard_m is None) for s in greatest):
            yield f"No heel was recorded at {greatest[0].where} ({limits.item('d')})."


def deviations(limits: Limits, runs: Sequence[Run]) -> Iterator[str]:
    for run in runs:
        if run.phase == "heel":
            yield from _large_increments(limits, run)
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
