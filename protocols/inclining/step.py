"""One row of an inclining sheet, and what its rows say of the experiment as a whole."""

from collections.abc import Sequence
from math import atan, degrees, radians, tan

from pydantic import Field

from protocols.columns import stated
from protocols.errors import InputError
from protocols.model import Model

PENDULUMS = (1, 2, 3)
GREATEST_HEEL_DEG = 30


class Step(Model):
    """Moments, heels and deflections are positive to starboard, each from any fixed zero."""

    moment_kgm: float
    heel_deg: float | None = Field(default=None, ge=-GREATEST_HEEL_DEG, le=GREATEST_HEEL_DEG)
    second_heel_deg: float | None = Field(default=None, ge=-GREATEST_HEEL_DEG, le=GREATEST_HEEL_DEG)
    pendulum_1_mm: float | None = None
    pendulum_2_mm: float | None = None
    pendulum_3_mm: float | None = None
    roll_period_s: float | None = Field(default=None, gt=0, le=60)
    roll_period_uncertainty_s: float | None = Field(default=None, ge=0)
    set_aside: str = ""  # why the row is left out of the line
    kept: str = ""  # why it stays in, although it is off the line
    typed: str = ""
    note: str = ""

    # Of the whole experiment. Any row may give them.
    pendulum_1_length_m: float | None = Field(default=None, ge=0.2, le=30)
    pendulum_2_length_m: float | None = Field(default=None, ge=0.2, le=30)
    pendulum_3_length_m: float | None = Field(default=None, ge=0.2, le=30)
    displacement_kg: float | None = Field(default=None, gt=0)  # with the weights aboard
    displacement_uncertainty_kg: float | None = Field(default=None, ge=0)
    moment_uncertainty_percent: float | None = Field(default=None, ge=0, le=50)
    km_m: float | None = Field(default=None, gt=0)
    weights_kg: float | None = Field(default=None, gt=0)
    weights_height_m: float | None = Field(default=None, ge=0)  # over the base that KM is from

    def deflection_mm(self, pendulum: int) -> float | None:
        deflection_mm: float | None = getattr(self, f"pendulum_{pendulum}_mm")
        return deflection_mm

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
