"""Tables that apps export. Columns are found by their titles, since their order varies."""

from codecs import BOM_UTF8, BOM_UTF16_BE, BOM_UTF16_LE
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import UTC, datetime

from sensors.formats.base import (
    CapturedSample,
    FileFormat,
    captured,
    decode_number,
    flagged,
    no_values,
)
from sensors.sample import INCOMPLETE, INVALID, UNITS, UNSTABLE
from sensors.settings import Settings
from sensors.units import SENT_UNITS

_HEAD_BYTES = 8192
_MOST_TITLE_LINES = 30
_QUATERNION = ("qw", "qx", "qy", "qz")


def _maybe_seconds(cell: bytes) -> float | None:
    return decode_number("", cell)[1]


def _maybe_app_time_s(cell: bytes) -> float | None:
    """The WitMotion app pads nothing and gives no zone, but only differences are used."""
    try:
        moment = datetime.strptime(cell.decode().strip(), "%Y-%m-%d %H:%M:%S.%f")
    except ValueError:
        return None
    return moment.replace(tzinfo=UTC).timestamp()


@dataclass(frozen=True)
class Export:
    columns: dict[str, tuple[str, str]]  # quantity and unit, by title in lower case
    time_titles: tuple[str, ...]
    read_time_s: Callable[[bytes], float | None] = _maybe_seconds
    needs_time: bool = True  # to be recognised

    def recognises(self, data: bytes) -> bool:
        return self._header_index(_lines(data[:_HEAD_BYTES])) is not None

    def _header_index(self, lines: list[bytes]) -> int | None:
        """A spreadsheet that has saved the export again may have put lines above it."""
        for index, line in enumerate(lines[:_MOST_TITLE_LINES]):
            titles, _ = _header(line)
            has_time = any(title in titles for title in self.time_titles)
            if (has_time or not self.needs_time) and any(title in self.columns for title in titles):
                return index
        return None

    def read(self, data: bytes, settings: Settings) -> Iterator[CapturedSample]:
        lines = _lines(data)
        start = self._header_index(lines) or 0
        titles, separator = _header(lines[start] if lines else b"")
        columns = {title: self.columns[title] for title in titles if title in self.columns}
        time_title = next((title for title in self.time_titles if title in titles), None)
        for line in lines[start + 1 :]:
            # A comma that does not part the cells is a decimal comma.
            cells = line.replace(b'"', b"").split(separator)
            row = {
                title: cell.replace(b",", b".") for title, cell in zip(titles, cells, strict=False)
            }
            time_s = self.read_time_s(row.get(time_title, b"")) if time_title else None
            if len(cells) < len(titles) or any(map(bytes.strip, cells[len(titles) :])):
                status = INCOMPLETE if len(cells) < len(titles) else INVALID
                yield from captured(time_s, no_values((q for q, _ in columns.values()), status))
                continue
            values = [
                decode_number(quantity, row[title], SENT_UNITS[unit].factor)
                for title, (quantity, unit) in columns.items()
            ]
            # A phone can log a row of zeros before it has found its attitude.
            if all(_maybe_seconds(row.get(part, b"")) == 0 for part in _QUATERNION):
                values = [flagged(each, UNSTABLE) for each in values]
            yield from captured(time_s, values)

    def file_format(self) -> FileFormat:
        quantities = tuple(dict.fromkeys(quantity for quantity, _ in self.columns.values()))
        return FileFormat(read_capture=self.read, recognises=self.recognises, quantities=quantities)


def _lines(data: bytes) -> list[bytes]:
    """Those that hold anything. Excel's "Unicode text" is UTF-16."""
    if data.startswith((BOM_UTF16_LE, BOM_UTF16_BE)):
        data = data.decode("utf-16", "replace").encode()
    return [line for line in data.removeprefix(BOM_UTF8).splitlines() if line.strip(b" \t,;")]


def _header(line: bytes) -> tuple[list[str], bytes]:
    """The titles and the separator. Only ASCII is kept, as a degree sign's encoding varies."""
    line = line.strip()
    separator = next((each for each in (b"\t", b";") if each in line), b",")
    titles = [
        title.decode("ascii", "ignore").strip('" ').lower() for title in line.split(separator)
    ]
    return titles, separator


PHYPHOX = Export(
    {
        "tilt left/right (deg)": ("roll", "deg"),
        "tilt up/down (deg)": ("pitch", "deg"),
        "tilt left/right ()": ("roll", "deg"),
        "tilt up/down ()": ("pitch", "deg"),
        "pressure (hpa)": ("pressure", "hPa"),
    },
    ("t (s)", "time (s)"),
)
SENSOR_LOGGER = Export(
    {"roll": ("roll", "rad"), "pitch": ("pitch", "rad"), "pressure": ("pressure", "hPa")},
    ("seconds_elapsed",),
)
WITMOTION_APP = Export(
    {"anglex()": ("roll", "deg"), "angley()": ("pitch", "deg")},
    ("time",),
    _maybe_app_time_s,
    needs_time=False,
)
# Anyone's table whose titles end in their unit, such as `roll_deg` or `mass_lb`.
TITLED_CSV = Export(
    {
        f"{quantity}_{name.lower()}": (quantity, name)
        for quantity in UNITS
        for name, unit in SENT_UNITS.items()
        if UNITS[unit.quantity] == UNITS[quantity]
    },
    ("time_s", "seconds"),
    needs_time=False,
)
