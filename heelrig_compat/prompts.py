"""Old prompts, and readers of their answers. Each gives today's form of the prompt."""

from collections.abc import Callable, Sequence
from types import SimpleNamespace

from heelrig_compat.procedures import added, likely_load, place_in
from protocols.errors import InputError
from protocols.offset_load import advising, choosing, ending, measuring, placement
from protocols.offset_load.increments import Increment, increment_in, is_person
from protocols.offset_load.load import Load
from protocols.offset_load.progress import Progress, load_of
from protocols.procedure.journal import Answer
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Advice, Prompt
from protocols.wind_heel.step import Step as WindStep

Today = Callable[..., Prompt]


def lot_prompt(
    today: Callable[..., Prompt | None],
    situation: Situation,
    lots: Sequence[Answer],
    needed_kg: float,
    *,
    title: str,
    clause: str,
    details: tuple[str, ...] = (),
) -> Prompt | None:
    return today(situation, lots, needed_kg, title=title, clause=clause, details=details)


def facts_row(answer: Answer) -> WindStep:
    return WindStep.from_answers(answer, condition=answer.context["condition"])


def _counsel(progress: Progress, increment: Increment) -> advising.Counsel:
    return advising.on_adding(progress, increment.load, likely_load(progress, increment))


def smaller_portion(progress: Progress, increment: Increment) -> Increment:
    """What was advised, or else half."""
    return increment.portion(_counsel(progress, increment).portion_kg or increment.mass_kg / 2)


def add_prompt(today: Today, progress: Progress, increment: Increment) -> Prompt:
    return today(progress, _placed(progress, increment), _counsel(progress, increment))


def add_or_halt_prompt(progress: Progress, increment: Increment) -> Prompt:
    counsel = _counsel(progress, increment)
    if counsel.advice.kind == "stop":
        return ending.halt_prompt(progress, increment, counsel.advice)
    return choosing.add_prompt(progress, _placed(progress, increment), counsel)


def _placed(progress: Progress, increment: Increment) -> Increment:
    """Today's form does not ask where a new set will stand."""
    if increment.kind != "set":
        return increment
    return increment.model_copy(update={"place": likely_load(progress, increment).places[-1]})


def load_after(progress: Progress, answer: Answer) -> Load:
    """What a confirmed `add` form comes to, in either release's form."""
    increment, mass_kg = increment_in(progress, answer), answer.number("mass_kg")
    if mass_kg > progress.limits.heaviest_set_kg and not (is_person(answer) or increment.weighed):
        raise InputError(f"{mass_kg:.1f} kg is more than one set at a time.")
    place = place_in(progress, answer, increment.load) if "lever_m" in answer.values else None
    return added(increment, mass_kg, place, is_person(answer))


def load_after_crowding(progress: Progress, answer: Answer) -> Load:
    load, boat = progress.load_in(answer), progress.limits.boat
    if "lever_m" in answer.values:  # the released form, for a boat with no crew area
        return load.moved_to([place_in(progress, answer, load.with_sets())] * len(load.sets))
    station_m = answer.number("station_m")
    return load.moved_to(placement.crowd_around(boat, load.side, len(load.sets), station_m))


def on_placing(progress: Progress, load: Load) -> Advice | None:
    """A last word, where the load is against the advice."""
    advice = advising.on_moving(progress, load).advice
    return advice if advice.kind == "stop" else None


def measure_prompt(today: Today, progress: Progress, placed: Answer) -> Prompt:
    load = progress.load_in(placed)
    advice = measuring.advice_on(advising.on_moving(progress, load))
    return today(progress, load, advice, deviation=placed.context.get("deviation", ""))


def repeat_prompt(today: Today, voided: Answer) -> Prompt:
    """With no journal at hand, it names the load as it was before any correction."""
    return today(SimpleNamespace(load_in=load_of), voided)
