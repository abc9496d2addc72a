"""The air-tank test on a simulated dock."""

from firmware_sim.afloat import BoatAfloat
from firmware_sim.air_tanks import Manometer
from firmware_sim.bench import Bench
from firmware_sim.swamped_boats import TANK_BOATS
from firmware_sim.swamped_design import SwampedDesign
from protocols.air_tank.limits import PROPERTIES
from protocols.procedure.prompt import Prompt
from tui.demo.scene import Scene

SURPLUS_KPA = 0.05


class PressureBench(Bench):
    def __init__(self, boat: BoatAfloat, hook_url: str) -> None:
        self.manometer = Manometer(boat)
        super().__init__(boat, hook_url, extra_devices=[self.manometer])


class AirTankScene(Scene):
    test = "air-tank"
    designs = TANK_BOATS

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        assert isinstance(bench, PressureBench)
        self._manometer = bench.manometer
        self._leak_per_s = 0.0

    @classmethod
    def bench_for(cls, boat_name: str, hook_url: str) -> Bench:
        return PressureBench(BoatAfloat(TANK_BOATS[boat_name]), hook_url)

    def stage_test(self, prompt: Prompt) -> None:
        manometer, design = self._manometer, self.boat.design
        assert isinstance(design, SwampedDesign)
        if prompt.topic == "pump":
            number = int(prompt.context["row"]["chamber"].split()[-1])
            self._leak_per_s = design.tank_leaks_per_s[number - 1]
            manometer.pump(prompt.context["wanted_kpa"] + SURPLUS_KPA)
        elif prompt.topic in ("clock", "drop"):
            manometer.pump(manometer.pressure_kpa, self._leak_per_s)
        else:
            manometer.pump(0)

    def test_hints(self, prompt: Prompt) -> dict[str, str]:
        hints = {"inflated-bag": "no", "foam": "yes"} | dict.fromkeys(PROPERTIES, "yes")
        if any(field.role == "gauge" for field in prompt.fields):
            hints |= dict.fromkeys(("start_kpa", "end_kpa"), f"{self._manometer.pressure_kpa:.2f}")
        return hints
