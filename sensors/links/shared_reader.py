"""One thread that reads all the streaming ports of a POSIX system.

Waking costs far more than reading. So the fast ports that can wait are read together, on a beat,
and where possible when an urgent one has woken the thread anyway.
"""

import os
import select
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass, field

from sensors.chunk import Chunk
from sensors.links.outlet import Outlet
from sensors.links.ports import MAX_READ_BYTES
from sensors.links.wire import BEAT_S, Wire

_EARLIEST_BEAT_S = 0.7 * BEAT_S


@dataclass(eq=False)
class _Job:
    wire: Wire
    is_done: Callable[[], bool]
    ended: Future[None] = field(default_factory=Future)
    is_resting: bool = False  # until the next beat
    error: Exception | None = None


class SharedReader:
    def __init__(self, outlet: Outlet) -> None:
        self._outlet = outlet
        self._lock = threading.Lock()
        self._jobs: dict[int, _Job] = {}  # by descriptor; replaced, never changed
        self._is_running = False

    def read(self, wire: Wire, descriptor: int, is_done: Callable[[], bool]) -> None:
        """Returns when `is_done`, or raises the port's fault. Only then may the port be closed."""
        job = _Job(wire, is_done)
        with self._lock:
            if not self._is_running:
                threading.Thread(target=self._run, name="serial ports", daemon=True).start()
            self._jobs, self._is_running = self._jobs | {descriptor: job}, True
        job.ended.result()

    def _run(self) -> None:
        while True:
            with self._lock:
                jobs = self._jobs
                if not jobs:
                    self._is_running = False
                    return
            try:
                self._read_for_a_beat(jobs)
                ended = {number for number, job in jobs.items() if job.error or job.is_done()}
            except Exception as error:  # each link then opens its port afresh
                for job in jobs.values():
                    job.error = error
                ended = set(jobs)
            for number in ended:
                self._end(number)

    def _end(self, descriptor: int) -> None:
        with self._lock:
            job = self._jobs[descriptor]
            self._jobs = {number: each for number, each in self._jobs.items() if each is not job}
        if job.error:
            job.ended.set_exception(job.error)
        else:
            job.ended.set_result(None)

    def _read_for_a_beat(self, jobs: dict[int, _Job]) -> None:
        began_s = time.monotonic()
        awake = [number for number, job in jobs.items() if not job.is_resting]
        while True:
            ready = _readable(awake, max(began_s + BEAT_S - time.monotonic(), 0))
            if time.monotonic() - began_s >= _EARLIEST_BEAT_S:
                self._pass_on(jobs, list(jobs), _readable(list(jobs), 0))
                return
            self._pass_on(jobs, ready, ready)
            awake = [each for each in awake if not (jobs[each].is_resting or jobs[each].error)]

    def _pass_on(self, jobs: dict[int, _Job], due: list[int], ready: list[int]) -> None:
        arrived = {number: _read(number, jobs[number]) for number in ready}
        time_s = self._outlet.clock()
        # After the reads, so that no byte passes that was read beside a rival.
        watches = [jobs[number].wire.claim.openings for number in due]
        opened = _readable([each for each in watches if each is not None], 0)
        chunks: list[Chunk] = []
        for number in due:
            job, data = jobs[number], arrived.get(number, b"")
            if job.wire.claim.openings in opened:
                try:
                    job.wire.check_claim()
                except Exception as error:
                    job.error = error
            if not job.error:
                chunks += job.wire.streamed(data, time_s)
                job.is_resting = job.wire.may_rest
        self._outlet.send_all(chunks)


def _readable(descriptors: list[int], wait_s: float) -> list[int]:
    return select.select(descriptors, (), (), wait_s)[0]  # macOS cannot poll a terminal


def _read(descriptor: int, job: _Job) -> bytes:
    try:
        if data := os.read(descriptor, MAX_READ_BYTES):
            return data
        raise OSError("it is unplugged, or another program reads it too")
    except OSError as error:
        job.error = job.error or error
        return b""
