"""The prompts of the dry stability test."""

from protocols.boat.us import UsBoat, as_us
from protocols.cfr183 import engines
from protocols.cfr183.dry_stability.advising import Adviser
from protocols.cfr183.dry_stability.journal import LIMIT, SET_ASIDE, load_lb, row_answers, steps
from protocols.cfr183.dry_stability.queries import EDGE_SHARE
from protocols.cfr183.dry_stability.scoring import sides_to_load
from protocols.cfr183.dry_stability.step import clause_of, full_load, is_side_done
from protocols.heeling import place_and_read
from protocols.particulars import SIDES, Side
from protocols.procedure.answering import FieldError
from protocols.procedure.journal import Answer
from protocols.procedure.lots import LOT, lot_prompt
from protocols.procedure.mounting import mounting_prompt
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Action, Field, Prompt, Watch, choice, heel_field, tick
from protocols.procedure.sketch import Mark, plan_of
from protocols.procedure.zeroing import tare_prompt
from protocols.units import format_value, rounded_up

USUAL_LOT_LB = 50
WEIGHING_ALLOWANCE_LB = 1  # a weight that is made up to what was asked comes out a little heavy
UPSETS = (
    Action(name="water", label="Water comes in", asks="Where?", slot=1, kind="step"),
    Action(name="capsized", label="She capsizes", asks="What happened?", slot=3, kind="step"),
)
NO_MORE = Action(name=LIMIT, label="She takes no more", slot=2, kind="step")
NO_MORE_UNADVISED = NO_MORE.model_copy(update={"asks": "Her plate will be lower. Why stop here?"})
ANOTHER = Action(name=SET_ASIDE, label="Another weight", slot=0)
_SIDE_CHOICES = {
    "both": "Both",
    "port": "Port alone: it is clearly the worse",
    "starboard": "Starboard alone: it is clearly the worse",
}
_WHY = (
    "She must bear 0.6 of her persons capacity along one side and stay dry. If she can bear less, "
    "her plate must show less."
)


def next_prompt(situation: Situation) -> Prompt | None:
    boat, rows = as_us(situation.boat), steps(situation)
    engine = engines.dry_weight(boat)
    if full_load(boat).value is None or (boat.propulsion == "outboard" and engine.value is None):
        return None
    if all(is_side_done(boat, rows, side) for side in sides_to_load(rows)):
        return None
    details = ("Use the real outboard and its gear, or any weights in their places.",)
    lots, needed_lb = situation.answers(LOT), engine.value or 0
    if prompt := lot_prompt(
        situation, lots, needed_lb, title="The engine weight", clause=engine.clause, details=details
    ):
        return prompt
    preparation = situation.latest_since_picked("prepare")
    if preparation is None or not (boat.hull_beam_ft or "beam_ft" in preparation.values):
        return _preparation_prompt(boat)
    if "heel" in situation.roles and (prompt := mounting_prompt(situation)):
        return prompt
    sides = sorted(SIDES, key=lambda side: side != preparation.text("sides"))
    side = next(side for side in sides if not is_side_done(boat, rows, side))
    return _side_prompt(Adviser(situation, preparation, side))


def _side_prompt(adviser: Adviser) -> Prompt:
    situation, side = adviser.situation, adviser.side
    rows = row_answers(situation, side)
    if all(row.context["aboard"] for row in rows):
        return _at_rest_prompt(situation, side)
    last = max(rows, key=lambda row: len(row.context["aboard"]))
    aboard: list[int] = last.context["aboard"]
    set_aside = [
        answer.context["aboard"][-1]
        for answer in situation.answers()
        if answer.action == SET_ASIDE and answer.context["side"] == side
    ]
    for lot in situation.answers("add"):
        if lot.action or lot.seq in (*aboard, *set_aside):
            continue
        # A weight from the other side is used again, unless the warning has doubts of it here.
        advice, _ = adviser.on_adding(load_lb(situation, aboard), _as_judged_lb(lot))
        if lot.context["side"] == side or advice.kind == "go":
            return _loading_prompt(adviser, last, lot)
    return tare_prompt(situation) or _add_prompt(adviser, last)


def _as_judged_lb(lot: Answer) -> float:
    weight_lb, wanted_lb = lot.number("mass_lb"), lot.context["wanted_lb"]
    return float(wanted_lb) if 0 < weight_lb - wanted_lb <= WEIGHING_ALLOWANCE_LB else weight_lb


def _preparation_prompt(boat: UsBoat) -> Prompt:
    length_ft = boat.hull_length_ft
    beam = Field(
        name="beam_ft", label="Her beam", unit="ft", minimum=length_ft / 8, maximum=length_ft
    )

    def review(answer: Answer) -> list[str]:
        half_beam_in = 6 * (boat.hull_beam_ft or answer.number("beam_ft"))
        if answer.number("lever_in") > half_beam_in:
            raise FieldError("lever_in", f"That is outside her: {half_beam_in:.0f} in at most.")
        if answer.number("lever_in") < 2 * EDGE_SHARE * half_beam_in:
            return ["That is less than halfway to her side. The weights go at the outboard edge."]
        return []

    return Prompt(
        topic="prepare",
        kind="setup",
        title="Get her ready",
        instruction="Float her with her fittings, her engine weight and full fixed tanks. Find "
        "the place for the weights.",
        clause=clause_of(boat),
        details=(
            "It is the outboard edge of each passenger area, at the height of the seat nearest "
            "its middle, but not above the gunwale. Spread them equally fore and aft.",
            "She may capsize. Rig a slack line to catch her.",
        ),
        help=(_WHY, "The two distances are to the middle of the weights."),
        fields=(
            *[beam] * (boat.hull_beam_ft is None),
            Field(name="lever_in", label="From the centerline", unit="in", minimum=4),
            Field(name="height_in", label="Above the water", unit="in", minimum=-12, maximum=72),
            choice("sides", "Sides to load", _SIDE_CHOICES, default="both"),
            tick("prepared", "She is fitted out like that"),
            tick("placed", "The weights will go there"),
        ),
        review=review,
    )


def _at_rest_prompt(situation: Situation, side: Side) -> Prompt:
    clear = Prompt(
        topic="place",
        title=f"At rest, {side} side",
        instruction="Take any test weight off her side.",
        confirm="She is clear",
        context={"side": side, "aboard": []},
    )
    read = _measure_prompt(situation, clear, side)
    change = {"instruction": "Let her settle, and read her heel and freeboard.", "actions": ()}
    return place_and_read(situation, clear, read.model_copy(update=change))


def _add_prompt(adviser: Adviser, last: Answer) -> Prompt:
    situation, side = adviser.situation, adviser.side
    boat, aboard_lb = as_us(situation.boat), load_lb(situation, last.context["aboard"])
    full = full_load(boat)
    usual_lb = round(min(USUAL_LOT_LB, max((full.value or 0) - aboard_lb, 1)), 6)
    advice, wanted_lb = adviser.on_adding(aboard_lb, usual_lb)
    instruction = f"Weigh out {rounded_up(wanted_lb, 'lb')}. Do not put it aboard yet."
    if advice.kind == "stop":
        instruction = "Add no more. End this side, and her plate will follow from what she bore."

    def review(answer: Answer) -> list[str]:
        if aboard_lb + answer.number("mass_lb") > boat.max_displacement_lb / 2:
            raise FieldError("mass_lb", "She could never bear that. Check the figure.")
        verdict, allowed_lb = adviser.on_adding(aboard_lb, _as_judged_lb(answer))
        is_against = _as_judged_lb(answer) > max(wanted_lb, allowed_lb)
        return [f"This goes against the advice. {verdict.reason}"] * is_against

    return Prompt(
        topic="add",
        title=f"Next weight to {side}",
        instruction=instruction,
        clause=full.clause,
        details=(f"She has {aboard_lb:.1f} lb on that side. {full.text} ends the test there.",),
        help=(
            _WHY,
            "Any weight will do. The advice is worked out again for the one that you have.",
        ),
        advice=advice,
        watch=Watch(load_steady=True),
        fields=(Field(name="mass_lb", label="This weight", unit="lb", role="load", minimum=0.5),),
        actions=(NO_MORE if advice.kind == "stop" else NO_MORE_UNADVISED,),
        context={"side": side, "after": last.seq, "load_lb": aboard_lb, "wanted_lb": wanted_lb},
        review=review,
    )


def _loading_prompt(adviser: Adviser, last: Answer, lot: Answer) -> Prompt:
    situation, side, boat = adviser.situation, adviser.side, as_us(adviser.situation.boat)
    aboard = [*last.context["aboard"], lot.seq]
    before_lb, total_lb = load_lb(situation, aboard[:-1]), load_lb(situation, aboard)
    offset_m = (0.4 if side == "starboard" else -0.4) * boat.hull_beam_m
    weight = format_value(lot.number("mass_lb"), "lb")
    place = Prompt(
        topic="place",
        title=f"{total_lb:.1f} lb to {side}",
        instruction=f"Ease the {weight} onto the {side} edge of the passenger area.",
        clause=clause_of(boat),
        help=("Keep a hand on it until she has settled. If she keeps heeling, take it off.",),
        plan=plan_of(boat, [Mark("W", 0.45 * boat.hull_length_m, offset_m, next=True)]),
        advice=adviser.on_adding(before_lb, _as_judged_lb(lot))[0],
        watch=adviser.watch(total_lb, load_steady=False),
        confirm="In place",
        actions=(ANOTHER, *UPSETS),
        context={"side": side, "aboard": aboard, "after": last.seq, "load_lb": total_lb},
    )
    is_full = total_lb >= (full_load(boat).value or 0)
    change = {
        "advice": place.advice,
        "watch": adviser.watch(total_lb, load_steady=True),
        "photo": f"The load to {side}, with the waterline in view" * is_full,
        "review": lambda answer: adviser.surprises(total_lb, answer.number("heel_deg")),
    }
    read = _measure_prompt(situation, place, side).model_copy(update=change)
    return place_and_read(situation, place, read)


def _measure_prompt(situation: Situation, place: Prompt, side: Side) -> Prompt:
    freeboard = Field(
        name="freeboard_in", label="Least freeboard", unit="in", role=f"freeboard_{side}", minimum=0
    )
    return Prompt(
        topic="measure",
        kind="step",
        title=place.title,
        instruction="Let her settle. If she is dry, read her heel and freeboard.",
        clause=clause_of(as_us(situation.boat)),
        help=(
            f"Freeboard is the height above the water of the place, to {side} or at the transom, "
            "where water would first come in. Never zero a level while she is afloat.",
        ),
        watch=Watch(load_steady=True),
        fields=(heel_field(side), freeboard),
        actions=UPSETS,
        context=place.context,
    )
