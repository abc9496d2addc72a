"""The order of the offset-load prompts.

Each step is a cycle of three: choose (`add`, `move` or `crowd`), `place`, `measure`. The last
answer says where in the cycle we are; between cycles, the steps so far say what comes next.
Where the advice is to stop, `halt` comes in place of `add`.
"""

from typing import Any

from protocols.offset_load import choosing, measuring
from protocols.offset_load.breaches import Run, step_i_start_kg
from protocols.offset_load.increments import Increment, load_after, next_increment
from protocols.offset_load.limits import whole_persons
from protocols.offset_load.load import Load
from protocols.offset_load.preparation import loading_prompt, preparation_prompt, sides_in_order
from protocols.offset_load.progress import Progress, load_of
from protocols.procedure.journal import Answer
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Prompt, Watch
from protocols.procedure.zeroing import tare_prompt
from protocols.results import holds
from protocols.warning.parents import cross_curve_table


def next_prompt(situation: Situation) -> Prompt | None:
    if prompt := preparation_prompt(situation):
        cross_curve_table()  # now, so that the first advice does not wait for it
        return prompt
    progress = Progress(situation)
    prompt = cycle_prompt(progress)
    if prompt is None:
        return None
    if situation.latest_since_picked("loading") is None:
        return loading_prompt(progress.limits)
    # A tare lapses when the load cell reconnects. It can wait until something is to be weighed.
    if any(field.role == "load" for field in prompt.fields):
        prompt = tare_prompt(situation) or prompt
    if prompt.watch is None and progress.aboard:
        watch = Watch(load_steady=prompt.topic in ("add", "move", "crowd"))
        return prompt.model_copy(update={"watch": watch})
    return prompt


def cycle_prompt(progress: Progress) -> Prompt | None:
    if voided := progress.step_to_repeat():
        return measuring.repeat_prompt(voided)
    return _within_cycle(progress) or _first_phase(progress) or _step_i(progress)


def _within_cycle(progress: Progress) -> Prompt | None:
    if not progress.cycle:
        return None
    last = progress.cycle[-1]
    if last.action:
        return _after_action(progress, last)
    match last.topic:
        case "add":
            return _place_increment(progress, last)
        case "move":
            load = choosing.load_after_move(progress, last)
            return measuring.place_prompt(progress, load, _facts(progress, load))
        case "crowd":
            load = choosing.load_after_crowding(progress, last)
            return measuring.place_prompt(progress, load, {})
        case "repeat":
            return measuring.place_prompt(progress, load_of(last), last.context)
        case "place" if progress.aboard is None:
            return measuring.place_prompt(progress, load_of(last), last.context)
        case "place":
            return measuring.measure_prompt(progress, last)
    return None


def _facts(progress: Progress, load: Load) -> dict[str, Any]:
    if not progress.limits.boat.crew_areas:
        return {}  # scoring lists a short lever by itself
    return {"deviation": " ".join(choosing.placement_doubts(progress, load))}


def _place_increment(progress: Progress, added: Answer) -> Prompt:
    increment = Increment.model_validate(added.context)
    load = load_after(progress, added)
    is_new_set = increment.kind == "set"
    sets_in_stage = increment.sets_in_stage + 1
    stages_done = len(progress.run("heel", load.side).totals_kg)
    may_group = is_new_set and sets_in_stage + 1 <= progress.limits.persons_at_once(stages_done)
    facts = _facts(progress, load) if is_new_set else {}
    facts |= {"mass_typed": "mass_kg" in added.typed, "sets_in_stage": sets_in_stage}
    return measuring.place_prompt(progress, load, facts, may_group=may_group)


def _after_action(progress: Progress, last: Answer) -> Prompt | None:
    load = load_of(last)
    match last.topic, last.action:
        case "add", "smaller":
            increment = Increment.model_validate(last.context)
            return choosing.add_prompt(progress, choosing.smaller_portion(progress, increment))
        case "halt", "overrule":
            return choosing.add_prompt(progress, Increment.model_validate(last.context))
        case "ending", "smaller":
            return _narrow_the_gap(progress, progress.run(load.phase, load.side))
        case "place", "group":
            increment = next_increment(progress, load, last.context["sets_in_stage"])
            return choosing.add_prompt(progress, increment)
        case "add", "elsewhere" if progress.measured:
            return _try_elsewhere(progress, progress.measured[-1].load)
        case "ending", "elsewhere":
            return _try_elsewhere(progress, load)
    return None


def _try_elsewhere(progress: Progress, load: Load) -> Prompt:
    if load.phase == "freeboard":
        return choosing.crowd_prompt(progress, load)
    return choosing.move_prompt(progress, load)


def _narrow_the_gap(progress: Progress, run: Run) -> Prompt | None:
    """Between the mass that held and the one that did not, one more person may be found."""
    if not run.breaches:
        return None
    breach = run.breaches[0]
    one_more_kg = (whole_persons(run.held_kg, breach.person_kg) + 1) * breach.person_kg
    total_kg = one_more_kg
    if total_kg >= breach.step.total_mass_kg:
        total_kg = (run.held_kg + breach.step.total_mass_kg) / 2
    increment = next_increment(progress, progress.held_load(run))
    return choosing.add_prompt(progress, increment.portion(total_kg - run.held_kg))


def _first_phase(progress: Progress) -> Prompt | None:
    situation = progress.situation
    runs = [progress.run("heel", side) for side in sides_in_order(situation)]
    open_runs = [run for run in runs if not progress.is_closed(run)]
    if not open_runs:
        return None

    needed_kg = progress.crew_in_reach * progress.limits.full_kg
    ended = [run for run in open_runs if run.breaches or holds(run.held_kg, ">=", needed_kg)]
    if ended:
        return measuring.ending_prompt(progress, ended[0])

    order = situation.latest("sides")
    alternating = order is not None and order.text("order") == "alternate"
    run = min(open_runs, key=lambda run: run.held_kg) if alternating else open_runs[0]
    return choosing.add_or_halt_prompt(progress, next_increment(progress, progress.held_load(run)))


def _step_i(progress: Progress) -> Prompt | None:
    first_phase = [run for run in progress.runs if run.phase == "heel"]
    start_kg = step_i_start_kg(progress.limits, first_phase)
    if progress.limits.freeboard.value is None or start_kg == 0:
        return None
    weights = progress.held_load(min(first_phase, key=lambda run: run.held_kg))

    for side in (run.side for run in first_phase):
        run = progress.run("freeboard", side)
        if progress.was_given_up(run):
            continue
        if not run.steps or not holds(run.totals_kg[-1], ">=", start_kg):
            load = Load(phase="freeboard", side=side, sets=weights.sets)
            return choosing.crowd_prompt(progress, load)
        if progress.is_closed(run):
            continue
        if run.breaches and run.held_kg == 0:
            breach = run.breaches[0]
            breached = next(each for each in progress.measured if each.step == breach.step)
            if (lighter := breached.load.lightened()).sets:
                prompt = measuring.place_prompt(progress, lighter, {})
                instruction = f"{breach.text}. {prompt.instruction}"
                return prompt.model_copy(update={"instruction": instruction})
        return measuring.ending_prompt(progress, run)
    return None
