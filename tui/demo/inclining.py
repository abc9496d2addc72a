"""The inclining experiment on a simulated dock."""

from math import radians, tan

from firmware_sim.afloat import Weight
from firmware_sim.bench import Bench
from firmware_sim.inclined_boats import INCLINED_BOATS, SNAGGED, HeldBoat
from protocols.inclining.preparation import USUAL_WEIGHT_SHARE, WEIGHTS
from protocols.procedure.prompt import Prompt
from tui.demo.scene import Scene

SPAN_M = 1.2
DECK_M = 0.9
PENDULUM_M = 1.5
SNAGGED_SHIFT = 6
SNAG_KG = 7.0  # the pull of the taut line, on the high side
HAND_KG = 90.0


class IncliningScene(Scene):
    test = "inclining"
    designs = INCLINED_BOATS

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self._snags = self.boat.design == INCLINED_BOATS[SNAGGED]

    @classmethod
    def bench_for(cls, boat_name: str, hook_url: str) -> Bench:
        return Bench(HeldBoat(cls.designs[boat_name]), hook_url)

    def stage_test(self, prompt: Prompt) -> None:
        design = self.boat.design
        weight_kg = round(USUAL_WEIGHT_SHARE * design.loaded_mass_kg)
        if prompt.topic == "weight":
            self.bench.hook_kg = weight_kg
        if prompt.topic == "stray":
            self._snags = False
        if "starboard" not in prompt.context:
            return
        offsets_m = [SPAN_M / (2 if n in prompt.context["starboard"] else -2) for n in WEIGHTS]
        weights = [self._on_deck(weight_kg, offset_m) for offset_m in offsets_m]
        gunwale_m = design.lines.beam_m / 2
        if prompt.topic == "rock":
            weights.append(self._on_deck(HAND_KG, gunwale_m))
        if self._snags and prompt.context.get("shift") == SNAGGED_SHIFT:
            weights.append(self._on_deck(SNAG_KG, gunwale_m))
        if prompt.topic == "roll" and isinstance(self.boat, HeldBoat):
            self.boat.let_go(weights)
        else:
            self.set_weights(weights)

    def test_hints(self, prompt: Prompt) -> dict[str, str]:
        design = self.boat.design
        if prompt.topic == "afloat":
            return {"mass_kg": f"{design.loaded_mass_kg:g}", "uncertainty_kg": "10"}
        if prompt.topic == "layout":
            return {
                "span_m": f"{SPAN_M}",
                "pendulum_1_length_m": f"{PENDULUM_M}",
                "weights_height_m": f"{design.draught_m + DECK_M:.2f}",
            }
        if prompt.topic == "shift" and (afloat := self.boat.settled(self.boat.weights)):
            return {"pendulum_1_mm": f"{1000 * PENDULUM_M * tan(radians(afloat.heel_deg)):z.0f}"}
        return {}

    def _on_deck(self, mass_kg: float, offset_m: float) -> Weight:
        return Weight(mass_kg, offset_m, DECK_M, self.boat.design.own_weight.station_m)
