"""Starting and ending a process that owns ports."""

import asyncio
import signal
import sys
from collections.abc import Coroutine
from contextlib import suppress
from typing import Any, TypeVar

ResultT = TypeVar("ResultT")

# While the guide computes, a thread that reads a port or commits a batch waits this long for each
# turn. At Python's own 5 ms, one commit would take most of the 100 ms that a kill may cost.
SWITCH_INTERVAL_S = 0.0005


def run_loop(work: Coroutine[Any, Any, ResultT]) -> ResultT:
    sys.setswitchinterval(SWITCH_INTERVAL_S)
    # The MQTT client needs add_reader, which Windows' default loop lacks.
    with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
        return runner.run(work)


async def until_stopped(seconds: float | None = None) -> None:
    """Return on Ctrl+C or a request to terminate, so that the recording is closed in order."""
    loop, stopped = asyncio.get_running_loop(), asyncio.Event()

    def stop(*_: object) -> None:
        with suppress(RuntimeError):  # the loop has ended already
            loop.call_soon_threadsafe(stopped.set)

    for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"):
        if number := getattr(signal, name, None):
            if name == "SIGHUP" and signal.getsignal(number) == signal.SIG_IGN:
                continue  # under nohup
            signal.signal(number, stop)
    with suppress(TimeoutError):
        await asyncio.wait_for(stopped.wait(), seconds)
