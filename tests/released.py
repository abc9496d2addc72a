"""Recordings that release 0.1.0 made of simulated boats, and what it said of each.

They are never made again. A name gives the test and how it was recorded: `typed`, `sensors`, or
`fumbled` by an operator who mistypes, voids and stops at random.

A recording only grows, so an unfinished one is a finished one cut back to an earlier seal. It then
has the very digest that the release gave it at that moment.
"""

import json
import sqlite3
from contextlib import closing
from functools import cache
from pathlib import Path
from typing import NamedTuple
from zipfile import ZipFile

from daq.recording.reader import Recording
from tests.operator import Operator

ARCHIVE = Path(__file__).parent / "daq/fixtures/release-0.1.0.zip"
_TABLES = ("seals", "chunks", "samples", "journal")

with ZipFile(ARCHIVE) as _archive:
    NAMES = sorted({Path(member).stem for member in _archive.namelist()})


class Stop(NamedTuple):
    """A moment at which a prompt was up, and what the release said of the recording then."""

    name: str
    seal: int
    topic: str
    digest: str
    verdict: str
    crew_limit: int | None
    steps: dict[str, list[dict]]  # by test, without the columns that had their default

    def __str__(self):
        return f"{self.name}-{self.topic}-{self.seal}"


@cache
def _member(file_name):
    with ZipFile(ARCHIVE) as archive:
        return archive.read(file_name)


@cache
def said_of(name):
    """Of the finished recording: digest, verdict, crew_limit, steps, results, and some counts."""
    return json.loads(_member(f"{name}.json"))


def stops(prefix=""):
    """Every topic of each recording whose name begins so: before its first step, and after."""
    names = [name for name in NAMES if name.startswith(prefix)]
    return [Stop(name, **stop) for name in names for stop in said_of(name)["stops"]]


def finished(name, folder):
    path = folder / f"{name}.heelrig"
    path.write_bytes(_member(path.name))
    return path


def unfinished(stop, folder):
    """As a kill at that moment left it."""
    path = finished(stop.name, folder).rename(folder / f"{stop}.heelrig")
    with closing(sqlite3.connect(path)) as db:
        db.execute("PRAGMA synchronous = OFF")
        query = "SELECT seq, last_chunk, last_sample, last_entry FROM seals WHERE seq = ?"
        for table, last in zip(_TABLES, db.execute(query, [stop.seal]).fetchone(), strict=True):
            db.execute(f"DELETE FROM {table} WHERE seq > ?", [last])
        db.execute("UPDATE sqlite_sequence SET seq = ?", [stop.seal])
        db.commit()
    return path


def resumed(stop, folder, operator_type=Operator):
    """An operator who has resumed it under today's guide. Its sensors are silent."""
    with Recording(unfinished(stop, folder)) as recording:
        assert recording.digest == stop.digest
        setup, entries, end_s = recording.setup, recording.journal.entries, recording.end_s
    operator = operator_type.__new__(operator_type)
    Operator.__init__(operator, setup.boat_toml, setup.rig_toml)
    operator.entries, operator.now_s = list(entries), end_s + 60
    operator.journal("resumed", operator.setup.model_dump())
    return operator
