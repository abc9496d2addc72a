"""A yard's rulebook: what its copy of a later edition says, where we lack the text."""

from functools import cached_property, lru_cache
from typing import Annotated, Self

from pydantic import Field, StringConstraints, model_validator

from protocols.declarations import says_nothing
from protocols.editions.constants import Constant
from protocols.editions.edition import Edition
from protocols.editions.later import USUAL_NAMES, LaterEdition, later_edition
from protocols.editions.offset_load import heel_at_length_deg
from protocols.errors import InputError
from protocols.model import Model
from protocols.particulars import Category

Words = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]

# No new edition moves a figure this far, and per cent for a share or mm for m does.
_WRONG_UNIT_RATIO = 50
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
        default_factory=dict, description="The rules that read as ours do, but for their figures."
    )
    figures: dict[str, Annotated[float, Field(strict=True)]] = Field(
        default_factory=dict, description="The figures of those rules, as your copy prints them."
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

    @model_validator(mode="after")
    def _can_be_true(self) -> Self:
        if says_nothing(self.whose_copy):
            raise ValueError("whose_copy: say whose copy of the standard it is, and who read it")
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
        ours = self.later.nearest
        printed, length_m = ours.constants.with_values(self.figures), max(ours.least_length_m, 2.5)
        limit_deg = heel_at_length_deg(printed, length_m)
        if limit_deg >= 90:
            raise ValueError(
                f"these figures would let a boat of {length_m:g} m heel {limit_deg:.0f}° in the "
                "offset-load test. Check the three figures of the heel limit"
            )
        return self


class AssessorsWord(Model):
    """Of one boat, on a rule that cannot be worked out here."""

    boat: Words = Field(description="Her name. It does not pass to another boat with her file.")
    category: Category = Field(description="The highest that it was declared for.")
    crew_limit: int = Field(description="The most persons that it was declared for.")
    rule: Words = Field(description="The rule, in the words that the assessor was shown.")
    met: bool = Field(description="Whether she meets it, or it does not apply to her.")
    by: Words = Field(description="Who declares that, and on what evidence.")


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
