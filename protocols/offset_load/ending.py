"""The prompts at which a side ends: at a limit, short of one, or with all the weights aboard."""

from protocols.offset_load import preparation
from protocols.offset_load.breaches import Run
from protocols.offset_load.choosing import ELSEWHERE, OVERRULE, PLACING_HELP, SMALLER
from protocols.offset_load.increments import Increment
from protocols.offset_load.limits import whole_persons
from protocols.offset_load.load import Load
from protocols.offset_load.progress import Progress
from protocols.offset_load.scoring import persons
from protocols.procedure.prompt import Advice, Field, Prompt, choice

SMALLEST_PORTION_KG = 2
DRAINS_HELP = (
    "Water may come in by the drains while she heels, provided that it runs out again with the "
    "weights on the centreline. If it stays, the drains are a flood point and she cannot pass."
)


def _drains(progress: Progress, run: Run) -> tuple[Field, ...]:
    if not (run.steps and preparation.may_have_drains(progress.situation)):
        return ()
    options = {
        "none": "None came in",
        "ran_out": "It ran out, with the weights on the centreline",
        "stayed": "It stayed, even then",
    }
    return (choice("drains", "Water by the drains", options),)


def _proves(progress: Progress, run: Run, crew: int) -> str:
    crew = min(crew, progress.limits.boat.crew_limit)
    return f"The {run.held_kg:.1f} kg that she held to {run.side} stands for {persons(crew)}."


def one_more_person_kg(run: Run) -> float | None:
    """The total that would prove one more, where it is less than any that she failed."""
    total_kg = (run.crew_cap + 1) * run.person_kg
    failed_kg = min((breach.step.total_mass_kg for breach in run.breaches), default=None)
    has_capsized = any(breach.criterion is None for breach in run.breaches)
    if run.phase == "freeboard" or has_capsized or run.crew_cap >= run.limits.boat.crew_limit:
        return None
    return total_kg if failed_kg is None or total_kg <= failed_kg - SMALLEST_PORTION_KG else None


def ending_prompt(progress: Progress, run: Run) -> Prompt:
    load = progress.held_load(run)
    actions = []
    context: dict[str, object] = {"load": load.model_dump(mode="json")}
    if run.phase == "heel" and run.breaches:
        instruction = f"STOP. Take the last weight off. {run.breaches[0].text}."
    elif run.limits_reached and run.caps:
        instruction = f"Add no more: she is at her limit. {run.caps[0].cause}."
    elif load.sets:
        instruction = f"That is enough to {run.side}. Go on, unless another place could be worse."
        actions.append(ELSEWHERE)
    else:
        instruction = "Take the weights off. Not even one person leaves enough freeboard."
        context["ended"] = "No weight was left to take off"
    if total_kg := one_more_person_kg(run) if run.caps else None:
        actions.append(SMALLER.model_copy(update={"label": f"Try {total_kg:.0f} kg in all"}))
    return Prompt(
        topic="ending",
        title=f"{run.side.capitalize()} is done",
        instruction=instruction,
        clause=progress.limits.item("i" if run.phase == "freeboard" else "e"),
        details=(_proves(progress, run, run.crew_cap),),
        help=(
            "A side is over when she comes within 0.5° of her heel limit or 10 mm of the least "
            "freeboard allowed, or when all the weights are aboard. The mass that she held gives "
            "her crew limit.",
            PLACING_HELP,
            DRAINS_HELP,
        ),
        fields=_drains(progress, run),
        confirm="Go on",
        actions=tuple(actions),
        context=context,
    )


def drains_prompt(progress: Progress, run: Run) -> Prompt | None:
    """After the operator has ended a side, which no other screen of this module then closes."""
    if not (fields := _drains(progress, run)):
        return None
    return Prompt(
        topic="ending",
        title=f"{run.side.capitalize()} is done",
        instruction="Move the weights to the centreline, and look for water left by the drains.",
        clause=f"{progress.limits.rules.general_clause}.5",
        help=(DRAINS_HELP,),
        fields=fields,
        confirm="Go on",
        context={"load": progress.held_load(run).model_dump(mode="json")},
    )


def halt_prompt(progress: Progress, wanted: Increment | Load, advice: Advice) -> Prompt:
    """Enter ends the side with a result, and going on takes a key of its own."""
    load = wanted if isinstance(wanted, Load) else wanted.load
    context = {"load": load.model_dump(mode="json")}
    if isinstance(wanted, Increment):
        context = wanted.model_dump(mode="json")
    limits, run = progress.limits, progress.run(load.phase, load.side)
    counts_full = load.phase == "heel" or limits.has_hidden_openings
    crew = whole_persons(run.held_kg, limits.full_kg if counts_full else limits.set_kg)
    return Prompt(
        topic="halt",
        title=f"No more weight to {load.side}",
        instruction=f"End the {load.side.upper()} side here.",
        clause=limits.item("e"),
        advice=advice,
        details=(_proves(progress, run, crew),),
        help=(
            "Nobody has to take a boat past a limit. Ending here gives a crew limit, from the mass "
            "that she has held.",
            "If you go on against the advice, use small portions, tend the rope and have nobody "
            "aboard. The report will say that you did.",
            DRAINS_HELP,
        ),
        fields=_drains(progress, run),
        confirm="End this side",
        actions=(OVERRULE,),
        context=context | {"why": advice.reason},
    )
