"""The one reader of tables: sheets, curves and anything else with a row of headings.

Whatever could mean two things is refused, with its row. Whatever is set aside is said.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from typing import TypeVar

from pydantic import BaseModel, ValidationError

from daq.inputs.footers import is_footer
from daq.inputs.grids import MOST_COLUMNS, MOST_ROWS, UNCALCULATED, Cell, Grid, read_grids
from daq.inputs.headers import SIMULATED, Column, Header, column_for, is_bookkeeping, near_miss
from daq.inputs.markings import read_markings
from daq.inputs.other_words import as_shown, with_other_words
from daq.inputs.problems import describe
from daq.inputs.text import remarks
from daq.inputs.values import has_doubtful_x, kinds_of, size_and_side, unguarded, value_for
from protocols.declarations import OF_HER_UPSET, UPSET, loss_in
from protocols.errors import InputError
from protocols.written import DecimalMark, decimal_mark_of, factor, unit_of

RowT = TypeVar("RowT", bound=BaseModel)

MOST_TITLE_ROWS = 30
LONGEST_HEADING = 80
_HAS_A_SIDE = ("heel_deg", "second_heel_deg", "moment_kgm", *(f"pendulum_{n}_mm" for n in "123"))
_RUNS_TO_THOUSANDS = ("kg", "kgm", "nm", "mm", "mm2", "g", "pa")


@dataclass(frozen=True)
class Table:
    path: Path
    grids: list[Grid]

    @property
    def simulated(self) -> bool:
        rows = (row for grid in self.grids for row in islice(grid.rows.values(), MOST_TITLE_ROWS))
        return any(str(cell).casefold() == SIMULATED for row in rows for cell in row)

    def fit(self, row_type: type[BaseModel]) -> int:
        """How many of the columns are that kind of row's."""
        return max((header.fit for header in self._headers(row_type)), default=0)

    def rows(self, row_type: type[RowT], check: Callable[[RowT], None] | None = None) -> list[RowT]:
        """Columns are the fields of `row_type`. `check` may raise InputError to refuse a row."""
        header = self._without_footers(self._best_header(row_type), row_type)
        self._check_columns(header, row_type)
        columns, body = _with_row_of_units(header)
        marks = _decimal_marks(header, columns, row_type)
        markings = read_markings(self.path, header.grid.worksheet)
        rows = []
        for number, cells in body.items():
            try:
                row = _row(cells, as_shown(columns, markings, number), marks, row_type)
                row = with_other_words(row, header, markings, number)
                if check:
                    check(row)
            except InputError as error:
                raise InputError(f"{self.path}, row {number}: {error}") from None
            rows.append(row)
        return rows

    def _headers(self, row_type: type[BaseModel]) -> Iterator[Header]:
        """The likeliest row of each grid."""
        for grid in self.grids:
            candidates = []
            for number, cells in islice(grid.rows.items(), MOST_TITLE_ROWS):
                known = {
                    index: column
                    for index, cell in enumerate(cells)
                    if (column := column_for(str(cell)[:LONGEST_HEADING], row_type))
                }
                candidates.append(Header(grid, number, known))
            if candidates:
                yield max(candidates, key=lambda header: header.fit)

    def _best_header(self, row_type: type[BaseModel]) -> Header:
        headers = sorted(self._headers(row_type), key=lambda header: -header.fit)
        if headers and headers[0].grid.too_large:
            raise InputError(
                f"{self.path}: this is over the limit of {MOST_ROWS} rows or {MOST_COLUMNS} "
                "columns. Is it the right file?"
            )
        if not headers or not headers[0].columns:
            wanted = ", ".join(islice(row_type.model_fields, 7))
            raise InputError(f"{self.path}: no row of headings was found, such as: {wanted}.")

        best = headers[0]
        for other in (header for header in headers[1:] if header.grid.worksheet):
            if other.body and (other.fit >= max(best.fit - 2, 2) or other.is_wholly_known):
                raise InputError(
                    f"{self.path}: the worksheets '{best.grid.worksheet}' and "
                    f"'{other.grid.worksheet}' both hold rows of this kind. Put them on one."
                )
            remarks.warning("%s: the worksheet %r is not read.", self.path, other.grid.worksheet)
        self._check_title(best)
        return best

    def _without_footers(self, header: Header, row_type: type[BaseModel]) -> Header:
        fields = {i: (c.field, row_type.model_fields[c.field]) for i, c in header.columns.items()}
        rows = dict(header.grid.rows)
        above: list[list[Cell]] = []
        for number, cells in header.body.items():
            try:
                is_aside = is_footer(cells, rows[header.number], above, fields)
            except InputError as error:
                raise InputError(f"{self.path}, row {number}: {error}") from None
            if is_aside:
                self._set_aside(number, cells, "a total, a heading or a footer")
                del rows[number]
            else:
                above.append(cells)
        return replace(header, grid=replace(header.grid, rows=rows))

    def _check_title(self, header: Header) -> None:
        for number, cells in header.grid.rows.items():
            if number >= header.number:
                return
            if len(cells) > 2 and sum(_is_figure(cell) for cell in cells) >= len(cells) / 3:
                raise InputError(
                    f"{self.path}, row {number}: these figures stand above the headings in row "
                    f"{header.number}. Move them below, or remove them."
                )
            self._set_aside(number, cells, "a title")

    def _set_aside(self, number: int, cells: list[Cell], what: str) -> None:
        if loss := loss_in(*map(str, cells), losses=OF_HER_UPSET):
            raise InputError(
                f'{self.path}, row {number}: this is taken as {what}, and says "{loss}". Record '
                "that as what happened, or in the note of its step."
            )
        remarks.warning("%s: row %d is taken as %s, and not read.", self.path, number, what)

    def _check_columns(self, header: Header, row_type: type[BaseModel]) -> None:
        place = f"{self.path}, row {header.number}"
        headings = header.grid.rows[header.number]
        for index in range(max(map(len, [headings, *header.body.values()]))):
            heading = str(headings[index])[:LONGEST_HEADING] if index < len(headings) else ""
            if index not in header.columns and heading.casefold() != SIMULATED:
                self._check_unknown(header, index, heading, row_type)
        fields = [column.field for column in header.columns.values()]
        for name, field in row_type.model_fields.items():
            if fields.count(name) > 1:
                raise InputError(f"{place}: two columns mean {name}. Remove or rename one.")
            if field.is_required() and name not in fields:
                raise InputError(f"{place}: the column {name} is missing. Add it.")
        yes_or_no = {
            column.field: [str(cell) for cell in header.cells(index)]
            for index, column in header.columns.items()
            if bool in kinds_of(row_type.model_fields[column.field].annotation)
        }
        for name, cells in yes_or_no.items():
            if has_doubtful_x(cells, [cell for each in yes_or_no.values() for cell in each]):
                raise InputError(
                    f"{place}: an x under {name} could be a tick or a cross. Write yes or no."
                )

    def _check_unknown(
        self, header: Header, index: int, heading: str, row_type: type[BaseModel]
    ) -> None:
        cells = header.cells(index)
        if not heading:
            is_row_counter = index < min(header.columns) and all(map(_is_whole, cells))
            if cells and not is_row_counter:
                number = next(n for n, row in header.body.items() if row[index:][:1] == cells[:1])
                raise InputError(
                    f"{self.path}, row {number}: there are more cells than headings, and "
                    f"'{cells[0]!s:.40}' has none. Add one, or look for a stray separator."
                )
            return
        if not is_bookkeeping(heading):
            place = f"{self.path}, row {header.number}: '{heading}' is not a known column"
            if field := near_miss(heading, row_type):
                raise InputError(f"{place}, or not in a known unit. Did you mean {field}?")
            if any(map(_is_figure, cells)):
                known = ", ".join(row_type.model_fields)
                raise InputError(f"{place}, and holds figures. Remove it, or use one of: {known}.")
        if loss := loss_in(*map(str, cells), losses=UPSET):
            raise InputError(
                f"{self.path}: the column '{heading}' is not known, and says \"{loss}\". Record "
                "that as what happened, or head the column 'note'."
            )
        if cells:
            remarks.warning("%s: the column %r is not read.", self.path, heading)


def _is_figure(cell: Cell) -> bool:
    return isinstance(cell, float) or cell.lstrip("+-−.,")[:1].isdigit()


def _is_whole(cell: Cell) -> bool:
    return cell.is_integer() if isinstance(cell, float) else cell.isdigit()


def _with_row_of_units(header: Header) -> tuple[dict[int, Column], dict[int, list[Cell]]]:
    """Where the row under the headings holds only their units, it belongs to them."""
    columns, body = dict(header.columns), header.body
    first = next(iter(body), None)
    if first is None:
        return columns, body
    cells = {index: str(cell).strip("()[]-") for index, cell in enumerate(body[first])}
    units = {index: cell for index, cell in cells.items() if cell}
    for index, unit in units.items():
        column = columns.get(index)
        if column is None or not unit_of(column.field) or column.unit not in ("", unit):
            return header.columns, body
        if factor(unit, unit_of(column.field)) is None:
            return header.columns, body
        columns[index] = Column(column.field, unit)
    del body[first]
    return columns, body


def _mark_shown(cells: Iterable[Cell]) -> DecimalMark | None:
    marks = {decimal_mark_of(cell) for cell in cells if isinstance(cell, str)} - {None}
    return marks.pop() if len(marks) == 1 else None


def _decimal_marks(
    header: Header, columns: dict[int, Column], row_type: type[BaseModel]
) -> dict[int, DecimalMark | None]:
    """By column: the mark that settles whether 1,250 is more than a thousand."""
    fields = row_type.model_fields
    numeric = [i for i, c in columns.items() if float in kinds_of(fields[c.field].annotation)]
    of_file = _mark_shown(cell for index in numeric for cell in header.cells(index))
    marks: dict[int, DecimalMark | None] = {}
    for index, column in columns.items():
        if (column.unit.casefold() or unit_of(column.field)) in _RUNS_TO_THOUSANDS:
            # A stray "1,250" among whole kilograms is too likely to be thousands.
            of_column = _mark_shown(header.cells(index))
            marks[index] = of_column or ("." if of_file == "." else None)
        else:
            marks[index] = of_file or "."
    return marks


def _row(
    cells: list[Cell],
    columns: dict[int, Column],
    marks: dict[int, DecimalMark | None],
    row_type: type[RowT],
) -> RowT:
    values, sides = {}, {}
    for index, column in columns.items():
        cell = cells[index] if index < len(cells) else ""
        if cell == UNCALCULATED:
            raise InputError(f"{column.field}: a formula has no result. Open the file and save it.")
        if isinstance(cell, str) and "\n" in cell and cell.count(",") + cell.count(";") > 3:
            raise InputError(f"{column.field}: a quotation mark is left open, and hides rows.")
        annotation = row_type.model_fields[column.field].annotation
        text = f"{cell:.15g}" if isinstance(cell, float) else unguarded(cell)
        mark = "." if isinstance(cell, float) else marks[index]
        if column.field in _HAS_A_SIDE:
            text, sides[column.field] = size_and_side(text)
        if text:
            value = value_for(column.field, annotation, text, mark=mark, bare_unit=column.unit)
            if value is not None:
                values[column.field] = value
    for field, side in sides.items():
        # Positive is towards the row's own side, and to starboard where it has none.
        if side not in (None, values.get("side", "starboard")) and isinstance(
            size := values[field], float
        ):
            values[field] = -size
    try:
        return row_type.model_validate(values)
    except ValidationError as error:
        raise InputError(describe(error, row_type)) from None


def read_table(path: Path) -> Table:
    return Table(path, read_grids(path))
