"""The downflooding-height test on a simulated dock."""

from firmware_sim.afloat import Weight
from firmware_sim.loaded_boats import DOWNFLOODING_BOATS, OpenDesign
from protocols.boat.conditions import PERSON_KG
from protocols.procedure.lots import LOT
from protocols.procedure.prompt import Prompt
from tui.demo.scene import SURPLUS_KG, Scene

SEAT_M = 0.3  # above the waterline


class DownfloodingScene(Scene):
    test = "downflooding"
    designs = DOWNFLOODING_BOATS

    def stage_test(self, prompt: Prompt) -> None:
        design = self.boat.design
        if prompt.topic == LOT:
            self.bench.hook_kg = prompt.context["wanted_kg"] + SURPLUS_KG
        elif prompt.topic in ("loading", "height", "closing"):
            crew_kg = PERSON_KG * design.crew_limit + SURPLUS_KG
            self.set_weights([Weight(crew_kg, 0, SEAT_M, design.own_weight.station_m)])

    def test_hints(self, prompt: Prompt) -> dict[str, str]:
        design = self.boat.design
        assert isinstance(design, OpenDesign)
        if prompt.topic == "loading":
            return {"crew_mass_kg": f"{PERSON_KG * design.crew_limit + SURPLUS_KG:g}"}
        if "row" not in prompt.context:
            return {}
        point = design.named_openings.get(prompt.context["row"]["opening"])
        afloat = self.boat.settled(self.boat.weights)
        if point is None or afloat is None:
            return {}
        return {"height_m": f"{afloat.height_over_water_m(point):.3f}"}
