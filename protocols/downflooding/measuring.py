"""The prompts that name an opening, take its height, and close the list."""

from collections.abc import Sequence
from typing import Any

from protocols.boat.boat import Boat
from protocols.boat.opening import Opening
from protocols.downflooding.heights import keys_lacking_for_annex_a
from protocols.downflooding.limits import METHODS, lacks_outboard, required_by, rules_for
from protocols.downflooding.scoring import needs_bow_statement
from protocols.downflooding.step import (
    STATEMENTS,
    Step,
    check_step,
    greatest_height_m,
    openings_of,
)
from protocols.errors import InputError
from protocols.procedure.journal import Answer
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import YES_OR_NO, Action, Field, Prompt, choice, text, tick
from protocols.units import rounded_up

TAPE = "tape"  # no sensor fills this role, so the value is typed, and recorded as such
ANOTHER = Action(name="another", label="Add an opening", slot=0)
NO_MORE = Action(name="no_more", label="There are no more", slot=1)
_RECESSES = {"none": "No", "quick-draining": "A quick-draining one", "other": "Another kind"}


def opening_row(height: Answer) -> Step:
    measured = {
        "height_m": height.number("height_m"),
        "height_uncertainty_m": height.uncertainty("height_m"),
        "typed": " ".join(height.typed),
    }
    return Step.model_validate(height.context["row"] | measured)


def _described(naming: Answer) -> dict[str, Any]:
    return {name: value for name, value in naming.values.items() if value is not None}


def naming_prompt(boat: Boat, rows: Sequence[Step]) -> Prompt:
    rules, known = rules_for(boat), openings_of(boat, rows)
    fields = [
        text("opening", "Name"),
        Field(
            name="station_m",
            label="From the stern",
            unit="m",
            minimum=0,
            maximum=boat.hull_length_m,
        ),
        Field(name="area_mm2", label="Area, if small", unit="mm²", required=False, minimum=1),
    ]
    if boat.option in rules.outboard_options and not lacks_outboard(boat):
        fields.append(choice("at_outboard", "At the outboard", YES_OR_NO, default="no"))
    if not keys_lacking_for_annex_a(boat):
        fields += [
            Field(name="inboard_m", label="In from the edge", unit="m", default=0, minimum=0),
            choice("recess", "In a recess", _RECESSES),
        ]

    def review(answer: Answer) -> list[str]:
        step = Step.model_validate(_described(answer))
        if any(opening.key == step.key for opening in known):
            raise InputError(f"'{step.opening}' is measured already. Give this one another name.")
        check_step(boat, step)
        return []

    return Prompt(
        topic="naming",
        title=f"Opening {len(known) + 1}",
        instruction="Name a place where water could first come in, and say where it is.",
        clause=rules.test_clause,
        fields=tuple(fields),
        actions=(NO_MORE,) if known else (),
        review=review,
    )


def height_prompt(situation: Situation, rows: Sequence[Step], which: Opening | Answer) -> Prompt:
    """For an opening of the boat file, or for the answer that named one."""
    boat = situation.boat
    row = {"opening": which.name} if isinstance(which, Opening) else _described(which)
    step = Step.model_validate(row)
    opening = next(each for each in openings_of(boat, [*rows, step]) if each.key == step.key)

    needs = []
    for method, words in METHODS.items():
        if required := required_by(boat, method, [opening], {}):
            needs.append(f"{rounded_up(required[opening.key].height_m, 'm')} {words}")
    details = [f"It needs {', or '.join(needs)}."]
    if_low = required_by(boat, "figures", [opening], {opening.key: 0})
    if if_low and if_low != required_by(boat, "figures", [opening], {}):
        details.append(f"As a small opening aft, {rounded_up(if_low[step.key].height_m, 'm')}.")
    details.append("Behind a coaming, or up a sealed pipe, take the point where water spills in.")

    greatest_m = greatest_height_m(boat)
    has_sensor = opening.sensor in situation.roles and "heel" in situation.roles
    return Prompt(
        topic="height",
        kind="step",
        title=opening.name,
        instruction="Measure straight down from its lowest point to the water outside.",
        clause=rules_for(boat).requirement_clause,
        details=tuple(details),
        fields=(
            Field(
                name="height_m",
                label="Height",
                unit="m",
                role=opening.sensor if has_sensor else TAPE,
                minimum=-greatest_m,
                maximum=greatest_m,
            ),
        ),
        context={"row": row},
    )


def closing_prompt(situation: Situation, rows: Sequence[Step]) -> Prompt:
    boat = situation.boat
    names = "; ".join(opening.name for opening in openings_of(boat, rows))
    details = [f"Measured: {names}."]
    fields = [tick("all-openings", STATEMENTS["all-openings"])]
    if needs_bow_statement(boat, rows):
        details.append(
            f"More height is needed within {boat.hull_length_m / 3:.2f} m of the bow. "
            "If the gunwale is open there, add its lowest point."
        )
        fields.append(tick("closed-bow", STATEMENTS["closed-bow"]))
    return Prompt(
        topic="closing",
        title="Any more openings?",
        instruction="Look along both sides, at the transom and inside the boat.",
        clause=rules_for(boat).test_clause,
        details=tuple(details),
        fields=tuple(fields),
        confirm="That is all",
        actions=(ANOTHER,),
        context={"heights": [answer.seq for answer in situation.answers("height")]},
    )
