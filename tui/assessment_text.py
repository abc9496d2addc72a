"""An assessment as plain text: the declared category in full, then the others in brief."""

from collections.abc import Iterator
from typing import get_args

from rich.console import Console

from protocols.assessment.model import Assessment, Attempt, Section
from protocols.particulars import Category
from tui.result_text import VERDICT_STYLES, checks_table, console, table


def print_assessment(assessment: Assessment, *, with_checks: bool, with_keys: bool = False) -> None:
    out = console()
    simulated = " (SIMULATED)" * assessment.simulated
    out.print(f"{assessment.boat}: {assessment.standard}{simulated}", style="bold")
    if attempt := assessment.deciding(assessment.declared_category):
        _print_attempt(out, attempt, with_checks)
        _print_wanted(out, attempt, with_keys)
    if assessment.declared_category:
        out.print("\nEvery category", style="bold")
        out.print(table(("", "", "", ""), _category_rows(assessment)))
    if assessment.cautions:
        out.print()
        out.print("\n".join(assessment.cautions))
    out.print(f"\n{assessment.headline}{simulated}", style=VERDICT_STYLES[assessment.verdict])


def _print_attempt(out: Console, attempt: Attempt, with_checks: bool) -> None:
    out.print(f"\n{attempt.title}", style="bold")
    out.print(table(("", "", "", ""), map(_section_row, attempt.sections)))
    for section in attempt.sections:
        # A rule set has few criteria, so those that have a figure are always shown.
        compared = [c for c in section.checks if c.margin is not None and not attempt.category]
        if checks := section.checks if with_checks else compared:
            out.print(f"\n{section.title}", style="bold")
            out.print(checks_table(checks))
        if with_checks and section.figures:
            out.print(table(("", "", ""), [(f.label, f.text, f.clause) for f in section.figures]))

    lists = {
        "What fails": ("failures", "-"),
        "To do": ("missing", "[ ]"),
        "Deviations": ("deviations", "-"),
        "Signs and owner's manual": ("signs", "-"),
        "Notes": ("notes", "-"),
    }
    for heading, (field, bullet) in lists.items():
        _print_list(out, heading, bullet, _by_section(attempt, field))
    if with_checks or attempt.category is None:
        _print_readings(out, attempt)


def _print_wanted(out: Console, attempt: Attempt, with_keys: bool) -> None:
    if attempt.wanted and with_keys:
        out.print("\nWhere the answers go in the boat file", style="bold")
        for each in attempt.wanted:
            out.print(f"  {each.key}")
    elif attempt.wanted:
        out.print(
            "\nRun this again with --ask to answer what you can of this list as questions, or "
            "with --keys to see where the answers go in the boat file."
        )


def _print_readings(out: Console, attempt: Attempt) -> None:
    """Of the sections that came to a verdict."""
    decided = [section for section in attempt.sections if section.verdict != "incomplete"]
    readings = {each.number: each.text for section in decided for each in section.interpretations}
    if readings:
        out.print("\nHow unclear clauses were read", style="bold")
        out.print(table(("", ""), [(str(number), readings[number]) for number in sorted(readings)]))


def _print_list(out: Console, heading: str, bullet: str, lines: dict[str, list[str]]) -> None:
    if lines:
        out.print(f"\n{heading}", style="bold")
    for title, said in lines.items():
        out.print(f"  {title}")
        out.print(table(("", ""), [(f"  {bullet}", words) for words in said]))


def _section_row(section: Section) -> tuple[str, str, str, str]:
    marginal = ", marginal" * any(check.marginal for check in section.checks)
    basis = "" if section.verdict == "incomplete" else section.basis
    return section.title, section.clause, section.verdict + marginal, basis


def _by_section(attempt: Attempt, field: str) -> dict[str, list[str]]:
    """Each line once, under the first section that has it."""
    titles: dict[str, str] = {}
    for section in attempt.sections:
        for words in getattr(section, field):
            titles.setdefault(words, section.title)
    lines: dict[str, list[str]] = {}
    for words, title in titles.items():
        lines.setdefault(title, []).append(words)
    return lines


def _category_rows(assessment: Assessment) -> Iterator[tuple[str, str, str, str]]:
    for category in get_args(Category):
        attempts = [attempt for attempt in assessment.attempts if attempt.category == category]
        if not attempts:
            yield category, "", "fail", "No option is open to this boat."
        for attempt in attempts:
            yield category, f"option {attempt.option}", attempt.verdict, _obstacles(attempt)


def _obstacles(attempt: Attempt) -> str:
    titles = [section.title for section in attempt.sections if section.verdict == attempt.verdict]
    if attempt.verdict == "pass":
        return ""
    if attempt.verdict == "fail":
        return " ".join(section.summary for section in attempt.sections if section.failures)
    if len(titles) == 1 and attempt.missing:
        return attempt.missing[0]
    if len(titles) == len(attempt.sections):
        return "Nothing is shown yet."
    if len(titles) > 4:
        return f"{len(titles)} of its {len(attempt.sections)} requirements are still to be shown."
    return f"Still to be settled: {'; '.join(titles)}."
