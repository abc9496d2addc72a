"""What a look at a port found, and the decoding by which it is told."""

from collections.abc import Iterable
from dataclasses import dataclass

from pydantic import ValidationError

from sensors.capture import formats_heard
from sensors.chunk import DATA, Chunk
from sensors.formats import FORMATS
from sensors.links.ports import DEFAULT_FRAMING
from sensors.rig import Sensor
from sensors.sample import UNITS
from sensors.stream import SensorStream

Latest = tuple[tuple[str, float], ...]  # a value of each quantity

_LEAST_VALUES = 2


@dataclass(frozen=True)
class Finding:
    """Has `formats` that the bytes could be, or else says what the `trouble` is."""

    port: str
    usb_serial_number: str | None = None
    formats: tuple[str, ...] = ()
    baud: int | None = None
    framing: str = DEFAULT_FRAMING
    latest: Latest = ()  # in the first format
    trouble: str | None = None


def formats_in(data: bytes) -> tuple[tuple[str, ...], Latest]:
    """Those that this stream could be."""
    values = {name: _values_as(name, data) for name in formats_heard(data)}
    names = tuple(name for name in values if len(values[name]) >= _LEAST_VALUES)
    return names, tuple(dict(values[names[0]]).items()) if names else ()


def values_in(sensor: Sensor, chunks: Iterable[Chunk]) -> list[tuple[str, float]]:
    stream = SensorStream(sensor)
    samples = [each for chunk in chunks for each in stream.feed(chunk)]
    return [(each.quantity, each.value) for each in samples if each.value is not None]


def plain_sensor(format_name: str, quantity: str | None = None, port: str = "?") -> Sensor | None:
    """With the format's own defaults. None where the format needs more to be said."""
    wire = FORMATS[format_name]
    unit = UNITS[wire.quantities[0]] if wire.needs_unit else None
    try:
        return Sensor(name="it", port=port, format=format_name, unit=unit, quantity=quantity)
    except ValidationError:
        return None


def _values_as(format_name: str, data: bytes) -> list[tuple[str, float]]:
    """Of every quantity that the format can carry, or of one where the wire does not say."""
    wire, chunks = FORMATS[format_name], [Chunk(0, "", DATA, data)]
    quantities = [None] if wire.needs_unit else [q for q in wire.quantities if q != "pitch"]
    sensors = [plain_sensor(format_name, quantity) for quantity in quantities]
    return [value for sensor in sensors if sensor for value in values_in(sensor, chunks)]
