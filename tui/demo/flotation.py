"""The flotation test on a simulated dock."""

from firmware_sim.afloat import Weight
from firmware_sim.bench import Bench
from firmware_sim.design import SIGNS, Side
from firmware_sim.swamped_boats import SWAMPED_BOATS
from firmware_sim.swamping import SwampedBoat
from protocols.flotation.progress import LOST
from protocols.flotation.step import Step
from protocols.flotation.weights import coefficient
from protocols.procedure.prompt import Prompt
from tui.demo.scene import SURPLUS_KG, Scene

TRIM_CHECK_SHARE = 0.08  # of the boat's mass, put at the stern
BOTTOM_M, SEAT_M = -0.1, 0.3  # above the waterline
LEVEL_DEG = 6  # what the simulated surveyor still calls level


class FlotationScene(Scene):
    test = "flotation"
    designs = SWAMPED_BOATS
    boat: SwampedBoat

    @classmethod
    def bench_for(cls, boat_name: str, hook_url: str) -> Bench:
        bench = Bench(SwampedBoat(SWAMPED_BOATS[boat_name]), hook_url)
        # Half an hour of clocks must pass in seconds, and each sample is really sent.
        bench.inclinometer.rate_hz, bench.hook.rate_hz = 4.0, 2.0
        return bench

    def stage(self, prompt: Prompt) -> None:
        if self.boat.full and (prompt.kind == "setup" or prompt.topic in ("release", "ending")):
            self.boat.right()
        super().stage(prompt)

    def stage_test(self, prompt: Prompt) -> None:
        boat = self.boat
        if prompt.topic == "trim_sign":
            self.set_weights([Weight(TRIM_CHECK_SHARE * boat.design.loaded_mass_kg, 0, SEAT_M, 0)])
        elif prompt.topic == "weigh":
            self.bench.hook_kg = (prompt.context["wanted_kg"] or 0) + SURPLUS_KG
        elif "row" in prompt.context:
            step = Step.model_validate(prompt.context["row"])
            side: Side = "port" if (step.position or "").startswith("port") else "starboard"
            self.set_weights([self._weight(step, side, prompt.context["station_m"])])
            is_released = prompt.topic not in ("release", "hold")
            if is_released and not boat.full:  # a resumed demo begins with a dry boat
                boat.hold_under(side)
                boat.fill()
            if is_released:
                boat.release()
            else:
                boat.hold_under(side)

    def _weight(self, step: Step, side: Side, station_m: float) -> Weight:
        """At what it weighs under water, where it spends the test."""
        dry_kg = step.dry_kg or 0
        if step.lever_m and step.moment_kgm:
            return Weight(
                step.moment_kgm / step.lever_m, SIGNS[side] * step.lever_m, SEAT_M, station_m
            )
        immersed_kg = dry_kg / coefficient(step.material)
        if step.position is None:
            return Weight(immersed_kg, 0, BOTTOM_M, station_m)
        gunwale = self.boat.design.gunwale(side, station_m)
        return Weight(immersed_kg, gunwale.offset_m, gunwale.height_m, station_m)

    def test_hints(self, prompt: Prompt) -> dict[str, str]:
        boat = self.boat
        is_level = max(abs(boat.heel_deg), abs(boat.trim_deg)) < LEVEL_DEG
        return {
            "engine_kg": f"{prompt.context.get('engine_kg') or 0:g}",
            "opened": f"{prompt.context.get('chambers') or 0}",
            "known_deg": "0",
            "full": "yes" if boat.full == 1 else "",
            "why": "equalized" if boat.full == 1 else "time",
            "stern_freeboard_m": f"{boat.stern_freeboard_m:.3f}",
            "level": "yes" if is_level else "no",
            "headroom": "yes",
            "persons_dry": "yes",
        }

    def action(self, prompt: Prompt) -> tuple[str, str] | None:
        if not self.boat.capsized or LOST not in prompt.actions:
            return None
        return LOST.name, f"The simulated boat {'sank' if self.boat.sunk else 'capsized'}"
