"""Before the first shift: the boat, the four weights and the pendulums."""

from dataclasses import dataclass
from math import hypot
from typing import Any

from protocols.errors import InputError
from protocols.inclining.scoring import CLAUSE
from protocols.inclining.step import PENDULUMS
from protocols.procedure.journal import Answer
from protocols.procedure.mounting import mounting_prompt
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Field, Prompt, tick
from protocols.procedure.zeroing import tare_prompt

WEIGHTS = "ABCD"
USUAL_WEIGHT_SHARE = 0.015  # of her mass: two of them heel a boat of usual stiffness about 3°
SPAN_UNCERTAINTY_M = 0.01  # 95 %, between the centres of weights set down by hand
TYPED_MASS_UNCERTAINTY_KG = 0.1


@dataclass(frozen=True)
class Layout:
    masses_kg: dict[str, float]
    span_m: float
    pendulums: tuple[int, ...]
    particulars: dict[str, Any]  # the sheet's columns that are of the whole experiment


def next_prompt(situation: Situation) -> Prompt | None:
    afloat = situation.latest("afloat")
    if afloat is None:
        return _afloat_prompt(situation)
    weighed = _weighed(situation)
    for name in WEIGHTS:
        if name not in weighed:
            return tare_prompt(situation) or _weight_prompt(name, afloat, weighed)
    if situation.latest("layout") is None:
        return _layout_prompt(situation)
    if situation.latest("pendulums") is None:
        return _pendulums_prompt()
    # The line needs no true zero, but an inclinometer gives no reading without one, or its sign.
    return mounting_prompt(situation) if "heel" in situation.roles else None


def layout(situation: Situation) -> Layout:
    """Once `next_prompt` has nothing more to ask."""
    afloat, places, pendulums = map(situation.latest, ("afloat", "layout", "pendulums"))
    assert afloat and places and pendulums
    weighed = _weighed(situation)
    masses_kg = {name: answer.number("mass_kg") for name, answer in weighed.items()}
    weights_kg, span_m = sum(masses_kg.values()), places.number("span_m")
    # One scale weighed them all, so their errors are taken to add up.
    unsure_kg = sum(a.uncertainty("mass_kg") or TYPED_MASS_UNCERTAINTY_KG for a in weighed.values())
    moment_share = hypot(unsure_kg / weights_kg, SPAN_UNCERTAINTY_M / span_m)
    particulars = {
        "displacement_kg": round(afloat.number("mass_kg") + weights_kg, 3),
        "displacement_uncertainty_kg": afloat.maybe_number("uncertainty_kg"),
        "moment_uncertainty_percent": round(min(100 * moment_share, 50), 2),
        "km_m": places.maybe_number("km_m"),
        "weights_kg": round(weights_kg, 3),
        "weights_height_m": places.maybe_number("weights_height_m"),
        **pendulums.values,
    }
    rigged = tuple(n for n in PENDULUMS if pendulums.maybe_number(f"pendulum_{n}_length_m"))
    return Layout(masses_kg, span_m, rigged, particulars)


def _weighed(situation: Situation) -> dict[str, Answer]:
    return {answer.context["weight"]: answer for answer in situation.answers("weight")}


def _afloat_prompt(situation: Situation) -> Prompt:
    light_kg = situation.boat.light_craft_mass_kg

    def review(answer: Answer) -> list[str]:
        mass_kg = answer.number("mass_kg")
        if not 0.7 * light_kg <= mass_kg <= 2 * light_kg:
            return [f"{mass_kg:g} kg is far from her light craft mass of {light_kg:g} kg."]
        return []

    return Prompt(
        topic="afloat",
        kind="setup",
        title="The boat as inclined",
        instruction="Make her ready, and give her mass without the inclining weights.",
        clause=CLAUSE,
        details=("GM is only as good as this mass. Weigh her, or work it out from her draughts.",),
        fields=(
            tick("dry", "Bilges dry, tanks empty or full, loose gear lashed"),
            tick("free", "Nobody aboard, lines slack, clear of the bottom"),
            Field(name="mass_kg", label="Her mass", unit="kg", minimum=1),
            Field(
                name="uncertainty_kg", label="Give or take", unit="kg", required=False, minimum=0
            ),
        ),
        review=review,
    )


def _weight_prompt(name: str, afloat: Answer, weighed: dict[str, Answer]) -> Prompt:
    others_kg = [answer.number("mass_kg") for answer in weighed.values()]
    wanted_kg = others_kg[0] if others_kg else USUAL_WEIGHT_SHARE * afloat.number("mass_kg")

    def review(answer: Answer) -> list[str]:
        mass_kg = answer.number("mass_kg")
        if mass_kg > afloat.number("mass_kg") / 4:
            raise InputError(f"{mass_kg:g} kg is too much for her. Check the figure and its unit.")
        if others_kg and not 0.5 <= mass_kg / wanted_kg <= 2:
            return [f"{mass_kg:.1f} kg is very unlike the first weight, {wanted_kg:.1f} kg."]
        return []

    return Prompt(
        topic="weight",
        kind="setup",
        title=f"Weight {name}",
        instruction=f"Weigh about {wanted_kg:.0f} kg, and mark it {name}.",
        details=("Four like weights. Two of them, moved across, should heel her 1° to 4°.",),
        fields=(
            Field(name="mass_kg", label=f"Weight {name}", unit="kg", role="load", minimum=0.1),
        ),
        context={"weight": name, "wanted_kg": wanted_kg},
        review=review,
    )


def _layout_prompt(situation: Situation) -> Prompt:
    boat = situation.boat
    return Prompt(
        topic="layout",
        kind="setup",
        title="Where the weights stand",
        instruction="Mark a place on each side, amidships and at one height. Measure across.",
        details=("KM, from the designer, gives KG. Heights are over the base that KM is from.",),
        fields=(
            Field(
                name="span_m",
                label="Between the marks",
                unit="m",
                minimum=boat.hull_beam_m / 10,
                maximum=4 * boat.hull_beam_m,  # on poles
            ),
            Field(
                name="km_m",
                label="KM, if known",
                unit="m",
                required=False,
                minimum=0.01,
                maximum=10 * boat.hull_beam_m,
            ),
            Field(
                name="weights_height_m",
                label="Weights' height",
                unit="m",
                required=False,
                minimum=0,
                maximum=boat.hull_length_m,
            ),
        ),
    )


def _pendulums_prompt() -> Prompt:
    return Prompt(
        topic="pendulums",
        kind="setup",
        title="Pendulums",
        instruction="Give each pendulum's length, from pivot to batten. Leave the rest blank.",
        details=(
            "Keep one even beside an inclinometer: each checks the other.",
            "Hang it out of the wind, with its bob in a bucket of water.",
        ),
        fields=tuple(
            Field(
                name=f"pendulum_{number}_length_m",
                label=f"Pendulum {number}",
                unit="m",
                required=False,
                minimum=0.2,
                maximum=30,
            )
            for number in PENDULUMS
        ),
    )
