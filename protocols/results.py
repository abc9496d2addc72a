"""Checks, verdicts and the result of one test."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from protocols.model import Model

Verdict = Literal["pass", "fail", "incomplete"]
Relation = Literal["<", "<=", ">", ">="]

# Absorbs binary floating-point error only, so that 0.014 × 7.5 m is exactly on 0.105 m.
ROUNDING = 1e-9


def margin_of(value: float, relation: Relation, limit: float) -> float:
    """How far the value lies on the good side of its limit."""
    margin = limit - value if relation.startswith("<") else value - limit
    return 0.0 if abs(margin) < ROUNDING else margin


def holds(value: float, relation: Relation, limit: float) -> bool:
    margin = margin_of(value, relation, limit)
    return margin >= 0 if relation.endswith("=") else margin > 0


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    """Fail, then incomplete. No verdicts at all is incomplete too."""
    found = set(verdicts)
    if "fail" in found:
        return "fail"
    return "pass" if found == {"pass"} else "incomplete"


class Check(Model):
    """One requirement beside what was found. Make one with `compare` or `declared`."""

    name: str
    clause: str
    verdict: Verdict
    relation: Relation | None = None
    limit: float | None = None
    value: float | None = None
    margin: float | None = None
    unit: str = ""
    uncertainty: float | None = None
    marginal: bool = False
    supplied_source: str | None = None  # set where the limit is the user's, not the edition's

    @classmethod
    def compare(
        cls,
        name: str,
        clause: str,
        value: float | None,
        relation: Relation,
        limit: float | None,
        unit: str = "",
        *,
        uncertainty: float | None = None,
        supplied_source: str | None = None,
        otherwise: Verdict = "fail",
    ) -> "Check":
        """Require `value relation limit`. With either one missing the check is incomplete."""
        verdict: Verdict = "incomplete"
        margin = None
        if value is not None and limit is not None:
            margin = margin_of(value, relation, limit)
            verdict = "pass" if holds(value, relation, limit) else otherwise
        return cls(
            name=name,
            clause=clause,
            verdict=verdict,
            relation=relation,
            limit=limit,
            value=value,
            margin=margin,
            unit=unit,
            uncertainty=uncertainty,
            marginal=margin is not None and abs(margin) < (uncertainty or 0),
            supplied_source=supplied_source,
        )

    @classmethod
    def declared(cls, name: str, clause: str, met: bool | None) -> "Check":
        """A requirement with no figure: met, not met, or not yet stated."""
        if met is None:
            return cls(name=name, clause=clause, verdict="incomplete")
        return cls(name=name, clause=clause, verdict="pass" if met else "fail")


class Finding(NamedTuple):
    """A check, and what to say of it unless it passes. Empty where another finding says it."""

    check: Check
    words: str


class Interpretation(Model):
    """How we read an unclear clause. The number is its row in docs/interpretations.md."""

    number: int
    text: str


class Query(Model):
    """Two figures that cannot both be true."""

    name: str  # of its kind, such as short-lever
    text: str  # both figures, where each came from, and the ways out
    clause: str = ""
    step: int | None = None  # index of the step that it is about
    explainable: bool = False  # a reason could be true; otherwise only a correction closes it
    reason: str | None = None

    @property
    def key(self) -> str:
        """In the boat file's [explained] table. A reason for one step is none for another."""
        return self.name if self.step is None else f"{self.name}-at-step-{self.step + 1}"

    @property
    def is_open(self) -> bool:
        return self.reason is None

    @property
    def in_words(self) -> str:
        if self.is_open:
            return self.text
        return f'Queried: {self.text} The reason given: "{self.reason}"'


class Result(Model):
    """What one test came to."""

    test: str
    title: str
    clause: str
    verdict: Verdict
    summary: str  # one sentence: what decided the verdict
    crew_limit: int | None = None
    crew_limit_is_upper_bound: bool = False  # the data that is there allows no more
    checks: tuple[Check, ...] = ()
    missing: tuple[str, ...] = ()
    deviations: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    signs: tuple[str, ...] = ()  # safety signs and owner's-manual entries that it calls for
    interpretations: tuple[Interpretation, ...] = ()
    waivers: tuple[str, ...] = ()  # each that the verdict rests on, with its evidence quoted
    queries: tuple[Query, ...] = ()  # open ones are in `missing` too, and closed ones in `notes`

    @classmethod
    def of(
        cls, test: str, title: str, findings: Sequence[Finding], clause: str, if_passed: str
    ) -> "Result":
        """For a test that every finding must pass. The first of the worst gives the summary."""
        verdict = worst(check.verdict for check, _ in findings)
        said = [finding for finding in findings if finding.words]
        summary = if_passed
        if verdict != "pass":
            check, summary = next(each for each in said if each.check.verdict == verdict)
            clause = check.clause
        return cls(
            test=test,
            title=title,
            clause=clause,
            verdict=verdict,
            summary=summary,
            checks=tuple(check for check, _ in findings),
            missing=tuple(words for check, words in said if check.verdict == "incomplete"),
        )

    @property
    def open_queries(self) -> tuple[Query, ...]:
        return tuple(query for query in self.queries if query.is_open)

    @property
    def headline(self) -> str:
        words = self.verdict.upper()
        if self.crew_limit is not None:
            at_most = "at most " if self.crew_limit_is_upper_bound else ""
            so_far = " on the steps so far" if self.verdict == "incomplete" else ""
            words += f", crew limit {at_most}{self.crew_limit}{so_far}"
        if any(check.marginal for check in self.checks):
            words += " (marginal)"
        return words
