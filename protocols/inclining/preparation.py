"""Before the first shift: the boat, the four weights and the pendulums."""

from dataclasses import dataclass
from math import hypot
from typing import Any, NamedTuple

from protocols.errors import InputError
from protocols.inclining.queries import likely_masses_kg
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
_WEIGHTS_HELP = (
    "You need four like weights. Two of them, moved across, should heel her 1° to 4°. The first "
    "shift tells you if they will not.",
)
_PENDULUMS_HELP = (
    "Measure each pendulum from its pivot to its batten. Hang it out of the wind, with its bob in "
    "a bucket of water. Keep one even beside an inclinometer: each checks the other."
)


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
    if not weighed and "load" not in situation.roles:
        return _all_weights_prompt(afloat)
    for name in WEIGHTS:
        if name not in weighed:
            return tare_prompt(situation) or _weight_prompt(name, afloat, weighed)
    if situation.latest("layout") is None:
        return _layout_prompt(situation)
    if _pendulums(situation) is None:
        return _pendulums_prompt()
    # The line needs no true zero, but an inclinometer gives no reading without one, or its sign.
    return mounting_prompt(situation) if "heel" in situation.roles else None


def layout(situation: Situation) -> Layout:
    """Once `next_prompt` has nothing more to ask."""
    afloat, places = situation.latest("afloat"), situation.latest("layout")
    pendulums = _pendulums(situation)
    assert afloat and places and pendulums
    weighed = _weighed(situation)
    masses_kg = {name: weight.mass_kg for name, weight in weighed.items()}
    weights_kg, span_m = sum(masses_kg.values()), places.number("span_m")
    # One scale weighed them all, so their errors are taken to add up.
    unsure_kg = sum(each.uncertainty_kg or TYPED_MASS_UNCERTAINTY_KG for each in weighed.values())
    moment_share = hypot(unsure_kg / weights_kg, SPAN_UNCERTAINTY_M / span_m)
    particulars = {
        "displacement_kg": round(afloat.number("mass_kg") + weights_kg, 3),
        "displacement_uncertainty_kg": afloat.maybe_number("uncertainty_kg"),
        "moment_uncertainty_percent": round(min(100 * moment_share, 50), 2),
        "km_m": places.maybe_number("km_m"),
        "weights_kg": round(weights_kg, 3),
        "weights_height_m": places.maybe_number("weights_height_m"),
        **{field.name: pendulums.values[field.name] for field in _pendulum_fields()},
    }
    rigged = tuple(n for n in PENDULUMS if pendulums.maybe_number(f"pendulum_{n}_length_m"))
    return Layout(masses_kg, span_m, rigged, particulars)


class _Weight(NamedTuple):
    mass_kg: float
    uncertainty_kg: float | None = None


def _weighed(situation: Situation) -> dict[str, _Weight]:
    if typed := situation.latest("weights"):
        return {name: _Weight(typed.number(f"{name.lower()}_kg")) for name in WEIGHTS}
    return {
        answer.context["weight"]: _Weight(answer.number("mass_kg"), answer.uncertainty("mass_kg"))
        for answer in situation.answers("weight")
    }


def _pendulums(situation: Situation) -> Answer | None:
    """They are asked with the layout. Release 0.1.0 gave them a screen of their own."""
    answer = situation.latest("layout", "pendulums")
    return answer if answer and "pendulum_1_length_m" in answer.values else None


def _afloat_prompt(situation: Situation) -> Prompt:
    least_kg, most_kg = likely_masses_kg(situation.boat)

    def review(answer: Answer) -> list[str]:
        """The weights are chosen by this mass, so a gross slip cannot wait for the first shift."""
        mass_kg, empty_kg = answer.number("mass_kg"), situation.boat.light_craft_mass_kg
        if not least_kg / 2 <= mass_kg <= 2 * most_kg:
            return [f"{mass_kg:g} kg is far from the {empty_kg:g} kg that she weighs empty."]
        return []

    return Prompt(
        topic="afloat",
        kind="setup",
        title="The boat as inclined",
        instruction="Make her ready, and give her mass without the inclining weights.",
        clause=CLAUSE,
        details=("The result is only as good as this mass. Weigh her, or use her draughts.",),
        help=(
            "The experiment finds GM, her metacentric height: the greater it is, the stiffer she "
            "is. Water or gear that can shift, or a taut line, would spoil it.",
        ),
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


def _doubts_about(masses_kg: list[float], afloat: Answer) -> list[str]:
    least_kg, most_kg = min(masses_kg), max(masses_kg)
    if most_kg > afloat.number("mass_kg") / 4:
        raise InputError(f"{most_kg:g} kg is too much for her. Check the figure and its unit.")
    if most_kg > 2 * least_kg:
        return [f"The weights should be alike, but one is {least_kg:.1f} kg and one {most_kg:.1f}."]
    return []


def _all_weights_prompt(afloat: Answer) -> Prompt:
    wanted_kg = USUAL_WEIGHT_SHARE * afloat.number("mass_kg")
    fields = tuple(
        Field(name=f"{name.lower()}_kg", label=f"Weight {name}", unit="kg", minimum=0.1)
        for name in WEIGHTS
    )
    return Prompt(
        topic="weights",
        kind="setup",
        title="The four weights",
        instruction=f"Weigh four weights of about {wanted_kg:.0f} kg each, and mark them A to D.",
        help=_WEIGHTS_HELP,
        fields=fields,
        review=lambda answer: _doubts_about([answer.number(f.name) for f in fields], afloat),
    )


def _weight_prompt(name: str, afloat: Answer, weighed: dict[str, _Weight]) -> Prompt:
    others_kg = [weight.mass_kg for weight in weighed.values()]
    wanted_kg = others_kg[0] if others_kg else USUAL_WEIGHT_SHARE * afloat.number("mass_kg")
    return Prompt(
        topic="weight",
        kind="setup",
        title=f"Weight {name}",
        instruction=f"Weigh about {wanted_kg:.0f} kg, and mark it {name}.",
        help=_WEIGHTS_HELP,
        fields=(
            Field(name="mass_kg", label=f"Weight {name}", unit="kg", role="load", minimum=0.1),
        ),
        context={"weight": name, "wanted_kg": wanted_kg},
        review=lambda answer: _doubts_about([*others_kg[:1], answer.number("mass_kg")], afloat),
    )


def _layout_prompt(situation: Situation) -> Prompt:
    boat = situation.boat
    return Prompt(
        topic="layout",
        kind="setup",
        title="Where the weights stand",
        instruction="Mark a place on each side, amidships and at one height. Measure across.",
        details=("Give the length of any pendulum that you hang. The rest may be left blank.",),
        help=(
            _PENDULUMS_HELP,
            "KM is the height of her metacentre above the keel, from the designer. With it you "
            "get the height of her centre of gravity. Give the weights' height over the same base.",
        ),
        fields=(
            Field(
                name="span_m",
                label="Between the marks",
                unit="m",
                minimum=boat.hull_beam_m / 10,
                maximum=4 * boat.hull_beam_m,  # on poles
            ),
            *_pendulum_fields(),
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


def _pendulum_fields() -> tuple[Field, ...]:
    return tuple(
        Field(
            name=f"pendulum_{number}_length_m",
            label=f"Pendulum {number}",
            unit="m",
            required=False,
            minimum=0.2,
            maximum=30,
        )
        for number in PENDULUMS
    )


def _pendulums_prompt() -> Prompt:
    return Prompt(
        topic="pendulums",
        kind="setup",
        title="Pendulums",
        instruction="Give each pendulum's length. Leave the rest blank.",
        help=(_PENDULUMS_HELP,),
        fields=_pendulum_fields(),
    )
