"""The order of the offset-load prompts.

A step is one screen, `measure`. Before it comes `add` only if the weight has still to be weighed,
and `move` or `crowd` only if a place is to be chosen. The last answer says where in that cycle we
are; between cycles, the steps so far say what comes next.
"""

from protocols.offset_load import advising, checklists, choosing, ending, measuring, preparation
from protocols.offset_load.breaches import Run, crew_left_by_breaches, step_i_start_kg
from protocols.offset_load.increments import (
    Increment,
    increment_in,
    is_person,
    known_load,
    next_increment,
    part_of,
)
from protocols.offset_load.load import Load
from protocols.offset_load.progress import Progress, closes_its_run
from protocols.particulars import Side
from protocols.procedure.journal import Answer
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Prompt, Watch
from protocols.procedure.zeroing import tare_prompt
from protocols.results import holds
from protocols.warning.parents import cross_curve_table


def next_prompt(situation: Situation) -> Prompt | None:
    if prompt := checklists.checklist_prompt(situation):
        cross_curve_table()  # now, so that the first advice does not wait for it
        return prompt
    progress = Progress(situation)
    prompt = cycle_prompt(progress)
    if prompt is None:
        return None
    if situation.latest_since_picked("loading") is None:
        return checklists.loading_prompt(progress.limits)
    # A tare lapses when the load cell reconnects. It can wait until something is to be weighed.
    if any(field.role == "load" for field in prompt.fields):
        prompt = tare_prompt(situation) or prompt
    if prompt.watch is None and progress.aboard:
        watch = Watch(load_steady=prompt.topic in ("add", "move", "crowd"))
        return prompt.model_copy(update={"watch": watch})
    return prompt


def cycle_prompt(progress: Progress) -> Prompt | None:
    if voided := progress.step_to_repeat():
        return measuring.repeat_prompt(progress, voided)
    if not progress.limits.boat.crew_areas:  # the first release did not ask for it
        is_over = all(map(progress.is_closed, progress.runs)) and _is_complete(progress)
        return None if is_over else checklists.crew_area_prompt(progress.limits)
    return _within_cycle(progress) or _first_phase(progress) or _step_i(progress) or _last(progress)


def _is_complete(progress: Progress) -> bool:
    phases = ["heel"] + ["freeboard"] * (progress.limits.freeboard.value is not None)
    return len(progress.runs) >= len(phases) * len(preparation.sides_in_order(progress.situation))


def _within_cycle(progress: Progress) -> Prompt | None:
    if not progress.cycle:
        return None
    last = progress.cycle[-1]
    if last.action:
        return _after_action(progress, last)
    load = progress.load_in(last)
    match last.topic:
        case "add":
            increment = increment_in(progress, last)
            return _go_aboard(
                progress, increment, increment.load_with([part_of(last)], is_person(last))
            )
        case "move":
            load = choosing.load_after_move(progress, last)
            return _as_chosen(progress, load, " ".join(choosing.placement_doubts(progress, load)))
        case "crowd" if progress.run(load.phase, load.side).steps:
            station_m = _station_m(progress) or 0
            return _as_chosen(progress, choosing.crowded(progress, load, station_m))
        case "repeat" | "place":
            return _as_chosen(progress, load, last.context.get("deviation", ""))
    return None


def _after_action(progress: Progress, last: Answer) -> Prompt | None:
    load = progress.load_in(last)
    match last.topic, last.action:
        case "halt", "overrule" if load.phase == "freeboard":
            return _as_chosen(progress, load)
        case "halt", "overrule":
            return _weigh(progress, increment_in(progress, last))
        case "measure", "smaller":
            return _weigh(progress, Increment.model_validate(last.context["increment"]))
        case "ending", "smaller":
            increment = _for_one_more_person(progress, progress.run(load.phase, load.side))
            return _weigh(progress, increment) if increment else None
        case "measure" | "ending", "elsewhere":
            return _elsewhere(progress, load)
        case _, "end_side":
            return ending.drains_prompt(progress, progress.run(load.phase, load.side))
        case "move", "retry":
            return _elsewhere(progress, progress.measured[-1].load)
    return None


def _elsewhere(progress: Progress, load: Load) -> Prompt:
    if load.phase == "freeboard":
        return choosing.crowd_prompt(progress, load)
    # Moving weights about with a limit already breached invites a capsize.
    may_retry = any(
        last.load != load and last.load.sets and not progress.run("heel", last.load.side).breaches
        for last in progress.measured[-1:]
    )
    return choosing.move_prompt(progress, load, may_retry=may_retry)


def _as_chosen(progress: Progress, load: Load, deviation: str = "") -> Prompt:
    advice = measuring.advice_on(advising.on_moving(progress, load))
    return measuring.measure_prompt(progress, load, advice, deviation=deviation)


def _weigh(progress: Progress, increment: Increment) -> Prompt:
    counsel = advising.on_adding(progress, increment.load, increment.likely_load)
    if counsel.portion_kg:
        increment = increment.portion(counsel.portion_kg)
    return choosing.add_prompt(progress, increment, counsel)


def _add(progress: Progress, increment: Increment) -> Prompt:
    """As much of it as the advice allows, without weighing if that can be done."""
    before = increment.load
    if increment.kind == "set" and increment.place is None:
        return checklists.crew_area_prompt(progress.limits)
    load = known_load(progress, increment)
    counsel = advising.on_adding(progress, before, load or increment.likely_load, increment.mass_kg)
    if counsel.advice.kind == "stop":
        return ending.halt_prompt(progress, increment, counsel.advice)
    if counsel.portion_kg:
        increment = increment.portion(min(counsel.portion_kg, increment.mass_kg))
        load = known_load(progress, increment)
    if load is None:
        return choosing.add_prompt(progress, increment, counsel)
    return _go_aboard(progress, increment, load)


def _go_aboard(progress: Progress, increment: Increment, load: Load) -> Prompt:
    """With more sets in the same step, where B.3.3.2 and the forecast both allow it."""
    run = progress.run("heel", load.side)
    held, in_stage = progress.held_load(run), increment.sets_in_stage + 1
    if increment.kind == "set" and in_stage < int(
        progress.limits.persons_at_once(len(run.totals_kg))
    ):
        further = next_increment(progress, load, in_stage)
        if further.kind == "set" and advising.may_group(progress, held, further.likely_load):
            return _add(progress, further)
    counsel = advising.on_adding(progress, increment.load, load, increment.mass_kg)
    return measuring.measure_prompt(progress, load, measuring.advice_on(counsel), increment)


def _for_one_more_person(progress: Progress, run: Run) -> Increment | None:
    if (total_kg := ending.one_more_person_kg(run)) is None:
        return None
    increment = next_increment(progress, progress.held_load(run))
    return increment.portion(min(total_kg - run.held_kg, increment.mass_kg))


def _first_phase(progress: Progress) -> Prompt | None:
    runs = [progress.run("heel", side) for side in preparation.sides_in_order(progress.situation)]
    unfinished = []
    for run in (run for run in runs if not progress.is_closed(run)):
        if run.limits_reached and not progress.has_enough(run):
            increment = _for_one_more_person(progress, run)
            if increment and advising.may_group(progress, increment.load, increment.likely_load):
                return _add(progress, increment)
        has_drains = run.steps and preparation.may_have_drains(progress.situation)
        if run.caps or (has_drains and progress.has_enough(run)):
            return ending.ending_prompt(progress, run)
        if not progress.has_enough(run):
            unfinished.append(run)
    if not unfinished:
        return None
    run = unfinished[0]
    if preparation.alternates(progress.situation):
        run = min(
            unfinished, key=lambda run: (round(run.held_kg), not _is_loaded(progress, run.side))
        )
    return _add(progress, next_increment(progress, progress.held_load(run)))


def _is_loaded(progress: Progress, side: Side) -> bool:
    return progress.aboard is not None and progress.aboard.side == side


def _station_m(progress: Progress) -> float | None:
    """It is asked once, and holds for both sides."""
    chosen = [answer for answer in progress.situation.answers("crowd") if not answer.action]
    return chosen[-1].maybe_number("station_m") if chosen else None


def _step_i(progress: Progress) -> Prompt | None:
    first_phase = [run for run in progress.runs if run.phase == "heel"]
    if progress.limits.freeboard.value is None or not step_i_start_kg(
        progress.limits, progress.runs
    ):
        return None
    weights = progress.held_load(min(first_phase, key=lambda run: run.held_kg))
    for side in sorted(
        (run.side for run in first_phase), key=lambda s: not _is_loaded(progress, s)
    ):
        run = progress.run("freeboard", side)
        if progress.is_closed(run):
            continue
        if loads := _loads_to_try(progress, run, weights):
            return _crowd(progress, run, loads)
        if preparation.may_have_drains(progress.situation) or not run.held_kg:
            return ending.ending_prompt(progress, run)
    return None


def _loads_to_try(progress: Progress, run: Run, weights: Load) -> list[Load]:
    """One for each size of crew that is neither proved nor ruled out, the heaviest first."""
    limits = progress.limits
    others = progress.runs_beside(run)
    if holds(run.held_kg, ">=", step_i_start_kg(limits, others)):
        return []
    is_obvious = bool(run.breaches) and all(breach.is_obvious for breach in run.breaches)
    person_kg = limits.full_kg if limits.has_hidden_openings and not is_obvious else limits.set_kg
    whole = Load(phase="freeboard", side=run.side, sets=weights.sets)
    crews = range(crew_left_by_breaches(limits, others), 0, -1)
    failed_kg = [breach.step.total_mass_kg for breach in run.breaches]
    loads = {load.total_kg: load for load in (whole.trimmed_to(n * person_kg) for n in crews)}
    return [
        load
        for total_kg, load in loads.items()
        if run.held_kg < total_kg and all(total_kg < kg for kg in failed_kg)
    ]


def _crowd(progress: Progress, run: Run, loads: list[Load]) -> Prompt:
    """The heaviest that the advice allows. A lighter one that holds tells it more."""
    if (station_m := _station_m(progress)) is None:
        return choosing.crowd_prompt(progress, loads[0])
    for load in loads:
        crowded = choosing.crowded(progress, load, station_m)
        counsel = advising.on_moving(progress, crowded)
        if counsel.advice.kind != "stop":
            prompt = measuring.measure_prompt(progress, crowded, counsel.advice)
            too_little = "She has too little freeboard. " * bool(run.breaches and not run.held_kg)
            return prompt.model_copy(update={"instruction": too_little + prompt.instruction})
    if run.breaches and not run.held_kg:  # taking weight off is safe, whatever the forecast
        return _as_chosen(progress, choosing.crowded(progress, loads[0], station_m))
    return ending.halt_prompt(progress, crowded, counsel.advice)


def _last(progress: Progress) -> Prompt | None:
    """While the weights are still aboard, so that another place can be tried."""
    since = (answer for answer in progress.cycle if answer.seq >= progress.measured[-1].answer.seq)
    if not progress.measured or any(map(closes_its_run, since)):
        return None
    last = progress.steps[-1]
    return ending.ending_prompt(progress, progress.run(last.phase, last.side))
