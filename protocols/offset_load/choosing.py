"""The prompts at which the operator decides what goes where. Nothing moves yet."""

from protocols.offset_load import placement
from protocols.offset_load.increments import Increment, load_after, place_in
from protocols.offset_load.load import Load, Place
from protocols.offset_load.progress import END_SIDE, Progress, load_of
from protocols.procedure.journal import Answer
from protocols.procedure.prompt import Action, Field, Prompt, choice

HEAVIEST_PERSON_KG = 200
SMALLEST_PORTION_KG = 2

SMALLER = Action(name="smaller", label="Smaller portion", slot=0)
ELSEWHERE = Action(name="elsewhere", label="Try another position", slot=1)
BACK = Action(name="back", label="Go back", slot=2)


def _place_fields(progress: Progress, proposed: Place | None) -> tuple[Field, ...]:
    boat = progress.limits.boat
    lever = Field(
        name="lever_m",
        label="Off the centreline",
        unit="m",
        default=proposed.lever_m if proposed else None,
        minimum=0,
        maximum=boat.hull_beam_m / 2,
    )
    height = Field(
        name="height_m",
        label="Above the waterline",
        unit="m",
        default=proposed.height_m if proposed else None,
        minimum=-boat.hull_beam_m,
        maximum=boat.hull_length_m,
    )
    if not boat.crew_areas:
        return lever, height
    station = Field(
        name="station_m",
        label="From the stern",
        unit="m",
        default=proposed.station_m if proposed else None,
    )
    return lever, station, height


def _places_worth_trying(progress: Progress, load: Load) -> tuple[str, ...]:
    boat = progress.limits.boat
    others = placement.free_places(boat, load.side, load.places)[1:4]
    return (
        "Find the position that heels the boat most: try other levels, and fore and aft.",
        *(f"Also free: {place.text}, {place.height_m:.2f} m up." for place in others),
    )


def placement_doubts(progress: Progress, load: Load) -> list[str]:
    """About the set that was placed last."""
    *others, place = load.places
    doubt = placement.doubt_about(progress.limits.boat, load.side, place, others)
    return [doubt] if doubt else []


def _mass_fields(progress: Progress, increment: Increment) -> tuple[Field, ...]:
    mass = Field(
        name="mass_kg",
        label="Mass, as weighed" if increment.weighed else "Actual mass",
        unit="kg",
        default=increment.mass_kg if increment.weighed else None,
        role=None if increment.weighed else "load",
        minimum=0.05,
        maximum=HEAVIEST_PERSON_KG,
    )
    people = progress.situation.latest("people")
    if increment.kind != "set" or people is None or people.text("crew") == "weights":
        return (mass,)
    options = {"person": "A person", "weights": "Test weights"}
    return mass, choice("what", "It is", options, default="person")


def add_prompt(progress: Progress, increment: Increment) -> Prompt:
    load = increment.load
    number = len(load.sets) + (increment.kind == "set")
    what = {
        "set": f"set {number}",
        "rest of set": f"more of set {number}",
        "top-up": f"the top-up to {progress.limits.full_kg:.4g} kg a person",
    }[increment.kind]
    instruction = f"Weigh out {increment.mass_kg:.1f} kg for {load.side.upper()}: {what}."
    if increment.weighed:
        instruction = f"Next, the same {increment.mass_kg:.1f} kg to {load.side.upper()}: {what}."

    def review(answer: Answer) -> list[str]:
        after = load_after(progress, answer)
        return placement_doubts(progress, after) if increment.kind == "set" else []

    actions = [SMALLER] if increment.mass_kg >= 2 * SMALLEST_PORTION_KG else []
    if progress.measured and not increment.sets_in_stage and _can_move_last_set(progress):
        actions.append(ELSEWHERE)
    actions.append(Action(name=END_SIDE, label="End this side", asks="Why end it here?", slot=2))
    is_new_set = increment.kind == "set"
    return Prompt(
        topic="add",
        title=f"Next weight, {load.side}",
        instruction=f"{instruction} Move nothing aboard yet.",
        clause=progress.limits.item("c" if load.sets else "a"),
        details=_places_worth_trying(progress, load) if is_new_set else (),
        fields=_mass_fields(progress, increment)
        + (_place_fields(progress, increment.place) if is_new_set else ()),
        actions=tuple(actions),
        context=increment.model_dump(mode="json"),
        review=review,
    )


def _can_move_last_set(progress: Progress) -> bool:
    """Moving weights about with a limit already breached invites a capsize."""
    last = progress.measured[-1].step
    return not progress.run(last.phase, last.side).breaches


def load_after_move(progress: Progress, answer: Answer) -> Load:
    load = load_of(answer)
    return load.with_last_set(place=place_in(progress, answer, load.with_sets(*load.sets[:-1])))


def move_prompt(progress: Progress, load: Load) -> Prompt:
    return Prompt(
        topic="move",
        title=f"Another position, {load.side}",
        instruction=f"Say where to try set {len(load.sets)} instead. Move nothing yet.",
        clause=progress.limits.item("c"),
        details=(
            *_places_worth_trying(progress, load.with_sets(*load.sets[:-1])),
            "Every position counts, and the test goes on from the worst.",
        ),
        fields=_place_fields(progress, load.sets[-1].place),
        actions=(BACK,),
        context={"load": load.model_dump(mode="json")},
        review=lambda answer: placement_doubts(progress, load_after_move(progress, answer)),
    )


def load_after_crowding(progress: Progress, answer: Answer) -> Load:
    load, boat = load_of(answer), progress.limits.boat
    if boat.crew_areas:
        station_m = answer.number("station_m")
        return load.moved_to(placement.crowd_around(boat, load.side, len(load.sets), station_m))
    return load.moved_to([place_in(progress, answer, load.with_sets())] * len(load.sets))


def crowd_prompt(progress: Progress, load: Load) -> Prompt:
    """Step i)."""
    boat = progress.limits.boat
    areas = [area for area in placement.areas_on(boat, load.side) if area.max_persons != 0]
    if areas:
        aftmost_m = min(area.aft_m for area in areas) + placement.EDGE_CLEARANCE_M
        fields: tuple[Field, ...] = (
            Field(
                name="station_m",
                label="Crowd them at, from the stern",
                unit="m",
                default=round(aftmost_m, 3),
                minimum=-boat.hull_length_m / 2,
                maximum=boat.hull_length_m,
            ),
        )
        how = "Each set is then given a place, as far out and as near to there as it can be."
    else:
        fields = _place_fields(progress, Place(lever_m=load.lever_m, height_m=load.height_m))
        how = "Give the middle of all the weights. Keep 200 mm from the edge and 500 mm apart."

    def review(answer: Answer) -> list[str]:
        crowded = load_after_crowding(progress, answer)
        return [] if areas else placement_doubts(progress, crowded)

    return Prompt(
        topic="crowd",
        title=f"Least freeboard, {load.side}",
        instruction=(
            f"Choose where {load.total_kg:.1f} kg to {load.side.upper()} will leave the least "
            "freeboard. Move nothing yet."
        ),
        clause=progress.limits.item("i"),
        details=("That is often right aft, or beside the lowest flood point.", how),
        fields=fields,
        context={"load": load.model_dump(mode="json")},
        review=review,
    )
