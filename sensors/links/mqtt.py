"""A subscription to one sensor's topic, renewed on every new connection."""

import asyncio
from collections.abc import Callable

import aiomqtt

from sensors.address import Credentials, parse_mqtt_address
from sensors.chunk import CLOSED, DATA, LATE, OPENED, RETAINED
from sensors.errors import SensorError
from sensors.links.freshness import BurstWatch, StallWatch
from sensors.links.mqtt_client import explain_failure, mqtt_client
from sensors.links.outlet import Outlet
from sensors.links.own_loop import OwnLoop
from sensors.rig import Sensor
from sensors.stream import MAX_PAYLOAD_BYTES

_RETRY_S = 0.25
_WATCH_EVERY_S = 0.1


class MqttLink:
    def __init__(self, sensor: Sensor, credentials: Credentials, outlet: Outlet) -> None:
        self._name = sensor.name
        self._url = str(sensor.mqtt)
        self._address = parse_mqtt_address(self._url)
        self._credentials = credentials
        self._outlet = outlet
        self._is_open = self._has_subscribed = False
        self._stalls = StallWatch(outlet.clock)
        self._bursts = BurstWatch(sensor.stale_after_s)
        self._own_loop: OwnLoop[None] = OwnLoop(f"sensor {sensor.name}", self._run)

    async def start(self) -> None:
        await self._own_loop.start()

    async def stop(self) -> None:
        await self._own_loop.stop()

    async def _run(self, ready: Callable[[None], None]) -> None:
        while True:
            try:
                await self._listen(ready)
            except (aiomqtt.MqttError, SensorError, OSError, ValueError) as error:
                if not self._has_subscribed:
                    raise self._refusal(error) from None
                if self._is_open:
                    self._is_open = False
                    reason = f"the broker of {self._url} was lost: {error.__cause__ or error}"
                    self._outlet.send(self._name, CLOSED, reason.encode())
            await asyncio.sleep(_RETRY_S)

    async def _listen(self, ready: Callable[[None], None]) -> None:
        async with mqtt_client(self._address, self._credentials, receive=self._receive) as client:
            # At QoS 0 the broker repeats no message.
            answers = await client.subscribe(self._address.topic, qos=0)
            if any(getattr(answer, "is_failure", False) for answer in answers):
                raise aiomqtt.MqttError("it refuses the topic")
            self._mark_open()
            self._has_subscribed = True
            ready(None)
            watching = asyncio.create_task(self._keep_watch())
            try:
                # Nothing is ever queued, so this waits until it raises for a lost link.
                await anext(client.messages)
            finally:
                watching.cancel()

    async def _keep_watch(self) -> None:
        while True:
            self._mark_any_stall()
            await asyncio.sleep(_WATCH_EVERY_S)

    def _mark_any_stall(self) -> None:
        if self._stalls.has_stalled():
            self._bursts.expect_backlog(self._outlet.clock())
            self._outlet.send(self._name, LATE, b"")

    def _mark_open(self) -> None:
        if not self._is_open:
            self._is_open = True
            self._stalls = StallWatch(self._outlet.clock)
            self._bursts.expect_backlog(self._outlet.clock())
            self._outlet.send(self._name, OPENED, self._url.encode())

    def _receive(self, message: aiomqtt.Message) -> None:
        # amqtt sends a new client the retained messages of other clients' topics too.
        if message.topic.value != self._address.topic:
            return
        self._mark_open()  # a message can overtake the answer to the subscription
        self._mark_any_stall()
        time_s = self._outlet.clock()
        if message.retain:
            kind = RETAINED
        elif self._bursts.is_backlog(time_s) or self._stalls.is_draining:
            kind = LATE
        else:
            kind = DATA
        # One byte too many is kept, so that the payload is still refused for its size.
        self._outlet.send(self._name, kind, message.payload[: MAX_PAYLOAD_BYTES + 1], time_s)

    def _refusal(self, error: Exception) -> SensorError:
        if isinstance(error, SensorError):
            return SensorError(f'sensor "{self._name}": {error}')
        address = self._address
        mend = explain_failure(error) or (
            "Start the broker, correct mqtt in the rig file, or add a [broker] table there to use "
            "the built-in one."
        )
        return SensorError(
            f'sensor "{self._name}": cannot subscribe to {address.topic} at the MQTT broker '
            f"{address.host}:{address.port} ({error}). {mend}"
        )
