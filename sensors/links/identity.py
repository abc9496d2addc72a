"""Keeps each role with its own device when the computer numbers its ports anew.

A USB serial number tells adapters apart, and a format tells devices apart. Where neither does,
the bytes cannot say which device is which, and only the operator can.
"""

import re
import threading
from collections.abc import Sequence

from sensors.chunk import SWAPPED, Poll
from sensors.formats import FORMATS
from sensors.rig import Sensor

# Names that the system gives out in the order of plugging in: any path but by-id, and COM ports.
_NUMBERED_PORT = re.compile(r"(?!.*://|/dev/serial/by-id/)(.*[/\\].*|COM\d+)", re.IGNORECASE)


def look_alikes(sensors: Sequence[Sensor]) -> list[list[Sensor]]:
    """Groups of sensors whose ports could change places with nothing to show for it."""
    groups: dict[tuple[str, tuple[Poll, ...]], list[Sensor]] = {}
    for sensor in sensors:
        if sensor.port and _NUMBERED_PORT.fullmatch(sensor.port):
            speech = "bare numbers" if FORMATS[sensor.format].needs_unit else sensor.format
            groups.setdefault((speech, sensor.polls), []).append(sensor)
    return [group for group in groups.values() if len(group) > 1]


def swap_warnings(sensors: Sequence[Sensor]) -> list[str]:
    """To show at every start and resume."""
    return [
        f"{_names(group)} cannot be told apart, and their ports may have changed places. "
        "Move each in turn, and check that its own value follows."
        for group in look_alikes(sensors)
    ]


class SwapGuard:
    """Look-alikes that were unplugged at the same time may come back in either order.

    One that is unplugged alone can only come back as itself, as the others' ports are held.
    """

    def __init__(self, sensors: Sequence[Sensor]) -> None:
        self._groups = look_alikes(sensors)
        self._lock = threading.Lock()
        self._absent: set[str] = set()
        self._doubts: dict[str, str] = {}

    def note_lost(self, port: str) -> None:
        with self._lock:
            self._absent.add(port)
            for group in self._groups:
                absent = [sensor for sensor in group if sensor.port in self._absent]
                if len(absent) > 1:
                    doubt = (
                        f"{_names(absent)} {SWAPPED} and cannot be told apart. "
                        "Quit, resume the recording, and check which is which"
                    )
                    self._doubts |= {str(sensor.port): doubt for sensor in absent}

    def note_found(self, port: str) -> None:
        with self._lock:
            self._absent.discard(port)

    def doubt(self, port: str) -> str | None:
        """Why the device on this port may now be another."""
        with self._lock:
            return self._doubts.get(port)


def _names(sensors: Sequence[Sensor]) -> str:
    return " and ".join(f"'{sensor.name}'" for sensor in sensors)
