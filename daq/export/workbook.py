"""A recording as an xlsx workbook, in which numbers are numbers and all else is text."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, count, islice
from typing import Any, BinaryIO

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from daq.export.contents import (
    PHOTO_COLUMNS,
    SAMPLE_COLUMNS,
    has_boat,
    photo_rows,
    sample_rows,
    simulated_mark,
    steps_by_test,
)
from daq.recording.reader import Recording
from daq.scoring import score_recording
from protocols.catalogue import PROCEDURES
from protocols.procedure.journal import Journal
from protocols.results import Check

EXCEL_ROWS = 1_048_576
EXCEL_CELL_CHARACTERS = 32_767
_CUT = " [cut short]"
_WIDTHS = {"value": 22, "name": 44, "summary": 60, "text": 60, "item": 24, "wall_time": 30}
# What XML cannot hold, and an underscore that would be read as the start of an escape.
_NEEDS_ESCAPE = re.compile(
    "[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)",
)

Row = Sequence[object]


def write_workbook(recording: Recording, out: BinaryIO, most_rows: int = EXCEL_ROWS) -> None:
    """A table of more than `most_rows` goes on in further worksheets."""
    book = Workbook(write_only=True)
    for title, headers, rows in _tables(recording):
        _add_table(book, title, headers, iter(rows), most_rows)
    book.save(out)


def _tables(recording: Recording) -> Iterator[tuple[str, Sequence[str], Iterable[Row]]]:
    yield "Summary", ("item", "text"), _summary(recording)
    if has_boat(recording):
        results = score_recording(recording).results
        checks = [(r.test, *check.model_dump().values()) for r in results for check in r.checks]
        yield "Checks", ("test", *Check.model_fields), checks
    mark = simulated_mark(recording)
    for test, steps in steps_by_test(recording).items():
        columns = [*PROCEDURES[test].step_type.model_fields, *mark]
        rows = (step.model_dump() | mark for step in steps)
        yield test, columns, [[row[column] for column in columns] for row in rows]
    columns = ["seq", "time_s", "wall_time", "kind", "test", "text", "void_reason", "data"]
    yield "Journal", columns, _journal_rows(recording.journal)
    if photos := list(photo_rows(recording)):
        yield "Photographs", PHOTO_COLUMNS, photos
    yield "Samples", SAMPLE_COLUMNS, sample_rows(recording)


def _summary(recording: Recording) -> Iterator[Row]:
    yield "Recording", recording.path.name
    yield "Data", "SIMULATED" if recording.setup.simulated else "measured"
    yield "Finished", "yes" if recording.journal.finished else "no"
    yield "Digest", recording.digest
    if not has_boat(recording):
        yield from [("Caution", recording.caution)] if recording.caution else []
        return
    card = score_recording(recording)
    yield "Boat", card.boat.name
    yield "Standard", card.boat.standard
    if card.boat.edition.caution:
        yield "Edition", card.boat.edition.caution
    yield "Verdict", card.verdict
    yield from ((result.title, f"{result.headline}. {result.summary}") for result in card.results)
    for result in card.results:
        yield from (("Query", query.in_words) for query in result.queries)
        yield from (("Waiver", waiver) for waiver in result.waivers)
    yield from (("Corrected", words) for words in card.corrections)
    yield from (("Since the day", words) for words in card.since_the_day)
    yield from (("Outstanding", title) for title in card.outstanding)
    if card.caution:
        yield "Caution", card.caution


def _journal_rows(journal: Journal) -> Iterator[Row]:
    for entry in journal.entries:
        data = entry.data
        yield (
            *(entry.seq, entry.time_s, entry.wall_time, entry.kind, data.get("test")),
            data.get("text") or data.get("summary") or "; ".join(data.get("changes", ())),
            journal.void_reasons.get(entry.seq),
            json.dumps(data, ensure_ascii=False),
        )


def _add_table(
    book: Workbook, title: str, headers: Sequence[str], rows: Iterator[Row], most_rows: int
) -> None:
    for part in count(1):
        first = list(islice(rows, 1))
        if part > 1 and not first:
            return
        sheet = book.create_sheet(title if part == 1 else f"{title} {part}")
        sheet.freeze_panes = "A2"
        heads = [WriteOnlyCell(sheet, header) for header in headers]
        for number, (header, cell) in enumerate(zip(headers, heads, strict=True), start=1):
            width = _WIDTHS.get(header, max(len(header) + 3, 13))
            sheet.column_dimensions[get_column_letter(number)].width = width
            cell.font = Font(bold=True)
        sheet.append(heads)
        for row in chain(first, islice(rows, most_rows - 2)):
            sheet.append([_text_cell(sheet, v) if isinstance(v, str) else v for v in row])


def _text_cell(sheet: Any, text: str) -> object:  # noqa: ANN401
    """openpyxl takes `=1+1` for a formula and `#N/A` for an error, and refuses a control code."""
    if text.isalpha() and len(text) <= EXCEL_CELL_CHARACTERS:
        return text
    escaped = _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)
    if len(escaped) > EXCEL_CELL_CHARACTERS:
        escaped = escaped[: EXCEL_CELL_CHARACTERS - len(_CUT)] + _CUT
    cell = WriteOnlyCell(sheet, escaped or None)
    cell.data_type = "s"
    if text.startswith(("=", "+", "-", "@")):
        cell.quotePrefix = True  # so that it stays text when it is edited
    return cell
