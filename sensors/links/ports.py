"""Finds and opens serial ports, and explains why one will not open."""

import errno
import os
from contextlib import suppress

import serial
from serial.tools.list_ports import comports

DEFAULT_FRAMING = "8N1"
MAX_READ_BYTES = 4096
_WRITE_TIMEOUT_S = 1

_IN_USE = "another program is using it; close that program"
_MENDS = {
    errno.EACCES: "permission is denied; on Linux, join the dialout group and log in again",
    errno.EAGAIN: _IN_USE,
    errno.EBUSY: _IN_USE,
}


def open_port(place: str, baud: int, framing: str, timeout_s: float) -> serial.Serial:
    """`place` is a device's name, a pyserial URL, or the serial number of a USB adapter."""
    data_bits, parity, stop_bits = tuple(framing)
    return serial.serial_for_url(
        _resolve(place),
        baudrate=baud,
        bytesize=int(data_bits),
        parity=parity,
        stopbits=int(stop_bits),
        timeout=timeout_s,
        # pyserial refuses a write timeout on rfc2217.
        write_timeout=None if place.lower().startswith("rfc2217://") else _WRITE_TIMEOUT_S,
        exclusive=True,
    )


def is_socket(port: serial.Serial) -> bool:
    return str(port.port).lower().startswith("socket://")


def read_some(port: serial.Serial) -> bytes:
    """Wait for a byte until the port's timeout, and return it with all that is behind it."""
    if not is_socket(port) and (waiting := port.in_waiting):
        return port.read(min(waiting, MAX_READ_BYTES))
    data = port.read(1)
    if data:
        # The byte is kept if the port goes now. The next read raises again.
        with suppress(OSError):
            data += _read_waiting(port)
    return data


def _read_waiting(port: serial.Serial) -> bytes:
    if not is_socket(port):
        return port.read(min(port.in_waiting, MAX_READ_BYTES))
    # On a socket `in_waiting` is only ever 0 or 1, but the timeout is free to change.
    timeout_s, port.timeout = port.timeout, 0
    try:
        return port.read(MAX_READ_BYTES)
    finally:
        port.timeout = timeout_s


def system_ports() -> dict[str, str]:
    """Each port's name, with the system's description of it."""
    return {port.device: port.description for port in sorted(comports())}


def usb_serial_number(device: str) -> str | None:
    """None unless it names this adapter alone: cheap ones have none, or all have the same."""
    if "://" in device:
        return None
    ports = comports()
    numbers = [port.serial_number for port in ports]
    for port in ports:
        is_this = os.path.realpath(port.device) == os.path.realpath(device)
        if is_this and port.serial_number and numbers.count(port.serial_number) == 1:
            return port.serial_number
    return None


def explain_failure(place: str, error: Exception) -> str:
    number = error.errno if isinstance(error, OSError) else None
    if number in _MENDS:
        return _MENDS[number]
    if "://" in place:
        return f"{error}. Check the address, and that the device is switched on"
    reason = "it is not there" if number == errno.ENOENT else str(error)
    return f"{reason}. Plug the device in, or correct the port's name. {_ports_here()}"


def _resolve(place: str) -> str:
    if "/" in place or os.sep in place:
        return place
    devices = sorted(port.device for port in comports() if port.serial_number == place)
    if len(devices) > 1:
        raise serial.SerialException(f"{' and '.join(devices)} share that serial number")
    return devices[0] if devices else place


def _ports_here() -> str:
    names = [
        port.device + (f" (serial number {port.serial_number})" if port.serial_number else "")
        for port in sorted(comports())
    ]
    return f"Serial ports on this computer: {', '.join(names) or 'none'}"
