"""An empty sheet, to print or to fill in. `score` reads it as it is."""

import csv
import io
from pathlib import Path
from typing import Any

from daq.inputs.values import kinds_of
from protocols.boat.boat import Boat
from protocols.catalogue import PROCEDURES
from protocols.errors import InputError
from protocols.procedure.procedure import Procedure

PRINTED_ROWS = 20
# Columns that only a guided test fills, or that the boat file holds.
_NOT_FOR_PAPER = (
    *("uncertainty", "typed", "deviation", "logged", "amended"),
    *("_reason", "_waiver", "hidden_openings"),
)


def write_blank_sheet(path: Path, test: str, boat: Boat | None) -> None:
    if test not in PROCEDURES:
        raise InputError(f"--test: there is no '{test}'. Use one of: {', '.join(PROCEDURES)}.")
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"{path}: name the sheet FILE.xlsx or FILE.csv.")
    if path.exists():
        raise InputError(f"{path}: this file exists, and is never overwritten. Name another.")
    procedure = PROCEDURES[test]
    boat = boat if boat and procedure.applies(boat) else None
    planned = procedure.blank_rows(boat) if boat else []
    unused = set(procedure.rare_columns).difference(*planned)
    columns = [
        name
        for name in procedure.step_type.model_fields
        if name not in unused and not any(part in name for part in _NOT_FOR_PAPER)
    ]
    rows = [[row.get(name, "") for name in columns] for row in planned]

    if path.suffix.lower() == ".xlsx":
        data = _workbook(procedure, boat, columns, rows)
    else:
        text = io.StringIO()
        csv.writer(text).writerows([columns, *rows])
        data = text.getvalue().encode("utf-8-sig")
    with path.open("xb") as file:
        file.write(data)


def _workbook(
    procedure: Procedure[Any], boat: Boat | None, columns: list[str], rows: list[list[str]]
) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Border, Font, Side
    from openpyxl.utils import get_column_letter
    from openpyxl.worksheet.datavalidation import DataValidation

    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = procedure.name
    # In the page's header, so that no row of the table needs setting aside. "&" is a code there.
    limits = "; ".join(f"{f.label}: {f.text}" for f in procedure.figures(boat)[:2]) if boat else ""
    title = f"{procedure.title}: {boat.name if boat else '_' * 30}"
    assert sheet.oddHeader is not None
    sheet.oddHeader.left.text = title[:90].replace("&", "&&")
    sheet.oddHeader.right.text = limits[:120].replace("&", "&&")

    sheet.append([name.replace("_", " ") for name in columns])
    line, last_row = Side(style="thin"), max(len(rows), PRINTED_ROWS) + 1
    for row in rows:
        sheet.append([cell or None for cell in row])
    for cells in sheet.iter_rows(1, last_row, 1, len(columns)):
        for cell in cells:
            cell.border = Border(left=line, right=line, top=line, bottom=line)
            cell.alignment = Alignment(wrap_text=True, vertical="center")
            cell.font = Font(bold=cell.row == 1)
    for number in range(1, last_row + 1):
        sheet.row_dimensions[number].height = 45 if number == 1 else 30
    for index, name in enumerate(columns, start=1):
        letter = get_column_letter(index)
        sheet.column_dimensions[letter].width = 40 if name == "note" else 12
        kinds = kinds_of(procedure.step_type.model_fields[name].annotation)
        if choices := ",".join(kind for kind in kinds if isinstance(kind, str)):
            offered = DataValidation(type="list", formula1=f'"{choices}"', allow_blank=True)
            offered.add(f"{letter}2:{letter}{last_row}")
            sheet.add_data_validation(offered)

    sheet.freeze_panes = "A2"
    sheet.print_title_rows = "1:1"
    sheet.page_margins.left = sheet.page_margins.right = 0.3
    sheet.page_setup.orientation = "landscape"
    sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
    sheet.page_setup.fitToHeight = 0
    assert sheet.sheet_properties.pageSetUpPr is not None
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
