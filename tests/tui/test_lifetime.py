"""The service and the screen as real processes, killed and suspended."""

import asyncio
import os
import shutil
import signal
from contextlib import contextmanager, suppress

import psutil
import pytest

from benchmarks import kills, rigs
from daq.client import Client
from daq.messages import Command
from daq.recording.files import is_being_written
from daq.recording.reader import Recording
from sensors.links.freshness import STALL_S
from tests.command_line import heelrig
from tests.support import until
from tests.tui.terminal import terminal
from tui.heartbeat import Address, Heartbeat


@pytest.fixture
def job(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state"))
    port = rigs.Port(tmp_path / "counter")
    with rigs.Sender([port], rigs.count, 100):
        yield rigs.new_job(tmp_path, port.table(**rigs.COUNTER))
    port.unplug()


def kinds(path):
    with Recording(path) as recording:
        return [entry.kind for entry in recording.journal.entries]


def end_s(path):
    with Recording(path) as recording:
        return recording.end_s


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.glob("test.heelrig*")}


@contextmanager
def service_of(screen):
    (service,) = psutil.Process(screen.process.pid).children()
    try:
        yield service
    finally:
        with suppress(psutil.NoSuchProcess):
            service.kill()


async def test_random_kills_lose_no_confirmed_answer(tmp_path):
    """How many samples a kill costs is a matter of time, which the benchmark measures."""
    (trial, *_) = await kills.run(4, seed=3, folder=tmp_path)
    assert trial.confirmed
    assert "resumed" in kinds(trial.job.path)


async def test_a_killed_recording_is_read_whole_and_left_as_it_is(job, tmp_path):
    with rigs.ServiceProcess(job) as service:
        async with Client((await service.address()).url) as client:
            await client.send(Command(kind="note", text="Only in the -wal"))
    for name, suffixes in [("all", ["-wal", "-shm"]), ("wal", ["-wal"]), ("main", [])]:
        folder = tmp_path / name
        folder.mkdir()
        for suffix in ["", *suffixes]:
            os.chmod(shutil.copy(f"{job.path}{suffix}", folder), 0o444)  # noqa: PTH101
        folder.chmod(0o555)
        before = contents(folder)
        with Recording(folder / "test.heelrig") as recording:
            assert recording.first_break() is None
            assert bool(recording.journal.of_kind("note")) == bool(suffixes)
            assert bool(recording.caution) != bool(suffixes)
        assert contents(folder) == before
        folder.chmod(0o755)
    before = contents(tmp_path)
    assert "not finished" in heelrig("score", job.path).stdout
    assert contents(tmp_path) == before


async def test_a_suspended_service_leaves_a_gap(job):
    def gaps():
        with Recording(job.path) as recording:
            entries = recording.journal.of_kind("gap")
        return [
            e.data["to_s"] - e.data["from_s"] for e in entries if e.data["cause"] == "suspended"
        ]

    with rigs.ServiceProcess(job) as service:
        await service.address()
        await until(lambda: end_s(job.path) > 0.5)
        service.process.send_signal(signal.SIGSTOP)
        await asyncio.sleep(1.5 * STALL_S)  # the fault itself
        service.process.send_signal(signal.SIGCONT)
        await until(lambda: any(length_s > 1.4 * STALL_S for length_s in gaps()))


async def test_an_abandoned_service_closes_its_recording_and_admits_no_stranger(job, tmp_path):
    with rigs.ServiceProcess(job.model_copy(update={"abandoned_after_s": 1.5})) as service:
        address = await service.address()
        heartbeat = await Heartbeat.to(address)
        with pytest.raises(ConnectionRefusedError):
            await Heartbeat.to(Address(url="a guess", port=address.port))
        heartbeat.drop()
        await until(lambda: service.process.poll() == 0)
    assert list(contents(tmp_path)) == ["test.heelrig"]
    assert kinds(job.path)[-1] == "closed"
    assert Address.left_for(job.path) is None


async def test_recording_outlives_a_closed_terminal_and_ends_when_the_operator_quits(job, tmp_path):
    with terminal("run", job.boat_path, job.rig_path, "--out", job.path) as first:
        await first.shows("Benchmark")
        with service_of(first):
            os.killpg(first.process.pid, signal.SIGHUP)
            first.process.wait()
            closed_s, secret = end_s(job.path), Address.left_for(job.path).url.split("/")[-1]
            await until(lambda: end_s(job.path) > closed_s + 0.3)
            with terminal("resume", job.path) as second:
                await second.shows("Benchmark")
                second.press(b"\x11")  # Ctrl+Q
                await second.shows("Go on with")
            assert not is_being_written(job.path)
    assert "resumed" not in kinds(job.path)
    assert list(contents(tmp_path)) == ["test.heelrig"]
    assert secret.encode() not in job.path.read_bytes()


async def test_the_operator_is_told_what_to_do_when_the_service_dies(job):
    with terminal("run", job.boat_path, job.rig_path, "--out", job.path) as screen:
        await screen.shows("Benchmark")
        with service_of(screen) as service:
            service.kill()
        await screen.shows(f"Go on with: heelrig resume {job.path}")
        assert b"SERVICE HAS STOPPED" in screen.shown
        assert screen.process.wait() == 2
