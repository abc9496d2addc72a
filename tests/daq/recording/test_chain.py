import json
import random
import sqlite3
from contextlib import closing

import pytest

from daq.recording.chain import Batch
from daq.recording.reader import Recording
from daq.recording.store import Store, create
from protocols.errors import InputError
from sensors.chunk import Chunk
from sensors.sample import Sample

NOON = "2026-06-01T14:00:00.000+02:00"
READING = {
    "value": 4.5,
    "uncertainty": 0.1,
    "sensor": "tilt",
    "role": "heel",
    "from_s": 1,
    "to_s": 2,
}
STEP = {
    "topic": "measure",
    "kind": "step",
    "summary": "85 kg to port",
    "values": {"heel_deg": 4.5, "freeboard_m": 0.4},
    "readings": {"heel_deg": READING},
}


def entry(time_s, kind, data):
    return (time_s, NOON, kind, json.dumps(data))


def recorded(path, *batches):
    create(path, Batch(journal=[entry(0, "opened", {})]))
    store = Store(path)
    for batch in batches:
        store.append(batch)
    store.close()
    return path


def second(time_s, *journal):
    """Two chunks and ten samples."""
    samples = [Sample(time_s + n / 10, "tilt", "roll", n + 0.5, "ok") for n in range(10)]
    return Batch([Chunk(time_s, "tilt", "data", b"raw")] * 2, samples, journal)


@pytest.fixture
def path(tmp_path):
    return recorded(
        tmp_path / "a.heelrig",
        second(1),
        second(2, entry(2.9, "answer", STEP), entry(2.9, "note", {"text": "=Wake [/"})),
        second(3, entry(3.9, "void", {"seq": 2, "reason": "Wash"}), entry(3.9, "finished", {})),
    )


def sql(path, script):
    with closing(sqlite3.connect(path)) as db:
        db.executescript(script)


def first_break(path):
    with Recording(path) as recording:
        return recording.first_break()


CUT_TAIL = """DELETE FROM seals WHERE seq = 4; DELETE FROM journal WHERE seq > 3;
    DELETE FROM samples WHERE seq > 20; DELETE FROM chunks WHERE seq > 4"""


@pytest.mark.parametrize(
    ("script", "found"),
    [
        ("UPDATE samples SET value = value + 1e-12 WHERE seq = 17", "sample 17 is altered"),
        ("UPDATE samples SET value = NULL WHERE seq IN (12, 13, 25)", "sample 12 is altered"),
        ("UPDATE samples SET value = 'four' WHERE seq = 3", "sample 3 is altered"),
        ("UPDATE samples SET time_s = 9 WHERE seq = 30", "sample 30 is altered"),
        ("UPDATE samples SET status = 'unstable' WHERE seq = 1", "sample 1 is altered"),
        ("UPDATE samples SET sensor = CAST(sensor AS BLOB) WHERE seq = 2", "sample 2 is altered"),
        ("UPDATE samples SET sensor = CAST(x'ff' AS TEXT) WHERE seq = 2", "sample 2 is altered"),
        ("DELETE FROM samples WHERE seq = 10", "sample 10 is missing"),
        ("DELETE FROM samples WHERE seq > 28", "sample 29 is missing"),
        ("UPDATE samples SET seq = 99 WHERE seq = 30", "sample 30 is missing"),
        ("INSERT INTO samples VALUES (NULL, 1, 'a', 'roll', 1, 'ok')", "sample 31 is added"),
        ("INSERT INTO samples VALUES (0, 1, 'a', 'roll', 1, 'ok')", "sample 0 is added"),
        ("UPDATE chunks SET data = x'00' WHERE seq = 4", "chunk 4 is altered"),
        ("UPDATE chunks SET data = 'raw' WHERE seq = 4", "chunk 4 is altered"),
        ("UPDATE journal SET data = replace(data, '4.5', '3.5')", "journal entry 2 is altered"),
        ("UPDATE journal SET wall_time = '' WHERE seq = 3", "journal entry 3 is altered"),
        ("DELETE FROM journal WHERE kind = 'void'", "journal entry 4 is missing"),
        ("INSERT INTO journal VALUES (NULL, 5, '', 'note', '{}')", "journal entry 6 is added"),
        ("DELETE FROM seals WHERE seq = 2", "seal 2 is missing"),
        ("UPDATE seals SET latest_s = 0 WHERE seq = 2", "seal 2 is altered"),
        ("UPDATE seals SET marks = zeroblob(length(marks)) WHERE seq = 2", "seal 2 is altered"),
        ("UPDATE seals SET last_sample = 'x' WHERE seq = 3", "seal 3 is altered"),
        ("UPDATE seals SET digest = zeroblob(32) WHERE seq = 4", "seal 4 is altered"),
        (CUT_TAIL, "seal 4 is missing: the end of the recording is cut off"),
        ("DROP VIEW steps; CREATE VIEW steps AS SELECT 1", "view steps is altered"),
        ("DROP TABLE seals", "table seals is missing"),
        ("CREATE TABLE extra (a)", "table extra is added"),
        ("ALTER TABLE samples ADD COLUMN a", "table samples is altered"),
        ("DELETE FROM _sqlite_migrations", "seal 0, the file's header or its list of migrations"),
    ],
)
def test_the_first_change_made_with_plain_sql_is_named(path, script, found):
    assert first_break(path) is None
    sql(path, script)
    assert str(first_break(path)).startswith(found)


@pytest.mark.parametrize(
    ("script", "found"),
    [
        ("UPDATE journal SET data = replace(data, '4.5', '3.5')", "journal entry 2 is altered"),
        ("UPDATE journal SET wall_time = '' WHERE seq = 1", "journal entry 1 is altered"),
        ("DELETE FROM journal WHERE seq = 5", "journal entry 5 is missing"),
        ("INSERT INTO journal VALUES (0, 5, '', 'note', '{}')", "journal entry 0 is added"),
        ("INSERT INTO journal VALUES (NULL, 5, '', 'note', '{}')", "journal entry 6 is added"),
        ("UPDATE seals SET last_entry = 3 WHERE seq = 4", "journal entry 4 is added"),
        ("DELETE FROM seals WHERE seq = 3", "seal 3 is missing"),
        (CUT_TAIL, "seal 4 is missing: the end of the recording is cut off"),
        ("UPDATE samples SET value = 1 WHERE seq = 1", "None"),  # left to the whole check
    ],
)
def test_the_quick_check_finds_any_change_to_the_journal(path, script, found):
    sql(path, script)
    with Recording(path) as recording:
        assert str(recording.journal_break) == found


def test_values_that_sqlite_stores_as_others_keep_the_chain_whole(tmp_path):
    values = [-0.0, float("nan"), float("inf"), None, 3, 5e-324, 2.0**60]
    samples = [Sample(1, "žir", "roll", value, "ok") for value in values]
    chunks = [Chunk(1, "žir", "data", b"")]
    assert first_break(recorded(tmp_path / "a", Batch(chunks, samples))) is None


def test_the_digest_rests_on_every_earlier_row_and_outlasts_a_vacuum(tmp_path):
    def digest(path):
        with Recording(path) as recording:
            return recording.digest

    original = recorded(tmp_path / "a", second(1), second(2))
    before = digest(original)
    sql(original, "VACUUM")
    assert (digest(original), first_break(original)) == (before, None)

    digests = set()
    for name, first in [("b", second(3)), ("c", second(3)), ("d", second(3.5))]:
        (tmp_path / name).write_bytes(original.read_bytes())
        store = Store(tmp_path / name)
        store.append(first)
        store.append(second(5))
        store.close()
        digests.add(digest(tmp_path / name))
    assert len(digests) == 2


def test_a_time_range_finds_rows_that_came_out_of_order(tmp_path):
    chance = random.Random(1)
    times_s = [max(n / 10 - chance.choice([0, 0, 0.3, 2]), 0) for n in range(500)]
    samples = [Sample(time_s, "tilt", "roll", 1.0, "ok") for time_s in times_s]
    chunks = [Chunk(time_s, "tilt", "data", b"1") for time_s in times_s]
    batches = [Batch(chunks[n : n + 5], samples[n : n + 5]) for n in range(0, 500, 5)]
    with Recording(recorded(tmp_path / "a", *batches)) as recording:
        for from_s in [-5, 0, 60, *chance.sample(times_s, 40)]:
            to_s = from_s + chance.choice([0, 0.1, 3, 100])
            inside = [n for n, time_s in enumerate(times_s) if from_s <= time_s < to_s]
            assert list(recording.samples(from_s, to_s)) == [samples[n] for n in inside]
            assert list(recording.chunks(from_s, to_s)) == [chunks[n] for n in inside]


def test_the_views_read_without_heelrig(path):
    with closing(sqlite3.connect(path)) as db:

        def rows(query):
            return db.execute(query).fetchall()

        assert rows("SELECT summary, void_reason FROM steps") == [("85 kg to port", "Wash")]
        assert rows("SELECT text FROM notes") == [("=Wake [/",)]
        assert rows("SELECT name, value, uncertainty, sensor FROM answer_values") == [
            ("heel_deg", 4.5, 0.1, "tilt"),
            ("freeboard_m", 0.4, None, None),
        ]
        assert rows("SELECT utc, value, unit FROM timed_samples WHERE seq = 16") == [
            ("2026-06-01T12:00:02.500Z", 5.5, "deg")
        ]


def test_keys_and_kinds_from_a_later_release_are_passed_over(tmp_path):
    step = STEP | {"new": 1, "readings": {"heel_deg": READING | {"new": 1}}}
    later = [entry(1, "resumed", {"new": 1}), entry(1, "answer", step), entry(1, "new", {})]
    with Recording(recorded(tmp_path / "a", Batch(journal=later))) as recording:
        assert recording.setup.rig_toml == ""
        assert recording.journal.answers[0].readings["heel_deg"].value == 4.5


def test_a_damaged_entry_is_one_message(path):
    sql(path, "UPDATE journal SET data = '{' WHERE seq = 2")
    with pytest.raises(InputError, match="entry 2 is damaged"), Recording(path) as recording:
        _ = recording.journal
