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
from sensors.units import SENT_UNITS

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
    """Bare numbers are given as they were sent, since the sensor's unit is only a guess."""
    stream, factor = SensorStream(sensor), sensor.unit_factor
    samples = [each for chunk in chunks for each in stream.feed(chunk)]
    return [(each.quantity, each.value / factor) for each in samples if each.value is not None]


def plain_sensor(format_name: str, quantity: str | None = None, port: str = "?") -> Sensor | None:
    """With the format's own defaults. None where the format needs more to be said."""
    wire = FORMATS[format_name]
    units = units_for(format_name, wire.quantities[0]) if wire.needs_unit else [None]
    return _maybe_sensor(format_name, units[0], quantity, port) if units else None


def units_for(format_name: str, quantity: str) -> list[str]:
    """Those in which this format can send it, with the standard one first."""
    units = [name for name, unit in SENT_UNITS.items() if UNITS[unit.quantity] == UNITS[quantity]]
    units.sort(key=lambda name: name != UNITS[quantity])
    return [name for name in units if _maybe_sensor(format_name, name)]


def _maybe_sensor(
    format_name: str, unit: str | None, quantity: str | None = None, port: str = "?"
) -> Sensor | None:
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
