"""The service's memory after hours of data, and then the time to read so long a recording.

    python -m benchmarks.long_day [--hours 10] [--hz 100]

Eight simulated sensors are fed on a fast clock straight into the recorder, with no ports. One
screen follows the state, and one watcher connects and never reads. The memory is this whole
process's, so it includes both. At 100 Hz the recording takes about 0.3 GB an hour in TMPDIR.
"""

import argparse
import asyncio
import random
import socket
import sys
import tempfile
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, nullcontext
from pathlib import Path
from unittest.mock import patch
from urllib.parse import urlsplit

import psutil

from benchmarks import operating, rigs
from daq.client import Client
from daq.messages import State
from daq.recording.reader import Recording
from daq.recording.setup import Setup
from daq.service import Service
from daq.web.server import serving
from sensors.chunk import DATA, OPENED, Chunk
from tui.shutdown import run_loop

MOST_GROWTH, MOST_MEMORY_MB, MOST_SEEK_S = 0.1, 150, 0.2
_KEYS = ["format = 'nmea'", "format = 'number'\nunit = 'kg'"]
_KEYS += ["format = 'number'\nunit = 'kg'\nrole = 'none'"] * 6
_NAMES = [f"sensor{number}" for number in range(len(_KEYS))]
_RIG_TOML = "".join(
    f"[[sensor]]\nname = '{name}'\nport = '{name}'\n{keys}\n"
    for name, keys in zip(_NAMES, _KEYS, strict=True)
)


class Day:
    def __init__(self, path: Path, hz: int) -> None:
        self.boat, self.time_s = operating.Boat(), 0.0
        setup = Setup(boat_toml=rigs.BOAT_TOML, rig_toml=_RIG_TOML)
        self.service = Service(path, setup, lambda: self.time_s)
        self._hz = hz

    @asynccontextmanager
    async def running(self) -> AsyncIterator[Service]:
        """At the first step of a test."""
        with patch("daq.recorder.open_links", lambda *_: nullcontext()):
            async with self.service.running():
                for name in _NAMES:
                    self.service.recorder.receive(Chunk(0, name, OPENED, b""))
                await self.boat.prepare(self.service.submit, self._state, self.pass_time)
                yield self.service

    async def _state(self) -> State:
        return self.service.state()

    async def pass_time(self, seconds: float) -> None:
        recorder = self.service.recorder
        for number in range(1, round(seconds * self._hz) + 1):
            self.time_s += 1 / self._hz
            heel = self.boat.heel_sentence()
            recorder.receive(Chunk(self.time_s, _NAMES[0], DATA, heel))
            load = b"%.2f\r\n" % self.boat.load_kg()
            for name in _NAMES[1:]:
                recorder.receive(Chunk(self.time_s, name, DATA, load))
            if number % self._hz == 0:
                await recorder.writer.commit()


def _watcher_that_never_reads(url: str) -> socket.socket:
    parts, watcher = urlsplit(url), socket.socket()
    watcher.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
    watcher.connect((parts.hostname, parts.port))
    watcher.sendall(f"GET {parts.path}/events HTTP/1.1\r\nHost: {parts.netloc}\r\n\r\n".encode())
    return watcher


async def _follow(client: Client) -> None:
    async for _ in client.states():
        pass


async def _record(path: Path, hours: float, hz: int) -> bool:
    day, memories_mb = Day(path, hz), []
    async with day.running() as service, serving(service) as url, Client(url) as client:
        following = asyncio.create_task(_follow(client))
        with _watcher_that_never_reads(url):
            for minutes in sorted({10, 60 * min(hours, 8), 60 * hours}):
                await day.pass_time(60 * minutes - day.time_s)
                memories_mb.append(psutil.Process().memory_info().rss / 1e6)
                began_s = time.perf_counter()
                service.state()
                state_ms = 1e3 * (time.perf_counter() - began_s)
                print(
                    f"after {minutes:.0f} min: {memories_mb[-1]:.1f} MB, a state {state_ms:.1f} ms"
                )
        following.cancel()
    with Recording(path) as recording:
        stored = sum(1 for _ in recording.samples())
    heard = service.recorder.sample_counts.total()
    print(f"samples: {heard:,} decoded, {stored:,} stored, in {path.stat().st_size / 1e6:.0f} MB")
    most_mb = min((1 + MOST_GROWTH) * memories_mb[0], MOST_MEMORY_MB)
    return stored == heard and max(memories_mb) <= most_mb


def _read(path: Path, hours: float) -> bool:
    seeks_s = []
    for _ in range(50):
        from_s, began_s = random.uniform(0, 3600 * hours - 10), time.perf_counter()
        with Recording(path) as recording:
            assert list(recording.samples(from_s, from_s + 10))
        seeks_s.append(time.perf_counter() - began_s)
    print(f"open, seek and read 10 s of samples: at most {1e3 * max(seeks_s):.0f} ms in 50")
    began_s = time.perf_counter()
    with Recording(path) as recording:
        broken = recording.first_break()
    print(f"checking the chain: {time.perf_counter() - began_s:.1f} s, {broken or 'whole'}")
    return broken is None and max(seeks_s) <= MOST_SEEK_S


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--hours", type=float, default=10)
    parser.add_argument("--hz", type=int, default=100)
    arguments = parser.parse_args()
    print(rigs.machine())
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "day.heelrig"
        is_flat = run_loop(_record(path, arguments.hours, arguments.hz))
        return int(not (_read(path, arguments.hours) and is_flat))


if __name__ == "__main__":
    sys.exit(main())
