"""Faults under a service in this process, with a sensor on a pseudo-terminal."""

import asyncio
import resource
import shutil
import sqlite3
import subprocess
import sys
import threading
from contextlib import asynccontextmanager, closing, contextmanager

import pytest

from benchmarks import long_day, operating, rigs
from daq.client import Client
from daq.clock import monotonic_clock, wall_time
from daq.messages import Command
from daq.recording import writer
from daq.recording.decoding import Decoders
from daq.recording.files import InUseError
from daq.recording.reader import Recording
from daq.recording.setup import Setup
from daq.scoring import score_files
from daq.service import Service, resumed_service
from daq.web.server import serving
from protocols import day
from protocols.errors import InputError
from sensors.stream import SensorStream
from tests.support import until

NOTE = Command(kind="note", text="A wake")


@pytest.fixture
def path(tmp_path):
    (tmp_path / "out").mkdir()
    return tmp_path / "out" / "a.heelrig"


@pytest.fixture
def port(tmp_path):
    port = rigs.Port(tmp_path / "counter")
    with rigs.Sender([port], rigs.count, 100):
        yield port
    port.unplug()


@asynccontextmanager
async def running(path, port, more_keys=""):
    setup = Setup(boat_toml=rigs.BOAT_TOML, rig_toml=port.table(**rigs.COUNTER) + more_keys)
    service = Service(path, setup, monotonic_clock())
    async with service.running():
        await hear(service)
        yield service


async def hear(service, more=10):
    counts = service.recorder.sample_counts
    goal = counts.total() + more
    await until(lambda: counts.total() >= goal)


def alarm(service, name):
    return next((alarm for alarm in service.state().alarms if alarm.name == name), None)


def query(path, select):
    with closing(sqlite3.connect(path)) as db:
        return db.execute(select).fetchall()


def assert_whole(path, service=None):
    """The chain holds, the samples follow from the chunks, and none that was heard is missing."""
    with Recording(path) as recording:
        assert recording.first_break() is None
        decoders, samples = Decoders(recording.setup.rig), list(recording.samples())
        assert [each for chunk in recording.chunks() for each in decoders.feed(chunk)] == samples
    if service:
        assert len(samples) == service.recorder.sample_counts.total()


@contextmanager
def another_process_in(path, *statements):
    script = "import sqlite3, sys; db = sqlite3.connect(sys.argv[1], isolation_level=None)\n"
    script += "for each in sys.argv[2:]: db.execute(each).fetchall()\nprint(flush=True); input()"
    command = [sys.executable, "-c", script, path, *statements]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"\n"
        try:
            yield
        finally:
            process.communicate(b"\n")


@contextmanager
def full_disk():
    """No file of this process can grow past 16 KiB. Python ignores the signal for that."""
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (16_384, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)


async def test_a_short_full_disk_is_an_alarm_and_loses_nothing(path, port):
    async with running(path, port) as service:
        with full_disk():
            raised = await until(lambda: alarm(service, "recording"))
            reply = await service.submit(NOTE)
        assert raised.urgent
        assert "NOT SAVED" in reply.refusal
        await until(lambda: not alarm(service, "recording"))
    assert_whole(path, service)
    assert query(path, "SELECT * FROM notes") == []
    assert query(path, "SELECT raised FROM alarms WHERE name = 'recording'") == [(1,), (0,)]


async def test_a_long_full_disk_keeps_live_values_and_leaves_a_marked_gap(path, port, monkeypatch):
    monkeypatch.setattr(writer, "MOST_WAITING_BYTES", 20_000)
    async with running(path, port) as service:
        await service.submit(NOTE)
        with full_disk():
            await until(lambda: "being lost" in str(alarm(service, "recording")))
            before = await until(lambda: service.state().sensors[0].value)
            await hear(service, 30)
            await until(lambda: (service.state().sensors[0].value or 0) > before)
            assert alarm(service, "recording").urgent
            assert "NOT SAVED" in (await service.submit(NOTE)).refusal
            with Recording(path) as recording:
                assert len(recording.journal.of_kind("note")) == 1
        await until(lambda: not alarm(service, "recording"))
        assert not (await service.submit(NOTE)).refusal
        assert alarm(service, "samples missing")
        await hear(service)
    assert_whole(path)
    (from_s, to_s), *_ = query(path, "SELECT from_s, to_s FROM gaps WHERE cause = 'disk'")
    assert query(path, f"SELECT * FROM samples WHERE time_s > {from_s} AND time_s < {to_s}") == []
    assert query(path, f"SELECT * FROM samples WHERE time_s > {to_s} AND status = 'ok'")


async def test_a_full_disk_is_a_lasting_alarm_with_no_sensor_too(path):
    service = Service(path, Setup(boat_toml=rigs.BOAT_TOML), monotonic_clock())
    async with service.running():
        await service.submit(NOTE)
        with full_disk():
            assert "NOT SAVED" in (await service.submit(NOTE)).refusal
            await until(lambda: alarm(service, "recording"))
        await until(lambda: not alarm(service, "recording"))


async def test_the_heel_alarm_sounds_on_a_full_disk_and_is_journalled_later(path):
    bench = long_day.Day(path, hz=20)
    async with bench.running() as service:
        with full_disk():
            await bench.pass_time(0.5)
            await until(lambda: alarm(service, "recording"))
            service.changed.clear()
            bench.boat.knocked_down_from = 0
            await bench.pass_time(0.1)
            assert service.changed.is_set()
            assert alarm(service, "heel limit").urgent
            assert service.state().heel_deg == pytest.approx(40, abs=0.2)
    assert query(path, "SELECT raised FROM alarms WHERE name = 'heel limit'") == [(1,)]
    assert_whole(path, service)


async def test_quitting_on_a_full_disk_says_what_was_lost(path, port):
    disk = full_disk()
    try:
        with pytest.raises(InputError, match="NOT SAVED"):
            async with running(path, port) as service:
                await service.submit(NOTE)
                disk.__enter__()
    finally:
        disk.__exit__(None, None, None)
    async with resumed_service(path).running():
        pass
    assert query(path, "SELECT text FROM notes") == [("A wake",)]


async def test_a_reader_holds_nothing_up_and_a_write_lock_is_a_warning(path, port):
    async with running(path, port) as service:
        with another_process_in(path, "BEGIN", "SELECT * FROM samples"):
            await hear(service)
            assert not (await service.submit(NOTE)).refusal
        with another_process_in(path, "BEGIN IMMEDIATE"):
            assert not (await until(lambda: alarm(service, "recording locked"))).urgent
            assert "locked" in (await service.submit(NOTE)).refusal
        await until(lambda: not alarm(service, "recording locked"))
    assert_whole(path, service)


@pytest.mark.parametrize("statements", [(), ("BEGIN",)])
async def test_a_finished_recording_is_one_file_though_a_reader_has_it(path, port, statements):
    async with running(path, port) as service:
        with another_process_in(path, *statements, "SELECT * FROM samples"):
            await hear(service)
            await service.recorder.journal(("finished", {}))
            assert list(path.parent.iterdir()) == [path]
            final = path.read_bytes()
        await hear(service)
    assert list(path.parent.iterdir()) == [path]
    assert path.read_bytes() == final
    assert query(path, "PRAGMA journal_mode") == [("delete",)]
    assert score_files(path).finished
    assert_whole(path)


async def test_a_copy_of_the_main_file_alone_is_never_taken_for_finished(path, port, tmp_path):
    copy = tmp_path / "copy.heelrig"
    async with running(path, port) as service:
        await service.submit(NOTE)
        subprocess.run(["cp", path, copy], check=True)
        assert score_files(path).caution is None
    scorecard = score_files(copy)
    assert not scorecard.finished
    assert "may lack its latest steps" in scorecard.caution
    resumed = resumed_service(copy)
    async with resumed.running():
        assert alarm(resumed, "copy")
    assert score_files(shutil.copy(path, tmp_path / "later.heelrig")).caution is None


async def test_resume_makes_one_file_of_a_recording_killed_as_it_finished(path, port, tmp_path):
    killed = tmp_path / "killed" / path.name
    async with running(path, port) as service:
        await service.recorder.writer.commit([writer.Draft(1, wall_time(), "finished", "{}")])
        subprocess.run(["cp", "-r", path.parent, killed.parent], check=True)
    with pytest.raises(InputError, match="is finished"):
        resumed_service(killed)
    assert list(killed.parent.iterdir()) == [killed]
    assert score_files(killed).finished


async def test_two_services_never_write_one_recording(path, port, tmp_path):
    (tmp_path / "alias").symlink_to(path)
    async with running(path, port) as service:
        with pytest.raises(InUseError):
            async with resumed_service(tmp_path / "alias").running():
                pass
        assert not (await service.submit(NOTE)).refusal
    assert_whole(path, service)


async def test_the_wal_of_an_earlier_recording_is_not_written_over(path, port):
    path.with_name("a.heelrig-wal").write_bytes(b"precious")
    with pytest.raises(InputError, match="earlier recording"):
        async with running(path, port):
            pass
    assert path.with_name("a.heelrig-wal").read_bytes() == b"precious"


async def test_unplugging_and_resuming_each_leave_a_gap(path, port):
    async with running(path, port) as service:
        port.unplug()
        await until(lambda: any(e.data.get("cause") == "link" for e in service.recorder.entries))
        port.plug_in()
        await hear(service)
    resumed = resumed_service(path)
    async with resumed.running():
        await hear(resumed)
    gaps = query(path, "SELECT cause, sensor, to_s > from_s FROM gaps WHERE cause != 'suspended'")
    assert gaps == [("link", "counter", 1), ("stopped", None, 1)]
    assert_whole(path)


async def test_an_expired_calibration_is_warned_of_and_journalled(path, port):
    async with running(path, port, "calibration_due = 2001-01-01\n") as service:
        assert "2001" in alarm(service, "calibration 1").text
    assert query(path, "SELECT raised FROM alarms WHERE name = 'calibration 1'") == [(1,)]


async def test_look_alike_sensors_are_warned_of(path, port, tmp_path):
    twin = rigs.Port(tmp_path / "twin")
    async with running(path, port, twin.table(**rigs.COUNTER)) as service:
        assert "cannot be told apart" in alarm(service, "swapped ports").text
    twin.unplug()


async def test_a_simulated_rig_marks_the_recording_for_good(path, port):
    real = port.table(**rigs.COUNTER)
    setup = Setup(boat_toml=rigs.BOAT_TOML, rig_toml="simulated = true\n" + real)
    async with Service(path, setup, monotonic_clock()).running():
        pass
    assert score_files(path).simulated
    with pytest.raises(InputError, match="real and simulated"):
        resumed_service(path, Setup(rig_toml=real))


def broken(*_):
    raise ZeroDivisionError


async def test_bytes_that_break_a_decoder_are_saved_under_an_alarm(path, port, monkeypatch):
    async with running(path, port) as service:
        with monkeypatch.context() as patch:
            patch.setattr(SensorStream, "feed", broken)
            assert "ZeroDivision" in (await until(lambda: alarm(service, "decoder counter"))).text
            assert service.state().sensors[0].value is None
        await until(lambda: service.state().sensors[0].ok)
    stored = query(path, "SELECT sum(length(data)) FROM chunks WHERE kind IN ('data', 'late')")
    assert stored == [(service.recorder.received_bytes.total(),)]


async def test_a_broken_guide_keeps_the_answer_and_takes_no_second(path, port, monkeypatch):
    async with running(path, port) as service:
        with monkeypatch.context() as patch:
            patch.setattr(day, "next_prompt", broken)
            assert not (await operating.answer(service.submit, service.state())).refusal
            assert alarm(service, "guide").urgent
            assert (await operating.answer(service.submit, service.state())).refusal
            await hear(service)
            assert alarm(service, "guide")
        await service.submit(Command(kind="void", seq=service.state().voidable[0].seq, text="Bug"))
        assert not alarm(service, "guide")
    assert query(path, "SELECT topic, void_reason FROM answers") == [("occasion", "Bug")]
    assert_whole(path, service)


@pytest.mark.parametrize("part", ["next_prompt", "queries_raised"])
async def test_a_slow_guide_holds_up_neither_samples_nor_the_screen(path, port, monkeypatch, part):
    thinking, done, quick = threading.Event(), threading.Event(), getattr(day, part)

    def slow(*situations):
        thinking.set()
        assert done.wait(30)
        return quick(*situations)

    def stored():
        with Recording(path) as recording:
            return len(list(recording.samples()))

    async with running(path, port) as service:
        while not service.state().prompt.test:
            await operating.answer(service.submit, service.state())
        monkeypatch.setattr(day, part, slow)
        answering = asyncio.create_task(operating.answer(service.submit, service.state()))
        await until(thinking.is_set)
        before = stored()
        await until(lambda: stored() > before + 10 and service.state().sensors[0].ok)
        assert not answering.done()
        done.set()
        await answering
        assert not alarm(service, "guide")


@pytest.mark.parametrize(
    ("method", "name"), [("state", "state"), ("add", "live values"), ("check", "alarms")]
)
async def test_a_broken_session_is_an_alarm_at_the_screen(path, port, monkeypatch, method, name):
    async with running(path, port) as service, serving(service) as url, Client(url) as client:
        monkeypatch.setattr(service.session, method, broken)
        state = await operating.next_state(client, lambda s: name in [a.name for a in s.alarms])
        assert any(each.urgent and "ZeroDivision" in each.text for each in state.alarms)
        await hear(service)
    assert_whole(path, service)


async def test_a_state_that_cannot_be_sent_is_an_alarm_with_no_stale_values(path, port):
    async with running(path, port) as service, serving(service) as url, Client(url) as client:
        service.hints = lambda: {"heel": "\ud800"}  # JSON cannot hold half a character
        state = await operating.next_state(client, lambda s: "feed" in [a.name for a in s.alarms])
        assert state.sensors == ()
        service.hints = dict
        await operating.next_state(client, lambda state: state.sensors and state.sensors[0].ok)
