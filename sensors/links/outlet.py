"""The way from every link to the event loop."""

import asyncio
from collections.abc import Callable
from contextlib import suppress

from sensors.chunk import Chunk


class Outlet:
    """Takes chunks from any thread, and delivers them on the event loop in the same order."""

    def __init__(self, clock: Callable[[], float], deliver: Callable[[Chunk], None]) -> None:
        self.clock = clock
        self._deliver = deliver
        self._loop = asyncio.get_running_loop()
        self._is_open = True

    def send(self, sensor: str, kind: str, data: bytes, time_s: float | None = None) -> None:
        chunk = Chunk(self.clock() if time_s is None else time_s, sensor, kind, data)
        # A thread that was stuck in a driver can outlive the loop.
        with suppress(RuntimeError):
            self._loop.call_soon_threadsafe(self._hand_over, chunk)

    async def close(self) -> None:
        """Deliver what was sent so far, and nothing after it."""
        try:
            await asyncio.sleep(0)
        finally:
            self._is_open = False

    def _hand_over(self, chunk: Chunk) -> None:
        if self._is_open:
            self._deliver(chunk)
