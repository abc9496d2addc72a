"""One side of an offset-load test on one of the simulator's boats, in still water."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from random import Random

from daq.inputs.toml_files import parse_boat
from firmware_sim.afloat import BoatAfloat
from firmware_sim.design import BoatDesign, FloodPoint, Weight
from protocols.offset_load.limits import FULL_KG, SET_KG, limits_for
from protocols.offset_load.load import Place
from protocols.offset_load.placement import free_places

HEEL_SCATTER_DEG = (0.05, 0.15)  # each boat's inclinometer has its own
TAPE_SCATTER_M = 0.003
ACCIDENTS = ("capsize", "flood")


@dataclass(frozen=True)
class Truth:
    outcome: str  # "held", a limit that is passed, or one of ACCIDENTS
    heel_deg: float = math.nan
    freeboard_m: float = math.nan


class SimulatedTest:
    """The weights go to starboard, to the places that the guide would propose."""

    def __init__(self, design: BoatDesign) -> None:
        self.design = design
        self.limits = limits_for(parse_boat(design.boat_toml(), design.name))
        self._boat = BoatAfloat(design)
        self._random = Random(design.name)
        self._heel_scatter_deg = self._random.uniform(*HEEL_SCATTER_DEG)

    def increments(self) -> list[Weight]:
        """A set for each person who finds room, and then the top-up, shared among them."""
        boat = self.limits.boat
        places: list[Place] = []
        while len(places) < boat.crew_limit and (free := free_places(boat, "starboard", places)):
            places.append(free[0])
        sets = [Weight(SET_KG, p.lever_m, p.height_m, p.station_m or 0) for p in places]
        top_up = Weight(
            mass_kg=(FULL_KG - SET_KG) * len(sets),
            offset_m=sum(each.offset_m for each in sets) / len(sets),
            height_m=sum(each.height_m for each in sets) / len(sets),
            station_m=sum(each.station_m for each in sets) / len(sets),
        )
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

    @property
    def _starboard_points(self) -> list[FloodPoint]:
        return [point for point in self.design.flood_points if point.is_on("starboard")]
