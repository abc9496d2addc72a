"""What is read and judged of a swamped boat as she floats free."""

from protocols.boat.boat import Boat
from protocols.flotation.heaps import Weights
from protocols.flotation.limits import HEADROOM_M, Limits, in_minutes
from protocols.flotation.step import LOADED, Run
from protocols.flotation.weights import PERSONS
from protocols.procedure.prompt import YES_OR_NO, Field, choice, heel_field

TRIM_LABEL = "Trim (bow down: -)"


def attitude_fields(boat: Boat, run: Run) -> tuple[Field, ...]:
    is_loaded = run.phase in LOADED
    heel = heel_field(run.side, "" if run.side else "Heel, and its side", greatest_deg=180)
    trim = Field(
        name="trim_deg", label=TRIM_LABEL, unit="deg", role="trim", minimum=-90, maximum=90
    )
    freeboard = Field(
        name="stern_freeboard_m",
        label="Stern above water",
        unit="m",
        role="freeboard_stern",
        required=is_loaded,
        minimum=-boat.hull_beam_m,
        maximum=boat.hull_beam_m,
    )
    return (heel, trim, freeboard) if is_loaded else (heel, freeboard)


def judgement_fields(
    limits: Limits, run: Run, weights: Weights, whole_is_known: bool
) -> list[Field]:
    fields = []
    if run.phase in LOADED:
        has_outline = bool(limits.boat.flotation.gunwale)
        dry = Field(name="above_water_m", label="Dry gunwale", unit="m", minimum=0)
        fields.append(dry.model_copy(update={"required": not has_outline}))
        if not has_outline and not whole_is_known:
            label = "Whole gunwale"
            fields.append(Field(name="gunwale_length_m", label=label, unit="m", minimum=1))
        fields.append(choice("level", "Floats about level", YES_OR_NO))
        if limits.rules.has_tables:
            fields.append(choice("headroom", f"{HEADROOM_M:g} m of headroom", YES_OR_NO))
    if run.phase == "one-person":
        fields.append(choice("can_be_bailed", "Could be bailed or pumped dry", YES_OR_NO))
    elif weights.material == PERSONS:
        how = "out of the water" if run.phase == "stability" else "dry above the knee"
        fields.append(choice("persons_dry", f"The persons are {how}", YES_OR_NO))
    return fields


def reading_help(limits: Limits, run: Run) -> tuple[str, ...]:
    paragraphs = [
        f"She must float free for {in_minutes(limits.wait_s)}, and the reading after that decides. "
        "The first look, a little sooner, shows whether she is still settling or slowly sinking. "
        "If anyone holds or lifts her, start this one again.",
        "Heel counts from upright, so lay the level on something that is true across the hull, and "
        "never zero it afloat. Type the size and the side, such as 12 port or 12 s.",
        "Measure the stern from the water up to its top, on the centreline. If it is under water, "
        "give its depth with a minus.",
    ]
    if run.phase in LOADED:
        paragraphs += [
            "Trim is her slope fore and aft, in degrees: plus with the bow up.",
            "Measure the gunwale or coaming along its top, all round, across the bow and stern "
            f"too. More than {limits.gunwale.text} of it must be dry."
            + " The boat file's outline gives that from heel, trim and the stern, so the dry "
            "length may be left blank." * bool(limits.boat.flotation.gunwale),
            "Level has no figure in the standard, and is your judgement. Headroom is the clear "
            "height above the water where the load lies: an open boat always has it.",
        ]
    return tuple(paragraphs)
