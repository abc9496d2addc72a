"""A subscription to one sensor's topic, renewed on every new connection."""

import asyncio
import logging
import secrets
from collections.abc import Callable

import aiomqtt

from sensors.address import parse_mqtt_address
from sensors.chunk import CLOSED, DATA, OPENED, RETAINED
from sensors.errors import SensorError
from sensors.links.outlet import Outlet
from sensors.rig import Sensor

_ANSWER_TIMEOUT_S = 5
_KEEPALIVE_S = 10
_RETRY_S = 0.25
_STOP_WAIT_S = 0.05

# Faults are reported as chunks; on standard error they would only spoil the screen.
_CLIENT_LOG = logging.getLogger(__name__)
_CLIENT_LOG.addHandler(logging.NullHandler())


class MqttLink:
    def __init__(self, sensor: Sensor, outlet: Outlet) -> None:
        self._name = sensor.name
        self._url = str(sensor.mqtt)
        self._address = parse_mqtt_address(self._url)
        self._outlet = outlet
        self._is_open = False
        self._first_open: asyncio.Future[None] = asyncio.get_running_loop().create_future()
        self._task: asyncio.Task[None] | None = None

    async def start(self) -> None:
        self._task = asyncio.create_task(self._run(), name=f"sensor {self._name}")
        await self._first_open

    async def stop(self) -> None:
        # Again and again, because in Python 3.11 aiomqtt's wait_for can swallow a cancellation.
        while self._task is not None and self._task.cancel():
            await asyncio.wait([self._task], timeout=_STOP_WAIT_S)

    async def _run(self) -> None:
        while True:
            client = self._new_client()
            try:
                await self._listen(client)
            except (aiomqtt.MqttError, OSError, ValueError) as error:
                # aiomqtt leaves its socket open when a broker accepts and then says nothing.
                client._client.disconnect()
                if not self._first_open.done():
                    self._first_open.set_exception(self._refusal(error))
                    return
                if self._is_open:
                    self._is_open = False
                    reason = f"the broker of {self._url} was lost: {error.__cause__ or error}"
                    self._outlet.send(self._name, CLOSED, reason.encode())
            await asyncio.sleep(_RETRY_S)

    def _new_client(self) -> aiomqtt.Client:
        # A clean session at QoS 0: the broker then neither repeats messages nor saves up a backlog.
        return aiomqtt.Client(
            self._address.host,
            self._address.port,
            identifier=f"heelrig{secrets.token_hex(8)}",  # 23 characters suit every broker
            clean_session=True,
            keepalive=_KEEPALIVE_S,
            timeout=_ANSWER_TIMEOUT_S,
            queue_type=_passing_on_to(self._receive),
            logger=_CLIENT_LOG,
        )

    async def _listen(self, client: aiomqtt.Client) -> None:
        async with client:
            answers = await client.subscribe(self._address.topic, qos=0)
            if any(getattr(answer, "is_failure", False) for answer in answers):
                raise aiomqtt.MqttError("it refuses the topic")
            self._mark_open()
            if not self._first_open.done():
                self._first_open.set_result(None)
            # Nothing is ever queued, so this waits until it raises for a lost link.
            await anext(client.messages)

    def _mark_open(self) -> None:
        if not self._is_open:
            self._is_open = True
            self._outlet.send(self._name, OPENED, self._url.encode())

    def _receive(self, message: aiomqtt.Message) -> None:
        # amqtt sends a new client the retained messages of other clients' topics too.
        if message.topic.value == self._address.topic:
            self._mark_open()  # a message can overtake the answer to the subscription
            self._outlet.send(self._name, RETAINED if message.retain else DATA, message.payload)

    def _refusal(self, error: Exception) -> SensorError:
        host, port, topic = self._address
        return SensorError(
            f'sensor "{self._name}": cannot subscribe to {topic} at the MQTT broker {host}:{port} '
            f"({error}). Start the broker, correct mqtt in the rig file, or add a [broker] table "
            "there to use the built-in one."
        )


def _passing_on_to(
    receive: Callable[[aiomqtt.Message], None],
) -> type[asyncio.Queue[aiomqtt.Message]]:
    """A queue that holds nothing. In aiomqtt's own, messages could age and pile up unseen."""

    class PassingOn(asyncio.Queue[aiomqtt.Message]):
        def put_nowait(self, item: aiomqtt.Message) -> None:
            receive(item)

    return PassingOn
