"""The way from every link's thread to the event loop."""

import asyncio
import threading
from collections import deque
from collections.abc import Callable
from contextlib import suppress

from sensors.chunk import Chunk

MAX_WAITING_BYTES = 1 << 20
_CHUNK_OVERHEAD_BYTES = 32
_BYTES_PER_TURN = 16_384  # then the loop gets on with its other work


class Outlet:
    """Takes chunks from other threads, and delivers them on the event loop in the same order.

    When the loop is far behind, a sender waits. That bounds the memory, and the sender's own
    watch for stalls then marks whatever has aged meanwhile.
    """

    def __init__(
        self,
        clock: Callable[[], float],
        deliver: Callable[[Chunk], None],
        warn: Callable[[str], None] = lambda _: None,
    ) -> None:
        self.clock = clock
        self._deliver, self._warn = deliver, warn
        self._loop = asyncio.get_running_loop()
        self._lock = threading.Lock()
        self._room = threading.Condition(self._lock)
        self._waiting: deque[tuple[list[Chunk], int]] = deque()  # each with its size
        self._waiting_bytes = 0
        self._is_open = True

    def send(self, sensor: str, kind: str, data: bytes, time_s: float | None = None) -> None:
        self.send_all([Chunk(self.clock() if time_s is None else time_s, sensor, kind, data)])

    def send_all(self, chunks: list[Chunk]) -> None:
        if not chunks:
            return
        size = _size(chunks)
        with self._lock:
            while self._is_open and self._waiting_bytes >= MAX_WAITING_BYTES:
                self._room.wait()
            if not self._is_open:
                return
            needs_a_turn = not self._waiting
            self._waiting.append((chunks, size))
            self._waiting_bytes += size
        if needs_a_turn:
            with suppress(RuntimeError):  # a thread that was stuck in a driver can outlive the loop
                self._loop.call_soon_threadsafe(self._hand_over)

    def warn(self, words: str) -> None:
        """Tell the operator of a trouble that no sensor's chunks would show."""
        with suppress(RuntimeError):
            self._loop.call_soon_threadsafe(self._warn, words)

    def close(self) -> None:
        """Deliver what was sent so far, and nothing after it."""
        with self._room:
            self._is_open = False
        while self._waiting:
            self._hand_over()

    def _hand_over(self) -> None:
        batch: list[Chunk] = []
        batch_bytes = 0
        with self._lock:
            if self._waiting_bytes >= MAX_WAITING_BYTES:
                self._room.notify_all()
            while self._waiting and batch_bytes < _BYTES_PER_TURN:
                chunks, size = self._waiting.popleft()
                batch += chunks
                batch_bytes += size
            self._waiting_bytes -= batch_bytes
            if self._waiting:
                self._loop.call_soon(self._hand_over)
        for chunk in batch:
            try:
                self._deliver(chunk)
            except Exception as error:  # it must not cost the other chunks of the batch
                message = f"a chunk of sensor {chunk.sensor} was not taken"
                self._loop.call_exception_handler({"message": message, "exception": error})


def _size(chunks: list[Chunk]) -> int:
    return sum([len(chunk.data) + _CHUNK_OVERHEAD_BYTES for chunk in chunks])
