"""The categories and options that are open to a boat."""

from collections.abc import Iterator
from typing import get_args

from protocols.assessment.superseded.limits import figures_by_topic
from protocols.boat.boat import Boat, Supplied
from protocols.catalogue import PROCEDURES
from protocols.errors import InputError
from protocols.particulars import Category


def candidates(boat: Boat) -> Iterator[Boat]:
    """The boat, as if her file declared each category and option in turn."""
    for category in get_args(Category):
        in_category = boat.model_copy(update={"category": category})
        for option in boat.edition.options_open_to(in_category):
            candidate = in_category.model_copy(update={"option": option})
            is_declared = (category, option) == (boat.category, boat.option)
            yield boat if is_declared else _with_what_carries_over(candidate, boat.category)


def _with_what_carries_over(boat: Boat, declared: Category) -> Boat:
    """Less the waivers that this option lacks, and figures supplied for an easier case."""
    rules = boat.edition.downflooding
    may_waive = rules is not None and boat.option in rules.dry_at_90_options
    change = {
        "dry_at_90_deg": boat.dry_at_90_deg if may_waive else None,
        "reduced_person_mass": boat.reduced_person_mass and boat.category == "D",
    }
    boat = boat.model_copy(update=change)
    kept = {
        name: supplied
        for name, supplied in boat.supplied.items()
        if boat.category >= declared and _is_accepted(boat, {name: supplied})
    }
    return boat.model_copy(update={"supplied": kept})


def _is_accepted(boat: Boat, supplied: dict[str, Supplied]) -> bool:
    boat = boat.model_copy(update={"supplied": supplied})
    try:
        figures_by_topic(boat)
        for procedure in PROCEDURES.values():
            if procedure.applies(boat):
                procedure.figures(boat)
    except InputError:
        return False
    return True
