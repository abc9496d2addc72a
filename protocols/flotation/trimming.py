"""The prompts that find the zero and the sign of the inclinometer's trim."""

from protocols.flotation.looks import TRIM_LABEL
from protocols.procedure.journal import Answer
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Action, Field, Prompt
from protocols.procedure.zeroing import zeros

_TYPE_TRIM = Action(name="without_sensor", label="Type trim instead", kind="setup", slot=0)
_HELP = (
    "The inclinometer reads trim as well as heel. It is read once at rest and once with the stern "
    "weighed down, so that its zero and its direction are known however it is mounted.",
)
_SENSOR = Field(name="trim", label="Inclinometer", unit="deg", role="trim", unmounted=True)


def trim_prompt(situation: Situation) -> Prompt | None:
    latest, zeroed = situation.latest("trim_rest", "trim_sign"), zeros(situation.journal)
    gave_up = (latest and latest.action) or ("heel" in situation.roles and "heel" not in zeroed)
    if "trim" not in situation.roles or "trim" in zeroed or gave_up:
        return None
    if latest and latest.topic == "trim_rest":
        return _sign_prompt(latest)

    # An outline is worked from trim, so there the trim at rest must be known, not assumed.
    has_outline = bool(situation.boat.flotation.gunwale)
    known = Field(name="known_deg", label=TRIM_LABEL, unit="deg", minimum=-15, maximum=15)
    return Prompt(
        topic="trim_rest",
        kind="setup",
        title="Trim at rest",
        instruction="Let the boat lie at rest, with nobody aboard.",
        details=(
            "Give its trim against the level from which the gunwale's heights were measured."
            if has_outline
            else "Trim will count from how it lies now.",
        ),
        fields=(known, _SENSOR) if has_outline else (_SENSOR,),
        help=_HELP,
        actions=(_TYPE_TRIM,),
    )


def _sign_prompt(at_rest: Answer) -> Prompt:
    moved = _SENSOR.model_copy(update={"must_move_from": at_rest.number("trim")})
    return Prompt(
        topic="trim_sign",
        kind="setup",
        title="Which way is bow up",
        instruction="Weigh the STERN down until the bow lifts a little, and keep it there.",
        fields=(moved,),
        help=_HELP,
        actions=(_TYPE_TRIM,),
        context={
            "at_rest_deg": at_rest.number("trim"),
            "known_deg": at_rest.maybe_number("known_deg") or 0,
            "zero_uncertainty_deg": at_rest.uncertainty("trim"),
        },
    )
