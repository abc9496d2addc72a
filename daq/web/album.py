"""Giving out the photographs of the recording that is being served."""

import asyncio
from collections.abc import Callable
from pathlib import Path

from aiohttp import web

from daq.recording.photos import Photo, photos_in
from daq.recording.reader import Recording
from daq.service import Service
from protocols.errors import InputError
from protocols.procedure.journal import Journal

_KEEP = {"Cache-Control": "private, max-age=86400, immutable"}  # its address is its hash


class Album:
    def __init__(self, path: Path, journal: Callable[[], Journal]) -> None:
        self._path, self._journal = path, journal
        self._one_at_a_time = asyncio.Lock()  # so that watchers never take the service's threads

    async def response(self, sha256: str) -> web.Response:
        photo = next((each for each in photos_in(self._journal()) if each.sha256 == sha256), None)
        if photo is None:
            raise web.HTTPNotFound(text="The recording has no such photograph.")
        try:
            async with self._one_at_a_time:
                jpeg = await asyncio.to_thread(self._read, photo)
        except InputError:
            raise web.HTTPNotFound(text="That photograph is altered or missing.") from None
        return web.Response(body=jpeg, content_type="image/jpeg", headers=_KEEP)

    def _read(self, photo: Photo) -> bytes:
        with Recording(self._path) as recording:
            return recording.jpeg(photo)


def album_of(source: object) -> Album:
    """A replay has its `recording`. Any other source of states has no photographs."""
    if isinstance(source, Service):
        return Album(source.recorder.writer.path, lambda: Journal(source.recorder.entries))
    if isinstance(recording := getattr(source, "recording", None), Recording):
        return Album(recording.path, lambda: recording.journal)
    return Album(Path(), lambda: Journal([]))
