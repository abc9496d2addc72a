"""The layout of a recording. docs/recording.md explains each table and view."""

import sqlite3

from sensors.sample import UNITS

APPLICATION_ID = 0x4845454C  # "HEEL"
# Format 2 has the tables of format 1. Its number keeps out release 0.1.0, which would pass over
# corrections and amendments, and so could give a wrong verdict.
FORMAT_VERSION = 2

# The tables that the chain covers row by row, with their columns after `seq`.
COLUMNS = {
    "chunks": ("time_s", "sensor", "kind", "data"),
    "samples": ("time_s", "sensor", "quantity", "value", "status"),
    "journal": ("time_s", "wall_time", "kind", "data"),
}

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
    # AUTOINCREMENT keeps the highest seq in sqlite_sequence, which gives a cut-off tail away.
    """CREATE TABLE seals (
        seq INTEGER PRIMARY KEY AUTOINCREMENT,
        last_chunk INTEGER NOT NULL,
        last_sample INTEGER NOT NULL,
        last_entry INTEGER NOT NULL,
        latest_s REAL NOT NULL,
        lag_s REAL NOT NULL,
        marks BLOB NOT NULL,
        digest BLOB NOT NULL
    )""",
)

_UNIT_CASES = " ".join(f"WHEN '{quantity}' THEN '{unit}'" for quantity, unit in UNITS.items())

# json_extract and not ->>, so that an SQLite older than 3.38 can still open the file.
_VIEWS = (
    """CREATE VIEW runs AS
    SELECT seq, kind, wall_time, time_s AS from_s,
        lead(time_s) OVER (ORDER BY seq) AS until_s,
        json_extract(data, '$.product_version') AS product_version,
        json_extract(data, '$.boat_toml') AS boat_toml,
        json_extract(data, '$.rig_toml') AS rig_toml
    FROM journal WHERE kind IN ('opened', 'resumed')""",
    f"""CREATE VIEW timed_samples AS
    SELECT samples.seq, time_s,
        strftime('%Y-%m-%dT%H:%M:%fZ', julianday(wall_time) + (time_s - from_s) / 86400) AS utc,
        sensor, quantity, value, CASE quantity {_UNIT_CASES} END AS unit, status
    FROM samples LEFT JOIN runs ON time_s >= from_s AND (until_s IS NULL OR time_s < until_s)""",
    """CREATE VIEW answers AS
    SELECT answer.seq, answer.time_s, answer.wall_time,
        json_extract(answer.data, '$.test') AS test,
        json_extract(answer.data, '$.kind') AS kind,
        json_extract(answer.data, '$.topic') AS topic,
        json_extract(answer.data, '$.summary') AS summary,
        json_extract(answer.data, '$.advice') AS advice,
        json_extract(answer.data, '$.overruled') AS overruled,
        json_extract(void.data, '$.reason') AS void_reason
    FROM journal AS answer
    LEFT JOIN journal AS void
        ON void.kind = 'void' AND json_extract(void.data, '$.seq') = answer.seq
    WHERE answer.kind = 'answer'""",
    """CREATE VIEW steps AS
    SELECT seq, time_s, wall_time, test, topic, summary, advice, overruled, void_reason
    FROM answers WHERE kind = 'step'""",
    """CREATE VIEW answer_values AS
    SELECT answers.seq, test, topic, field.key AS name, field.value,
        json_extract(reading.value, '$.uncertainty') AS uncertainty,
        json_extract(reading.value, '$.sensor') AS sensor,
        json_extract(reading.value, '$.from_s') AS from_s,
        json_extract(reading.value, '$.to_s') AS to_s,
        void_reason
    FROM answers JOIN journal USING (seq)
    JOIN json_each(data, '$.values') AS field
    LEFT JOIN json_each(data, '$.readings') AS reading ON reading.key = field.key""",
    """CREATE VIEW notes AS
    SELECT seq, time_s, wall_time,
        json_extract(data, '$.test') AS test,
        json_extract(data, '$.text') AS text
    FROM journal WHERE kind = 'note'""",
    """CREATE VIEW alarms AS
    SELECT seq, time_s, wall_time,
        json_extract(data, '$.name') AS name,
        json_extract(data, '$.raised') AS raised,
        json_extract(data, '$.urgent') AS urgent,
        json_extract(data, '$.text') AS text
    FROM journal WHERE kind = 'alarm'""",
    """CREATE VIEW gaps AS
    SELECT min(seq) AS seq,
        json_extract(data, '$.cause') AS cause,
        json_extract(data, '$.sensor') AS sensor,
        json_extract(data, '$.from_s') AS from_s,
        max(json_extract(data, '$.to_s')) AS to_s,
        max(json_extract(data, '$.text')) AS text
    FROM journal WHERE kind = 'gap' GROUP BY cause, sensor, from_s ORDER BY 1""",
)

_FORMAT_2_VIEWS = (
    """CREATE VIEW corrections AS
    SELECT seq, time_s, wall_time,
        json_extract(data, '$.seq') AS answer_seq,
        json_extract(data, '$.name') AS name,
        json_extract(data, '$.old') AS old_value,
        json_extract(data, '$.value') AS value,
        json_extract(data, '$.reason') AS reason,
        json_extract(data, '$.summary') AS summary
    FROM journal WHERE kind = 'correction'""",
    """CREATE VIEW amendments AS
    SELECT seq, time_s, wall_time,
        json_extract(data, '$.changes') AS changes,
        json_extract(data, '$.reason') AS reason,
        json_extract(data, '$.boat_toml') AS boat_toml
    FROM journal WHERE kind = 'amended'""",
    """CREATE VIEW photos AS
    SELECT journal.seq, journal.time_s, wall_time,
        json_extract(journal.data, '$.test') AS test,
        json_extract(journal.data, '$.subject') AS subject,
        json_extract(journal.data, '$.caption') AS caption,
        chunks.data AS jpeg
    FROM chunks JOIN journal ON journal.time_s = chunks.time_s AND journal.kind = 'photo'
    WHERE chunks.kind = 'photo'""",
    "DROP VIEW answers",
    """CREATE VIEW answers AS
    SELECT answer.seq, answer.time_s, answer.wall_time,
        json_extract(answer.data, '$.test') AS test,
        json_extract(answer.data, '$.kind') AS kind,
        json_extract(answer.data, '$.topic') AS topic,
        coalesce(
            (SELECT summary FROM corrections WHERE answer_seq = answer.seq AND summary != ''
                ORDER BY seq DESC),
            json_extract(answer.data, '$.summary')
        ) AS summary,
        json_extract(answer.data, '$.advice') AS advice,
        json_extract(answer.data, '$.overruled') AS overruled,
        json_extract(void.data, '$.reason') AS void_reason
    FROM journal AS answer
    LEFT JOIN journal AS void
        ON void.kind = 'void' AND json_extract(void.data, '$.seq') = answer.seq
    WHERE answer.kind = 'answer'""",
    "DROP VIEW answer_values",
    """CREATE VIEW answer_values AS
    SELECT answers.seq, test, topic, field.key AS name,
        CASE WHEN corrected.seq IS NULL THEN field.value ELSE corrected.value END AS value,
        json_extract(reading.value, '$.uncertainty') AS uncertainty,
        json_extract(reading.value, '$.sensor') AS sensor,
        json_extract(reading.value, '$.from_s') AS from_s,
        json_extract(reading.value, '$.to_s') AS to_s,
        void_reason, field.value AS first_value
    FROM answers JOIN journal ON journal.seq = answers.seq
    JOIN json_each(data, '$.values') AS field
    LEFT JOIN corrections AS corrected ON corrected.seq =
        (SELECT max(seq) FROM corrections WHERE answer_seq = answers.seq AND name = field.key)
    LEFT JOIN json_each(data, '$.readings') AS reading
        ON reading.key = field.key AND corrected.seq IS NULL""",
)


def migrate(connection: sqlite3.Connection, up_to: int = FORMAT_VERSION) -> None:
    """For a new file only. Seal 0 covers the layout, so a recording keeps the one it began with."""
    import sqlite_utils  # slow to import, and a reader has no need of it

    migrations = sqlite_utils.Migrations("heelrig")

    @migrations()
    def format_1(db: sqlite_utils.Database) -> None:
        for statement in _TABLES + _VIEWS:
            db.execute(statement)
        db.execute(f"PRAGMA application_id = {APPLICATION_ID}")
        db.execute("PRAGMA user_version = 1")

    def format_2(db: sqlite_utils.Database) -> None:
        for statement in _FORMAT_2_VIEWS:
            db.execute(statement)
        db.execute("PRAGMA user_version = 2")

    if up_to > 1:
        migrations()(format_2)
    migrations.apply(sqlite_utils.Database(connection, execute_plugins=False))
