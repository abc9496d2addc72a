"""The prompts at which the operator decides what goes where. Nothing moves yet."""

from contextlib import suppress

from protocols.errors import InputError
from protocols.offset_load import advising, placement
from protocols.offset_load.increments import Increment, likely_load, load_after, place_in
from protocols.offset_load.limits import whole_persons
from protocols.offset_load.load import Load, Place
from protocols.offset_load.progress import END_SIDE, Progress, load_of
from protocols.procedure.journal import Answer
from protocols.procedure.prompt import Action, Field, Prompt, choice

HEAVIEST_PERSON_KG = 200
SMALLEST_PORTION_KG = 2
JUDGED_AGAIN = "The advice is for the place shown. It is judged again if you give another."

SMALLER = Action(name="smaller", label="Smaller portion", slot=0)
ELSEWHERE = Action(name="elsewhere", label="Try another position", slot=1)
END = Action(name=END_SIDE, label="End this side", asks="Why end it here?", slot=2)
OVERRULE = Action(name="overrule", label="Go on against the advice", slot=3)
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


def _counsel(progress: Progress, increment: Increment) -> advising.Counsel:
    return advising.on_adding(progress, increment.load, likely_load(progress, increment))


def smaller_portion(progress: Progress, increment: Increment) -> Increment:
    """What was advised, or else half."""
    return increment.portion(_counsel(progress, increment).portion_kg or increment.mass_kg / 2)


def _add_instruction(progress: Progress, increment: Increment, counsel: advising.Counsel) -> str:
    load = increment.load
    number = len(load.sets) + (increment.kind == "set")
    what = {
        "set": f"set {number}",
        "rest of set": f"more of set {number}",
        "top-up": f"the top-up to {progress.limits.full_kg:.4g} kg a person",
    }[increment.kind]
    mass, side = f"{increment.mass_kg:.1f} kg", load.side.upper()
    if counsel.doubts:
        return f"Next would be {mass} to {side}: {what}. Read the advice first."
    if increment.weighed:
        return f"Next, the same {mass} to {side}: {what}. Move nothing aboard yet."
    return f"Weigh out {mass} for {side}: {what}. Move nothing aboard yet."


def add_prompt(progress: Progress, increment: Increment) -> Prompt:
    load, is_new_set = increment.load, increment.kind == "set"
    counsel = _counsel(progress, increment)

    def review(answer: Answer) -> list[str]:
        after = load_after(progress, answer)
        misplaced = placement_doubts(progress, after) if is_new_set else []
        return advising.on_adding(progress, load, after, increment.mass_kg).doubts + misplaced

    actions = [SMALLER] if increment.mass_kg >= 2 * SMALLEST_PORTION_KG else []
    if counsel.portion_kg:
        verb = "Begin with" if counsel.advice.kind == "go" else "Add only"
        actions = [SMALLER.model_copy(update={"label": f"{verb} {counsel.portion_kg:.0f} kg"})]
    if progress.measured and not increment.sets_in_stage and _can_move_last_set(progress):
        actions.append(ELSEWHERE)
    assumed = ("The advice takes a seat at the side. It is judged again for the place you give.",)
    places = _places_worth_trying(progress, load) + assumed * (increment.place is None)
    return Prompt(
        topic="add",
        title=f"Next weight, {load.side}",
        instruction=_add_instruction(progress, increment, counsel),
        clause=progress.limits.item("c" if load.sets else "a"),
        details=places if is_new_set else (),
        advice=counsel.advice,
        fields=_mass_fields(progress, increment)
        + (_place_fields(progress, increment.place) if is_new_set else ()),
        actions=(*actions, END),
        context=increment.model_dump(mode="json"),
        review=review,
    )


def add_or_halt_prompt(progress: Progress, increment: Increment) -> Prompt:
    """Where the advice is to stop, Enter ends the side and going on takes a key of its own."""
    load, advice = increment.load, _counsel(progress, increment).advice
    if advice.kind != "stop":
        return add_prompt(progress, increment)
    crew = whole_persons(load.total_kg, progress.limits.full_kg)
    return Prompt(
        topic="halt",
        title=f"No more weight to {load.side}",
        instruction=f"End the {load.side.upper()} side at {load.total_kg:.1f} kg.",
        clause=progress.limits.item("e"),
        advice=advice,
        details=(
            f"That mass stands for a crew of {crew}. She has reached no limit on this side, so "
            "it gives neither a pass nor a fail for the crew declared.",
            "If you must go on, use small portions, with the preventer rope and nobody aboard.",
        ),
        confirm="End this side",
        actions=(OVERRULE,),
        context=increment.model_dump(mode="json"),
    )


def _can_move_last_set(progress: Progress) -> bool:
    """Moving weights about with a limit already breached invites a capsize."""
    last = progress.measured[-1].step
    return not progress.run(last.phase, last.side).breaches


def load_after_move(progress: Progress, answer: Answer) -> Load:
    load = load_of(answer)
    return load.with_last_set(place=place_in(progress, answer, load.with_sets(*load.sets[:-1])))


def move_prompt(progress: Progress, load: Load) -> Prompt:
    def review(answer: Answer) -> list[str]:
        moved = load_after_move(progress, answer)
        return advising.on_moving(progress, moved).doubts + placement_doubts(progress, moved)

    return Prompt(
        topic="move",
        title=f"Another position, {load.side}",
        instruction=f"Say where to try set {len(load.sets)} instead. Move nothing yet.",
        clause=progress.limits.item("c"),
        advice=advising.on_moving(progress, load).advice,
        details=(
            JUDGED_AGAIN,
            *_places_worth_trying(progress, load.with_sets(*load.sets[:-1])),
            "Every position counts, and the test goes on from the worst.",
        ),
        fields=_place_fields(progress, load.sets[-1].place),
        actions=(BACK,),
        context={"load": load.model_dump(mode="json")},
        review=review,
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
    proposed = load
    if areas:
        aftmost_m = round(min(area.aft_m for area in areas) + placement.EDGE_CLEARANCE_M, 3)
        with suppress(InputError):  # no room there: confirming the form says so
            proposed = load.moved_to(
                placement.crowd_around(boat, load.side, len(load.sets), aftmost_m)
            )
        fields: tuple[Field, ...] = (
            Field(
                name="station_m",
                label="Crowd them at, from the stern",
                unit="m",
                default=aftmost_m,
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
        misplaced = [] if areas else placement_doubts(progress, crowded)
        return advising.on_moving(progress, crowded).doubts + misplaced

    return Prompt(
        topic="crowd",
        title=f"Least freeboard, {load.side}",
        instruction=(
            f"Choose where {load.total_kg:.1f} kg to {load.side.upper()} will leave the least "
            "freeboard. Move nothing yet."
        ),
        clause=progress.limits.item("i"),
        details=("That is often right aft, or beside the lowest flood point.", how, JUDGED_AGAIN),
        advice=advising.on_moving(progress, proposed).advice,
        fields=fields,
        actions=(END,),
        context={"load": load.model_dump(mode="json")},
        review=review,
    )
