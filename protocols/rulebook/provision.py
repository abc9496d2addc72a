"""One rule of our text, in words that a reader can hold against another edition."""

from collections.abc import Iterable
from dataclasses import dataclass
from string import Formatter

from protocols.boat.boat import Boat
from protocols.editions.constants import Constants


@dataclass(frozen=True)
class Provision:
    """Rulebooks keep `name`, so a provision whose meaning changes needs a new one."""

    name: str
    title: str
    clause: str
    text: str  # with the name of each figure that a rulebook may replace in braces
    is_new: bool = False  # our text lacks it, so it is always the assessor's
    has_default: bool = True  # Enter alone may confirm it, unless it is known to have changed

    @property
    def figures(self) -> list[str]:
        return list(dict.fromkeys(name for _, name, _, _ in Formatter().parse(self.text) if name))

    @property
    def heading(self) -> str:
        return f"{self.title} [{self.clause}]"

    def in_words(self, constants: Constants) -> str:
        values = {name: constants.given(name) for name in self.figures}
        return self.text.format_map(
            {name: "…" if value is None else f"{value:.6g}" for name, value in values.items()}
        )


def braced(name: str) -> str:
    return "{" + name + "}"


def distinct(provisions: Iterable[Provision]) -> list[Provision]:
    return list({provision.name: provision for provision in provisions}.values())


def nothing_else(boat: Boat, name: str, title: str, clause: str) -> Provision:
    """Where a clause that is new, and that we have not heard of, comes to light.

    The reader has only this boat's rules in view, so the answer is for her category and option.
    """
    text = (
        f"In category {boat.category} by option {boat.option}, nothing is required for {title} "
        "beyond the rules that are set out here."
    )
    name = f"rest_of_{name}_{boat.category.lower()}{boat.option}"
    return Provision(name, f"anything new in {title}", clause, text, has_default=False)


def new_clause(boat: Boat, name: str, title: str) -> list[Provision]:
    """Empty unless her edition is known to have added it."""
    clause = boat.later_edition.new_clauses.get(name) if boat.later_edition else None
    if clause is None:
        return []
    text = f"Clause {clause} of 2015, on {title}, which our text lacks."
    return [Provision(name, title, f"{clause} of 2015", text, is_new=True)]
