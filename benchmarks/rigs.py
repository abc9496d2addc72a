"""What the recording's benchmarks share: sensors on pseudo-terminals, and a service."""

import asyncio
import os
import platform
import subprocess
import sys
import threading
import time
import tty
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Self

from tui.heartbeat import Address
from tui.jobs import Job, RunJob

BOAT_TOML = """name = "Benchmark"
category = "C"
option = 4
decking = "open"
crew_limit = 6
hull_length_m = 6.4
hull_beam_m = 2.3
light_craft_mass_kg = 860
"""


def machine() -> str:
    return f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}"


class Port:
    """A pseudo-terminal, reached through a link as a USB adapter is."""

    def __init__(self, link: Path) -> None:
        self.link = link
        self.plug_in()

    def plug_in(self) -> None:
        self.master, self._slave = os.openpty()
        tty.setraw(self._slave)
        os.set_blocking(self.master, False)
        self.link.symlink_to(os.ttyname(self._slave))

    def unplug(self) -> None:
        master, self.master = self.master, -1
        self.link.unlink()
        os.close(master)
        os.close(self._slave)

    def write(self, data: bytes) -> None:
        with suppress(OSError):  # unplugged, or full because nobody reads
            os.write(self.master, data)

    def table(self, **keys: str) -> str:
        """Its part of a rig file."""
        keys = {"name": self.link.name, "port": str(self.link), **keys}
        return "[[sensor]]\n" + "".join(f"{key} = '{value}'\n" for key, value in keys.items())


class Sender:
    """While open, sends `message(n, port)` to each port. Round n began at `sent_s[n]`."""

    def __init__(
        self, ports: Sequence[Port], message: Callable[[int, int], bytes], hz: float
    ) -> None:
        self.sent_s: list[float] = []
        self._ports, self._message, self._period_s = ports, message, 1 / hz
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._send, daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._stopping.set()
        self._thread.join()

    def _send(self) -> None:
        due_s = time.monotonic()
        while not self._stopping.is_set():
            number = len(self.sent_s)
            self.sent_s.append(time.monotonic())
            # Spread over the round, as devices with clocks of their own are.
            for index, port in enumerate(self._ports):
                port.write(self._message(number, index))
                due_s += self._period_s / len(self._ports)
                time.sleep(max(due_s - time.monotonic(), 0))


COUNTER = {"format": "number", "unit": "kg", "role": "none"}


def count(number: int, _port: int = 0) -> bytes:
    """For a COUNTER, so that a recording shows exactly which samples it lacks."""
    return b"%.2f\r\n" % (number / 100)


def counted(value: float) -> int:
    return round(value * 100)


def new_job(folder: Path, rig_toml: str, name: str = "test.heelrig") -> RunJob:
    (folder / "boat.toml").write_text(BOAT_TOML)
    (folder / "rig.toml").write_text(rig_toml)
    return RunJob(path=folder / name, boat_path=folder / "boat.toml", rig_path=folder / "rig.toml")


class ServiceProcess:
    """The process that `heelrig run` and `resume` start. It does not outlive the `with`."""

    def __init__(self, job: Job, prelude: str = "") -> None:
        """`prelude` is Python that it runs first."""
        start = "import runpy; runpy.run_module('tui.service_process', run_name='__main__')"
        self.process = subprocess.Popen(
            [sys.executable, "-c", f"{prelude}\n{start}", job.model_dump_json()],
            stdout=subprocess.PIPE,
            env={**os.environ, "XDG_STATE_HOME": str(job.path.parent / "state")},
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.communicate()

    async def address(self) -> Address:
        assert self.process.stdout is not None
        line = await asyncio.to_thread(self.process.stdout.readline)
        if not line.startswith(b"{"):
            raise RuntimeError(f"the service did not start: {line.decode()}")
        return Address.model_validate_json(line)

    async def stop(self) -> None:
        self.process.terminate()
        await asyncio.to_thread(self.process.wait)
