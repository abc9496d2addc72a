"""Network work on an event loop and a thread of its own.

A stall of the caller's loop then delays no message and shifts no time. The caller's loop may also
be of any kind: the MQTT client needs `add_reader`, which the default loop of Windows lacks.
"""

import asyncio
import threading
from collections.abc import Callable, Coroutine
from concurrent.futures import Future
from contextlib import suppress
from typing import Any, Generic, TypeVar

ReadyT = TypeVar("ReadyT")

_CANCEL_AGAIN_S = 0.5
_STOP_WAIT_S = 2


class OwnLoop(Generic[ReadyT]):
    """`work` calls the function that it is given once it is ready, and runs until cancelled."""

    def __init__(
        self, name: str, work: Callable[[Callable[[ReadyT], None]], Coroutine[Any, Any, None]]
    ) -> None:
        self._work = work
        self._ready: Future[ReadyT] = Future()
        self._stopping: Future[None] = Future()
        self._thread = threading.Thread(target=self._run, name=name, daemon=True)

    async def start(self) -> ReadyT:
        """Raises whatever the work raises before it is ready."""
        self._ready.set_running_or_notify_cancel()  # the thread may always set its result
        self._stopping.set_running_or_notify_cancel()
        self._thread.start()
        return await asyncio.wrap_future(self._ready)

    async def stop(self) -> None:
        if self._thread.is_alive():
            self._stopping.set_result(None)
            await asyncio.to_thread(self._thread.join, _STOP_WAIT_S)

    def _run(self) -> None:
        with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
            try:
                runner.run(self._work_until_stopped())
            except Exception as error:
                if self._ready.done():
                    raise
                self._ready.set_exception(error)

    async def _work_until_stopped(self) -> None:
        task = asyncio.create_task(self._work(self._mark_ready))
        stopping = asyncio.wrap_future(self._stopping)
        await asyncio.wait([task, stopping], return_when=asyncio.FIRST_COMPLETED)
        stopping.cancel()
        # Again and again, because in Python 3.11 aiomqtt's wait_for can swallow a cancellation.
        while task.cancel():
            await asyncio.wait([task], timeout=_CANCEL_AGAIN_S)
        with suppress(asyncio.CancelledError):
            await task

    def _mark_ready(self, value: ReadyT) -> None:
        if not self._ready.done():
            self._ready.set_result(value)
