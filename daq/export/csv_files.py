"""A recording as CSV. No text in it is a formula to a spreadsheet."""

import csv
from collections.abc import Iterable, Sequence
from typing import TextIO

from daq.export.contents import SAMPLE_COLUMNS, sample_rows, simulated_mark, steps_by_test
from daq.inputs.values import guarded
from daq.recording.reader import Recording
from protocols.catalogue import PROCEDURES
from protocols.errors import InputError


def write_samples(recording: Recording, out: TextIO) -> None:
    table = csv.writer(out, lineterminator="\n")
    table.writerow(SAMPLE_COLUMNS)
    for time_s, sensor, quantity, value, unit, status in sample_rows(recording):
        table.writerow([f"{time_s:.4f}", guarded(sensor), quantity, value, unit, guarded(status)])


def write_steps(recording: Recording, test: str | None, out: TextIO) -> None:
    """A sheet that scores as the recording does. Voided steps are left out."""
    begun = steps_by_test(recording)
    if not begun:
        raise InputError(f"{recording.path}: no step of any test was recorded.")
    if test is None and len(begun) == 1:
        (test,) = begun
    if test is None or test not in begun:
        raise InputError(f"{recording.path}: give --test with one of: {', '.join(begun)}.")

    columns = list(PROCEDURES[test].step_type.model_fields)
    mark = simulated_mark(recording)
    columns += mark
    steps = (step.model_dump(exclude_defaults=True) | mark for step in begun[test])
    write_rows([columns, *([step.get(column) for column in columns] for step in steps)], out)


def write_rows(rows: Iterable[Sequence[object]], out: TextIO) -> None:
    plain = csv.writer(out, lineterminator="\n")
    # Before Python 3.13 a lone carriage return is left unquoted, and would end the row.
    quoted = csv.writer(out, lineterminator="\n", quoting=csv.QUOTE_ALL)
    for row in rows:
        cells = [guarded(cell) if isinstance(cell, str) else cell for cell in row]
        has_return = any("\r" in cell for cell in cells if isinstance(cell, str))
        (quoted if has_return else plain).writerow(cells)
