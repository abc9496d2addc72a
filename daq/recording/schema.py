"""The layout of a recording. docs/recording.md explains each column."""

import sqlite_utils

APPLICATION_ID = 0x4845454C  # "HEEL"
FORMAT_VERSION = 1

migrations = sqlite_utils.Migrations("heelrig")

_TABLES = (
    """CREATE TABLE journal (
        seq INTEGER PRIMARY KEY,
        time_s REAL NOT NULL,
        wall_time TEXT NOT NULL,
        kind TEXT NOT NULL,
        data TEXT NOT NULL
    )""",
    """CREATE TABLE chunks (
        seq INTEGER PRIMARY KEY,
        time_s REAL NOT NULL,
        sensor TEXT NOT NULL,
        kind TEXT NOT NULL,
        data BLOB NOT NULL
    )""",
    """CREATE TABLE samples (
        seq INTEGER PRIMARY KEY,
        time_s REAL NOT NULL,
        sensor TEXT NOT NULL,
        quantity TEXT NOT NULL,
        value REAL,
        status TEXT NOT NULL
    )""",
)


@migrations()
def format_1(db: sqlite_utils.Database) -> None:
    for statement in _TABLES:
        db.execute(statement)
    db.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    db.execute("PRAGMA user_version = 1")
