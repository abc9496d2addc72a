"""One side of an offset-load test on one of the simulator's boats, in still water."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from random import Random
from statistics import fmean

from daq.inputs.toml_files import parse_boat
from firmware_sim.afloat import GRAVITY_M_S2, BoatAfloat
from firmware_sim.design import BoatDesign, FloodPoint, Weight
from firmware_sim.statics import at, curve_for
from protocols.offset_load.limits import FULL_KG, SET_KG, limits_for
from protocols.offset_load.load import Place
from protocols.offset_load.placement import free_places

HEEL_SCATTER_DEG = (0.05, 0.15)  # each boat's inclinometer has its own
TAPE_SCATTER_M = 0.003
INERTIA_SCATTER = 0.05  # the water that rolls with her changes from step to step
ACCIDENTS = ("capsize", "flood")


@dataclass(frozen=True)
class Truth:
    outcome: str  # "held", a limit that is passed, or one of ACCIDENTS
    heel_deg: float = math.nan
    freeboard_m: float = math.nan


def _together(sets: Sequence[Weight]) -> Weight:
    return Weight(
        mass_kg=sum(each.mass_kg for each in sets),
        offset_m=fmean(each.offset_m for each in sets),
        height_m=fmean(each.height_m for each in sets),
        station_m=fmean(each.station_m for each in sets),
    )


class SimulatedTest:
    """The weights go to starboard, to the places that the guide would propose."""

    def __init__(self, design: BoatDesign) -> None:
        """The crew limit is cut to the number who find room."""
        boat = parse_boat(design.boat_toml(), design.name)
        self._places: list[Place] = []
        while len(self._places) < boat.crew_limit:
            if not (free := free_places(boat, "starboard", self._places)):
                break
            self._places.append(free[0])
        self.design = design
        self.limits = limits_for(boat.model_copy(update={"crew_limit": len(self._places)}))
        self._boat = BoatAfloat(design)
        self._random = Random(design.name)
        self._timing = Random(f"{design.name} rolling")  # so that the other readings stay the same
        self._heel_scatter_deg = self._random.uniform(*HEEL_SCATTER_DEG)

    def increments(self) -> list[Weight]:
        """A set for each person, and then the top-up, shared among them.

        A crew of over seven begins with two groups of a quarter each, as B.3.3.2 allows.
        """
        sets = [Weight(SET_KG, p.lever_m, p.height_m, p.station_m or 0) for p in self._places]
        top_up = replace(_together(sets), mass_kg=(FULL_KG - SET_KG) * len(sets))
        if len(sets) > 7:
            size = len(sets) // 4
            sets[: 2 * size] = [_together(sets[:size]), _together(sets[size : 2 * size])]
        parts = math.ceil(top_up.mass_kg / SET_KG)
        return sets + [replace(top_up, mass_kg=top_up.mass_kg / parts)] * parts

    def truth(self, weights: Sequence[Weight]) -> Truth:
        settled = self._boat.settled(weights)
        if settled is None:
            return Truth("capsize")
        freeboard_m = min(map(settled.height_over_water_m, self._starboard_points))
        heel_limit_deg, margin_m = self.limits.heel.value, self.limits.freeboard.value
        outcome = "held"
        if settled.floods:
            outcome = "flood"
        elif heel_limit_deg is not None and settled.heel_deg >= heel_limit_deg:
            outcome = "heel_limit"
        elif margin_m is not None and freeboard_m <= margin_m:
            outcome = "freeboard"
        return Truth(outcome, settled.heel_deg, freeboard_m)

    def read(self, truth: Truth) -> tuple[float, float]:
        """Heel and freeboard, as the operator would get them."""
        return (
            truth.heel_deg + self._random.gauss(0, self._heel_scatter_deg),
            truth.freeboard_m + self._random.gauss(0, TAPE_SCATTER_M),
        )

    def roll_period_s(
        self, weights: Sequence[Weight], truth: Truth, scatter: float
    ) -> float | None:
        """Of a small free roll, from her true stiffness, as if in flat water."""
        design, curve = self.design, curve_for(self.design, weights)
        assert curve is not None
        less_kgm, more_kgm = (at(truth.heel_deg + turn, curve.righting_kgm) for turn in (-0.5, 0.5))
        stiffness_kgm = (more_kgm - less_kgm) / math.radians(1)
        if stiffness_kgm <= 0:
            return None
        inertia_kgm2 = design.loaded_mass_kg * (design.gyradius_share * design.lines.beam_m) ** 2
        inertia_kgm2 += sum(
            w.mass_kg * (w.offset_m**2 + (w.height_m - design.gravity_height_m) ** 2)
            for w in weights
        )
        inertia_kgm2 *= self._timing.gauss(1, INERTIA_SCATTER)
        period_s = math.tau * math.sqrt(inertia_kgm2 / (GRAVITY_M_S2 * stiffness_kgm))
        return period_s * self._timing.gauss(1, scatter)

    @property
    def _starboard_points(self) -> list[FloodPoint]:
        return [point for point in self.design.flood_points if point.is_on("starboard")]
