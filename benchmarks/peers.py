"""Stores simulated samples with another tool, flat out, and prints how many a second.

    python benchmarks/peers.py PEER COUNT FOLDER [cpu]

It imports nothing of heelrig's, so that the peers can live in an environment of their own. Each
keeps its default settings. The time runs until its file is closed; then the rows are counted.
"""

import struct
import sys
import time
from collections.abc import Callable
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

Rows = list[tuple[float, int, float]]  # time, sensor and value
SENSORS = 8
Clock = Callable[[], float]


def pymeasure(rows: Rows, path: Path, clock: Clock) -> tuple[float, int]:
    experiment = import_module("pymeasure.experiment")

    def execute(procedure: object) -> None:
        emit = procedure.emit  # type: ignore[attr-defined]
        for time_s, sensor, value in rows:
            emit("results", {"time_s": time_s, "sensor": sensor, "value": value})

    members = {"DATA_COLUMNS": ["time_s", "sensor", "value"], "execute": execute}
    procedure = type("Logging", (experiment.Procedure,), members)()
    worker = experiment.Worker(experiment.Results(procedure, str(path)))
    began_s = clock()
    worker.start()
    while worker.is_alive():  # its own `join` would stop it
        time.sleep(0.002)
    seconds = clock() - began_s
    return seconds, sum(line[0].isdigit() for line in path.read_text().splitlines())


def mcap(rows: Rows, path: Path, clock: Clock) -> tuple[float, int]:
    with path.open("wb") as file:
        writer = import_module("mcap.writer").Writer(file)
        writer.start()
        channels = [writer.register_channel(str(each), "double", 0) for each in range(SENSORS)]
        began_s = clock()
        for time_s, sensor, value in rows:
            time_ns = round(time_s * 1e9)
            writer.add_message(channels[sensor], time_ns, struct.pack("<d", value), time_ns)
        writer.finish()
    seconds = clock() - began_s
    with path.open("rb") as file:
        summary = import_module("mcap.reader").make_reader(file).get_summary()
    return seconds, summary.statistics.message_count


PEERS = {"pymeasure": pymeasure, "mcap": mcap}


def main(peer: str, count: int, folder: Path, clock: Clock) -> None:
    rows = [(n / 800, n % SENSORS, n * 37 % 2000 / 100) for n in range(count)]
    seconds, stored = PEERS[peer](rows, folder / peer, clock)
    if stored != count:
        sys.exit(f"{peer} stored {stored} of {count} samples")
    print(version(peer), count / seconds)


if __name__ == "__main__":
    by_cpu = sys.argv[4:] == ["cpu"]
    clock = time.process_time if by_cpu else time.perf_counter
    main(sys.argv[1], int(sys.argv[2]), Path(sys.argv[3]), clock)
