"""What an edition of the standard consists of."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from protocols.editions.assessment import AssessmentRules
from protocols.editions.constants import Constants
from protocols.editions.downflooding import DownfloodingRules
from protocols.editions.flotation import FlotationRules
from protocols.editions.offset_load import PART1_2013, heel_formula_deg
from protocols.editions.offset_load import OffsetLoadRules as OffsetLoadRules
from protocols.editions.wind_heel import WindHeelRules
from protocols.errors import InputError
from protocols.particulars import Decking, Particulars

ANY_DECKING: tuple[Decking, ...] = ("open", "partially-protected", "fully-enclosed")
KNOCKDOWN, WIND_STIFFNESS, CAPSIZE = "knockdown-recovery", "wind-stiffness", "capsize-recovery"
SECONDARY_SOURCE = (
    "This edition is superseded, and is known from a secondary source. "
    "Check the result against your own copy of the standard."
)


def offset_load_heel_formula_deg(boat: Particulars) -> float:
    """Common to parts 1 and 3 since 2009."""
    return heel_formula_deg(PART1_2013.constants, boat)


@dataclass(frozen=True)
class Option:
    """One column of the edition's table of tests to be applied."""

    categories: str
    deckings: tuple[Decking, ...] = ANY_DECKING
    least_length_m: float = 0
    needs_flotation: bool = False  # the swamped tests, and with them the flotation elements
    needs_elements: bool = False  # the flotation elements alone
    needs_offset_load: bool = True
    recovery_tests: tuple[str, ...] = ()
    sailing: bool = False


def sailing_option(
    categories: str,
    *recovery_tests: str,
    deckings: tuple[Decking, ...] = ANY_DECKING,
    needs_flotation: bool = False,
    needs_elements: bool = False,
) -> Option:
    return Option(
        categories,
        deckings,
        needs_flotation=needs_flotation,
        needs_elements=needs_elements,
        needs_offset_load=False,
        recovery_tests=recovery_tests,
        sailing=True,
    )


@dataclass(frozen=True)
class Edition:
    name: str
    least_length_m: float
    greatest_length_m: float
    options: Mapping[int, Option]
    offset_load: OffsetLoadRules | None
    flotation: FlotationRules | None = None
    downflooding: DownfloodingRules | None = None
    wind_heel: WindHeelRules | None = None
    assessment: AssessmentRules | None = None
    other_constants: Constants = Constants()  # noqa: RUF009
    caution: str = ""  # to be shown beside every result

    @cached_property
    def constants(self) -> Constants:
        """Every figure that it prints, by name."""
        tables = (self.other_constants, *(rules.constants for rules in self._topics.values()))
        return Constants(*(constant for table in tables for constant in table.values()))

    @property
    def _topics(self) -> dict[str, Any]:
        names = ("offset_load", "flotation", "downflooding", "wind_heel", "assessment")
        return {name: getattr(self, name) for name in names if getattr(self, name)}

    def with_constants(
        self, name: str, values: Mapping[str, float], caution: str = ""
    ) -> "Edition":
        """Another edition, which differs from this one in those figures alone."""
        if unknown := values.keys() - self.constants.keys():
            raise InputError(f"{self.name} has no figure named {', '.join(sorted(unknown))}.")
        topics = {
            topic: replace(rules, constants=rules.constants.with_values(values))
            for topic, rules in self._topics.items()
        }
        others = self.other_constants.with_values(values)
        return replace(self, name=name, caution=caution, other_constants=others, **topics)

    @property
    def gunwale_load_below_kg(self) -> float:
        """Of light craft mass."""
        return self.constants.given("gunwale_load_below_kg") or 0

    def heel_formula_deg(self, boat: Particulars) -> float:
        """The offset-load heel limit, whether or not she is held to it."""
        if "heel_base_deg" in self.other_constants:
            return heel_formula_deg(self.other_constants, boat)
        return heel_formula_deg((self.offset_load or PART1_2013).constants, boat)

    def check_length(self, boat: Particulars, *, allow_shorter: bool) -> None:
        if boat.hull_length_m > self.greatest_length_m:
            raise InputError(
                f"hull_length_m: {self.name} ends at {self.greatest_length_m:g} m, and this boat "
                f"is {boat.hull_length_m:g} m. Check the length (in metres) and the standard"
            )
        if boat.hull_length_m < self.least_length_m and not allow_shorter:
            raise InputError(
                f"hull_length_m: {self.name} begins at {self.least_length_m:g} m, and this boat is "
                f'{boat.hull_length_m:g} m. Use standard = "ISO 12217-3:2002+A1:2009"; or, for a '
                "fully enclosed boat with quick-draining recesses, give under_6_m_reason"
            )

    def options_open_to(self, boat: Particulars) -> list[int]:
        return [
            number
            for number, option in self.options.items()
            if boat.category in option.categories
            and boat.decking in option.deckings
            and boat.hull_length_m >= option.least_length_m
        ]

    def check_option(self, boat: Particulars) -> None:
        open_options = self.options_open_to(boat)
        if boat.option in open_options:
            return
        mend = "No option does: change the category or the decking"
        if open_options:
            mend = "Use option " + " or ".join(map(str, open_options))
        raise InputError(
            f"option: in {self.name}, option {boat.option} does not go with category "
            f'{boat.category}, decking "{boat.decking}" and {boat.hull_length_m:g} m. {mend}'
        )
