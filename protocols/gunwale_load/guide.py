"""The prompts of the gunwale load test, and the journal as its sheet."""

from typing import Any

from protocols.boat.boat import Boat
from protocols.flotation.weights import material_of
from protocols.gunwale_load.scoring import OUTCOME_CLAUSE
from protocols.gunwale_load.step import CLAUSE, Step, dry_share, load, upset
from protocols.heeling import EMPTY_BOAT, latest_before, lots_between, place_and_read
from protocols.metals import COEFFICIENTS
from protocols.particulars import SIDES, Side
from protocols.procedure.journal import Answer
from protocols.procedure.lots import any_typed, lot_prompt, total_kg
from protocols.procedure.mounting import mounting_prompt
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Action, Field, Prompt, Watch, choice, heel_field, tick
from protocols.procedure.sketch import Mark, plan_of
from protocols.procedure.zeroing import zeros
from protocols.units import format_value

UPSETS = (
    Action(name="swamped", label="She swamps", asks="What happened?", slot=1, kind="step"),
    Action(name="capsized", label="She capsizes", asks="What happened?", slot=3, kind="step"),
)
_WAYS = {
    "dry": "On the gunwale, clear of the water",
    "hung": "Hung in the water; weighed dry",
    "hung-weighed-wet": "Hung in the water; weighed there",
}


def steps(situation: Situation) -> list[Step]:
    answers = situation.answers("place", "measure")
    return [_row(situation, each) for each in answers if each.action or each.topic == "measure"]


def _row(situation: Situation, answer: Answer) -> Step:
    way, planned = latest_before(situation, answer, "way"), answer.context["row"]
    assert way is not None
    lots = lots_between(situation, way, answer)
    material = _material(situation.boat, latest_before(situation, answer, "metal"))
    return Step.from_answers(
        way,
        answer,
        also_typed=["mass_kg"] * any_typed(lots),
        side=planned["side"],
        material=(material or planned["material"]) if way.text("applied") == "hung" else "",
        mass_kg=total_kg(lots),
        outcome=answer.action or "held",
    )


def _material(boat: Boat, metal: Answer | None) -> str:
    return metal.text("material") if metal else material_of(boat) or ""


def next_prompt(situation: Situation) -> Prompt | None:
    boat, rows = situation.boat, steps(situation)
    sides = [side for side in SIDES if all(row.side != side for row in rows)]
    if upset(rows) or not sides:
        return None
    if (way := situation.latest_since_picked("way")) is None:
        return _way_prompt(boat)
    applied = way.text("applied")
    material = _material(boat, situation.latest("metal")) if applied == "hung" else ""
    if applied == "hung" and not material:
        return _metal_prompt()
    # Heel decides nothing here, so the list is worth finding only for an inclinometer's sake.
    if "heel" in situation.roles and (prompt := mounting_prompt(situation)):
        return prompt

    row: dict[str, Any] = {"side": sides[0], "applied": applied, "material": material}
    lots = lots_between(situation, way)
    needed_kg = (load(boat).value or 0) * dry_share(Step(**row).applied, material)
    title = f"The load, weighed {'under water' if applied == 'hung-weighed-wet' else 'dry'}"
    if prompt := lot_prompt(situation, lots, needed_kg, title=title, clause=CLAUSE):
        return prompt
    row["mass_kg"] = total_kg(lots)
    place = _place_prompt(boat, sides[0], row)
    return place_and_read(situation, place, _measure_prompt(situation, sides[0], row))


def _way_prompt(boat: Boat) -> Prompt:
    metal = material_of(boat)
    ways = _WAYS | ({"hung": f"{_WAYS['hung']} ({metal})"} if metal else {})
    return Prompt(
        topic="way",
        kind="setup",
        title="Empty the boat",
        instruction="Take out the crew, stores and fuel. Leave her standard equipment aboard.",
        clause=CLAUSE,
        details=(
            "Mount the heaviest outboard that she is rated for, with its battery.",
            "She may capsize. Rig a slack line to catch her, and tie the weight on.",
        ),
        help=(
            "The load stands for a person who steps aboard on the gunwale.",
            EMPTY_BOAT,
            "Water buoys a weight up. If heel could dip it in, count it as hung in the water.",
        ),
        fields=(
            tick("light_craft", "She is empty like that"),
            choice("applied", "The load is", ways),
        ),
    )


def _metal_prompt() -> Prompt:
    metals = {str(metal): metal.replace("-", " ").capitalize() for metal in COEFFICIENTS}
    return Prompt(
        topic="metal",
        kind="setup",
        title="The weight's metal",
        instruction="Say what the weight is made of. Water buoys it up, so more is needed.",
        clause="Table Amd.1-2",
        help=("A lighter metal loses more under water. For a mix, choose the lightest in it.",),
        fields=(choice("material", "Made of", metals),),
    )


def _place_prompt(boat: Boat, side: Side, row: dict[str, Any]) -> Prompt:
    mass, offset_m = format_value(row["mass_kg"], "kg"), boat.hull_beam_m / 2
    mark = Mark("W", 0.4 * boat.hull_length_m, -offset_m if side == "port" else offset_m, next=True)
    return Prompt(
        topic="place",
        title=f"Load the {side} gunwale",
        instruction=f"Ease the {mass} onto the {side} gunwale, where she is widest.",
        clause=CLAUSE,
        details=(
            "Of the places where someone could step aboard, take the one that heels her most.",
        ),
        help=("Let her take all of the load: lines slack, and the weight clear of the bottom.",),
        plan=plan_of(boat, [mark]),
        watch=Watch(limits=False),
        confirm="In place",
        actions=UPSETS,
        context={"row": row},
    )


def _measure_prompt(situation: Situation, side: Side, row: dict[str, Any]) -> Prompt:
    return Prompt(
        topic="measure",
        kind="step",
        title=f"Loaded to {side}",
        instruction="Let her settle, and watch the low side for water.",
        clause=OUTCOME_CLAUSE,
        help=(
            "She passes if she neither swamps nor capsizes. Heel, and the least height of her "
            "side above the water (freeboard), are for the record and may be left blank.",
        ),
        photo=f"The load on the {side} gunwale, with the waterline in view",
        watch=Watch(load_steady=True, limits=False),
        fields=(
            tick("worst_place", "No other boarding place heels her more"),
            tick("held", "She stays up, and takes no water"),
            # Required of an inclinometer, so that she is left to settle.
            heel_field(side, required="heel" in zeros(situation.journal)),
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
    )
