"""Samples from a file: a capture of a device's bytes, a log, or an app's export."""

import csv
import io
import warnings
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import PurePosixPath

from sensors.errors import SensorError
from sensors.files.cells import OLD_EXCEL_START, ZIP_START, worksheet_rows
from sensors.files.encoding import narrowed
from sensors.formats import FILE_FORMATS, FORMATS
from sensors.formats.base import CapturedSample
from sensors.formats.terminal_log import unhexed
from sensors.sample import INCOMPLETE, INVALID, NO_UNIT, RESET, TOO_LONG, UNITS, WRONG_ORDER
from sensors.settings import Settings
from sensors.units import SENT_UNITS

__all__ = ["CapturedSample", "decode_capture", "formats_heard", "rival_sources"]

MAX_UNZIPPED_BYTES = 256 * 2**20
_DETECTION_BYTES = 2 * 65_536  # holds a whole payload of the greatest size
_MOST_WORKSHEET_ROWS = 2**20
_UNREAD = (INVALID, INCOMPLETE, TOO_LONG, RESET, NO_UNIT)  # what any text gives in the wrong format


def decode_capture(
    data: bytes, format_name: str | None = None, settings: Settings | None = None
) -> list[CapturedSample]:
    """Times count from the first sample that has one. The caller names the file in an error."""
    if not data:
        raise SensorError("the file is empty; capture it again with the device sending")
    if format_name is not None and format_name not in FILE_FORMATS:
        raise SensorError(
            f'"{format_name}" is not a known format; give --format with one of: '
            + ", ".join(FILE_FORMATS)
        )
    settings = settings or Settings()
    if format_name is None and settings.columns:
        format_name = "delimited"
    if data.startswith(OLD_EXCEL_START):
        raise SensorError("this is an old or locked workbook; save it as .xlsx or CSV")
    if data.startswith(ZIP_START):
        samples = _read_zip(data, format_name, settings)
    else:
        data = narrowed(data)
        if format_name != "wh-c06":  # whose messages are told apart only by their lines
            data = unhexed(data)
        samples = _read(data, format_name or _detect(data), settings)
    return _from_time_zero(_from_sources(samples, settings))


def rival_sources(samples: list[CapturedSample]) -> list[str]:
    """The sources that give a quantity which another gives too."""
    pairs = dict.fromkeys((each.quantity, each.source) for each in samples if each.source)
    quantities = [quantity for quantity, _ in pairs]
    return list(dict.fromkeys(source for each, source in pairs if quantities.count(each) > 1))


def formats_heard(data: bytes) -> list[str]:
    """The names of the live formats that these bytes look like."""
    return [name for name in _candidates(data) if name in FORMATS]


def _candidates(data: bytes) -> list[str]:
    head = data[:_DETECTION_BYTES]
    names = [name for name, each in FILE_FORMATS.items() if each.recognises(head)]
    return [name for name in names if not FILE_FORMATS[name].is_generic] or names


def _detect(data: bytes) -> str:
    names = _candidates(data)
    if len(names) != 1:
        choices = ", ".join(names or FILE_FORMATS)
        raise SensorError(f"the format cannot be told; give --format with one of: {choices}")
    return names[0]


def _read(data: bytes, format_name: str, settings: Settings) -> list[CapturedSample]:
    wire = FILE_FORMATS[format_name]
    units = [name for name, unit in SENT_UNITS.items() if unit.quantity in wire.quantities]
    unit_error = SensorError(
        f'read as "{format_name}", the file does not say what its values are; give --unit with '
        f"one of: {', '.join(units)}"
    )
    if (
        wire.needs_unit
        and settings.unit not in units
        and (settings.unit or not wire.may_state_unit)
    ):
        raise unit_error
    if not wire.needs_unit and settings.unit not in (None, *map(UNITS.get, wire.quantities)):
        raise SensorError(f'format "{format_name}" fixes its own units; leave out --unit')
    for key in settings.given_keys:
        if key != "source" and key not in wire.keys:
            raise SensorError(f'format "{format_name}" has no use for {key}; leave it out')
    if fault := wire.fault(settings):
        raise SensorError(f'read as "{format_name}", the sensor {fault} (see decode --help)')
    samples = list(wire.read_capture(data, settings))
    if wire.needs_unit and any(each.status == NO_UNIT for each in samples):
        raise unit_error
    if samples and all(each.status == WRONG_ORDER for each in samples):
        other = "yaohua-forward" if format_name == "yaohua" else "yaohua"
        raise SensorError(f"the digits come in the other order; give --format {other}")
    if all(each.status in _UNREAD for each in samples):
        raise SensorError(
            f'read as "{format_name}", the file holds no samples with a value; check --format, '
            "the baud rate of the capture, and that the device is set to send its angles or values"
        )
    return samples


def _read_zip(data: bytes, format_name: str | None, settings: Settings) -> list[CapturedSample]:
    """A workbook, or an app's export of several tables. Each that can be read is a source."""
    samples = []
    for name, table in _tables_in_zip(data):
        names = [each for each in _candidates(table) if format_name in (None, each)]
        has_rows = len(table.strip().splitlines()) > 1
        if len(names) != 1 or not has_rows or (wire := FILE_FORMATS[names[0]]).fault(settings):
            continue
        if wire.may_state_unit or not wire.needs_unit:
            read = list(wire.read_capture(table, settings))
            if not any(each.status == NO_UNIT for each in read):
                samples += [s._replace(source=f"{name}.{s.source}".rstrip(".")) for s in read]
    if not samples:
        raise SensorError(
            "the zip holds no table of angles or pressures; export as CSV from phyphox's "
            "Inclination or Sensor Logger's Orientation"
        )
    return samples


def _tables_in_zip(data: bytes) -> Iterator[tuple[str, bytes]]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if "xl/workbook.xml" in archive.namelist():
                yield from _worksheets(data)
            tables = [each for each in archive.infolist() if each.filename.lower().endswith(".csv")]
            if sum(table.file_size for table in tables) > MAX_UNZIPPED_BYTES:
                raise SensorError(
                    f"the zip holds more than {MAX_UNZIPPED_BYTES >> 20} MiB of tables; unzip it, "
                    "and decode the one that you need"
                )
            for table in tables:
                with archive.open(table) as file:
                    yield PurePosixPath(table.filename).stem, narrowed(file.read(table.file_size))
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        raise SensorError(f"the zip cannot be read ({error}); export it again") from None


def _worksheets(data: bytes) -> Iterator[tuple[str, bytes]]:
    for name, rows in worksheet_rows(data, _MOST_WORKSHEET_ROWS, MAX_UNZIPPED_BYTES):
        text = io.StringIO()
        with warnings.catch_warnings(action="ignore"):  # about features that are not read
            csv.writer(text, delimiter="\t").writerows(rows)
        yield name, text.getvalue().encode(errors="replace")


def _from_sources(samples: list[CapturedSample], settings: Settings) -> list[CapturedSample]:
    if chosen := [each for each in samples if settings.chooses(each.source)]:
        return chosen
    sources = ", ".join(dict.fromkeys(each.source for each in samples if each.source))
    mend = f"give --source with one of: {sources}" if sources else "leave out --source"
    raise SensorError(f'the file has no source "{", ".join(settings.source)}"; {mend}')


def _from_time_zero(samples: list[CapturedSample]) -> list[CapturedSample]:
    start_s = next((each.time_s for each in samples if each.time_s is not None), 0.0)
    # A float holds a Unix time to about a microsecond; further digits are noise.
    return [
        each if each.time_s is None else each._replace(time_s=round(each.time_s - start_s, 6))
        for each in samples
    ]
