"""Faults that serial ports have in the field."""

import asyncio
import json
import os
import signal
import socket
import subprocess
import sys
import time

import aiomqtt
import pytest
from serial.tools.list_ports_common import ListPortInfo

from sensors.links import open_links
from sensors.links.freshness import DRAIN_S, STALL_S, elapsed_s
from sensors.links.identity import swap_warnings
from sensors.rig import Rig
from tests.sensors.ptys import Heard
from tests.support import ROOT, until

NUMBER = {"format": "number", "unit": "kg", "role": "none"}


def rig_of(**ports):
    return Rig(sensors=[NUMBER | {"name": name, "port": str(at)} for name, at in ports.items()])


def give_serial_numbers(monkeypatch, **devices):
    def comports():
        ports = []
        for number, device in devices.items():
            ports.append(ListPortInfo(str(device.path)))
            ports[-1].serial_number = number
        return ports

    monkeypatch.setattr("sensors.links.ports.comports", comports)


async def swap(first, second, heard):
    first_path, second_path = first.path, second.path
    first.unplug()
    second.unplug()
    await until(lambda: heard.events().count("closed") >= 2)
    first.plug_in(second_path)
    second.plug_in(first_path)


async def test_the_old_handle_is_closed_when_an_adapter_is_unplugged(device):
    old_node = device.path.stat()

    def is_held():
        for descriptor in range(1024):
            try:
                if os.path.samestat(os.fstat(descriptor), old_node):
                    return True
            except OSError:
                continue
        return False

    rig = rig_of(hook=device.path)
    async with open_links(rig, time.monotonic, heard := Heard(rig)):
        assert is_held()
        device.unplug()
        await until(lambda: not is_held() and "closed" in heard.events())
    assert b"was lost" in heard.data("closed")


async def test_swapped_adapters_keep_their_roles_by_serial_number(plug_in, monkeypatch):
    left, right = plug_in("ttyUSB0"), plug_in("ttyUSB1")
    give_serial_numbers(monkeypatch, L1=left, R2=right)

    async def hear_both(heard):
        await until(lambda: heard.events("left")[-1:] == heard.events("right")[-1:] == ["opened"])
        left.send(b"\n1\n")
        right.send(b"\n2\n")
        await until(lambda: len(heard.values()) == 2)
        assert (heard.values("left"), heard.values("right")) == ([1], [2])

    # In a run, even ports that the rig gives by name are followed.
    rig = rig_of(left=left.path, right=right.path)
    async with open_links(rig, time.monotonic, heard := Heard(rig)):
        await swap(left, right, heard)
        await hear_both(heard)
    await until(lambda: not left.is_open and not right.is_open)
    rig = rig_of(left="L1", right="R2")
    async with open_links(rig, time.monotonic, heard := Heard(rig)):
        await hear_both(heard)
    assert swap_warnings(rig.sensors) == []


async def test_look_alikes_heal_one_at_a_time_but_not_after_being_out_together(plug_in):
    left, right = plug_in("ttyUSB0"), plug_in("ttyUSB1")
    rig = rig_of(left=left.path, right=right.path)
    async with open_links(rig, time.monotonic, heard := Heard(rig)):
        left.unplug()
        await until(lambda: "closed" in heard.events())
        left.plug_in()
        await until(lambda: heard.events("left") == ["opened", "closed", "opened"])
        heard.chunks.clear()
        await swap(left, right, heard)
        await until(lambda: heard.data("closed").count(b"cannot be told apart") == 2)
        assert "opened" not in heard.events()


@pytest.mark.parametrize(
    ("ports", "formats", "is_doubtful"),
    [
        (("/dev/ttyUSB0", "/dev/ttyUSB1"), ("nmea", "nmea"), True),
        (("COM3", "COM4"), ("nmea", "nmea"), True),
        (("/dev/ttyUSB0", "/dev/ttyUSB1"), ("nmea", "witmotion"), False),
        (("/dev/serial/by-id/a", "/dev/serial/by-id/b"), ("nmea", "nmea"), False),
        (("socket://127.0.0.1:1", "socket://127.0.0.1:2"), ("nmea", "nmea"), False),
        (("A50285BI", "/dev/ttyUSB1"), ("nmea", "nmea"), False),
    ],
)
def test_a_check_is_asked_for_where_a_restart_could_swap_sensors(ports, formats, is_doubtful):
    tables = zip("ab", ports, formats, strict=True)
    rig = Rig(sensors=[{"name": name, "port": port, "format": f} for name, port, f in tables])
    warnings = swap_warnings(rig.sensors)
    assert ["'a' and 'b'" in warning for warning in warnings] == [True] * is_doubtful


async def test_a_board_that_resets_on_opening_is_waited_for(device):
    rig = rig_of(hook=device.path)
    async with open_links(rig, time.monotonic, heard := Heard(rig)):
        await asyncio.sleep(2)  # its boot loader
        device.send(b"\xf0Scale v1.2\r\nTaring\r\n0.00\r\n")
        await until(heard.values)
    assert (heard.events(), heard.values()) == (["opened"], [0])


async def test_a_port_that_falls_silent_is_opened_again(device, monkeypatch):
    monkeypatch.setattr("sensors.links.serial_port.REOPEN_AFTER_S", 0.4)
    rig = rig_of(hook=device.path)
    async with open_links(rig, time.monotonic, heard := Heard(rig)):
        device.send(b"\n1\n-1")
        await until(lambda: heard.events()[:3] == ["opened", "closed", "opened"])
        device.keep_sending(lambda: b"2.5\n")
        await until(lambda: len(heard.values()) > 1)
    assert b"was silent" in heard.data("closed")
    assert heard.values()[:2] == [1, 2.5]


async def test_a_sleep_of_the_computer_is_marked_though_the_clock_missed_it(device, monkeypatch):
    rig = rig_of(hook=device.path)
    async with open_links(rig, time.monotonic, heard := Heard(rig)):
        device.send(b"\n1\n")
        await until(heard.values)
        monkeypatch.setattr("sensors.links.freshness.elapsed_s", lambda: elapsed_s() + 60)
        await until(lambda: "late" in [sample.status for sample in heard.samples])


async def test_what_a_network_held_back_is_late():
    with socket.create_server(("127.0.0.1", 0)) as server:
        rig = rig_of(hook=f"socket://127.0.0.1:{server.getsockname()[1]}")
        async with open_links(rig, time.monotonic, heard := Heard(rig)):
            with server.accept()[0] as connection:
                connection.sendall(b"\n1\n")
                await until(heard.values)
                await asyncio.sleep(rig.sensors[0].stale_after_s + 0.3)
                connection.sendall(b"2\n" * 40)
                await until(lambda: heard.data("late") == b"2\n" * 40)
    assert heard.values() == [1]


PRINT_SAMPLES = """
import asyncio, json, sys, time
from sensors.links import open_links
from sensors.rig import Rig
from sensors.stream import SensorStream

async def main():
    rig = Rig(sensors=json.loads(sys.argv[1]))
    streams = {sensor.name: SensorStream(sensor) for sensor in rig.sensors}
    def show(chunk):
        for sample in streams[chunk.sensor].feed(chunk):
            print(sample.sensor, sample.value, sample.status, flush=True)
    async with open_links(rig, time.monotonic, show):
        await asyncio.Event().wait()

asyncio.run(main())
"""


async def test_nothing_that_waited_for_a_suspended_process_is_fresh(device, mosquitto):
    value = 1
    device.keep_sending(lambda: b"%d\n" % value)
    sensors = [
        NUMBER | {"name": "wire", "port": str(device.path)},
        NUMBER | {"name": "air", "mqtt": mosquitto.url("air")},
    ]

    async def publish():
        async with aiomqtt.Client("127.0.0.1", mosquitto.port) as client:
            while True:
                await client.publish("air", value)
                await asyncio.sleep(0.02)

    command = [sys.executable, "-c", PRINT_SAMPLES, json.dumps(sensors)]
    process = await asyncio.create_subprocess_exec(*command, cwd=ROOT, stdout=subprocess.PIPE)
    publisher, lines = asyncio.create_task(publish()), set()

    async def read_until(*wanted):
        async with asyncio.timeout(60):
            while not lines.issuperset(wanted):
                lines.add((await process.stdout.readline()).decode().strip())

    try:
        await read_until("wire 1.0 ok", "air 1.0 ok")
        process.send_signal(signal.SIGSTOP)
        await asyncio.sleep(DRAIN_S)
        value = 2
        await asyncio.sleep(STALL_S)
        value = 3
        process.send_signal(signal.SIGCONT)
        await read_until("wire 3.0 ok", "air 3.0 ok")
    finally:
        publisher.cancel()
        process.kill()
        await process.communicate()
    assert {"wire None late", "air None late"} <= lines
    assert not {"wire 2.0 ok", "air 2.0 ok"} & lines
