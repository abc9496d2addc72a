"""The wind-heel test on a simulated dock."""

from firmware_sim.afloat import Weight
from firmware_sim.design import SIGNS
from firmware_sim.loaded_boats import WIND_BOATS, CabinDesign
from protocols.procedure.lots import LOT
from protocols.procedure.prompt import Prompt
from protocols.wind_heel.guide import LOST
from tui.demo.scene import SURPLUS_KG, Scene

SURPLUS_M = 0.002
INSIDE_GUNWALE_M = 0.1


class WindHeelScene(Scene):
    test = "wind-heel"
    designs = WIND_BOATS

    def stage_test(self, prompt: Prompt) -> None:
        design = self.boat.design
        assert isinstance(design, CabinDesign)
        if prompt.topic == LOT:
            self.bench.hook_kg = prompt.context["wanted_kg"] + SURPLUS_KG
        elif prompt.topic == "loading":
            self.set_weights(design.load_in(prompt.context["condition"]))
        elif row := prompt.context.get("row"):
            station_m = design.own_weight.station_m
            deck_m = design.gunwale(row["side"], station_m).height_m
            offset_m = SIGNS[row["side"]] * (row["lever_m"] + SURPLUS_M)
            weights = Weight(row["mass_kg"], offset_m, deck_m, station_m)
            self.set_weights([*design.load_in(row["condition"]), weights])

    def test_hints(self, prompt: Prompt) -> dict[str, str]:
        design = self.boat.design
        reach = {"reach_m": f"{design.lines.beam_m / 2 - INSIDE_GUNWALE_M:.2f}"}
        if prompt.topic == "reach":
            return reach
        if prompt.topic == "measure":
            return {"lever_m": f"{prompt.context['row']['lever_m'] + SURPLUS_M:.3f}"}
        if prompt.topic == "loading" and (afloat := self.boat.settled(self.boat.weights)):
            sill = design.openings[0]
            return reach | {
                "flood_height_m": f"{afloat.height_over_water_m(sill):.3f}",
                "flood_offset_m": f"{abs(sill.offset_m):.3f}",
            }
        return {}

    def action(self, prompt: Prompt) -> tuple[str, str] | None:
        if LOST in prompt.actions and self.boat.capsized:
            return LOST.name, "The simulated boat capsized"
        return None
