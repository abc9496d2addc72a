"""The prompts that read a boat which has soaked."""

from protocols.boat.us import UsBoat, as_us
from protocols.cfr183.swamped import limits
from protocols.cfr183.swamped.journal import LOST, Soaking, row_answers
from protocols.cfr183.swamped.scoring import LOADINGS
from protocols.cfr183.swamped.soaking import (
    AMIDSHIPS,
    SINKS,
    can_begin,
    heap_lb,
    plan_with,
    soaking_in_hand,
    soaking_prompt,
    weights_prompt,
)
from protocols.cfr183.swamped.step import LevelStep
from protocols.heeling import place_and_read
from protocols.procedure.answering import FieldError
from protocols.procedure.journal import Answer
from protocols.procedure.lots import LOT
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import YES_OR_NO, Field, Prompt, Watch, choice, heel_field, tick
from protocols.units import format_value

_ENDS = {"both": "Both", "forward": "The bow only", "aft": "The stern only", "neither": "Neither"}
_AT_THE_SIDE = (
    "Spread it evenly along at least 30 % of the passenger area's length. Its middle must be "
    "within 6 in of the area's edge, in the middle 70 % of that length, and at least 4 in above "
    "the floor or the seat that it stands on."
)


def next_prompt(situation: Situation) -> Prompt | None:
    boat = as_us(situation.boat)
    if not can_begin(boat) or any(each.action == LOST for each in row_answers(situation)):
        return None
    if prompt := weights_prompt(situation):
        return prompt
    loading = loading_due(situation)
    if loading is None:
        return None
    if prompt := soaking_prompt(situation, _context(LOADINGS[0])):
        return prompt
    if boat.subpart == "F":
        return _afloat_prompt(boat)
    read = _measure_prompt(boat, loading)
    if loading is LOADINGS[0] and not _rows_since(situation, "swamp"):
        return read
    return place_and_read(situation, _place_prompt(situation, loading), read)


def loading_due(situation: Situation) -> LevelStep | None:
    """Basic flotation has only the first. A finished test stays so, whatever test is next."""
    loadings = LOADINGS[:1] if as_us(situation.boat).subpart == "F" else LOADINGS
    done = [answer.context["loading"] for answer in _rows_since(situation, "swamp", LOT)]
    due = [loading for loading in loadings if _context(loading) not in done]
    if due:
        return due[0] if soaking_in_hand(situation) else loadings[0]
    return loadings[0] if _was_too_short(situation) else None


def _was_too_short(situation: Situation) -> bool:
    start = situation.latest("swamp")
    return bool(start and Soaking(situation, start).was_too_short)


def _rows_since(situation: Situation, *topics: str) -> list[Answer]:
    start = situation.latest(*topics)
    return [answer for answer in row_answers(situation) if start and answer.seq > start.seq]


def _context(loading: LevelStep) -> dict[str, object]:
    return loading.model_dump(include={"flotation_test", "side"})


def _afloat_prompt(boat: UsBoat) -> Prompt:
    return Prompt(
        topic="measure",
        kind="step",
        title="After soaking",
        instruction="See that she is clear of the bottom and her lines are slack, and look at her.",
        clause=limits.conditions_clause(boat),
        help=("She passes if any part of her is above the water. She need not be level.",),
        photo="The swamped boat, with what shows above the water",
        fields=(choice("afloat", "Some part of her is above water", YES_OR_NO),),
        context={"loading": _context(LOADINGS[0])},
    )


def _place_prompt(situation: Situation, loading: LevelStep) -> Prompt:
    boat, half = as_us(situation.boat), format_value(heap_lb(situation, "moved"), "lb")
    details: tuple[str, ...] = ()
    if loading.side:
        instruction = f"With half B out of her, spread half A ({half}) along the {loading.side} "
        instruction += "edge of the passenger area."
        details = (_AT_THE_SIDE, "The gear and engine weights stay where they are.")
        plan = plan_with(boat, ("A", 0.8 if loading.side == "starboard" else -0.8))
    elif loading.flotation_test == "persons":
        instruction = "Put the persons and gear weights back amid the passenger area."
        details, plan = (AMIDSHIPS,), plan_with(boat, ("W", 0))
    else:
        instruction = "Take out the persons and gear weights. Leave any engine weight."
        plan = plan_with(boat)
    return Prompt(
        topic="place",
        title=loading.title,
        instruction=instruction,
        clause=limits.clause_of(boat, loading.flotation_test),
        details=details,
        help=("She stays swamped throughout. Move the weights gently, and keep clear of her.",),
        plan=plan,
        watch=Watch(limits=False),
        confirm="In place",
        actions=(SINKS,),
        context={"loading": _context(loading)},
    )


def _measure_prompt(boat: UsBoat, loading: LevelStep) -> Prompt:
    def depth(name: str, label: str) -> Field:
        return Field(name=name, label=label, unit="in", role="tape", required=False, minimum=0)

    test = loading.flotation_test
    heel, deepest = limits.heel_limit(boat, test), limits.depth_limit(boat, test)
    return Prompt(
        topic="measure",
        kind="step",
        title=loading.title,
        instruction="Let her settle with slack lines. Read her heel, and look at her two ends.",
        clause=heel.clause,
        help=(
            "An end is the foremost or the aftmost 2 ft of the top of her hull or deck. It is "
            "above water if any point of it is.",
            "If one end is under, measure from the surface down to its highest point on the "
            "centerline. With no deck there, measure on each side, equally far out.",
            f"She may heel {heel.text}, and one end may be {deepest.text} under.",
            "Heel counts from the horizontal. Never zero a level while she is afloat.",
        ),
        photo=f"{loading.title}: the whole boat from the side, with both ends in view",
        watch=Watch(load_steady=True, limits=False),
        fields=(
            *[tick("placed", "The weights stand like that")] * bool(loading.side),
            heel_field(loading.side, "" if loading.side else "Heel, and its side"),
            choice("above_water", "Ends above water", _ENDS),
            depth("depth_in", "Depth of a sunk end"),
            depth("second_depth_in", "Second, if no deck"),
        ),
        actions=(SINKS,),
        context={"loading": _context(loading)},
        review=_review_depth,
    )


def _review_depth(answer: Answer) -> list[str]:
    if answer.text("above_water") in ("forward", "aft") and answer.values["depth_in"] is None:
        raise FieldError("depth_in", "One end is under water. Measure how deep it is.")
    return []
