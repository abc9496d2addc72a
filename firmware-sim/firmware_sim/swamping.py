"""A boat that is swamped on purpose: held under, filled, let go, and left to her flotation."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from firmware_sim.afloat import BoatAfloat
from firmware_sim.design import SIGNS, Side
from firmware_sim.statics import HEELS_DEG, WEIR_COEFFICIENT, Curve, curve_for
from firmware_sim.swamped_design import SwampedDesign

HELD_UNDER_M = 0.2

_GREATEST_HELD_DEG = 40.0
_PUSHING_S = 1.5
_WEIR_SHARE = 0.5  # of her length, over which the sea pours in
_WATER_INERTIA = 2.0  # times her own, when she is full
_LEAK_REWEIGH_S = 10.0


class SwampedBoat(BoatAfloat):
    """While she fills, her curve passes from that of the dry hull to that of her flotation."""

    design: SwampedDesign
    step_s = 0.1  # she rolls slowly, and her tests are long

    def right(self) -> None:
        super().right()
        self.full = 0.0  # 1 once the levels inside and outside are equal
        self.sunk = False
        self._held: Side | None = None
        self._swamped_s = 0.0
        self._leaked_s = 0.0  # as of the last curve

    def hold_under(self, side: Side) -> None:
        self._held = side
        self._dry, self._dry_inertia_kgm2 = self._eased_to, self._inertia_kgm2
        self._wet = self._flotation_curve()

    def fill(self) -> None:
        """Skip the wait for the levels to equalize."""
        self.full = 1.0

    def release(self) -> None:
        self._held = None

    @property
    def stern_freeboard_m(self) -> float:
        """To the top of the transom, on the centreline."""
        stern = replace(self.design.gunwale("starboard", 0.0), offset_m=0.0)
        return self._mean_attitude().height_over_water_m(stern)

    def _flotation_curve(self) -> Curve | None:
        self._leaked_s = self._swamped_s
        return curve_for(self.design, self.weights, hull=self.design.flotation(self._swamped_s))

    def _reweigh(self) -> None:
        if not self.full:
            super()._reweigh()
            return
        self._wet = self._flotation_curve()

    def _ease(self) -> None:
        if not self.full:
            super()._ease()
        elif self._wet is None:
            self.sunk = self.capsized = self.full == 1
        elif self.full < 1:
            self._curve = self._dry.towards(self._wet, self.full)
        else:
            self._curve = self._wet

    def _roll(self) -> None:
        if self._held is None:
            super()._roll()
            return
        self._roll_rad_s = 0.0
        self.heel_deg += (self._held_deg(self._held) - self.heel_deg) * self.step_s / _PUSHING_S

    def _held_deg(self, side: Side) -> float:
        """The heel that puts the gunwale under. While she is still light, so does the push."""
        gunwale = self.design.gunwale(side, self.design.lines.length_m / 2)
        heels_rad, curve = np.radians(HEELS_DEG), self._curve
        up_m = gunwale.height_m * np.cos(heels_rad) - gunwale.offset_m * np.sin(heels_rad)
        surface_m = curve.stern_level_m - gunwale.station_m * np.tan(np.radians(curve.trim_deg))
        towards_deg = SIGNS[side] * HEELS_DEG
        enough_deg = towards_deg[(towards_deg >= 0) & (surface_m - up_m >= HELD_UNDER_M)]
        return SIGNS[side] * float(enough_deg.min(initial=_GREATEST_HELD_DEG))

    def _flood(self) -> None:
        if self._held and self.full < 1:
            weir_m = _WEIR_SHARE * self.design.lines.length_m
            inflow_m3_s = WEIR_COEFFICIENT * weir_m * HELD_UNDER_M**1.5
            self.full = min(self.full + inflow_m3_s * self.step_s / self._inside_m3, 1.0)
            self._inertia_kgm2 = self._dry_inertia_kgm2 * (1 + _WATER_INERTIA * self.full)
        elif not self.full:
            super()._flood()
        elif self.design.tanks.aft_loss_per_s:
            self._swamped_s += self.step_s
            if self._swamped_s - self._leaked_s >= _LEAK_REWEIGH_S:
                self._reweigh()

    @cached_property
    def _inside_m3(self) -> float:
        return self.design.hull.volume_m3 - self.design.flotation(0).volume_m3
