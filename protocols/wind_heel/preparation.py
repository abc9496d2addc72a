"""The prompts that come before the boat is heeled in one loading condition."""

from protocols.boat.boat import Boat
from protocols.boat.conditions import PERSON_KG, ConditionName
from protocols.procedure.journal import Answer
from protocols.procedure.prompt import Field, Prompt, tick
from protocols.units import rounded_up
from protocols.wind_heel.limits import (
    downflooding_limit,
    lacking_keys,
    moment,
    rules_for,
    title_of,
)
from protocols.wind_heel.step import Step, check_step

_WINDAGE_FIELDS = {
    "windage_area_m2": ("Windage area", "m²"),
    "waterline_length_m": ("Waterline length", "m"),
    "draught_m": ("Draught at mid-length", "m"),
}


def facts_row(answer: Answer) -> Step:
    columns = {name: value for name, value in answer.values.items() if name in Step.model_fields}
    return Step.model_validate({"condition": answer.context["condition"], **columns})


def _prompt(boat: Boat, name: ConditionName, prompt: Prompt) -> Prompt:
    def review(answer: Answer) -> list[str]:
        check_step(boat, facts_row(answer))
        return []

    change = {"kind": "setup", "context": {"condition": name}, "review": review}
    return prompt.model_copy(update=change)


def windage_prompt(boat: Boat, name: ConditionName) -> Prompt:
    fields = tuple(
        Field(name=key, label=_WINDAGE_FIELDS[key][0], unit=_WINDAGE_FIELDS[key][1], minimum=0.01)
        for key in lacking_keys(boat.conditions.named(name))
    )
    prompt = Prompt(
        topic="windage",
        title=f"{title_of(name)}: windage",
        instruction="The boat file lacks these figures. Take them from the drawings.",
        clause=moment(boat, name).clause,
        details=("Windage is all that shows above the water from abeam, with any canopy up.",),
        fields=fields,
    )
    return _prompt(boat, name, prompt)


def _loading(boat: Boat, name: ConditionName) -> str:
    if name == "loaded_arrival":
        return "Load her fully, but with fuel and water down to 10 % and a tenth of the food."
    if name == "maximum_load":
        return "Load her fully: crew, stores and tanks."
    persons = 1 if boat.hull_length_m <= 8 else 2 if boat.hull_length_m <= 16 else 3
    return (
        f"Empty her tanks. Leave the usual gear aboard, and {persons * PERSON_KG:g} kg for crew "
        "on the centreline by the helm."
    )


def loading_prompt(boat: Boat, name: ConditionName) -> Prompt:
    fields = [
        tick("prepared", "She is loaded like that"),
        tick("free", "Her lines are slack, and there is no wind"),
    ]
    details = ["Take any test weights off first."]
    if (flooding := downflooding_limit(boat, name)) and flooding.value is None:
        details.append("With her upright, measure the opening that heel would put under first.")
        fields += [
            Field(name="flood_height_m", label="Above the water", unit="m", minimum=0.001),
            Field(name="flood_offset_m", label="Off the centreline", unit="m", minimum=0.001),
        ]
    prompt = Prompt(
        topic="loading",
        title=f"{title_of(name)} condition",
        instruction=_loading(boat, name),
        clause=rules_for(boat).scope_clause,
        details=tuple(details),
        fields=tuple(fields),
    )
    return _prompt(boat, name, prompt)


def reach_prompt(boat: Boat, needed_kgm: float) -> Prompt:
    half_beam_m = boat.hull_beam_m / 2
    return Prompt(
        topic="reach",
        kind="setup",
        title="Room for the weights",
        instruction="Say how far off the centreline the middle of the weights can go.",
        clause=rules_for(boat).limit_clause,
        details=(
            f"Mass times lever must come to {rounded_up(needed_kgm, 'kg·m')}.",
            "Keep them at deck or gunwale height. Lower down they would steady her.",
        ),
        fields=(
            Field(
                name="reach_m",
                label="On either side",
                unit="m",
                minimum=half_beam_m / 4,
                maximum=boat.hull_beam_m,
            ),
        ),
    )
