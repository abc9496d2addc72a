"""Tables with titles. Columns are found by them, since their order varies, even within a file."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from sensors.files.cells import DELIMITERS, GAPS
from sensors.formats.base import ANY_QUANTITY, CapturedSample, FileFormat
from sensors.formats.tables.rows import Row, Table, after_figures, are_words, cells_of
from sensors.formats.tables.titles import QUANTITIES, TIME, Column, Names, column_for, is_unit
from sensors.formats.terminal_log import LogLine, log_lines
from sensors.sample import INVALID, UNITS
from sensors.settings import Settings
from sensors.units import SENT_UNITS

_MOST_TITLE_LINES = 30
_LONGEST_TITLES_BYTES = 8192


@dataclass(frozen=True)
class Export:
    names: Names
    time_titles: tuple[str, ...] = ()  # it is recognised only with one of these
    other_names: Names | None = None  # are read, but are no sign of this app
    has_unpadded_times: bool = False

    def recognises(self, data: bytes) -> bool:
        """A spreadsheet that has saved the export again may have put lines above it."""
        lines = log_lines(data[:_LONGEST_TITLES_BYTES])[:_MOST_TITLE_LINES]
        own = replace(self, other_names=None)
        tables = filter(None, (own._maybe_table(line.text, None) for line in lines))
        return any(
            not self.time_titles or any(title.lower() in self.time_titles for title in table.titles)
            for table in tables
        )

    def read(self, data: bytes, settings: Settings) -> Iterator[CapturedSample]:
        for table in self._tables(log_lines(data), settings):
            yield from table.samples(settings)

    def _tables(self, lines: list[LogLine], settings: Settings) -> list[Table]:
        """A logger that starts again writes its titles again."""
        tables: list[Table] = []
        is_in_a_log, fault = False, None
        for line in lines:
            table = tables[-1] if tables else None
            cells = (
                cells_of(line.text if is_in_a_log else line.raw, table.separator) if table else []
            )
            if table and (glued := self._maybe_glued_table(line, cells, settings.unit)):
                table.rows.append(Row([], line))
                tables.append(glued)
                continue
            if table is None or are_words(cells):
                if titled := self._maybe_table(line.text, settings.unit):
                    tables.append(titled)
                    # Otherwise what looks like a terminal's time is the table's own first column.
                    is_in_a_log, fault = line.text != line.raw, None
                    continue
                if table is None:
                    continue
                if line.text.startswith(b"#"):
                    continue
                if not table.rows and any(map(is_unit, cells)):
                    tables[-1] = self._with_units(table, cells, settings.unit)
                    continue
                if self._are_other_titles(cells, table):
                    fault = INVALID
                    continue
            if any(cells):
                table.rows.append(Row(cells, line, fault))
        return tables

    def _maybe_table(self, line: bytes, given_unit: str | None) -> Table | None:
        if len(line) > _LONGEST_TITLES_BYTES:
            return None
        tables = []
        for separator in (*DELIMITERS, *GAPS):
            titles = cells_of(line, separator)
            columns = self._columns(titles, given_unit) if are_words(titles) else {}
            measured = [at for at, column in columns.items() if column.meaning in UNITS]
            # Any sentence may hold the word "roll".
            if separator in GAPS and not any(self._states_unit(titles[at]) for at in measured):
                continue
            if measured:
                tables.append(Table(titles, columns, separator, self.has_unpadded_times))
        return max(tables, key=lambda table: len(table.columns), default=None)

    def _maybe_glued_table(
        self, line: LogLine, cells: list[str], given_unit: str | None
    ) -> Table | None:
        """Titles that follow, on the same line, a row that a loss of power cut short."""
        titles = after_figures(line.text)
        if are_words(cells) or not any(self._states_unit(c) for c in cells if c[:1].isalpha()):
            return None
        table = self._maybe_table(titles, given_unit)
        return table if table and len(table.columns) > 1 else None

    def _column_for(self, title: str) -> Column | None:
        return column_for(title, self.names) or column_for(title, self.other_names or {})

    def _states_unit(self, title: str) -> bool:
        return bool((column := self._column_for(title)) and column.unit)

    def _columns(self, titles: list[str], given_unit: str | None) -> dict[int, Column]:
        columns = {at: each for at, title in enumerate(titles) if (each := self._column_for(title))}
        bare = [at for at, each in columns.items() if each.meaning in UNITS and not each.unit]
        if given_unit is None and len(bare) == sum(c.meaning in UNITS for c in columns.values()):
            return columns  # so that the user is asked for the unit
        for at in bare:
            quantity = columns.pop(at).meaning
            if given_unit and UNITS[SENT_UNITS[given_unit].quantity] == UNITS[quantity]:
                columns[at] = Column(quantity, given_unit)
        return dict(sorted(columns.items()))

    def _with_units(self, table: Table, units: list[str], given_unit: str | None) -> Table:
        """From a row of units under the titles."""
        titles = list(table.titles)
        for at, unit in enumerate(units[: len(titles)]):
            if is_unit(unit) and not self._states_unit(titles[at]):
                titles[at] += f" ({unit.strip('()[]')})"
        return replace(table, titles=titles, columns=self._columns(titles, given_unit))

    def _are_other_titles(self, cells: list[str], table: Table) -> bool:
        """Then the figures below them are something else."""
        known = filter(None, map(self._column_for, cells))
        has_time = any(column.meaning == TIME for column in known)
        return has_time or (len(cells) == len(table.titles) > 1 and all(cells))

    def file_format(self) -> FileFormat:
        return FileFormat(
            read_capture=self.read,
            recognises=self.recognises,
            quantities=ANY_QUANTITY,
            needs_unit=True,
            may_state_unit=True,
            is_generic=True,
            keys=("decimal_comma",),
        )


PHYPHOX = Export(
    {
        "tiltleftright": Column("roll", "deg"),
        "tiltupdown": Column("pitch", "deg"),
        "pressure": Column("pressure"),
    },
    ("t (s)", "time (s)"),
    other_names=QUANTITIES,
)
SENSOR_LOGGER = Export(
    {
        "roll": Column("roll", "rad"),
        "pitch": Column("pitch", "rad"),
        "pressure": Column("pressure", "hPa"),
    },
    ("seconds_elapsed",),
)
# Its phone app and its PC program, in English and in Chinese.
WITMOTION_APP = Export(
    {
        **dict.fromkeys(("anglex", "角度x"), Column("roll", "deg")),
        **dict.fromkeys(("angley", "角度y"), Column("pitch", "deg")),
    },
    has_unpadded_times=True,
)
# Anyone's table, with titles such as `roll_deg` or `Weight (lb)`.
TITLED_CSV = Export(QUANTITIES)
