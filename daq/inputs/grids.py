"""A table file as rows of cells, before anything is known of its columns."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from daq.inputs.text import decoded, read_bytes
from protocols.errors import InputError

MOST_ROWS = 2000  # that are not empty
MOST_COLUMNS = 100
MOST_WORKBOOK_ROWS = 20_000  # formatting reaches far beyond the last cell
MOST_UNPACKED_BYTES = 30 * 2**20

Cell = str | float  # a workbook's numbers need no reading
UNCALCULATED = "=?"  # stands for a formula that was saved without its result

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Grid:
    rows: dict[int, list[Cell]]  # by their number in a spreadsheet; none is empty
    worksheet: str | None = None
    too_large: bool = False


def read_grids(path: Path) -> list[Grid]:
    """A workbook's worksheets; or a text file as each separator would cut it."""
    data = read_bytes(path)
    if data.startswith(_OLD_EXCEL):
        raise InputError(f"{path}: this is an old or locked workbook. Save it as .xlsx or CSV.")
    if data.startswith(_ZIP):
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
    for separator in (each for each in "\t;|," if each in text):
        lines = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        try:
            grid = _grid(lines)
        except csv.Error as error:
            raise InputError(f"{path}, row {lines.line_num}: {error}.") from None
        yield grid


def _spaced(text: str) -> Iterator[Grid]:
    """As design software prints a curve. A blank cell would not show, so none may be missing."""
    for gap in (r"\s{2,}", r"\s+"):
        grid = _grid(re.split(gap, line.strip()) for line in text.split("\n"))
        numeric = [row for row in grid.rows.values() if any(c.isdigit() for c in str(row[-1]))]
        if len({len(row) for row in numeric[1:]}) == 1 and "\t" not in text:
            yield grid


def _worksheets(data: bytes, path: Path) -> list[Grid]:
    import openpyxl  # slow to import

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked_bytes = sum(member.file_size for member in archive.infolist())
        if unpacked_bytes > MOST_UNPACKED_BYTES:
            raise ValueError(f"it unpacks to over {MOST_UNPACKED_BYTES >> 20} MB")
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            results = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True)
            grids = []
            for shown, written in zip(results.worksheets, formulas.worksheets, strict=True):
                for worksheet in (shown, written):
                    worksheet.reset_dimensions()  # some programs state them wrongly
                pairs = islice(zip(shown.rows, written.values, strict=True), MOST_WORKBOOK_ROWS + 1)
                lines = (list(map(_cell, cells, sources)) for cells, sources in pairs)
                grids.append(_grid(lines, shown.title))
            return grids
    except Exception as error:  # openpyxl lets through whatever its zip and XML readers raise
        message = f"{path}: this cannot be read as a workbook ({error}). Save it as .xlsx or CSV."
        raise InputError(message) from None


def _cell(cell: object, source: object) -> Cell:
    value = getattr(cell, "value", None)
    if value is None:
        is_empty_text = getattr(cell, "data_type", "") == "str"
        return UNCALCULATED if source is not None and not is_empty_text else ""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return str(value)
