"""Samples a second, flat out, beside the peers in the same run.

    python -m benchmarks.recording_speed [--peers PYTHON] [--samples 500000] [--rounds 5] [--cpu]

The peers come with the `benchmark` extra; `--peers` names another Python that has them. The
rounds take turns, and the median counts. heelrig's time includes the raw bytes, the hash chain and
closing the file. Afterwards the samples are counted and the chain is checked. On a busy machine,
`--cpu` counts the processor time of all threads instead; heelrig's then includes its sender's.
"""

import argparse
import asyncio
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

from benchmarks import peers, rigs
from daq.clock import Clock, monotonic_clock
from daq.recorder import Recorder
from daq.recording.reader import Recording
from daq.recording.setup import Setup
from daq.recording.writer import Draft, Writer
from firmware_sim.wire import nmea, witmotion
from firmware_sim.wire.base import Measurement
from sensors.chunk import DATA, Chunk
from sensors.sample import OK, Sample
from tui.shutdown import run_loop

STORING_TARGET, LEAST_TARGET = 2, 1.2  # times PyMeasure
SAMPLES_A_READ = 100
_SAMPLES_A_COMMIT = 20_000  # what waits for the disk is limited, so a producer has to wait too
_FORMATS = {"number": {"unit": "kg"}, "nmea": {}, "witmotion": {}}


async def store(path: Path, count: int, samples_a_read: int, clock: Clock) -> float:
    reads = []
    for first in range(0, count, samples_a_read):
        time_s, sensor = first / 800, f"sensor {first // samples_a_read % peers.SENSORS}"
        values = [n * 37 % 2000 / 100 for n in range(first, first + samples_a_read)]
        chunk = Chunk(time_s, sensor, DATA, b"".join(b"%.2f\n" % value for value in values))
        reads.append((chunk, [Sample(time_s, sensor, "mass", value, OK) for value in values]))
    writer = Writer(path)
    await writer.open([Draft(0, "", "opened", "{}")])
    began_s = clock()
    for number, (chunk, samples) in enumerate(reads, 1):
        writer.add(chunk, samples)
        if number * samples_a_read % _SAMPLES_A_COMMIT == 0:
            await writer.commit()
    await writer.close()
    return _rate(path, len(reads) * samples_a_read, clock() - began_s)


async def decode_and_store(path: Path, count: int, format_name: str, clock: Clock) -> float:
    """Through a pseudo-terminal and the serial link."""
    port = rigs.Port(path.with_suffix(".port"))
    os.set_blocking(port.master, True)
    data = _stream(format_name, count)
    piece = len(data) * _SAMPLES_A_COMMIT // count
    rig_toml = port.table(format=format_name, **_FORMATS[format_name])
    recorder = Recorder(path, Setup(rig_toml=rig_toml), monotonic_clock())
    async with asyncio.timeout(60 + count / 10_000), recorder.running():
        began_s = clock()
        with open(port.master, "wb", closefd=False) as wire:
            for start in range(0, len(data), piece):
                await asyncio.to_thread(wire.write, data[start : start + piece])
                await recorder.writer.commit()
        while recorder.received_bytes.total() < len(data):
            await asyncio.sleep(0.002)
    seconds = clock() - began_s
    port.unplug()
    return _rate(path, count, seconds)


def _stream(format_name: str, count: int) -> bytes:
    values = [n * 37 % 2000 / 100 for n in range(count)]
    if format_name == "number":
        return b"\n" + b"".join(b"%.2f\n" % value for value in values)
    encode = nmea.xdr if format_name == "nmea" else witmotion.frame
    pairs = zip(values[::2], values[1::2], strict=True)
    return b"".join(encode(Measurement({"roll": roll, "pitch": pitch})) for roll, pitch in pairs)


def _rate(path: Path, count: int, seconds: float) -> float:
    with Recording(path) as recording:
        stored = sum(sample.status == OK for sample in recording.samples())
        if broken := recording.first_break():
            raise RuntimeError(str(broken))
    if stored != count:
        raise RuntimeError(f"{path.name}: {stored} of {count} samples were stored")
    return count / seconds


def _one_round(python: str, count: int, folder: Path, by_cpu: bool) -> dict[str, float]:
    rates, clock = {}, time.process_time if by_cpu else time.perf_counter
    for peer in peers.PEERS:
        command = [python, "-P", peers.__file__, peer, str(count), str(folder), *["cpu"] * by_cpu]
        version, rate = subprocess.check_output(command, text=True).split()
        rates[f"{peer} {version}"] = float(rate)
    rates["storing"] = run_loop(store(folder / "many", count, SAMPLES_A_READ, clock))
    rates["storing, a chunk for each sample"] = run_loop(store(folder / "one", count, 1, clock))
    for name in _FORMATS:
        rates[f"bytes to committed, {name}"] = run_loop(
            decode_and_store(folder / name, count, name, clock)
        )
    return rates


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peers", default=sys.executable, metavar="PYTHON")
    parser.add_argument("--samples", type=int, default=500_000)
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--cpu", action="store_true", help="by processor time")
    arguments = parser.parse_args()
    rounds = defaultdict(list)
    for _ in range(arguments.rounds):
        with tempfile.TemporaryDirectory() as folder:
            rates = _one_round(arguments.peers, arguments.samples, Path(folder), arguments.cpu)
            for name, rate in rates.items():
                rounds[name].append(rate)

    medians = {name: statistics.median(rates) for name, rates in rounds.items()}
    baseline = next(rate for name, rate in medians.items() if name.startswith("pymeasure"))
    print(rigs.machine())
    for name, rate in medians.items():
        print(f"{name:40}{rate:10,.0f} samples/s {rate / baseline:5.2f} × PyMeasure")
    slowest = min(rate for name, rate in medians.items() if name.startswith(("bytes", "storing")))
    met = medians["storing"] >= STORING_TARGET * baseline and slowest >= LEAST_TARGET * baseline
    return int(not met)


if __name__ == "__main__":
    sys.exit(main())
