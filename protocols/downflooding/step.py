"""One row of a downflooding sheet: an opening's height, the crew's mass, or a statement."""

from collections.abc import Sequence
from typing import Literal

from pydantic import Field

from protocols.boat.boat import Boat
from protocols.boat.opening import Opening, Recess
from protocols.downflooding.heights import is_forward
from protocols.downflooding.limits import check_outboard, rules_for
from protocols.errors import InputError
from protocols.procedure.step import StepBase

Statement = Literal[
    "loaded",
    "trim",
    "calm",
    "all-openings",
    "closed-bow",
    "extra-load",
    "dry-at-90",
    "outboard",
    "engine-mass",
]
STATEMENTS: dict[Statement, str] = {
    "loaded": "The rest of the maximum load is aboard",
    "trim": "She floats upright, at her design trim",
    "calm": "The water is calm",
    "all-openings": "No opening is left out",
    "closed-bow": "The forward third has no opening",
    "extra-load": "She carried the extra load when swamped",
    "dry-at-90": "Empty, she takes no water at 90° of heel",
    "outboard": "An outboard can be mounted outside the hull",
    "engine-mass": "The engine has the mass that the standard asks",
}
PREPARATION: tuple[Statement, ...] = ("loaded", "trim", "calm")
_DESCRIPTION = tuple(key for key in Opening.model_fields if key not in ("name", "sensor"))


_AS_IN_THE_BOAT_FILE = "As in the boat file, for an opening that it does not list."


class Step(StepBase):
    opening: str = Field(default="", description="Its name.")
    height_m: float | None = Field(
        default=None, description="From the water up to its lowest point."
    )
    height_uncertainty_m: float | None = Field(
        default=None, ge=0, description="Of a sensor's reading."
    )

    station_m: float | None = Field(default=None, ge=0, description=_AS_IN_THE_BOAT_FILE)
    area_mm2: float | None = Field(default=None, gt=0, description=_AS_IN_THE_BOAT_FILE)
    at_outboard: bool | None = Field(default=None, description=_AS_IN_THE_BOAT_FILE)
    inboard_m: float | None = Field(default=None, ge=0, description=_AS_IN_THE_BOAT_FILE)
    combined_area_mm2: float | None = Field(default=None, gt=0, description=_AS_IN_THE_BOAT_FILE)
    recess: Recess | None = Field(default=None, description=_AS_IN_THE_BOAT_FILE)
    recess_volume_m3: float | None = Field(default=None, gt=0, description=_AS_IN_THE_BOAT_FILE)

    crew_mass_kg: float | None = Field(
        default=None, gt=0, description="Of all the persons or weights."
    )
    statement: Statement | None = Field(
        default=None, description="A waiver's evidence goes in note."
    )
    met: bool | None = Field(default=None, description="Whether that statement is true.")
    starting_person_kg: float | None = Field(
        default=None, gt=0, description="Under 6 m: the person who starts the outboard."
    )
    starting_height_m: float | None = Field(
        default=None, description="The lowest flood point, with that person at the outboard."
    )

    @property
    def key(self) -> str:
        return self.opening.strip().casefold()

    @property
    def description(self) -> dict[str, object]:
        return self.model_dump(include=set(_DESCRIPTION), exclude_none=True)


def greatest_height_m(boat: Boat) -> float:
    """Anything higher was measured in centimetres or millimetres."""
    return boat.hull_length_m / 2


def check_step(boat: Boat, step: Step) -> None:
    rules = rules_for(boat)
    for column in ("height_m", "starting_height_m"):
        if abs(getattr(step, column) or 0) > greatest_height_m(boat):
            raise InputError(f"{column}: that cannot be right for this boat. Give it in metres.")
    if step.opening:
        _opening_of(boat, step, boat.openings)
    elif step.height_m is not None or step.description:
        raise InputError("opening: it is blank. Name the opening that this row is about.")
    if step.met is not None and step.statement is None:
        raise InputError("statement: it is blank. Say what is met.")
    waivers = {"extra-load": rules.extra_load_options, "dry-at-90": rules.dry_at_90_options}
    if step.met and boat.option not in waivers.get(step.statement or "", (boat.option,)):
        raise InputError(
            f"statement: option {boat.option} of {boat.standard} has no waiver for "
            f"'{step.statement}'. Remove the row, and measure the openings."
        )


def _opening_of(boat: Boat, step: Step, known: Sequence[Opening]) -> Opening:
    if opening := next((each for each in known if each.key == step.key), None):
        for column, value in step.description.items():
            if value != getattr(opening, column):
                raise InputError(
                    f"{column}: '{opening.name}' is already described, and differently. "
                    "Leave the cell blank, or give this opening a name of its own."
                )
        return opening
    if step.station_m is None:
        raise InputError(
            f"station_m: the boat file lists no opening '{step.opening}'. "
            "Check its spelling, or say how far it is from the stern."
        )
    opening = Opening.model_validate({"name": step.opening, **step.description})
    opening.check_against(boat)
    check_outboard(boat, opening)
    return opening


def openings_of(boat: Boat, steps: Sequence[Step]) -> list[Opening]:
    """Those of the boat file, and then those named on the dock."""
    openings = list(boat.openings)
    for step in steps:
        if step.opening and (opening := _opening_of(boat, step, openings)) not in openings:
            openings.append(opening)
    return openings


def needs_bow_statement(boat: Boat, steps: Sequence[Step]) -> bool:
    """The lowest point of a gunwale is seldom in the bow, but that is where most is asked."""
    has_increase = boat.option in rules_for(boat).bow_options
    return has_increase and not any(is_forward(boat, each) for each in openings_of(boat, steps))


def lowest_rows(steps: Sequence[Step]) -> dict[str, Step]:
    """By opening. Of two measurements the lower stands until it is voided."""
    measured = [step for step in steps if step.height_m is not None]
    return {step.key: step for step in sorted(measured, key=lambda s: -(s.height_m or 0))}


def stated(steps: Sequence[Step], statement: Statement) -> set[bool]:
    return {step.met for step in steps if step.statement == statement and step.met is not None}


def affirmed(steps: Sequence[Step], statement: Statement) -> bool:
    return stated(steps, statement) == {True}
