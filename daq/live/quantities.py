"""How each quantity is judged. Every figure is in the quantity's own unit."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Habits:
    window_s: float  # the shortest that is averaged
    tolerance: float  # how far the average may lag behind a value that is still moving
    least_spike: float  # a smaller jump is never taken for one
    assumed_accuracy: float  # of a cheap sensor, for a rig file that states none
    least_move: float | None = None  # more than wander does in a window; None if it has no wander
    holds_its_display: bool = False  # so that a sudden run of one value is no fault


_ANGLE = Habits(window_s=6.5, tolerance=0.1, least_spike=1, assumed_accuracy=0.2, least_move=1.5)
HABITS = {
    "roll": _ANGLE,
    "pitch": _ANGLE,
    "distance": Habits(
        window_s=6.5, tolerance=0.005, least_spike=0.03, assumed_accuracy=0.01, least_move=0.04
    ),
    "mass": Habits(
        window_s=2, tolerance=0.1, least_spike=0.2, assumed_accuracy=0.5, holds_its_display=True
    ),
    "pressure": Habits(window_s=2, tolerance=0.05, least_spike=0.2, assumed_accuracy=0.1),
}
