"""Finds out what is on a port by listening at one baud rate after another."""

import time
from collections.abc import Iterator
from dataclasses import dataclass

import serial
from pydantic import ValidationError

from sensors.capture import formats_heard
from sensors.chunk import DATA, SENT, Chunk
from sensors.formats import FORMATS
from sensors.links.ports import (
    DEFAULT_FRAMING,
    explain_failure,
    is_socket,
    open_port,
    read_some,
    usb_serial_number,
)
from sensors.rig import Sensor
from sensors.sample import UNITS
from sensors.stream import SensorStream

BAUD_RATES = (9600, 115_200, 4800, 38_400, 57_600, 19_200, 2400, 1200)  # the commonest first
FIRST_BYTE_WAIT_S = 3.5  # a board that resets when its port opens is silent for 2 s
LISTEN_S = 2.5  # at each rate: two whole lines from a device that sends one a second
_LOOK_EVERY_S = 0.3
_REPLY_WAIT_S = 0.2
_READ_TIMEOUT_S = 0.05
_MOST_BYTES = 8192
_LEAST_VALUES = 2


@dataclass(frozen=True)
class Finding:
    """Has `formats` that the bytes could be, or else says what the `trouble` is."""

    port: str
    usb_serial_number: str | None = None
    formats: tuple[str, ...] = ()
    baud: int | None = None
    framing: str = DEFAULT_FRAMING
    latest: tuple[tuple[str, float], ...] = ()  # a value of each quantity, in the first format
    trouble: str | None = None


def survey(place: str, *, probe: bool = False) -> Finding:
    """Writes to the port only with `probe`, and then only if it is silent."""
    adapter = usb_serial_number(place)
    try:
        with open_port(place, BAUD_RATES[0], DEFAULT_FRAMING, _READ_TIMEOUT_S) as port:
            if _speaks(port):
                found, trouble = _listen(port), "sends, but in no known format or baud rate"
            elif probe:
                found, trouble = _probe(port), "silent, and answers no known request"
            else:
                found, trouble = None, "silent"
    except Exception as error:  # pyserial lets its drivers' own errors through
        return Finding(place, adapter, trouble=f"cannot be read: {explain_failure(place, error)}")
    if found is None:
        return Finding(place, adapter, trouble=trouble)
    return Finding(place, adapter, *found)


_Latest = tuple[tuple[str, float], ...]
_Found = tuple[tuple[str, ...], int, str, _Latest]


def _speaks(port: serial.Serial) -> bool:
    """At the wrong rate a device is still heard, as noise."""
    until_s = time.monotonic() + FIRST_BYTE_WAIT_S
    while time.monotonic() < until_s:
        if read_some(port):
            return True
    return False


def _listen(port: serial.Serial) -> _Found | None:
    # The port stays open throughout, as each opening could reset the device again.
    for baud in _each_rate(port):
        heard, until_s = b"", time.monotonic() + LISTEN_S
        while time.monotonic() < until_s and len(heard) < _MOST_BYTES:
            heard += _read_for(port, _LOOK_EVERY_S)
            for framing, data in _readings_of(heard):
                values = {name: _values(name, data) for name in formats_heard(data)}
                names = tuple(name for name in values if len(values[name]) >= _LEAST_VALUES)
                if names:
                    return names, baud, framing, tuple(dict(values[names[0]]).items())
    return None


def _probe(port: serial.Serial) -> _Found | None:
    sensors = [sensor for name in FORMATS if (sensor := _plain_sensor(name)) and sensor.polls]
    for baud in _each_rate(port):
        answers = {sensor.format: _ask(port, sensor) for sensor in sensors}
        if names := tuple(name for name, latest in answers.items() if latest):
            return names, baud, DEFAULT_FRAMING, answers[names[0]]
    return None


def _ask(port: serial.Serial, sensor: Sensor) -> _Latest:
    chunks = []
    for poll in sensor.polls:
        port.write(poll.request)
        chunks += [(SENT, poll.request), (DATA, _read_for(port, _REPLY_WAIT_S))]
    return tuple(dict(_decode(sensor, chunks)).items())


def _each_rate(port: serial.Serial) -> Iterator[int]:
    """A serial server on a plain socket has one rate, which is set in the server."""
    for baud in BAUD_RATES[:1] if is_socket(port) else BAUD_RATES:
        if port.baudrate != baud:
            port.baudrate = baud
            port.reset_input_buffer()
        yield baud


def _read_for(port: serial.Serial, seconds: float) -> bytes:
    heard, until_s = b"", time.monotonic() + seconds
    while time.monotonic() < until_s and len(heard) < _MOST_BYTES:
        heard += read_some(port)
    return heard


def _readings_of(heard: bytes) -> Iterator[tuple[str, bytes]]:
    """Seven data bits and a parity bit arrive as eight data bits."""
    parities = {byte.bit_count() % 2 for byte in heard[1:]}
    if len(parities) == 1 and not heard[1:].isascii():
        yield "7O1" if 1 in parities else "7E1", bytes(byte & 0x7F for byte in heard)
    yield DEFAULT_FRAMING, heard


def _values(format_name: str, data: bytes) -> list[tuple[str, float]]:
    """Of every quantity that the format can carry, or of one where the wire does not say."""
    wire = FORMATS[format_name]
    quantities = [None] if wire.needs_unit else [q for q in wire.quantities if q != "pitch"]
    sensors = [_plain_sensor(format_name, quantity) for quantity in quantities]
    return [value for sensor in sensors if sensor for value in _decode(sensor, [(DATA, data)])]


def _decode(sensor: Sensor, chunks: list[tuple[str, bytes]]) -> list[tuple[str, float]]:
    stream = SensorStream(sensor)
    samples = [each for kind, data in chunks for each in stream.feed(Chunk(0, "", kind, data))]
    return [(each.quantity, each.value) for each in samples if each.value is not None]


def _plain_sensor(format_name: str, quantity: str | None = None) -> Sensor | None:
    """With the format's own defaults. None where the format needs more to be said."""
    wire = FORMATS[format_name]
    unit = UNITS[wire.quantities[0]] if wire.needs_unit else None
    try:
        return Sensor(name="unknown", port="?", format=format_name, unit=unit, quantity=quantity)
    except ValidationError:
        return None
