"""The offset-load test on a simulated dock."""

from firmware_sim.afloat import Weight
from firmware_sim.boats import BOATS
from protocols.offset_load.choosing import OVERRULE
from protocols.offset_load.load import Load
from protocols.offset_load.progress import LOSS
from protocols.particulars import SIDES, Side
from protocols.procedure.prompt import Prompt
from tui.demo.scene import SURPLUS_KG, Scene


def simulated_weights(load: Load) -> list[Weight]:
    """Every simulated boat has crew areas, so every place has a station."""
    outwards = 1 if load.side == "starboard" else -1
    return [
        Weight(weights.mass_kg, outwards * place.lever_m, place.height_m, place.station_m or 0)
        for weights, place in zip(load.sets, load.places, strict=True)
    ]


class OffsetLoadScene(Scene):
    test = "offset-load"
    designs = BOATS

    def stage_test(self, prompt: Prompt) -> None:
        if prompt.topic == "add":
            self.bench.hook_kg = prompt.context["mass_kg"] + SURPLUS_KG
        # While the next weight is made up nothing moves, unless she is lying on her side.
        if prompt.topic in ("measure", "ending") or (prompt.topic == "add" and self.boat.capsized):
            self.set_weights(simulated_weights(Load.model_validate(prompt.context["load"])))

    def test_hints(self, prompt: Prompt) -> dict[str, str]:
        if prompt.topic == "loading":
            return {"tanks": "full", "has_drains": "no"}
        if prompt.topic == "flood_points":
            is_enclosed = self.boat.design.decking == "fully-enclosed"
            return {"obvious": "coaming" if is_enclosed else "gunwale", "has_hidden": "no"}
        if prompt.topic == "sides":
            return {"crew": "weights", "bag_kg": ""}
        if prompt.topic in ("ending", "halt"):
            return {"drains": "none"}
        if prompt.topic == "at_rest":
            tapes = {side: self._tape(side) for side in SIDES}
            read = {f"{kind}_{side}": m for side in SIDES for kind, m in tapes[side].items()}
            return read | {"hidden": "Vents in the topsides"}
        if prompt.topic == "measure" and not self.boat.capsized:
            side = prompt.context["load"]["side"]
            return {f"{kind}_m": metres for kind, metres in self._tape(side).items()}
        return {}

    def action(self, prompt: Prompt) -> tuple[str, str] | None:
        if prompt.topic == "measure" and self.boat.capsized:
            return LOSS, "The simulated boat capsized"
        if prompt.topic == "halt" and "capsize" in prompt.context["why"]:  # to show that it is so
            return OVERRULE.name, ""
        return None

    def _tape(self, side: Side) -> dict[str, str]:
        freeboards_m = {
            "freeboard": self.boat.freeboard_m(side),
            "hidden_freeboard": self.boat.freeboard_m(side, hidden=True),
        }
        return {kind: f"{m:.3f}" for kind, m in freeboards_m.items() if m is not None}
