"""Who assesses each edition and each rule set."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from protocols.assessment import cfr183, queries
from protocols.assessment.curve_readings import Judge, under_every_reading
from protocols.assessment.evidence import Evidence, corrections
from protocols.assessment.model import Assessment, Attempt, Source
from protocols.assessment.part1.attempts import judges as part1_judges
from protocols.assessment.queries.measured import as_inclined
from protocols.assessment.rulebook import provisions_of_attempt, under_her_rulebook
from protocols.assessment.superseded import part1, part2, part3
from protocols.assessment.unused import unused_keys
from protocols.assessment.wanted import listed
from protocols.assessment.yacht import attempt as yacht
from protocols.boat.boat import Boat
from protocols.boat.us import UsBoat
from protocols.catalogue import PROCEDURES
from protocols.editions.assessment import Worksheets
from protocols.editions.edition import Edition
from protocols.errors import InputError
from protocols.rulebook.provision import Provision


@dataclass(frozen=True)
class Assessor:
    judges: Callable[[Boat], Iterable[Judge]]
    title: str = ""  # of a rule set. An edition goes by its name
    cautions: tuple[str, ...] = ()
    has_own_queries: bool = False  # so that those of curves and conditions are not put


_BY_WORKSHEETS: dict[Worksheets, Callable[[Boat], Iterable[Judge]]] = {
    "part 1": part1_judges,
    "part 1 of 2002": part1.judges,
    "part 2 of 2002": part2.judges,
    "part 3": part3.judges,
}
BY_RULES: dict[str, Assessor] = {"yacht": Assessor(yacht.judges, yacht.TITLE, (yacht.CAUTION,))}


def assess(boat: Boat, evidence: Evidence, rules: str | None = None) -> Assessment:
    """By the boat's own standard, unless a rule set is named."""
    if rules is None and boat.standard in BY_RULES:
        rules = boat.standard
    return assess_by(_assessor(boat, rules), boat, evidence, rules)


def assess_by(assessor: Assessor, boat: Boat, evidence: Evidence, rules: str | None) -> Assessment:
    sources, unused = tuple(_sources(boat, evidence)), unused_keys(boat, rules)
    evidence = replace(evidence, scored={})
    inclined = as_inclined(boat, evidence)
    attempts = [under_every_reading(judge, inclined, boat) for judge in assessor.judges(boat)]
    attempts = [under_her_rulebook(attempt, boat) for attempt in attempts]
    if not assessor.has_own_queries and (queried := queries.section(boat, evidence, rules)):
        attempts = [a.model_copy(update={"sections": (queried, *a.sections)}) for a in attempts]
    cautions = [
        *assessor.cautions,
        *_cautions(sources),
        *dict.fromkeys(t.caution for t in evidence.trials if t.caution),
        *_set_aside(evidence, attempts),
        *evidence.changes_on_the_day,
    ]
    if inclined.inclining_rise_m:
        cautions.append(
            "The inclining shows less GM than her curves have, so they are judged with the centre "
            f"of gravity {inclined.inclining_rise_m:.3f} m higher."
        )
    if unused:
        cautions.append(f"These rules make no use of the boat file's {listed(unused)}.")
    has_category = boat.has_category and not rules
    found = Assessment(
        boat=boat.name,
        standard=assessor.title or boat.standard,
        declared_category=boat.category if has_category else None,
        declared_option=boat.option if has_category else None,
        declared_crew_limit=boat.crew_limit,
        attempts=tuple(attempts),
        sources=sources,
        unused_keys=tuple(unused),
    )
    return found.model_copy(update={"cautions": (*cautions, *_words_taken(found))})


def provisions_of_category(boat: Boat, evidence: Evidence) -> list[Provision]:
    """What a rulebook must settle for the category that she declares."""
    attempt = assess(boat, evidence).deciding(boat.category)
    return provisions_of_attempt(boat, attempt) if attempt else []


def _assessor(boat: Boat, rules: str | None) -> Assessor:
    if isinstance(boat, UsBoat):
        if rules is not None:
            raise InputError(f"--rules: a boat file for {boat.standard} serves for no others.")
        return Assessor(cfr183.judges, cautions=(boat.edition.caution,), has_own_queries=True)
    if rules is not None:
        if rules not in BY_RULES:
            raise InputError(f"--rules: '{rules}' is not built in. Use: {', '.join(BY_RULES)}.")
        return BY_RULES[rules]
    return assessor_of(boat.edition)


def assessor_of(edition: Edition) -> Assessor:
    if edition.assessment is None:
        raise InputError(f"{edition.name} has no assessment. Score its tests with heelrig score.")
    caution = edition.assessment.caution or edition.caution
    judges = _BY_WORKSHEETS[edition.assessment.worksheets]
    return Assessor(judges, cautions=(caution,) if caution else ())


def _sources(boat: Boat, evidence: Evidence) -> Iterable[Source]:
    for name in dict.fromkeys(trial.source for trial in evidence.trials):
        trials = [trial for trial in evidence.trials if trial.source == name]
        then = trials[0].recorded_boat
        yield Source(
            name=name,
            tests=tuple(PROCEDURES[trial.test].title for trial in trials),
            simulated=any(trial.simulated for trial in trials),
            finished=all(trial.finished for trial in trials),
            corrections=tuple(corrections(then, boat)) if then else (),
        )


def _cautions(sources: Iterable[Source]) -> Iterable[str]:
    for source in sources:
        if source.simulated:
            yield f"{source.name} is simulated. It shows nothing about a real boat."
        if not source.finished:
            yield f"{source.name} is not finished, so none of its tests passes yet."
        if source.corrections:
            yield (
                f"{source.name} is assessed against a corrected boat file. "
                f"{'. '.join(source.corrections)}."
            )


def _words_taken(found: Assessment) -> Iterable[str]:
    """The reasons and waivers that a category rests on, to stand beside the verdict."""
    attempt = found.deciding(found.category or found.declared_category)
    for section in attempt.sections if attempt else ():
        yield from (query.in_words for query in section.queries if not query.is_open)
        yield from section.waivers


def _set_aside(evidence: Evidence, attempts: Sequence[Attempt]) -> Iterable[str]:
    judged = {section.test for attempt in attempts for section in attempt.sections}
    for trial in evidence.trials:
        if trial.test not in judged | queries.CHECKED_AGAINST:
            title = PROCEDURES[trial.test].title
            yield f"No option that is open to her asks for this test in {trial.source}: {title}."
