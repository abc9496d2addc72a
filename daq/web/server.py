"""The HTTP API: state as server-sent events, and commands as JSON."""

import asyncio
import secrets
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

from aiohttp import web
from pydantic import ValidationError

from daq.messages import Command
from daq.service import Service
from daq.web.feed import Feed

LOOPBACK = "127.0.0.1"
SHUTDOWN_S = 0.1


@asynccontextmanager
async def serving(service: Service) -> AsyncIterator[str]:
    """Yields the operator's address, which holds a secret."""
    feed = Feed(service.state, service.changed)

    async def events(request: web.Request) -> web.StreamResponse:
        response = web.StreamResponse(headers={"Content-Type": "text/event-stream"})
        await response.prepare(request)
        with suppress(ConnectionError):
            async for state in feed.states():
                await response.write(b"data: " + state + b"\n\n")
        return response

    async def commands(request: web.Request) -> web.Response:
        try:
            command = Command.model_validate_json(await request.read())
        except ValidationError:
            raise web.HTTPBadRequest(text="That is not a command.") from None
        reply = await asyncio.shield(service.submit(command))
        return web.json_response(text=reply.model_dump_json())

    secret = secrets.token_urlsafe(16)
    app = web.Application()
    app.add_routes(
        [web.get(f"/{secret}/events", events), web.post(f"/{secret}/commands", commands)]
    )
    runner = web.AppRunner(app, access_log=None, shutdown_timeout=SHUTDOWN_S)
    await runner.setup()
    publishing = asyncio.create_task(feed.run())
    try:
        await web.TCPSite(runner, LOOPBACK, 0).start()
        yield f"http://{LOOPBACK}:{runner.addresses[0][1]}/{secret}"
    finally:
        publishing.cancel()
        await runner.cleanup()
