"""The one reader of tables: sheets, curves and anything else with a row of headers."""

import csv
import io
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar, get_args

from pydantic import BaseModel, ValidationError

from daq.inputs.problems import describe
from daq.inputs.text import read_text
from protocols.errors import InputError
from protocols.units import parse_number

RowT = TypeVar("RowT", bound=BaseModel)

_FORMULA = re.compile(r"['\s]*[=+\-@]")


def guarded(text: str) -> str:
    """With an apostrophe where a spreadsheet would see a formula. Reading takes it off again."""
    return f"'{text}" if _FORMULA.match(text) else text


def _unguarded(cell: str) -> str:
    return cell.removeprefix("'") if _FORMULA.match(cell) else cell


@dataclass(frozen=True)
class Table:
    path: Path
    headers: list[str]
    cells: dict[int, list[str]]  # by row number, as a spreadsheet counts them

    def fit(self, row_type: type[BaseModel]) -> int:
        """How many of the columns are that kind of row's."""
        return len(set(self.headers) & row_type.model_fields.keys())

    def rows(self, row_type: type[RowT], check: Callable[[RowT], None] | None = None) -> list[RowT]:
        """Columns are the fields of `row_type`. `check` may raise InputError to refuse a row."""
        self._check_headers(row_type)
        rows = []
        for number, cells in self.cells.items():
            try:
                row = self._row(cells, row_type)
                if check:
                    check(row)
            except InputError as error:
                raise InputError(f"{self.path}, row {number}: {error}") from None
            rows.append(row)
        return rows

    def _check_headers(self, row_type: type[BaseModel]) -> None:
        known = row_type.model_fields
        for header in self.headers:
            if header not in known:
                raise InputError(
                    f"{self.path}: '{header}' is not a known column. Use: {', '.join(known)}."
                )
            if self.headers.count(header) > 1:
                raise InputError(f"{self.path}: two columns are headed '{header}'. Remove one.")
        for name, field in known.items():
            if field.is_required() and name not in self.headers:
                raise InputError(f"{self.path}: the column '{name}' is missing. Add it.")

    def _row(self, cells: list[str], row_type: type[RowT]) -> RowT:
        if any(cells[len(self.headers) :]):
            raise InputError("there are more cells than headers. Look for a decimal comma.")
        values: dict[str, str | float] = {}
        for header, cell in zip(self.headers, cells, strict=False):
            if cell:
                annotation = row_type.model_fields[header].annotation
                is_number = float in (annotation, *get_args(annotation))
                values[header] = _number(header, cell) if is_number else _unguarded(cell)
        try:
            return row_type.model_validate(values)
        except ValidationError as error:
            raise InputError(describe(error, row_type)) from None


def _number(header: str, cell: str) -> float:
    try:
        return parse_number(cell)
    except InputError as error:
        raise InputError(f"{header}: {error}") from None


def read_table(path: Path) -> Table:
    try:
        lines = list(csv.reader(io.StringIO(read_text(path), newline=""), strict=True))
    except csv.Error as error:
        raise InputError(f"{path}: this is not a table ({error}). Save it as CSV.") from None
    stripped = ([cell.strip() for cell in line] for line in lines)
    cells = {number: line for number, line in enumerate(stripped, start=1) if any(line)}
    if not cells:
        raise InputError(f"{path}: the file is empty. It needs a row of headers, then the steps.")
    return Table(path, cells.pop(min(cells)), cells)
