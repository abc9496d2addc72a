"""The prompts at which a weight is made up or a place is chosen. Nothing moves yet."""

from protocols.errors import InputError
from protocols.offset_load import advising, carrying, placement, preparation
from protocols.offset_load.increments import Increment, is_person, part_of, typed_place
from protocols.offset_load.load import Load, Place
from protocols.offset_load.progress import END_SIDE, Progress
from protocols.procedure.answering import FieldError
from protocols.procedure.journal import Answer
from protocols.procedure.prompt import Action, Field, Prompt, choice

HEAVIEST_PERSON_KG = 200
PLACING_HELP = (
    "The rule wants each set where it heels her most: as far out as people can be, but 200 mm in "
    "from the edge and 500 mm from the next set. Try other levels, and further fore or aft. Every "
    "position that you measure counts, and the test goes on from the worst."
)

SMALLER = Action(name="smaller", label="Another amount", slot=0)
END = Action(
    name=END_SIDE,
    label="End this side",
    asks="Her crew limit will rest on the mass held so far. Why end it here?",
    slot=2,
)
ELSEWHERE = Action(name="elsewhere", label="Try another place", slot=3)
OVERRULE = Action(name="overrule", label="Go on against the advice", slot=3)
RETRY = Action(name="retry", label="Move the last set first", slot=3)


def add_prompt(progress: Progress, increment: Increment, counsel: advising.Counsel) -> Prompt:
    load, limits = increment.load, progress.limits
    mass = Field(
        name="mass_kg",
        label="It weighs",
        unit="kg",
        role="load",
        minimum=0.05,
        maximum=HEAVIEST_PERSON_KG,
    )
    fields = [mass]
    if increment.kind == "set" and preparation.uses_persons(progress.situation):
        options = {"person": "A person", "weights": "Test weights"}
        fields.append(choice("what", "It is", options, default="person"))

    def review(answer: Answer) -> list[str]:
        mass_kg = answer.number("mass_kg")
        if mass_kg > limits.heaviest_set_kg and not is_person(answer):
            raise FieldError(
                "mass_kg",
                f"{mass_kg:.1f} kg is more than one set at a time. "
                f"Use {increment.mass_kg:.1f} kg or less.",
            )
        after = increment.load_with([part_of(answer)])
        return advising.on_adding(progress, load, after, increment.mass_kg).doubts

    number = len(load.sets) + (increment.kind == "set")
    what = {
        "set": f"{'part of ' * bool(increment.whole_kg)}set {number}",
        "rest of set": f"more of set {number}",
        "top-up": "topping up the sets",
    }[increment.kind]
    return Prompt(
        topic="add",
        title=f"Weigh {what}" if increment.kind != "top-up" else "Weigh the top-up",
        instruction=f"Weigh out {increment.mass_kg:g} kg for {what}. Keep it ashore for now.",
        clause=limits.rules.increment_clause,
        help=(
            f"A set of {limits.set_kg:.4g} kg stands for one person. At the end the sets are "
            f"topped up to {limits.full_kg:.4g} kg each, as a margin against a sudden capsize.",
            "Give what it really weighs. Less than is asked for is always allowed, and the rest "
            "follows. Mark it with its number: it is used again on the other side.",
        ),
        advice=counsel.advice,
        fields=tuple(fields),
        actions=(END,),
        context=increment.model_dump(mode="json", exclude={"why"}),
        review=review,
    )


def _place_fields(progress: Progress, place: Place) -> tuple[Field, ...]:
    boat = progress.limits.boat
    length_m, beam_m = boat.hull_length_m, boat.hull_beam_m
    ranges_m = {
        "lever_m": ("Off the centreline", 0, beam_m / 2),
        "station_m": ("From the stern", -length_m / 2, 1.5 * length_m),
        "height_m": ("Above the water", -beam_m, length_m),
    }
    return tuple(
        Field(
            name=name,
            label=label,
            unit="m",
            default=getattr(place, name),
            minimum=least_m,
            maximum=greatest_m,
        )
        for name, (label, least_m, greatest_m) in ranges_m.items()
    )


def load_after_move(progress: Progress, answer: Answer) -> Load:
    load, place = progress.load_in(answer), typed_place(answer)
    others, boat = load.places[:-1], progress.limits.boat
    if placement.is_free(boat, load.side, place, others):
        place = placement.locate(boat, load.side, place, others)
    return load.with_last_set(place=place, placed_by=answer.seq)


def placement_doubts(progress: Progress, load: Load) -> list[str]:
    """About the set that was placed last."""
    *others, place = load.places
    doubt = placement.doubt_about(progress.limits.boat, load.side, place, others)
    return [doubt] if doubt else []


def move_prompt(progress: Progress, load: Load, *, may_retry: bool = False) -> Prompt:
    boat, others = progress.limits.boat, load.places[:-1]

    def review(answer: Answer) -> list[str]:
        if answer.number("lever_m") < placement.TAPE_M and not others:
            raise FieldError("lever_m", "A weight on the centreline does not heel her.")
        placement.locate(boat, load.side, typed_place(answer), others)
        moved = load_after_move(progress, answer)
        return advising.on_moving(progress, moved).doubts + placement_doubts(progress, moved)

    free = [
        each for each in placement.free_places(boat, load.side, others) if each != load.places[-1]
    ]
    return Prompt(
        topic="move",
        title=f"Another place, {load.side}",
        instruction=f"Say where set {len(load.sets)} is to stand. Move nothing yet.",
        clause=progress.limits.item("c"),
        details=tuple(
            f"Also free: {each.short_text}, {each.height_m:.2f} m up" for each in free[:3]
        ),
        help=(PLACING_HELP, "The advice is worked out again for the place that you give."),
        plan=carrying.plan(boat, load.with_sets(*load.sets[:-1]), load),
        fields=_place_fields(progress, load.places[-1]),
        actions=(RETRY,) if may_retry else (),
        context={"load": load.model_dump(mode="json")},
        review=review,
    )


def crowded(progress: Progress, load: Load, station_m: float) -> Load:
    """Where the crew area has no room for that, they stay as they were in the first phase."""
    try:
        places = placement.crowd_around(progress.limits.boat, load.side, len(load.sets), station_m)
    except InputError:
        return load
    aboard = progress.aboard
    standing = aboard.places if aboard and aboard.side == load.side else []
    return load.moved_to(placement.nearest_order(places, standing))


def crowd_prompt(progress: Progress, load: Load) -> Prompt:
    """Step i)."""
    boat = progress.limits.boat
    areas = [area for area in placement.areas_on(boat, load.side) if area.max_persons != 0]
    aftmost_m = min(map(placement.aftmost_station_m, areas), default=0)
    station = Field(
        name="station_m",
        label="That point, from the stern",
        unit="m",
        default=aftmost_m,
        minimum=-boat.hull_length_m / 2,
        maximum=boat.hull_length_m,
    )
    return Prompt(
        topic="crowd",
        title="Last part: least freeboard",
        instruction=(
            "Say where along her the weights would bring water nearest to coming in. "
            "Move nothing yet."
        ),
        clause=progress.limits.item("i"),
        details=("That is often right aft, or beside the lowest opening.",),
        help=(
            "So far the weights stood where they heel her most. Now they are crowded where they "
            "leave the least freeboard, on each side. The standard calls this step i).",
            "Each set is given a place as far out, and as near to that point, as it can be. If "
            "too little freeboard is left, sets come off until there is enough.",
        ),
        fields=(station,),
        actions=(END,),
        context={"load": load.model_dump(mode="json")},
    )
