"""Links bring a rig's bytes in, and come back by themselves when they are lost."""

import asyncio
from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import AsyncExitStack, asynccontextmanager
from importlib import import_module

from sensors.chunk import Chunk
from sensors.links.link import Link, Site
from sensors.links.outlet import Outlet
from sensors.rig import Rig, Sensor

__all__ = ["open_links"]


@asynccontextmanager
async def open_links(
    rig: Rig,
    clock: Callable[[], float],
    deliver: Callable[[Chunk], None],
    warn: Callable[[str], None] = lambda _: None,
) -> AsyncIterator[None]:
    """Open every sensor's link, or raise SensorError and leave none open.

    `clock` is called from reader threads too. `deliver` is called on the event loop, in order,
    from the first `opened` chunk until this context ends. A `closed` chunk always means a lost
    link: leaving the context sends none. `warn` gets words for the operator, on the event loop.
    """
    async with AsyncExitStack() as stack:
        outlet = Outlet(clock, deliver, warn)
        if broker := rig.broker:
            from sensors.links.broker import built_in_broker  # slow to import

            running = built_in_broker(broker.port, broker.listen, broker.credentials, outlet.warn)
            await stack.enter_async_context(running)
        stack.callback(outlet.close)
        links = list(_links_for(Site(rig, outlet)))
        stack.push_async_callback(_stop_together, links)
        for link in links:
            await link.start()
        yield


def _links_for(site: Site) -> Iterator[Link]:
    """Sensors that share a port share its link."""
    groups: dict[tuple[str, str], list[Sensor]] = {}
    for sensor in site.rig.sensors:
        groups.setdefault((sensor.place, "" if sensor.port else sensor.name), []).append(sensor)
    for sensors in groups.values():
        yield import_module(sensors[0].link.module).make_link(sensors, site)


async def _stop_together(links: list[Link]) -> None:
    await asyncio.gather(*(link.stop() for link in links))
