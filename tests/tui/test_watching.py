"""`serve`, `attach` and `watch` as real processes, and the screen's keys for sharing."""

import re
import signal
import socket
import subprocess
import threading
from contextlib import contextmanager

import pytest
import segno

import daq.report
from benchmarks.operating import next_state
from daq.client import Client
from daq.messages import Alarm, Command
from daq.recording.reader import Recording
from daq.web.server import serving
from sensors.address import Credentials, parse_mqtt_address
from sensors.links.mqtt_client import mqtt_client
from tests.boats import boat_toml
from tests.command_line import HEELRIG, heelrig
from tests.daq.web.stage import SHARED, Stage
from tests.mosquitto import mosquitto  # noqa: F401
from tests.support import until
from tests.tui.screens.bench import panel_text, press, screen_text
from tests.tui.terminal import terminal
from tui.demo.dock import open_dock
from tui.demo.headless import answer_prompt
from tui.screens.app import OperatorApp

SHARE = ("--share", "--host", "127.0.0.1")


@pytest.fixture
def boat(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state"))
    (tmp_path / "boat.toml").write_text(boat_toml())
    return tmp_path / "boat.toml"


@contextmanager
def served(*arguments):
    """Yields the process, the watchers' address and the operator's."""
    with subprocess.Popen([*HEELRIG, "serve", *arguments], stdout=subprocess.PIPE) as process:
        try:
            yield process, *(process.stdout.readline().decode().split()[-1] for _ in range(2))
        finally:
            process.kill()


async def test_a_served_test_is_operated_watched_killed_and_found_again(boat, mosquitto):  # noqa: F811
    path, rig_url, statuses = boat.with_name("a.heelrig"), mosquitto.url("dock"), []
    async with mqtt_client(
        parse_mqtt_address(rig_url), Credentials(), receive=lambda m: statuses.append(m.payload)
    ) as listener:
        await listener.subscribe("heelrig/dock/status")
        with served(boat, "--out", path, *SHARE, "--publish", rig_url) as (_, watch_url, url):
            with (
                terminal("attach", url) as operator,
                terminal("watch", watch_url) as watcher,
                terminal("watch", mosquitto.url("")) as far_away,
            ):
                await operator.shows(watch_url)
                async with Client(url) as client:
                    await client.send(Command(kind="note", text="[/]ferry"))
                for screen in (watcher, far_away):
                    await screen.shows("WATCHING")
                    await screen.shows("[/]ferry")
            assert "only for watching" in heelrig("attach", watch_url).stderr
        await until(lambda: statuses[-1] == b"offline")  # the will, since it was killed

    with served(path, "--resume", *SHARE) as (process, same_watch_url, new_url):
        assert same_watch_url == watch_url
        assert new_url != url
        async with Client(watch_url) as client:
            assert (await next_state(client)).logbook[0].text == "[/]ferry"
        process.send_signal(signal.SIGINT)
        assert process.wait() == 3
    with Recording(path) as recording:
        assert recording.journal.entries[-1].kind == "closed"


def test_options_that_cannot_work_leave_no_recording(boat):
    with socket.create_server(("127.0.0.1", 0)) as other:
        mends = {
            "go with --share": ["--host", "127.0.0.1"],
            "cannot listen": [*SHARE, "--port", other.getsockname()[1]],
        }
        for mend, options in mends.items():
            done = heelrig("run", boat, *options, cwd=boat.parent)
            assert (done.returncode, mend in done.stderr) == (2, True)
    assert not list(boat.parent.glob("*.heelrig"))


async def test_a_shared_test_opens_with_its_qr_code_which_an_alarm_pushes_aside():
    stage = Stage()
    async with serving(stage, SHARED) as url, Client(url) as client:
        watch_url, app = (await client.access()).watch_url, OperatorApp(url)
        async with app.run_test(size=(80, 24)):
            await until(lambda: watch_url in screen_text(app))
            rows = [row for row in screen_text(app).splitlines() if re.search("[█▀▄]", row)]
            left, wanted = rows[0].index("█"), segno.make_qr(watch_url, error="L").matrix
            shown = [
                [cell in dark for cell in row[left : left + len(wanted)]]
                for row in rows
                for dark in ("█▀", "█▄")
            ]
            assert shown[:-1] == [list(map(bool, row)) for row in wanted]

            await press(app, "enter")
            await until(lambda: "Add 85 kg" in screen_text(app))
            assert not stage.commands
            await press(app, "f9")
            await until(lambda: watch_url in screen_text(app))
            stage.update(alarms=(Alarm(name="heel", text="She is going over", urgent=True),))
            await until(lambda: "She is going over" in screen_text(app))


async def test_one_key_writes_the_report_while_the_screen_stays_live(tmp_path, monkeypatch):
    may_write, write_report = threading.Event(), daq.report.write_report
    monkeypatch.setattr(
        daq.report, "write_report", lambda path: may_write.wait(60) and write_report(path)
    )
    path = tmp_path / "demo.heelrig"
    async with open_dock("passes", path, speed=None) as dock:
        while not dock.service.state().results:
            await answer_prompt(dock)
        app = OperatorApp(dock.url, recording=path)
        async with app.run_test(size=(200, 30)):
            await until(lambda: app.state)
            assert "Report" not in panel_text(app, "#keys")
            await dock.service.submit(Command(kind="stop", text="Rain"))
            await until(lambda: "Report" in panel_text(app, "#keys"))
            await press(app, "r")
            await dock.service.submit(Command(kind="note", text="Meanwhile"))
            await until(lambda: all(w in screen_text(app) for w in ("Being written", "Meanwhile")))
            may_write.set()
            await until(lambda: "Saved as" in screen_text(app), 90)
    assert path.with_suffix(".pdf").read_bytes().startswith(b"%PDF")
