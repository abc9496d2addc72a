"""The screens' end of the service's HTTP API."""

import asyncio
from collections.abc import AsyncIterator
from typing import Self

import aiohttp

from daq.messages import Command, Reply, State

SILENCE_S = 3  # the service sends its state several times a second
RETRY_S = 0.5
COMMAND_TIMEOUT_S = 30
LONGEST_STATE_BYTES = 4 * 2**20


class Client:
    """`url` is the address that the service printed, with its secret."""

    def __init__(self, url: str) -> None:
        self.url = url.rstrip("/")

    async def __aenter__(self) -> Self:
        self._http = aiohttp.ClientSession(read_bufsize=LONGEST_STATE_BYTES)
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._http.close()

    async def states(self) -> AsyncIterator[State | None]:
        """Every state, for ever. None says that the connection is lost and is being retried."""
        timeout = aiohttp.ClientTimeout(sock_connect=SILENCE_S, sock_read=SILENCE_S)
        while True:
            try:
                async with self._http.get(f"{self.url}/events", timeout=timeout) as response:
                    response.raise_for_status()
                    async for line in response.content:
                        if line.startswith(b"data:") and line.endswith(b"\n"):
                            yield State.model_validate_json(line.removeprefix(b"data:"))
            except (aiohttp.ClientError, TimeoutError):
                pass
            yield None
            await asyncio.sleep(RETRY_S)

    async def send(self, command: Command) -> Reply:
        timeout = aiohttp.ClientTimeout(total=COMMAND_TIMEOUT_S)
        try:
            async with self._http.post(
                f"{self.url}/commands", json=command.model_dump(), timeout=timeout
            ) as response:
                response.raise_for_status()
                return Reply.model_validate_json(await response.read())
        except (aiohttp.ClientError, TimeoutError):
            return Reply(refusal="The service did not answer. Check what is saved, and try again.")
