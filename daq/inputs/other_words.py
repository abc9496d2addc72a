"""What a row shows beside the values of its known columns: formats, comments and other columns."""

from collections.abc import Iterator
from typing import TypeVar

from pydantic import BaseModel

from daq.inputs.headers import SIMULATED, Column, Header, is_bookkeeping
from daq.inputs.markings import Markings
from daq.inputs.values import is_yes
from protocols.procedure.step import StepBase
from protocols.remarks import WITHDRAWN, log_line
from protocols.written import factor, unit_of

RowT = TypeVar("RowT", bound=BaseModel)


def as_shown(columns: dict[int, Column], markings: Markings, number: int) -> dict[int, Column]:
    """A unit in a cell's format counts as one that is typed in it."""
    shown = dict(columns)
    for index, column in columns.items():
        suffix, unit = markings.suffixes.get((number, index)), unit_of(column.field)
        if suffix and unit and factor(suffix, unit):
            shown[index] = Column(column.field, suffix)
    return shown


def with_other_words(row: RowT, header: Header, markings: Markings, number: int) -> RowT:
    """What else the row shows, which a result must quote."""
    if not isinstance(row, StepBase):
        return row
    lines = [row.logged, *_other_words(header, markings, number)]
    return row.model_copy(update={"logged": "; ".join(filter(None, lines))})


def _other_words(header: Header, markings: Markings, number: int) -> Iterator[str]:
    headings = map(str, header.grid.rows[header.number])
    withdrawn = []
    for index, (heading, cell) in enumerate(zip(headings, header.grid.rows[number], strict=False)):
        if cell == "" or not heading:
            continue
        if index in header.columns:
            withdrawn += [heading] * markings.is_withdrawn(number, index)
        elif not is_bookkeeping(heading) and heading.casefold() != SIMULATED:
            # It may be remarks under another name, or a question such as "Capsized?".
            is_asked = is_yes(str(cell))
            yield (
                log_line("Yes to", heading.strip("?")) if is_asked else log_line(heading, str(cell))
            )
    if withdrawn:
        yield log_line(WITHDRAWN, ", ".join(withdrawn))
    for (at, _), words in markings.comments.items():
        # One that is beside no step goes with the step above it.
        if at >= number and not any(number < other <= at for other in header.body):
            yield log_line(f"Comment in row {at}", words)
