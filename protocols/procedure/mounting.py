"""The prompts that find the list, the inclinometer's zero and its sign. See `zeroing`."""

from protocols.errors import InputError
from protocols.procedure.journal import Answer
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Field, Prompt, Watch, choice
from protocols.procedure.zeroing import (
    INCLINOMETER_ROLES,
    WITHOUT_SENSOR,
    last_restart_s,
    stated_list_deg,
    wrapped_deg,
    zero_uncertainty_deg,
    zeros,
)

LEAST_SIGN_CHECK_DEG = 0.3
UNUSUAL_LIST_DEG = 3
AT_REST_DETAILS = (
    "The inclinometer must not move from now on.",
    "Let her lie free, so that her wander is learnt: 15 s in calm water, otherwise a minute.",
)


def mounting_prompt(situation: Situation) -> Prompt | None:
    """For every test that reads heel. The boat must be afloat and at rest."""
    method = situation.latest("list_method")
    if method is None:
        return _method_prompt(situation)
    if method.text("method") == "keep":
        return None

    gave_up = any(answer.action for answer in situation.answers("reversal", "list", "sign"))
    roles = [] if gave_up else [role for role in INCLINOMETER_ROLES if role in situation.roles]
    by_reversal = method.text("method") == "reversal" and "heel" in roles
    reversal = situation.latest("reversal")
    if by_reversal and reversal is None:
        return _reversal_prompt()

    at_rest = situation.latest("list")
    if at_rest is None or at_rest.action or (gave_up and stated_list_deg(at_rest) is None):
        return _list_prompt(situation, "reversal" if by_reversal else method.text("method"), roles)
    if roles and situation.latest("sign") is None:
        return _sign_prompt(at_rest, reversal if by_reversal else None, roles)
    return None


def _method_prompt(situation: Situation) -> Prompt:
    methods = {"freeboards": "Port and starboard freeboards", "typed": "I know it, and type it"}
    if "heel" in situation.roles:
        methods["reversal"] = "Turn the inclinometer round on a reference surface"
    zero = zeros(situation.journal).get("heel")
    if zero and last_restart_s(situation.journal, "heel") < zero.taken_s:
        methods["keep"] = "The inclinometer has not moved since the last test"
    return Prompt(
        topic="list_method",
        kind="setup",
        title="Finding the list",
        instruction="Choose how to find the boat's list.",
        details=(
            "Heel counts from upright, so a list is part of it.",
            "Never zero an inclinometer or a level while the boat is afloat.",
        ),
        fields=(choice("method", "Find it by", methods, default="freeboards"),),
    )


def _angle_fields(roles: list[str]) -> tuple[Field, ...]:
    labels = {"heel": "Inclinometer", "second_heel": "Second inclinometer"}
    return tuple(
        Field(name=role, label=labels[role], unit="deg", role=role, unmounted=True)
        for role in roles
    )


def _reversal_prompt() -> Prompt:
    return Prompt(
        topic="reversal",
        kind="setup",
        title="Reversal check",
        instruction="Set the inclinometer on its reference surface, turned end for end.",
        details=("The surface must be level across the boat when the boat is upright.",),
        fields=_angle_fields(["heel"]),
        actions=(WITHOUT_SENSOR,),
    )


def _list_prompt(situation: Situation, method: str, roles: list[str]) -> Prompt:
    beam_m = situation.boat.hull_beam_m
    fields: tuple[Field, ...]
    if method == "freeboards":
        instruction = "With the boat at rest, measure down to the water on both sides amidships."
        fields = (
            Field(name="port_m", label="Port gunwale", unit="m", minimum=0, maximum=beam_m),
            Field(name="starboard_m", label="Starboard", unit="m", minimum=0, maximum=beam_m),
            Field(
                name="breadth_m",
                label="Distance between them",
                unit="m",
                default=beam_m,
                minimum=beam_m / 4,
                maximum=beam_m * 1.2,
            ),
        )
    elif method == "reversal" and roles:
        instruction = "Turn the inclinometer back, on the same spot, and fix it there."
        fields = ()
    else:
        instruction = "With the boat at rest, type its list."
        label = "List (minus for port)"
        fields = (Field(name="list_deg", label=label, unit="deg", minimum=-20, maximum=20),)
    return Prompt(
        topic="list",
        kind="setup",
        title="The list",
        instruction=instruction,
        details=AT_REST_DETAILS if roles else (),
        watch=Watch(load_steady=True, limits=False) if roles else None,
        fields=fields + _angle_fields(roles),
        actions=(WITHOUT_SENSOR,) if roles else (),
        review=_review_list,
    )


def _review_list(answer: Answer) -> list[str]:
    if "breadth_m" in answer.values:
        difference_m = abs(answer.number("port_m") - answer.number("starboard_m"))
        if difference_m > answer.number("breadth_m") / 3:
            raise InputError("Those freeboards differ too much for a boat at rest. Measure again.")
    list_deg = stated_list_deg(answer) or 0
    if abs(list_deg) > UNUSUAL_LIST_DEG:
        return [f"That is a list of {abs(list_deg):.1f}°, which is unusually large."]
    return []


def _sign_prompt(at_rest: Answer, reversal: Answer | None, roles: list[str]) -> Prompt:
    def review(answer: Answer) -> list[str]:
        for role in roles:
            moved_deg = abs(wrapped_deg(answer.number(role) - at_rest.number(role)))
            if moved_deg < max(LEAST_SIGN_CHECK_DEG, 2 * answer.readings[role].uncertainty):
                raise InputError(
                    f"'{answer.readings[role].sensor}' moved only {moved_deg:.2f}°. Heel the boat "
                    "further to starboard, and check that the sensor lies across the boat."
                )
        return []

    return Prompt(
        topic="sign",
        kind="setup",
        title="Which way is starboard",
        instruction="Heel the boat a degree or two to STARBOARD, and hold it there.",
        details=("Starboard is on your right as you face the bow. A light weight will do.",),
        fields=_angle_fields(roles),
        actions=(WITHOUT_SENSOR,),
        context={
            "at_rest_deg": {role: at_rest.number(role) for role in roles},
            "zero_uncertainty_deg": {r: zero_uncertainty_deg(at_rest, reversal, r) for r in roles},
            "list_deg": stated_list_deg(at_rest),
            "reversed_deg": reversal.number("heel") if reversal else None,
        },
        review=review,
    )
