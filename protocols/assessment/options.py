"""The categories and options that are open to a boat."""

from collections.abc import Iterator
from typing import get_args

from protocols.boat.boat import Boat
from protocols.boat.particulars import Category


def candidates(boat: Boat) -> Iterator[Boat]:
    """The boat, as if her file declared each category and option in turn."""
    for category in get_args(Category):
        in_category = boat.model_copy(update={"category": category})
        for option in boat.edition.options_open_to(in_category):
            yield in_category.model_copy(update={"option": option})
