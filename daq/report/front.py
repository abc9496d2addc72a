"""Page one: the boat, the verdict, and whatever a reader must know before relying on it."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from daq.report import assessment, capacity_plate, rulebook
from daq.report.blocks import (
    Banner,
    Block,
    Cell,
    Contents,
    Facts,
    Heading,
    Table,
    Text,
    Together,
    Tone,
    listed,
)
from daq.report.checks import checks_table, verdict_cell
from daq.report.closing import signs_called_for
from daq.report.conduct import departures
from daq.report.dossier import Dossier
from daq.report.equipment import lapsed_calibrations
from daq.report.words import amount, sentence, when
from protocols.boat.us import UsBoat
from protocols.results import Check, Result

_MOST_CHECKS = 6
_RESPONSE_UNITS = ("deg", "m", "in", "%", "kPa", "persons")  # not the masses and waits applied


def front_page(dossier: Dossier) -> Iterator[Block]:
    assessed = dossier.assessment
    verdict = assessment.verdict_banner(assessed) if assessed else _verdict(dossier)
    if dossier.altered:
        verdict = replace(verdict, tone="fail", headline=f"UNRELIABLE: {verdict.headline}")
    yield from _warnings(dossier)
    yield verdict
    yield from capacity_plate.figures(dossier)
    yield from rulebook.beside_the_verdict(dossier)
    yield from _beside_the_verdict(dossier)
    yield Facts(list(_particulars(dossier)), across=2)
    if assessed:
        yield from assessment.overview(assessed)
    if (tests := _tests_table(dossier)).rows:
        yield Heading("Tests")
        yield tests
    if not assessed and (checks := _leading_checks(dossier)):
        yield Heading("Leading checks")
        yield replace(checks_table(checks), caption="Every check is in its test's chapter.")
    yield from listed("To be read with the verdict", _reservations(dossier))
    yield Together([Heading("Contents"), Contents()])


def _warnings(dossier: Dossier) -> Iterator[Banner]:
    if dossier.simulated:
        yield Banner("plain", "SIMULATED: this data comes from a simulator. No boat was tested.")
    for recorded in dossier.recordings:
        if recorded.broken:
            why = f"In {recorded.name}, {recorded.broken}. Do not rely on this record, or sign it."
            yield Banner("fail", "The recording was altered or damaged", [why])
        if not recorded.journal.finished:
            lines = [f"Steps may yet be added to {recorded.name}, or voided."]
            if caution := recorded.recording.caution:
                lines.append(caution.replace(str(recorded.recording.path), recorded.name))
            yield Banner("incomplete", "This recording was not finished", lines)


def _beside_the_verdict(dossier: Dossier) -> Iterator[Banner]:
    """What it rests on besides measurements, and how it differs from the verdict of the day."""
    for recorded in dossier.recordings:
        if changes := recorded.tests.boat_changes:
            lines = [f"She differs from the boat in {recorded.name}. {'; '.join(changes)}."]
            yield Banner("incomplete", "Scored against a corrected boat file", lines)
        if rescored := dossier.scorecard_of(recorded).rescored:
            lines = [each.text for each in rescored]
            yield Banner("plain", "The result on the day was different", lines)
    results = [test.result for test in dossier.tests]
    queries = [(result, query) for result in results for query in result.queries]
    # The first open query of a test that would pass is its summary, and so in the verdict itself.
    still_open = [(r, q.text) for r, q in queries if q.is_open]
    open_count = len(still_open)
    if not dossier.assessment and dossier.scorecard.verdict == "incomplete":
        still_open = [(r, text) for r, text in still_open if text != r.summary]
    open_title = "Open queries" if len(still_open) == open_count else "Further open queries"
    groups: dict[str, tuple[Tone, list[tuple[Result, str]]]] = {
        open_title: ("incomplete", still_open),
        "Queries closed by a reason": ("plain", [(r, q.in_words) for r, q in queries if q.reason]),
        "Waivers claimed": ("plain", [(r, waiver) for r in results for waiver in r.waivers]),
    }
    for title, (tone, said) in groups.items():
        if said:
            lines = [f"{r.title}: {words}" if len(results) > 1 else words for r, words in said]
            yield Banner(tone, title, lines)


def _verdict(dossier: Dossier) -> Banner:
    card = dossier.scorecard
    if not card.results:
        return Banner("incomplete", "INCOMPLETE", ["No step of any test was recorded."], large=True)
    counting = [result for result in card.results if result.crew_limit is not None]
    limiting = min(counting, key=lambda result: result.crew_limit or 0, default=None)
    deciding = [result for result in card.results if result.verdict == card.verdict]
    lines = [_account(result) for result in deciding if card.verdict != "pass" or not limiting]

    headline = card.verdict.upper()
    # A crew limit beside another test's failure would read as a crew that the boat may carry.
    if limiting and (card.verdict == "pass" or deciding == [limiting]):
        headline = limiting.headline.removesuffix(" (marginal)")
        lines = [_account(limiting)]
        if limiting.verdict != "incomplete":
            source = f"[{limiting.title}, {limiting.clause}]"
            lines = [f"{limiting.summary} {source}"]
    if any(check.marginal for result in card.results for check in result.checks):
        headline += " (marginal)"
    begun = {result.title for result in card.results}
    if needed := [title for title in card.outstanding if title not in begun]:
        lines.append(f"The boat also needs: {'; '.join(needed)}.")
    no_category = " It gives no design category." * dossier.boat.has_category
    lines.append(f"The verdict is that of the tests in this record alone.{no_category}")
    return Banner(card.verdict, headline, lines, large=True)


def _account(result: Result) -> str:
    return f"{result.title}: {result.summary} [{result.clause}]"


def _particulars(dossier: Dossier) -> Iterator[tuple[str, Cell]]:
    boat = dossier.boat
    yield from capacity_plate.particulars(boat) if isinstance(boat, UsBoat) else _of_iso(dossier)
    for recorded in dossier.recordings:
        yield "Tested", when(recorded.journal.entries[0].wall_time)
        yield "Place", recorded.occasion.text("place") if recorded.occasion else "–"


def _of_iso(dossier: Dossier) -> Iterator[tuple[str, Cell]]:
    boat = dossier.boat
    yield "Standard", dossier.standard
    yield "Hull length", amount(boat.hull_length_m, "m")
    by_rules = dossier.assessment is not None and dossier.assessment.declared_category is None
    sought = f"{boat.category}, by option {boat.option}"
    yield (
        "Category sought",
        sought if boat.has_category and not by_rules else "These rules have none",
    )
    yield "Hull beam", amount(boat.hull_beam_m, "m")
    yield "Crew limit declared", str(boat.crew_limit)
    yield "Light craft mass", amount(boat.light_craft_mass_kg, "kg")
    yield "Decking", sentence(boat.decking.replace("-", " "))
    yield (
        "Mass as tested",
        amount(boat.loaded_mass_kg, "kg") if boat.loaded_mass_kg else "Not given",
    )


def _tests_table(dossier: Dossier) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for test in dossier.tests:
        result = test.result
        passed = sum(check.verdict == "pass" for check in result.checks)
        marginal = any(check.marginal for check in result.checks)
        rows.append(
            (
                result.title,
                f"{'Recording' if test.recorded else 'Sheet'} {test.source}",
                f"{passed} of {len(result.checks)}",
                verdict_cell(result.verdict, marginal=marginal),
            )
        )
    # An assessment says what is missing, and may take a calculation in place of a test.
    outstanding = [] if dossier.assessment else dossier.scorecard.outstanding
    begun = {test.result.title for test in dossier.tests}
    rows += [
        (title, "Needed, and not in this record", "–", Text("OUTSTANDING", "incomplete"))
        for title in outstanding
        if title not in begun
    ]
    return Table(("Test", "From", "Checks passed", "Verdict"), "wwrl", rows)


def _leading_checks(dossier: Dossier) -> list[Check]:
    """Failures, then marginal and incomplete checks, then the boat's own responses."""
    checks = [
        check
        for test in dossier.tests
        for check in test.result.checks
        if check.verdict != "pass" or check.marginal or check.unit in _RESPONSE_UNITS
    ]
    checks.sort(key=lambda c: (c.verdict != "fail", not c.marginal, c.verdict == "pass"))
    return checks[:_MOST_CHECKS]


def _reservations(dossier: Dossier) -> Iterator[str]:
    caution = dossier.boat.edition.caution
    in_a_banner = caution if dossier.boat.later_edition else ""
    cautions = dossier.assessment.cautions if dossier.assessment else (caution,)
    yield from (each for each in cautions if each != in_a_banner)
    counts: Counter[str] = Counter()
    counts["deviations"] = sum(len(test.result.deviations) for test in dossier.tests)
    for recorded in dossier.recordings:
        counts.update(departures(recorded.journal))
        yield from lapsed_calibrations(recorded)
    if found := [f"{name}: {count}" for name, count in counts.items() if count]:
        yield sentence("; ".join(found)) + "."
    if dossier.boat.supplied:
        yield f"Limits supplied by the user, not by the standard: {len(dossier.boat.supplied)}."
    if signs_called_for(dossier):
        yield "The result calls for safety signs or entries in the owner's manual."
