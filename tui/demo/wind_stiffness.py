"""The wind stiffness test on a simulated dock.

The simulator has no lines, so a weight on a spar stands in for the pull. It gives the same couple.
"""

from math import cos, radians

from firmware_sim.afloat import Weight
from firmware_sim.design import SIGNS, Side
from firmware_sim.inclined_boats import SAILING_BOATS, SailingDesign
from protocols.procedure.prompt import Prompt
from tui.demo.scene import Scene

SPAR_M = 5.0
PULL_STEP_KG = 20.0
EASED_KG = 1.0
GUNWALE_CLEAR_M = 0.03  # with any less, the ripple would slop in


class WindStiffnessScene(Scene):
    test = "wind-stiffness"
    designs = SAILING_BOATS

    def stage_test(self, prompt: Prompt) -> None:
        if "pull" not in prompt.context:
            return
        side = prompt.context["row"]["side"]
        tension_kg = PULL_STEP_KG * prompt.context["pull"]
        while not self._stays_dry(side, tension_kg):
            tension_kg -= EASED_KG
        self.bench.hook_kg = tension_kg
        self.set_weights(self._pull(side, tension_kg))

    def test_hints(self, prompt: Prompt) -> dict[str, str]:
        design = self.boat.design
        assert isinstance(design, SailingDesign)
        if prompt.topic == "sails":
            return {
                "sail_area_m2": f"{design.sail_area_m2}",
                "sail_lever_m": f"{design.sail_lever_m}",
            }
        if prompt.topic == "measure" and (afloat := self.boat.settled(self.boat.weights)):
            has_room = self._stays_dry(prompt.context["row"]["side"], self.bench.hook_kg + EASED_KG)
            return {
                "line_lever_m": f"{SPAR_M * cos(radians(afloat.heel_deg)):.2f}",
                "water": "dry" if has_room else "filling",
            }
        return {}

    def _pull(self, side: Side, tension_kg: float) -> list[Weight]:
        station_m = self.boat.design.own_weight.station_m
        return [Weight(tension_kg, SIGNS[side] * SPAR_M, 0, station_m)]

    def _stays_dry(self, side: Side, tension_kg: float) -> bool:
        afloat = self.boat.settled(self._pull(side, tension_kg))
        return afloat is not None and (afloat.freeboard_m(side) or 0) > GUNWALE_CLEAR_M
