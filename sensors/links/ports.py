"""Finds and opens serial ports, and explains why one will not open."""

import errno
import os
import re
from contextlib import suppress

import serial
from serial.tools.list_ports import comports
from serial.tools.list_ports_common import ListPortInfo

from sensors.links.claim import PortSharedError, refuse_if_held

DEFAULT_FRAMING = "8N1"
MAX_READ_BYTES = 4096
_WRITE_TIMEOUT_S = 1

_IN_USE = "another program is using it; close that program"
_MENDS = {
    errno.EACCES: "permission is denied; on Linux, join the dialout group and log in again",
    errno.EAGAIN: _IN_USE,
    errno.EBUSY: _IN_USE,
    errno.EIO: "its adapter does not work; unplug it, plug it in again, and check its driver",
    errno.ETIMEDOUT: "it does not answer; if it is a Bluetooth port, switch the device on",
}
# On Windows pyserial sets no errno, and quotes the error, whose words are in the user's language.
_QUOTED_WINDOWS_ERROR = re.compile(r"Error\(\d+, .*, None, (\d+)\)")
_WINDOWS_ERRORS = {
    2: errno.ENOENT,
    3: errno.ENOENT,
    5: errno.EBUSY,  # "access is denied" is all that it says of a port in use
    31: errno.EIO,
    32: errno.EBUSY,
    121: errno.ETIMEDOUT,
    170: errno.EBUSY,
}


def open_port(place: str, baud: int, framing: str, timeout_s: float) -> serial.Serial:
    """`place` is a device's name, a pyserial URL, or the serial number of a USB adapter."""
    data_bits, parity, stop_bits = tuple(framing)
    device = _resolve(place)
    refuse_if_held(device)  # before opening it would upset the other program's settings
    return serial.serial_for_url(
        device,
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


def _listed_ports() -> list[ListPortInfo]:
    """Listing fails while a device comes or goes, and with some of Windows' drivers always."""
    try:
        return sorted(comports())
    except Exception:
        return []


def system_ports() -> dict[str, str]:
    """Each port's name, with the system's description of it."""
    return {port.device: port.description for port in _listed_ports()}


def real_name(place: str) -> str:
    """What a link such as /dev/serial/by-id/... leads to.

    Windows would open a COM port to find out, and raise if it is busy. It ignores case.
    """
    if com := re.fullmatch(r"(?:\\\\\.\\)?(COM\d+)", place, re.IGNORECASE):
        return com[1].upper()
    try:
        return os.path.realpath(place)
    except (OSError, ValueError):
        return place


def usb_serial_number(device: str) -> str | None:
    """None unless it names this adapter alone: cheap ones have none, or all have the same."""
    if "://" in device:
        return None
    ports = _listed_ports()
    numbers = [port.serial_number for port in ports]
    for port in ports:
        is_this = real_name(port.device) == real_name(device)
        if is_this and port.serial_number and numbers.count(port.serial_number) == 1:
            return port.serial_number
    return None


def is_in_use(error: Exception) -> bool:
    return isinstance(error, PortSharedError) or _MENDS.get(_error_number(error)) == _IN_USE


def _error_number(error: Exception) -> int:
    if quoted := _QUOTED_WINDOWS_ERROR.search(str(error)):
        return _WINDOWS_ERRORS.get(int(quoted[1]), 0)
    if "PermissionError(" in str(error):
        return errno.EBUSY
    return (error.errno or 0) if isinstance(error, OSError) else 0


def explain_failure(place: str, error: Exception) -> str:
    if isinstance(error, PortSharedError):
        return str(error)
    number = _error_number(error)
    if number in _MENDS:
        return _MENDS[number]
    if "://" in place:
        return f"{error}. Check the address, and that the device is switched on"
    reason = "it is not there" if number == errno.ENOENT else str(error)
    return f"{reason}. Plug the device in, or correct the port's name. {_ports_here()}"


def _resolve(place: str) -> str:
    if "/" in place or os.sep in place:
        return place
    devices = sorted(port.device for port in _listed_ports() if port.serial_number == place)
    if len(devices) > 1:
        raise serial.SerialException(f"{' and '.join(devices)} share that serial number")
    return devices[0] if devices else place


def _ports_here() -> str:
    names = [
        port.device + (f" (serial number {port.serial_number})" if port.serial_number else "")
        for port in _listed_ports()
    ]
    return f"Serial ports on this computer: {', '.join(names) or 'none'}"
