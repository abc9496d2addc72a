"""The service's own process with 8 sensors at 100 Hz and a screen: its load, and its alarms' delay.

    python -m benchmarks.live_service [--seconds 20] [--alarms 100]

A simulated inclinometer (NMEA, two samples a sentence), a load cell and six counters speak on
pseudo-terminals. The test is taken to where the first weight goes aboard. The delay runs from just
before the second sentence past the heel limit is written (one alone is a spike) until a client has
parsed a state with the alarm. Beside it stands a bare pyserial logger's load on the same ports.

So that a hundred alarms take two minutes and not nine, they are made to end sooner. Nothing on the
way to raising one is changed.
"""

import argparse
import asyncio
import gc
import math
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil

from benchmarks import operating, rigs
from daq.client import Client
from daq.messages import State
from daq.recording.reader import Recording

HZ = 100
MOST_TIMES_A_BARE_LOGGER, MOST_DELAY_S, MOST_MEMORY_MB = 1.5, 0.015, 150

_BRIEF_ALARMS = """
from daq.live import alarms, tripwires
alarms.LINGER_S /= 15
tripwires.HALF_A_ROLL_S /= 10
"""

_BARE_LOGGER = """
import serial, sys, tempfile, threading
def log(port, file):
    while True:
        file.write(port.read(1) + port.read(port.in_waiting))
for name in sys.argv[1:]:
    threading.Thread(target=log, args=(serial.Serial(name), tempfile.TemporaryFile())).start()
"""


async def _core_share(process_id: int, seconds: float) -> float:
    process = psutil.Process(process_id)
    process.cpu_percent()
    await asyncio.sleep(seconds)
    return process.cpu_percent() / 100


class Screen:
    """Follows every state, as the operator's does."""

    def __init__(self) -> None:
        self.alarm_seen_s: float | None = None
        self.states = 0

    async def follow(self, client: Client) -> None:
        async for state in client.states():
            self.states += 1
            if not (state and _has_alarm(state)):
                self.alarm_seen_s = None
            elif self.alarm_seen_s is None:
                self.alarm_seen_s = time.monotonic()

    async def until(self, *, alarm: bool) -> float:
        async with asyncio.timeout(30):
            while (self.alarm_seen_s is not None) != alarm:
                await asyncio.sleep(0.02)
        return self.alarm_seen_s or 0


def _has_alarm(state: State) -> bool:
    return any(alarm.name == "heel limit" for alarm in state.alarms)


async def _delays_s(
    screen: Screen, boat: operating.Boat, sender: rigs.Sender, count: int
) -> list[float]:
    delays_s = []
    for _ in range(count):
        await screen.until(alarm=False)
        await asyncio.sleep(random.uniform(0, 0.2))  # at any phase of the feed's own beat
        first = boat.knocked_down_from = len(sender.sent_s) + 2
        delays_s.append(await screen.until(alarm=True) - sender.sent_s[first + 1])
        boat.knocked_down_from = math.inf
    return sorted(delays_s)


async def _measure(folder: Path, seconds: float, alarms: int) -> bool:
    boat, screen = operating.Boat(), Screen()
    ports = [rigs.Port(folder / f"sensor{number}") for number in range(8)]
    rig_toml = ports[0].table(format="nmea") + ports[1].table(format="number", unit="kg")
    job = rigs.new_job(folder, rig_toml + "".join(p.table(**rigs.COUNTER) for p in ports[2:]))

    def message(number: int, port: int) -> bytes:
        if port == 0:
            return boat.heel_sentence(number)
        return b"%.2f\r\n" % boat.load_kg() if port == 1 else rigs.count(number)

    with rigs.ServiceProcess(job, _BRIEF_ALARMS) as service:
        url = (await service.address()).url
        for port in ports:
            port.write(b"\r\n")  # so that the first line is known to be whole
        with rigs.Sender(ports, message, HZ) as sender:
            async with Client(url) as client:
                await boat.prepare(client.send, lambda: operating.next_state(client), asyncio.sleep)
                gc.freeze()  # or this process's own collections would count as delay
                following = asyncio.create_task(screen.follow(client))
                delays_s = await _delays_s(screen, boat, sender, alarms)
                share = await _core_share(service.process.pid, seconds)
                following.cancel()
        memory_mb = psutil.Process(service.process.pid).memory_info().rss / 1e6
        await asyncio.sleep(0.5)
        await service.stop()
    sent = len(sender.sent_s) * (len(ports) + 1)
    with Recording(job.path) as recording:
        stored = sum(sample.value is not None for sample in recording.samples())

    command = [sys.executable, "-c", _BARE_LOGGER, *(str(port.link) for port in ports)]
    with rigs.Sender(ports, message, HZ), subprocess.Popen(command) as bare:
        await asyncio.sleep(1)
        bare_share = await _core_share(bare.pid, min(seconds, 20))
        bare.kill()

    median_s, worst_s = delays_s[alarms // 2], delays_s[math.ceil(0.99 * alarms) - 1]
    print(rigs.machine())
    print(f"samples: {sent:,} sent, {stored:,} stored")
    print(f"service: {share:.1%} of a core, {memory_mb:.0f} MB")
    print(f"bare logger: {bare_share:.1%}; the service takes {share / bare_share:.2f} times that")
    print(
        f"{alarms} alarms: median {1e3 * median_s:.1f} ms, 99th percentile {1e3 * worst_s:.1f} ms"
    )
    print("the slowest:", ", ".join(f"{1e3 * each:.0f} ms" for each in delays_s[-5:]))
    is_light = share <= MOST_TIMES_A_BARE_LOGGER * bare_share and memory_mb <= MOST_MEMORY_MB
    return stored == sent and is_light and worst_s <= MOST_DELAY_S


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=20)
    parser.add_argument("--alarms", type=int, default=100, help="each takes about 1 s")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        return int(not asyncio.run(_measure(Path(folder), arguments.seconds, arguments.alarms)))


if __name__ == "__main__":
    sys.exit(main())
