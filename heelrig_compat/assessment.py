"""Old names of the assessment."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from operator import attrgetter
from typing import Any

from pydantic import Field

from heelrig_compat.members import give_members
from protocols.assessment import wanted
from protocols.assessment.assessors import BY_RULES, Assessor, assess_by, assessor_of
from protocols.assessment.curve_readings import Judge, under_every_reading
from protocols.assessment.evidence import Evidence
from protocols.assessment.model import Assessment, Attempt, Section
from protocols.assessment.part1.case import Case
from protocols.assessment.superseded import common
from protocols.assessment.yacht import attempt as yacht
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

_BUILT_IN = {name: assessor_of(each) for name, each in EDITIONS.items() if each.assessment}
BY_STANDARD = dict(_BUILT_IN)  # a program may put its own in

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


def _no_judges(boat: Boat) -> Iterable[Judge]:
    """Marks a program's own assessor, which makes its attempts whole."""
    return ()


def assessor(
    init: Callable[..., None],
    self: Assessor,
    attempts: Callable[[Boat, Evidence], Iterable[Attempt]],
    title: str = "",
    cautions: tuple[str, ...] = (),
    **replaced: object,
) -> None:
    init(self, _no_judges, title, cautions)
    give_members(self, attempts=attempts)


def assess(
    today: Callable[..., Assessment], boat: Boat, evidence: Evidence, rules: str | None = None
) -> Assessment:
    """By the assessor that a program has put in BY_RULES or BY_STANDARD, if there is one."""
    rules = boat.standard if rules is None and boat.standard in BY_RULES else rules
    own: Any = BY_RULES.get(rules) if rules else BY_STANDARD.get(boat.standard)
    if own is None or own is _BUILT_IN.get(boat.standard) or (rules and own.judges != _no_judges):
        return today(boat, evidence, rules)
    judges = [partial(_as_made, attempt) for attempt in own.attempts(boat, evidence)]
    # Attempts that it takes from ours have their queries already.
    whole = Assessor(lambda boat: judges, own.title, own.cautions, has_own_queries=True)
    return assess_by(whole, boat, evidence, rules)


def _as_made(attempt: Attempt, evidence: Evidence) -> Attempt:
    return attempt


def attempts_of(self: Assessor, boat: Boat, evidence: Evidence) -> Iterator[Attempt]:
    """Through `assess_by`, so that an old program misses none of today's queries."""
    rule_set = "yacht" if self.judges is yacht.judges else None
    if rule_set is None and not _is_of(self, boat):
        raise _other_rules(boat)
    return iter(assess_by(self, boat, evidence, rule_set).attempts)


def _is_of(assessor: Assessor, boat: Boat) -> bool:
    """Part 1 has the same judges in 2009 and 2013, and they follow the boat's own edition."""
    hers = assessor_of(boat.edition)
    is_built_in = assessor in _BUILT_IN.values()
    return assessor == hers if is_built_in else assessor.judges is hers.judges


def part1_attempts(rules: AssessmentRules, boat: Boat, evidence: Evidence) -> Iterator[Attempt]:
    own = boat.edition.assessment
    if own is None or (own.worksheets, own.sums_load) != (rules.worksheets, rules.sums_load):
        raise _other_rules(boat)
    return attempts_of(assessor_of(boat.edition), boat, evidence)


def _other_rules(boat: Boat) -> InputError:
    return InputError(f"Those are not the rules of {boat.standard}. Change the boat's standard.")


part1_2002_attempts = partial(part1_attempts, PART1_2002)
part2_attempts = partial(part1_attempts, PART2_2002)
part3_attempts = partial(part1_attempts, PART3)
yacht_attempts = partial(attempts_of, Assessor(yacht.judges))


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
