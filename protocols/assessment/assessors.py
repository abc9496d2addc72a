"""Who assesses each edition and each rule set."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from protocols.assessment.evidence import Evidence
from protocols.assessment.model import Assessment, Attempt, Source
from protocols.assessment.part1.attempts import attempts as part1_attempts
from protocols.assessment.superseded import part1, part2, part3
from protocols.assessment.yacht import attempt as yacht
from protocols.boat.boat import Boat
from protocols.catalogue import PROCEDURES
from protocols.editions.assessment import Worksheets
from protocols.errors import InputError


@dataclass(frozen=True)
class Assessor:
    attempts: Callable[[Boat, Evidence], Iterable[Attempt]]
    title: str = ""  # of a rule set. An edition goes by its name
    cautions: tuple[str, ...] = ()


_BY_WORKSHEETS: dict[Worksheets, Callable[[Boat, Evidence], Iterable[Attempt]]] = {
    "part 1": part1_attempts,
    "part 1 of 2002": part1.attempts,
    "part 2 of 2002": part2.attempts,
    "part 3": part3.attempts,
}
BY_RULES: dict[str, Assessor] = {"yacht": Assessor(yacht.attempts, yacht.TITLE, (yacht.CAUTION,))}


def assess(boat: Boat, evidence: Evidence, rules: str | None = None) -> Assessment:
    """By the boat's own standard, unless a rule set is named."""
    if rules is None and boat.standard in BY_RULES:
        rules = boat.standard
    assessor = _assessor(boat, rules)
    sources = tuple(_sources(evidence))
    return Assessment(
        boat=boat.name,
        standard=assessor.title or boat.standard,
        declared_category=None if rules else boat.category,
        declared_option=None if rules else boat.option,
        declared_crew_limit=boat.crew_limit,
        attempts=tuple(assessor.attempts(boat, evidence)),
        sources=sources,
        cautions=(*assessor.cautions, *_cautions(sources)),
    )


def _assessor(boat: Boat, rules: str | None) -> Assessor:
    if rules is not None:
        if rules not in BY_RULES:
            raise InputError(f"--rules: '{rules}' is not built in. Use: {', '.join(BY_RULES)}.")
        return BY_RULES[rules]
    edition = boat.edition
    if edition.assessment is None:
        raise InputError(f"{boat.standard} has no assessment. Score its tests with heelrig score.")
    caution = edition.assessment.caution or edition.caution
    attempts = _BY_WORKSHEETS[edition.assessment.worksheets]
    return Assessor(attempts, cautions=(caution,) if caution else ())


def _sources(evidence: Evidence) -> Iterable[Source]:
    for name in dict.fromkeys(trial.source for trial in evidence.trials):
        trials = [trial for trial in evidence.trials if trial.source == name]
        yield Source(
            name=name,
            tests=tuple(PROCEDURES[trial.test].title for trial in trials),
            simulated=any(trial.simulated for trial in trials),
            finished=all(trial.finished for trial in trials),
        )


def _cautions(sources: Iterable[Source]) -> Iterable[str]:
    for source in sources:
        if source.simulated:
            yield f"{source.name} is simulated. It shows nothing about a real boat."
        if not source.finished:
            yield f"{source.name} is not finished, so none of its tests passes yet."
