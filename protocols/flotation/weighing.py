"""Making up the test weight of one phase, and checking it on the load cell."""

from protocols.errors import InputError
from protocols.flotation.heaps import CHANGE_WEIGHTS, MIXED, Weights, heap_of, weights_after
from protocols.flotation.limits import Limits, Phase
from protocols.flotation.progress import Progress
from protocols.flotation.step import Run
from protocols.flotation.weights import PERSONS, coefficient, material_of, share_shown
from protocols.metals import COEFFICIENTS
from protocols.procedure.journal import Answer
from protocols.procedure.prompt import Action, Field, Prompt, choice, tick
from protocols.procedure.zeroing import tare_prompt
from protocols.results import holds
from protocols.units import rounded_up

THAT_IS_ALL = Action(name="that_is_all", label="That is all there is", slot=2, kind="setup")
HEAVY_SHARE = 1.25  # of what is asked: more is likelier a slip than a choice

_IN_ONE_GO = ("stability", "one-person")  # the buoyancy load may be weighed in lots
_METHODS = {
    "air": "Hung over the side; weighed in air",
    "water": "Hung over the side; weighed under water",
    "inside": "Weights or persons on a seat inside",
}
_HELP = (
    "The standard gives what the weight must come to under water. Metal weighs less there than "
    "in air, so the figure shown allows for your metal. Sand and water will not do.",
    "Weigh it once, or type its mass if you know it. It is used again at each position.",
    'Choose "Other weights" for another metal, a mix or persons; to weigh it under water; or to '
    "put it on a seat inside, where it cannot hang over the side.",
)


def weights_or_prompt(progress: Progress, phase: Phase) -> Weights | Prompt:
    situation, limits, heap = progress.situation, progress.limits, heap_of(phase)
    weights = weights_after(situation, situation.answers(), phase)
    if isinstance(weights, str):
        return _mix_prompt(limits, heap) if weights == "mix" else _weights_prompt(limits, heap)
    if weights.lots and _is_made_up(limits, phase, weights):
        return weights
    return tare_prompt(situation) or _weigh_prompt(limits, heap, phase, weights)


def _is_made_up(limits: Limits, phase: Phase, weights: Weights) -> bool:
    if phase in _IN_ONE_GO:
        return True
    if any(lot.action and lot.context["phase"] == phase for lot in weights.lots):
        return True
    needed_kg = limits.dry_kg(phase, weights.material)
    return needed_kg is not None and holds(weights.mass_kg, ">=", needed_kg)


def _weights_prompt(limits: Limits, heap: Phase) -> Prompt:
    materials = {str(metal): metal.replace("-", " ").capitalize() for metal in COEFFICIENTS}
    if usual := material_of(limits.boat):
        materials.setdefault(usual, f"The boat file's mix: {usual}")
    materials |= {MIXED: "A mix of metals", PERSONS: "Persons"}
    fields = [choice("material", "Made of", materials, default=usual)]
    if heap == "stability":
        fields.append(choice("method", "Used", _METHODS, default="air"))

    def review(answer: Answer) -> list[str]:
        if answer.text("material") == PERSONS and answer.text("method") in ("air", "water"):
            raise InputError("Persons cannot hang over the side. Choose a seat inside.")
        return []

    return Prompt(
        topic="weights",
        kind="setup",
        title=f"{Run(heap).title}: weights",
        instruction="Say what the test weights are.",
        clause=limits.figure(heap).clause,
        details=("Metal weighs less under water, so a lighter metal needs more of it.",),
        help=(
            _HELP[0],
            "Weights or persons on a seat must heel her as much as a weight over the side would. "
            "Persons there must stay out of the water; as a load, they must stay dry above the "
            "knee.",
        ),
        fields=tuple(fields),
        context={"heap": heap},
        review=review,
    )


def _mix_prompt(limits: Limits, heap: Phase) -> Prompt:
    def review(answer: Answer) -> list[str]:
        if not any(answer.values.values()):
            raise InputError("Give the mass of at least one metal.")
        return []

    return Prompt(
        topic="mix",
        kind="setup",
        title=f"{Run(heap).title}: the mix",
        instruction="Give the dry mass of each metal. Only their proportions count here.",
        clause=limits.rules.clause("3.2"),
        help=(_HELP[0],),
        fields=tuple(
            Field(name=metal, label=metal.capitalize(), unit="kg", default=0, minimum=0)
            for metal in COEFFICIENTS
        ),
        actions=(CHANGE_WEIGHTS,),
        context={"heap": heap},
        review=review,
    )


def _weigh_prompt(limits: Limits, heap: Phase, phase: Phase, weights: Weights) -> Prompt:
    material, figure = weights.material, limits.figure(phase)
    wanted_kg = _wanted_kg(limits, phase, weights)
    amount = "the weights" if wanted_kg is None else f"at least {rounded_up(wanted_kg, 'kg')}"
    fields = [Field(name="mass_kg", label="Weight", unit="kg", role="load", minimum=0.1)]
    details = [f"Supplied by the user: {figure.supplied_source}"] if figure.supplied_source else []
    instruction = f"Weigh out {amount} of {material}, in air, or type its mass."

    if weights.inside:
        half_beam_m = limits.boat.hull_beam_m / 2
        lever = Field(name="lever_m", label="Seat, off the centreline", unit="m", minimum=0.05)
        fields.insert(0, lever.model_copy(update={"maximum": half_beam_m}))
        moment = rounded_up(_dry_moment_kgm(limits, material), "kg·m")
        instruction = f"Weigh the {material} in air. Mass times distance must reach {moment}."
    elif weights.weighed_in != "air":
        fields.insert(0, tick("immersed", "It is wholly under water, and touches nothing"))
        instruction = f"Weigh {amount} of {material}, UNDER WATER."
    elif weights.lots:
        instruction = f"So far {weights.mass_kg:.1f} kg. Weigh {amount} MORE, in air."
    if heap == "buoyancy":
        details.append("You may weigh it in several lots.")

    return Prompt(
        topic="weigh",
        kind="setup",
        title=f"{Run(phase).title}, weighing",
        instruction=instruction,
        clause=figure.clause,
        details=tuple(details),
        help=_HELP,
        fields=tuple(fields),
        actions=(CHANGE_WEIGHTS, THAT_IS_ALL) if weights.lots else (CHANGE_WEIGHTS,),
        context={"heap": heap, "phase": phase, "material": material, "wanted_kg": wanted_kg},
        review=lambda answer: _doubts(limits, phase, weights, answer),
    )


def _wanted_kg(limits: Limits, phase: Phase, weights: Weights) -> float | None:
    """What the load cell has still to show."""
    dry_kg = limits.dry_kg(phase, weights.material)
    if dry_kg is None:
        return None
    return dry_kg * share_shown(weights.material, weights.weighed_in) - weights.mass_kg


def _doubts(limits: Limits, phase: Phase, weights: Weights, answer: Answer) -> list[str]:
    mass_kg, wanted_kg = answer.number("mass_kg"), _wanted_kg(limits, phase, weights)
    if weights.inside:
        wanted_kg = _dry_moment_kgm(limits, weights.material) / answer.number("lever_m")
    if wanted_kg is None:
        return []
    if phase in _IN_ONE_GO and not holds(mass_kg, ">=", wanted_kg):
        least = rounded_up(wanted_kg, "kg")
        return [f"{mass_kg:.2f} kg is short of {least}. With it the test will be incomplete."]
    dry_kg = wanted_kg / share_shown(weights.material, weights.weighed_in)
    if weights.weighed_in != "air" and mass_kg >= dry_kg:
        return [f"{mass_kg:.1f} kg is what it should weigh in air. Is it under water?"]
    if mass_kg + weights.mass_kg > HEAVY_SHARE * (wanted_kg + weights.mass_kg):
        return [f"{mass_kg:.1f} kg is far over {wanted_kg:.1f} kg, and may fail a good boat."]
    return []


def _dry_moment_kgm(limits: Limits, material: str) -> float:
    return (limits.moment_kgm or 0) * (1 if material == PERSONS else coefficient(material))
