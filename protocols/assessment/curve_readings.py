"""A table of levers can be read in more than one way. She must pass in all of them."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from protocols.assessment.evidence import Evidence
from protocols.assessment.model import Attempt, Section
from protocols.assessment.trials import with_doubt
from protocols.assessment.wanted import listed
from protocols.boat.boat import Boat
from protocols.interpolation import OTHER_SHAPES
from protocols.results import Check, worst

Judge = Callable[[Evidence], Attempt]  # of one category by one option


def under_every_reading(judge: Judge, evidence: Evidence, boat: Boat) -> Attempt:
    """On each side that her curves show, and whatever they do between their rows."""
    attempt = _with_spacing(judge, evidence, boat)
    other_sides = {name: curve.weaker_other_side() for name, curve in evidence.curves.items()}
    turned = {name: curve for name, curve in other_sides.items() if curve}
    if not turned:
        return attempt
    other = _with_spacing(judge, replace(evidence, curves={**evidence.curves, **turned}), boat)
    return _merged(attempt, other, partial(_worse_side, listed(list(turned))))


def _with_spacing(judge: Judge, evidence: Evidence, boat: Boat) -> Attempt:
    """An option that she has not declared, and does not meet, is not worth the work."""
    attempt = judge(evidence)
    is_declared = (attempt.category, attempt.option) in ((boat.category, boat.option), (None, None))
    for shape in OTHER_SHAPES if is_declared or attempt.verdict == "pass" else ():
        reshaped = {name: c.shaped(shape) for name, c in evidence.curves.items()}
        if reshaped != evidence.curves:
            other = judge(replace(evidence, curves=reshaped))
            attempt = _merged(attempt, other, _with_doubt_of_spacing)
    return attempt


def _merged(
    attempt: Attempt, other: Attempt, merge: Callable[[Section, Section], Section]
) -> Attempt:
    theirs = {section.test: section for section in other.sections}
    sections = [merge(each, theirs.pop(each.test, each)) for each in attempt.sections]
    # Another reading may rest on another method, which has a section of its own.
    sections += [section for section in theirs.values() if section.verdict != "pass"]
    return attempt.model_copy(update={"sections": tuple(sections)})


def _worse_side(files: str, given: Section, other: Section) -> Section:
    if worst([given.verdict, other.verdict]) == given.verdict:
        return given

    def on_that_side(lines: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(f"To the side of negative heel in {files}: {words}" for words in lines)

    change = {
        "summary": on_that_side((other.summary,))[0],
        "failures": on_that_side(other.failures),
        "missing": on_that_side(other.missing),
        "notes": (*other.notes, f"These figures are for the side of negative heel in {files}."),
    }
    return other.model_copy(update=change)


def _with_doubt_of_spacing(section: Section, other: Section) -> Section:
    if section.verdict == "fail" and other.verdict == "pass":
        note = "The rows of her curves are far enough apart to decide this. Closer ones may pass."
        return section.model_copy(update={"notes": tuple(dict.fromkeys((*section.notes, note)))})
    if section.verdict != "pass" or other.verdict == "pass":
        return section
    words = (
        "The spacing of the rows in her curves could decide this. Another curve through the same "
        f"rows gives: {other.summary} Export the curves with a row for every degree."
    )
    check = Check.declared("The rows are close enough to decide", section.clause, None)
    return with_doubt(section, check, words)
