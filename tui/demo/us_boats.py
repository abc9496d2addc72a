"""The tests of 33 CFR 183 on a simulated dock."""

from daq.inputs.toml_files import parse_boat
from firmware_sim.bench import Bench
from firmware_sim.design import SIGNS, Weight
from firmware_sim.us_boats import (
    BASIC_FLOTATION_BOATS,
    CAPACITY_BOATS,
    DRY_STABILITY_BOATS,
    LEVEL_FLOTATION_BOATS,
    UsBoatAfloat,
    UsDesign,
)
from protocols.boat.us import as_us
from protocols.cfr183 import engines
from protocols.cfr183.swamped.limits import weights_for
from protocols.cfr183.swamped.loads import SHARES
from protocols.procedure.prompt import Prompt
from protocols.units import from_metric, to_metric
from tui.demo.scene import SURPLUS_KG, Scene

LEVEL_LOAD_SHARE = 0.435  # of her length from the stern: there a full load leaves her level
SOAKED_ALREADY_H = 17.99  # every sample is really sent, so only the last seconds are played


def _inches(length_m: float | None) -> str:
    return f"{from_metric(length_m or 0, 'in'):.2f}"


class _UsScene(Scene):
    boat: UsBoatAfloat

    def __init__(self, bench: Bench) -> None:
        super().__init__(bench)
        self.design = self.boat.design
        self.filed = as_us(parse_boat(self.design.boat_toml(), self.design.name))

    @classmethod
    def bench_for(cls, boat_name: str, hook_url: str) -> Bench:
        design = cls.designs[boat_name]
        assert isinstance(design, UsDesign)
        return Bench(UsBoatAfloat(design), hook_url)

    def stage(self, prompt: Prompt) -> None:
        super().stage(prompt)
        if wanted_lb := prompt.context.get("wanted_lb"):
            self.bench.hook_kg = to_metric(wanted_lb, "lb") + SURPLUS_KG

    def hints(self, prompt: Prompt) -> dict[str, str]:
        hints = super().hints(prompt)
        if prompt.topic == "list":
            return {f"{name[:-2]}_in": _inches(float(length)) for name, length in hints.items()}
        return hints | {"water": "fresh"}

    def action(self, prompt: Prompt) -> tuple[str, str] | None:
        offered = {action.name for action in prompt.actions}
        if "water" in offered and (self.boat.water_aboard_kg or self.boat.capsized):
            return "water", "Over the simulated boat's gunwale"
        if "limit" in offered and prompt.advice and prompt.advice.kind == "stop":
            return "limit", ""
        return None


class CapacityScene(_UsScene):
    test = "capacity"
    designs = CAPACITY_BOATS

    def stage_test(self, prompt: Prompt) -> None:
        self.set_weights(self._load(prompt))

    def test_hints(self, prompt: Prompt) -> dict[str, str]:
        return {"aboard_lb": "0", "freeboard_in": _inches(self._freeboard_m(prompt))}

    def action(self, prompt: Prompt) -> tuple[str, str] | None:
        if prompt.topic == "measure" and self._freeboard_m(prompt) < 0:
            return "water", "Over the simulated boat's gunwale"
        return super().action(prompt)

    def _load(self, prompt: Prompt) -> list[Weight]:
        load_kg = to_metric(prompt.context.get("load_lb", 0), "lb")
        return [Weight(load_kg, 0, 0.05, LEVEL_LOAD_SHARE * self.design.lines.length_m)]

    def _freeboard_m(self, prompt: Prompt) -> float:
        """Once she has settled, for which no sensor makes the operator wait."""
        afloat = self.boat.settled(self._load(prompt))
        return min(afloat.freeboard_m(side) or 0 for side in SIGNS) if afloat else -1


class DryStabilityScene(_UsScene):
    test = "dry-stability"
    designs = DRY_STABILITY_BOATS

    def stage_test(self, prompt: Prompt) -> None:
        weights = [self.design.engine(engines.dry_weight(self.filed).value or 0)]
        if prompt.topic == "sign":
            weights.append(self.design.at_the_side(50, "starboard"))
        elif load_lb := prompt.context.get("load_lb"):
            weights.append(self.design.at_the_side(load_lb, prompt.context["side"]))
        self.set_weights(weights)

    def test_hints(self, prompt: Prompt) -> dict[str, str]:
        if prompt.topic == "measure":
            return {"freeboard_in": _inches(self.boat.freeboard_m(prompt.context["side"]))}
        seat = self.design.seat
        return {"lever_in": _inches(seat.edge_m), "height_in": _inches(seat.height_m)}


class _SwampedScene(_UsScene):
    def stage_test(self, prompt: Prompt) -> None:
        boat, design = self.boat, self.design
        if "loading" not in prompt.context:
            if prompt.topic == "sign":
                self.set_weights([design.at_the_side(50, "starboard")])
            return
        loading = prompt.context["loading"]
        persons_lb, gear_lb, engine_lb = (w.value or 0 if w else 0 for w in weights_for(self.filed))
        persons_share, gear_share = SHARES[loading["flotation_test"]]
        persons = design.in_the_middle(persons_share * persons_lb)
        if loading["side"]:
            persons = design.at_the_side(persons_share * persons_lb, loading["side"])
        gear = design.in_the_middle(gear_share * gear_lb)
        self.set_weights([design.engine(engine_lb), persons, gear])
        if not boat.full:
            boat.hold_under("starboard")
            boat.fill()
            boat.release()

    def test_hints(self, prompt: Prompt) -> dict[str, str]:
        hints = {"already_h": f"{SOAKED_ALREADY_H}", "air_chambers_ft3": "0"}
        if prompt.topic != "measure":
            return hints
        heights_m = {end: self.boat.end_heights_m(end) for end in ("forward", "aft")}
        above = [end for end, (highest_m, _) in heights_m.items() if highest_m > 0]
        under_m = [-centre_m for end, (_, centre_m) in heights_m.items() if end not in above]
        return {
            "afloat": "no" if self.boat.sunk else "yes",
            "above_water": ("neither", *above[:1], "both")[len(above)],
            "depth_in": _inches(under_m[0]) if len(above) == 1 else "",
        }

    def action(self, prompt: Prompt) -> tuple[str, str] | None:
        if self.boat.capsized and any(action.name == "lost" for action in prompt.actions):
            return "lost", f"The simulated boat {'sank' if self.boat.sunk else 'capsized'}"
        return None


class BasicFlotationScene(_SwampedScene):
    test = "basic-flotation"
    designs = BASIC_FLOTATION_BOATS


class LevelFlotationScene(_SwampedScene):
    test = "level-flotation"
    designs = LEVEL_FLOTATION_BOATS


US_SCENES = (CapacityScene, DryStabilityScene, BasicFlotationScene, LevelFlotationScene)
