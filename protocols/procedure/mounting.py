"""The prompts that find the list, the inclinometer's zero and its sign. See `zeroing`."""

from protocols.boat.boat import Boat
from protocols.particulars import SIDES, Side
from protocols.procedure.answering import FieldError
from protocols.procedure.journal import Answer
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Action, Field, Prompt, Watch, choice, heel_field
from protocols.procedure.zeroing import (
    INCLINOMETER_ROLES,
    LEAST_SIGN_CHECK_DEG,
    WITHOUT_SENSOR,
    last_restart_s,
    stated_list_deg,
    taped_m,
    zero_uncertainty_deg,
    zeros,
)
from protocols.units import from_metric

__all__ = ["LEAST_SIGN_CHECK_DEG", "gunwale_at_rest_m", "mounting_prompt"]

UNUSUAL_LIST_DEG = 3
OTHER_WAY = Action(name="other_way", label="Another way", slot=0)
AT_REST_DETAILS = (
    "The inclinometer must not move from now on.",
    "Leave her still, with slack lines, while heelrig sees how much the wind and water move her. "
    "That takes 15 s in a calm, and otherwise a minute.",
)
LIST_HELP = (
    "The list is how far she leans with no test weight aboard. Heel is counted from upright, so "
    "the list is a part of it. That is why a level or an inclinometer must never be zeroed afloat.",
    "Measure from the same point of the gunwale on each side straight down to the water. The "
    "difference between the two, over the distance between them, gives the list.",
)


def mounting_prompt(situation: Situation) -> Prompt | None:
    """For every test that reads heel. The boat must be afloat and at rest."""
    answers = situation.answers("list_method", "reversal", "list", "sign")
    if answers[-1].action == OTHER_WAY.name if answers else _can_keep_zero(situation):
        return _method_prompt(situation)
    chosen = situation.latest("list_method")
    method = chosen.text("method") if chosen else "freeboards"
    if method == "keep":
        return None

    gave_up = any(answer.action == WITHOUT_SENSOR.name for answer in answers)
    roles = [] if gave_up else [role for role in INCLINOMETER_ROLES if role in situation.roles]
    by_reversal = method == "reversal" and "heel" in roles
    reversal = situation.latest("reversal")
    if by_reversal and reversal is None:
        return _reversal_prompt()

    at_rest = situation.latest("list")
    if at_rest is None or at_rest.action or (gave_up and stated_list_deg(at_rest) is None):
        return _list_prompt(situation, method, roles)
    if roles and situation.latest("sign") is None:
        return _sign_prompt(at_rest, reversal if by_reversal else None, roles)
    return None


def gunwale_at_rest_m(situation: Situation, side: Side) -> float | None:
    """Its height above the water amidships, where the list was found from that."""
    at_rest = situation.latest("list")
    return taped_m(at_rest, side) if at_rest else None


def _can_keep_zero(situation: Situation) -> bool:
    zero = zeros(situation.journal).get("heel")
    return bool(zero and last_restart_s(situation.journal, "heel") < zero.taken_s)


def _method_prompt(situation: Situation) -> Prompt:
    methods = {"freeboards": "Measuring down to the water on both sides", "typed": "Typing it"}
    if "heel" in situation.roles:
        methods["reversal"] = "Turning the inclinometer round on a surface that is true to the hull"
    if _can_keep_zero(situation):
        methods["keep"] = "No need: the inclinometer has not moved since the last test"
    return Prompt(
        topic="list_method",
        kind="setup",
        title="Finding the list",
        instruction="Choose how to find how far she leans at rest.",
        details=("Never zero an inclinometer or a level while the boat is afloat.",),
        help=LIST_HELP,
        fields=(choice("method", "Find it by", methods, default="freeboards"),),
    )


def _angle_fields(roles: list[str], moved_from: Answer | None = None) -> tuple[Field, ...]:
    labels = {"heel": "Inclinometer", "second_heel": "Second inclinometer"}
    return tuple(
        Field(
            name=role,
            label=labels[role],
            unit="deg",
            role=role,
            unmounted=True,
            must_move_from=moved_from.number(role) if moved_from else None,
        )
        for role in roles
    )


def _reversal_prompt() -> Prompt:
    return Prompt(
        topic="reversal",
        kind="setup",
        title="Reversal check",
        instruction="Set the inclinometer on its reference surface, turned end for end.",
        details=("The surface must be level across the boat when the boat is upright.",),
        help=(
            "Read once each way round, the inclinometer shows both the slope of the surface, which "
            "is her list, and its own error.",
        ),
        fields=_angle_fields(["heel"]),
        actions=(WITHOUT_SENSOR,),
    )


def _gunwale_fields(boat: Boat) -> tuple[Field, ...]:
    unit = boat.units.height
    beam = from_metric(boat.hull_beam_m, unit)
    heights = [
        Field(
            name=f"{side}_{unit}",
            label=f"{side.title()} gunwale",
            unit=unit,
            minimum=0,
            maximum=beam,
        )
        for side in SIDES
    ]
    breadth = Field(
        name=f"breadth_{unit}",
        label="Distance between them",
        unit=unit,
        default=beam if boat.stated_beam_m else None,
        minimum=beam / 4,
        maximum=beam * (1.2 if boat.stated_beam_m else 2),
    )
    return (*heights, breadth)


def _list_prompt(situation: Situation, method: str, roles: list[str]) -> Prompt:
    fields: tuple[Field, ...]
    if method == "freeboards":
        instruction = "With the boat at rest, measure down to the water on both sides amidships."
        fields = _gunwale_fields(situation.boat)
    elif method == "reversal" and roles:
        instruction = "Turn the inclinometer back, on the same spot, and fix it there."
        fields = ()
    else:
        instruction = "Type how far she leans at rest, and to which side, such as 0.5 port."
        fields = (heel_field(None, "List", name="list_deg", role=None, greatest_deg=20),)
    return Prompt(
        topic="list",
        kind="setup",
        title="How she lies at rest",
        instruction=instruction,
        details=AT_REST_DETAILS if roles else ("Never zero a level while the boat is afloat.",),
        help=LIST_HELP,
        watch=Watch(load_steady=True, limits=False) if roles else None,
        fields=fields + _angle_fields(roles),
        actions=(OTHER_WAY, WITHOUT_SENSOR) if roles else (OTHER_WAY,),
        review=_review_list,
    )


def _review_list(answer: Answer) -> list[str]:
    if breadth_m := taped_m(answer, "breadth"):
        port_m, starboard_m = (taped_m(answer, side) or 0 for side in SIDES)
        if abs(port_m - starboard_m) > breadth_m / 3:
            first = next(iter(answer.values))
            raise FieldError(first, "Those heights differ too much for a boat at rest.")
    list_deg = stated_list_deg(answer) or 0
    if abs(list_deg) > UNUSUAL_LIST_DEG:
        return [f"That is a list of {abs(list_deg):.1f}°, which is unusually large."]
    return []


def _sign_prompt(at_rest: Answer, reversal: Answer | None, roles: list[str]) -> Prompt:
    return Prompt(
        topic="sign",
        kind="setup",
        title="Which way is starboard",
        instruction="Heel the boat a degree or two to STARBOARD, and hold it there.",
        details=("Starboard is on your right as you face the bow. A light weight will do.",),
        help=(
            "This shows heelrig which way round the inclinometer is mounted. You can press Enter "
            "at once: it waits until she has heeled and settled.",
            "If the figure does not change as she heels, the inclinometer lies along the boat. "
            "Turn it across her, and go back a screen.",
        ),
        fields=_angle_fields(roles, at_rest),
        actions=(WITHOUT_SENSOR,),
        context={
            "at_rest_deg": {role: at_rest.number(role) for role in roles},
            "zero_uncertainty_deg": {r: zero_uncertainty_deg(at_rest, reversal, r) for r in roles},
            "list_deg": stated_list_deg(at_rest),
            "reversed_deg": reversal.number("heel") if reversal else None,
        },
    )
