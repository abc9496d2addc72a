"""Keeps a serial port to ourselves. Two readers each get some of its bytes: 185.30 becomes 118.0.

Windows gives a port to one program only. Elsewhere pyserial's lock binds only programs that ask
for it. The system can be told to refuse later ones, but not those that came first, and not root.
So the first are looked for, and on Linux each later opening is seen before its bytes are missed.
"""

import ctypes
import os
import struct
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import serial

if sys.platform != "win32":
    import fcntl
    import termios

_PROCESSES = Path("/proc")
_LSOF_WAIT_S = 3
_PTY_MASTERS = ("/dev/ptmx", "/dev/pts/ptmx")
_PTY_NAMES = ("/dev/pts/", "/dev/ttys")
_IN_OPEN, _IN_CLOSE = 0x20, 0x18
_EVENT = struct.Struct("iIII")  # the second is its kind


class PortSharedError(Exception):
    def __init__(self, rival: str) -> None:
        super().__init__(f"another program is using it: {rival}. Close that program")


def refuse_if_held(device: str) -> None:
    if rival := _holder_of(device):
        raise PortSharedError(rival)


class Claim:
    """For as long as the port is open. Close it before the port."""

    def __init__(self, port: serial.Serial) -> None:
        self._device = str(port.port)
        self._was_opened_last = False
        self.openings: int | None = None  # an inotify descriptor
        self.descriptor: int | None = getattr(port, "fd", None)  # only a POSIX device has one
        if self.descriptor is not None:
            self.openings = _watch_openings(self._device)
            self._exclude_others(True)

    def check(self) -> bool:
        """Raises if it is shared now. Otherwise, whether it was opened since the last check."""
        if not self._take_events():
            return False
        if rival := self.rival():
            raise PortSharedError(rival)
        return True

    def rival(self) -> str | None:
        holder = _holder_of(self._device)
        self._take_events()
        if holder is None and self._was_opened_last and not _is_root():
            return "a service of the system, such as gpsd or ModemManager"
        return holder

    def close(self) -> None:
        self._exclude_others(False)
        if self.openings is not None:
            os.close(self.openings)

    def _take_events(self) -> bool:
        if self.openings is None:
            return False
        try:
            events = os.read(self.openings, 256 * _EVENT.size)
        except BlockingIOError:
            return False
        kinds = [kind for _, kind, _, _ in _EVENT.iter_unpack(events)]
        self._was_opened_last = bool(kinds[-1] & _IN_OPEN)
        return any(kind & _IN_OPEN for kind in kinds)

    def _exclude_others(self, exclude: bool) -> None:
        # A pseudo-terminal stays barred after a kill, and only root could then resume on it.
        could_bar_us = os.path.realpath(self._device).startswith(_PTY_NAMES) and not _is_root()
        if sys.platform != "win32" and self.descriptor is not None and not could_bar_us:
            with suppress(OSError):  # it is unplugged
                fcntl.ioctl(self.descriptor, termios.TIOCEXCL if exclude else termios.TIOCNXCL)


def _is_root() -> bool:
    return sys.platform != "win32" and os.geteuid() == 0


def _watch_openings(device: str) -> int | None:
    if sys.platform != "linux":
        return None
    libc = ctypes.CDLL(None)
    watch: int = libc.inotify_init1(os.O_NONBLOCK | os.O_CLOEXEC)
    if watch < 0:  # the user has used up the allowance
        return None
    libc.inotify_add_watch(watch, os.fsencode(device), _IN_OPEN | _IN_CLOSE)
    return watch


def _holder_of(device: str) -> str | None:
    """Another process that has it open, of those that this user may see."""
    if sys.platform == "win32" or "://" in device or not Path(device).is_char_device():
        return None
    device = os.path.realpath(device)
    if sys.platform == "linux":
        return _holder_in_proc(device)
    return None if device.startswith(_PTY_NAMES) else _holder_by_lsof(device)


def _holder_in_proc(device: str) -> str | None:
    for process in _PROCESSES.glob("[0-9]*"):
        with suppress(OSError):  # it has ended, or is another user's
            if int(process.name) != os.getpid() and _reads(process, device):
                name = (process / "comm").read_text(errors="replace").strip()
                return f"{name} (process {process.name})"
    return None


def _reads(process: Path, device: str) -> bool:
    """The maker of a pseudo-terminal holds both its ends, and reads only its own."""
    targets = {}
    with os.scandir(process / "fd") as descriptors:
        for each in descriptors:
            with suppress(FileNotFoundError):
                targets[each.name] = os.readlink(each)  # noqa: PTH115 - a Path is five times slower
    if device not in targets.values():
        return False
    own_end = f"tty-index:\t{device.removeprefix('/dev/pts/')}\n"
    masters = [number for number, target in targets.items() if target in _PTY_MASTERS]
    return not any(own_end in (process / "fdinfo" / each).read_text() for each in masters)


def _holder_by_lsof(device: str) -> str | None:
    command = ["lsof", "-w", "-F", "pc", "--", device]
    try:
        listing = subprocess.run(command, capture_output=True, timeout=_LSOF_WAIT_S).stdout
    except (OSError, subprocess.TimeoutExpired):
        return None
    number = ""
    for line in listing.decode(errors="replace").splitlines():
        if line.startswith("p"):
            number = line[1:]
        elif line.startswith("c") and number != str(os.getpid()):
            return f"{line[1:]} (process {number})"
    return None
