"""Asks each device on a port in turn. Their replies are passed on raw, for the decoders."""

import time
from collections.abc import Sequence

from sensors.chunk import DATA, LATE, Poll
from sensors.links.link import POLL_INTERVAL_S
from sensors.links.wire import Wire
from sensors.rig import Sensor

_BUS_REPLY_WAIT_S = 0.3
_LONE_REPLY_WAIT_S = 1.0  # with nobody else waiting, a slow device can have longer
_REPLY_PAUSE_S = 0.1  # ends a reply that is not as expected, such as a Modbus exception
_REST_S = 1.0
_BITS_PER_BYTE = 11
# Modbus asks for 3.5 characters. Some units need 15 ms, and USB adapters hold bytes for 16 ms.
_LEAST_QUIET_S = 0.02


def quiet_s(baud: int) -> float:
    """The silence that goes before each request. It is the timeout of a polled port."""
    return max(_LEAST_QUIET_S, 3.5 * _BITS_PER_BYTE / baud)


class Poller:
    def __init__(self, wire: Wire, sensors: Sequence[Sensor], baud: int) -> None:
        self._wire, self._sensors = wire, sensors
        self._byte_s = _BITS_PER_BYTE / baud
        self._is_bus = len(sensors) > 1
        self._due_s = {sensor.name: 0.0 for sensor in sensors}
        self._unanswering: set[int | None] = set()
        self._last_asked = sensors[0]
        self._is_quiet = False

    def take_turn(self) -> None:
        """Ask the device that has waited longest, or listen if it is too soon."""
        sensor = min(self._sensors, key=lambda each: self._due_s[each.name])
        now_s = time.monotonic()
        if not self._is_quiet or now_s < self._due_s[sensor.name]:
            self._listen()
            return
        self._last_asked = sensor
        self._due_s[sensor.name] = now_s + (sensor.poll_interval_s or POLL_INTERVAL_S)
        unit = sensor.polls[0].unit
        if all(self._ask(sensor, poll) and self._is_quiet for poll in sensor.polls):
            self._unanswering.discard(unit)
        elif self._is_bus:
            self._rest(unit)

    def _listen(self) -> None:
        # A Modbus unit never speaks unasked, so these bytes answer a request that was given up.
        may_stream = self._last_asked.polls[0].unit is None
        self._is_quiet = not self._wire.read(self._last_asked, DATA if may_stream else LATE)
        if may_stream and not self._is_quiet:
            self._wire.note_heard()

    def _ask(self, sensor: Sensor, poll: Poll) -> bool:
        """Whether the device answered."""
        self._wire.write(sensor, poll.request)
        wait_s = _BUS_REPLY_WAIT_S if self._is_bus else _LONE_REPLY_WAIT_S
        wait_s += self._byte_s * (len(poll.request) + (poll.reply_bytes or 0))
        heard, reply = b"", b""
        asked_s = heard_s = time.monotonic()
        while time.monotonic() < asked_s + wait_s:
            data = self._wire.read(sensor)
            self._is_quiet = not data
            if data:
                heard, heard_s = heard + data, time.monotonic()
                reply = _reply_in(heard, poll)
            elif reply and (_is_whole(reply, poll) or time.monotonic() > heard_s + _REPLY_PAUSE_S):
                break
        if reply:
            self._wire.note_heard()
        return bool(reply)

    def _rest(self, unit: int | None) -> None:
        """However many units are dead, together they take about a quarter of the bus's time.

        Nor is a slow unit asked again so soon that its old reply could pass for the new one.
        """
        self._unanswering.add(unit)
        due_s = time.monotonic() + _REST_S * len(self._unanswering)
        for sensor in self._sensors:
            if sensor.polls[0].unit == unit:
                self._due_s[sensor.name] = due_s


def _reply_in(heard: bytes, poll: Poll) -> bytes:
    """Without the adapter's echo of the request, and without what is plainly another unit's."""
    if poll.request.startswith(heard):
        return b""
    reply = heard.replace(poll.request, b"", 1)
    if poll.unit is None:
        return reply
    start = reply.find(poll.unit)
    return reply[start:] if start >= 0 else b""


def _is_whole(reply: bytes, poll: Poll) -> bool:
    if poll.reply_end is not None:
        return poll.reply_end in reply
    return poll.reply_bytes is not None and len(reply) >= poll.reply_bytes
