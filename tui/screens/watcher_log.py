"""For a watcher, in place of the form: the verdicts so far, and all that was done."""

from daq.messages import LogLine, State
from tui.screens.lines import Lines, badge, words, wrap
from tui.screens.themes import BAD, CAUTION, LEAD, QUIET
from tui.screens.verdict import STYLES

_KIND_STYLES = {
    **dict.fromkeys(("note", "gap", "resumed", "correction", "amended"), CAUTION),
    **dict.fromkeys(("void", "alarm"), BAD),
}


def verdict_lines(state: State, width: int) -> Lines:
    verdicts: Lines = []
    for result, so_far in zip(state.results, state.verdicts, strict=False):
        style = LEAD if so_far.verdict == "in progress" else STYLES[so_far.verdict]
        lead = badge(so_far.headline, style) + " "
        text = f"{result.title}. {so_far.caveat}"
        if lead.cell_length > width // 2:
            verdicts += [lead, *wrap(text, width)]
        else:
            verdicts += wrap(text, width, lead=lead)
    return verdicts


def logbook_lines(state: State, width: int) -> Lines:
    rows = [row for line in reversed(state.logbook) for row in _log_lines(line, width)]
    return [words("So far, newest first", LEAD), *rows] if rows else []


def _log_lines(line: LogLine, width: int) -> Lines:
    lead = words(f"{line.wall_time[11:16]} ", QUIET)
    indent = words(" " * lead.cell_length)
    if style := _KIND_STYLES.get(line.kind):
        lead += words(f"{line.kind.upper()} ", style)
    lines = wrap(line.text, width, "" if line.void_reason is None else "strike", lead)
    for remark in line.remarks:
        lines += wrap(remark, width, QUIET, indent)
    if line.void_reason is not None:
        lines += wrap(f"Void: {line.void_reason}", width, BAD, indent)
    return lines
