"""The prompts that name an opening, take its height, and close the list."""

from collections.abc import Sequence
from typing import Any

from protocols.boat.boat import Boat
from protocols.boat.opening import Opening
from protocols.downflooding.heights import keys_lacking_for_annex_a
from protocols.downflooding.limits import (
    METHODS,
    basic_height,
    lacks_outboard,
    required_by,
    rules_for,
)
from protocols.downflooding.opening_doubts import flood_points
from protocols.downflooding.step import (
    STATEMENTS,
    Step,
    greatest_height_m,
    needs_bow_statement,
    openings_of,
)
from protocols.procedure.answering import FieldError
from protocols.procedure.journal import Answer
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import YES_OR_NO, Action, Field, Prompt, choice, text, tick
from protocols.procedure.sketch import Mark, Plan, plan_of
from protocols.units import rounded_up

TAPE = "tape"  # no sensor fills this role, so the value is typed, and recorded as such
ANOTHER = Action(name="another", label="Add an opening", slot=0)
NO_MORE = Action(name="no_more", label="There are no more", slot=2)
_RECESSES = {"none": "No", "quick-draining": "A quick-draining one", "other": "Another kind"}
_HELP = (
    "An opening is any place where water could first get in: the gunwale or transom of an open "
    "boat, a vent, a hatch, a well. On an open boat take the transom, the lowest point of each "
    "gunwale, and its lowest point in the forward third, where more height is needed.",
    "Measure straight down from its lowest point to the water outside. Behind a coaming, or up a "
    "sealed pipe, take the point where water would spill in.",
    "Leave out fixed windows, exhausts, pipes with non-return valves, the drains of a "
    "quick-draining cockpit, and watertight hatches that are marked to be kept shut.",
    "A small opening aft, such as a vent, may be a little lower: give its clear area to earn that.",
)


def opening_row(height: Answer) -> Step:
    return Step.from_answers(height, **height.context.get("row", {}))


def _described(naming: Answer) -> dict[str, Any]:
    return {name: value for name, value in naming.values.items() if value is not None}


def _height_field(boat: Boat, role: str | None = TAPE) -> Field:
    greatest_m = greatest_height_m(boat)
    label = "Height above water"
    return Field(
        name="height_m", label=label, unit="m", role=role, minimum=-greatest_m, maximum=greatest_m
    )


def _plan(boat: Boat, openings: Sequence[Opening], current: Opening | None = None) -> Plan:
    """The boat file gives no side, so an opening is drawn on the one that its name says."""
    marks = []
    for number, opening in enumerate(openings, start=1):
        sign = ("starboard" in opening.key) - ("port" in opening.key.replace(",", " ").split())
        offset_m = sign * (boat.hull_beam_m / 2 - opening.inboard_m)
        marks.append(Mark(str(number), opening.station_m, offset_m, next=opening == current))
    return plan_of(boat, marks)


def new_opening_prompt(boat: Boat, rows: Sequence[Step]) -> Prompt:
    rules, known = rules_for(boat), openings_of(boat, rows)
    keys = {opening.key for opening in known}
    unmeasured = [p.name for _, p in flood_points(boat) if p.name.strip().casefold() not in keys]
    fields = [
        text("opening", "Name", default=next(iter(unmeasured), None)),
        Field(
            name="station_m",
            label="From the stern",
            unit="m",
            minimum=0,
            maximum=boat.hull_length_m,
        ),
        _height_field(boat),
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
        if (name := answer.text("opening")).casefold() in keys:
            raise FieldError(
                "opening", f"'{name}' is measured already. Give this one another name."
            )
        return []

    return Prompt(
        topic="height",
        kind="step",
        title=f"Opening {len(known) + 1}",
        instruction="Name a place where water could first come in, and measure its lowest point.",
        clause=rules.test_clause,
        details=(f"Most openings need {basic_height(boat).text}.",),
        help=_HELP,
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

    has_sensor = opening.sensor in situation.roles and "heel" in situation.roles
    return Prompt(
        topic="height",
        kind="step",
        title=opening.name,
        instruction="Measure straight down from its lowest point to the water outside.",
        clause=rules_for(boat).requirement_clause,
        details=tuple(details),
        help=_HELP,
        plan=_plan(boat, openings_of(boat, [*rows, step]), opening),
        fields=(_height_field(boat, opening.sensor if has_sensor else TAPE),),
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
        help=_HELP,
        fields=tuple(fields),
        confirm="That is all",
        actions=(ANOTHER,),
        context={"heights": [a.seq for a in situation.answers("height") if not a.action]},
    )
