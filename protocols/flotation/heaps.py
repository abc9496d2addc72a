"""The test weight of one phase, as the journal's weighings add up."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from protocols.flotation.limits import Phase
from protocols.flotation.weights import Medium, material_of, mix_text
from protocols.metals import COEFFICIENTS
from protocols.procedure.journal import Answer
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Action

CHANGE_WEIGHTS = Action(name="change_weights", label="Other weights", slot=0)
MIXED = "mixed"


@dataclass(frozen=True)
class Weights:
    material: str
    weighed_in: Medium
    inside: bool
    lots: tuple[Answer, ...]

    @property
    def mass_kg(self) -> float:
        return sum(lot.maybe_number("mass_kg") or 0 for lot in self.lots)

    @property
    def lever_m(self) -> float | None:
        return self.lots[-1].maybe_number("lever_m")

    def row(self) -> dict[str, Any]:
        return {
            "material": self.material,
            "weighed_in": self.weighed_in,
            "mass_kg": self.mass_kg,
            "lever_m": self.lever_m,
        }


def heap_of(phase: Phase) -> Phase:
    """The extra load goes on top of the buoyancy load, so the two share one heap."""
    return "buoyancy" if phase == "extra-load" else phase


def weights_after(situation: Situation, answers: Sequence[Answer], phase: Phase) -> Weights | str:
    """As those answers left them; or the topic that must be asked first."""
    heap = heap_of(phase)
    answers = [answer for answer in answers if answer.context.get("heap") == heap]
    changed = max((a.seq for a in answers if a.action == CHANGE_WEIGHTS.name), default=0)
    answers = [answer for answer in answers if answer.seq > changed]
    by_topic = {answer.topic: answer for answer in answers}
    lots = [a for a in answers if a.topic == "weigh" and a.context["phase"] in (heap, phase)]

    if chosen := by_topic.get("weights"):
        material, method = chosen.text("material"), chosen.text("method")
    elif usual := (lots[0].context.get("material") if lots else material_of(situation.boat)):
        material, method = usual, "air"
    if not chosen and (changed or not usual):
        return "weights"
    if material == MIXED:
        if "mix" not in by_topic:
            return "mix"
        material = mix_text({metal: by_topic["mix"].number(metal) for metal in COEFFICIENTS})
    medium = _water(situation) if method == "water" else "air"
    return Weights(material, medium, method == "inside", tuple(lots))


def _water(situation: Situation) -> Medium:
    """Brackish counts as fresh, which credits a weight with less."""
    occasions = [answer for answer in situation.journal.answers if answer.topic == "occasion"]
    return "sea-water" if occasions[-1].text("water") == "sea" else "fresh-water"
