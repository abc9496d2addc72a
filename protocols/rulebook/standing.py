"""The stage of scoring under a later edition. Nothing passes on a rule that nobody has read."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from protocols.boat.boat import Boat
from protocols.boat.rulebook import AssessorsWord, Rulebook, particulars_of
from protocols.declarations import claimed
from protocols.editions.constants import Constant
from protocols.queries import with_queries
from protocols.results import Check, Finding, Query, Result, worst
from protocols.rulebook.by_test import provisions_of
from protocols.rulebook.provision import Provision

ResultT = TypeVar("ResultT", bound=Result)

# These say how she is loaded for a test, which its steps record only by a tick.
_UNSEEN_IN_STEPS = ("least_crew_", "arrival_")
_SPELT_OUT = {"300": "five minutes", "66.6667": "two thirds"}


def is_answered(provision: Provision, rulebook: Rulebook | None) -> bool:
    if rulebook is None or not rulebook.to_read_again.keys().isdisjoint(provision.figures):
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
        """It lapses when the rule is reworded. A yes needs evidence, and is for her as she was."""
        word = self.boat.assessor.get(provision.name)
        if word is None or (word.boat, word.rule) != (self.boat.name, rule):
            return None
        covers_her = self.boat.category >= word.category and self.boat.crew_limit <= word.crew_limit
        is_unchanged = word.particulars == particulars_of(self.boat)
        is_enough = claimed(True, word.by) and covers_her and is_unchanged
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
        far = self.boat.rulebook_copy.to_read_again if self.boat.rulebook_copy else {}
        doubts = [far[name] for provision in wanted for name in provision.figures if name in far]
        look_up = f"Look these up in your copy of {standard}, and answer '{command}': "
        look_up += f"{'; '.join(provision.heading for provision in wanted)}."
        yield Finding(check, " ".join((look_up, *doubts)))
        for provision, rule in self.for_the_assessor:
            word = self.word_on(provision, rule)
            name = f"Assessor: {provision.title}"
            words = f"The assessor must declare, in '{command}', whether she meets this: {rule}"
            if word:
                words = f'The assessor ("{word.by}") declares that she does not meet this: {rule}'
            met = word.met if word else None
            yield Finding(Check.declared(name, provision.clause, met), words)

    def queries(self) -> Iterator[Query]:
        """Work done to our figures looks just like work done to these."""
        for ours, theirs in self.differences:
            if ours.name.startswith(_UNSEEN_IN_STEPS):
                yield Query(
                    name=f"loaded-by-the-copy-{ours.name.replace('_', '-')}",
                    text=f"{difference_in_words(ours, theirs)} The steps cannot show which she "
                    "was loaded to. If it was the rulebook's, say so; or test her again.",
                    clause=ours.clause,
                    explainable=True,
                )

    def with_its_figures(self, result: ResultT) -> ResultT:
        """An interpretation is of our text, and so says where it quotes a replaced figure."""
        interpretations = []
        for each in result.interpretations:
            replaced = dict.fromkeys(
                f" In place of {figure_in_words(ours.value, ours.unit)}, the rulebook has "
                f"{figure_in_words(theirs, ours.unit)}."
                for ours, theirs in self.differences
                if _quotes(each.text, ours)
            )
            added = "".join(words for words in replaced if words not in each.text)
            interpretations.append(each.model_copy(update={"text": each.text + added}))
        return result.model_copy(update={"interpretations": tuple(interpretations)})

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


def _quotes(text: str, figure: Constant) -> bool:
    if figure.value is None:
        return False
    value = f"{figure.value:.6g}"
    numbers = re.findall(r"(?<![\w.])\d+(?:\.\d+)?", text)
    return figure.value in map(float, numbers) or _SPELT_OUT.get(value, "\n") in text


def under_her_rulebook(result: Result, boat: Boat) -> Result:
    """As it is, unless her edition is one whose text we lack."""
    if boat.later_edition is None or not (provisions := provisions_of(boat, result.test)):
        return result
    standing = Standing(boat, provisions)
    findings = list(standing.findings())
    result = with_queries(result, boat, (), standing.queries())
    result = standing.with_its_figures(standing.with_caveat(result))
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
    if any(check.verdict != "pass" for check, _ in findings):
        change["crew_limit_is_upper_bound"] = result.crew_limit is not None
    return result.model_copy(update=change)
