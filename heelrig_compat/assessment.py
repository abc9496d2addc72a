"""Old names of the assessment."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from operator import attrgetter

from pydantic import Field

from protocols.assessment import wanted
from protocols.assessment.assessors import BY_RULES, Assessor, assess, assessor_of
from protocols.assessment.curve_readings import under_every_reading
from protocols.assessment.evidence import Evidence
from protocols.assessment.model import Attempt, Section
from protocols.assessment.part1.case import Case
from protocols.assessment.superseded import common
from protocols.boat.boat import Boat
from protocols.editions import EDITIONS
from protocols.editions.assessment import (
    PART1_2002,
    PART1_2009,
    PART1_2013,
    PART2_2002,
    PART3,
    AssessmentRules,
)
from protocols.errors import InputError
from protocols.model import Model

FULL_N = PART1_2013.constants.value("person_with_margin_n")
SET_N = PART1_2013.constants.value("person_n")
GREATEST_HEEL_DEG = PART1_2013.constants.value("greatest_heel_deg")

BY_STANDARD = {name: assessor_of(each) for name, each in EDITIONS.items() if each.assessment}

is_2013 = property(attrgetter("sums_load"))  # the one switch of those days is now several


class CurveRow(Model):
    heel_deg: float = Field(ge=-180, le=180)
    gz_m: float
    freeboard_m: float | None = None
    hidden_freeboard_m: float | None = None


def rules(
    curves_annex: str, flotation_clause: str, manual_annex: str, is_2013: bool
) -> AssessmentRules:
    return replace(
        PART1_2013 if is_2013 else PART1_2009,
        curves_annex=curves_annex,
        flotation_clause=flotation_clause,
        manual_annex=manual_annex,
    )


def attempts_of(self: Assessor, boat: Boat, evidence: Evidence) -> Iterator[Attempt]:
    """Through `assess`, so that an old program misses none of today's queries."""
    rule_set = next((name for name, each in BY_RULES.items() if each is self), None)
    if rule_set is None and self != assessor_of(boat.edition):
        raise _other_rules(boat)
    return iter(assess(boat, evidence, rule_set).attempts)


def part1_attempts(rules: AssessmentRules, boat: Boat, evidence: Evidence) -> Iterator[Attempt]:
    own = boat.edition.assessment
    if own is None or (own.worksheets, own.sums_load) != (rules.worksheets, rules.sums_load):
        raise _other_rules(boat)
    return iter(assess(boat, evidence).attempts)


def _other_rules(boat: Boat) -> InputError:
    return InputError(f"Those are not the rules of {boat.standard}. Change the boat's standard.")


part1_2002_attempts = partial(part1_attempts, PART1_2002)
part2_attempts = partial(part1_attempts, PART2_2002)
part3_attempts = partial(part1_attempts, PART3)
yacht_attempts = partial(attempts_of, BY_RULES["yacht"])


def attempts_by_sections(
    sections: Callable[[Case], Iterable[Section]],
    rules: AssessmentRules,
    boat: Boat,
    evidence: Evidence,
    under_other_option: Callable[[Boat], Boat | None] = lambda boat: boat,
) -> Iterator[Attempt]:
    def by_those_rules(case: Case) -> Iterable[Section]:
        return sections(replace(case, rules=rules))

    for judge in common.judges(by_those_rules, boat, under_other_option):
        yield under_every_reading(judge, evidence, boat)


def to_add(table: wanted.Place | str, given: Model, *keys: str) -> str:
    return wanted.to_add(wanted.Place.of(table), given, *keys)


def none_stated(table: str, what: str) -> str:
    return wanted.to_list((table,), what)
