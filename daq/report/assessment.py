"""The design-category assessment: its part of page one, and its chapters."""

from collections.abc import Iterator
from typing import Literal, get_args

from daq.report.blocks import Banner, Block, Cell, Heading, Table, Text, listed
from daq.report.charts import chart
from daq.report.checks import checks_table, figures_table, interpretations_table, verdict_cell
from protocols.assessment import model
from protocols.assessment.model import Assessment, Attempt, Section
from protocols.curves import Point
from protocols.particulars import Category
from protocols.procedure.display import Plot, Series

_MOST_REASONS = 3  # on page one


def in_full(assessment: Assessment) -> list[Attempt]:
    """For the category that was sought, and for the one that is met if that is another."""
    categories = dict.fromkeys((assessment.declared_category, assessment.category))
    return [attempt for category in categories if (attempt := assessment.deciding(category))]


def verdict_banner(assessment: Assessment) -> Banner:
    attempt = assessment.deciding(assessment.declared_category)
    sections = attempt.sections if attempt else ()
    reasons = [_reason(s) for s in sections if s.verdict == assessment.verdict != "pass"]
    lines = reasons[:_MOST_REASONS]
    if more := reasons[_MOST_REASONS:]:
        lines.append(f"And {len(more)} more, in the first chapter.")
    if assessment.crew_limit is not None:
        lines.append(f"The crew limit of {assessment.crew_limit} is the one that was declared.")
    elif assessment.declared_category:
        lines.append("No design category is shown to be met, so there is no crew limit.")
    checks = (check for each in in_full(assessment) for s in each.sections for check in s.checks)
    marginal = " (marginal)" * any(check.marginal for check in checks)
    return Banner(assessment.verdict, assessment.headline + marginal, lines, large=True)


def overview(assessment: Assessment) -> Iterator[Block]:
    if assessment.declared_category is None:
        for criteria in in_full(assessment):
            yield Heading(criteria.title)
            yield _sections_table(criteria)
        return
    rows: list[tuple[Cell, ...]] = []
    for category in get_args(Category):
        name = category + ", sought" * (category == assessment.declared_category)
        attempt = assessment.deciding(category)
        if attempt is None:
            rows.append((name, "–", "No option is open to this boat.", verdict_cell("fail")))
        else:
            rows.append((name, str(attempt.option), _tally(attempt), verdict_cell(attempt.verdict)))
    yield Heading("Design categories")
    yield Table(("Category", "Option", "Subjects", "Verdict"), "llwl", rows)


def chapters(assessment: Assessment) -> Iterator[Block]:
    shown = in_full(assessment)
    for attempt in shown:
        yield Heading(attempt.title, level=1, new_page=True)
        yield _sections_table(attempt)
        for section in attempt.sections:
            yield from _section(section)
    deciding = filter(None, map(assessment.deciding, get_args(Category)))
    if others := [attempt for attempt in deciding if attempt not in shown]:
        yield Heading("The other categories", level=1)
        for attempt in others:
            yield from _in_brief(attempt, shown)


def _reason(section: Section) -> str:
    clause = f" [{section.clause}]" if section.clause else ""
    return f"{section.title}: {section.summary}{clause}"


def _tally(attempt: Attempt) -> str:
    verdicts = [section.verdict for section in attempt.sections]
    words = f"{verdicts.count('pass')} of {len(verdicts)} met"
    if "incomplete" in verdicts:
        words += f", {verdicts.count('incomplete')} incomplete"
    failed = [section.title for section in attempt.sections if section.verdict == "fail"]
    return f"{words}. Not met: {'; '.join(failed)}" if failed else words


def _has_begun(section: Section) -> bool:
    """Otherwise its checks would only repeat the list of what is missing."""
    return any(c.verdict != "incomplete" or c.value is not None for c in section.checks)


def _sections_table(attempt: Attempt) -> Table:
    rows = [
        (
            section.title,
            section.clause,
            Text(section.basis if _has_begun(section) else "–", note=", ".join(section.sources)),
            verdict_cell(section.verdict, marginal=any(c.marginal for c in section.checks)),
        )
        for section in attempt.sections
    ]
    return Table(("Subject", "Clause", "Basis", "Verdict"), "Wlwl", rows)


def _section(section: Section) -> Iterator[Block]:
    yield Banner(section.verdict, f"{section.title}: {section.verdict.upper()}", leads=True)
    if _has_begun(section):
        yield checks_table(section.checks, explained=False)
    remarks = {
        "Not met": section.failures,
        "Missing": section.missing,
        "Deviations from the procedure": section.deviations,
        "Remarks": section.notes,
    }
    for title, lines in remarks.items():
        yield from listed(title, lines, level=3)
    if any(figure.value is not None for figure in section.figures):
        yield figures_table(section.figures)
    for plot in section.plots:
        caption = f"{plot.title}. {plot.caption or 'Levers against heel.'}"
        yield from chart(_levers(plot), caption, height_mm=55)
    if section.interpretations:
        yield interpretations_table(section.interpretations)


def _in_brief(attempt: Attempt, shown: list[Attempt]) -> Iterator[Block]:
    """Without what the report has said already."""
    lines = [f"{_tally(attempt)}."]
    if unfinished := [s.title for s in attempt.sections if s.verdict == "incomplete"]:
        lines.append(f"Incomplete: {'; '.join(unfinished)}.")
    # Of a category that is met, every figure is evidence; of another, only what stands in its way.
    is_met = attempt.verdict == "pass"
    printed = [check for each in shown for s in each.sections for check in s.checks] * is_met
    checks = [
        check.model_copy(update={"name": f"{section.title} · {check.name}"})
        for section in attempt.sections
        for check in section.checks
        if check.verdict == ("pass" if is_met else "fail") and check not in printed
    ]
    if is_met:
        lines.append("Checks that an earlier chapter gives in full are not repeated.")
    yield Banner(
        attempt.verdict, f"{attempt.title}: {attempt.verdict.upper()}", lines, leads=bool(checks)
    )
    if checks:
        yield checks_table(checks, explained=False)
    yield from listed("Not met", attempt.failures, level=3)
    asked = {words for each in shown for words in each.missing}
    missing = [words for words in attempt.missing if words not in asked]
    title = (
        "Missing" if missing == attempt.missing else "Missing, besides what the first chapter lists"
    )
    yield from listed(title, missing, level=3)


def _degrees(heel_deg: float) -> str:
    return f"{heel_deg:.1f}°".replace("-", "−")


def _levers(plot: model.Plot) -> Plot:
    def series(label: str, points: tuple[Point, ...], style: Literal["line", "points"]) -> Series:
        x, y = tuple(p.heel_deg for p in points), tuple(p.gz_m for p in points)
        return Series(label=label, style=style, x=x, y=y)

    curves = [series("as designed" if plot.measured else "righting lever", plot.righting, "line")]
    curves += [series(label, points, "line") for label, points in plot.heeling.items()]
    curves += [series(label, points, "points") for label, points in plot.measured.items()]
    levers_m = [0, *(lever_m for curve in curves for lever_m in curve.y)]
    span_m = (min(levers_m), max(levers_m))
    marks = [
        Series(label=f"{label}, {_degrees(heel_deg)}", style="line", x=(heel_deg,) * 2, y=span_m)
        for label, heel_deg in plot.marks_deg.items()
    ]
    return Plot(x_label="heel, deg", y_label="lever, m", series=(*curves, *marks))
