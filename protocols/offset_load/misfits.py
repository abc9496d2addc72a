"""Readings that do not fit their neighbours, the other side or the other phase.

A reading is queried if it is far from all of its witnesses. The one that a side's result rests on
is held closer, wherever a witness puts it on the other side of a limit.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf, radians, tan

from protocols.offset_load.breaches import PHASES, Run, run_of
from protocols.offset_load.criteria import Criterion, measures
from protocols.offset_load.limits import Limits
from protocols.offset_load.step import Step
from protocols.offset_load.witnesses import (
    SEA_WATER_KG_M3,
    STEEPEST_DEG,
    TREND_SHARE,
    Curve,
    Witness,
    scatter_of,
)
from protocols.particulars import SIDES, other_side
from protocols.queries import Query
from protocols.results import holds

FAR = 3  # times a witness's tolerance
BACKING_SHARE = 0.3  # of the gap to the other side, that a second witness must find too
LEAST_SHARE = 0.2  # of the change that the steps before foresee: a boat does not stiffen more
LARGE_STEP_SHARE = 0.65  # the same, for a step of more than one set
SUDDEN, RUNAWAY = 3, 6  # times that change
SUDDEN_SCATTERS = 5  # on top, so that only a large amount counts (B.3.3.3 e) 4))
STEEPEST_BY_STEPS_DEG, CAPSIZED_DEG = 60, 90
NEAR_LIMIT_SHARE = 0.75  # of the heel limit, beyond which weight may have come off for heel
STEP_I_ALLOWANCE_M = 0.05
STEP_I_TIMES, STEP_I_ALLOWANCE_DEG = 1.25, 2.0
LEAST_WATERPLANE_SHARE = 0.15  # of length times beam, as on a catamaran

Found = tuple[Step, Query]


def misfits(limits: Limits, steps: Sequence[Step]) -> Iterator[Query]:
    """One query at most for a step, and one that no reason can close comes first."""
    curves = {
        (phase, side): Curve(run_of(limits, steps, phase, side))
        for phase in PHASES
        for side in SIDES
    }
    found: list[Found] = []
    for (phase, side), curve in curves.items():
        other = curves[phase, other_side(side)]
        found += _capsized(curve.run)
        if phase == "heel":
            step_i = curves["freeboard", side].run
            found += [*_rates(curve, other), *_unwitnessed(curve, other, step_i), *_scale(curve)]
            found += [*_last_leap(curve.run), *_out_of_turn(curve.run)]
        else:
            first_phase = curves["heel", side].run, curves["heel", other_side(side)].run
            found += [*_step_i(curve, other.run, *first_phase), *_needless_lightening(curve.run)]
    by_step: dict[int, Query] = {}
    for step, query in sorted(found, key=lambda each: each[1].explainable):
        index = next(index for index, each in enumerate(steps) if each is step)
        by_step.setdefault(index, query.model_copy(update={"step": index}))
    yield from (by_step[index] for index in sorted(by_step))


def _misfit(run: Run, step: Step, criterion: Criterion, but: str) -> Found:
    value = step.heel_deg if criterion.is_heel else criterion.value(step)
    text = (
        f"{criterion.label.capitalize()} is {criterion.in_words(value)} at {step.where}, but "
        f"{but}. Check the readings and the mass of that step and correct them, or say why they "
        "are right."
    )
    return step, Query(name="misfit", text=text, clause=run.limits.item("d"), explainable=True)


def _points_to(criterion: Criterion, witness: Witness) -> str:
    return f"{witness.words} to about {criterion.in_words(witness.expected)}"


def _capsized(run: Run) -> Iterator[Found]:
    for step in run.steps:
        if step.event is None and abs(step.heel_deg or 0) >= CAPSIZED_DEG:
            text = (
                f"Heel is {step.heel_deg:g}° at {step.where}, so she had capsized, but no loss of "
                "stability is recorded. Correct the heel, or record the loss."
            )
            yield step, Query(name="sudden-heel", text=text, clause=run.limits.item("e"))
        elif abs(step.heel_deg or 0) > _steepest_deg(run, step) and _counts(run, step):
            heel = measures(run.limits)[0]
            yield _misfit(run, step, heel, "few boats lie so far over and keep their stability")


def _steepest_deg(run: Run, step: Step) -> float:
    """More is believed where lighter steps lead up to it, since a sudden heel would then show."""
    lighter = [each for each in run.steps if 0 < each.total_mass_kg < step.total_mass_kg]
    heeled_kg = {each.total_mass_kg for each in lighter if each.heel_deg is not None}
    return STEEPEST_BY_STEPS_DEG if len(heeled_kg) >= 2 else STEEPEST_DEG


def _unwitnessed(curve: Curve, other: Curve, step_i: Run) -> Iterator[Found]:
    run = curve.run
    for step in curve.steps:
        for criterion in measures(run.limits):
            if (value := curve.reader(criterion)(step)) is None:
                continue
            mirror = curve.mirror(step, criterion, other)
            own = list(curve.own_witnesses(step, criterion))
            witnesses = [mirror, *own] if mirror else own
            if len(witnesses) > 1 and not any(each.agrees(value, FAR) for each in witnesses):
                yield _misfit(run, step, criterion, _points_to(criterion, witnesses[0]))
            elif _is_measured_again(step, criterion, step_i):
                continue
            # The other side's word is enough, if one more witness leans the same way.
            elif mirror and not mirror.agrees(value):
                leaning = [(w.expected - value) / (mirror.expected - value) for w in own]
                is_backed = max(leaning, default=1) > BACKING_SHARE
                if is_backed and _decides(run, step, criterion, value, mirror.expected):
                    yield _misfit(run, step, criterion, _points_to(criterion, mirror))
            elif own and not mirror:
                deciding = (_decides(run, step, criterion, value, each.expected) for each in own)
                if all(deciding) and not any(each.agrees(value) for each in own):
                    yield _misfit(run, step, criterion, _points_to(criterion, own[0]))


def _is_measured_again(step: Step, criterion: Criterion, step_i: Run) -> bool:
    """Step i) seeks the least freeboard. If that is much the same, and holds, both are believed."""
    value, again = criterion.value(step), step_i.worst(criterion, step.total_mass_kg)
    if criterion.is_heel or value is None or again is None or criterion.breaches(again):
        return False
    return abs(value - again) <= scatter_of(criterion, step)


def _decides(run: Run, step: Step, criterion: Criterion, value: float, expected: float) -> bool:
    """Whether she would come out worse with the expected value than with the one given."""
    if step.total_mass_kg == run.held_kg and criterion.breaches(expected):
        return not criterion.breaches(value)
    # Obvious freeboard at its margin lets a person count as 85 kg, and so can help her too.
    earns_85_kg = criterion.is_obvious and run.held_kg < run.limits.max_test_mass_kg
    is_last = [step.total_mass_kg] == run.totals_kg[-1:]
    return earns_85_kg and is_last and criterion.reaches(value) and not criterion.reaches(expected)


def _rates(curve: Curve, other: Curve) -> Iterator[Found]:
    """Each increment, against what the steps before it foresee."""
    run = curve.run
    has_heel = any(step.heel_deg is not None for step in curve.steps)
    for criterion in measures(run.limits):
        for rise in curve.rises(criterion):
            step, before = rise.step, rise.before
            scatter, added_kg = (
                scatter_of(criterion, step),
                step.total_mass_kg - before.total_mass_kg,
            )
            allowance = scatter + (0 if criterion.is_heel else curve.trim_allowance_m(added_kg))
            righted = curve.ballast_allowance_deg(before, step) if criterion.is_heel else 0
            but = (
                f"it was {criterion.in_words(criterion.value(before))} at "
                f"{before.total_mass_kg:.1f} kg, and the weight added does not account for that"
            )
            # More than one set at a time is as likely to be a slip in the mass.
            is_large = criterion.is_heel and added_kg > run.limits.heaviest_set_kg
            share = LARGE_STEP_SHARE if is_large else LEAST_SHARE
            is_copy = _readings(step) == _readings(before) and rise.least > scatter / 2
            if is_copy or rise.change < share * rise.least - allowance - righted:
                mirror, value = curve.mirror(step, criterion, other), criterion.value(step) or 0
                if criterion.is_heel or not (mirror and mirror.agrees(value)):
                    yield _misfit(run, step, criterion, but)
            elif (criterion.is_heel or not has_heel) and _counts(run, step):
                excess = rise.change - SUDDEN_SCATTERS * allowance
                if excess > SUDDEN * max(rise.most, 0):
                    yield _sudden(run, step, criterion, but, excess < RUNAWAY * rise.most)


def _last_leap(run: Run) -> Iterator[Found]:
    """Nobody adds more than a set to a boat near her limit, or ends a side early that is done."""
    if run.breaches or not run.totals_kg or not (run.ended_at or run.limits_reached):
        return
    limits, (before_kg, total_kg) = run.limits, [0, *run.totals_kg][-2:]
    step = next(step for step in run.steps if step.total_mass_kg == total_kg)
    allowed_kg = limits.persons_at_once(len(run.totals_kg) - 1) * limits.heaviest_set_kg
    is_leap = total_kg - before_kg > allowed_kg and not step.person
    if is_leap and run.crew_cap >= limits.boat.crew_limit:
        text = (
            f"The side ends with {step.where}, but that is {total_kg - before_kg:.1f} kg more than "
            "the step before it, and over one set. Correct the mass, or say why it is right."
        )
        clause = limits.rules.increment_clause
        yield step, Query(name="misfit", text=text, clause=clause, explainable=True)


def _out_of_turn(run: Run) -> Iterator[Found]:
    """Her greatest load stands before lighter ones that were built up anew, or ended the side."""
    loaded = [step for step in run.steps if not step.is_at_rest]
    places = [at for at, step in enumerate(loaded) if step.total_mass_kg >= run.held_kg]
    if run.breaches or not places:
        return
    step, *later = loaded[places[-1] :]
    builds_up = any(a.total_mass_kg < b.total_mass_kg for a, b in pairwise(later))
    if builds_up or any(each.ends_side for each in later):
        text = (
            f"Her greatest load is {step.where}, but the steps after it go no further than "
            f"{max(each.total_mass_kg for each in later):.1f} kg. Check that this row belongs "
            "here and correct it, or say why weight came off."
        )
        yield step, Query(name="misfit", text=text, clause=run.limits.item("e"), explainable=True)


def _readings(step: Step) -> tuple[float | None, ...]:
    return step.heel_deg, step.freeboard_m, step.hidden_freeboard_m


def _counts(run: Run, step: Step) -> bool:
    """Whether a loss of stability at this step would cost her more than she has lost already."""
    return not any(
        breach.step.total_mass_kg <= step.total_mass_kg and not breach.is_obvious
        for breach in run.breaches
    )


def _sudden(run: Run, step: Step, criterion: Criterion, but: str, explainable: bool) -> Found:
    or_explain = " If the weights stood much higher or further out, say so." * explainable
    text = (
        f"{criterion.label.capitalize()} is {criterion.in_words(criterion.value(step))} at "
        f"{step.where}, but {but}. That is a loss of stability or a slip: record the loss, or "
        f"correct the figure.{or_explain}"
    )
    clause = run.limits.item("e")
    return step, Query(name="sudden-heel", text=text, clause=clause, explainable=explainable)


def _scale(curve: Curve) -> Iterator[Found]:
    """From the first step to the last, against what any hull of her size could do.

    This finds a whole column in the wrong unit, which fits itself.
    """
    run, boat = curve.run, curve.run.limits.boat
    heel, *freeboards = measures(run.limits)
    heeled = [step for step in curve.steps if step.heel_deg is not None]
    if len(heeled) < 2:
        return
    first, last = heeled[0], heeled[-1]
    first_deg, last_deg = (curve.reader(heel)(step) or 0 for step in (first, last))
    turn_deg = last_deg - first_deg + scatter_of(heel, last)
    # No waterplane within her length and beam is stiffer than two floats at the very edges.
    stiffest_kgm = SEA_WATER_KG_M3 * boat.hull_length_m * boat.hull_beam_m**3 / 12
    if (
        stiffest_kgm * tan(radians(min(turn_deg, STEEPEST_DEG)))
        < last.moment_kgm - first.moment_kgm
    ):
        but = f"it was {heel.in_words(first_deg)} at {first.where}, and no such boat is so stiff"
        yield _misfit(run, last, heel, but)

    waterplane_m2 = LEAST_WATERPLANE_SHARE * boat.hull_length_m * boat.hull_beam_m
    sinkage_m = (last.total_mass_kg - first.total_mass_kg) / (SEA_WATER_KG_M3 * waterplane_m2)
    greatest_drop_m = 0.75 * boat.hull_beam_m * radians(turn_deg) + sinkage_m
    for criterion in freeboards:
        first_m, last_m = criterion.value(first), criterion.value(last)
        if first_m is not None and last_m is not None and first_m - last_m > greatest_drop_m:
            but = (
                f"it was {criterion.in_words(first_m)} at {first.where}, and a heel of "
                f"{heel.in_words(last_deg)} cannot take so much off a boat of her beam"
            )
            yield _misfit(run, last, criterion, but)


def _step_i(curve: Curve, other: Run, first_phase: Run, other_first_phase: Run) -> Iterator[Found]:
    run, limits = curve.run, curve.run.limits
    for step in curve.steps:
        total_kg = step.total_mass_kg
        most_kg = max([limits.max_test_mass_kg, *first_phase.totals_kg])
        if total_kg > most_kg + limits.set_kg / 2:
            text = (
                f"There is {step.where}, but the first phase took no more than {most_kg:.1f} kg. "
                "Correct the mass, or say where the rest came from."
            )
            yield step, Query(name="misfit", text=text, clause=limits.item("i"), explainable=True)
        for criterion in measures(limits):
            value, earlier = run.worst(criterion, total_kg), first_phase.at(criterion, total_kg)
            if value is None or earlier is None:
                continue
            theirs = other.worst(criterion, total_kg)
            their_earlier = other_first_phase.at(criterion, total_kg)
            mirror = None
            if theirs is not None and their_earlier is not None:
                change = theirs - their_earlier
                tolerance = scatter_of(criterion, step) + TREND_SHARE * abs(change)
                mirror = Witness(
                    f"the last part to {other.side} points", earlier + change, tolerance
                )
            if not criterion.is_heel and value > earlier + STEP_I_ALLOWANCE_M:
                but = (
                    f"it was only {criterion.in_words(earlier)} under that load in the first "
                    "phase, and the last part looks for the least"
                )
                yield _misfit(run, step, criterion, but)
            elif criterion.is_heel and value > STEP_I_TIMES * earlier + STEP_I_ALLOWANCE_DEG:
                but = (
                    f"it was only {criterion.in_words(earlier)} under that load in the first "
                    "phase, which looks for the greatest"
                )
                yield _misfit(run, step, criterion, but)
            elif mirror and criterion.breaches(mirror.expected):
                is_borne_out = mirror.agrees(value) or criterion.breaches(value)
                if not is_borne_out:
                    yield _misfit(run, step, criterion, _points_to(criterion, mirror))


def _needless_lightening(run: Run) -> Iterator[Found]:
    """Weights come off only where the margin is lost, so a lighter row tells of a breach."""
    limits = run.limits
    loaded = [step for step in run.steps if not step.is_at_rest]
    for step, after in pairwise(loaded):
        if step.total_mass_kg > run.held_kg or run.ended_at:
            continue
        is_near_heel = abs(step.heel_deg or 0) > NEAR_LIMIT_SHARE * (limits.heel.value or inf)
        person_kg = limits.full_kg if limits.has_hidden_openings or is_near_heel else limits.set_kg
        needed_kg = limits.boat.crew_limit * person_kg
        is_enough = holds(step.total_mass_kg, ">=", limits.boat.crew_limit * limits.set_kg)
        if is_enough and after.total_mass_kg < min(needed_kg, step.total_mass_kg):
            text = (
                f"Every limit held at {step.where}, yet weight was then taken off, down to "
                f"{after.total_mass_kg:.1f} kg. Check the readings of the heavier step and "
                "correct them, or say why weight came off."
            )
            yield step, Query(name="misfit", text=text, clause=limits.item("i"), explainable=True)
