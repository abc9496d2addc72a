"""The gunwale load test on a simulated dock."""

from firmware_sim.afloat import Weight
from firmware_sim.loaded_boats import GUNWALE_BOATS
from protocols.gunwale_load.step import Step
from protocols.procedure.lots import LOT
from protocols.procedure.prompt import Prompt
from tui.demo.scene import SURPLUS_KG, Scene


class GunwaleLoadScene(Scene):
    test = "gunwale-load"
    designs = GUNWALE_BOATS

    def stage_test(self, prompt: Prompt) -> None:
        if prompt.topic == LOT:
            self.bench.hook_kg = prompt.context["wanted_kg"] + SURPLUS_KG
        elif "row" in prompt.context:
            step, design = Step.model_validate(prompt.context["row"]), self.boat.design
            load_kg = step.load_kg or 0
            at = design.gunwale(prompt.context["row"]["side"], design.own_weight.station_m)
            self.set_weights([Weight(load_kg, at.offset_m, at.height_m, at.station_m)])

    def test_hints(self, prompt: Prompt) -> dict[str, str]:
        if prompt.topic == "measure" and not self.boat.capsized:
            return {"freeboard_m": f"{self.boat.freeboard_m(prompt.context['row']['side']):.3f}"}
        return {"applied": "hung", "material": "steel"}

    def action(self, prompt: Prompt) -> tuple[str, str] | None:
        if "row" not in prompt.context or not (self.boat.capsized or self.boat.water_aboard_kg):
            return None
        outcome = "capsized" if self.boat.capsized else "swamped"
        return outcome, f"The simulated boat {outcome}"
