"""100 watchers, and 20 more that have stalled, on a service with 4 sensors at 50 Hz.

    python -m benchmarks.watchers [--seconds 60]

The operator adds a note twice a second. The delay runs from just before the note is sent, through
its commit to the disk, until a watcher has read a whole state that holds it. Beside it stands the
same run with one watcher. All are on loopback, so a network's own delay is not in it.
"""

import argparse
import asyncio
import math
import random
import re
import socket
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path
from urllib.parse import urlsplit

import aiohttp
import psutil

from benchmarks import operating, rigs
from daq.client import LONGEST_STATE_BYTES, Client
from daq.messages import Command
from daq.recording.reader import Recording
from daq.web.share import Share

HZ = 50
WATCHERS, STALLED = 100, 20
MOST_DELAY_S = 0.25
_SAVED_NOTE = re.compile(rb'"saved":"Note: (\d+)')


class Watcher:
    """Finds the note without parsing the state, or a hundred would measure this process."""

    def __init__(self) -> None:
        self.seen_s: list[float] = []  # by the note's number
        self.state_bytes = 0

    async def follow(self, url: str) -> None:
        async with (
            aiohttp.ClientSession(read_bufsize=LONGEST_STATE_BYTES) as http,
            http.get(f"{url}events", timeout=aiohttp.ClientTimeout()) as response,
        ):
            async for line in response.content:
                self.state_bytes = max(self.state_bytes, len(line))
                if note := _SAVED_NOTE.search(line):
                    self.seen_s += [time.monotonic()] * (int(note[1]) + 1 - len(self.seen_s))


def _stalled_watcher(url: str) -> socket.socket:
    """Asks and never reads. Its packets are of Wi-Fi's size, or loopback would buffer megabytes."""
    parts, line = urlsplit(url), socket.socket()
    line.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
    line.setsockopt(socket.IPPROTO_TCP, socket.TCP_MAXSEG, 1400)
    line.connect((parts.hostname, parts.port))
    line.sendall(f"GET {parts.path}events HTTP/1.1\r\nHost: {parts.netloc}\r\n\r\n".encode())
    return line


async def _send_notes(operator: Client, seconds: float) -> list[float]:
    sent_s = []
    for number in range(round(2 * seconds)):
        await asyncio.sleep(random.uniform(0.25, 0.75))  # at any phase of the feed's own beat
        sent_s.append(time.monotonic())
        reply = await operator.send(Command(kind="note", text=str(number)))
        assert not reply.refusal, reply.refusal
    return sent_s


async def _watch(
    url: str, process: psutil.Process, count: int, stalled: int, seconds: float
) -> float:
    """Returns the 99th percentile of the delay."""
    watchers = [Watcher() for _ in range(count)]
    async with Client(url) as operator:
        watch_url = (await operator.access()).watch_url
        tasks = [asyncio.create_task(watcher.follow(watch_url)) for watcher in watchers]
        with ExitStack() as stack:
            for _ in range(stalled):
                stack.enter_context(_stalled_watcher(watch_url))
            await asyncio.sleep(1)
            process.cpu_percent()
            sent_s = await _send_notes(operator, seconds)
            load = process.cpu_percent() / 100
            await asyncio.sleep(2)
            port = urlsplit(watch_url).port
            lines = [each for each in process.net_connections() if each.raddr]
            still_served = sum(each.laddr[1:] == (port,) for each in lines) - count
        for task in tasks:
            task.cancel()
    never_seen = [math.inf] * len(sent_s)
    delays_s = sorted(
        seen_s - at_s
        for watcher in watchers
        for at_s, seen_s in zip(sent_s, watcher.seen_s + never_seen, strict=False)
    )
    median_s, p99_s = delays_s[len(delays_s) // 2], delays_s[math.ceil(0.99 * len(delays_s)) - 1]
    print(
        f"{count} watching, {stalled} stalled ({stalled - still_served} dropped by the service): "
        f"median {1e3 * median_s:.0f} ms, 99th percentile {1e3 * p99_s:.0f} ms; {load:.0%} of a "
        f"core; states of up to {watchers[0].state_bytes / 1e3:.0f} kB"
    )
    return p99_s


async def _trial(folder: Path, count: int, stalled: int, seconds: float) -> bool:
    boat = operating.Boat()
    ports = [rigs.Port(folder / f"sensor{number}") for number in range(4)]
    rig_toml = ports[0].table(format="nmea") + "".join(p.table(**rigs.COUNTER) for p in ports[1:])
    share = Share(listen=True, host="127.0.0.1")
    job = rigs.new_job(folder, rig_toml).model_copy(update={"share": share})

    def message(number: int, port: int) -> bytes:
        return rigs.count(number) if port else boat.heel_sentence()

    with rigs.ServiceProcess(job) as service:
        url = (await service.address()).url
        for port in ports:
            port.write(b"\r\n")  # so that the first line is known to be whole
        with rigs.Sender(ports, message, HZ) as sender:
            p99_s = await _watch(url, psutil.Process(service.process.pid), count, stalled, seconds)
        await asyncio.sleep(0.5)
        await service.stop()
    sent = len(sender.sent_s) * (len(ports) + 1)  # the inclinometer sends roll and pitch
    with Recording(job.path) as recording:
        stored = sum(sample.value is not None for sample in recording.samples())
    print(f"  samples: {sent:,} sent, {stored:,} stored")
    return stored == sent and p99_s <= MOST_DELAY_S


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=60, help="of each run")
    seconds = parser.parse_args().seconds
    print(rigs.machine())
    for count, stalled in ((1, 0), (WATCHERS, STALLED)):
        with tempfile.TemporaryDirectory() as folder:
            is_met = asyncio.run(_trial(Path(folder), count, stalled, seconds))
    return int(not is_met)


if __name__ == "__main__":
    sys.exit(main())
