"""One row of a knockdown sheet, and what is required of it."""

from collections.abc import Iterator, Sequence
from typing import Literal

from pydantic import Field

from protocols.boat.boat import Boat
from protocols.figures import Figure
from protocols.model import Model
from protocols.results import Check, Finding, Interpretation
from protocols.sailing.common import confirmed, is_part_2, observed

Masthead = Literal["waterline", "horizontal"]
MASTHEAD_WORDS = {"waterline": "the masthead touches the water", "horizontal": "the mast is level"}
ANY_FAILURE_STANDS = Interpretation(
    number=51,
    text="One knockdown to the worse side is enough, and one that she does not recover from "
    "stands. A masthead taken to the water also serves for category D.",
)


class Step(Model):
    masthead: Masthead  # how far it was taken down
    held_s: float | None = Field(default=None, ge=0, le=3600)
    recovered: bool | None = None  # by herself, once released
    can_be_bailed: bool | None = None
    prepared: bool | None = None
    persons: int | None = Field(default=None, ge=0)  # in place, or stood in for
    stand_in: str = ""  # what took their place, if anything
    note: str = ""


def clause(boat: Boat) -> str:
    return "6.5" if is_part_2(boat) else "7.5"


def masthead(boat: Boat) -> Masthead:
    return "horizontal" if boat.category == "D" else "waterline"


def hold(boat: Boat) -> Figure:
    return Figure(
        name="knockdown_hold_s",
        label=f"Held until {MASTHEAD_WORDS[masthead(boat)]}, for",
        clause=clause(boat),
        value=10 if boat.category == "D" else 60,
        unit="s",
    ).as_supplied(boat, "higher")


def findings(boat: Boat, steps: Sequence[Step]) -> list[Finding]:
    """Of a knockdown that failed, or else of the one that lacks least."""
    tries = [list(_findings(boat, step)) for step in steps]
    if not tries:
        check = Check.declared("Recovers when released", clause(boat), None)
        return [Finding(check, "She has not been knocked down.")]
    failed = [each for each in tries if any(check.verdict == "fail" for check, _ in each)]
    return min(failed or tries, key=lambda each: sum(c.verdict != "pass" for c, _ in each))


def _findings(boat: Boat, step: Step) -> Iterator[Finding]:
    where, needed = clause(boat), hold(boat)
    yield confirmed("Prepared, with the crew in place", where, step.prepared, "prepared")
    check = Check.compare(
        "Persons", where, step.persons, ">=", boat.crew_limit, "persons", otherwise="incomplete"
    )
    yield Finding(check, f"The test needs the crew limit of {boat.crew_limit} in place.")
    far_enough = step.masthead in ("waterline", masthead(boat))
    check = Check.declared("Taken far enough down", where, far_enough or None)
    yield Finding(check, f"Category {boat.category} needs the masthead taken to the water.")
    check = Check.compare(
        "Held down",
        where,
        step.held_s,
        ">=",
        needed.value,
        "s",
        supplied_source=needed.supplied_source,
        otherwise="incomplete",
    )
    yield Finding(check, f"She must be held down for {needed.text}.")
    stayed = "She does not come upright by herself."
    yield observed("Recovers when released", where, step.recovered, "recovered", stayed)
    if step.recovered is not False:
        low = "She floats too low to be pumped or bailed out."
        yield observed("Can be pumped or bailed", where, step.can_be_bailed, "can_be_bailed", low)
