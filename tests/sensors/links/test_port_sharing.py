"""A port has one reader, and Windows' ways with ports, through stand-ins."""

import fcntl
import os
import struct
import subprocess
import sys
import time
from contextlib import contextmanager
from types import SimpleNamespace

import pytest
import serial

from sensors.errors import SensorError
from sensors.links import claim, open_links, ports, serial_port
from sensors.links.survey import survey
from tests.sensors.links.test_serial_port import rig_on
from tests.sensors.ptys import Heard
from tests.support import until

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc and inotify")
TIOCGEXCL = 0x80045440
READER = """
import os, select, sys
open("/proc/self/comm", "w").write("cat")
port = os.open(sys.argv[1], os.O_RDONLY | os.O_NOCTTY)
while select.select([port], [], []):
    os.read(port, 1)
"""


@contextmanager
def reading(device):
    """Another program, which asks for no lock. Root may open any port, and so may anyone a pty."""
    with subprocess.Popen([sys.executable, "-S", "-c", READER, device.path]) as cat:
        try:
            yield cat
        finally:
            cat.kill()


@on_linux
async def test_a_program_that_had_the_port_first_is_named(device):
    with reading(device) as cat:
        await until(lambda: device.is_open)
        with pytest.raises(SensorError, match=rf"using it: cat \(process {cat.pid}\)"):
            async with open_links(rig_on(device.path), time.monotonic, print):
                pass
        assert f"cat (process {cat.pid})" in survey(str(device.path)).trouble


@on_linux
async def test_a_later_reader_costs_no_wrong_value_and_is_named_until_it_goes(device):
    rig, line = rig_on(device.path), iter(b"185.30\n" * 100_000)
    async with open_links(rig, time.monotonic, heard := Heard(rig)):
        device.keep_sending(lambda: bytes([next(line)]), every_s=0.002)
        await until(heard.values)
        with reading(device) as cat:
            await until(lambda: f"cat (process {cat.pid})".encode() in heard.data("closed"))
        before = len(heard.values())
        await until(lambda: len(heard.values()) > before + 2)
    assert set(heard.values()) == {185.3}
    assert heard.events() == ["opened", "closed", "opened"]


@on_linux
async def test_a_later_reader_that_cannot_be_seen_is_still_noticed(device, monkeypatch):
    monkeypatch.setattr(claim, "_is_root", lambda: False)
    monkeypatch.setattr(claim, "_holder_of", lambda _: None)
    rig = rig_on(device.path)
    async with open_links(rig, time.monotonic, heard := Heard(rig)):
        with reading(device):
            await until(lambda: b"a service of the system" in heard.data("closed"))
        await until(lambda: heard.events() == ["opened", "closed", "opened"])


@on_linux
def test_the_system_is_told_to_refuse_others_for_as_long_as_we_read(device, monkeypatch):
    def is_barred():
        return struct.unpack("i", fcntl.ioctl(port.fd, TIOCGEXCL, bytes(4)))[0]

    monkeypatch.setattr(claim, "_PTY_NAMES", ())  # as if it were a real port
    with ports.open_port(str(device.path), 9600, "8N1", 0) as port:
        held = claim.Claim(port)
        assert is_barred()
        held.close()
        assert not is_barred()


def test_on_macos_the_holder_is_read_from_lsof(monkeypatch):
    listing = SimpleNamespace(stdout=b"p%d\ncPython\nf5\np812\ncscreen\nf5\n" % os.getpid())
    monkeypatch.setattr(subprocess, "run", lambda *_, **__: listing)
    assert claim._holder_by_lsof("/dev/cu.usbserial") == "screen (process 812)"


@pytest.mark.parametrize(
    ("quoted", "advice"),
    [
        ("PermissionError(13, 'Zugriff verweigert', None, 5)", "another program is using it"),
        ("FileNotFoundError(2, 'Nicht gefunden.', None, 2)", "it is not there. Plug the device"),
        ("OSError(22, 'The semaphore timeout period has expired.', None, 121)", "Bluetooth"),
        ("PermissionError(13, 'A device is not functioning.', None, 31)", "check its driver"),
    ],
)
async def test_what_windows_says_of_a_port_is_understood(monkeypatch, quoted, advice):
    def refuse(*_, **__):
        raise serial.SerialException(f"could not open port 'COM3': {quoted}")

    monkeypatch.setattr(serial, "serial_for_url", refuse)
    with pytest.raises(SensorError, match=advice):
        async with open_links(rig_on("COM3"), time.monotonic, print):
            pass


def test_a_com_name_is_never_resolved_and_has_no_case(monkeypatch):
    monkeypatch.setattr(os.path, "realpath", None)
    assert ports.real_name("com12") == ports.real_name(r"\\.\COM12") == "COM12"


@pytest.mark.parametrize("failing", ["real_name", "open_port", "Claim", "Wire"])
async def test_no_fault_ends_a_reader(device, monkeypatch, failing):
    failures = []

    def fail(*_, **__):
        failures.append(failing)
        raise OSError(22, "The parameter is incorrect")

    monkeypatch.setattr(serial_port, "RETRY_S", 0.01)
    rig = rig_on(device.path)
    async with open_links(rig, time.monotonic, heard := Heard(rig)):
        with monkeypatch.context() as broken:
            broken.setattr(serial_port, failing, fail)
            device.unplug()
            device.plug_in()
            await until(lambda: len(failures) > 1)
        device.keep_sending(lambda: b"7\n")
        await until(heard.values)


async def test_a_step_of_the_wall_clock_costs_no_value(device, monkeypatch):
    rig, wall_time = rig_on(device.path), time.time
    async with open_links(rig, time.monotonic, heard := Heard(rig)):
        device.keep_sending(lambda: b"7\n")
        await until(heard.values)
        monkeypatch.setattr(time, "time", lambda: wall_time() + 3600)
        before = len(heard.values())
        await until(lambda: len(heard.values()) > before + 5)
    assert {sample.status for sample in heard.samples} == {"ok"}
