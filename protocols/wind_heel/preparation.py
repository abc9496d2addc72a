"""The prompts that come before the boat is heeled in one loading condition."""

from protocols.boat.boat import Boat
from protocols.boat.conditions import ConditionName
from protocols.outboards import outboard_instructions
from protocols.procedure.prompt import Field, Prompt, tick
from protocols.units import rounded_up
from protocols.wind_heel.limits import (
    downflooding_limit,
    helm_crew_kg,
    lacking_keys,
    moment,
    rules_for,
    title_of,
)

LOADED: dict[ConditionName, str] = {
    "minimum_operating": "Lightly loaded",
    "loaded_arrival": "Loaded, tanks low",
    "maximum_load": "Fully loaded",
}
_WINDAGE_FIELDS = {
    "windage_area_m2": ("Side area above water", "m²"),
    "waterline_length_m": ("Waterline length", "m"),
    "draught_m": ("Draught at mid-length", "m"),
}
_REACH_HELP = (
    "The further out the weights can stand, the less you need. Give the furthest that their "
    "middle can go off the centreline on both sides, at deck or gunwale height."
)


def windage_prompt(boat: Boat, name: ConditionName) -> Prompt:
    fields = tuple(
        Field(name=key, label=_WINDAGE_FIELDS[key][0], unit=_WINDAGE_FIELDS[key][1], minimum=0.01)
        for key in lacking_keys(boat.conditions.named(name))
    )
    return Prompt(
        topic="windage",
        kind="setup",
        title=f"{LOADED[name]}: what the wind sees",
        instruction="The boat file lacks these figures. Take them from the drawings.",
        clause=moment(boat, name).clause,
        details=("Count all that shows above the water from the side, with any canopy up.",),
        help=(
            "These figures give the force of the wind. A boat with little side area, or "
            "windage, needs no test.",
            f"They are for her loaded like this: {_loading(boat, name)}",
        ),
        fields=fields,
        context={"condition": name},
    )


def _loading(boat: Boat, name: ConditionName) -> str:
    if name == "loaded_arrival":
        return "Load her fully, but with fuel and water down to 10 % and a tenth of the food."
    if name == "maximum_load":
        return "Load her fully: crew, stores and tanks."
    return (
        f"Empty her tanks. Leave the usual gear aboard, and {helm_crew_kg(boat):g} kg for crew "
        "on the centreline by the helm."
    )


def loading_prompt(boat: Boat, name: ConditionName, *, asks_reach: bool = False) -> Prompt:
    fields = [tick("prepared", "She is loaded like that, with slack lines and no wind")]
    details = ["Take any test weights off first."]
    paragraphs = [f"The standard calls this the {title_of(name).lower()} condition."]
    paragraphs += outboard_instructions(boat)
    if name == "loaded_arrival":
        paragraphs.append("Of her optional fittings, have aboard those that make her least stable.")
    if (flooding := downflooding_limit(boat, name)) and flooding.value is None:
        details.append("With her upright, measure the opening that heel would put under first.")
        paragraphs.append(
            "An opening is anywhere that water could get in: the gunwale of an open boat, a vent "
            "or a door sill. She may heel only part of the way to it."
        )
        fields += [
            Field(name="flood_height_m", label="Opening above water", unit="m", minimum=0.001),
            Field(name="flood_offset_m", label="Opening off centre", unit="m", minimum=0.001),
        ]
    if asks_reach:
        fields.append(_reach_field(boat))
        details.append("Measure how far off the centreline the test weights can stand.")
        paragraphs.append(_REACH_HELP)
    return Prompt(
        topic="loading",
        kind="setup",
        title=LOADED[name],
        instruction=_loading(boat, name),
        clause=rules_for(boat).scope_clause,
        details=tuple(details),
        help=tuple(paragraphs),
        fields=tuple(fields),
        context={"condition": name},
    )


def _reach_field(boat: Boat) -> Field:
    beam_m = boat.hull_beam_m
    return Field(
        name="reach_m", label="Furthest for weights", unit="m", minimum=beam_m / 8, maximum=beam_m
    )


def reach_prompt(boat: Boat, needed_kgm: float) -> Prompt:
    return Prompt(
        topic="reach",
        kind="setup",
        title="Room for the weights",
        instruction="Say how far off the centreline the middle of the weights can go.",
        clause=rules_for(boat).limit_clause,
        details=(f"Mass times that distance must come to {rounded_up(needed_kgm, 'kg·m')}.",),
        help=(_REACH_HELP,),
        fields=(_reach_field(boat),),
    )
