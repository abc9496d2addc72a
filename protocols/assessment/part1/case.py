"""One boat, as a candidate for one category by one option."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import Self

from protocols.assessment.curve_readings import Judge
from protocols.assessment.evidence import Evidence
from protocols.assessment.findings import declared
from protocols.assessment.model import Attempt, Section
from protocols.assessment.wanted import Place, item_in, table_of, to_add
from protocols.boat.assessment import Recess
from protocols.boat.boat import Boat
from protocols.boat.conditions import Condition
from protocols.editions.assessment import AssessmentRules
from protocols.editions.constants import name_in
from protocols.editions.wind_heel import WindHeelRules
from protocols.particulars import Category, ConditionName
from protocols.results import Finding
from protocols.wind_heel.limits import conditions_of


@dataclass(frozen=True)
class Case:
    boat: Boat
    evidence: Evidence
    rules: AssessmentRules
    declared_category: Category
    constants_used: set[str] = field(default_factory=set)

    @classmethod
    def of(cls, boat: Boat, declared_category: Category | None = None) -> Self:
        """By the rules of her own edition, and without evidence as yet."""
        assert boat.edition.assessment is not None
        return cls(boat, Evidence(), boat.edition.assessment, declared_category or boat.category)

    def constant(self, name: str) -> float:
        """The edition's figure of that name, for this category where it has one for each."""
        constants = self.rules.constants
        found = constants.get(name) or constants[name_in(name, self.boat.category)]
        self.constants_used.add(found.name)
        return constants.value(found.name)

    def note_wind_constants(self) -> None:
        """For a wind moment that the test's own formulas work out."""
        self.constants_used.update(
            ("wind_draught_coefficient", name_in("wind_m_s", self.boat.category)),
            ["wind_lever_coefficient"] * self.wind_rules.has_lever_formula,
        )

    def judge(self, sections: Callable[["Case"], Iterable[Section]]) -> Judge:
        def attempt(evidence: Evidence) -> Attempt:
            case = replace(self, evidence=evidence, constants_used=set(self.constants_used))
            return Attempt(
                category=case.boat.category,
                option=case.boat.option,
                sections=tuple(sections(case)),
                constants_used=tuple(sorted(case.constants_used)),
            )

        return attempt

    @property
    def is_offshore(self) -> bool:
        return self.boat.category in "AB"

    @property
    def is_above_declared(self) -> bool:
        """What the builder declares for one category says nothing of a higher one."""
        return self.boat.category < self.declared_category

    @property
    def wind_rules(self) -> WindHeelRules:
        assert self.boat.edition.wind_heel is not None
        return self.boat.edition.wind_heel

    @property
    def condition_names(self) -> tuple[ConditionName, ...]:
        """6.3 is assessed in the same loading conditions as 6.4, which is for C and D."""
        return conditions_of(self.boat.model_copy(update={"category": "C"}))

    def condition(self, name: ConditionName) -> Condition:
        return self.boat.conditions.named(name)

    def needs(self, name: ConditionName, *keys: str) -> str:
        """Asks for those figures of a loading condition that the boat file lacks."""
        return to_add(table_of(name), self.condition(name), *keys)

    def place_of(self, recess: Recess) -> Place:
        return item_in(("recess",), self.boat.recesses, recess, f"for the recess '{recess.name}'")

    def statement(self, key: str, name: str, clause: str) -> Finding:
        return declared(name, clause, getattr(self.boat.declared, key), "declared", key)
