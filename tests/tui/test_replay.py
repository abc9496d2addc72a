import asyncio
import json
import shutil
import sys
from contextlib import asynccontextmanager

import pytest

from daq.client import Client
from daq.messages import Command
from daq.recording.reader import Recording
from daq.replay.player import Player
from daq.replay.projector import Projector
from daq.replay.timeline import Moment
from daq.web.server import serving
from protocols import day
from tests import recorded
from tests.command_line import HEELRIG, heelrig
from tests.support import until
from tests.tui.screens.bench import panel_text, press
from tui.demo.dock import open_dock
from tui.demo.headless import answer_prompt
from tui.screens.replay import ReplayApp

NOTE = "=A swan [/] <script> \x1b[2J"


@pytest.fixture(scope="module")
def capsize(tmp_path_factory):
    """The recording, and the live state just before each answer and at the end."""
    path, states = tmp_path_factory.mktemp("replay") / "capsize.heelrig", []

    async def play():
        async with open_dock("capsizes", path, speed=None) as dock:
            service, submit = dock.service, dock.service.submit
            await submit(Command(kind="note", text=NOTE))

            async def watched(command):
                state, reply = service.state(), await submit(command)
                if not (reply.refusal or reply.doubts):
                    states.append(state)
                return reply

            service.submit = watched
            while service.state().prompt:
                await answer_prompt(dock)
            states.append(service.state())

    asyncio.run(play())
    return path, states


@pytest.fixture
def recording(capsize):
    with Recording(capsize[0]) as recording:
        yield recording


class Clock:
    now_s = 0.0

    def __call__(self):
        return self.now_s


@asynccontextmanager
async def replaying(recording, clock):
    player = Player(recording, clock=clock)
    async with serving(player) as url:
        app = ReplayApp(url, player)
        async with app.run_test(size=(120, 40)):
            await until(lambda: app.state)
            yield app


async def sees(app, text, selector=None):
    await until(lambda: text in panel_text(app, selector))


def test_each_moment_is_as_it_was_live_and_the_guide_is_not_asked(capsize, recording, monkeypatch):
    monkeypatch.setattr(day, "next_prompt", None)
    projector, answers = Projector(recording), recording.journal.all_answers
    pairs = list(zip(answers, capsize[1], strict=False))
    assert any(live.prompt.advice for _, live in pairs)
    for answer, live in pairs + pairs[::-3]:  # played, and then sought backwards
        again = projector.state(Moment(answer.time_s, answer.seq - 1))
        assert again.prompt.title == live.prompt.title
        assert again.prompt.advice == live.prompt.advice
        assert (again.display, again.results) == (live.display, live.results)
        assert again.heel_deg == pytest.approx(live.heel_deg)
        if answer.kind == "step" and "heel_deg" in answer.readings:
            heel_deg = again.gauges["heel_deg"].reading.value
            assert heel_deg == pytest.approx(answer.values["heel_deg"], abs=1e-3)


def test_the_band_alarm_comes_before_the_heel_limit(recording):
    raised = [
        e for e in recording.journal.of_kind("alarm") if e.data["urgent"] and e.data["raised"]
    ]
    names = [entry.data["name"] for entry in raised]
    assert names[0] in ("near the brink", "past the band")
    assert names.index("past the band") < names.index("heel limit")
    state = Projector(recording).state(Moment(raised[0].time_s, raised[0].seq))
    assert abs(state.heel_deg) < state.display.heel_limit_deg - 2


async def test_keys_lead_through_steps_and_alarms_to_the_live_verdict(capsize, recording):
    clock, final = Clock(), capsize[1][-1]
    async with replaying(recording, clock) as app:
        await sees(app, "REPLAY Playing ×1 0:00:00")
        await press(app, "up", "up", "down")
        clock.now_s += 3
        await sees(app, "Playing ×2 0:00:06")
        await press(app, "space")
        clock.now_s += 100
        await press(app, "right", "right", "left")
        await sees(app, "Paused ×2 0:00:16")
        await press(app, "z")
        await sees(app, "No earlier alarm")

        await press(app, "n", "n", "n", "p", "p")
        advised = next(state for state in capsize[1] if state.prompt.advice)
        await until(lambda: app.state.time_s == advised.time_s)
        await sees(app, advised.prompt.advice.headline, "#prompt")
        await sees(app, "Entered here.", "#prompt")

        await press(app, "a")
        first = next(e for e in recording.journal.of_kind("alarm") if e.time_s > advised.time_s)
        await sees(app, first.data["text"][:30], "#alarm")
        await sees(app, "REPLAY")
        await press(app, "x", "space")
        await sees(app, "Playing")
        clock.now_s += 1000
        await sees(app, "Ended")
        assert app.state.results == final.results
        await sees(app, final.results[0].headline, "#prompt")
        assert NOTE in [line.text for line in app.state.logbook]

        await press(app, "home")
        await until(lambda: app.state.results == ())


def test_the_time_between_two_runs_is_not_played(tmp_path):
    operator = recorded.offset_load()
    operator.now_s = 9000
    stopped = {"cause": "stopped", "sensor": None, "from_s": 10, "to_s": 9000, "text": ""}
    operator.journal("gap", stopped)
    operator.journal("resumed", operator.setup.model_dump())
    recorded.load_up(operator)
    with Recording(recorded.saved(operator, tmp_path / "a.heelrig")) as recording:
        player = Player(recording, clock=Clock())
        player.skip(15)
        assert player.state().time_s == 9005
        assert player.state().prompt.advice  # from its answer, for there is no entry of it
        player.skip(-10)
        assert player.state().time_s == 5


def test_with_no_terminal_it_prints_the_test_and_ends(capsize):
    done = heelrig("replay", capsize[0])
    assert done.returncode == 1
    for words in ("Note: =A swan [/] <script>", "ALARM: Heel has run", "Advice: ", "test: FAIL"):
        assert words in done.stdout
    assert "\x1b" not in done.stdout


async def test_a_watcher_follows_a_shared_replay_to_its_end(capsize):
    command = [*HEELRIG, "replay", capsize[0], "--speed", "100", "--share", "--host", "127.0.0.1"]
    pipes = {"stdin": asyncio.subprocess.DEVNULL, "stderr": asyncio.subprocess.PIPE}
    process = await asyncio.create_subprocess_exec(*command, **pipes)
    async with asyncio.timeout(60):
        while not (line := await process.stderr.readline()).startswith(b"Watch: "):
            assert line
        async with Client(line.split()[1].decode()) as client:
            async for state in client.states():
                if state and state.prompt is None:
                    break
        assert await process.wait() == 1
    assert (state.replay.paused, state.results) == (True, capsize[1][-1].results)


@pytest.mark.skipif(sys.platform == "win32", reason="a folder has no such mode")
def test_reading_changes_nothing_in_a_read_only_folder(capsize, tmp_path):
    path = shutil.copy(capsize[0], tmp_path / "a.heelrig")

    def contents():
        """The times too: root may write here, and a file that came and went would show."""
        return tmp_path.stat().st_mtime_ns, {p: p.read_bytes() for p in tmp_path.iterdir()}

    path.chmod(0o444)
    tmp_path.chmod(0o555)
    before = contents()
    try:
        assert json.loads(heelrig("score", path, "--json").stdout)["verdict"] == "fail"
        assert heelrig("verify", path).returncode == 0
        assert heelrig("export", path, "--samples").returncode == 0
        with Recording(path) as recording:
            player = Player(recording)
            player.seek(0.5)
            assert player.state().heel_trace
        assert contents() == before
    finally:
        tmp_path.chmod(0o755)
