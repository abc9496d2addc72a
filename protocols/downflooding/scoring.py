"""From the openings' heights to a verdict."""

from collections.abc import Iterator, Sequence

from protocols.boat.boat import Boat
from protocols.boat.conditions import PERSON_KG
from protocols.downflooding import waivers
from protocols.downflooding.heights import Method, keys_lacking_for_annex_a
from protocols.downflooding.limits import (
    METHODS,
    basic_height,
    crew_mass,
    lacks_outboard,
    required_by,
    rules_for,
    starting_height,
)
from protocols.downflooding.queries import queries
from protocols.downflooding.step import (
    PREPARATION,
    STATEMENTS,
    Statement,
    Step,
    affirmed,
    lowest_rows,
    needs_bow_statement,
    openings_of,
    stated,
)
from protocols.outboards import outboard_notes
from protocols.queries import queried
from protocols.results import Check, Finding, Interpretation, Result, worst
from protocols.units import format_value

NAME = "downflooding"
TITLE = "Downflooding-height test"

FIGURES = Interpretation(
    number=17,
    text="The figures' lines come from the summary table, and the increase at the bow is 15 % "
    "over the whole forward third.",
)
ONE_METHOD = Interpretation(
    number=30,
    text="One method serves for all the openings, whichever does better. A height exactly on its "
    "limit passes, and the two reductions are never multiplied.",
)
WORKSHEETS = Interpretation(
    number=31,
    text="This edition's test is known from its worksheets. The loading and the bow and stern "
    "zones are those of 2013; in Annex A, F2 is 1 and F3 has no cap.",
)


def needs_starting_check(boat: Boat, steps: Sequence[Step]) -> bool:
    """A no is not believed beside an opening, or a height, that is at an outboard."""
    if not rules_for(boat).starting_clause:
        return False
    is_measured = any(step.starting_height_m is not None for step in steps)
    if is_measured or any(opening.at_outboard for opening in openings_of(boat, steps)):
        return True
    if lacks_outboard(boat):
        return False
    return boat.engine is not None or stated(steps, "outboard") != {False}


def best_heights(boat: Boat, steps: Sequence[Step]) -> tuple[Method, list[Finding]]:
    """Annex A is used only where it turns a failure by length into something better."""
    by_length = _heights(boat, steps, "figures") or []
    if _fails(by_length):
        by_annex = _heights(boat, steps, "annex-a")
        if by_annex and not _fails(by_annex):
            return "annex-a", by_annex
    return "figures", by_length


@queried(queries)
def score(boat: Boat, steps: Sequence[Step]) -> Result:
    rules = rules_for(boat)
    method, measured = best_heights(boat, steps)
    if used := waivers.waiver(boat, steps):
        clause, if_passed = rules.waiver_clause, f"The heights are waived. {used.in_words}."
        findings = [Finding(Check.declared("Heights waived", clause, True), "")]
        notes = [f"Waived: {words}" for check, words in measured if check.verdict == "fail"]
        interpretations = []
    else:
        clause = rules.requirement_clause
        if_passed = f"Every opening is high enough, {METHODS[method]}."
        findings = [*_loading(boat, steps), *measured, *_coverage(boat, steps)]
        notes = [*waivers.claims_not_counted(boat, steps), *_notes(boat, method, measured)]
        notes += outboard_notes(boat)
        interpretations = [FIGURES, ONE_METHOD]
    if needs_starting_check(boat, steps):
        findings += _starting(boat, steps)
    if not rules.has_annex_text:
        interpretations.append(WORKSHEETS)
    result = Result.of(NAME, TITLE, findings, clause, if_passed)
    remarks = {
        "notes": tuple(notes),
        "interpretations": tuple(interpretations),
        "waivers": (f"The heights are waived. {used.in_words}.",) if used else (),
    }
    return result.model_copy(update=remarks)


def _fails(findings: Sequence[Finding]) -> bool:
    return worst(check.verdict for check, _ in findings) == "fail"


def _heights(boat: Boat, steps: Sequence[Step], method: Method) -> list[Finding] | None:
    openings, rows = openings_of(boat, steps), lowest_rows(steps)
    measured_m = {key: row.height_m for key, row in rows.items() if row.height_m is not None}
    if (required := required_by(boat, method, openings, measured_m)) is None:
        return None
    findings = []
    for opening in openings:
        needed, row = required[opening.key], rows.get(opening.key, Step())
        clause = f"{rules_for(boat).requirement_clause} {needed.items}"
        check = Check.compare(
            f"{opening.name} ({needed.why})" if needed.why else opening.name,
            f"{clause}, Annex A" if method == "annex-a" else clause,
            row.height_m,
            ">=",
            needed.height_m or None,
            "m",
            uncertainty=row.height_uncertainty_m,
            supplied_source=basic_height(boat).supplied_source,
        )
        words = f"'{opening.name}' has not been measured."
        if not needed.height_m:
            words = f"The required height is {basic_height(boat).text}."
        elif row.height_m is not None:
            words = (
                f"'{opening.name}' is {format_value(row.height_m, 'm')} above the water, "
                f"and needs {format_value(needed.height_m, 'm')}."
            )
        findings.append(Finding(check, words))
    return findings


def _affirmation(steps: Sequence[Step], statement: Statement, clause: str) -> Finding:
    """A "no" says that the test was not done rightly, and nothing of the boat."""
    words = STATEMENTS[statement]
    check = Check.declared(words, clause, affirmed(steps, statement) or None)
    return Finding(check, f"Not confirmed ({statement}): {words[0].lower()}{words[1:]}.")


def _least(steps: Sequence[Step], column: str) -> float | None:
    values = [getattr(step, column) for step in steps]
    return min((value for value in values if value is not None), default=None)


def _loading(boat: Boat, steps: Sequence[Step]) -> Iterator[Finding]:
    crew, aboard_kg = crew_mass(boat), _least(steps, "crew_mass_kg")
    check = Check.compare(
        "Crew aboard",
        crew.clause,
        aboard_kg,
        ">=",
        crew.value,
        "kg",
        supplied_source=crew.supplied_source,
        otherwise="incomplete",
    )
    found = "is not given (crew_mass_kg)" if aboard_kg is None else f"was only {aboard_kg:g} kg"
    yield Finding(check, f"The crew's mass {found}. It must be {crew.text}.")
    for statement in PREPARATION:
        yield _affirmation(steps, statement, crew.clause)


def _coverage(boat: Boat, steps: Sequence[Step]) -> Iterator[Finding]:
    rules = rules_for(boat)
    if not openings_of(boat, steps):
        check = Check.declared("An opening is measured", rules.test_clause, None)
        yield Finding(check, "No opening has been measured.")
    elif needs_bow_statement(boat, steps):
        check, _ = _affirmation(steps, "closed-bow", f"{rules.requirement_clause} b)")
        words = (
            "No opening is measured in the forward third, where more height is needed. "
            "Measure one, or state that there is none (closed-bow)."
        )
        yield Finding(check, words)
    yield _affirmation(steps, "all-openings", rules.test_clause)


def _starting(boat: Boat, steps: Sequence[Step]) -> Iterator[Finding]:
    least = starting_height(boat)
    clause = least.clause
    height_m, person_kg = _least(steps, "starting_height_m"), _least(steps, "starting_person_kg")
    name = "Height while the outboard is started"
    words = f"{name} is not given (starting_height_m)."
    if height_m is not None:
        words = f"{name} is {format_value(height_m, 'm')}, and must be over {least.text}."
    check = Check.compare(
        name, clause, height_m, ">", least.value, "m", supplied_source=least.supplied_source
    )
    yield Finding(check, words)
    check = Check.compare(
        "Person at the outboard", clause, person_kg, ">", PERSON_KG, "kg", otherwise="incomplete"
    )
    yield Finding(check, f"The person at the outboard must weigh over {PERSON_KG:g} kg.")
    yield _affirmation(steps, "engine-mass", clause)


def _notes(boat: Boat, method: Method, measured: Sequence[Finding]) -> Iterator[str]:
    if method == "annex-a":
        yield "An opening is too low by length alone, so all are judged by Annex A."
    elif _fails(measured) and (lacking := keys_lacking_for_annex_a(boat)):
        yield (
            "Annex A often asks for less. To try it, the boat file needs her hull's form and her "
            f"size when fully loaded ({', '.join(lacking)})."
        )
    elif _fails(measured):
        yield "Annex A does not pass the boat either, as her openings are described."
    for figure in (basic_height(boat), crew_mass(boat)):
        if figure.supplied_source:
            yield f"{figure.label}: {figure.text}."
    if any(check.name.endswith("(at the outboard)") for check, _ in measured):
        yield "The cut-out for the outboard must be no wider than the engine needs."
