"""The HTTP API: the page, state as server-sent events, and commands as JSON."""

import asyncio
import json
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from importlib.resources import files
from pathlib import PurePath

from aiohttp import web
from pydantic import ValidationError

from daq.access import Access
from daq.feed import Feed
from daq.messages import Command, Reply
from daq.web.guard import Guard, add_headers
from protocols.units import DECIMALS, FINE_UNITS

MOST_WATCHERS = 150  # macOS allows a process 256 open files, and the recording needs some
STALLED_S = 10
_CONTENT_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}

Submit = Callable[[Command], Awaitable[Reply]]


def _page_files() -> dict[str, bytes]:
    shipped = {file.name: file.read_bytes() for file in (files(__package__) / "page").iterdir()}
    tables = {"DECIMALS": DECIMALS, "FINE_UNITS": FINE_UNITS}
    units = "".join(f"export const {name} = {json.dumps(each)};" for name, each in tables.items())
    return shipped | {"units.js": units.encode()}


class Routes:
    def __init__(
        self, feed: Feed, submit: Submit | None, access: Callable[[], Access], guard: Guard
    ) -> None:
        self._feed, self._submit, self._access, self._guard = feed, submit, access, guard
        self._page = _page_files()
        self._watchers = 0

    def application(self) -> web.Application:
        app = web.Application()
        app.on_response_prepare.append(add_headers)
        app.add_routes(
            [
                web.get("/{secret}", self._to_page),
                web.get("/{secret}/events", self._events, allow_head=False),
                web.get("/{secret}/access", self._tell_access),
                web.post("/{secret}/commands", self._command),
                web.get("/{secret}/{name:[^/]*}", self._page_file),
            ]
        )
        return app

    async def _to_page(self, request: web.Request) -> web.Response:
        self._guard.admit(request)
        raise web.HTTPFound(f"{request.path}/")

    async def _page_file(self, request: web.Request) -> web.Response:
        if self._guard.admit(request):
            raise web.HTTPForbidden(text="This address is the operator's, for heelrig attach.")
        name = request.match_info["name"] or "index.html"
        content_type = _CONTENT_TYPES.get(PurePath(name).suffix)
        if name not in self._page or content_type is None:
            raise web.HTTPNotFound
        return web.Response(body=self._page[name], content_type=content_type, charset="utf-8")

    async def _tell_access(self, request: web.Request) -> web.Response:
        access = self._access() if self._guard.admit(request) else Access()
        return web.json_response(text=access.model_dump_json())

    async def _command(self, request: web.Request) -> web.Response:
        if not self._guard.admit(request) or self._submit is None:
            raise web.HTTPForbidden(text="This address is only for watching.")
        if request.content_type != "application/json":
            raise web.HTTPUnsupportedMediaType(text="Send application/json.")
        try:
            command = Command.model_validate_json(await request.read())
        except ValidationError:
            raise web.HTTPBadRequest(text="That is not a command.") from None
        reply = await asyncio.shield(self._submit(command))  # though the screen hangs up
        return web.json_response(text=reply.model_dump_json())

    async def _events(self, request: web.Request) -> web.StreamResponse:
        if self._guard.admit(request):
            return await self._stream(request)
        if self._watchers >= MOST_WATCHERS:
            raise web.HTTPServiceUnavailable(text="Too many are watching.")
        self._watchers += 1
        try:
            return await self._stream(request)
        finally:
            self._watchers -= 1

    async def _stream(self, request: web.Request) -> web.StreamResponse:
        """An event's id is when it was sent, so that a reader can tell one that was held up."""
        response = web.StreamResponse(headers={"Content-Type": "text/event-stream"})
        with suppress(ConnectionError, TimeoutError):
            await response.prepare(request)
            async for state in self._feed.states():
                async with asyncio.timeout(STALLED_S):
                    await response.write(b"id: %.4f\ndata: %b\n\n" % (time.monotonic(), state))
        if request.transport:
            request.transport.abort()  # closing would wait for a reader that has stalled
        return response
