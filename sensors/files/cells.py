"""A table as rows of cells, before anything is known of its columns."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from itertools import islice

Cell = str | float  # a workbook's numbers need no reading
UNCALCULATED = "=?"  # stands for a formula that was saved without its result

ZIP_START, OLD_EXCEL_START = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
WIDE_GAP, ANY_GAP = "  ", " "
DELIMITERS = ("\t", ";", "|", ",")  # the comma is last, as it may be a decimal mark
GAPS = (WIDE_GAP, ANY_GAP)


def text_rows(lines: Iterable[str], separator: str) -> Iterator[list[str]]:
    """Without their quotes or the blanks around them. Raises ValueError, which names the row."""
    if separator in GAPS or len(separator) > 1:
        cut = re.compile(rf"\s{{{len(separator)},}}" if separator in GAPS else re.escape(separator))
        yield from ([cell.strip() for cell in cut.split(line.strip())] for line in lines)
        return
    rows = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    try:
        yield from ([cell.strip() for cell in row] for row in rows)
    except csv.Error as error:
        raise ValueError(f"row {rows.line_num}: {error}") from None


def worksheet_rows(
    data: bytes, most_rows: int, most_unpacked_bytes: int
) -> Iterator[tuple[str, Iterator[list[Cell]]]]:
    """Each worksheet's name and rows. Reading either may raise ValueError."""
    import openpyxl  # slow to import

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked_bytes = sum(member.file_size for member in archive.infolist())
        if unpacked_bytes > most_unpacked_bytes:
            raise ValueError(f"it unpacks to over {most_unpacked_bytes >> 20} MB")
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            results = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True)
        for shown, written in zip(results.worksheets, formulas.worksheets, strict=True):
            for worksheet in (shown, written):
                worksheet.reset_dimensions()  # some programs state them wrongly
            pairs = islice(zip(shown.rows, written.values, strict=True), most_rows)
            yield shown.title, _rows(pairs)
    except Exception as error:  # openpyxl lets through whatever its zip and XML readers raise
        raise ValueError(str(error)) from None


def _rows(pairs: Iterable[tuple[Iterable[object], Iterable[object]]]) -> Iterator[list[Cell]]:
    try:
        for cells, sources in pairs:
            yield list(map(_cell, cells, sources))
    except Exception as error:
        raise ValueError(str(error)) from None


def _cell(cell: object, source: object) -> Cell:
    value = getattr(cell, "value", None)
    if value is None:
        is_empty_text = getattr(cell, "data_type", "") == "str"
        return UNCALCULATED if source is not None and not is_empty_text else ""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return str(value)
