"""Finds out what is on a port by listening at one baud rate after another."""

import time
from collections.abc import Iterator

import serial

from sensors.chunk import DATA, SENT, Chunk
from sensors.formats import FORMATS
from sensors.links.finding import Finding, Latest, formats_in, plain_sensor, values_in
from sensors.links.ports import (
    DEFAULT_FRAMING,
    explain_failure,
    is_socket,
    open_port,
    read_some,
    usb_serial_number,
)
from sensors.rig import Sensor

__all__ = ["Finding", "survey"]

BAUD_RATES = (9600, 115_200, 4800, 38_400, 57_600, 19_200, 2400, 1200)  # the commonest first
FIRST_BYTE_WAIT_S = 3.5  # a board that resets when its port opens is silent for 2 s
LISTEN_S = 2.5  # at each rate: two whole lines from a device that sends one a second
_LOOK_EVERY_S = 0.3
_REPLY_WAIT_S = 0.2
_READ_TIMEOUT_S = 0.05
_MOST_BYTES = 8192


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


_Found = tuple[tuple[str, ...], int, str, Latest]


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
                names, latest = formats_in(data)
                if names:
                    return names, baud, framing, latest
    return None


def _probe(port: serial.Serial) -> _Found | None:
    on_a_cable = [name for name, wire in FORMATS.items() if not wire.whole_messages]
    sensors = [sensor for name in on_a_cable if (sensor := plain_sensor(name)) and sensor.polls]
    for baud in _each_rate(port):
        answers = {sensor.format: _ask(port, sensor) for sensor in sensors}
        if names := tuple(name for name, latest in answers.items() if latest):
            return names, baud, DEFAULT_FRAMING, answers[names[0]]
    return None


def _ask(port: serial.Serial, sensor: Sensor) -> Latest:
    chunks = []
    for poll in sensor.polls:
        port.write(poll.request)
        reply = _read_for(port, _REPLY_WAIT_S)
        chunks += [Chunk(0, "", SENT, poll.request), Chunk(0, "", DATA, reply)]
    return tuple(dict(values_in(sensor, chunks)).items())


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
