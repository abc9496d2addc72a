"""The prompts before a swamped boat is read: her weights, the swamping, and the 18 hours."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple, cast

from protocols.boat.us import UsBoat, as_us
from protocols.cfr183.boat_queries import FRESH_WATER_LB_FT3
from protocols.cfr183.dry_stability.journal import steps as dry_stability_steps
from protocols.cfr183.dry_stability.scoring import NAME as DRY_STABILITY
from protocols.cfr183.dry_stability.scoring import plate_after
from protocols.cfr183.swamped import limits
from protocols.cfr183.swamped.journal import HOUR_S, LOST, Soaking, lots_of, water_of_the_day
from protocols.cfr183.swamped.limits import Material
from protocols.cfr183.swamped.queries import serves_for
from protocols.cfr183.swamped.step import LONGEST_SOAK_H
from protocols.figures import Figure
from protocols.metals import COEFFICIENTS
from protocols.procedure.journal import Answer
from protocols.procedure.lots import LOT, lot_prompt, total
from protocols.procedure.mounting import mounting_prompt
from protocols.procedure.procedure import Situation
from protocols.procedure.prompt import Action, Field, Prompt, Timer, choice, tick
from protocols.procedure.sketch import Mark, Plan, plan_of

SINKS = Action(name=LOST, label="She sinks or capsizes", asks="What happened?", slot=1, kind="step")
_GOES_UNDER = SINKS.model_copy(update={"label": "She sinks"})  # where she need not stay upright
AGAIN = Action(name="again", label="Change the start", asks="Why?", slot=0)
_WATERS = {"fresh": "Fresh water", "brackish": "Brackish", "sea": "Sea water"}
_PASSENGERS_SHARE = 0.45  # of her length from the stern; only for the sketch
AMIDSHIPS = (
    "The passenger area is wherever people can sit or stand under way. The middle of each heap "
    "must lie in a patch at its center, 40 % as long and 40 % as wide as the area."
)


class Heap(NamedTuple):
    name: str
    title: str
    needed: Figure
    share: float = 1


def heaps_of(boat: UsBoat, chambers_ft3: float | None) -> Iterator[Heap]:
    persons, gear, engine = limits.weights_for(boat)
    if engine:
        yield Heap("engine", "The engine weight", engine)
    yield Heap("gear", "The gear weight", gear)
    if boat.subpart == "F":
        yield Heap("persons", "The persons weight", persons)
        yield Heap("chambers", "The air chamber weight", limits.chambers_weight(chambers_ft3))
    else:
        yield Heap("moved", "Persons weight, half A", persons, 0.5)
        yield Heap("removed", "Persons weight, half B", persons, 0.5)


def can_begin(boat: UsBoat) -> bool:
    return all(heap.needed.value is not None for heap in heaps_of(boat, 0))


def heap_lb(situation: Situation, name: str) -> float:
    return total(lots_of(situation, name), "lb")


def plan_with(boat: UsBoat, *marks: tuple[str, float]) -> Plan:
    """Each mark is a label, and how far to starboard it is as a share of the half beam."""
    station_m, half_beam_m = _PASSENGERS_SHARE * boat.hull_length_m, boat.hull_beam_m / 2
    placed = [Mark(label, station_m, share * half_beam_m, bool(share)) for label, share in marks]
    return plan_of(boat, [Mark("E", 0, 0)] * (boat.propulsion == "outboard") + placed)


def soaking_in_hand(situation: Situation) -> Soaking | None:
    """None if there is none, or if new weights, a correction or leaving the test spoilt it."""
    start = situation.latest("swamp")
    if start is None:
        return None
    for later in (answer for answer in situation.journal.answers if answer.seq > start.seq):
        is_anew = later.test == start.test and (later.topic == LOT or later.action == AGAIN.name)
        if is_anew or later.topic == "pick":
            return None
    soaking = Soaking(situation, start)
    return None if soaking.was_too_short else soaking


def weights_prompt(situation: Situation) -> Prompt | None:
    boat, preparation = as_us(situation.boat), situation.latest("prepare")
    if prompt := _lowered_plate_prompt(situation):
        return prompt
    fields = _preparation_fields(situation)
    if preparation is None or any(field.name not in preparation.values for field in fields):
        return _preparation_prompt(boat, fields)
    material = cast(Material, preparation.text("material") or boat.weights)
    volumes_ft3 = (boat.air_chambers_ft3, preparation.maybe_number("air_chambers_ft3"))
    for heap in heaps_of(boat, max(each or 0 for each in volumes_ft3)):
        if prompt := _heap_prompt(situation, heap, material):
            return prompt
    return None


def soaking_prompt(situation: Situation, first_loading: dict[str, object]) -> Prompt | None:
    """None once she has soaked long enough."""
    boat = as_us(situation.boat)
    reads_heel = boat.subpart != "F" and "heel" in situation.roles
    if reads_heel and (prompt := mounting_prompt(situation)):
        return prompt
    soaking = soaking_in_hand(situation)
    if soaking is None:
        return _swamp_prompt(situation)
    needed = limits.soak(boat)
    left_s = ((needed.value or 0) - soaking.declared_h) * HOUR_S
    waited = situation.latest("soak")
    is_over = waited and not waited.action and waited.time_s >= soaking.start.time_s + left_s
    if left_s <= 0 or is_over:
        return None
    return Prompt(
        topic="soak",
        title="She soaks",
        instruction="Leave her swamped, with all the weights aboard, until the time is up.",
        clause=needed.clause,
        details=("You can quit now, and come back with heelrig resume. The clock goes on.",),
        help=(
            "Foam takes up water slowly, and a chamber may weep, so she is judged only after this.",
            "While heelrig is not running, the time is counted by the computer's calendar clock, "
            "and the report says so. Do not set that clock meanwhile.",
            "If she was lifted, drained or unloaded, change the start, and begin again.",
        ),
        timer=Timer(label="Swamped and loaded", started_s=soaking.start.time_s, seconds=left_s),
        confirm="Go on",
        actions=(AGAIN, _GOES_UNDER if boat.subpart == "F" else SINKS),
        context={"loading": first_loading},
    )


def _lowered_plate_prompt(situation: Situation) -> Prompt | None:
    """Before any weight is made up, since the query would come only after the 18 hours."""
    boat = as_us(situation.boat)
    dry_steps = dry_stability_steps(replace(situation, test=DRY_STABILITY))
    lowered = plate_after(boat, dry_steps)
    if lowered is None or situation.latest_since_picked("lowered", "swamp"):
        return None
    as_filed_lb, needed_lb = (
        sum(weight.value or 0 for weight in limits.weights_for(boat, plate)[:2])
        for plate in (None, lowered)
    )
    if serves_for(as_filed_lb, needed_lb):
        return None
    return Prompt(
        topic="lowered",
        title="Her plate is lower now",
        instruction=f"The dry stability test allows only {lowered.persons_in_words}, which calls "
        "for other weights. Amend the boat before you go on.",
        details=(
            f"Add the line marked_persons_capacity_lb = {lowered.persons_lb} at the top of her "
            "boat file, and save it. The screen then offers the change.",
        ),
        help=("The weights of this test follow from the capacities that her plate will show.",),
        confirm="Go on without",
        review=lambda _: ["With the weights of her old plate, she cannot pass this test."],
    )


def _preparation_fields(situation: Situation) -> tuple[Field, ...]:
    """Only what neither her file nor the day's first screen has said."""
    boat, fields = as_us(situation.boat), []
    if boat.weights is None:
        metals = {str(metal): metal.replace("-", " ").capitalize() for metal in COEFFICIENTS}
        metals["submerged"] = "Anything, weighed as it hangs under water"
        fields.append(choice("material", "The weights are", metals))
    if water_of_the_day(situation) != "fresh":
        fields.append(choice("water", "She will be swamped in", _WATERS))
    if boat.subpart == "F" and boat.air_chambers_ft3 is None:
        label = "Two largest air chambers together; 0 if none"
        hull_ft3 = boat.max_displacement_lb / FRESH_WATER_LB_FT3
        volume = Field(
            name="air_chambers_ft3", label=label, unit="ft³", minimum=0, maximum=hull_ft3 / 2
        )
        fields.append(volume)
    return tuple(fields)


def _preparation_prompt(boat: UsBoat, fields: tuple[Field, ...]) -> Prompt:
    def review(answer: Answer) -> list[str]:
        if answer.text("water") in ("", "fresh"):
            return []
        return ["Salt lifts her more. She can fail in such water, but she cannot pass."]

    return Prompt(
        topic="prepare",
        kind="setup",
        title="Get her ready",
        instruction="Fit all that comes with her, such as a windshield or a top.",
        clause=limits.conditions_clause(boat),
        details=(
            "Fill any fixed fuel tank, and seal its openings.",
            *["Take off the outboard, its controls and the battery."]
            * (boat.propulsion == "outboard"),
            *["Leave her engines and batteries in, or their submerged weight in their places."]
            * (boat.propulsion == "inboard"),
            "She will lie swamped for 18 hours, in calm fresh water.",
        ),
        help=(
            "The rule gives each weight as it bears on her under water. Water buoys metal up, so "
            "more of it is needed on the scale, and heelrig works out how much. For a mix, "
            "choose the lightest metal in it.",
            "An air chamber is a sealed space or a bag that is counted on to keep her afloat. "
            "Foam is not one.",
        ),
        fields=fields,
        review=review,
    )


def _heap_prompt(situation: Situation, heap: Heap, material: Material) -> Prompt | None:
    submerged_lb = heap.share * (heap.needed.value or 0)
    details = [
        f"That is {material.replace('-', ' ')} which weighs {submerged_lb:.1f} lb submerged."
    ]
    if material == "submerged":
        details = ["Weigh it as it hangs under water."]
    if heap.share < 1:
        details.append("Keep the two halves apart: A goes to her side later, and B comes out.")
    prompt = lot_prompt(
        situation,
        lots_of(situation, heap.name),
        limits.on_the_scale_lb(submerged_lb, material),
        title=heap.title,
        clause=heap.needed.clause,
        details=tuple(details),
    )
    if prompt is None or prompt.topic != LOT:
        return prompt
    return prompt.model_copy(update={"context": prompt.context | {"heap": heap.name}})


def _swamp_prompt(situation: Situation) -> Prompt:
    boat = as_us(situation.boat)
    is_basic = boat.subpart == "F"
    instruction = "Put the weights aboard."
    if not is_basic:
        engine = ", and the engine weight in the engine's place" * bool(
            heap_lb(situation, "engine")
        )
        instruction = f"Put the persons and gear weights amid the passenger area{engine}."
    chambers = {
        "F": "Any air chamber that is part of the hull is flooded",
        "G": "Her two largest air chambers, and any in the hull, are flooded",
    }
    fitted = "Engine and fittings in" if is_basic else "Fittings on"
    ticks = [tick("prepared", f"{fitted}, tanks full, swamped, and no air trapped")]
    if boat.subpart in chambers:
        ticks.append(tick("chambers_flooded", chambers[boat.subpart]))
    if not is_basic:
        ticks.append(tick("placed", "The weights stand like that"))
    already = Field(
        name="already_h",
        label="Already soaked for",
        unit="h",
        required=False,
        minimum=0,
        maximum=LONGEST_SOAK_H / 2,
    )
    return Prompt(
        topic="swamp",
        kind="setup",
        title="Load her and swamp her",
        instruction=f"{instruction} Then swamp her, keel down.",
        clause=limits.conditions_clause(boat),
        details=("Tie the weights so that they cannot shift, and all stay under water.",),
        help=(
            *[AMIDSHIPS] * (not is_basic),
            *["The engine weight is shared among the places of the motor, controls and battery."]
            * (boat.propulsion == "outboard"),
            "Water must be free to flow in and out, over her sides or through a drain.",
            "The 18 hours begin when you confirm. If she has lain swamped and loaded since "
            "earlier, give the hours so far. The report then says that the start is your word.",
            "Hours before a missing weight was made up do not count.",
        ),
        plan=plan_with(boat, ("W", 0)),
        fields=(*ticks, already),
        confirm="Start the clock",
    )
