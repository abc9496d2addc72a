"""Weighing a simulated boat in two slings, with one load cell."""

from firmware_sim.bench import Bench
from firmware_sim.inclined_boats import WEIGHED_BOATS
from protocols.procedure.prompt import Prompt
from protocols.weighing.guide import NO_MORE
from tui.demo.scene import Scene

SLINGS_M = (1.2, 4.4)
SLING_KG = 6.0
FUEL_KG, FUEL_STATION_M = 18.0, 0.6


class WeighingScene(Scene):
    test = "weighing"
    designs = WEIGHED_BOATS

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self._corrections_asked = 0

    def stage_test(self, prompt: Prompt) -> None:
        self._corrections_asked += prompt.topic == "correction"
        if prompt.topic != "support":
            return
        design, number = self.boat.design, prompt.context["number"]
        this_m, other_m = SLINGS_M if number == 1 else reversed(SLINGS_M)
        loads = (
            (design.light_craft_mass_kg, design.own_weight.station_m),
            (FUEL_KG, FUEL_STATION_M),
        )
        about_other_kgm = sum(mass_kg * (station_m - other_m) for mass_kg, station_m in loads)
        self.bench.hook_kg = about_other_kgm / (this_m - other_m) + SLING_KG

    def test_hints(self, prompt: Prompt) -> dict[str, str]:
        if prompt.topic == "lift":
            return {"supports": str(len(SLINGS_M))}
        if prompt.topic == "support":
            station_m = SLINGS_M[min(prompt.context["number"], len(SLINGS_M)) - 1]
            return {"tare_kg": f"{SLING_KG:g}", "station_m": f"{station_m}"}
        if prompt.topic == "correction" and self._corrections_asked == 1:
            fuel = {"gross_kg": f"{FUEL_KG:g}", "station_m": f"{FUEL_STATION_M}"}
            return {"item": "Fuel", "counts_as": "deduct", **fuel}
        return {}

    def action(self, prompt: Prompt) -> tuple[str, str] | None:
        is_done = prompt.topic == "correction" and self._corrections_asked > 1
        return (NO_MORE.name, "") if is_done else None
