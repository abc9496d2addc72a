"""Modbus TCP: one connection, on which each unit is asked in turn."""

import asyncio
import time
from collections.abc import Sequence
from contextlib import closing

from sensors.chunk import SENT, Poll
from sensors.formats.modbus import tcp
from sensors.link_kinds import modbus_address
from sensors.links.link import POLL_INTERVAL_S, Site
from sensors.links.network import NetworkLink
from sensors.rig import Sensor

CONNECT_WAIT_S = 3
SILENT_FOR_S = 5.0  # a connection whose cable is pulled stays open, and says nothing
_SHARED_REPLY_WAIT_S = 0.3
_LONE_REPLY_WAIT_S = 1.0
_REST_S = 1.0
_MOST_REPLY_BYTES = 1024


class ModbusTcpLink(NetworkLink):
    """A reply that comes too late is recorded too. Its number keeps it from giving a value."""

    def __init__(self, sensors: Sequence[Sensor], site: Site) -> None:
        super().__init__(sensors, site.outlet)
        self._transaction = 0
        self._reply_wait_s = _SHARED_REPLY_WAIT_S if len(sensors) > 1 else _LONE_REPLY_WAIT_S

    async def connect(self) -> None:
        async with asyncio.timeout(CONNECT_WAIT_S):
            reader, writer = await asyncio.open_connection(*modbus_address(self.sensor.place))
        with closing(writer):
            self.mark_open()
            due_s = {sensor.name: 0.0 for sensor in self.sensors}
            unanswering: set[str] = set()
            heard_s = time.monotonic()
            while time.monotonic() < heard_s + SILENT_FOR_S:
                sensor = min(self.sensors, key=lambda each: due_s[each.name])
                await asyncio.sleep(due_s[sensor.name] - time.monotonic())
                due_s[sensor.name] = time.monotonic() + (sensor.poll_interval_s or POLL_INTERVAL_S)
                if await self._ask_all(sensor, reader, writer):
                    heard_s = time.monotonic()
                    unanswering.discard(sensor.name)
                elif len(self.sensors) > 1:  # a dead unit must not starve the others
                    unanswering.add(sensor.name)
                    due_s[sensor.name] = time.monotonic() + _REST_S * len(unanswering)
            raise TimeoutError

    async def _ask_all(
        self, sensor: Sensor, reader: asyncio.StreamReader, writer: asyncio.StreamWriter
    ) -> bool:
        try:
            for poll in sensor.polls:
                async with asyncio.timeout(self._reply_wait_s):
                    await self._ask(sensor, poll, reader, writer)
        except TimeoutError:
            return False
        return True

    async def _ask(
        self, sensor: Sensor, poll: Poll, reader: asyncio.StreamReader, writer: asyncio.StreamWriter
    ) -> None:
        self._transaction += 1
        request = tcp.request(poll, self._transaction)
        self.pass_on(sensor, request, SENT)
        writer.write(request)
        heard = b""
        while not tcp.maybe_reply(heard, request):
            data = await reader.read(_MOST_REPLY_BYTES)
            if not data:
                raise ConnectionError("it hung up")
            self.pass_on(sensor, data)
            heard = heard[-_MOST_REPLY_BYTES:] + data


make_link = ModbusTcpLink
