"""The operating phone's part of the HTTP API."""

import asyncio
from functools import partial

from aiohttp import web

from daq.feed import Feed
from daq.messages import Reply
from daq.web.album import Album
from daq.web.guard import Guard, matches, new_secret
from daq.web.pairing import Pairing
from daq.web.responses import command_in, page_file, stream_states
from daq.web.routes import STALLED_S
from daq.web.uploads import Uploads

GLANCE_S = 0.6  # a new screen takes no touch sooner, so that a double tap answers only one
_COOKIE = "heelrig-phone"
_COOKIE_LIFE_S = 7 * 24 * 3600


class PhoneRoutes:
    """Fetching an address pairs nothing, since a camera's app may fetch it for a preview."""

    def __init__(self, feed: Feed, guard: Guard, album: Album, pairing: Pairing) -> None:
        self._feed, self._guard, self._album, self._pairing = feed, guard, album, pairing
        self._uploads = Uploads(pairing.service)

    def table(self) -> list[web.RouteDef]:
        base = "/operate/{code}"
        return [
            web.get(base, self._to_page),
            web.get(f"{base}/pairing", self._standing),
            web.post(f"{base}/pairing", self._pair),
            web.get(f"{base}/events", self._events, allow_head=False),
            web.post(f"{base}/commands", self._command),
            web.post(f"{base}/photos", self._add_photo),
            web.get(base + "/photos/{sha256}.jpg", self._photo),
            web.get(base + "/{name:[^/]*}", self._page_file),
        ]

    def _key(self, request: web.Request) -> str:
        """Raises the HTTP error for one who has not even the code."""
        self._guard.refuse_other_sites(request)
        if not matches(request.match_info["code"], self._pairing.code):
            raise web.HTTPNotFound(text="This code is no longer good. Scan the terminal's new one.")
        return request.cookies.get(_COOKIE, "")

    def _admit(self, request: web.Request) -> str:
        """The phone's name. Raises the HTTP error for any other."""
        if not self._pairing.is_paired_with(self._key(request)):
            raise web.HTTPForbidden(text="Only the phone that was paired can operate.")
        return self._pairing.device

    async def _to_page(self, request: web.Request) -> web.Response:
        self._key(request)
        raise web.HTTPFound(f"{request.path}/")

    async def _page_file(self, request: web.Request) -> web.Response:
        self._key(request)
        return page_file(request.match_info["name"] or "operate.html")

    async def _standing(self, request: web.Request) -> web.Response:
        """A browser has its key before it pairs, so that a reply that is lost wastes no code."""
        key, pairing = self._key(request), self._pairing
        is_ours = pairing.is_paired_with(key)
        if is_ours and "live" in request.query:
            pairing.hear()
        standing = "paired" if is_ours else "free" if pairing.is_free else "taken"
        settings = {"glance_s": GLANCE_S, "largest_photo": self._uploads.largest}
        response = web.json_response({"standing": standing, **settings})
        if not key:
            response.set_cookie(
                _COOKIE,
                new_secret(),
                path=f"/operate/{pairing.code}/",
                max_age=_COOKIE_LIFE_S,
                httponly=True,
                samesite="Strict",
            )
        return response

    async def _pair(self, request: web.Request) -> web.Response:
        if not (key := self._key(request)):
            raise web.HTTPForbidden(text="Allow cookies for this page, and load it again.")
        self._pairing.pair(key, request.headers.get("User-Agent", ""))
        return await self._standing(request)

    async def _events(self, request: web.Request) -> web.StreamResponse:
        self._admit(request)
        is_welcome = partial(self._pairing.is_paired_with, self._key(request))
        return await stream_states(request, self._feed, STALLED_S, is_welcome)

    async def _command(self, request: web.Request) -> web.Response:
        self._admit(request)
        command = await command_in(request)
        device = self._admit(request)  # it may have been revoked while that arrived
        return _as_json(await asyncio.shield(self._pairing.service.submit(command, device)))

    async def _add_photo(self, request: web.Request) -> web.Response:
        self._admit(request)
        return _as_json(await self._uploads.receive(request, partial(self._admit, request)))

    async def _photo(self, request: web.Request) -> web.Response:
        self._admit(request)
        return await self._album.response(request.match_info["sha256"])


def _as_json(reply: Reply) -> web.Response:
    return web.json_response(text=reply.model_dump_json())
