"""Old constructors of the formats and links."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

import serial

from heelrig_compat.members import KEPT, give_members, require
from sensors.formats.base import CapturedSample, FileFormat
from sensors.formats.exports import Export
from sensors.formats.nmea.decoder import NmeaDecoder, Source
from sensors.formats.tables.rows import Table
from sensors.formats.tables.titles import TIME, Column
from sensors.formats.terminal_log import log_lines
from sensors.links.claim import Claim
from sensors.links.outlet import Outlet
from sensors.links.wire import Wire
from sensors.rig import Sensor
from sensors.settings import Settings

Init = Callable[..., None]
Columns = Mapping[str, tuple[str, str]]  # quantity and unit, by title in lower case
TimeReader = Callable[[bytes], float | None]


def wire(
    init: Init, self: Wire, port: serial.Serial, sensors: Sequence[Sensor], outlet: Outlet
) -> None:
    """An old program would never close a claim, so it gets that of a port which is not open."""
    init(self, port, Claim(serial.Serial()), sensors, outlet, is_urgent=False)


class _Untagged(list[Source]):
    """Passes each source on without the name in its tag block."""

    def __init__(self, sources: list[tuple[bytes, bytes]]) -> None:
        self._sources = sources

    def append(self, source: Source) -> None:
        self._sources.append(source[1:])


def nmea_decoder(
    init: Init,
    self: NmeaDecoder,
    settings: Settings,
    sources: list[tuple[bytes, bytes]] | None = None,
) -> None:
    init(self, settings, listed=None if sources is None else _Untagged(sources))


def export(
    init: Init,
    self: Export,
    columns: Columns = KEPT,
    time_titles: tuple[str, ...] = (),
    read_time_s: TimeReader = KEPT,
    needs_time: bool = KEPT,
    **replaced: object,
) -> None:
    if not isinstance(self, _WholeTitles):
        require(columns=columns)
        object.__setattr__(self, "__class__", _WholeTitles)
    init(self, {}, time_titles)
    give_members(self, columns=columns, read_time_s=read_time_s, needs_time=needs_time)


class _WholeTitles(Export):
    """Matches a title as it stands, where today's parts it into a name and a unit."""

    columns: Columns
    read_time_s: TimeReader | None = None
    needs_time = True

    def recognises(self, data: bytes) -> bool:
        return Export.recognises(self if self.needs_time else replace(self, time_titles=()), data)

    def read(self, data: bytes, settings: Settings) -> Iterator[CapturedSample]:
        for table in self._tables(log_lines(data), settings):
            if self.read_time_s:
                _rewrite_times(table, self.read_time_s)
            yield from table.samples(settings)

    def file_format(self) -> FileFormat:
        quantities = tuple(dict.fromkeys(quantity for quantity, _ in self.columns.values()))
        return FileFormat(read_capture=self.read, recognises=self.recognises, quantities=quantities)

    def _column_for(self, title: str) -> Column | None:
        title = title.encode("ascii", "ignore").decode().lower()
        if title in self.columns:
            return Column(*self.columns[title])
        return Column(TIME, "s") if title in self.time_titles else None


def _rewrite_times(table: Table, read_time_s: TimeReader) -> None:
    """As plain seconds, which any table reads."""
    places = [at for at, column in table.columns.items() if column.meaning == TIME]
    for row in table.rows:
        for at in (at for at in places if at < len(row.cells)):
            time_s = read_time_s(row.cells[at].replace(",", ".").encode())
            row.cells[at] = "" if time_s is None else f"{time_s:.6f}"
