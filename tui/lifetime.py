"""Starting and ending a process that owns ports."""

import asyncio
import signal
import sys
import threading
from collections.abc import Coroutine
from contextlib import suppress
from typing import Any, TypeVar

ResultT = TypeVar("ResultT")


def run_loop(work: Coroutine[Any, Any, ResultT]) -> ResultT:
    # The MQTT client needs add_reader, which Windows' default loop lacks.
    with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
        return runner.run(work)


async def until_stopped(seconds: float | None = None, *, by_closed_input: bool = False) -> None:
    """Return on Ctrl+C or a request to terminate, so that the recording is closed in order."""
    loop, stopped = asyncio.get_running_loop(), asyncio.Event()

    def stop(*_: object) -> None:
        with suppress(RuntimeError):  # the loop has ended already
            loop.call_soon_threadsafe(stopped.set)

    def stop_at_end_of_input() -> None:
        with open(sys.stdin.fileno(), "rb", buffering=0, closefd=False) as pipe:
            pipe.read()
        stop()

    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, stop)
    if by_closed_input:
        threading.Thread(target=stop_at_end_of_input, daemon=True).start()
    with suppress(TimeoutError):
        await asyncio.wait_for(stopped.wait(), seconds)
