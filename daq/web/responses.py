"""What the terminal's, the watchers' and the phone's routes have in common."""

import asyncio
import json
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib.resources import files
from pathlib import PurePath

from aiohttp import web
from pydantic import ValidationError

from daq.feed import Feed
from daq.messages import Command
from protocols.units import DECIMALS, FINE_UNITS
from protocols.written import IN_METRIC

_CONTENT_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}


@cache
def _page_files() -> dict[str, bytes]:
    shipped = {file.name: file.read_bytes() for file in (files(__package__) / "page").iterdir()}
    tables = {"DECIMALS": DECIMALS, "FINE_UNITS": FINE_UNITS, "IN_METRIC": IN_METRIC}
    units = "".join(f"export const {name} = {json.dumps(each)};" for name, each in tables.items())
    return shipped | {"units.js": units.encode()}


def page_file(name: str) -> web.Response:
    content_type = _CONTENT_TYPES.get(PurePath(name).suffix)
    if name not in _page_files() or content_type is None:
        raise web.HTTPNotFound
    return web.Response(body=_page_files()[name], content_type=content_type, charset="utf-8")


async def command_in(request: web.Request) -> Command:
    if request.content_type != "application/json":
        raise web.HTTPUnsupportedMediaType(text="Send application/json.")
    try:
        return Command.model_validate_json(await request.read())
    except ValidationError:
        raise web.HTTPBadRequest(text="That is not a command.") from None


async def stream_states(
    request: web.Request,
    feed: Feed,
    stalled_s: float,
    is_welcome: Callable[[], bool] = lambda: True,
) -> web.StreamResponse:
    """An event's id is when it was sent, so that a reader can tell one that was held up."""
    response = web.StreamResponse(headers={"Content-Type": "text/event-stream"})
    with suppress(ConnectionError, TimeoutError):
        await response.prepare(request)
        async for state in feed.states():
            if not is_welcome():
                break
            async with asyncio.timeout(stalled_s):
                await response.write(b"id: %.4f\ndata: %b\n\n" % (time.monotonic(), state))
    if request.transport:
        request.transport.abort()  # closing would wait for a reader that has stalled
    return response
