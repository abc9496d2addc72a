"""Results as plain text on standard output. Names and notes are never read as markup."""

from collections.abc import Iterable, Sequence

import click
from rich.console import Console
from rich.table import Table
from rich.text import Text

from daq.scoring import Scorecard
from protocols.boat.boat import Boat
from protocols.dock_figures import capacity_queries, to_look_up
from protocols.figures import Figure
from protocols.packing import packing_list, tests_needed
from protocols.results import Check, Query, Result
from protocols.units import format_value
from tui.exit_status import BY_VERDICT

VERDICT_STYLES = {"pass": "bold green", "fail": "bold red", "incomplete": "bold yellow"}
_UNWRAPPED = 200  # columns, where the output is a file or a pipe


def console() -> Console:
    terminal = Console(markup=False, highlight=False, emoji=False)
    if not terminal.is_terminal:
        terminal.width = _UNWRAPPED
    return terminal


def table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> Table:
    grid = Table(*headers, box=None, show_header=any(headers), padding=(0, 0, 0, 2))
    for row in rows:
        grid.add_row(*map(Text, row))
    return grid


def heading(boat: Boat) -> str:
    return f"{boat.name}: {boat.basis}"


def print_figures(boat: Boat, groups: dict[str, list[Figure]]) -> None:
    out = console()
    out.print(heading(boat), style="bold")
    if boat.edition.caution:
        out.print(boat.edition.caution)
    for query in capacity_queries(boat):
        out.print(f"Her capacities cannot be given yet. {query}", style="bold")
    if wanted := to_look_up(boat):
        out.print(f"Rules of her tests that 'heelrig rulebook' has still to ask: {len(wanted)}.")
    if needed := tests_needed(boat):
        out.print("\nThe tests that she needs", style="bold")
        out.print(table(("",), [("; ".join(needed.values()) + ".",)]))
    if to_bring := packing_list(boat):
        out.print("\nWhat to bring", style="bold")
        out.print(table(("", ""), [("•", f"{item}.") for item in to_bring]))
    for title, figures in groups.items():
        out.print(f"\n{title}", style="bold")
        out.print(table(("", "", ""), [(f.label, f.text, f.clause) for f in figures]))


def checks_table(checks: Iterable[Check]) -> Table:
    return table(("Check", "Clause", "Limit", "Value", "Margin", ""), map(_check_row, checks))


def _check_row(check: Check) -> tuple[str, ...]:
    unit = "" if check.unit == "persons" else check.unit
    limit = f"{check.relation} {format_value(check.limit, unit)}" if check.relation else ""
    if check.supplied_source:
        limit += " (supplied by the user)"
    value = format_value(check.value, unit) if check.relation else ""
    if check.uncertainty is not None:
        value += f" ±{format_value(check.uncertainty, unit)}"
    margin = format_value(check.margin, unit) if check.relation else ""
    verdict = f"{check.verdict}, marginal" if check.marginal else check.verdict
    return check.name, check.clause, limit, value, margin, verdict


def _with_way_out(query: Query) -> str:
    if not query.explainable:
        return query.text
    in_a_sheet = "in that row's `explanation` column, or " * (query.step is not None)
    in_her_file = f'in the boat file under [explained], as {query.key} = "…"'
    return f"{query.text} (A reason goes {in_a_sheet}{in_her_file}.)"


def print_result(out: Console, result: Result) -> None:
    out.print(f"\n{result.title}: {result.headline}", style=VERDICT_STYLES[result.verdict])
    out.print(f"{result.summary} [{result.clause}]\n")
    out.print(checks_table(result.checks))
    queried = [query.text for query in result.open_queries]
    remarks = {
        "Query": [_with_way_out(query) for query in result.open_queries],
        "Missing": [words for words in result.missing if words not in queried],
        "Waiver": result.waivers,
        "Deviation": result.deviations,
        "Note": result.notes,
        "Sign": result.signs,
    }
    rows = [(f"{kind}:", line) for kind, lines in remarks.items() for line in lines]
    if rows:
        out.print()
        out.print(table(("", ""), rows))


def print_scorecard(scorecard: Scorecard, *, as_json: bool) -> int:
    """Returns the exit status of its verdict."""
    if as_json:
        click.echo(scorecard.to_json())
        return BY_VERDICT[scorecard.verdict]
    out = console()
    out.print(heading(scorecard.boat) + (" (SIMULATED)" * scorecard.simulated), style="bold")
    if scorecard.boat.edition.caution:
        out.print(scorecard.boat.edition.caution)
    for result in scorecard.results:
        print_result(out, result)
    changes = [("Voided:", step) for step in scorecard.voided]
    changes += [("Corrected:", words) for words in scorecard.corrections]
    changes += [("Read again:", each.text) for each in scorecard.reread]
    if changes:
        out.print()
        out.print(table(("", ""), changes))
    for words in scorecard.since_the_day:
        out.print(f"\n{words}", style="bold")
    if len(scorecard.results) != 1:
        style = VERDICT_STYLES[scorecard.verdict]
        out.print(f"\nOverall: {scorecard.verdict.upper()}", style=style)
    if not scorecard.finished:
        out.print("\nThis recording was not finished.")
    if scorecard.caution:
        out.print(scorecard.caution, markup=False)
    if scorecard.outstanding:
        out.print(f"\nOutstanding: {', '.join(scorecard.outstanding)}.")
    return BY_VERDICT[scorecard.verdict]
