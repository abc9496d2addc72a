"""Choosing the next weight of the first phase: how much, and where (B.3.3.2, B.3.3.3 a) to e))."""

from math import ceil
from typing import Literal, Self

from protocols.errors import InputError
from protocols.model import Model
from protocols.offset_load import placement
from protocols.offset_load.limits import WEIGHING_ALLOWANCE_KG
from protocols.offset_load.load import Load, Place, WeightSet
from protocols.offset_load.progress import Progress
from protocols.particulars import other_side
from protocols.procedure.journal import Answer

USUAL_HEIGHT_OVER_BEAM = 0.3


class Increment(Model):
    """A weight that is asked for. It is the context of an `add` prompt."""

    load: Load  # before it
    kind: Literal["set", "rest of set", "top-up"]
    mass_kg: float
    place: Place | None = None  # proposed, for a new set
    weighed: bool = False  # it has just stood on the other side, so its mass is known
    sets_in_stage: int = 0  # already chosen to go aboard together with it

    def portion(self, mass_kg: float) -> Self:
        return self.model_copy(update={"mass_kg": _up_to_tenth(mass_kg), "weighed": False})

    def added(self, mass_kg: float, place: Place | None = None, person: bool = False) -> Load:
        """The load after it."""
        if self.kind == "top-up":
            return self.load.topped_up(mass_kg)
        if self.kind == "rest of set":
            return self.load.with_last_set(set_kg=self.load.sets[-1].set_kg + mass_kg)
        place = place or self.place
        if place is None:
            raise InputError("Say where the weight will stand.")
        weights = WeightSet(place=place, set_kg=mass_kg, person=person)
        return self.load.with_sets(*self.load.sets, weights)


def likely_load(progress: Progress, increment: Increment) -> Load:
    """The load after it. Until the operator gives a place, a seat at the side stands in."""
    beam_m = progress.limits.boat.hull_beam_m
    lever_m = max(beam_m / 2 - placement.EDGE_CLEARANCE_M, beam_m / 4)
    seat = Place(lever_m=lever_m, height_m=USUAL_HEIGHT_OVER_BEAM * beam_m)
    return increment.added(increment.mass_kg, increment.place or seat)


def _up_to_tenth(mass_kg: float) -> float:
    return ceil(round(mass_kg * 10, 3)) / 10


def next_increment(progress: Progress, load: Load, sets_in_stage: int = 0) -> Increment:
    limits, crew = progress.limits, progress.crew_in_reach
    count = len(load.sets)
    kind: Literal["set", "rest of set", "top-up"]
    if count and load.sets[-1].mass_kg < limits.set_kg - WEIGHING_ALLOWANCE_KG:
        kind, mass_kg = "rest of set", limits.set_kg - load.sets[-1].mass_kg
    elif count < max(crew, 1) or load.total_kg >= crew * limits.full_kg:
        # Sets that came out a little light are made good by the next.
        kind, mass_kg = "set", max(limits.set_kg, (count + 1) * limits.set_kg - load.total_kg)
    else:
        kind, mass_kg = "top-up", crew * limits.full_kg - load.total_kg
    mass_kg = min(mass_kg, limits.set_kg + WEIGHING_ALLOWANCE_KG / 2)

    mirror = None if sets_in_stage else _one_step_ahead(progress, load)
    return Increment(
        load=load,
        kind=kind,
        mass_kg=round(mirror.total_kg - load.total_kg, 6) if mirror else _up_to_tenth(mass_kg),
        place=proposed_place(progress, load) if kind == "set" else None,
        weighed=mirror is not None,
        sets_in_stage=sets_in_stage,
    )


def _one_step_ahead(progress: Progress, load: Load) -> Load | None:
    """The load aboard, if it is this one and one more increment, held on the other side."""
    aboard = progress.aboard
    other = progress.run("heel", other_side(load.side))
    if aboard is None or aboard.side == load.side or other.breaches:
        return None
    same_so_far = [0, *other.totals_kg][-2:] == [load.total_kg, aboard.total_kg]
    return aboard if same_so_far and len(aboard.sets) <= len(load.sets) + 1 else None


def proposed_place(progress: Progress, load: Load) -> Place | None:
    boat = progress.limits.boat
    if boat.crew_areas:
        return next(iter(placement.free_places(boat, load.side, load.places)), None)
    mirrored = progress.held_load(progress.run("heel", other_side(load.side))).places
    known = mirrored[len(load.sets) : len(load.sets) + 1] or load.places[-1:]
    return known[0] if known else None


def place_in(progress: Progress, answer: Answer, load: Load) -> Place:
    """The place that a form gives for one more set beside `load`."""
    place = Place(
        lever_m=answer.number("lever_m"),
        height_m=answer.number("height_m"),
        station_m=answer.maybe_number("station_m"),
    )
    if place.lever_m < placement.TAPE_M and not load.sets:
        raise InputError("A weight on the centreline does not heel the boat. Move it outboard.")
    return placement.locate(progress.limits.boat, load.side, place, load.places)


def load_after(progress: Progress, answer: Answer) -> Load:
    """What a confirmed `add` form comes to. Raises InputError where the rules forbid it."""
    increment = Increment.model_validate(answer.context)
    limits = progress.limits
    mass_kg = answer.number("mass_kg")
    is_person = answer.text("what") == "person"
    if mass_kg > limits.heaviest_set_kg and not (is_person or increment.weighed):
        raise InputError(
            f"{mass_kg:.1f} kg is more than the one set at a time that "
            f"{limits.rules.increment_clause} allows. Use {increment.mass_kg:.1f} kg or less."
        )
    place = place_in(progress, answer, increment.load) if increment.kind == "set" else None
    return increment.added(mass_kg, place, is_person)
