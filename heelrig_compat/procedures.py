"""Old names of the physical tests. A function that takes `self` is a method of that class."""

from collections.abc import Callable, Sequence
from typing import TypeVar, get_args

from heelrig_compat.members import KEPT, give_members
from protocols.boat.boat import Boat
from protocols.downflooding import step as heights
from protocols.downflooding import waivers
from protocols.errors import InputError
from protocols.figures import Figure
from protocols.flotation import step as flotation
from protocols.offset_load import placement
from protocols.offset_load.breaches import Run
from protocols.offset_load.criteria import Criterion, Name
from protocols.offset_load.increments import Increment, typed_place
from protocols.offset_load.load import Load, Part, Place
from protocols.offset_load.progress import END_SIDE, Progress, load_of
from protocols.offset_load.step import Step
from protocols.procedure.journal import Answer
from protocols.results import Relation

T = TypeVar("T")

USUAL_HEIGHT_OVER_BEAM = 0.3
FIRST_LOOK_S = 240.0  # today a share of the edition's wait, which comes to the same


def is_yes(answer: Answer, name: str) -> bool:
    return answer.text(name) == "yes"


def observed(
    today: Callable[..., T], name: str, clause: str, met: bool | None, column: str, if_not: str
) -> T:
    return today(name, clause, met, column, if_not)


def confirmed(today: Callable[..., T], name: str, clause: str, met: bool | None, column: str) -> T:
    return today(name, clause, met, column)


def criterion(
    init: Callable[..., None],
    self: Criterion,
    name: str,
    figure: Figure,
    relation: Relation = KEPT,
    value: Callable[[Step], float | None] = KEPT,
    uncertainty: Callable[[Step], float | None] = KEPT,
    is_obvious: bool = KEPT,
) -> None:
    """Today the name decides all that follows the figure."""
    init(self, name, figure)
    is_whole = KEPT not in (relation, value, uncertainty)  # or else it comes from `replace`
    give_members(
        self,
        relation=relation,
        value=value,
        uncertainty=uncertainty,
        is_obvious=False if is_whole and is_obvious is KEPT else is_obvious,
        label=KEPT if name in get_args(Name) else name,
    )


def waiver(boat: Boat, steps: Sequence[heights.Step]) -> str | None:
    used = waivers.waiver(boat, steps)
    return used.in_words if used else None


def _changes(self: flotation.Step) -> list[tuple[str, float, str, bool]]:
    return [(each.name, each.amount, each.unit, each.is_motion) for each in self.changes_seen]


changes = property(_changes)


def topped_up(self: Load, mass_kg: float) -> Load:
    return self.with_top_up([Part(kg=mass_kg)])


def lightened(self: Load) -> Load:
    """Without the top-up; or else without the set that was placed last."""
    if not any(weights.top_up_kg for weights in self.sets):
        return self.with_sets(*self.sets[:-1])
    bare = (s.made_of(*(part for part in s.all_parts if not part.top_up)) for s in self.sets)
    return self.with_sets(*bare)


def added(
    self: Increment, mass_kg: float, place: Place | None = None, person: bool = False
) -> Load:
    placed = self.model_copy(update={"place": place or self.place})
    return placed.load_with([Part(kg=mass_kg)], person)


def likely_load(progress: Progress, increment: Increment) -> Load:
    """Until the operator gives a place, a seat at the side stands in."""
    beam_m = progress.limits.boat.hull_beam_m
    lever_m = max(beam_m / 2 - placement.EDGE_CLEARANCE_M, beam_m / 4)
    seat = Place(lever_m=lever_m, height_m=USUAL_HEIGHT_OVER_BEAM * beam_m)
    return added(increment, increment.mass_kg, increment.place or seat)


def place_in(progress: Progress, answer: Answer, load: Load) -> Place:
    place = typed_place(answer)
    if place.lever_m < placement.TAPE_M and not load.sets:
        raise InputError("A weight on the centreline does not heel the boat. Move it outboard.")
    return placement.locate(progress.limits.boat, load.side, place, load.places)


def was_given_up(self: Progress, run: Run) -> bool:
    loads = ((answer, load_of(answer)) for answer in self.cycle)
    own = [answer for answer, load in loads if (load.phase, load.side) == (run.phase, run.side)]
    own = [answer for answer in own if answer.action or answer.topic != "ending"]  # the drains
    return bool(own) and own[-1].action == END_SIDE
