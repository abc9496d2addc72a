"""The line from an operator's screen to its service, by which each knows that the other lives.

A screen that says `quit` ends the service. One that only falls silent was closed or killed: the
service records on, and leaves its address where `heelrig resume` finds it.
"""

import asyncio
import os
import secrets
import time
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from hashlib import sha256
from pathlib import Path
from typing import Self

from platformdirs import user_state_path

from daq.paths import real_path
from protocols.model import Model

LOOPBACK = "127.0.0.1"
GREETING_S = 10
_WELCOME, _QUIT = b"welcome\n", b"quit\n"


class Address(Model):
    url: str  # the operator's; its secret admits a screen to the heartbeat too
    port: int

    @classmethod
    def left_for(cls, recording: Path) -> Self | None:
        try:
            return cls.model_validate_json(private_file("running", recording).read_bytes())
        except (OSError, ValueError):
            return None


def private_file(folder: str, recording: Path) -> Path:
    """In the user's own folder, since the recording's may be shared or handed on."""
    name = sha256(os.fsencode(real_path(recording))).hexdigest()[:32]
    return user_state_path("heelrig", appauthor=False) / folder / name


def write_privately(file: Path, text: str) -> None:
    with suppress(OSError):  # without it a test can still be run, but not found again
        file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        file.touch(mode=0o600)
        file.write_text(text, encoding="utf-8")


class Screens:
    """The service's end."""

    def __init__(self) -> None:
        self._url = ""
        self._lines: set[asyncio.StreamWriter] = set()
        self._quit = asyncio.Event()
        self._seen_s = time.monotonic()

    @asynccontextmanager
    async def listening(self, url: str, recording: Path) -> AsyncIterator[Address]:
        """The lines outlast this context, for `say_goodbye`."""
        self._url = url
        server = await asyncio.start_server(self._hold, LOOPBACK, 0)
        address = Address(url=url, port=server.sockets[0].getsockname()[1])
        file = private_file("running", recording)
        write_privately(file, address.model_dump_json())
        try:
            yield address
        finally:
            server.close()
            with suppress(OSError):
                file.unlink()

    async def until_done(self, patience_s: Callable[[], float]) -> None:
        """Return when the operator quits, or when there has been no screen for so long."""
        while not self._quit.is_set():
            if self._lines:
                self._seen_s = time.monotonic()
            elif time.monotonic() - self._seen_s > patience_s():
                return
            with suppress(TimeoutError):
                await asyncio.wait_for(self._quit.wait(), 1)

    async def say_goodbye(self, trouble: str = "") -> None:
        for line in list(self._lines):
            with suppress(OSError):
                line.write(trouble.encode(errors="replace"))
                line.close()
                await line.wait_closed()

    async def _hold(self, reader: asyncio.StreamReader, line: asyncio.StreamWriter) -> None:
        # Python 3.11 logs a handler that is cancelled as an error.
        with suppress(OSError, ValueError, asyncio.CancelledError):
            greeting = await asyncio.wait_for(reader.readline(), GREETING_S)
            if secrets.compare_digest(greeting.strip(), self._url.encode()):
                self._lines.add(line)
                line.write(_WELCOME)
                if await reader.readline() == _QUIT:
                    self._quit.set()
                    return
        self._lines.discard(line)
        line.close()


class Heartbeat:
    """The screen's end. `ended` gives the service's last words, once it is gone."""

    def __init__(self, reader: asyncio.StreamReader, line: asyncio.StreamWriter) -> None:
        self._line = line
        self.ended = asyncio.create_task(self._last_words(reader))

    @classmethod
    async def to(cls, address: Address) -> Self:
        """Raises OSError where that service does not answer."""
        async with asyncio.timeout(GREETING_S):
            reader, line = await asyncio.open_connection(LOOPBACK, address.port)
            line.write(f"{address.url}\n".encode())
            if await reader.readline() != _WELCOME:
                line.close()
                raise ConnectionRefusedError
        return cls(reader, line)

    async def quit(self) -> str:
        """Return once the recording is closed, with whatever went wrong in closing it."""
        self._line.write(_QUIT)
        return await self.ended

    def drop(self) -> None:
        self.ended.cancel()
        self._line.close()

    @staticmethod
    async def _last_words(reader: asyncio.StreamReader) -> str:
        try:
            return (await reader.read()).decode(errors="replace")
        except OSError:
            return ""
