"""Links bring a rig's bytes in, and come back by themselves when they are lost."""

import asyncio
from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import AsyncExitStack, asynccontextmanager
from typing import Protocol

from sensors.address import Credentials, parse_mqtt_address
from sensors.chunk import Chunk
from sensors.connection import LOOPBACK
from sensors.links.identity import SwapGuard
from sensors.links.outlet import Outlet
from sensors.links.serial_port import SerialLink
from sensors.rig import Rig, Sensor

__all__ = ["open_links"]


class Link(Protocol):
    async def start(self) -> None:
        """Return once the link is open, or raise SensorError."""

    async def stop(self) -> None:
        """Return promptly, whatever state the link is in."""


@asynccontextmanager
async def open_links(
    rig: Rig, clock: Callable[[], float], deliver: Callable[[Chunk], None]
) -> AsyncIterator[None]:
    """Open every sensor's link, or raise SensorError and leave none open.

    `clock` is called from reader threads too. `deliver` is called on the event loop, in order,
    from the first `opened` chunk until this context ends. A `closed` chunk always means a lost
    link: leaving the context sends none.
    """
    async with AsyncExitStack() as stack:
        if broker := rig.broker:
            from sensors.links.broker import built_in_broker  # slow to import

            running = built_in_broker(broker.port, broker.listen, broker.credentials)
            await stack.enter_async_context(running)
        outlet = Outlet(clock, deliver)
        stack.callback(outlet.close)
        links = list(_links_for(rig, outlet))
        stack.push_async_callback(_stop_together, links)
        for link in links:
            await link.start()
        yield


def _links_for(rig: Rig, outlet: Outlet) -> Iterator[Link]:
    swaps = SwapGuard(rig.sensors)
    for port in dict.fromkeys(sensor.port for sensor in rig.sensors if sensor.port):
        yield SerialLink([each for each in rig.sensors if each.port == port], outlet, swaps)
    for sensor in rig.sensors:
        if sensor.mqtt:
            from sensors.links.mqtt import MqttLink  # slow to import

            yield MqttLink(sensor, _credentials_for(sensor, rig), outlet)


def _credentials_for(sensor: Sensor, rig: Rig) -> Credentials:
    """A sensor on the rig's own broker need not repeat its login."""
    address, broker = parse_mqtt_address(str(sensor.mqtt)), rig.broker
    if broker and sensor.username is None and not address.tls:
        is_this_computer = address.host in (LOOPBACK, "localhost", broker.listen)
        if is_this_computer and address.port == broker.port:
            return broker.credentials
    return sensor.credentials


async def _stop_together(links: list[Link]) -> None:
    await asyncio.gather(*(link.stop() for link in links))
