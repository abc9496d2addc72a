"""The rows under one set of titles, as samples."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from sensors.files.cells import text_rows
from sensors.files.encoding import decode_text
from sensors.formats.base import CapturedSample
from sensors.formats.clock_times import clock_times
from sensors.formats.converter import stuck_values
from sensors.formats.cut_lines import LINES_COMPARED, ends_in_a_number, starts_in_a_number
from sensors.formats.tables.numbers import assumed_mark, decimal_mark, maybe_number, plain
from sensors.formats.tables.titles import SOURCE, TIME, Column
from sensors.formats.terminal_log import LogLine
from sensors.sample import ANGLES, INCOMPLETE, INVALID, NO_UNIT, OK, SATURATED, UNITS, UNSTABLE
from sensors.settings import SECONDS_PER, Settings
from sensors.units import SENT_UNITS

_RUNS_TO_THOUSANDS = ("kg", "g", "lb", "oz", "N", "mm", "cm", "Pa", "hPa", "mbar")
_QUATERNION = ("qw", "qx", "qy", "qz")
_FIGURE = re.compile(r"[-+−]?[.,]?\d")
_SUMMARY = re.compile(r"(?i:total|sum|summe|mean|average|avg|median|min|max|std ?dev)s?:?")
_NOTHING = ("", "nan", "null", "none", "na", "n/a", "-", "inf", "ovf")
_UNIX_TIMES_S = (9e8, 4e9)


class Row(NamedTuple):
    cells: list[str]
    line: LogLine
    fault: str | None = None  # why none of it is a value


def cells_of(line: bytes, separator: str) -> list[str]:
    """A line at a time, so that a quote that is never closed costs only its own row."""
    try:
        is_chinese = "角度".encode("gbk") in line  # as WitMotion's program writes its titles
        text = line.decode("gbk") if is_chinese else decode_text(line)[0]
        return next(text_rows([text], separator), [])
    except ValueError:
        return []


def after_figures(line: bytes) -> bytes:
    return line.lstrip(b"0123456789+-.:,;|\t ")


def are_words(cells: list[str]) -> bool:
    """As titles are, and a row of figures or of gaps is not."""
    return not any(map(_FIGURE.match, cells)) and any(c.casefold() not in _NOTHING for c in cells)


@dataclass
class Table:
    titles: list[str]
    columns: dict[int, Column]  # by index; only those that are read
    separator: str
    has_unpadded_times: bool = False
    rows: list[Row] = field(default_factory=list)

    def samples(self, settings: Settings) -> Iterator[CapturedSample]:
        measured = {at: each for at, each in self.columns.items() if each.meaning in UNITS}
        counts = Counter(column.meaning for column in measured.values())
        faults = [row.fault or self._fault(number) for number, row in enumerate(self.rows)]
        numbers = self._numbers(settings)
        times_s, devices = self._times_s(numbers), self._cells(self._place_of(SOURCE))
        timed = [number for number, time_s in enumerate(times_s) if time_s is not None]
        if len(timed) > len(self.rows) / 2:
            # Figures with no time below the last that has one are a spreadsheet's totals.
            faults[timed[-1] + 1 :] = [fault or INVALID for fault in faults[timed[-1] + 1 :]]
        unready, stuck = self._unready(), stuck_values(settings)
        for number, row in enumerate(self.rows):
            # A damaged row's time may be wrong too, and all others could count from it.
            has_own_time = times_s[number] is not None and not faults[number]
            time_s = times_s[number] if has_own_time else row.line.time_s
            for at, (quantity, unit) in measured.items():
                value, status = _value(numbers[at][number], unit, stuck)
                if fault := faults[number]:
                    value, status = None, fault
                elif unready[number] and status == OK:
                    status = UNSTABLE
                title = self.titles[at] if counts[quantity] > 1 else ""
                device = "" if faults[number] else devices[number]
                source = ".".join(filter(None, (row.line.source, device, title)))
                yield CapturedSample(time_s, quantity, value, status, source)

    def _fault(self, number: int) -> str | None:
        cells, line, _ = self.rows[number]
        width = max(at for at, title in enumerate(self.titles) if title) + 1
        if len(cells) < width:
            return INCOMPLETE
        if any(cells[width:]) or self._has_cut_decimals(cells) or _SUMMARY.fullmatch(cells[0]):
            return INVALID
        if number == 0 and 0 in self.columns and (self.columns[0].meaning, cells[0]) != (TIME, "0"):
            firsts = (row.cells[0] for row in self.rows[:LINES_COMPARED] if row.cells)
            if starts_in_a_number([cell.replace(",", ".").encode() for cell in firsts]):
                return INCOMPLETE
        last = len(cells) - 1
        if line.has_end or last not in self.columns or line.raw.endswith(b'"'):
            return None
        above = self._cells(last)[max(0, number - LINES_COMPARED) : number]
        is_cut = ends_in_a_number(cells[last], above)
        if self.columns[last].meaning == SOURCE:
            is_cut = cells[last] not in self._cells(last)[:number]
        return INCOMPLETE if is_cut else None

    def _has_cut_decimals(self, cells: list[str]) -> bool:
        """`2,75` with no quotes pushes an empty last cell beyond the titles."""
        if self.separator != "," or len(cells) <= len(self.titles):
            return False
        return any(
            cells[at].lstrip("-").isdigit() and cells[at + 1].isdigit()
            for at in self.columns
            if at + 1 not in self.columns
        )

    def _cells(self, at: int | None) -> list[str]:
        return ["" if at is None or at >= len(cells) else cells[at] for cells, _, _ in self.rows]

    def _place_of(self, meaning: str) -> int | None:
        """The first, but one with a unit goes before one with none."""
        places = [at for at, column in self.columns.items() if column.meaning == meaning]
        return min(places, key=lambda at: self.columns[at].unit is None, default=None)

    def _numbers(self, settings: Settings) -> dict[int, list[float | None]]:
        texts = {
            at: [plain(cell, column.unit or "") for cell in self._cells(at)]
            for at, column in self.columns.items()
            if column.meaning != SOURCE
        }
        own_marks = {at: decimal_mark(cells) for at, cells in texts.items()}
        shown = set(filter(None, own_marks.values()))
        table_mark = "," if settings.decimal_comma else shown.pop() if len(shown) == 1 else None
        numbers = {}
        for at, cells in texts.items():
            meaning, unit = self.columns[at]
            mark = None if meaning in ANGLES else own_marks[at] or table_mark
            if mark is None and unit in _RUNS_TO_THOUSANDS:
                mark = assumed_mark(cells, self.separator)
            numbers[at] = [maybe_number(cell, mark) for cell in cells]
        return numbers

    def _times_s(self, numbers: dict[int, list[float | None]]) -> list[float | None]:
        at = self._place_of(TIME)
        counts = [] if at is None else [count for count in numbers[at] if count is not None]
        if at is None or len(counts) <= len(self.rows) / 2:
            return clock_times(self._cells(at), is_unpadded=self.has_unpadded_times)
        factor = SECONDS_PER.get(self.columns[at].unit or "") or _likely_factor(counts)
        return [None if count is None or not factor else count * factor for count in numbers[at]]

    def _unready(self) -> list[bool]:
        """A phone can log a row of zeros before it has found its attitude."""
        if not set(_QUATERNION) <= set(self.titles):
            return [False] * len(self.rows)
        parts = zip(*(self._cells(self.titles.index(part)) for part in _QUATERNION), strict=True)
        return [all(maybe_number(cell, None) == 0 for cell in cells) for cells in parts]


def _likely_factor(counts: list[float]) -> float | None:
    """Of times with no unit. Whole numbers could be seconds, or an Arduino's milliseconds."""
    least_s, most_s = _UNIX_TIMES_S
    for factor in SECONDS_PER.values():
        if least_s < counts[-1] * factor < most_s:
            return factor
    return None if all(count.is_integer() for count in counts) else 1.0


def _value(
    number: float | None, unit: str | None, stuck: frozenset[float]
) -> tuple[float | None, str]:
    if number is None:
        return None, INVALID
    if unit is None:
        return None, NO_UNIT
    value = number * SENT_UNITS[unit].factor
    if value in stuck:
        return None, SATURATED
    return (value, OK) if math.isfinite(value) else (None, INVALID)
