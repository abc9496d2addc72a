"""Editing a recording behind heelrig's back."""

import sqlite3
from contextlib import closing

from daq.recording.chain import Batch
from daq.recording.reader import Recording
from daq.recording.schema import COLUMNS
from daq.recording.store import create
from daq.verifying.verification import verify


def sql(path, statement):
    with closing(sqlite3.connect(path)) as db, db:
        db.execute("PRAGMA synchronous = OFF")
        return db.execute(statement).fetchall()


def value(path, expression):
    return sql(path, f"SELECT {expression}")[0][0]


def resealed(path):
    """As a forger would leave it: numbered again, under a whole chain."""
    rows = {
        table: sql(path, f"SELECT {', '.join(columns)} FROM {table} ORDER BY seq")
        for table, columns in COLUMNS.items()
    }
    forged = path.with_name("forged.heelrig")
    create(forged, Batch(**rows))
    return forged


def verified(path):
    with Recording(path) as recording:
        return verify(recording)


def set_json(seq, /, **changes):
    pairs = ", ".join(f"'$.{key.replace('__', '.')}', {new}" for key, new in changes.items())
    return f"UPDATE journal SET data = json_set(data, {pairs}) WHERE seq = {seq}"
