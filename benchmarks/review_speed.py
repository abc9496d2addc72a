"""Scoring, seeking in and verifying a long recording, beside a bare scan of the same file.

    python -m benchmarks.review_speed [--hours 1 10] [--keep FOLDER]

Four simulated sensors send at 50 Hz, with a chunk for every message and a seal every 40 ms, which
is more than a live service writes. An offset-load test is spread over the whole length. Score
and verify are whole commands. The recording takes about 0.09 GB an hour in TMPDIR.
"""

import argparse
import asyncio
import json
import os
import random
import sqlite3
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import closing, nullcontext
from functools import partial
from pathlib import Path
from typing import NamedTuple

from benchmarks import operating, rigs
from daq.clock import wall_time
from daq.live.commands import DoubtError, entries_for
from daq.live.session import Session
from daq.messages import Command, Reply
from daq.recording.chain import Batch
from daq.recording.decoding import Decoders
from daq.recording.reader import Recording
from daq.recording.setup import Setup
from daq.recording.store import Store, create
from daq.replay.player import Player
from firmware_sim.wire import nmea
from firmware_sim.wire.base import Measurement
from protocols.errors import InputError
from protocols.procedure.journal import Entry, NewEntry
from protocols.procedure.prompt import Prompt
from sensors.chunk import DATA, OPENED, Chunk

MOST_S = {"score": 1, "seek": 0.2, "verify": 15}  # for an hour, and in proportion for longer
HZ, ROUNDS_A_SEAL = 50, 2
STEPS = 14  # a crew of six, to both sides, and again with the lighter persons
SEEKS = 40
_KEYS = {
    "tilt": "format = 'nmea'",
    "hook": "format = 'number'\nunit = 'kg'",
    "port": "format = 'number'\nunit = 'm'\nrole = 'freeboard_port'",
    "starboard": "format = 'number'\nunit = 'm'\nrole = 'freeboard_starboard'",
}
_RIG_TOML = "".join(f"[[sensor]]\nname = '{n}'\nport = '{n}'\n{k}\n" for n, k in _KEYS.items())


class Day:
    """A real session and store, with no ports and no clock."""

    def __init__(self, path: Path) -> None:
        setup = Setup(boat_toml=rigs.BOAT_TOML, rig_toml=_RIG_TOML)
        self._session, self._decoders = Session(setup, path.name), Decoders(setup.rig)
        self._entries: list[Entry] = []
        self._now_s = self._heel_deg = self._load_kg = 0.0
        create(path, self._journal([("opened", setup.model_dump())]))
        self._store = Store(path)
        self._hear([Chunk(0, name, OPENED, b"") for name in _KEYS])

    async def run(self, seconds: float) -> None:
        steps = 0
        while prompt := self._session.guide.prompt:
            self._stage(prompt)
            if prompt.kind == "step":
                steps += 1
                self._wait(seconds * min(steps / STEPS, 1) - self._now_s)
            for _ in range(100):
                self._wait(1)
                reply = await operating.answer(self._send, self._session.state(self._now_s))
                if not reply.refusal:
                    break
            else:
                raise RuntimeError(f"stuck at '{prompt.title}': {reply.refusal}")
        self._store.close()

    def _stage(self, prompt: Prompt) -> None:
        self._load_kg = prompt.context["mass_kg"] if prompt.topic == "add" else 0
        if prompt.kind == "step":
            load = prompt.context["load"]
            mass_kg = sum(each["set_kg"] + each["top_up_kg"] for each in load["sets"])
            self._heel_deg = mass_kg / 80 * (-1 if load["side"] == "port" else 1)
        elif prompt.kind == "setup":
            self._heel_deg = 2 if prompt.topic == "sign" else 0

    async def _send(self, command: Command) -> Reply:
        if "test" in command.values and self._session.guide.results:
            command = command.model_copy(update={"values": {"test": "finish"}})
        try:
            new = entries_for(self._session, command, self._now_s)
        except InputError as error:
            return Reply(refusal=str(error))
        except DoubtError as error:
            return Reply(doubts=error.doubts)
        self._store.append(self._journal([*self._session.take_entries(), *new]))
        return Reply()

    def _journal(self, new: list[NewEntry]) -> Batch:
        now_s, label = self._now_s, wall_time()
        for kind, data in new:
            seq = len(self._entries) + 1
            self._entries.append(
                Entry(seq=seq, time_s=now_s, wall_time=label, kind=kind, data=data)
            )
        self._session.follow(self._entries)
        return Batch(journal=[(now_s, label, kind, json.dumps(data)) for kind, data in new])

    def _wait(self, seconds: float) -> None:
        for _ in range(round(seconds * HZ / ROUNDS_A_SEAL)):
            self._hear([chunk for _ in range(ROUNDS_A_SEAL) for chunk in self._round()])

    def _round(self) -> list[Chunk]:
        self._now_s += 1 / HZ
        angles_deg = {"roll": random.gauss(self._heel_deg, 0.02), "pitch": random.gauss(0, 0.02)}
        sent = (
            nmea.xdr(Measurement(angles_deg)),
            b"%.2f\r\n" % random.gauss(self._load_kg, 0.02),
            b"%.4f\r\n" % random.gauss(0.6 + self._heel_deg / 50, 0.001),
            b"%.4f\r\n" % random.gauss(0.6 - self._heel_deg / 50, 0.001),
        )
        return [
            Chunk(self._now_s, name, DATA, data) for name, data in zip(_KEYS, sent, strict=True)
        ]

    def _hear(self, chunks: list[Chunk]) -> None:
        samples = []
        for chunk in chunks:
            samples += (decoded := self._decoders.feed(chunk))
            self._session.instruments.add(chunk, decoded)
        self._store.append(Batch(chunks, samples))


class Cost(NamedTuple):
    cpu_s: float
    wall_s: float


def _cost(work: Callable[[], object]) -> Cost:
    """The CPU time includes that of child processes."""

    def clocks() -> Cost:
        times = os.times()
        children_s = times.children_user + times.children_system
        return Cost(time.process_time() + children_s, time.perf_counter())

    before = clocks()
    work()
    after = clocks()
    return Cost(after.cpu_s - before.cpu_s, after.wall_s - before.wall_s)


def _scan(path: Path) -> None:
    with closing(sqlite3.connect(f"{path.resolve().as_uri()}?immutable=1", uri=True)) as db:
        for table in ("chunks", "samples", "journal", "seals"):
            for _ in db.execute(f"SELECT * FROM {table}"):
                pass


def _command(name: str, path: Path) -> None:
    """With compiled modules from its second run on, as an installed package has."""
    env = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": f"{path.parent}/pyc"}
    command = [sys.executable, "-m", "tui", name, str(path)]
    done = subprocess.run(command, capture_output=True, text=True, env=env)
    if done.returncode:
        raise RuntimeError(f"{name}: {done.stdout}{done.stderr}")


def _worst_seek(recording: Recording) -> Cost:
    player = Player(recording)

    def seek(share: float) -> None:
        player.seek(share)
        player.state().model_dump_json()

    shares = random.sample([n / SEEKS for n in range(SEEKS + 1)], SEEKS + 1)
    costs = [_cost(partial(seek, share)) for share in shares]
    return Cost(*map(max, zip(*costs, strict=True)))


def _measure(path: Path) -> dict[str, Cost]:
    with Recording(path) as recording:
        rows = ", ".join(f"{count:,} in {table}" for table, count in recording.row_counts.items())
        print(f"\n{recording.end_s / 3600:.2f} h, {path.stat().st_size / 1e6:.0f} MB; rows: {rows}")
        seek = _worst_seek(recording)
    return {
        "bare scan": _cost(partial(_scan, path)),
        "score": min(_cost(partial(_command, "score", path)) for _ in range(3)),
        "seek": seek,
        "verify": _cost(partial(_command, "verify", path)),
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--hours", type=float, nargs="+", default=[1, 10])
    parser.add_argument("--keep", metavar="FOLDER", help="keep the recordings, and use them again")
    arguments = parser.parse_args()
    print(rigs.machine())
    shortest, first, met = min(arguments.hours), None, True
    with nullcontext(arguments.keep) if arguments.keep else tempfile.TemporaryDirectory() as folder:
        for hours in sorted(arguments.hours):
            path = Path(folder) / f"{hours:g}h.heelrig"
            if not path.exists():
                asyncio.run(Day(path).run(3600 * hours))
            costs = _measure(path)
            first = first or costs
            for name, (cpu_s, wall_s) in costs.items():
                growth, scans = cpu_s / first[name].cpu_s, cpu_s / costs["bare scan"].cpu_s
                print(
                    f"{name:10}{cpu_s:8.3f} s CPU {wall_s:8.3f} s wall {scans:7.2f} scans "
                    f"{growth:6.2f} × the shortest"
                )
                if name in MOST_S:
                    met &= cpu_s <= MOST_S[name] * max(hours, 1) and growth <= hours / shortest
    return int(not met)


if __name__ == "__main__":
    sys.exit(main())
