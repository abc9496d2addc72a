"""Devices on pseudo-terminals, each reached through a link as a USB adapter is through /dev."""

import os
import select
import threading
from contextlib import suppress

import pytest

from sensors.stream import SensorStream

termios = pytest.importorskip("termios", reason="needs pseudo-terminals")
tty = pytest.importorskip("tty")


class Device:
    def __init__(self, path):
        self.path = path
        self._threads = []
        self.plug_in()

    def plug_in(self, path=None):
        self.path = path or self.path
        self._master, slave = os.openpty()
        tty.setraw(slave)
        self.path.symlink_to(os.ttyname(slave))
        os.close(slave)
        self._unplugged = threading.Event()

    def unplug(self):
        if not self._unplugged.is_set():
            self._unplugged.set()
            for thread in self._threads:
                thread.join()
            self.path.unlink()
            os.close(self._master)

    @property
    def is_open(self):
        """Whether any program has the port open."""
        watch = select.poll()
        watch.register(self._master, select.POLLHUP)
        return not watch.poll(0)

    def is_set_to(self, baud):
        return termios.tcgetattr(self._master)[4] == getattr(termios, f"B{baud}")

    @property
    def has_two_stop_bits(self):
        return bool(termios.tcgetattr(self._master)[2] & termios.CSTOPB)

    def send(self, data):
        os.write(self._master, data)

    def receive(self):
        """What has been written to the device."""
        with suppress(OSError):  # nobody has the port open
            if select.select([self._master], [], [], 0)[0]:
                return os.read(self._master, 4096)
        return b""

    def keep_sending(self, next_bytes, every_s=0.02):
        """Sends what `next_bytes()` returns, for as long as the port is open."""

        def run():
            while not self._unplugged.wait(every_s):
                if self.is_open and (data := next_bytes()):
                    with suppress(BlockingIOError):
                        self.send(data)

        os.set_blocking(self._master, False)
        self._threads.append(threading.Thread(target=run, daemon=True))
        self._threads[-1].start()


@pytest.fixture
def plug_in(tmp_path):
    devices = []

    def plug_in(name):
        devices.append(Device(tmp_path / name))
        return devices[-1]

    yield plug_in
    for device in devices:
        device.unplug()


@pytest.fixture
def device(plug_in):
    return plug_in("hook")


class Heard:
    """What a rig's links deliver, and the samples in it."""

    def __init__(self, rig):
        self.chunks, self.samples = [], []
        self._streams = {sensor.name: SensorStream(sensor) for sensor in rig.sensors}

    def __call__(self, chunk):
        self.chunks.append(chunk)
        self.samples += self._streams[chunk.sensor].feed(chunk)

    def data(self, kind="data", sensor=None):
        return b"".join(
            c.data for c in self.chunks if c.kind == kind and sensor in (None, c.sensor)
        )

    def events(self, sensor=None):
        own = [chunk for chunk in self.chunks if sensor in (None, chunk.sensor)]
        return [chunk.kind for chunk in own if chunk.kind in ("opened", "closed")]

    def values(self, sensor=None):
        own = [sample for sample in self.samples if sensor in (None, sample.sensor)]
        return [sample.value for sample in own if sample.value is not None]
