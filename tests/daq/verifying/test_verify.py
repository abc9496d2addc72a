import asyncio
import json
import re
import shutil
from contextlib import closing

import pytest

from daq.messages import Command
from daq.recording import revisions
from daq.recording.chain import Batch
from daq.recording.decoding import Decoders
from daq.recording.reader import Recording
from daq.recording.revisions import SCORING, ScoringCorrection
from daq.recording.schema import COLUMNS
from daq.recording.setup import Setup
from daq.recording.store import Store, create
from daq.replay.projector import Projector
from daq.replay.retelling import transcript
from daq.report import write_report
from daq.scoring import score_files
from protocols.catalogue import PROCEDURES
from protocols.errors import InputError
from sensors.chunk import Chunk
from tests import recorded, released
from tests.command_line import heelrig
from tests.daq.verifying.forging import resealed, set_json, sql, value, verified
from tests.in_process import run
from tests.pdf import pages_of, text_of
from tui.demo.dock import open_dock, reopen_dock
from tui.demo.headless import answer_prompt

STEP = "(SELECT min(seq) FROM steps)"
LAST = "(SELECT max(seq) FROM journal)"
SAMPLE = "(SELECT min(seq) FROM samples WHERE seq > 100 AND quantity = 'roll')"
CHUNK = "(SELECT min(seq) FROM chunks WHERE seq > 100 AND sensor = 'hook')"


async def interrupted_day(path):
    """A step, a resume, a step that is voided and taken again, and an early stop."""

    async def until_steps(dock, count):
        session = dock.service.session
        while sum(a.kind == "step" for a in session.guide.journal.all_answers) < count:
            await answer_prompt(dock)

    async with open_dock("passes", path, speed=None) as dock:
        await until_steps(dock, 1)
    async with reopen_dock(path, speed=None) as dock:
        await until_steps(dock, 2)
        seq = dock.service.state().voidable[-1].seq
        await dock.service.submit(Command(kind="void", seq=seq, text="Wash"))
        await until_steps(dock, 3)
        await dock.service.submit(Command(kind="stop", text="The tide turned"))
        while dock.service.state().prompt:
            await answer_prompt(dock)


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    path = tmp_path_factory.mktemp("verify") / "original.heelrig"
    asyncio.run(interrupted_day(path))
    return path


@pytest.fixture
def path(original, tmp_path):
    return shutil.copy(original, tmp_path / "copy.heelrig")


@pytest.fixture
def typed(tmp_path):
    return recorded.saved(recorded.passed(), tmp_path / "typed.heelrig")


def test_a_day_with_a_resume_a_void_and_a_stop_verifies(path):
    done = run("verify", path, "--json")
    found = json.loads(done.stdout)
    assert (done.return_value, found["fault"], found["verdict"]) == (0, None, "incomplete")
    assert found["digest"] == value(path, "digest FROM seals ORDER BY seq DESC").hex()
    readings = value(path, "count(*) FROM answer_values WHERE sensor IS NOT NULL")
    assert found["checked"]["readings"] == readings > 6
    assert value(path, "count(*) FROM runs") == 2
    assert "Verifying" in done.stderr


def test_the_command_names_the_fault_and_exits_with_1(path):
    sql(path, "UPDATE samples SET value = 1 WHERE seq = 200")
    done = heelrig("verify", path)
    assert done.returncode == 1
    assert done.stdout.startswith("NOT VERIFIED: sample 200 is altered.")
    assert "Digest" not in done.stdout


@pytest.mark.parametrize(
    ("table", "place", "change"),
    [
        ("samples", SAMPLE, "value = value + 0.01"),
        ("chunks", CHUNK, "data = CAST('1.5' AS BLOB)"),
        ("journal", STEP, "data = json_set(data, '$.values.heel_deg', 1)"),
    ],
)
@pytest.mark.parametrize("how", ["altered", "missing", "added"])
def test_plain_sql_is_caught(path, table, place, change, how):
    seq, columns = value(path, place), ", ".join(COLUMNS[table])
    statements = {
        "altered": f"UPDATE {table} SET {change} WHERE seq = {seq}",
        "missing": f"DELETE FROM {table} WHERE seq = {seq}",
        "added": f"INSERT INTO {table} ({columns}) SELECT {columns} FROM {table} WHERE seq = {seq}",
    }
    sql(path, statements[how])
    if how == "added":
        seq = value(path, f"max(seq) FROM {table}")
    assert verified(path).fault[:3] == (how, table, seq)


@pytest.mark.parametrize(
    ("statement", "how", "table", "place"),
    [
        (
            f"UPDATE samples SET value = value + .01 WHERE seq = {SAMPLE}",
            "altered",
            "samples",
            SAMPLE,
        ),
        (f"DELETE FROM samples WHERE seq = {SAMPLE}", "missing", "samples", SAMPLE),
        (
            "INSERT INTO samples VALUES (0, 0, 'hook', 'mass', 5, 'ok')",
            "added",
            "samples",
            "1",
        ),
        (
            f"UPDATE chunks SET data = CAST('1.5' AS BLOB) WHERE seq = {CHUNK}",
            "altered",
            "samples",
            None,
        ),
        (f"DELETE FROM chunks WHERE seq = {CHUNK}", "added", "samples", None),
        (set_json(STEP, values__heel_deg=1), "altered", "journal", STEP),
        (
            set_json(STEP, values__heel_deg=1, readings__heel_deg__value=1),
            "altered",
            "journal",
            STEP,
        ),
        (set_json(STEP, readings__heel_deg__uncertainty=0.01), "altered", "journal", STEP),
        (set_json(STEP, readings__heel_deg__to_s=1), "altered", "journal", STEP),
        (set_json(STEP, readings="json('{}')"), "altered", "journal", STEP),
        (set_json(STEP, values__freeboard_m=0.123), "altered", "journal", STEP),
        (set_json(STEP, **{"context__load__sets[0]__set_kg": 99}), "altered", "journal", STEP),
        (set_json(STEP, kind="'move'"), "altered", "journal", STEP),
        (set_json(STEP, values="'none'"), "altered", "journal", STEP),
    ],
)
def test_a_new_chain_does_not_hide_a_change(path, statement, how, table, place):
    seq = place and value(path, place)
    sql(path, statement)
    found = verified(resealed(path))
    assert found.digest is not None
    assert found.fault[:2] == (how, table)
    assert seq in (None, found.fault.seq)


def test_bytes_and_samples_that_were_changed_together_no_longer_give_the_reading(path):
    weighing = "FROM answer_values WHERE topic = 'add' AND sensor = 'hook'"
    seq, from_s, to_s = sql(path, f"SELECT seq, from_s, to_s {weighing}")[0]
    tared_s = value(path, f"max(to_s) FROM answer_values WHERE topic = 'tare' AND seq < {seq}")
    assert tared_s < from_s
    during = f"sensor = 'hook' AND time_s > {tared_s} + 1e-6 AND time_s < {to_s} + 1e-6"
    sql(path, f"UPDATE chunks SET data = CAST('90' AS BLOB) WHERE {during}")
    sql(path, f"UPDATE samples SET value = 90 WHERE {during}")
    assert verified(resealed(path)).fault[:3] == ("altered", "journal", seq)


def test_rounding_is_no_fault(path):
    sql(path, "UPDATE samples SET value = value * (1 + 1e-13)")
    nudged = "json_extract(data, '$.readings.heel_deg.value') + 1e-9"
    sql(path, set_json(STEP, values__heel_deg=nudged, readings__heel_deg__value=nudged))
    assert verified(resealed(path)).fault is None


def test_a_typed_test_verifies_and_says_what_was_typed(typed):
    found = verified(typed)
    assert (found.fault, found.readings, found.scorecard.verdict) == (None, 0, "pass")
    assert found.typed_values >= 2 * value(typed, "count(*) FROM steps") > 0


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        (f"DELETE FROM journal WHERE seq = {STEP}", "or an entry before it is missing"),
        (set_json(STEP, values__heel_deg=0.2), "is stored as"),
        (
            set_json("(SELECT seq FROM answers WHERE topic = 'verdict')", context__crew_limit=9),
            "crew_limit is stored as 9, but comes out as 2",
        ),
        (
            set_json(
                "(SELECT max(seq) FROM journal)", **{'verdicts__"offset-load"__verdict': "'fail'"}
            ),
            "is stored as 'fail', but comes out as 'pass'",
        ),
        (
            "INSERT INTO journal SELECT NULL, time_s, wall_time, kind, data FROM journal "
            f"WHERE seq = {STEP}",
            "it cannot stand there",
        ),
    ],
)
def test_a_new_chain_does_not_hide_a_change_to_a_typed_test(typed, statement, words):
    sql(typed, statement)
    assert words in str(verified(resealed(typed)).fault)


def test_the_verdict_that_is_stored_is_the_one_after_a_late_void(tmp_path):
    operator = recorded.load_up(recorded.offset_load())
    operator.confirm("verdict")
    operator.send("void", seq=operator.state.voidable[-1].seq, text="Misread")
    operator.confirm("pick", test="finish", overrule=True)
    assert operator.entries[-1].data["verdicts"]["offset-load"]["verdict"] == "incomplete"
    assert verified(recorded.saved(operator, tmp_path / "a.heelrig")).fault is None


def test_sensors_alone_verify_across_a_lost_link_and_a_full_disk(tmp_path):
    setup = Setup(rig_toml="[[sensor]]\nname = 'a'\nport = 'x'\nformat = 'number'\nunit = 'kg'")
    heard = [("opened", b""), ("data", b"\n1\n2"), ("closed", b""), ("opened", b"")]
    heard += [("data", b"\n3\n4"), ("skipped", b""), ("data", b"5\n6\n")]
    chunks = [Chunk(float(n), "a", *each) for n, each in enumerate(heard)]
    decoders, path = Decoders(setup.rig), tmp_path / "a.heelrig"
    create(path, Batch(journal=[(0, recorded.NOON, "opened", setup.model_dump_json())]))
    with closing(Store(path)) as store:
        store.append(Batch(chunks, [sample for c in chunks for sample in decoders.feed(c)]))
    found = verified(path)
    assert (found.fault, found.chunks, found.scorecard) == (None, 7, None)
    assert "not finished" in found.cautions[0]


def test_an_event_between_the_key_and_its_answer_is_no_fault(path):
    """It would have begun the reading again, had the guide known of it."""
    seq = value(path, STEP)
    gap = json.dumps({"cause": "suspended", "sensor": None, "from_s": 1, "to_s": 2, "text": ""})
    sql(path, f"DELETE FROM journal WHERE seq > {seq}")
    sql(path, f"UPDATE journal SET seq = seq + 1 WHERE seq = {seq}")
    copy = f"SELECT {seq}, time_s, wall_time, 'gap', '{gap}' FROM journal WHERE seq > {seq}"
    sql(path, f"INSERT INTO journal {copy}")
    until_s = value(path, "max(time_s) FROM journal")
    for table in ("chunks", "samples"):
        sql(path, f"DELETE FROM {table} WHERE time_s > {until_s}")
    assert verified(resealed(path)).fault is None


@pytest.fixture
def mended(tmp_path):
    """A typed test in which the operator went back, corrected a figure and amended the boat."""
    operator = recorded.load_up(recorded.offset_load(), steps=2)
    operator.send("back")
    recorded.load_up(operator)
    step = next(a for a in operator.session.guide.journal.answers if a.kind == "step")
    operator.insist("correct", seq=step.seq, values={"freeboard_m": "0.57"}, text="Misread")
    operator.insist("amend", values={"hull_beam_m": "2.31"}, text="Measured again")
    return recorded.saved(recorded.finish(operator), tmp_path / "mended.heelrig")


def test_what_was_mended_on_the_day_verifies_and_is_shown_with_its_old_value(mended):
    found = verified(mended)
    assert (found.fault, found.scorecard.boat.hull_beam_m) == (None, 2.31)
    step = f"seq = {STEP} AND name = 'freeboard_m'"
    assert sql(mended, f"SELECT first_value, value FROM answer_values WHERE {step}") == [
        (0.5717, 0.57)
    ]
    assert "0.570 m" in value(mended, "summary FROM steps")
    with Recording(mended) as recording:
        told = " ".join(line for _, line in transcript(recording.journal))
        projector = Projector(recording)
        assert all(projector.state(moment).prompt for moment in projector.timeline.steps)
    for words in (told, " ".join(found.scorecard.corrections), text_of(write_report(mended))):
        assert "was 0.572 m, and is corrected to 0.570 m" in words
        assert re.search(r"was 2\.30* m, is now 2\.310* m.*Measured again", words)


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        (set_json("(SELECT seq FROM corrections)", old=0.57), "the value that it corrects"),
        (set_json("(SELECT seq FROM corrections)", value=0.56), "freeboard_m is stored as 0.57,"),
        (set_json("(SELECT seq FROM corrections)", seq=1), "corrects no answer"),
        (set_json("(SELECT seq FROM journal WHERE kind = 'void')", seq=2), "could not be voided"),
        (set_json("(SELECT seq FROM amendments)", boat_toml="''"), "cannot be used"),
    ],
)
def test_a_new_chain_does_not_hide_a_change_to_what_was_mended(mended, statement, words):
    sql(mended, statement)
    assert words in str(verified(resealed(mended)).fault)


def in_prompts_too(topic, key, new):
    """In every answer of that topic, and every prompt that was shown for one."""
    return [
        f"UPDATE journal SET data = json_replace(data, '$.{within}{key}', {new}) "
        f"WHERE json_extract(data, '$.{within}topic') = '{topic}'"
        for within in ("", "prompt.")
    ]


@pytest.mark.parametrize(
    ("name", "statements", "words"),
    [
        ("offset-load", in_prompts_too("measure", "context.load.sets[0].set_kg", 99), "weighings"),
        ("flotation", in_prompts_too("measure", "context.row.mass_kg", 30), "no weighings"),
        ("wind-heel", in_prompts_too("measure", "context.row.mass_kg", 300), "no weighings"),
        ("gunwale-load", in_prompts_too("measure", "context.row.mass_kg", 120), "no weighings"),
        ("inclining", in_prompts_too("shift", "context.particulars.weights_kg", 9), "no weighings"),
        ("flotation", ["UPDATE journal SET time_s = time_s - 99 WHERE seq IN "
                       "(SELECT seq FROM answers WHERE topic = 'wait')"], "end of the wait"),
        ("offset-load", in_prompts_too("verdict", "context.crew_limit", 9), "stored both as"),
        ("offset-load", [f"DELETE FROM journal WHERE seq = {STEP} - 1"], "is missing"),
        (
            "offset-load",
            [
                *in_prompts_too("verdict", "context.verdict", "'fail'"),
                set_json(LAST, **{'verdicts__"offset-load"__verdict': "'fail'"}),
            ],
            "is stored as 'fail', but comes out as 'pass'",
        ),
    ],
)  # fmt: skip
def test_nor_a_change_to_a_recording_of_the_first_release(tmp_path, name, statements, words):
    path = released.finished(f"{name}-typed", tmp_path)
    for statement in statements:
        sql(path, statement)
    assert words in str(verified(resealed(path)).fault)


def test_a_corrected_scoring_gives_both_results_and_the_reason(typed, monkeypatch):
    procedure = type(PROCEDURES["offset-load"])
    result = verified(typed).scorecard.results[0]
    stricter = result.model_copy(update={"verdict": "fail", "crew_limit": 1})
    monkeypatch.setattr(procedure, "score", lambda *_: stricter)
    assert "comes out as 'fail'" in str(verified(typed).fault)
    with pytest.raises(InputError, match="No correction of heelrig explains"):
        score_files(typed)

    with monkeypatch.context() as later:
        later.setattr(revisions, "scoring_code", lambda: "of a later release")
        assert verified(typed).fault is None
        assert revisions.UNLISTED_CHANGE in score_files(typed).to_json()

    correction = ScoringCorrection(SCORING + 1, "The limit was misread.", lambda *_: True)
    monkeypatch.setattr(revisions, "SCORING_CORRECTIONS", (correction,))
    monkeypatch.setattr(revisions, "SCORING", correction.revision)
    both = "PASS (crew limit 2) on the day, and FAIL (crew limit 1) today. The limit was misread."
    assert verified(typed).fault is None
    for said in (verified(typed).to_json(), score_files(typed).to_json()):
        assert both in said
    assert both in pages_of(write_report(typed))[0]

    sql(typed, set_json(LAST, **{'steps__"offset-load"[0]__heel_deg': 1}))
    assert "heel_deg is stored as 1," in str(verified(resealed(typed)).fault)


def test_a_corrected_decoder_gives_both_readings_and_no_pass(tmp_path, monkeypatch):
    path = released.finished("gunwale-load-sensors", tmp_path)
    feed = Decoders.feed

    def tenfold_no_longer(decoders, chunk):
        is_today = bool(decoders._revisions.decoders) and chunk.sensor == "hook"
        samples = feed(decoders, chunk)
        return [each._replace(value=each.value / 10) for each in samples] if is_today else samples

    monkeypatch.setattr(Decoders, "feed", tenfold_no_longer)
    found = verified(path)
    (lot,), (rescored,) = found.scorecard.reread, found.scorecard.rescored
    assert (found.fault, lot.today) == (None, pytest.approx(lot.stored / 10, abs=0.01))
    assert (rescored.then.verdict, score_files(path).verdict) == ("pass", "incomplete")
    assert lot.reason in rescored.text


def test_score_refuses_an_edited_journal_and_export_cautions(typed):
    sql(typed, set_json(STEP, values__heel_deg=0.2))
    with pytest.raises(InputError, match=f"journal entry {value(typed, STEP)} is altered"):
        score_files(typed)
    done = run("export", typed, "--json")
    assert "was altered or damaged" in done.stderr
    assert json.loads(done.stdout)["score"]["verdict"] != "pass"


def test_a_mass_that_was_read_after_a_silence_of_the_load_cell_is_queried_today(tmp_path):
    path = released.finished("gunwale-load-sensors", tmp_path)
    tare_s = value(path, "time_s FROM answers WHERE topic = 'tare'")
    during = f"sensor = 'hook' AND time_s BETWEEN {tare_s + 0.01} AND {tare_s + 3}"
    for table in ("chunks", "samples"):
        sql(path, f"DELETE FROM {table} WHERE {during}")
    card = score_files(resealed(path))
    (lot,) = card.reread
    assert (card.verdict, lot.today, "silence" in lot.reason) == ("incomplete", None, True)
