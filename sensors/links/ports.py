"""Finds and opens serial ports, and explains why one will not open."""

import errno
import os

import serial
from serial.tools.list_ports import comports

_IN_USE = "another program is using it; close that program"
_MENDS = {
    errno.EACCES: "permission is denied; on Linux, join the dialout group and log in again",
    errno.EAGAIN: _IN_USE,
    errno.EBUSY: _IN_USE,
}


def open_port(place: str, baud: int, timeout_s: float) -> serial.Serial:
    """`place` is a device's name, a pyserial URL, or the serial number of a USB adapter."""
    return serial.serial_for_url(_resolve(place), baudrate=baud, timeout=timeout_s, exclusive=True)


def explain_failure(place: str, error: Exception) -> str:
    number = error.errno if isinstance(error, OSError) else None
    if number in _MENDS:
        return _MENDS[number]
    if "://" in place:
        return f"{error}. Check the address, and that the device is switched on"
    reason = "it is not there" if number == errno.ENOENT else str(error)
    return f"{reason}. Plug the device in, or correct port in the rig file. {_ports_here()}"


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
