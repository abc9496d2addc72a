"""The screens' end of the service's HTTP API."""

import asyncio
import math
import time
from collections.abc import AsyncIterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Protocol, Self

import aiohttp

from daq.access import Access
from daq.messages import Command, Reply, State
from protocols.errors import InputError

SILENCE_S = 3  # the service sends its state several times a second
RETRY_S = 0.5
COMMAND_TIMEOUT_S = 30
LONGEST_STATE_BYTES = 4 * 2**20
CLOCK_DRIFT = 1e-3  # more than any two computers' clocks differ by
OTHER_VERSION = "its state cannot be read. Use the same version of heelrig at both ends."


@dataclass(frozen=True)
class OldState:
    """The last that is known of a test, which must not be shown as live."""

    state: State


class Connection(Protocol):
    """What a screen needs."""

    async def __aenter__(self) -> Self: ...

    async def __aexit__(self, *_: object) -> None: ...

    def states(self) -> AsyncIterator[State | OldState | None]: ...

    async def send(self, command: Command) -> Reply: ...

    async def access(self) -> Access: ...


class Lag:
    """Tells a message that was held up on its way, though the two clocks do not agree."""

    def __init__(self) -> None:
        self._least_s = math.inf

    def is_late(self, sent_s: float) -> bool:
        """Whether it took much longer than the quickest so far."""
        took_s = time.monotonic() * (1 - CLOCK_DRIFT) - sent_s
        self._least_s = min(self._least_s, took_s)
        return took_s - self._least_s > SILENCE_S


class Client:
    """`url` is the address that the service printed, with its secret."""

    def __init__(self, url: str) -> None:
        self.url = url.rstrip("/")

    async def __aenter__(self) -> Self:
        self._http = aiohttp.ClientSession(read_bufsize=LONGEST_STATE_BYTES)
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._http.close()

    async def access(self) -> Access:
        """Raises InputError where no service answers to this address."""
        timeout = aiohttp.ClientTimeout(total=2 * SILENCE_S)
        try:
            async with self._http.get(
                f"{self.url}/access", timeout=timeout, allow_redirects=False
            ) as response:
                response.raise_for_status()
                return Access.model_validate_json(await response.read())
        except (aiohttp.ClientResponseError, ValueError):
            raise InputError(
                "no test is shown at that address. Copy all of it, from http:// to its end."
            ) from None
        except (aiohttp.ClientError, TimeoutError):
            raise InputError(
                "nothing answers at that address. Check that the test is running with --share, "
                "and that both computers are on one network."
            ) from None

    async def revoke_phone(self) -> None:
        """`access` then has a new code, unless the service did not answer."""
        timeout = aiohttp.ClientTimeout(total=2 * SILENCE_S)
        with suppress(aiohttp.ClientError, TimeoutError):
            async with self._http.post(f"{self.url}/revoke", timeout=timeout):
                pass

    async def states(self) -> AsyncIterator[State | None]:
        """Every state, for ever. None says that the connection is lost and is being retried."""
        timeout = aiohttp.ClientTimeout(sock_connect=SILENCE_S, sock_read=SILENCE_S)
        while True:
            lag = Lag()
            try:
                async with self._http.get(f"{self.url}/events", timeout=timeout) as response:
                    response.raise_for_status()
                    async for line in response.content:
                        if not line.endswith(b"\n"):
                            break
                        if line.startswith(b"id:") and lag.is_late(float(line[3:])):
                            break  # a new connection begins with the present
                        if line.startswith(b"data:"):
                            yield State.model_validate_json(line.removeprefix(b"data:"))
            except (aiohttp.ClientError, TimeoutError):
                pass
            except ValueError:
                raise InputError(f"the service answers, but {OTHER_VERSION}") from None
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
