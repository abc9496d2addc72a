"""Who assesses each edition and each rule set."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial

from protocols.assessment.evidence import Evidence
from protocols.assessment.model import Assessment, Attempt, Source
from protocols.assessment.part1.attempts import attempts as part1_attempts
from protocols.assessment.part1.rules import PART1_2009, PART1_2013
from protocols.assessment.superseded import part1, part2, part3
from protocols.assessment.yacht import attempt as yacht
from protocols.boat.boat import Boat
from protocols.catalogue import PROCEDURES
from protocols.editions import first_2002, part1_2009, part1_2013, part3_2009
from protocols.errors import InputError


@dataclass(frozen=True)
class Assessor:
    attempts: Callable[[Boat, Evidence], Iterable[Attempt]]
    title: str = ""  # of a rule set. An edition goes by its name
    cautions: tuple[str, ...] = ()


BY_STANDARD: dict[str, Assessor] = {
    part1_2013.EDITION.name: Assessor(partial(part1_attempts, PART1_2013)),
    part1_2009.EDITION.name: Assessor(
        partial(part1_attempts, PART1_2009),
        cautions=(
            "This edition is superseded, and only its amendment is known at first hand. The sail "
            "ratio, loading conditions, recess limits and wind moment come from a secondary "
            "source.",
        ),
    ),
    **{
        edition.name: Assessor(part.attempts, cautions=(edition.caution,))
        for edition, part in (
            (first_2002.PART1, part1),
            (first_2002.PART2, part2),
            (first_2002.PART3, part3),
            (part3_2009.EDITION, part3),
        )
    },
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
    if rules is None and boat.standard not in BY_STANDARD:
        raise InputError(f"{boat.standard} has no assessment. Score its tests with heelrig score.")
    if rules is not None and rules not in BY_RULES:
        raise InputError(f"--rules: '{rules}' is not built in. Use: {', '.join(BY_RULES)}.")
    return BY_RULES[rules] if rules else BY_STANDARD[boat.standard]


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
