"""Sending the state to a broker, on a thread of its own so that no broker can hold up a test."""

import asyncio
import json
import secrets
import time
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress

import aiomqtt

from daq.clock import wall_time
from daq.feed import Feed
from daq.publishing.topics import OFFLINE, ONLINE, publishing_address, state_topic, status_topic
from sensors.address import Credentials
from sensors.errors import SensorError
from sensors.links.mqtt_client import mqtt_client
from sensors.links.own_loop import OwnLoop

PERIOD_S = 0.5
RETRY_S = 1
STATUS_EVERY_S = 5  # the will of a connection that broke can arrive after the next has begun


class Publisher:
    def __init__(self, url: str, credentials: Credentials) -> None:
        self._address = publishing_address(url, credentials)
        self._credentials = credentials
        self._rig = self._address.topic
        self._place = f"{self._address.host}:{self._address.port}"
        self._run_id = secrets.token_hex(4)
        self._bulletin = b""
        self.is_down = False
        self.report = f"Connecting to the broker at {self._place}."

    @asynccontextmanager
    async def running(self, feed: Feed) -> AsyncIterator[None]:
        following = asyncio.create_task(self._follow(feed))
        own_loop: OwnLoop[None] = OwnLoop("publisher", self._keep_publishing)
        try:
            await own_loop.start()
            yield
        finally:
            following.cancel()
            await own_loop.stop()

    async def _follow(self, feed: Feed) -> None:
        """Stamped here, so that a service that stands still sends nothing that looks new."""
        async for state in feed.states():
            head = {"run": self._run_id, "sent_s": time.monotonic(), "sent_at": wall_time()}
            self._bulletin = b'%b, "state": %b}' % (json.dumps(head)[:-1].encode(), state)

    async def _keep_publishing(self, ready: Callable[[None], None]) -> None:
        ready(None)
        will = aiomqtt.Will(status_topic(self._rig), OFFLINE, qos=1, retain=True)
        while True:
            try:
                async with mqtt_client(self._address, self._credentials, will=will) as client:
                    self.is_down = False
                    self.report = f"Publishing as {self._rig} to the broker at {self._place}."
                    await self._publish(client)
            except (aiomqtt.MqttError, SensorError, OSError, ValueError) as error:
                self.is_down = True
                self.report = f"NOT publishing to {self._place} ({error}). Trying again."
            await asyncio.sleep(RETRY_S)

    async def _publish(self, client: aiomqtt.Client) -> None:
        """Each state waits for the one before it to be acknowledged, so no backlog can grow."""
        sent, status_due_s = b"", 0.0
        try:
            while True:
                if time.monotonic() >= status_due_s:
                    status_due_s = time.monotonic() + STATUS_EVERY_S
                    await client.publish(status_topic(self._rig), ONLINE, qos=1, retain=True)
                if self._bulletin != sent:
                    sent = self._bulletin
                    await client.publish(state_topic(self._rig), sent, qos=1, retain=True)
                await asyncio.sleep(PERIOD_S)
        except asyncio.CancelledError:
            # A broker drops the will of a client that leaves in good order.
            with suppress(aiomqtt.MqttError):
                await asyncio.gather(
                    client.publish(state_topic(self._rig), self._bulletin, retain=True),
                    client.publish(status_topic(self._rig), OFFLINE, qos=1, retain=True),
                )
            raise
