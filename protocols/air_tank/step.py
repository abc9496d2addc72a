"""One row of an air-tank sheet: a pressure test, or one line of the checklist."""

from collections.abc import Sequence
from typing import Literal

from pydantic import Field

from protocols.air_tank.limits import (
    PROPERTIES,
    Element,
    Level,
    hold_s,
    pressure_test,
    required_properties,
)
from protocols.boat.boat import Boat
from protocols.declarations import TOPPED_UP, loss_in
from protocols.errors import InputError
from protocols.procedure.step import StepBase
from protocols.results import holds

FITTED = "fitted"  # the checklist's line that says whether the boat has such elements at all
GREATEST_KPA = 10.0  # above this the unit is wrong, or the gauge counts the atmosphere too
GAUGE_SLACK_KPA = 0.1

Outcome = Literal["held", "leaked", "no result"]


class Step(StepBase):
    element: Element = Field(description="The kind of flotation that the row is about.")
    chamber: str = Field(
        default="", description="The name of the tank or container that was pumped up."
    )
    seamless: bool = Field(default=False, description="It is a tank with no seams.")
    level: Level | None = Field(default=None, description="Which pressure test it was.")
    start_kpa: float | None = Field(
        default=None,
        ge=0,
        le=GREATEST_KPA,
        description="Above the atmosphere. 100 mmH2O counts as 1 kPa.",
    )
    end_kpa: float | None = Field(
        default=None, ge=-GAUGE_SLACK_KPA, le=GREATEST_KPA, description="The same, after the wait."
    )
    duration_s: float | None = Field(default=None, gt=0, description="The time between the two.")
    drop_uncertainty_kpa: float | None = Field(
        default=None, ge=0, description="Of a sensor's readings."
    )

    requirement: str = Field(
        default="", description="On a row of its own: one line of the checklist."
    )
    met: bool | None = Field(default=None, description="Whether that line is true of them all.")

    @property
    def drop_kpa(self) -> float | None:
        if self.start_kpa is None or self.end_kpa is None:
            return None
        return self.start_kpa - self.end_kpa

    @property
    def outside_support(self) -> str | None:
        return loss_in(self.note, losses=TOPPED_UP) if self.level else None

    @property
    def is_seamed_tank(self) -> bool:
        return self.element == "air-tank" and not self.seamless


def check_step(boat: Boat, step: Step) -> None:
    if step.requirement:
        known = (FITTED, *required_properties(boat, step.element))
        if step.requirement not in known:
            raise InputError(
                f"requirement: '{step.requirement}' is not asked of {step.element}. "
                f"Use one of: {', '.join(known)}."
            )
        if step.level or step.start_kpa is not None or step.end_kpa is not None:
            raise InputError("a row holds a pressure test or a requirement, not both. Split it.")
    elif step.met is not None:
        raise InputError("requirement: it is blank. Say what is met, on a row of its own.")
    elif not (step.chamber and step.level):
        raise InputError(
            "give chamber and level for a pressure test, or a requirement "
            f"({FITTED}, {', '.join(PROPERTIES)})."
        )
    elif step.element not in ("air-tank", "air-container"):
        raise InputError("only an air-tank or an air-container takes a pressure test.")


def judge(boat: Boat, step: Step) -> tuple[Outcome, str]:
    """What one pressure test showed; and, where it showed nothing, why."""
    assert step.level is not None
    test = pressure_test(boat, step.level)
    if test.start.value is None or test.drop.value is None:
        lacking = test.start if test.start.value is None else test.drop
        return "no result", f"its limit is {lacking.remark}"
    if step.start_kpa is None or step.drop_kpa is None or step.duration_s is None:
        return "no result", "start_kpa, end_kpa or duration_s is blank"

    # A leak slows as the pressure falls, so the first 30 s lost at least their share of the drop.
    least_drop_kpa = step.drop_kpa * min(hold_s(boat) / step.duration_s, 1)
    if not holds(least_drop_kpa, "<=", test.drop.value):
        return "leaked", ""
    if not holds(step.start_kpa, ">=", test.start.value):
        return "no result", f"it began at {step.start_kpa:g} kPa, under {test.start.text}"
    if not holds(step.duration_s, ">=", hold_s(boat)):
        return "no result", f"it was read after {step.duration_s:g} s, not {hold_s(boat):g} s"
    if not holds(step.drop_kpa, ">=", -GAUGE_SLACK_KPA):
        return "no result", "the pressure rose, so the pump was not shut off"
    if not holds(step.drop_kpa, "<=", test.drop.value):
        return "no result", f"it was read too late to tell, after {step.duration_s:.0f} s"
    return "held", ""


def by_chamber(steps: Sequence[Step]) -> dict[tuple[Element, str], list[Step]]:
    chambers: dict[tuple[Element, str], list[Step]] = {}
    for step in steps:
        if step.level:
            chambers.setdefault((step.element, step.chamber.casefold()), []).append(step)
    return chambers


def outcome(boat: Boat, tests: Sequence[Step], level: Level) -> Outcome:
    """Of one chamber. A leak stands until it is voided, however often the test is repeated."""
    found = {judge(boat, step)[0] for step in tests if step.level == level}
    if "leaked" in found:
        return "leaked"
    return "held" if "held" in found else "no result"


def all_seamed_tanks_enhanced(boat: Boat, steps: Sequence[Step]) -> bool | None:
    """For Table F.3. None where the pressure tests do not settle it either way."""
    seamed = [tests for tests in by_chamber(steps).values() if any(s.is_seamed_tank for s in tests)]
    if any(judge(boat, step)[0] == "leaked" for tests in seamed for step in tests):
        return False
    enough = len(seamed) >= (boat.air_tanks or 0) - boat.flotation.seamless_air_tanks
    if seamed and enough and all(outcome(boat, tests, "enhanced") == "held" for tests in seamed):
        return True
    return None
