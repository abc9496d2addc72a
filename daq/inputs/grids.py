"""A table file as rows of cells, before anything is known of its columns."""

import io
import warnings
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from daq.inputs.text import decoded, read_bytes
from protocols.errors import InputError
from sensors.files.cells import (
    DELIMITERS,
    GAPS,
    OLD_EXCEL_START,
    UNCALCULATED,
    ZIP_START,
    Cell,
    text_rows,
    worksheet_rows,
)

__all__ = ["MOST_COLUMNS", "MOST_ROWS", "UNCALCULATED", "Cell", "Grid", "read_grids"]

MOST_ROWS = 2000  # that are not empty
MOST_COLUMNS = 100
MOST_WORKBOOK_ROWS = 20_000  # formatting reaches far beyond the last cell
MOST_UNPACKED_BYTES = 30 * 2**20


@dataclass(frozen=True)
class Grid:
    rows: dict[int, list[Cell]]  # by their number in a spreadsheet; none is empty
    worksheet: str | None = None
    too_large: bool = False


def read_grids(path: Path) -> list[Grid]:
    """A workbook's worksheets; or a text file as each separator would cut it."""
    data = read_bytes(path)
    if data.startswith(OLD_EXCEL_START):
        raise InputError(f"{path}: this is an old or locked workbook. Save it as .xlsx or CSV.")
    if data.startswith(ZIP_START):
        return _worksheets(data, path)
    text = decoded(data, path)
    return [*_delimited(text, path), *_spaced(text)]


def _grid(lines: Iterable[Sequence[Cell]], worksheet: str | None = None) -> Grid:
    rows: dict[int, list[Cell]] = {}
    for number, line in enumerate(lines, start=1):
        cells = [cell.strip() if isinstance(cell, str) else cell for cell in line]
        while cells and cells[-1] == "":
            cells.pop()
        if len(rows) > MOST_ROWS or len(cells) > MOST_COLUMNS or number > MOST_WORKBOOK_ROWS:
            return Grid(rows, worksheet, too_large=True)
        if cells:
            rows[number] = cells
    return Grid(rows, worksheet)


def _delimited(text: str, path: Path) -> Iterator[Grid]:
    for separator in (each for each in DELIMITERS if each in text):
        try:
            grid = _grid(text_rows(io.StringIO(text), separator))
        except ValueError as error:
            raise InputError(f"{path}, {error}.") from None
        yield grid


def _spaced(text: str) -> Iterator[Grid]:
    """As design software prints a curve. A blank cell would not show, so none may be missing."""
    for gap in GAPS:
        grid = _grid(text_rows(text.split("\n"), gap))
        numeric = [row for row in grid.rows.values() if any(c.isdigit() for c in str(row[-1]))]
        if len({len(row) for row in numeric[1:]}) == 1 and "\t" not in text:
            yield grid


def _worksheets(data: bytes, path: Path) -> list[Grid]:
    worksheets = worksheet_rows(data, MOST_WORKBOOK_ROWS + 1, MOST_UNPACKED_BYTES)
    try:
        with warnings.catch_warnings(action="ignore"):  # about features that are not read
            return [_grid(rows, name) for name, rows in worksheets]
    except ValueError as error:
        message = f"{path}: this cannot be read as a workbook ({error}). Save it as .xlsx or CSV."
        raise InputError(message) from None
