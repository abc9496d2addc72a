"""The next weight of the first phase: how much, where, and whether its mass is known already."""

from collections.abc import Sequence
from math import ceil, floor
from typing import Literal, Self

from protocols.errors import InputError
from protocols.model import Model
from protocols.offset_load import placement, preparation
from protocols.offset_load.limits import WEIGHING_ALLOWANCE_KG, Limits
from protocols.offset_load.load import Load, Part, Place, WeightSet
from protocols.offset_load.progress import Progress
from protocols.particulars import other_side
from protocols.procedure.journal import Answer
from protocols.results import ROUNDING

ROUNDED_UP_KG = 0.1
LEAST_SHARE = 0.75  # of a portion: with less of it weighed already, it is weighed afresh

Kind = Literal["set", "rest of set", "top-up"]


class Increment(Model):
    """A weight that is asked for. It is the context of an `add` prompt."""

    load: Load  # before it
    kind: Kind
    mass_kg: float
    whole_kg: float | None = None  # what was wanted, where this is only a portion of it
    place: Place | None = None  # proposed, for a new set
    weighed: bool = False  # the first release's mark of a mass that it offered again
    sets_in_stage: int = 0  # already chosen to go aboard together with it
    why: str | None = None  # the advice is to stop

    def portion(self, mass_kg: float) -> Self:
        change = {"mass_kg": _up_to_tenth(mass_kg), "whole_kg": self.whole_kg or self.mass_kg}
        return self.model_copy(update=change)

    def load_with(self, parts: Sequence[Part], person: bool = False) -> Load:
        """The load after it."""
        load = self.load
        if self.kind == "top-up":
            return load.with_top_up(parts)
        if self.kind == "rest of set":
            last = load.sets[-1]
            return load.with_sets(*load.sets[:-1], last.made_of(*last.all_parts, *parts))
        if self.place is None:
            raise InputError("Say where the weight will stand.")
        weights = WeightSet(place=self.place, set_kg=0, person=person)
        return load.with_sets(*load.sets, weights.made_of(*parts))

    @property
    def likely_load(self) -> Load:
        return self.load_with([Part(kg=self.mass_kg)])


def _up_to_tenth(mass_kg: float) -> float:
    return ceil(round(mass_kg * 10, 3)) / 10


def declared_bag(progress: Progress) -> Part | None:
    answer = progress.situation.latest("sides")
    bag_kg = answer.maybe_number("bag_kg") if answer else None
    return Part(kg=bag_kg, seq=answer.seq, is_bag=True) if answer and bag_kg else None


def _bags_at_once(limits: Limits, bag: Part) -> int:
    return max(floor(limits.heaviest_set_kg / bag.kg), 1)


def _set_kg(progress: Progress) -> float:
    """Made of bags, a set is as near to 85 kg as one step allows. The top-up makes it good."""
    limits, bag = progress.limits, declared_bag(progress)
    if bag is None:
        return limits.set_kg
    return bag.kg * min(ceil(limits.set_kg / bag.kg - ROUNDING), _bags_at_once(limits, bag))


def next_increment(progress: Progress, load: Load, sets_in_stage: int = 0) -> Increment:
    limits, crew, set_kg = progress.limits, progress.crew_in_reach, _set_kg(progress)
    count, lacking_kg = len(load.sets), crew * limits.full_kg - load.total_kg
    place = proposed_place(progress, load)
    kind: Kind
    if count and load.sets[-1].mass_kg < set_kg - WEIGHING_ALLOWANCE_KG:
        kind, mass_kg = "rest of set", set_kg - load.sets[-1].mass_kg
    elif (count < max(crew, 1) or lacking_kg <= 0) and (place or not count):
        # Sets that came out a little light are made good by the next.
        kind, mass_kg = "set", max(set_kg, (count + 1) * set_kg - load.total_kg)
    else:  # also where the crew area has no room for another set
        kind, mass_kg = "top-up", lacking_kg if lacking_kg > 0 else set_kg
    if count >= crew and lacking_kg > 0:
        mass_kg = min(mass_kg, lacking_kg)
    return Increment(
        load=load,
        kind=kind,
        mass_kg=_up_to_tenth(min(mass_kg, set_kg + WEIGHING_ALLOWANCE_KG / 2)),
        place=place if kind == "set" else None,
        sets_in_stage=sets_in_stage,
    )


def proposed_place(progress: Progress, load: Load) -> Place | None:
    """A place that the operator found worse on the other side is taken on this one too."""
    boat = progress.limits.boat
    mirrored = progress.held_load(progress.run("heel", other_side(load.side))).sets
    for weights in mirrored[len(load.sets) : len(load.sets) + 1]:
        if weights.placed_by and placement.is_free(boat, load.side, weights.place, load.places):
            return weights.place
    return next(iter(placement.free_places(boat, load.side, load.places)), None)


def known_load(progress: Progress, increment: Increment) -> Load | None:
    """The load after it, if it can be made of what was weighed before or of declared bags."""
    aboard = {part.seq for part in increment.load.parts}
    used = (progress.weighing_of(part) for each in progress.measured for part in each.load.parts)
    ashore = {each.seq: each for each in used if each and each.seq not in aboard}
    weighings = [ashore[seq] for seq in sorted(ashore)]
    if increment.kind != "top-up":
        weighings = [each for each in weighings if each.context["kind"] != "top-up"]

    # A set that came out heavy, or a person, goes as it is.
    if weighings and increment.kind == "set" and increment.whole_kg is None:
        first = weighings[0]
        if is_person(first) or first.number("mass_kg") > increment.mass_kg:
            return increment.load_with([part_of(first)], is_person(first))
    bags = _bags_for(progress, increment)
    if sum(bag.kg for bag in bags) >= increment.mass_kg:
        return increment.load_with(bags)
    parts: list[Part] = []
    for part in (part_of(each) for each in weighings if not is_person(each)):
        if sum(each.kg for each in (*parts, part)) <= increment.mass_kg + WEIGHING_ALLOWANCE_KG:
            parts.append(part)
    # What falls short of a whole set or of the last top-up would cost a step to make good.
    least_kg = increment.mass_kg - (
        ROUNDED_UP_KG if increment.kind == "top-up" else WEIGHING_ALLOWANCE_KG
    )
    if increment.whole_kg:
        least_kg = LEAST_SHARE * increment.mass_kg
    if sum(part.kg for part in parts) < least_kg:
        parts = bags
    return increment.load_with(parts) if parts else None


def _bags_for(progress: Progress, increment: Increment) -> list[Part]:
    limits, bag = progress.limits, declared_bag(progress)
    if bag is None or preparation.uses_persons(progress.situation):
        return []
    count = floor((increment.mass_kg + WEIGHING_ALLOWANCE_KG) / bag.kg)
    is_small = _bags_at_once(limits, bag) > 2
    if is_small and increment.whole_kg is None:  # better a bag too many than an odd weighing
        count = min(ceil(increment.mass_kg / bag.kg - 0.05) or 1, _bags_at_once(limits, bag))
    return [bag] * count


def part_of(weighing: Answer) -> Part:
    return Part(kg=weighing.number("mass_kg"), seq=weighing.seq)


def is_person(weighing: Answer) -> bool:
    return weighing.text("what") == "person"


def increment_in(progress: Progress, answer: Answer) -> Increment:
    """That an `add` or `halt` prompt was about."""
    increment = Increment.model_validate(answer.context | {"load": progress.load_in(answer)})
    if increment.kind == "set" and "lever_m" in answer.values:  # the first release asked it here
        return increment.model_copy(update={"place": typed_place(answer)})
    if increment.kind == "set" and increment.place is None:
        return increment.model_copy(update={"place": proposed_place(progress, increment.load)})
    return increment


def typed_place(answer: Answer) -> Place:
    return Place(
        lever_m=answer.number("lever_m"),
        height_m=answer.number("height_m"),
        station_m=answer.maybe_number("station_m"),
    )
