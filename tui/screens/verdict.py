"""A test's result as a card."""

from protocols.results import Check, Result, Verdict
from protocols.units import format_value
from tui.screens.lines import Lines, badge, flow, spread, stack, words, wrap
from tui.screens.themes import BAD, CAUTION, GOOD, LEAD, QUIET

STYLES: dict[Verdict, str] = {"pass": GOOD, "fail": BAD, "incomplete": CAUTION}
MARKS: dict[Verdict, str] = {"pass": "pass", "fail": "FAIL", "incomplete": "OPEN"}
RELATIONS = {"<": "under", "<=": "at most", ">": "over", ">=": "at least"}
INDENT = " " * 5


def headline_lines(result: Result, width: int, *, large: bool) -> Lines:
    style = STYLES[result.verdict]
    rows = ["", result.headline, ""] if large else [result.headline]
    banner = [badge(row.center(width - 2), style) for row in rows]
    return stack([banner, wrap(result.summary, width, "bold")], spaced=large)


def finding_lines(result: Result, width: int) -> Lines:
    worst_first = sorted(result.checks, key=lambda check: check.verdict == "pass")
    checks = stack((_check(check, width) for check in worst_first), spaced=False)
    queried = tuple(query.text for query in result.open_queries)
    lists = {
        "Queries": queried,
        "Missing": tuple(words for words in result.missing if words not in queried),
        "Waivers": result.waivers,
        "Deviations": result.deviations,
        "Notes": result.notes,
        "Signs and owner's manual": result.signs,
    }
    blocks = []
    for heading, items in lists.items():
        if items:
            bullets = [wrap(item, width, lead=words("• ", QUIET)) for item in items]
            blocks.append([words(heading, LEAD), *stack(bullets, spaced=False)])
    blocks.insert(1 if queried else 0, checks)
    return stack(blocks)


def _check(check: Check, width: int) -> Lines:
    mark = words(f"{MARKS[check.verdict]} ", STYLES[check.verdict])
    lines = wrap(check.name, width, lead=mark)
    clause = words(check.clause, QUIET)
    if lines[-1].cell_length + clause.cell_length < width:
        lines[-1] = spread(lines[-1], clause, width)
    else:
        lines.append(clause.right(width))
    figures = []
    if check.relation:
        value = format_value(check.value, check.unit)
        if check.value is not None and check.uncertainty:
            value += f" ±{format_value(check.uncertainty, check.unit)}"
        limit = f"{RELATIONS[check.relation]} {format_value(check.limit, check.unit)}"
        figures = [words(value, "bold"), words(f"must be {limit}", QUIET)]
    if check.margin is not None:
        figures.append(words(f"margin {format_value(check.margin, check.unit)}", QUIET))
    if check.marginal:
        figures.append(words("marginal", CAUTION))
    lines += [words(INDENT) + line for line in flow(figures, width - len(INDENT))]
    if check.supplied_source:
        supplied = f"Limit supplied by the user: {check.supplied_source}"
        lines += wrap(supplied, width, CAUTION, words(INDENT))
    return lines
