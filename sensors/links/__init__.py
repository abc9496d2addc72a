"""Links bring a rig's bytes in, and come back by themselves when they are lost."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import AsyncExitStack, asynccontextmanager
from typing import Protocol

from sensors.chunk import Chunk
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
        if rig.broker is not None:
            from sensors.links.broker import built_in_broker  # slow to import

            await stack.enter_async_context(built_in_broker(rig.broker.port))
        outlet = Outlet(clock, deliver)
        stack.push_async_callback(outlet.close)
        links = [_link_for(sensor, outlet) for sensor in rig.sensors]
        stack.push_async_callback(_stop_together, links)
        for link in links:
            await link.start()
        yield


def _link_for(sensor: Sensor, outlet: Outlet) -> Link:
    if sensor.mqtt is None:
        return SerialLink(sensor, outlet)
    from sensors.links.mqtt import MqttLink  # slow to import

    return MqttLink(sensor, outlet)


async def _stop_together(links: list[Link]) -> None:
    await asyncio.gather(*(link.stop() for link in links))
