"""Physical tests, scored again from their steps for the category and option in hand."""

from collections.abc import Sequence

from protocols.assessment.evidence import Evidence, Trial
from protocols.assessment.findings import lacking
from protocols.assessment.model import Section
from protocols.boat.boat import Boat
from protocols.catalogue import PROCEDURES, Performed, score_beside
from protocols.errors import InputError
from protocols.queries import with_queries
from protocols.results import Check, worst


def tested(boat: Boat, evidence: Evidence, test: str, clause: str, instead: str = "") -> Section:
    """The worst of the trials of that test. `instead` names another way to show the same."""
    if trials := evidence.of(test):
        key = (test, clause, boat.category, boat.option)
        if key not in evidence.scored:
            others = _others(boat, evidence, test)
            evidence.scored[key] = worst_of([rescored(boat, t, clause, others) for t in trials])
        section: Section = evidence.scored[key]
        return section
    title = PROCEDURES[test].title
    words = f"Run the test ({test}), and name its recording or sheet{instead}."
    return Section.from_findings(
        test, title, clause, [lacking(title, clause, words)], basis="measured"
    )


def _others(boat: Boat, evidence: Evidence, test: str) -> list[Performed]:
    """Her other tests, as far as they can be scored for this category and option."""
    others: list[Performed] = []
    for index, trial in enumerate(evidence.trials):
        if trial.test == test:
            continue
        key = (index, trial.test, trial.source, boat.category, boat.option)
        if key not in evidence.scored:
            evidence.scored[key] = _can_be_scored(boat, trial)
        if evidence.scored[key]:
            others.append((PROCEDURES[trial.test], trial.steps))
    return others


def _can_be_scored(boat: Boat, trial: Trial) -> bool:
    try:
        PROCEDURES[trial.test].score(boat, trial.steps)
    except InputError:
        return False
    return True


def rescored(boat: Boat, trial: Trial, clause: str, others: Sequence[Performed] = ()) -> Section:
    procedure = PROCEDURES[trial.test]
    try:
        for step in trial.steps:
            procedure.check_step(boat, step)
        result = score_beside(boat, (procedure, trial.steps), others)
        result = with_queries(result, boat, trial.steps, trial.queries)
    except InputError as error:  # a step or a supplied figure that suits another category only
        words = f"{trial.source} does not serve for this category and option: {error}"
        finding = lacking(procedure.title, clause, words)
        return Section.from_findings(
            trial.test, procedure.title, clause, [finding], basis="measured"
        )

    failures = (result.summary,) if result.verdict == "fail" else ()
    section = Section(**dict(result), basis="measured", failures=failures, sources=(trial.source,))
    if section.verdict == "incomplete" and not section.missing:
        return section.model_copy(update={"missing": (section.summary,)})
    if section.verdict == "pass" and not trial.finished:
        words = f"{trial.source} is not finished. Resume it, and end the day's tests."
        return with_doubt(section, Check.declared("Recording finished", clause, None), words)
    return section


def with_doubt(section: Section, check: Check, words: str) -> Section:
    """The section with one more check, which is incomplete."""
    change = {
        "verdict": worst([section.verdict, check.verdict]),
        "summary": words if section.verdict == "pass" else section.summary,
        "checks": (*section.checks, check),
        "missing": (*section.missing, words),
    }
    return section.model_copy(update=change)


def either(sections: Sequence[Section]) -> Section:
    """Of methods that the standard leaves a choice between, one is enough, unless another fails."""
    decided = [section for section in sections if section.verdict != "incomplete"]
    chosen = worst_of(decided or sections)
    for other in sections if decided else ():
        if other.verdict != "incomplete":
            continue
        # What is unfinished may be set aside, but not what it has already shown against her.
        source = ", ".join(other.sources) or "the calculation"
        against = [query.text for query in other.open_queries]
        against += [f"{c.name} is not met in {source}." for c in other.checks if _is_against(c)]
        for words in against:
            check = Check.declared(f"Nothing in {source} tells against her", other.clause, None)
            chosen = with_doubt(chosen, check, words)
        note = f"Also begun, and incomplete: {source}. {other.summary}"
        change = {"notes": (*chosen.notes, note), "queries": (*chosen.queries, *other.queries)}
        chosen = chosen.model_copy(update=change)
    return chosen


def _is_against(check: Check) -> bool:
    """Failed, or a reading of the boat beyond its limit. Masses and times are the tester's."""
    is_beyond = check.margin is not None and check.margin < 0
    return check.verdict == "fail" or (is_beyond and check.unit in ("deg", "m", "%"))


def worst_of(sections: Sequence[Section]) -> Section:
    """Of several showings of one thing, the worst counts; among equals, a measured one."""
    verdict = worst(section.verdict for section in sections)
    chosen = min(
        (section for section in sections if section.verdict == verdict),
        key=lambda section: (section.basis != "measured", section.crew_limit or 0),
    )
    others = [
        f"Also shown by {', '.join(other.sources) or 'the boat file'}: {other.verdict}. "
        "The worse counts."
        for other in sections
        if other is not chosen
    ]
    return chosen.model_copy(update={"notes": (*chosen.notes, *others)})
