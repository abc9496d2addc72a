"""The prompts of the downflooding-height test, and the journal as its sheet."""

from collections.abc import Iterator

from protocols.boat.boat import Boat
from protocols.boat.conditions import PERSON_KG
from protocols.downflooding.heights import keys_lacking_for_annex_a
from protocols.downflooding.limits import STARTING_HEIGHT_M, crew_mass, rules_for
from protocols.downflooding.measuring import (
    TAPE,
    closing_prompt,
    height_prompt,
    naming_prompt,
    opening_row,
)
from protocols.downflooding.scoring import needs_starting_check, waiver
from protocols.downflooding.step import (
    PREPARATION,
    STATEMENTS,
    Step,
    greatest_height_m,
    lowest_rows,
)
from protocols.errors import InputError
from protocols.flotation.waiver import carried_extra_load
from protocols.procedure.journal import Answer
from protocols.procedure.lots import LOT, any_typed, lot_prompt, total_kg
from protocols.procedure.mounting import mounting_prompt
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import YES_OR_NO, Action, Field, Prompt, choice, tick
from protocols.results import holds

DRY_AT_90 = Action(
    name="dry_at_90",
    label="Waived: dry at 90°",
    asks="What shows that she takes no water at 90° of heel, in the light craft condition?",
    slot=0,
    kind="step",
)


def steps(situation: Situation) -> list[Step]:
    return list(_rows(situation))


def _rows(situation: Situation) -> Iterator[Step]:
    boat = situation.boat
    if boat.option in rules_for(boat).extra_load_options and carried_extra_load(situation):
        yield Step(statement="extra-load", met=True, note="From this recording's flotation test")
    if lots := situation.answers(LOT):
        yield Step(crew_mass_kg=total_kg(lots), typed="crew_mass_kg" * any_typed(lots))
    for answer in situation.answers():
        if answer.action == DRY_AT_90.name:
            yield Step(statement="dry-at-90", met=True, note=answer.reason)
        elif answer.topic == "height":
            yield opening_row(answer)
        elif answer.topic == "starting":
            columns = {name: answer.number(name) for name in answer.typed}
            yield Step.model_validate({**columns, "typed": " ".join(answer.typed)})
        if _still_stands(situation, answer):
            for name in STATEMENTS:
                if name in answer.values:
                    yield Step(statement=name, met=answer.values[name] in (True, "yes"))


def _still_stands(situation: Situation, answer: Answer) -> bool:
    """Once a height is voided, nobody has yet said that the rest are all the openings."""
    if answer.topic != "closing":
        return True
    standing = {height.seq for height in situation.answers("height")}
    return standing >= set(answer.context["heights"])


def next_prompt(situation: Situation) -> Prompt | None:
    boat, rows = situation.boat, steps(situation)
    if not waiver(boat, rows) and (prompt := _openings(situation, rows)):
        return _loading(situation) or prompt
    if not needs_starting_check(boat, rows) or situation.latest("starting"):
        return None
    if boat.engine is None and situation.latest("engine") is None:
        return _engine_prompt(boat)
    return _starting_prompt(boat)


def _loading(situation: Situation) -> Prompt | None:
    boat = situation.boat
    if situation.latest("begin") is None:
        return _begin_prompt(boat)
    # A rangefinder's slant is corrected by the heel, so that needs its zero.
    has_rangefinder = any(opening.sensor in situation.roles for opening in boat.openings)
    if has_rangefinder and (prompt := mounting_prompt(situation)):
        return prompt
    crew = crew_mass(boat)
    prompt = lot_prompt(
        situation,
        situation.answers(LOT),
        crew.value or 0,
        title="The crew's mass",
        clause=crew.clause,
        details=(f"Use {boat.crew_limit} persons, or weights in their place.",),
    )
    return prompt or (None if situation.latest_since_picked("loading") else _loading_prompt(boat))


def _openings(situation: Situation, rows: list[Step]) -> Prompt | None:
    measured = lowest_rows(rows)
    for opening in situation.boat.openings:
        if opening.key not in measured:
            return height_prompt(situation, rows, opening)
    if any(row.statement == "all-openings" for row in rows):
        return None

    last = situation.latest("naming", "height", "closing")
    voided_since = last and any(
        answer.topic == "height" and answer.test == situation.test and answer.seq > last.seq
        for answer in situation.journal.all_answers
    )
    if last and last.topic == "naming" and not last.action and not voided_since:
        return height_prompt(situation, rows, last)
    wants_another = last is not None and last.topic == "closing" and last.action
    if not measured or wants_another:
        return naming_prompt(situation.boat, rows)
    return closing_prompt(situation, rows)


def _begin_prompt(boat: Boat) -> Prompt:
    rules = rules_for(boat)
    details = [
        "An opening is any place where water could first get in: the gunwale or transom of an "
        "open boat, a vent, a hatch, a well.",
        "Leave out closed windows, exhausts and drains that the standard exempts.",
    ]
    if boat.option in rules.extra_load_options:
        details.append("It is not needed if she carries the extra load in the flotation test.")
    if keys_lacking_for_annex_a(boat):
        details.append("Heights go by length alone: the boat file has too little for Annex A.")
    may_waive = boat.option in rules.dry_at_90_options and boat.decking != "open"
    return Prompt(
        topic="begin",
        kind="setup",
        title="Downflooding height",
        instruction="You will load the boat fully, and measure from each opening to the water.",
        clause=rules.test_clause,
        details=tuple(details),
        confirm="Begin",
        actions=(DRY_AT_90,) if may_waive else (),
    )


def _loading_prompt(boat: Boat) -> Prompt:
    return Prompt(
        topic="loading",
        kind="setup",
        title="Maximum load",
        instruction="Put the crew's mass aboard, with all else that she is rated to carry.",
        clause=rules_for(boat).test_clause,
        details=(
            "Fill the tanks to 95 %. Count in stores, gear and optional equipment.",
            "Measure from the dock or another boat, so that nobody moves aboard.",
        ),
        fields=tuple(tick(name, STATEMENTS[name]) for name in PREPARATION),
    )


def _engine_prompt(boat: Boat) -> Prompt:
    return Prompt(
        topic="engine",
        kind="setup",
        title="Engine",
        instruction="The boat file names no engine. Say whether she can take an outboard.",
        clause=rules_for(boat).starting_clause,
        fields=(choice("outboard", STATEMENTS["outboard"], YES_OR_NO),),
    )


def _starting_prompt(boat: Boat) -> Prompt:
    def review(answer: Answer) -> list[str]:
        if not holds(answer.number("starting_person_kg"), ">", PERSON_KG):
            raise InputError(f"The person must weigh over {PERSON_KG:g} kg. Add some weight.")
        return []

    greatest_m = greatest_height_m(boat)
    return Prompt(
        topic="starting",
        kind="step",
        title="Starting the outboard",
        instruction="Leave one person aboard, just ahead of the engine, as if to start it.",
        clause=rules_for(boat).starting_clause,
        details=(f"The lowest flood point must stay over {STARTING_HEIGHT_M} m above the water.",),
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
