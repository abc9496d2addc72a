"""The HTTP API: the page, state as server-sent events, and commands as JSON."""

import asyncio
from collections.abc import Awaitable, Callable

from aiohttp import web

from daq.access import Access
from daq.feed import Feed
from daq.messages import Command, Reply
from daq.web.album import Album
from daq.web.guard import Guard, add_headers
from daq.web.pairing import Pairing
from daq.web.responses import command_in, page_file, stream_states

MOST_WATCHERS = 150  # macOS allows a process 256 open files, and the recording needs some
STALLED_S = 10
_ONLY_WATCHING = "This address is only for watching."

Submit = Callable[[Command], Awaitable[Reply]]


class Routes:
    def __init__(
        self,
        feed: Feed,
        submit: Submit | None,
        access: Callable[[], Access],
        guard: Guard,
        album: Album,
        pairing: Pairing | None,
    ) -> None:
        self._feed, self._submit, self._access, self._guard = feed, submit, access, guard
        self._album, self._pairing = album, pairing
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
                web.post("/{secret}/revoke", self._revoke),
                web.get("/{secret}/photos/{sha256}.jpg", self._photo),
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
        return page_file(request.match_info["name"] or "index.html")

    async def _photo(self, request: web.Request) -> web.Response:
        self._guard.admit(request)
        return await self._album.response(request.match_info["sha256"])

    async def _tell_access(self, request: web.Request) -> web.Response:
        access = self._access() if self._guard.admit(request) else Access()
        return web.json_response(text=access.model_dump_json())

    async def _command(self, request: web.Request) -> web.Response:
        if not self._guard.admit(request) or self._submit is None:
            raise web.HTTPForbidden(text=_ONLY_WATCHING)
        command = await command_in(request)
        reply = await asyncio.shield(self._submit(command))  # though the screen hangs up
        return web.json_response(text=reply.model_dump_json())

    async def _revoke(self, request: web.Request) -> web.Response:
        if not self._guard.admit(request):
            raise web.HTTPForbidden(text=_ONLY_WATCHING)
        if self._pairing is None:
            raise web.HTTPNotFound(text="This test was not started with --operate.")
        self._pairing.revoke()
        return await self._tell_access(request)

    async def _events(self, request: web.Request) -> web.StreamResponse:
        if self._guard.admit(request):
            return await stream_states(request, self._feed, STALLED_S)
        if self._watchers >= MOST_WATCHERS:
            raise web.HTTPServiceUnavailable(text="Too many are watching.")
        self._watchers += 1
        try:
            return await stream_states(request, self._feed, STALLED_S)
        finally:
            self._watchers -= 1
