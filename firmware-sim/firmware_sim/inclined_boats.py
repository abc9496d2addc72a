"""Simulated boats for the inclining experiment, for weighing and for the wind stiffness test."""

from collections.abc import Iterable
from dataclasses import replace

from firmware_sim.afloat import BoatAfloat
from firmware_sim.boats import BOATS
from firmware_sim.design import BoatDesign, Weight

SNAGGED = "snagged"


class HeldBoat(BoatAfloat):
    """A boat that can be held down by hand, and let go."""

    def let_go(self, weights: Iterable[Weight]) -> None:
        """Like `set_weights`, but all at once, so that she rolls."""
        self.set_weights(weights)
        self._eased = 1.0


_CRUISER = replace(
    BOATS["heel-limit"],
    summary="A cabin cruiser, inclined with an inclinometer and a pendulum.",
    damping_per_s=0.35,
)
INCLINED_BOATS: dict[str, BoatDesign] = {
    "passes": _CRUISER,
    SNAGGED: replace(
        _CRUISER,
        summary="The same boat. A mooring line comes taut at one shift, which is repeated.",
    ),
}
WEIGHED_BOATS: dict[str, BoatDesign] = {
    "passes": replace(BOATS["passes"], summary="An open skiff in two slings, with fuel aboard.")
}
