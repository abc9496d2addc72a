"""A boat on the water, through time: she rolls, takes in water and capsizes.

Roll is integrated; sinkage and trim follow at once from the heel. The hull is consulted only
when the load changes, and between changes a step costs a few look-ups in the load's curve.
"""

import math
from collections.abc import Iterable
from dataclasses import astuple, dataclass, field
from functools import lru_cache

from firmware_sim.design import SEA_WATER_KG_M3, BoatDesign, FloodPoint, Side, Weight
from firmware_sim.ripple import Ripple
from firmware_sim.statics import CAPSIZE_DEG, Attitude, at, curve_for

__all__ = ["BoatAfloat", "Settled", "Weight"]

GRAVITY_M_S2 = 9.806
RIPPLE_DEG = 0.15

_EASING_S = 2.0
_EASING_SEVERAL_S = 3.0  # swung across in less, a whole load throws her far past her new heel
_OVERTURNED_DEG = 165.0
_OVERTURNING_S = 1.0
# While she floods, the curve is worked out again this often, if this much more has come in.
_REWEIGH_STEPS = 20
_REWEIGH_KG = 5.0

_dry_curve_for = lru_cache(maxsize=256)(curve_for)


@dataclass(frozen=True)
class Settled(Attitude):
    """Where a load leaves a dry boat in still water."""

    flood_points: tuple[FloodPoint, ...] = field(repr=False)

    @property
    def floods(self) -> bool:
        return any(self.height_over_water_m(point) < 0 for point in self.flood_points)

    def freeboard_m(self, side: Side, hidden: bool = False) -> float | None:
        return self.least_freeboard_m(self.flood_points, side, hidden)


class BoatAfloat:
    """The same design, seed and calls give the same motion, however `advance` cuts up the time."""

    step_s = 0.025

    def __init__(self, design: BoatDesign, seed: int = 0, ripple_deg: float = RIPPLE_DEG) -> None:
        unloaded = _dry_curve_for(design, ())
        list_deg = unloaded.balance_deg(0.0) if unloaded else None
        if unloaded is None or list_deg is None:
            raise ValueError(f"{design.name} does not float upright even with no weights aboard")
        self.design = design
        self._unloaded, self._list_deg = unloaded, list_deg
        self.time_s = 0.0
        self._steps = 0
        self._brimful_kg = design.hull.volume_m3 * SEA_WATER_KG_M3

        gyradius_m = design.gyradius_share * design.lines.beam_m
        self._own_inertia_kgm2 = design.loaded_mass_kg * gyradius_m**2
        stiffness_kgm = at(list_deg + 1, unloaded.righting_kgm) / math.radians(1)
        self._ripple = Ripple(
            ripple_deg,
            seed,
            inertia=self._own_inertia_kgm2,
            damping=2 * design.damping_per_s * self._own_inertia_kgm2,
            stiffness=GRAVITY_M_S2 * stiffness_kgm,
        )
        self.right()

    def right(self) -> None:
        """Take off the weights, bail her and set her upright."""
        self.weights: tuple[Weight, ...] = ()
        self.heel_deg = self._list_deg
        self.capsized = False
        self.water_aboard_kg = 0.0
        self._weighed_water_kg = 0.0
        self._roll_rad_s = 0.0
        self._inertia_kgm2 = self._own_inertia_kgm2
        self._curve = self._eased_from = self._eased_to = self._unloaded
        self._eased, self._easing_s = 1.0, _EASING_S

    def set_weights(self, weights: Iterable[Weight], over_s: float | None = None) -> None:
        """Make these all the weights aboard. Unless told, one takes 2 s and several take 3 s."""
        before, self.weights = self.weights, _checked(weights)
        if self.weights != before:
            moved = set(self.weights) - set(before)
            self._easing_s = over_s or (_EASING_SEVERAL_S if len(moved) > 1 else _EASING_S)
        self._inertia_kgm2 = self._own_inertia_kgm2 + sum(
            w.mass_kg * (w.offset_m**2 + (w.height_m - self.design.gravity_height_m) ** 2)
            for w in self.weights
        )
        self._eased_from, self._eased = self._curve, 0.0
        self._reweigh()

    def advance(self, seconds: float) -> None:
        if not 0 <= seconds < math.inf:
            raise ValueError(f"cannot advance by {seconds} s")
        self.time_s += seconds
        due = math.floor(self.time_s / self.step_s + 1e-6)
        while self._steps < due:
            self._steps += 1
            if self.capsized:
                self._overturn()
            else:
                self._ease()
                self._roll()
                self._flood()

    @property
    def trim_deg(self) -> float:
        """Positive bow up."""
        return at(self.heel_deg, self._curve.trim_deg)

    def freeboard_m(self, side: Side, hidden: bool = False) -> float | None:
        """The least to that kind of flood point on that side; None if she has none there."""
        return self._mean_attitude().least_freeboard_m(self.design.flood_points, side, hidden)

    def gunwale_freeboard_m(self, side: Side) -> float:
        """Amidships, where the beam is greatest: the two sides give the list."""
        amidships = self.design.gunwale(side, self.design.lines.length_m / 2)
        return self._mean_attitude().height_over_water_m(amidships)

    def settled(self, weights: Iterable[Weight]) -> Settled | None:
        """The static answer for these weights; None if she finds no balance. Changes nothing."""
        curve = _dry_curve_for(self.design, _checked(weights))
        heel_deg = curve.balance_deg(self._list_deg) if curve else None
        if curve is None or heel_deg is None:
            return None
        return Settled(**vars(curve.attitude(heel_deg)), flood_points=self.design.flood_points)

    def _mean_attitude(self) -> Attitude:
        """The balance about which she is rolling, since the eye averages ripple on a tape."""
        if self.capsized:
            return Attitude(self.heel_deg, trim_deg=0.0, stern_level_m=0.0)
        balance_deg = self._curve.balance_deg(self.heel_deg)
        return self._curve.attitude(self.heel_deg if balance_deg is None else balance_deg)

    def _ease(self) -> None:
        if self._eased < 1:
            self._eased = min(self._eased + self.step_s / self._easing_s, 1.0)
            share = (1 - math.cos(math.pi * self._eased)) / 2
            self._curve = self._eased_from.towards(self._eased_to, share)
        else:
            self._curve = self._eased_to

    def _roll(self) -> None:
        """Leapfrog, which neither feeds nor drains the roll."""
        righting_nm = GRAVITY_M_S2 * at(self.heel_deg, self._curve.righting_kgm)
        moment_nm = self._ripple.moment(self._steps * self.step_s) - righting_nm
        gain_rad_s = moment_nm / self._inertia_kgm2 * self.step_s
        drag = self.design.damping_per_s * self.step_s
        self._roll_rad_s = (self._roll_rad_s * (1 - drag) + gain_rad_s) / (1 + drag)
        self.heel_deg += math.degrees(self._roll_rad_s * self.step_s)
        self.capsized = abs(self.heel_deg) >= CAPSIZE_DEG

    def _flood(self) -> None:
        inflow_kg = at(self.heel_deg, self._curve.inflow_kg_s) * self.step_s
        self.water_aboard_kg = min(self.water_aboard_kg + inflow_kg, self._brimful_kg)
        unweighed_kg = self.water_aboard_kg - self._weighed_water_kg
        if unweighed_kg >= _REWEIGH_KG and self._steps % _REWEIGH_STEPS == 0:
            self._reweigh()

    def _reweigh(self) -> None:
        self._weighed_water_kg = self.water_aboard_kg
        if self.water_aboard_kg > 0:
            curve = curve_for(self.design, self.weights, self.water_aboard_kg)
        else:
            curve = _dry_curve_for(self.design, self.weights)
        if curve is None:
            self.capsized = True  # she has no flotation, so foundering ends the same way
        else:
            self._eased_to = curve

    def _overturn(self) -> None:
        """Past saving, the motion is only sketched: she rolls on until nearly keel up."""
        left_deg = math.copysign(_OVERTURNED_DEG, self.heel_deg) - self.heel_deg
        self.heel_deg += left_deg * self.step_s / _OVERTURNING_S


def _checked(weights: Iterable[Weight]) -> tuple[Weight, ...]:
    weights = tuple(weights)
    for weight in weights:
        if weight.mass_kg < 0 or not all(map(math.isfinite, astuple(weight))):
            raise ValueError(f"a weight needs finite numbers and no negative mass: {weight}")
    return weights
