"""The tab-separated text that the WitMotion phone app exports."""

from codecs import BOM_UTF8
from collections.abc import Iterator
from datetime import UTC, datetime

from sensors.formats.base import CapturedSample, decode_number
from sensors.sample import INCOMPLETE

# Without the degree sign that follows, whose encoding varies.
_ANGLE_COLUMNS = {"roll": b"AngleX", "pitch": b"AngleY"}


def is_app_export(data: bytes) -> bool:
    return set(_ANGLE_COLUMNS.values()) <= set(_column_names(data))


def read_app_export(data: bytes) -> Iterator[CapturedSample]:
    names = _column_names(data)
    for line in data.splitlines()[1:]:
        if not line.strip():
            continue
        cells = line.split(b"\t")
        row = dict(zip(names, cells, strict=False))
        time_s = _maybe_time_s(row.get(b"time", b""))
        for quantity, column in _ANGLE_COLUMNS.items():
            if len(cells) < len(names):
                yield CapturedSample(time_s, quantity, None, INCOMPLETE)
            else:
                yield CapturedSample(time_s, *decode_number(quantity, row[column]))


def _column_names(data: bytes) -> list[bytes]:
    header = data.removeprefix(BOM_UTF8).partition(b"\n")[0].partition(b"\r")[0]
    return [title.partition(b"(")[0].strip() for title in header.strip().split(b"\t")]


def _maybe_time_s(cell: bytes) -> float | None:
    """The app gives no time zone, but only differences are used."""
    try:
        moment = datetime.strptime(cell.decode().strip(), "%Y-%m-%d %H:%M:%S.%f")
    except ValueError:
        return None
    return moment.replace(tzinfo=UTC).timestamp()
