"""The righting moments that an offset-load test measures (E.4)."""

from collections.abc import Sequence
from math import cos, radians, sin
from typing import NamedTuple

from protocols.boat.particulars import Side
from protocols.offset_load.step import Step

GRAVITY_M_S2 = 9.806  # E.3.5


class Measured(NamedTuple):
    side: Side
    heel_deg: float
    righting_nm: float
    height_known: bool

    def gz_m(self, mass_kg: float) -> float:
        return self.righting_nm / (GRAVITY_M_S2 * mass_kg)


def righting_moments(steps: Sequence[Step]) -> list[Measured]:
    """At rest, the righting moment is the weights' heeling moment. Ordered by side and heel.

    Where the weights' height over the waterline is known, the moment that the height adds is
    counted, which refers the result to the boat without them. Otherwise it is left out, and
    weights above the waterline make her seem more tender than she is.
    """
    found = []
    for step in steps:
        if step.heel_deg is None or step.event:
            continue
        heel = radians(step.heel_deg)
        arm_m = step.lever_m * cos(heel) + (step.height_m or 0) * sin(heel)
        righting_nm = GRAVITY_M_S2 * step.total_mass_kg * arm_m
        found.append(Measured(step.side, step.heel_deg, righting_nm, step.height_m is not None))
    return sorted(found)
