"""A yard's rulebook: what its copy of a later edition says, where we lack the text."""

import re
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Annotated, Self

from pydantic import Field, StringConstraints, model_validator

from protocols.declarations import claimed
from protocols.editions import part1_2013
from protocols.editions.constants import Constant
from protocols.editions.edition import Edition
from protocols.editions.later import USUAL_NAMES, LaterEdition, later_edition
from protocols.editions.offset_load import heel_at_length_deg
from protocols.errors import InputError
from protocols.model import Model
from protocols.particulars import Category

if TYPE_CHECKING:
    from protocols.boat.boat import Boat

Words = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]

# No new edition moves a figure this far, and per cent for a share or mm for m does.
_WRONG_UNIT_RATIO = 50
_FAR_RATIO = 1.5  # beyond it a slip is likelier than a change, so the figure is read twice
_HEEL_FORMULA = ("heel_base_deg", "heel_length_m", "heel_divisor")
_NO_COPY = re.compile(r"\b(?:no|without(?: a)?) copy|from memory|\bdraft\b", re.IGNORECASE)
_MAY_NOT_EXCEED = {
    "set_kg": ("full_kg", "heaviest_set_kg"),
    "one_chamber_to_tanks": ("two_chambers_to_tanks",),
}


class OtherRule(Model):
    clause: Words = Field(description="Of our text.")
    says: Words = Field(description="What your copy requires, in your own words.")


class Rulebook(Model):
    standard: Words = Field(description="The edition, as the cover of your copy names it.")
    whose_copy: Words = Field(description="Whose copy it is, and who read it.")
    confirmed: dict[str, Annotated[bool, Field(strict=True)]] = Field(
        default_factory=dict, description="Whether each rule reads as ours, but for its figures."
    )
    figures: dict[str, Annotated[float, Field(strict=True)]] = Field(
        default_factory=dict, description="The figures of those rules, as your copy prints them."
    )
    read_twice: dict[str, Annotated[float, Field(strict=True)]] = Field(
        default_factory=dict, description="Those like a slip, as a second look found them."
    )
    differs: dict[str, OtherRule] = Field(default_factory=dict)

    @cached_property
    def later(self) -> LaterEdition:
        if later := later_edition(self.standard):
            return later
        names = ", ".join(f'"{name}"' for name in USUAL_NAMES)
        raise InputError(f'standard: "{self.standard}" takes no rulebook. These do: {names}')

    @cached_property
    def differences(self) -> tuple[tuple[Constant, float], ...]:
        """Each figure of our text that the copy prints otherwise, with the copy's value."""
        ours = self.later.nearest.constants
        return tuple(
            (constant, self.figures[name])
            for name, constant in ours.items()
            if self.figures.get(name, constant.value) != constant.value
        )

    @cached_property
    def to_read_again(self) -> dict[str, str]:
        """Why, by the name of each figure that looks like a slip and has been read only once."""
        far = {}
        ours_deg, theirs_deg = (_least_boats_heel_deg(self.later, f) for f in ({}, self.figures))
        for ours, theirs in self.differences:
            # Where part 3 lacks a figure, that of part 1 shows its likely size.
            likely = ours.value or part1_2013.EDITION.constants.given(ours.name)
            if likely and _is_far(theirs, likely):
                whose = "our" if ours.value else "part 1's"
                far[ours.name] = f"{ours.label}: {theirs:g} is far from {whose} {likely:.6g}."
            elif likely and _is_reordered(theirs, likely):
                far[ours.name] = f"{ours.label}: {theirs:g} has the digits of our {likely:.6g}."
            elif ours.name in _HEEL_FORMULA and _is_far(theirs_deg, ours_deg):
                far[ours.name] = (
                    f"{ours.label}: with {theirs:g}, the smallest boat may heel {theirs_deg:.0f}°, "
                    f"which is far from our {ours_deg:.0f}°."
                )
        return {n: words for n, words in far.items() if self.read_twice.get(n) != self.figures[n]}

    @model_validator(mode="after")
    def _can_be_true(self) -> Self:
        if not names_a_copy(self.whose_copy):
            raise ValueError("whose_copy: say whose copy of the standard it is, and who read it")
        for name in sorted(self.differs.keys() - self.confirmed.keys()):
            raise ValueError(
                f"differs.{name}: no rule under [confirmed] has that name, so this would be "
                "passed over. Correct it; or take it out, and answer 'heelrig rulebook --again'"
            )
        printed = self.later.nearest.with_constants(self.standard, self.figures).constants
        for name, value in self.figures.items():
            check_figure(self.later.nearest.constants[name], value)
        for name, constant in printed.items():
            ceilings = _MAY_NOT_EXCEED.get(name, ())
            if name.endswith("_least_m"):
                ceilings = (name.replace("_least_m", "_greatest_m"),)
            for ceiling in ceilings:
                least, greatest = constant.value, printed.given(ceiling)
                if least is not None and greatest is not None and least > greatest:
                    raise ValueError(
                        f"{constant.label} ({least:g}) cannot be more than this: "
                        f"{printed[ceiling].label} ({greatest:g})"
                    )
        return self

    @model_validator(mode="after")
    def _heel_limit_can_be_reached(self) -> Self:
        """The formula's cube makes much of a dropped or swapped digit."""
        if (limit_deg := _least_boats_heel_deg(self.later, self.figures)) >= 90:
            raise ValueError(
                f"these figures would let the smallest boat heel {limit_deg:.0f}° in the "
                "offset-load test. Check the three figures of the heel limit"
            )
        return self


class AssessorsWord(Model):
    """Of one boat, on a rule that cannot be worked out here."""

    boat: Words = Field(description="Her name. It does not pass to another boat with her file.")
    category: Category = Field(description="The highest that it was declared for.")
    crew_limit: int = Field(description="The most persons that it was declared for.")
    particulars: Words = Field(
        description="Her edition, option, size, power and masses at the time."
    )
    rule: Words = Field(description="The rule, in the words that the assessor was shown.")
    met: bool = Field(description="Whether she meets it, or it does not apply to her.")
    by: Words = Field(description="Who declares that, and on what evidence.")

    @classmethod
    def of(cls, boat: "Boat", rule: str, *, met: bool, by: str) -> "AssessorsWord":
        """For her as she now is."""
        return cls(
            boat=boat.name,
            category=boat.category,
            crew_limit=boat.crew_limit,
            particulars=particulars_of(boat),
            rule=rule,
            met=met,
            by=by,
        )


def particulars_of(boat: "Boat") -> str:
    """What an assessor judged. A word lapses when any of it changes."""
    later = later_edition(boat.standard)
    others = {
        "kW": boat.engine and boat.engine.power_kw,
        "kg of stores": boat.stores_mass_kg,
        "kg of load": boat.load and sum(filter(None, boat.load.model_dump().values())),
        "kg at maximum load": boat.conditions.maximum_load.mass_kg,
    }
    return (
        f"{later and later.name}, option {boat.option}, {boat.decking}, "
        f"{boat.hull_length_m:g} m by {boat.hull_beam_m:g} m, {boat.light_craft_mass_kg:g} kg"
    ) + "".join(f", {value:g} {what}" for what, value in others.items() if value)


def names_a_copy(words: str) -> bool:
    return claimed(True, words) and not _NO_COPY.search(words)


def _is_far(value: float, likely: float) -> bool:
    return not 1 / _FAR_RATIO <= value / likely <= _FAR_RATIO


def _is_reordered(value: float, likely: float) -> bool:
    written, ours = f"{value:.6g}", f"{likely:.6g}"
    return written != ours and sorted(written) == sorted(ours)


def _least_boats_heel_deg(later: LaterEdition, figures: dict[str, float]) -> float:
    ours = later.nearest
    return heel_at_length_deg(ours.constants.with_values(figures), max(ours.least_length_m, 2.5))


def check_figure(ours: Constant, value: float) -> None:
    """It may be looser than ours. Only what no edition could print is refused."""
    if value < 0 or (value == 0 and ours.value != 0):
        raise InputError(f"{ours.label}: it must be more than 0.")
    if ours.value and not 1 / _WRONG_UNIT_RATIO < value / ours.value < _WRONG_UNIT_RATIO:
        unit = f"in {ours.unit}" if ours.unit else "as a plain number, not in per cent"
        raise InputError(
            f"{ours.label}: {value:g} is too far from our {ours.value:g}. Give it {unit}."
        )


def edition_under(standard: str, rulebook: Rulebook | None) -> Edition:
    """The nearest text that we have, with the rulebook's figures."""
    if rulebook is None:
        return _edition(standard, "", ())
    return _edition(standard, rulebook.whose_copy, tuple(rulebook.figures.items()))


@lru_cache(maxsize=16)
def _edition(standard: str, whose_copy: str, figures: tuple[tuple[str, float], ...]) -> Edition:
    later = later_edition(standard)
    assert later is not None
    caution = (
        f"heelrig lacks the text of {standard}. It works from the nearest that it has, "
        f"{later.nearest.name}, whose clause numbers and wording it keeps. "
    )
    if whose_copy:
        caution += f'A rulebook confirms or changes those rules, from this copy: "{whose_copy}".'
    else:
        caution += "Nothing passes until 'heelrig rulebook' has checked them against your copy."
    return later.nearest.with_constants(standard, dict(figures), caution)
