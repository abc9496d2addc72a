"""Checks and figures as tables."""

from collections.abc import Sequence

from daq.report.blocks import Cell, Table, Text
from daq.report.words import amount, bound, sentence
from protocols.figures import Figure
from protocols.results import Check, Interpretation, Verdict


def verdict_cell(verdict: Verdict, *, marginal: bool = False) -> Text:
    return Text(verdict.upper(), verdict, "marginal" if marginal else "")


def checks_table(checks: Sequence[Check], *, explained: bool = True) -> Table:
    if all(check.relation is None for check in checks):
        rows = [(check.name, check.clause, verdict_cell(check.verdict)) for check in checks]
        return Table(("Check", "Clause", "Verdict"), "wll", rows)
    caption = "A positive margin is inside the limit. Uncertainty is for 95 %, where it is known."
    if any(check.marginal for check in checks):
        caption += " Marginal: the margin is less than the uncertainty."
    headers = ("Check", "Clause", "Limit", "Value", "Uncertainty", "Margin", "Verdict")
    return Table(headers, "wlrrrrl", [_check_row(check) for check in checks], caption * explained)


def _check_row(check: Check) -> list[Cell]:
    verdict = verdict_cell(check.verdict, marginal=check.marginal)
    if check.relation is None:
        return [check.name, check.clause, "", "", "", "", verdict]
    unit = "" if check.unit == "persons" else check.unit
    supplied = f"Limit supplied by the user: {check.supplied_source}"
    return [
        Text(check.name, note=supplied if check.supplied_source else ""),
        check.clause,
        bound(check.relation, check.limit, unit),
        "missing" if check.value is None else amount(check.value, unit),
        "–" if check.uncertainty is None else f"±{amount(check.uncertainty, unit)}",
        "+" * ((check.margin or 0) > 0) + amount(check.margin, unit),
        verdict,
    ]


def figures_table(figures: Sequence[Figure]) -> Table:
    rows = [(figure.label, sentence(figure.text), figure.clause) for figure in figures]
    return Table(("Figure", "For this boat", "Clause"), "wwl", rows)


def interpretations_table(interpretations: Sequence[Interpretation]) -> Table:
    rows = [(str(each.number), each.text) for each in interpretations]
    return Table(("No.", "How an unclear clause was read"), "lw", rows)
