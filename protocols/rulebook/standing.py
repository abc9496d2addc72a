"""The stage of scoring under a later edition. Nothing passes on a rule that nobody has read."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from protocols.boat.boat import Boat
from protocols.boat.rulebook import AssessorsWord, Rulebook
from protocols.declarations import claimed
from protocols.editions.constants import Constant
from protocols.results import Check, Finding, Result, worst
from protocols.rulebook.by_test import provisions_of
from protocols.rulebook.provision import Provision

ResultT = TypeVar("ResultT", bound=Result)


def is_answered(provision: Provision, rulebook: Rulebook | None) -> bool:
    if rulebook is None:
        return False
    has_figures = all(name in rulebook.figures for name in provision.figures)
    is_confirmed = rulebook.confirmed.get(provision.name, False) and has_figures
    return is_confirmed or provision.name in rulebook.differs


def figure_in_words(value: float | None, unit: str) -> str:
    if value is None:
        return "not known"
    return f"{value:.6g}°" if unit == "deg" else f"{value:.6g} {unit}".rstrip()


def difference_in_words(ours: Constant, theirs: float) -> str:
    value, our_value = (figure_in_words(each, ours.unit) for each in (theirs, ours.value))
    return f"The rulebook has {value} for this (ours: {our_value}): {ours.label} [{ours.clause}]."


@dataclass(frozen=True)
class Standing:
    """How far some rules are settled for one boat."""

    boat: Boat
    provisions: Sequence[Provision]

    @property
    def to_look_up(self) -> list[Provision]:
        rulebook = self.boat.rulebook_copy
        return [p for p in self.provisions if not p.is_new and not is_answered(p, rulebook)]

    @property
    def for_the_assessor(self) -> list[tuple[Provision, str]]:
        """With what is to be declared met."""
        differs = self.boat.rulebook_copy.differs if self.boat.rulebook_copy else {}
        return [
            (each, each.text if each.is_new else differs[each.name].says)
            for each in self.provisions
            if each.is_new or each.name in differs
        ]

    def word_on(self, provision: Provision, rule: str) -> AssessorsWord | None:
        """It lapses when the rule is reworded. A yes needs evidence, her category and her crew."""
        word = self.boat.assessor.get(provision.name)
        if word is None or (word.boat, word.rule) != (self.boat.name, rule):
            return None
        covers_her = self.boat.category >= word.category and self.boat.crew_limit <= word.crew_limit
        is_enough = claimed(True, word.by) and covers_her
        return word if is_enough or not word.met else None

    @property
    def differences(self) -> list[tuple[Constant, float]]:
        used = {name for provision in self.provisions for name in provision.figures}
        rulebook = self.boat.rulebook_copy
        return [each for each in (rulebook.differences if rulebook else ()) if each[0].name in used]

    @property
    def notes(self) -> Iterator[str]:
        yield from (difference_in_words(*each) for each in self.differences)
        for provision, rule in self.for_the_assessor:
            if (word := self.word_on(provision, rule)) and word.met:
                yield f'Declared met, for {provision.heading}: "{rule}" By: "{word.by}"'

    def findings(self, command: str = "heelrig rulebook") -> Iterator[Finding]:
        standard, wanted = self.boat.standard, self.to_look_up
        check = Check.declared(f"Rules read in {standard}", "rulebook", None if wanted else True)
        yield Finding(
            check,
            f"Look these up in your copy of {standard}, and answer '{command}': "
            f"{'; '.join(provision.heading for provision in wanted)}.",
        )
        for provision, rule in self.for_the_assessor:
            word = self.word_on(provision, rule)
            name = f"Assessor: {provision.title}"
            words = f"The assessor must declare, in '{command}', whether she meets this: {rule}"
            if word:
                words = f'The assessor ("{word.by}") declares that she does not meet this: {rule}'
            met = word.met if word else None
            yield Finding(Check.declared(name, provision.clause, met), words)

    def with_caveat(self, result: ResultT) -> ResultT:
        """A fail by our text is not known to be one by hers, until every rule reads as ours."""
        assert self.boat.later_edition is not None
        differing = any(not provision.is_new for provision, _ in self.for_the_assessor)
        if result.verdict != "fail" or not (self.to_look_up or differing):
            return result
        caveat = (
            f"This fail is by rules of {self.boat.later_edition.nearest.name} that are not all "
            f"confirmed for {self.boat.standard}."
        )
        if result.summary.startswith(caveat):
            return result
        return result.model_copy(update={"summary": f"{caveat} {result.summary}"})


def under_her_rulebook(result: Result, boat: Boat) -> Result:
    """As it is, unless her edition is one whose text we lack."""
    if boat.later_edition is None or not (provisions := provisions_of(boat, result.test)):
        return result
    standing = Standing(boat, provisions)
    findings = list(standing.findings())
    result = standing.with_caveat(result)
    verdict = worst([result.verdict, *(check.verdict for check, _ in findings)])
    change: dict[str, object] = {
        "verdict": verdict,
        "checks": (*result.checks, *(check for check, _ in findings)),
        "missing": (*result.missing, *(w for c, w in findings if c.verdict == "incomplete")),
        "notes": (*standing.notes, *result.notes),
    }
    if verdict != result.verdict:
        check, summary = next(each for each in findings if each.check.verdict == verdict)
        if verdict == "incomplete" and standing.to_look_up:
            summary = (
                f"She meets the rules as heelrig has them, but they are not all confirmed for "
                f"{boat.standard}. Still to look up in your copy: {len(standing.to_look_up)}."
            )
        change |= {"summary": summary, "clause": check.clause}
        change["crew_limit_is_upper_bound"] = result.crew_limit is not None
    return result.model_copy(update=change)
