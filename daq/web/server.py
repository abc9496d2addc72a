"""Serving a source of states: on loopback always, and further only where that is asked."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from typing import Protocol
from urllib.parse import urlsplit

from aiohttp import web

from daq.access import Access
from daq.feed import Feed
from daq.messages import State
from daq.service import Service
from daq.web.album import album_of
from daq.web.guard import Guard, new_secret
from daq.web.pairing import Pairing
from daq.web.routes import Routes
from daq.web.share import PRIVATE, Share, cannot_listen, local_address, origin_for

LOOPBACK = "127.0.0.1"
SHUTDOWN_S = 0.1
IDLE_S = 15


class Source(Protocol):
    """One that takes commands also has `async submit(Command) -> Reply`."""

    changed: asyncio.Event  # set when the state should go out without waiting

    def state(self) -> State: ...


@asynccontextmanager
async def serving(source: Source, share: Share = PRIVATE) -> AsyncIterator[str]:
    """Yields the operator's address on loopback. `Client.access` gives the others."""
    feed = Feed(source.state, source.changed)
    former = urlsplit(share.former_url)
    operator_secret, watch_secret = new_secret(), former.path.strip("/") or new_secret()
    album, publisher = album_of(source), None
    pairing = Pairing(source) if share.phone and isinstance(source, Service) else None

    def access() -> Access:
        return Access(
            operator_url=f"{outer if share.operating else inner}/{operator_secret}",
            watch_url=f"{outer}/{watch_secret}/",
            shared=share.listen,
            pairing_url=f"{outer}/operate/{pairing.code}/" if pairing and pairing.is_free else "",
            phone=pairing.device if pairing else "",
            phone_is_away=bool(pairing and pairing.is_away),
            publishing=publisher.report if publisher else "",
            broker_is_down=bool(publisher and publisher.is_down),
        )

    async def listen(host: str, ports: list[int], *, operating: bool, for_phones: bool) -> str:
        guard = Guard(host, watch_secret, operator_secret if operating else None)
        routes = Routes(feed, getattr(source, "submit", None), access, guard, album, pairing)
        app = routes.application()
        if pairing and for_phones:
            from daq.web.phone_routes import PhoneRoutes  # which loads Pillow

            app.add_routes(PhoneRoutes(feed, guard, album, pairing).table())
        return await stack.enter_async_context(_listening(app, host, ports))

    async with AsyncExitStack() as stack:
        stack.callback(asyncio.create_task(feed.run()).cancel)
        if pairing:
            stack.callback(asyncio.create_task(pairing.keep_checking()).cancel)
        inner = outer = await listen(LOOPBACK, [0], operating=True, for_phones=False)
        if share.listen:
            ports = [share.port] if share.port else [former.port or 0, 0]
            host = share.host or local_address()
            outer = await listen(host, ports, operating=share.operating, for_phones=True)
        if share.publish:
            from daq.publishing.publisher import Publisher

            publisher = Publisher(share.publish, share.credentials)
            await stack.enter_async_context(publisher.running(feed))
        yield f"{inner}/{operator_secret}"


@asynccontextmanager
async def _listening(app: web.Application, host: str, ports: list[int]) -> AsyncIterator[str]:
    """On the first of the ports that is free. Yields the origin."""
    runner = web.AppRunner(
        app,
        access_log=None,
        shutdown_timeout=SHUTDOWN_S,
        keepalive_timeout=IDLE_S,
        handler_cancellation=True,
    )
    await runner.setup()
    try:
        for port in ports:
            with suppress(OSError, UnicodeError):
                await web.TCPSite(runner, host, port).start()
                break
        else:
            raise cannot_listen(host, ports[-1])
        yield origin_for(host, runner.addresses[0][1])
    finally:
        await runner.cleanup()
