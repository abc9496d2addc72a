"""A photograph on its way from the phone into the recording."""

import asyncio
from collections.abc import Callable

from aiohttp import web

from daq import photos
from daq.messages import Reply
from daq.service import Service
from protocols.errors import InputError
from protocols.procedure.journal import Journal

_MOVED_ON = "The test went back before the photograph arrived. Add it to its step from More."


class Uploads:
    """The query has `answer`, the step to add it to, or `after`, the state's `latest_answer`."""

    def __init__(self, service: Service) -> None:
        self.largest = {"bytes": photos.MOST_BYTES, "refusal": photos.TOO_BIG}
        self._service = service
        self._one_at_a_time = asyncio.Lock()  # a large picture takes 400 MB to decode
        self._done_requests: set[str] = set()

    async def receive(self, request: web.Request, admit: Callable[[], str]) -> Reply:
        """`admit` gives the phone's name, or raises if it has been revoked meanwhile."""
        answer_seq, after_seq = _seq(request, "answer"), _seq(request, "after")
        request_id = request.query.get("request_id", "")

        async def store(data: bytes) -> Reply:
            async with self._one_at_a_time:
                if request_id in self._done_requests:
                    return Reply()
                picture = await asyncio.to_thread(photos.take_in, data)
                await photos.save_photo(
                    self._service.recorder,
                    picture,
                    self._service.session.guide.prompt,
                    answer_seq=answer_seq or self._answer_given_since(after_seq),
                    caption=request.query.get("caption", ""),
                    device=admit(),
                )
                if request_id:
                    self._done_requests.add(request_id)
            return Reply()

        try:
            return await asyncio.shield(store(await _body(request)))
        except InputError as error:
            return Reply(refusal=str(error))

    def _answer_given_since(self, seq: int | None) -> int | None:
        """The picture belongs to the prompt at which it was taken, however long it was sent for."""
        turns = Journal(self._service.recorder.entries).of_kind("answer", "void")
        turn = next((entry for entry in turns if seq is not None and entry.seq > seq), None)
        if turn and turn.kind == "void":
            raise InputError(_MOVED_ON)
        return turn.seq if turn else None


def _seq(request: web.Request, name: str) -> int | None:
    try:
        return int(request.query[name]) if name in request.query else None
    except ValueError:
        raise web.HTTPBadRequest(text=f"'{name}' must be the number of an entry.") from None


async def _body(request: web.Request) -> bytes:
    if (request.content_length or 0) > photos.MOST_BYTES:
        raise InputError(photos.TOO_BIG)
    data = bytearray()
    async for piece in request.content.iter_any():
        data += piece
        if len(data) > photos.MOST_BYTES:
            raise InputError(photos.TOO_BIG)
    return bytes(data)
