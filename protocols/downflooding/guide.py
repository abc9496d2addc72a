"""The prompts of the downflooding-height test, and the journal as its sheet."""

from collections.abc import Iterator

from protocols.boat.boat import Boat
from protocols.boat.conditions import PERSON_KG
from protocols.downflooding.limits import crew_mass, rules_for, starting_height
from protocols.downflooding.measuring import (
    ANOTHER,
    TAPE,
    closing_prompt,
    height_prompt,
    new_opening_prompt,
    opening_row,
)
from protocols.downflooding.scoring import needs_starting_check
from protocols.downflooding.step import (
    STATEMENTS,
    Step,
    greatest_height_m,
    lowest_rows,
)
from protocols.downflooding.waivers import is_waived
from protocols.flotation.waiver import carried_extra_load
from protocols.outboards import outboard_instructions
from protocols.procedure.answering import FieldError
from protocols.procedure.journal import Answer
from protocols.procedure.lots import LOT, any_typed, lot_prompt, total_kg
from protocols.procedure.mounting import mounting_prompt
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import YES_OR_NO, Action, Field, Prompt, choice, tick
from protocols.results import holds

DRY_AT_90 = Action(
    name="dry_at_90",
    label="She is dry at 90°",
    asks="What shows that, empty, she takes no water when heeled to 90°?",
    slot=3,
    kind="step",
)
_LOADING_HELP = (
    "This test finds how far above the water each opening is when she is fully loaded. Use "
    "persons, or any weights in their place, at 75 kg a head, and place them so that she floats "
    "at the trim that she was designed for.",
    "The rest of the maximum load is all that she is rated to carry: tanks 95 % full, stores, gear "
    "and optional equipment.",
    "Some boats need no heights: one that carried the extra load in the flotation test, or one "
    "that takes no water when heeled to 90° empty. The key for that is offered where her option "
    "allows it, and asks what shows it.",
)


def steps(situation: Situation) -> list[Step]:
    return list(_rows(situation))


def _rows(situation: Situation) -> Iterator[Step]:
    boat = situation.boat
    if boat.option in rules_for(boat).extra_load_options and carried_extra_load(situation):
        yield Step(statement="extra-load", met=True, note="From this recording's flotation test")
    if lots := _lots(situation):
        yield Step.from_answers(
            also_typed=["crew_mass_kg"] * any_typed(lots),
            crew_mass_kg=total_kg(lots),
            explanation=lots[-1].explanation,
        )
    for answer in situation.answers():
        if answer.action == DRY_AT_90.name:
            yield Step.from_answers(answer, statement="dry-at-90", met=True)
        elif answer.topic == "height" and not answer.action:
            yield opening_row(answer)
        elif answer.topic == "starting" or "crew_mass_kg" in answer.values:
            yield Step.from_answers(answer)
        if _still_stands(situation, answer):
            yield from _statements(answer)
        if "loaded" in answer.values and "calm" not in answer.values:
            occasion = next(each for each in situation.journal.answers if each.topic == "occasion")
            yield Step(statement="calm", met=bool(occasion.values.get("calm")))


def _statements(answer: Answer) -> Iterator[Step]:
    for name in STATEMENTS:
        if name in answer.values:
            explanation = answer.explanation * (name == "all-openings")
            met = answer.values[name] in (True, "yes")
            yield Step(statement=name, met=met, explanation=explanation)


def _lots(situation: Situation) -> list[Answer]:
    return [answer for answer in situation.answers(LOT) if not answer.action]


def _still_stands(situation: Situation, answer: Answer) -> bool:
    """Once a height is voided, nobody has yet said that the rest are all the openings."""
    if answer.topic != "closing":
        return True
    standing = {height.seq for height in situation.answers("height")}
    return standing >= set(answer.context["heights"])


def next_prompt(situation: Situation) -> Prompt | None:
    boat, rows = situation.boat, steps(situation)
    if not is_waived(boat, rows) and (prompt := _openings(situation, rows)):
        return _loading(situation) or prompt
    if not needs_starting_check(boat, rows) or situation.latest("starting"):
        return None
    if boat.engine is None and situation.latest("engine") is None:
        return _engine_prompt(boat)
    return _starting_prompt(boat)


def _loading(situation: Situation) -> Prompt | None:
    boat, crew, lots = situation.boat, crew_mass(situation.boat), _lots(situation)
    # A rangefinder's slant is corrected by the heel, so that needs its zero.
    has_rangefinder = any(opening.sensor in situation.roles for opening in boat.openings)
    if has_rangefinder and (prompt := mounting_prompt(situation)):
        return prompt
    is_typed = any("crew_mass_kg" in answer.values for answer in situation.answers("loading"))
    weighs = not is_typed and (bool(lots) or "load" in situation.roles)
    details = (f"Use {boat.crew_limit} persons, or weights in their place.",)
    if weighs and (
        prompt := lot_prompt(
            situation,
            lots,
            crew.value or 0,
            title="The crew's mass",
            clause=crew.clause,
            details=details,
        )
    ):
        if prompt.topic != LOT:
            return prompt
        return prompt.model_copy(update={"help": _LOADING_HELP, "actions": _waiving(boat)})
    loaded = situation.latest_since_picked("loading")
    if loaded is None or loaded.action:
        return _loading_prompt(boat, asks_mass=not weighs and not is_typed)
    return None


def _waiving(boat: Boat) -> tuple[Action, ...]:
    may_waive = boat.option in rules_for(boat).dry_at_90_options and boat.decking != "open"
    return (DRY_AT_90,) if may_waive else ()


def _openings(situation: Situation, rows: list[Step]) -> Prompt | None:
    measured = lowest_rows(rows)
    for opening in situation.boat.openings:
        if opening.key not in measured:
            return height_prompt(situation, rows, opening)
    if any(row.statement == "all-openings" for row in rows):
        return None
    turns = [
        answer
        for answer in situation.journal.all_answers
        if answer.test == situation.test and answer.topic in ("naming", "height", "closing")
    ]
    last = turns[-1] if turns else None
    if last and last.topic == "naming" and not last.action:  # release 0.1.0 asked that apart
        return height_prompt(situation, rows, last)
    is_naming = last is not None and (last.action == ANOTHER.name or "opening" in last.values)
    if not measured or is_naming:
        return new_opening_prompt(situation.boat, rows)
    return closing_prompt(situation, rows)


def _loading_prompt(boat: Boat, *, asks_mass: bool) -> Prompt:
    crew = crew_mass(boat)

    def review(answer: Answer) -> list[str]:
        aboard_kg = answer.maybe_number("crew_mass_kg")
        if aboard_kg is not None and not holds(aboard_kg, ">=", crew.value or 0):
            return [f"{aboard_kg:g} kg is short of {crew.text}. The test will be incomplete."]
        return []

    mass = Field(name="crew_mass_kg", label="They weigh, in all", unit="kg", role=TAPE, minimum=1)
    return Prompt(
        topic="loading",
        kind="setup",
        title="Load her fully",
        instruction=f"Put {boat.crew_limit} persons aboard, or weights in their place: at least "
        f"{crew.text}. Add all else that she is rated to carry.",
        clause=crew.clause,
        details=(
            *outboard_instructions(boat),
            "Measure from the dock or another boat, so that nobody moves aboard.",
        ),
        help=_LOADING_HELP,
        photo="The whole boat from the side, fully loaded",
        fields=(
            *[mass] * asks_mass,
            *(tick(name, STATEMENTS[name]) for name in ("loaded", "trim")),
        ),
        actions=_waiving(boat),
        review=review,
    )


def _engine_prompt(boat: Boat) -> Prompt:
    return Prompt(
        topic="engine",
        kind="setup",
        title="Engine",
        instruction="The boat file names no engine. Say whether she can take an outboard.",
        clause=rules_for(boat).starting_clause,
        help=("A small boat with an outboard has one more height, taken as if it were started.",),
        fields=(choice("outboard", STATEMENTS["outboard"], YES_OR_NO),),
    )


def _starting_prompt(boat: Boat) -> Prompt:
    def review(answer: Answer) -> list[str]:
        if not holds(answer.number("starting_person_kg"), ">", PERSON_KG):
            raise FieldError(
                "starting_person_kg",
                f"The person must weigh over {PERSON_KG:g} kg. Add some weight.",
            )
        return []

    greatest_m = greatest_height_m(boat)
    return Prompt(
        topic="starting",
        kind="step",
        title="Starting the outboard",
        instruction="Leave one person aboard, just ahead of the engine, as if to start it.",
        clause=rules_for(boat).starting_clause,
        details=(f"The lowest flood point must be over {starting_height(boat).text} up.",),
        help=(
            "Someone who leans over an outboard to start it puts the stern down. Take the rest of "
            "the crew off, and measure from the water to the lowest place where it could come in. "
            f"The person must weigh over {PERSON_KG:g} kg: make that up with weights if need be.",
        ),
        fields=(
            tick("engine-mass", STATEMENTS["engine-mass"]),
            Field(name="starting_person_kg", label="The person", unit="kg", role=TAPE, maximum=250),
            Field(
                name="starting_height_m",
                label="Least height",
                unit="m",
                role=TAPE,
                minimum=-greatest_m,
                maximum=greatest_m,
            ),
        ),
        review=review,
    )
