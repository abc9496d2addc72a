"""The prompts that load her level, and the journal as their sheet."""

from protocols.boat.us import UsBoat, as_us
from protocols.cfr183.displacement.scoring import Step, borne_lb, full_load, is_at_her_limit
from protocols.heeling import latest_before
from protocols.procedure.journal import Answer
from protocols.procedure.lots import any_typed, total
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Action, Advice, Field, Prompt, Watch, tick
from protocols.procedure.zeroing import tare_prompt
from protocols.results import holds
from protocols.units import rounded_up

USUAL_SHARE = 0.2  # of the full load, at one step
RESERVE_IN = 0.5  # of freeboard, which the advice leaves her
LEAST_LOT_LB = 10
WATER = Action(name="water", label="Water comes in", asks="Where?", slot=1, kind="step")
NO_MORE = Action(name="limit", label="She takes no more", slot=2, kind="step")
_LEVEL = (
    "Level means upright, and with the top of her stem and the top of her transom equally high; "
    "or with her foremost point no lower than the lowest place where water can come in."
)


def steps(situation: Situation) -> list[Step]:
    answers = [answer for answer in situation.answers() if answer.kind == "step"]
    return [_row(situation, answer) for answer in answers]


def _lots(situation: Situation, before: Answer | None = None) -> list[Answer]:
    lots = [answer for answer in situation.answers("add") if not answer.action]
    return [lot for lot in lots if before is None or lot.seq < before.seq]


def _load_lb(preparation: Answer, lots: list[Answer]) -> float:
    return round(preparation.number("aboard_lb") + total(lots, "lb"), 6)


def _row(situation: Situation, answer: Answer) -> Step:
    preparation = latest_before(situation, answer, "prepare")
    assert preparation is not None
    lots = _lots(situation, answer)
    return Step.from_answers(
        preparation,
        answer,
        also_typed=["level_load_lb"] * any_typed(lots),
        level_load_lb=_load_lb(preparation, lots),
        outcome=answer.action or "dry",
    )


def next_prompt(situation: Situation) -> Prompt | None:
    boat, rows = as_us(situation.boat), steps(situation)
    if is_at_her_limit(rows) or holds(borne_lb(rows), ">=", full_load(boat).value or 0):
        return None
    if (preparation := situation.latest("prepare")) is None:
        return _preparation_prompt(boat)
    last = situation.latest("add", "measure")
    if last is None or last.topic == "add":
        return _measure_prompt(boat, _load_lb(preparation, _lots(situation)))
    return tare_prompt(situation) or _add_prompt(boat, rows)


def _preparation_prompt(boat: UsBoat) -> Prompt:
    aboard = Field(
        name="aboard_lb",
        label="Engine and batteries still aboard; 0 if none",
        unit="lb",
        minimum=0,
        maximum=boat.max_displacement_lb - boat.boat_weight_lb,
    )
    return Prompt(
        topic="prepare",
        kind="setup",
        title="Get her ready",
        instruction="Float her with her fittings and full fixed tanks, in shallow, calm water.",
        clause=full_load(boat).clause,
        details=("She will be loaded almost until she sinks. Nobody stays aboard.",),
        help=(
            "This proves the maximum displacement in her file. It is not needed if her designer "
            "has calculated that.",
            "Plug no opening, except that an outboard of over 2 hp may have one hole of up to "
            "3 in for controls or fuel lines in her motor well.",
        ),
        fields=(aboard, tick("prepared", "She floats like that, with no opening plugged")),
    )


def _room_lb(rows: list[Step]) -> float | None:
    """What would leave her the reserve, if she went on sinking as she last did."""
    before, last = rows[-2:][0], rows[-1]
    sunk_in = (before.freeboard_in or 0) - (last.freeboard_in or 0)
    if sunk_in <= 0:
        return None
    lb_per_in = (last.level_load_lb - before.level_load_lb) / sunk_in
    return lb_per_in * ((last.freeboard_in or 0) - RESERVE_IN)


def _add_prompt(boat: UsBoat, rows: list[Step]) -> Prompt:
    full, aboard_lb, room_lb = full_load(boat), rows[-1].level_load_lb, _room_lb(rows)
    wanted_lb = max(min(USUAL_SHARE * (full.value or 0), (full.value or 0) - aboard_lb), 1)
    advice = None
    if room_lb is not None and room_lb < wanted_lb:
        wanted_lb = min(max(room_lb, LEAST_LOT_LB), wanted_lb)
        reason = "By her last two readings, more would leave under half an inch of freeboard."
        advice = Advice(kind="less", headline="She is nearly down.", reason=reason)
        if room_lb < LEAST_LOT_LB:
            advice = Advice(
                kind="stop", headline="She has taken all that she should.", reason=reason
            )
    instruction = f"Weigh out about {rounded_up(wanted_lb, 'lb')}."
    if advice and advice.kind == "stop":
        instruction = "Add no more, and end the test."
    return Prompt(
        topic="add",
        title="Next weight",
        instruction=instruction,
        clause=full.clause,
        details=(f"She has {aboard_lb:.1f} lb aboard. {full.text} ends the test.",),
        help=("Any weight will do, in as many lots as you like. She is read after each.",),
        advice=advice,
        fields=(Field(name="mass_lb", label="This weight", unit="lb", role="load", minimum=0.5),),
        actions=(NO_MORE,),
        context={"load_lb": aboard_lb, "wanted_lb": wanted_lb},
    )


def _measure_prompt(boat: UsBoat, load_lb: float) -> Prompt:
    full = full_load(boat)
    return Prompt(
        topic="measure",
        kind="step",
        title=f"{load_lb:.1f} lb aboard",
        instruction="Stow all that is weighed so that she floats level, and measure her freeboard.",
        clause=full.clause,
        help=(_LEVEL, "Freeboard is the height above the water of where it would first come in."),
        photo="The loaded boat from the side" * (load_lb >= (full.value or 0)),
        watch=Watch(limits=False),
        fields=(
            tick("level", "She is level and dry"),
            Field(name="freeboard_in", label="Least freeboard", unit="in", role="tape", minimum=0),
        ),
        actions=(WATER,),
        context={"load_lb": load_lb},
    )
