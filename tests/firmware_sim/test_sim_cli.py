import signal
import subprocess
import sys
import time
import tomllib
from contextlib import contextmanager

import pytest
import serial

from firmware_sim.afloat import BoatAfloat, Weight
from firmware_sim.bench import Bench
from firmware_sim.boats import BOATS
from firmware_sim.commands import obey
from firmware_sim.swamped_boats import SWAMPED_BOATS
from firmware_sim.swamping import SwampedBoat

COMMAND = [sys.executable, "-c", "from firmware_sim.cli import main; main()"]


@contextmanager
def simulator(folder):
    """The running command, and its inclinometer's port."""
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([*COMMAND, folder], text=True, **pipes) as process:
        try:
            assert "is afloat" in process.stderr.readline()
            address = tomllib.loads((folder / "rig.toml").read_text())["sensor"][0]["port"]
            with serial.serial_for_url(address, timeout=30) as port:
                yield process, port
        finally:
            process.kill()


@pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")
@pytest.mark.parametrize(
    ("ending", "close_stdin"), [(signal.SIGINT, False), (signal.SIGTERM, True)]
)
def test_she_answers_a_typed_weight_and_ends_cleanly(tmp_path, ending, close_stdin):
    with simulator(tmp_path / "dock") as (process, port):
        print("add 400 -0.75", file=process.stdin, flush=True)
        if close_stdin:
            process.stdin.close()
        assert process.stdout.readline() == "400 kg is aboard.\n"

        deadline = time.monotonic() + 60
        port.readline()  # it may have been joined halfway
        while float(port.readline().split(b",")[6]) > -1:
            assert time.monotonic() < deadline

        process.send_signal(ending)
        assert process.wait(30) == 0
        assert "Traceback" not in process.stderr.read()


def test_files_are_never_overwritten(tmp_path):
    (tmp_path / "rig.toml").write_text("mine")
    result = subprocess.run([*COMMAND, tmp_path], capture_output=True, text=True, timeout=60)
    assert result.returncode == 2
    assert "rig.toml exists already" in result.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


@pytest.fixture
def bench():
    return Bench(BoatAfloat(BOATS["hidden-opening"]), None)


def test_commands_move_weights_and_read_the_tape(bench):
    for line in ("add 85 0.8 2 0.4", "add 10 0", "undo", "hook 13"):
        obey(bench, line)
    assert bench.boat.weights == (Weight(85, 0.8, height_m=0.4, station_m=2),)
    assert bench.hook_kg == 13
    assert obey(bench, "clear") == "0 kg is aboard."
    assert obey(bench, "tape").count("hidden 0.332 m") == 2


@pytest.mark.parametrize(("name", "stays_up"), [("passes", True), ("heels-over", False)])
def test_commands_swamp_a_boat_and_let_her_go(name, stays_up):
    bench = Bench(SwampedBoat(SWAMPED_BOATS[name]), None)
    for line in ("add 36 -1.1 2.1 0.8", "swamp -1"):
        obey(bench, line)
    bench.boat.advance(120)
    assert obey(bench, "release") == "She is let go, 100% full."
    bench.boat.advance(120)
    assert (abs(bench.boat.heel_deg) < 45) == stays_up


@pytest.mark.parametrize(
    ("line", "answer"),
    [
        ("jump", "no command 'jump'"),
        ("add 85", "add MASS OFFSET [STATION] [HEIGHT]"),
        ("add nan 1", "Type it as"),
        ("add 85 0,8", "Type it as"),
        ("add 85 3", "outside the boat"),
        ("add -85 0.5", "above 0 kg"),
        ("hook -1", "negative"),
        ("swamp 1", "--swamped"),
    ],
)
def test_a_bad_line_is_answered_and_changes_nothing(bench, line, answer):
    assert answer in obey(bench, line)
    assert bench.boat.weights == () and bench.hook_kg == 0
