"""One feed of state for every screen."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import suppress

from daq.faults import NO_LIVE_VALUES, unexpected_text, without_live_values
from daq.messages import Alarm, State

PERIOD_S = 0.25  # an alarm or an answer goes out at once


class Feed:
    """A reader that falls behind misses states; it never queues them or holds up another."""

    def __init__(self, state: Callable[[], State], changed: asyncio.Event) -> None:
        self._state, self._changed = state, changed
        self._last_good = state()
        self._latest = self._last_good.model_dump_json().encode()
        self._superseded = asyncio.Event()

    async def run(self) -> None:
        while True:
            with suppress(TimeoutError):
                async with asyncio.timeout(PERIOD_S):
                    await self._changed.wait()
            self._changed.clear()
            self._latest = self._present().encode()
            self._superseded.set()
            self._superseded = asyncio.Event()

    async def states(self) -> AsyncIterator[bytes]:
        """As JSON, beginning with the present one."""
        while True:
            superseded = self._superseded
            yield self._latest
            await superseded.wait()

    def _present(self) -> str:
        try:
            state = self._state()
            text = state.model_dump_json()
        except Exception as error:
            alarm = Alarm(name="feed", text=unexpected_text(NO_LIVE_VALUES, error), urgent=True)
            return without_live_values(self._last_good, [alarm]).model_dump_json()
        self._last_good = state
        return text
