"""Runs a line of the manual in this process, with a simulated dock in place of the reader's.

Screens are real, but open with no terminal, and are quit once they show a prompt. Every address
is moved to loopback.
"""

import asyncio
import re
import shlex
import shutil
import subprocess
import sys
import threading
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path

import sqlite_utils.cli
from click.testing import CliRunner

import sensors.links.ports
import tui.launch
import tui.remote
from daq.client import Client
from daq.web.share import Share
from sensors.links.broker import built_in_broker
from tests.support import until
from tui.cli import heelrig
from tui.jobs import RunJob
from tui.screens.app import OperatorApp
from tui.service_process import started

SIMULATOR = [sys.executable, "-c", "from firmware_sim.cli import main; main()"]


@contextmanager
def simulator(folder, *options):
    command = [*SIMULATOR, folder, *options]
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        try:
            assert b"is afloat" in process.stderr.readline()
            yield
        finally:
            process.kill()


@contextmanager
def in_a_thread(opening):
    """Holds an asynchronous context open, while commands run event loops of their own."""
    loop = asyncio.SelectorEventLoop()
    opened, closing = [], asyncio.Event()

    async def hold():
        async with opening as value:
            opened.append(value)
            await closing.wait()

    thread = threading.Thread(target=loop.run_until_complete, args=(hold(),))
    thread.start()
    try:
        deadline = time.monotonic() + 60
        while not opened:
            assert thread.is_alive() and time.monotonic() < deadline
            thread.join(0.01)
        yield opened[0]
    finally:
        loop.call_soon_threadsafe(closing.set)
        thread.join()
        loop.close()


class Shell(ExitStack):
    """`answers` are piped to each command, by its name. `operator` takes over a test that opens."""

    def __init__(self, monkeypatch):
        super().__init__()
        self.answers, self.operator = {}, None
        self._broker_port = self._served_url = None
        monkeypatch.setattr(tui.launch, "operate", self._operate)
        monkeypatch.setattr(tui.remote, "until_stopped", lambda: asyncio.sleep(0))
        monkeypatch.setattr(OperatorApp, "run_async", _open_and_quit)
        monkeypatch.setattr(sensors.links.ports, "comports", list)

    def run(self, line):
        """Returns the exit status and the output. Bad input raises."""
        program, *words = shlex.split(line, comments=True)
        if program == "heelrig-sim":
            self.enter_context(simulator(*words))
            return 0, ""
        command = {"heelrig": heelrig, "sqlite-utils": sqlite_utils.cli.cli}[program]
        switch_interval_s = sys.getswitchinterval()
        done = CliRunner().invoke(
            command,
            self._on_loopback(words),
            input=self.answers.get(words[0], ""),
            standalone_mode=False,
            catch_exceptions=False,
        )
        sys.setswitchinterval(switch_interval_s)
        return done.return_value or 0, done.output

    def _on_loopback(self, words):
        if words == ["ports"]:
            return [*words, re.search(r'port = "(.*)"', Path("rig.toml").read_text())[1]]
        if words[0] in ("attach", "watch"):
            self._serve()
        if {"--share", "--operate"} & set(words):
            words = [*words, "--host", "127.0.0.1"]
        return [self._address(word) if "://" in word else word for word in words]

    def _address(self, url):
        if url.startswith("http"):
            return self._served_url
        if self._broker_port is None:
            self._broker_port = self.enter_context(in_a_thread(built_in_broker()))
        return re.sub(r"://[^/]*", f"://127.0.0.1:{self._broker_port}", url)

    def _serve(self):
        """The test that `attach` and `watch` find."""
        if self._served_url is None:
            share = Share(publish=self._address("mqtt://broker/dock-1"))
            boat = Path(shutil.copy("boat.toml", "served.toml")).absolute()
            path = boat.with_suffix(".heelrig")
            job = RunJob(path=path, boat_path=boat, rig_path=None, share=share)
            self._served_url = self.enter_context(in_a_thread(started(job)))

    def _operate(self, job):
        """As `tui.launch.operate`, less the seconds that a second process takes to start."""

        async def show():
            async with started(job) as url:
                await OperatorApp(url).run_async()
                if self.operator and job.kind != "demo":
                    async with Client(url) as client:
                        await self.operator(client)

        with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
            runner.run(show())
        return tui.launch.print_outcome(job.path)


async def _open_and_quit(app):
    async with app.run_test(size=(80, 24)):
        await until(lambda: app.state and app.state.prompt)
