"""The arithmetic of calibration. A role's value is the sample × scale + offset."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from sensors.connection import Connection
from sensors.errors import SensorError
from sensors.sample import ANGLES

LEAST_TILT_DEG = 3
_LEAST_SPAN_IN_UNCERTAINTIES = 200
_AXIS_DOMINANCE = 3  # the tilt must show this many times more on one axis than on the other
_GREATEST_REVERSAL_SLOPE_DEG = 5
_GREATEST_ZERO_ERROR_DEG = 5


class Span(NamedTuple):
    scale: float
    offset_kg: float


class Reversal(NamedTuple):
    zero_deg: float  # what the inclinometer sends when it is level
    slope_deg: float  # of the surface


def tare_and_span(empty: float, loaded: float, known_kg: float, uncertainty: float) -> Span:
    """`empty`, `loaded` and the `uncertainty` of their difference are as the load cell sends."""
    if abs(loaded - empty) <= _LEAST_SPAN_IN_UNCERTAINTIES * uncertainty:
        raise SensorError(
            "The weight changed the reading too little to calibrate by. Check that it hangs "
            "freely, or use a heavier one."
        )
    scale = known_kg / (loaded - empty)
    return Span(scale, -empty * scale)


def axis_and_sign(level_deg: dict[str, float], tilted_deg: dict[str, float]) -> tuple[str, int]:
    """The axis that a tilt in the positive direction moved, and the sign that makes it positive."""
    moved_deg = {axis: _wrapped(tilted_deg[axis] - level_deg[axis]) for axis in level_deg}
    axis, *others = sorted(moved_deg, key=lambda axis: -abs(moved_deg[axis]))
    if abs(moved_deg[axis]) < LEAST_TILT_DEG:
        raise SensorError(
            f"It moved only {abs(moved_deg[axis]):.1f}°. Tilt it by {LEAST_TILT_DEG}° or more."
        )
    if any(_AXIS_DOMINANCE * abs(moved_deg[other]) > abs(moved_deg[axis]) for other in others):
        raise SensorError(
            f"Both {' and '.join(ANGLES)} moved. Tilt it about one of its own edges only."
        )
    return axis, 1 if moved_deg[axis] > 0 else -1


def reversal(first_deg: float, turned_deg: float) -> Reversal:
    """Turning it end for end turns the surface's slope, and leaves the sensor's own error."""
    slope_deg = _wrapped(first_deg - turned_deg) / 2
    zero_deg = _wrapped(first_deg - slope_deg)
    if abs(slope_deg) > _GREATEST_REVERSAL_SLOPE_DEG:
        raise SensorError(
            f"The surface slopes by {abs(slope_deg):.1f}°. Use one that is nearer level."
        )
    # It may be mounted on its side or upside down, so any quarter turn is a fair zero.
    error_deg = abs((zero_deg + 45) % 90 - 45)
    if error_deg > _GREATEST_ZERO_ERROR_DEG:
        raise SensorError(
            f"That would put its zero {error_deg:.1f}° out. Keep the same face on the surface, "
            "and turn it half a turn."
        )
    return Reversal(zero_deg, slope_deg)


def expiry_warnings(sensors: Iterable[Connection], today: date) -> list[str]:
    """A calibration holds until the end of its due date."""
    return [
        f"The calibration of '{sensor.name}' ran out on {sensor.calibration_due}."
        for sensor in sensors
        if sensor.calibration_due and sensor.calibration_due < today
    ]


def _wrapped(angle_deg: float) -> float:
    return (angle_deg + 180) % 360 - 180
