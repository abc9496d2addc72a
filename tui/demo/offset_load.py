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
        if prompt.topic == "add" and not prompt.context["weighed"]:
            self.bench.hook_kg = prompt.context["mass_kg"] + SURPLUS_KG
        if prompt.topic in ("add", "place", "measure", "ending"):
            load = Load.model_validate(prompt.context["load"])
            # While the next weight is chosen nothing moves, unless she is lying on her side.
            if prompt.topic != "add" or self.boat.capsized:
                self.set_weights(simulated_weights(load))

    def test_hints(self, prompt: Prompt) -> dict[str, str]:
        if prompt.topic == "loading":
            return {"tanks": "full"}
        if prompt.topic == "flood_points":
            return self._flood_points()
        if prompt.topic == "at_rest":
            tapes = {side: self._tape(side) for side in SIDES}
            return {f"{kind}_{side}": m for side in SIDES for kind, m in tapes[side].items()}
        if prompt.topic == "measure" and not self.boat.capsized:
            side = prompt.context["load"]["side"]
            return {f"{kind}_m": metres for kind, metres in self._tape(side).items()}
        return {}

    def action(self, prompt: Prompt) -> tuple[str, str] | None:
        if prompt.topic in ("place", "measure") and self.boat.capsized:
            return LOSS, "The simulated boat capsized"
        if prompt.topic == "halt":  # so that each boat shows how she really ends
            return OVERRULE.name, ""
        return None

    def _flood_points(self) -> dict[str, str]:
        design = self.boat.design
        obvious = "The companionway sill" if design.decking == "fully-enclosed" else "The gunwale"
        if any(point.hidden for point in design.openings):
            return {"obvious": obvious, "has_hidden": "yes", "hidden": "Vents in the topsides"}
        return {"obvious": obvious, "has_hidden": "no"}

    def _tape(self, side: Side) -> dict[str, str]:
        freeboards_m = {
            "freeboard": self.boat.freeboard_m(side),
            "hidden_freeboard": self.boat.freeboard_m(side, hidden=True),
        }
        return {kind: f"{m:.3f}" for kind, m in freeboards_m.items() if m is not None}
