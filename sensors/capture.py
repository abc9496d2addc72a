"""Samples from a file: a capture of a device's bytes, a log, or an app's export."""

from collections.abc import Iterator
from itertools import chain

from sensors.errors import SensorError
from sensors.formats import FORMATS
from sensors.formats.base import CapturedSample, Settings
from sensors.units import SENT_UNITS

__all__ = ["CapturedSample", "decode_capture", "formats_heard"]

_DETECTION_BYTES = 65_536


def decode_capture(
    data: bytes, format_name: str | None, unit: str | None = None
) -> Iterator[CapturedSample]:
    """Times count from the first sample that has one.

    Any SensorError is raised by this call, before the first sample. The caller names the file.
    """
    if not data:
        raise SensorError("the file is empty; capture it again with the device sending")
    format_name = format_name or _detect(data)
    if format_name not in FORMATS:
        raise SensorError(
            f'"{format_name}" is not a known format; give --format with one of: '
            + ", ".join(FORMATS)
        )
    samples = FORMATS[format_name].read_capture(data, _settings(format_name, unit))
    first = next(samples, None)
    if first is None:
        raise SensorError(
            f'read as "{format_name}", the file holds no samples; check --format, the baud rate '
            "of the capture, and that the device is set to send its angles or values"
        )
    return _from_time_zero(chain([first], samples))


def formats_heard(data: bytes) -> list[str]:
    """The names of the formats that these bytes look like."""
    head = data[:_DETECTION_BYTES]
    return [name for name, wire in FORMATS.items() if wire.recognises(head)]


def _detect(data: bytes) -> str:
    heard = formats_heard(data)
    if len(heard) != 1:
        raise SensorError(
            f"the format cannot be told; give --format with one of: {', '.join(heard or FORMATS)}"
        )
    return heard[0]


def _settings(format_name: str, unit: str | None) -> Settings:
    if not FORMATS[format_name].needs_unit:
        if unit is not None:
            raise SensorError(f'format "{format_name}" fixes its own units; leave out --unit')
        return Settings()
    if unit is None or unit not in SENT_UNITS:
        raise SensorError(
            f'format "{format_name}" does not say what its values are; give --unit with one of: '
            + ", ".join(SENT_UNITS)
        )
    return Settings(SENT_UNITS[unit].quantity, SENT_UNITS[unit].factor)


def _from_time_zero(samples: Iterator[CapturedSample]) -> Iterator[CapturedSample]:
    start_s = None
    for sample in samples:
        if sample.time_s is None:
            yield sample
            continue
        if start_s is None:
            start_s = sample.time_s
        # A float holds a Unix time to about a microsecond; further digits are noise.
        yield sample._replace(time_s=round(sample.time_s - start_s, 6))
