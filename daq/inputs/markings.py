"""What a worksheet shows its reader beside the values of its cells."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from posixpath import basename, dirname
from xml.etree.ElementTree import Element, fromstring, iterparse

from daq.inputs.grids import MOST_COLUMNS, MOST_WORKBOOK_ROWS
from daq.inputs.text import read_bytes
from protocols.errors import InputError

Place = tuple[int, int]  # a row's number, and a column's index

_LITERAL = re.compile(r'"([^"]*)"|\\(.)')


@dataclass(frozen=True)
class Markings:
    struck_out: set[Place] = field(default_factory=set)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    suffixes: dict[Place, str] = field(default_factory=dict)  # such as the lb of 0" lb"
    comments: dict[Place, str] = field(default_factory=dict)

    def is_withdrawn(self, number: int, index: int) -> bool:
        is_hidden = number in self.hidden_rows or index in self.hidden_columns
        return is_hidden or (number, index) in self.struck_out


def read_markings(path: Path, worksheet: str | None) -> Markings:
    """None are in a text file. The workbook's size has been checked in reading its cells."""
    if worksheet is None:
        return Markings()
    data = read_bytes(path)
    try:
        with warnings.catch_warnings(action="ignore"):  # about features that are not read
            return _markings(data, worksheet)
    except Exception as error:  # openpyxl lets through whatever its zip and XML readers raise
        message = f"{path}: this cannot be read as a workbook ({error}). Save it as .xlsx or CSV."
        raise InputError(message) from None


def _markings(data: bytes, worksheet: str) -> Markings:
    import openpyxl  # slow to import

    found = Markings()
    sheet = openpyxl.load_workbook(io.BytesIO(data), read_only=True)[worksheet]
    sheet.reset_dimensions()
    for number, cells in enumerate(islice(sheet.rows, MOST_WORKBOOK_ROWS), start=1):
        for index, cell in enumerate(cells):
            if cell.value is None:
                continue
            if cell.font and cell.font.strike:
                found.struck_out.add((number, index))
            literals = _LITERAL.findall((cell.number_format or "").split(";")[0])
            found.suffixes[number, index] = "".join(map("".join, literals)).strip()

    # Read-only, openpyxl gives neither of these. A full load has no bound on merged cells.
    member = vars(sheet)["_worksheet_path"]
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for element in _hidden(archive.read(member)):
            if element.tag.endswith("}row"):
                found.hidden_rows.add(int(element.get("r", 0)))
            elif element.tag.endswith("}col"):
                last = min(int(element.get("max", 0)), MOST_COLUMNS)
                found.hidden_columns.update(range(int(element.get("min", 1)) - 1, last))
        found.comments.update(_comments(archive, member))
    return found


def _hidden(xml: bytes) -> Iterator[Element]:
    for _, element in iterparse(io.BytesIO(xml)):
        if element.get("hidden") in ("1", "true"):
            yield element
        element.clear()


def _comments(archive: zipfile.ZipFile, member: str) -> Iterator[tuple[Place, str]]:
    from openpyxl.packaging.relationship import get_dependents
    from openpyxl.utils import coordinate_to_tuple

    links = f"{dirname(member)}/_rels/{basename(member)}.rels"
    if links not in archive.namelist():
        return
    for link in get_dependents(archive, links):
        if link.Type.endswith("/comments"):
            for comment in fromstring(archive.read(link.Target)).iterfind(".//{*}comment"):
                number, column = coordinate_to_tuple(comment.attrib["ref"])
                yield (number, column - 1), "".join(comment.itertext())
