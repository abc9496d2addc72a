"""The prompts of the gunwale load test, and the journal as its sheet."""

from typing import Any

from protocols.boat.boat import Boat
from protocols.boat.particulars import SIDES, Side
from protocols.flotation.weights import material_of
from protocols.gunwale_load.scoring import OUTCOME_CLAUSE, upset
from protocols.gunwale_load.step import CLAUSE, Step, check_step, dry_share, load
from protocols.metals import COEFFICIENTS
from protocols.procedure.journal import Answer
from protocols.procedure.lots import LOT, any_typed, lot_prompt, total_kg
from protocols.procedure.mounting import mounting_prompt
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Action, Field, Prompt, Watch, choice, tick
from protocols.procedure.zeroing import zeros
from protocols.units import format_value

UPSETS = (
    Action(name="swamped", label="She swamps", asks="What happened?", slot=0, kind="step"),
    Action(name="capsized", label="She capsizes", asks="What happened?", slot=1, kind="step"),
)
_WAYS = {
    "dry": "On the gunwale, clear of the water",
    "hung": "Hung in the water; weighed dry",
    "hung-weighed-wet": "Hung in the water; weighed there",
}


def steps(situation: Situation) -> list[Step]:
    answers = situation.answers("place", "measure")
    return [_row(answer) for answer in answers if answer.action or answer.topic == "measure"]


def _row(answer: Answer) -> Step:
    row = answer.context["row"]
    found = {
        "outcome": answer.action or "held",
        "worst_place": answer.values.get("worst_place"),
        "heel_deg": answer.maybe_number("heel_deg"),
        "freeboard_m": answer.maybe_number("freeboard_m"),
        "typed": " ".join([*row["typed"].split(), *answer.typed]),
        "note": answer.reason,
    }
    return Step.model_validate(row | found)


def next_prompt(situation: Situation) -> Prompt | None:
    boat, rows = situation.boat, steps(situation)
    sides = [side for side in SIDES if all(row.side != side for row in rows)]
    if upset(rows) or not sides:
        return None
    if (way := situation.latest_since_picked("way")) is None:
        return _way_prompt()
    applied, metal = way.text("applied"), situation.latest("metal")
    if applied == "hung" and metal is None:
        return _metal_prompt(boat)
    # Heel decides nothing here, so the list is worth finding only for an inclinometer's sake.
    if "heel" in situation.roles and (prompt := mounting_prompt(situation)):
        return prompt

    material = metal.text("material") if metal and applied == "hung" else ""
    row = {"side": sides[0], "applied": applied, "material": material, "light_craft": True}
    step = Step.model_validate(row)
    lots = [lot for lot in situation.answers(LOT) if lot.seq > way.seq]
    needed_kg = (load(boat).value or 0) * dry_share(step.applied, material)
    medium = "under water" if applied == "hung-weighed-wet" else "dry"
    title = f"The load, weighed {medium}"
    if prompt := lot_prompt(situation, lots, needed_kg, title=title, clause=CLAUSE):
        return prompt

    row |= {"mass_kg": total_kg(lots), "typed": "mass_kg" * any_typed(lots)}
    placed = situation.just_did("place")
    if placed and placed.context["row"] == row:
        return _measure_prompt(situation, sides[0], row)
    return _place_prompt(sides[0], row)


def _way_prompt() -> Prompt:
    return Prompt(
        topic="way",
        kind="setup",
        title="Light craft condition",
        instruction="Take out the crew, stores and fuel. Leave her standard equipment aboard.",
        clause=CLAUSE,
        details=(
            "Mount the heaviest outboard that she is rated for, with its battery.",
            "She may capsize. Rig a slack line to catch her, and tie the weight on.",
        ),
        fields=(
            tick("light_craft", "She is in the light craft condition"),
            choice("applied", "The load is", _WAYS),
        ),
    )


def _metal_prompt(boat: Boat) -> Prompt:
    metals = {str(metal): metal.replace("-", " ").capitalize() for metal in COEFFICIENTS}
    if usual := material_of(boat):
        metals.setdefault(usual, f"The boat file's mix: {usual}")
    return Prompt(
        topic="metal",
        kind="setup",
        title="The weight's metal",
        instruction="Say what the weight is made of. Water buoys it up, so more is needed.",
        clause="Table Amd.1-2",
        fields=(choice("material", "Made of", metals, default=usual),),
    )


def _place_prompt(side: Side, row: dict[str, Any]) -> Prompt:
    mass = format_value(row["mass_kg"], "kg")
    return Prompt(
        topic="place",
        title=f"Load the {side} gunwale",
        instruction=f"Ease the {mass} onto the {side} gunwale, at her greatest beam.",
        clause=CLAUSE,
        details=(
            "Of the places where someone could step aboard, find the one that heels her most.",
            "Let her take all of it: lines slack, and the weight clear of the bottom.",
        ),
        watch=Watch(limits=False),
        confirm="In place",
        actions=UPSETS,
        context={"row": row},
    )


def _measure_prompt(situation: Situation, side: Side, row: dict[str, Any]) -> Prompt:
    def review(answer: Answer) -> list[str]:
        check_step(situation.boat, _row(answer))
        return []

    return Prompt(
        topic="measure",
        kind="step",
        title=f"Loaded to {side}",
        instruction="Let her settle, and watch the low side for water coming in.",
        clause=OUTCOME_CLAUSE,
        watch=Watch(load_steady=True, limits=False),
        fields=(
            tick("worst_place", "No other boarding place heels her more"),
            tick("held", "She stays up, and takes no water"),
            Field(
                name="heel_deg",
                label=f"Heel to {side}",
                unit="deg",
                role="heel",
                negate=side == "port",
                required="heel" in zeros(situation.journal),  # so that she is left to settle
                minimum=-90,
                maximum=90,
            ),
            Field(
                name="freeboard_m",
                label="Least freeboard",
                unit="m",
                role=f"freeboard_{side}",
                required=False,
            ),
        ),
        actions=UPSETS,
        context={"row": row},
        review=review,
    )
