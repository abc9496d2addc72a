"""One row of an inclining sheet, and what its rows say of the experiment as a whole."""

from collections.abc import Sequence
from math import atan, degrees, radians, tan
from typing import Annotated

from pydantic import Field, field_validator

from protocols.columns import stated
from protocols.declarations import HELD_UP, loss_in, says_nothing
from protocols.errors import InputError
from protocols.procedure.step import StepBase

PENDULUMS = (1, 2, 3)
GREATEST_HEEL_DEG = 30
_DEFLECTION = "Along the batten from one fixed mark, positive to starboard."
_LENGTH = "From the pivot to the batten."

Heel = Annotated[float, Field(ge=-GREATEST_HEEL_DEG, le=GREATEST_HEEL_DEG)]


class Step(StepBase):
    """Moments, heels and deflections are positive to starboard, each from any fixed zero."""

    moment_kgm: float = Field(description="Mass times distance moved, summed from the start.")
    heel_deg: Heel | None = Field(None, description="By the inclinometer or level.")
    second_heel_deg: Heel | None = Field(None, description="By a second one.")
    pendulum_1_mm: float | None = Field(None, description=_DEFLECTION)
    pendulum_2_mm: float | None = Field(None, description=_DEFLECTION)
    pendulum_3_mm: float | None = Field(None, description=_DEFLECTION)
    roll_period_s: float | None = Field(None, gt=0, le=60, description="One roll, there and back.")
    roll_period_uncertainty_s: float | None = Field(None, ge=0, description="At 95 %.")
    set_aside: str = Field("", description="Why the row is left out of the line.")
    kept: str = Field("", description="Why it stays in, although it is off the line.")

    # Of the whole experiment. Any row may give them.
    pendulum_1_length_m: float | None = Field(None, ge=0.2, le=30, description=_LENGTH)
    pendulum_2_length_m: float | None = Field(None, ge=0.2, le=30, description=_LENGTH)
    pendulum_3_length_m: float | None = Field(None, ge=0.2, le=30, description=_LENGTH)
    displacement_kg: float | None = Field(None, gt=0, description="Her mass, with the weights.")
    displacement_uncertainty_kg: float | None = Field(None, ge=0, description="At 95 %.")
    moment_uncertainty_percent: float | None = Field(None, ge=0, le=50, description="At 95 %.")
    km_m: float | None = Field(None, gt=0, description="The metacentre's height, as designed.")
    weights_kg: float | None = Field(None, gt=0, description="All the weights together.")
    weights_height_m: float | None = Field(None, ge=0, description="Over the same base as KM.")

    @field_validator("set_aside", "kept")
    @classmethod
    def _is_a_reason(cls, words: str) -> str:
        """A "no" or a dash must not drop a row, or excuse one."""
        return "" if says_nothing(words) else words

    def deflection_mm(self, pendulum: int) -> float | None:
        deflection_mm: float | None = getattr(self, f"pendulum_{pendulum}_mm")
        return deflection_mm

    @property
    def outside_support(self) -> str | None:
        return None if self.set_aside else loss_in(self.note, self.kept, losses=HELD_UP)

    @property
    def has_angle(self) -> bool:
        readings = [self.heel_deg, self.second_heel_deg, *map(self.deflection_mm, PENDULUMS)]
        return any(reading is not None for reading in readings)


def tangents(steps: Sequence[Step]) -> dict[str, dict[int, float]]:
    """The tangent of each heel, by instrument and then by the row's index."""
    found: dict[str, dict[int, float]] = {}
    lengths_m = {number: stated(steps, f"pendulum_{number}_length_m") for number in PENDULUMS}
    for index, step in enumerate(steps):
        heels_deg = {"inclinometer": step.heel_deg, "second inclinometer": step.second_heel_deg}
        for name, heel_deg in heels_deg.items():
            if heel_deg is not None:
                found.setdefault(name, {})[index] = tan(radians(heel_deg))
        for number, length_m in lengths_m.items():
            if (deflection_mm := step.deflection_mm(number)) is None:
                continue
            if length_m is None:
                raise InputError(f"pendulum_{number}_mm needs pendulum_{number}_length_m. Add it.")
            found.setdefault(f"pendulum {number}", {})[index] = deflection_mm / 1000 / length_m
    return found


def angle_deg(tangent: float) -> float:
    return degrees(atan(tangent))
