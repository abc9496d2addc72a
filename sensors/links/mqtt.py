"""A subscription to one sensor's topic, renewed on every new connection."""

from collections.abc import Sequence

import aiomqtt

from sensors.address import Credentials, parse_mqtt_address
from sensors.chunk import DATA, LATE, RETAINED
from sensors.connection import LOOPBACK
from sensors.links.freshness import BurstWatch
from sensors.links.link import Site
from sensors.links.mqtt_client import explain_failure, mqtt_client
from sensors.links.network import NetworkLink
from sensors.links.outlet import Outlet
from sensors.rig import Rig, Sensor


class MqttLink(NetworkLink):
    def __init__(self, sensor: Sensor, credentials: Credentials, outlet: Outlet) -> None:
        super().__init__([sensor], outlet)
        self._address = parse_mqtt_address(self.sensor.place)
        self._credentials = credentials
        self._bursts = BurstWatch(self.sensor.stale_after_s)

    async def connect(self) -> None:
        async with mqtt_client(self._address, self._credentials, receive=self._receive) as client:
            # At QoS 0 the broker repeats no message.
            answers = await client.subscribe(self._address.topic, qos=0)
            if any(getattr(answer, "is_failure", False) for answer in answers):
                raise aiomqtt.MqttError("it refuses the topic")
            self.mark_open()
            # Nothing is ever queued, so this waits until it raises for a lost link.
            await anext(client.messages)

    def after_a_pause(self) -> None:
        self._bursts.expect_backlog(self.outlet.clock())

    def refusal(self, error: Exception) -> str:
        address = self._address
        mend = explain_failure(error) or (
            "Start the broker, correct mqtt in the rig file, or add a [broker] table there to use "
            "the built-in one."
        )
        return (
            f"cannot subscribe to {address.topic} at the MQTT broker "
            f"{address.host}:{address.port} ({error}). {mend}"
        )

    def _receive(self, message: aiomqtt.Message) -> None:
        # amqtt sends a new client the retained messages of other clients' topics too.
        if message.topic.value != self._address.topic:
            return
        self.mark_open()  # a message can overtake the answer to the subscription
        self.mark_any_stall()
        if message.retain:
            kind = RETAINED
        else:
            kind = LATE if self._bursts.is_backlog(self.outlet.clock()) else DATA
        self.pass_on(self.sensor, message.payload, kind)


def _credentials_for(sensor: Sensor, rig: Rig) -> Credentials:
    """A sensor on the rig's own broker need not repeat its login."""
    address, broker = parse_mqtt_address(sensor.place), rig.broker
    if broker and sensor.username is None and not address.tls:
        is_this_computer = address.host in (LOOPBACK, "localhost", broker.listen)
        if is_this_computer and address.port == broker.port:
            return broker.credentials
    return sensor.credentials


def make_link(sensors: Sequence[Sensor], site: Site) -> MqttLink:
    return MqttLink(sensors[0], _credentials_for(sensors[0], site.rig), site.outlet)
