"""One row of a knockdown sheet, and what is required of it."""

from collections.abc import Iterator, Sequence
from typing import Literal

from pydantic import Field

from protocols.boat.boat import Boat
from protocols.declarations import HELPED, INVERSION, loss_in
from protocols.figures import Figure
from protocols.procedure.step import StepBase
from protocols.queries import Query
from protocols.results import Check, Finding, Interpretation
from protocols.sailing.common import confirmed, is_part_2, observed

Masthead = Literal["waterline", "horizontal"]
MASTHEAD_WORDS = {"waterline": "the masthead touches the water", "horizontal": "the mast is level"}
LONG_HOLD_S = 120  # beyond what is needed
ANY_FAILURE_STANDS = Interpretation(
    number=51,
    text="One knockdown to the worse side is enough, and one that she does not recover from "
    "stands. A masthead taken to the water also serves for category D.",
)


class Step(StepBase):
    masthead: Masthead = Field(description="How far it was taken down.")
    held_s: float | None = Field(None, ge=0, le=3600, description="How long she was held there.")
    recovered: bool | None = Field(None, description="She came upright unaided, once released.")
    can_be_bailed: bool | None = Field(None, description="She could then be pumped or bailed.")
    prepared: bool | None = Field(None, description="Empty, with sails down and the crew in place.")
    persons: int | None = Field(None, ge=0, description="In place, or stood in for.")
    stand_in: str = Field("", description="What took their place, if anything.")

    @property
    def unrecorded_loss(self) -> str | None:
        return None if self.recovered is False else loss_in(self.note, losses=INVERSION)

    @property
    def outside_support(self) -> str | None:
        return loss_in(self.note, losses=HELPED) if self.recovered else None


def clause(boat: Boat) -> str:
    return "6.5" if is_part_2(boat) else "7.5"


def masthead(boat: Boat) -> Masthead:
    return "horizontal" if boat.category == "D" else "waterline"


def hold(boat: Boat) -> Figure:
    return Figure(
        name="knockdown_hold_s",
        label=f"Time held, once {MASTHEAD_WORDS[masthead(boat)]}",
        clause=clause(boat),
        value=10 if boat.category == "D" else 60,
        unit="s",
    ).as_supplied(boat, "higher")


def queries(boat: Boat, steps: Sequence[Step]) -> Iterator[Query]:
    needed = hold(boat)
    for index, step in enumerate(steps):
        doubts = {}
        if (step.persons or 0) > boat.crew_limit:
            doubts["extra-crew"] = (
                f"{step.persons} persons were in place, but her crew limit is {boat.crew_limit}. "
                "More may right her like ballast. Correct the figure, or test her again."
            )
        if (step.held_s or 0) > (needed.value or 0) + LONG_HOLD_S:
            doubts["long-hold"] = (
                f"She was held down for {step.held_s:g} s, and only {needed.text} is needed. "
                "Check the time."
            )
        is_unsaid = step.recovered is None or (step.recovered and step.can_be_bailed is None)
        if is_unsaid and any(other.recovered and other.can_be_bailed for other in steps):
            doubts["no-outcome"] = (
                f"Knockdown {index + 1} does not say whether she came up and could be bailed. "
                "Say so: one failure stands."
            )
        for name, text in doubts.items():
            yield Query(name=name, text=text, clause=clause(boat), step=index, explainable=True)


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
    yield confirmed(
        "Prepared, with the crew in place", where, step.prepared, "that she was prepared"
    )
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
    yield observed("Recovers when released", where, step.recovered, "she came upright", stayed)
    if step.recovered is not False:
        low = "She floats too low to be pumped or bailed out."
        yield observed(
            "Can be pumped or bailed", where, step.can_be_bailed, "she could be bailed", low
        )
