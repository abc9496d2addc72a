"""The people on a simulated dock: they do to the boat what each prompt asks, and read the tape."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import ClassVar

from firmware_sim.afloat import BoatAfloat, Weight
from firmware_sim.bench import Bench
from firmware_sim.design import BoatDesign
from protocols.procedure.answering import as_typed
from protocols.procedure.prompt import Prompt

SIGN_CHECK_SHARE = 0.03  # of the boat's mass, put on the starboard side
SURPLUS_KG = 0.2  # weights are made up a little heavy, so as never to be light


class Scene(ABC):
    """This class plays the prompts that tests share; a subclass plays one test's own."""

    test: ClassVar[str]
    designs: ClassVar[Mapping[str, BoatDesign]]  # the first is the default, and passes

    def __init__(self, bench: Bench) -> None:
        self.bench = bench
        self.boat = bench.boat

    @classmethod
    def boats(cls) -> dict[str, str]:
        return {name: design.summary for name, design in cls.designs.items()}

    @classmethod
    def bench_for(cls, boat_name: str, hook_url: str) -> Bench:
        return Bench(BoatAfloat(cls.designs[boat_name]), hook_url)

    def stage(self, prompt: Prompt) -> None:
        """Called once as each prompt comes up."""
        if prompt.topic == "sign":
            design = self.boat.design
            mass_kg = SIGN_CHECK_SHARE * design.loaded_mass_kg
            self.set_weights([Weight(mass_kg, 0.4 * design.lines.beam_m, 0.3, self.amidships_m)])
        elif prompt.kind == "setup" or prompt.topic in ("verdict", "pick"):
            self.set_weights([])
        self.bench.hook_kg = 0
        if prompt.test == self.test:
            self.stage_test(prompt)

    def hints(self, prompt: Prompt) -> dict[str, str]:
        """What a person would type into the prompt's fields just now."""
        if prompt.topic == "occasion":
            occasion = {"operator": "Demo", "place": "Simulated dock", "wind": "Calm, with ripple"}
            return occasion | {"level": "Simulated level", "scale": "Simulated scale"}
        if prompt.topic == "pick" and self.test not in prompt.context["begun"]:
            return {"test": self.test}
        if prompt.topic == "pick":
            return {"test": "finish"}
        if prompt.topic == "list":
            design = self.boat.design
            return {
                "port_m": f"{self.boat.gunwale_freeboard_m('port'):.3f}",
                "starboard_m": f"{self.boat.gunwale_freeboard_m('starboard'):.3f}",
                "breadth_m": f"{2 * design.gunwale('starboard', self.amidships_m).offset_m:.2f}",
            }
        hints = self.test_hints(prompt) if prompt.test == self.test else {}
        for field in prompt.fields:
            if field.towards and field.name in hints:  # a scene gives it signed
                hints[field.name] = as_typed(field, float(hints[field.name]))
        return hints

    def action(self, prompt: Prompt) -> tuple[str, str] | None:
        """The action and reason that the headless operator gives in place of confirming."""
        return None

    @abstractmethod
    def stage_test(self, prompt: Prompt) -> None: ...

    @abstractmethod
    def test_hints(self, prompt: Prompt) -> dict[str, str]: ...

    @property
    def amidships_m(self) -> float:
        return self.boat.design.lines.length_m / 2

    def set_weights(self, weights: list[Weight]) -> None:
        if tuple(weights) == self.boat.weights:
            return
        if self.boat.capsized or self.boat.water_aboard_kg:
            self.boat.right()
        self.boat.set_weights(weights)
