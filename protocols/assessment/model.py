"""What an assessment comes to: sections, in an attempt at each category by each option."""

from collections.abc import Iterable, Mapping
from typing import Literal

from pydantic import Field

from protocols.assessment.wanted import Request, Wanted
from protocols.curves import Curve, Lever, Point, lever_at
from protocols.figures import Figure
from protocols.model import Model
from protocols.particulars import Category
from protocols.results import Finding, Interpretation, Result, Verdict, worst

Basis = Literal["measured", "calculated", "declared"]

_BEST_FIRST: tuple[Verdict, ...] = ("pass", "incomplete", "fail")
_HEELING_EVERY = 4  # a heeling lever bends so little that fewer points draw it


class Plot(Model):
    """Levers against heel."""

    title: str
    caption: str = ""  # what a reader must know beyond the title
    righting: tuple[Point, ...]
    heeling: dict[str, tuple[Point, ...]] = Field(default_factory=dict)  # by label
    measured: dict[str, tuple[Point, ...]] = Field(default_factory=dict)  # righting, by label
    marks_deg: dict[str, float] = Field(default_factory=dict)

    @classmethod
    def of(
        cls, title: str, curve: Curve, levers: Mapping[str, Lever], marks_deg: dict[str, float]
    ) -> "Plot":
        """From upright, or from as far to windward as a mark lies."""
        righting = curve.between(min([0, *marks_deg.values()]), curve.end_deg)
        heels_deg = [point.heel_deg for point in (*righting[:-1:_HEELING_EVERY], righting[-1])]
        return cls.model_construct(  # checking each point would be a third of an assessment's work
            title=title,
            righting=righting,
            heeling={
                label: tuple(Point(heel, lever_at(lever, heel)) for heel in heels_deg)
                for label, lever in levers.items()
            },
            marks_deg=marks_deg,
        )


class Section(Result):
    """One topic, which is one worksheet or a part of one. `test` is its key."""

    basis: Basis = "calculated"
    failures: tuple[str, ...] = ()
    figures: tuple[Figure, ...] = ()  # the working
    plots: tuple[Plot, ...] = ()
    sources: tuple[str, ...] = ()  # the recordings and sheets that it rests on
    wanted: tuple[Wanted, ...] = ()  # what is missing, as far as the boat file could say it

    @classmethod
    def from_findings(
        cls,
        key: str,
        title: str,
        clause: str,
        findings: Iterable[Finding],
        *,
        basis: Basis = "calculated",
        figures: Iterable[Figure] = (),
        plots: Iterable[Plot] = (),
        notes: Iterable[str] = (),
        signs: Iterable[str] = (),
        interpretations: Iterable[Interpretation] = (),
    ) -> "Section":
        """Every finding must pass. With none at all it is incomplete."""
        found = list(findings)
        said = {
            verdict: tuple(dict.fromkeys(w for c, w in found if w and c.verdict == verdict))
            for verdict in ("fail", "incomplete")
        }
        requests = [words for words in said["incomplete"] if isinstance(words, Request)]
        verdict = worst(check.verdict for check, _ in found)
        otherwise = "Met." if verdict == "pass" else "Not shown to be met."
        return cls(
            test=key,
            title=title,
            clause=clause,
            verdict=verdict,
            summary=next(iter(said.get(verdict, ())), otherwise),
            checks=tuple(check for check, _ in found),
            failures=said["fail"],
            missing=said["incomplete"],
            wanted=tuple(each for request in requests for each in request.wanted),
            basis=basis,
            figures=tuple(figures),
            plots=tuple(plots),
            notes=tuple(notes),
            signs=tuple(signs),
            interpretations=tuple(interpretations),
        )


class Attempt(Model):
    """One category by one option. A rule set without categories makes one, with neither."""

    category: Category | None = None
    option: int | None = None
    sections: tuple[Section, ...]
    constants_used: tuple[str, ...] = ()  # the names of those in the edition that it rests on

    @property
    def verdict(self) -> Verdict:
        return worst(section.verdict for section in self.sections)

    @property
    def failures(self) -> list[str]:
        return [words for section in self.sections for words in section.failures]

    @property
    def missing(self) -> list[str]:
        return list(dict.fromkeys(words for each in self.sections for words in each.missing))

    @property
    def wanted(self) -> list[Wanted]:
        return list({each.path: each for s in self.sections for each in s.wanted}.values())

    @property
    def title(self) -> str:
        return f"Category {self.category}, option {self.option}" if self.category else "Criteria"


class Source(Model):
    """A recording or a sheet that was given."""

    name: str
    tests: tuple[str, ...]  # titles
    simulated: bool = False
    finished: bool = True
    corrections: tuple[str, ...] = ()  # of the boat file, since it was recorded


class Assessment(Model):
    boat: str
    standard: str  # or the title of the rule set
    declared_category: Category | None  # None under a rule set without categories
    declared_option: int | None
    declared_crew_limit: int
    attempts: tuple[Attempt, ...]
    sources: tuple[Source, ...] = ()
    unused_keys: tuple[str, ...] = ()  # of the boat file, under these rules
    cautions: tuple[str, ...] = ()  # to be shown beside the verdict

    def deciding(self, category: Category | None) -> Attempt | None:
        """An option that passes; else the declared one; else the nearest to passing.

        None where no option of that category is open to the boat.
        """
        declared = (self.declared_category, self.declared_option)

        def rank(attempt: Attempt) -> tuple[bool, bool, int, int]:
            return (
                attempt.verdict != "pass",
                (attempt.category, attempt.option) != declared,
                _BEST_FIRST.index(attempt.verdict),
                sum(section.verdict != "pass" for section in attempt.sections),
            )

        attempts = [attempt for attempt in self.attempts if attempt.category == category]
        return min(attempts, key=rank, default=None)

    def verdict_of(self, category: Category | None) -> Verdict:
        attempt = self.deciding(category)
        return attempt.verdict if attempt else "fail"

    @property
    def verdict(self) -> Verdict:
        return self.verdict_of(self.declared_category)

    @property
    def category(self) -> Category | None:
        """The highest that is met."""
        met = (each.category for each in self.attempts if each.category and each.verdict == "pass")
        return min(met, default=None)

    @property
    def crew_limit(self) -> int | None:
        """Every criterion is worked for the declared crew, so no other number is ever met."""
        return self.declared_crew_limit if self.category else None

    @property
    def simulated(self) -> bool:
        return any(source.simulated for source in self.sources)

    @property
    def headline(self) -> str:
        if self.declared_category is None:
            return self.verdict.upper()
        words = f"{self.verdict.upper()} for category {self.declared_category}"
        attempt = self.deciding(self.category)
        if attempt is None:
            return words
        by = f"by option {attempt.option}, crew limit {self.crew_limit}"
        if self.category == self.declared_category:
            return f"{words} {by}"
        return f"{words}; category {self.category} is met {by}"
