"""A file whose columns the user names. Where it has titles too, the two must agree."""

import re
from collections.abc import Iterator

from sensors.errors import SensorError
from sensors.files.cells import ANY_GAP, DELIMITERS
from sensors.formats.base import CapturedSample
from sensors.formats.exports import PHYPHOX, WITMOTION_APP
from sensors.formats.lines import MAX_LINE_BYTES, why_unreadable
from sensors.formats.tables.rows import Row, Table, after_figures, are_words, cells_of
from sensors.formats.tables.titles import QUANTITIES, SOURCE, TIME, Column, column_for
from sensors.formats.terminal_log import LogLine, log_lines
from sensors.sample import INCOMPLETE, INVALID, TOO_LONG, UNITS
from sensors.settings import Settings

_LINES_TRIED = 50
_ALL_NAMES = {**PHYPHOX.names, **WITMOTION_APP.names, **QUANTITIES}
_LABELLED = re.compile(r"\s*(?P<label>[A-Za-z_]\w*)[:=](?P<value>.*)")


def is_mislabelled(label: str, name: str) -> bool:
    """`pitch:1.5` in the column that the rig calls roll."""
    column = column_for(label, QUANTITIES)
    return name in UNITS and column is not None and column.meaning != name


def read_named_columns(data: bytes, settings: Settings) -> Iterator[CapturedSample]:
    lines = log_lines(data)
    separator, is_in_a_log = _best_cut(lines[:_LINES_TRIED], settings)
    names = list(settings.columns)
    tables, titles = [_table(names, separator, settings)], None
    numbered: set[bytes] = set()
    for line in lines:
        cells = _cells(line, separator, is_in_a_log=is_in_a_log)
        if titles and not are_words(cells):  # a logger may start again in the middle of a row
            glued = cells_of(after_figures(line.text), separator)
            cells = glued if sorted(glued) == sorted(titles) else cells
        labelled = [_LABELLED.fullmatch(cell) for cell in cells]
        if len(cells) == len(names) and are_words(cells) and not any(labelled):
            if titles and sorted(titles) == sorted(cells):
                names = [names[titles.index(title)] for title in cells]
            _check_titles(cells, names, settings)
            titles = cells
            tables.append(_table(names, separator, settings, titles))
        elif line.text not in numbered:
            if "sequence" in names and len(cells) == len(names):
                numbered.add(line.text)
            values = [m["value"].strip() if m else c for m, c in zip(labelled, cells, strict=True)]
            tables[-1].rows.append(Row(values, line, _fault(line, labelled, names)))
    for table in tables:
        yield from table.samples(settings)


def _cells(line: LogLine, separator: str, *, is_in_a_log: bool) -> list[str]:
    text = line.text if is_in_a_log else line.raw
    return cells_of(text.strip().removesuffix(separator.encode()), separator)


def _best_cut(lines: list[LogLine], settings: Settings) -> tuple[str, bool]:
    """The separator, and whether a time at the start of a line is a terminal's or a column."""
    separators = (*DELIMITERS, ANY_GAP) if settings.separator == "," else (settings.separator,)
    cuts = [(separator, is_in_a_log) for is_in_a_log in (True, False) for separator in separators]

    def fitting(cut: tuple[str, bool]) -> int:
        rows = (_cells(line, cut[0], is_in_a_log=cut[1]) for line in lines)
        return sum(len(cells) == len(settings.columns) for cells in rows)

    # A comma can part the cells only where nothing else does: `85,90;1` is not 85 and 90.
    for separator in separators[:-2]:
        if sum(separator.encode() in line.text.strip() for line in lines) > len(lines) / 2:
            cuts = [cut for cut in cuts if cut[0] == separator]
            break
    return max(cuts, key=fitting)


def _fault(line: LogLine, labelled: list[re.Match[str] | None], names: list[str]) -> str | None:
    if not line.has_end:
        return INCOMPLETE
    if len(line.text) > MAX_LINE_BYTES:
        return TOO_LONG
    if len(labelled) != len(names):
        return why_unreadable(line.text)
    labels = zip(labelled, names, strict=True)
    return INVALID if any(m and is_mislabelled(m["label"], name) for m, name in labels) else None


def _table(
    names: list[str], separator: str, settings: Settings, titles: list[str] | None = None
) -> Table:
    columns = {}
    for at, name in enumerate(names):
        stated = column_for(titles[at], _ALL_NAMES) if titles else None
        if name in UNITS:
            columns[at] = Column(name, settings.unit)
        elif name == TIME:
            columns[at] = Column(name, (stated and stated.unit) or settings.time_unit)
        elif name == SOURCE or (stated and stated.meaning == SOURCE):
            columns[at] = Column(SOURCE)
    return Table(names, columns, separator)


def _check_titles(titles: list[str], names: list[str], settings: Settings) -> None:
    for number, (title, name) in enumerate(zip(titles, names, strict=True), 1):
        stated = column_for(title, _ALL_NAMES)
        if stated is None or name not in UNITS:
            continue
        if stated.meaning != name or stated.unit not in (None, settings.unit):
            raise SensorError(
                f'column {number} has the title "{title}", but is to be read as {name} in '
                f"{settings.unit}; correct the columns or the unit, or leave out --columns to "
                "read the file by its own titles"
            )
