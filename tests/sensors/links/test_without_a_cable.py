"""Phones, Bluetooth, UDP and Modbus TCP, against simulated devices and pymodbus, on loopback."""

import asyncio
import socket
import time
import tomllib
from contextlib import asynccontextmanager

import pytest
from aiohttp import web
from aiohttp.test_utils import TestServer as Server
from click.testing import CliRunner
from pydantic import ValidationError
from pymodbus.server import ModbusTcpServer
from pymodbus.simulator import DataType, SimData, SimDevice

from daq.recording.setup import read_setup
from firmware_sim.afloat import BoatAfloat
from firmware_sim.bench import Bench
from firmware_sim.boats import BOATS
from firmware_sim.phone import PhoneLink
from firmware_sim.radio import Radio
from sensors.errors import SensorError
from sensors.links import bluetooth, modbus_tcp, network_survey, open_links, phyphox
from sensors.rig import Rig, Sensor
from tests.boats import boat_toml
from tests.mosquitto import free_port
from tests.sensors.ptys import Heard
from tests.sensors.wire import sentence
from tests.support import until
from tui.commands.setup import new, ports

HEEL_DEG = 0.7  # as the simulator mounts its inclinometer


@pytest.fixture(autouse=True)
def radio(monkeypatch):
    """No test reaches a real radio or a real port."""
    monkeypatch.setattr("sensors.links.ports.comports", list)
    monkeypatch.setattr(bluetooth, "SURVEY_S", 0.3)
    monkeypatch.setattr(bluetooth.BluetoothLink, "retry_s", 0.05)
    radio = Radio()
    with radio.installed():
        yield radio


@asynccontextmanager
async def afloat(inclinometer, hook="number", **options):
    boat = BoatAfloat(BOATS["gunwale"], ripple_deg=0)
    formats = {"inclinometer": inclinometer, "hook": hook}
    async with Bench(boat, None, formats=formats, **options) as bench:
        bench.hook_kg = 85
        boat.advance(10)

        async def keep_time():
            while True:
                await bench.tick(0.1)
                await asyncio.sleep(0.03)

        ticking = asyncio.create_task(keep_time())
        try:
            yield bench, Rig.model_validate(tomllib.loads(bench.rig_toml()))
        finally:
            ticking.cancel()


def rolls(heard):
    return [each.value for each in heard.samples if (each.quantity, each.status) == ("roll", "ok")]


async def more_rolls(heard):
    before = len(rolls(heard))
    await until(lambda: len(rolls(heard)) > before + 1)


def rig_of(port, format_name, **keys):
    return Rig(sensors=[{"name": "s", "port": port, "format": format_name, **keys}])


@pytest.mark.parametrize(
    ("formats", "schemes"),
    [
        (("phyphox", "laumas"), ["http", "modbus"]),
        (("nmea2000", "st-gs"), ["udp", "udp"]),
        (("witmotion-ble", "wh-c06"), ["ble", "ble"]),
    ],
)
async def test_each_link_brings_the_true_values(radio, formats, schemes):
    async with (
        afloat(*formats, network=True, radio=radio) as (_, rig),
        open_links(rig, time.monotonic, heard := Heard(rig)),
    ):
        await until(lambda: rolls(heard) and heard.values("hook"))
    assert [sensor.port.partition(":")[0] for sensor in rig.sensors] == schemes
    assert rolls(heard)[-1] == pytest.approx(HEEL_DEG, abs=0.1)
    assert heard.values("hook")[-1] == pytest.approx(85, abs=0.1)


async def test_a_phone_is_started_kept_from_filling_up_and_started_again(monkeypatch):
    monkeypatch.setattr(phyphox, "CLEAR_EVERY_S", 0.5)
    monkeypatch.setattr(phyphox, "RESTART_AFTER_S", 0.3)
    async with (
        afloat("phyphox") as (bench, rig),
        open_links(rig, time.monotonic, heard := Heard(rig)),
    ):
        phone = bench.link_of("inclinometer")
        await more_rolls(heard)
        buffers = phone.buffers
        await until(lambda: phone.buffers is not buffers and phone.is_measuring)
        phone.is_measuring = False
        await until(lambda: "paused" in [sample.status for sample in heard.samples])
        await more_rolls(heard)
    assert heard.events("inclinometer") == ["opened"]


async def test_a_phone_that_leaves_the_wi_fi_is_found_again():
    port = free_port()
    rig = rig_of(f"http://127.0.0.1:{port}", "phyphox")
    await (phone := PhoneLink(port)).open()
    async with open_links(rig, time.monotonic, heard := Heard(rig)):
        await phone.close()
        await until(lambda: "closed" in heard.events())
        await (phone := PhoneLink(port)).open()
        await until(lambda: phone.is_measuring)
    await phone.close()
    assert heard.events() == ["opened", "closed", "opened"]


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("<html>A printer</html>", "is not phyphox"),
        ('{"buffer": {}, "status": {"measuring": true}}', "another experiment open"),
    ],
)
async def test_nothing_else_that_answers_there_is_cleared_or_started(body, words):
    paths, app = [], web.Application()

    async def answer(request):
        paths.append(request.path)
        return web.Response(text=body)

    app.router.add_get("/{any}", answer)
    async with Server(app, host="127.0.0.1") as server:
        rig = rig_of(f"http://127.0.0.1:{server.port}", "phyphox")
        with pytest.raises(SensorError, match=words):
            async with open_links(rig, time.monotonic, print):
                pass
    assert paths == ["/get"]


async def test_bluetooth_devices_that_go_out_of_range_come_back(radio, monkeypatch):
    monkeypatch.setattr(bluetooth, "SILENT_FOR_S", 0.5)
    monkeypatch.setattr(Sensor, "stale_after_s", 0.25)
    async with (
        afloat("witmotion-ble", "wh-c06", radio=radio) as (_, rig),
        open_links(rig, time.monotonic, heard := Heard(rig)),
    ):
        radio.is_on = False
        await until(lambda: all("closed" in heard.events(each.name) for each in rig.sensors))
        heard.samples.clear()
        radio.is_on = True
        await until(lambda: rolls(heard) and heard.values("hook"))


async def test_a_neighbour_s_scale_is_not_read(radio):
    ours, theirs = radio.add(is_scale=True), radio.add(is_scale=True)

    async def advertise():
        while True:
            for scale, hundredths in ((theirs, 1200), (ours, 8500)):
                await scale.send(bytes(10) + hundredths.to_bytes(2) + b"\0\0\x11")
            await asyncio.sleep(0.02)

    advertising, rig = asyncio.create_task(advertise()), rig_of(ours.address, "wh-c06")
    async with open_links(rig, time.monotonic, heard := Heard(rig)):
        await until(lambda: len(heard.values()) > 2)
    advertising.cancel()
    assert set(heard.values()) == {85}


async def test_a_radio_that_is_off_is_explained(radio):
    radio.is_on = False
    with pytest.raises(SensorError, match="Switch it on in this computer's settings"):
        async with open_links(rig_of("ble://C0:00:00:00:00:01", "wh-c06"), time.monotonic, print):
            pass


async def test_udp_keeps_to_its_address_and_to_one_sender():
    port, warnings = free_port(), []
    rig = rig_of(f"udp://127.0.0.1:{port}", "nmea")

    def send(source, target, roll):
        with socket.socket(type=socket.SOCK_DGRAM) as sender:
            try:
                sender.bind((source, 0))
            except OSError:
                pytest.skip("needs a second loopback address")
            sender.sendto(sentence(f"IIXDR,A,{roll},D,ROLL"), (target, port))

    async with open_links(rig, time.monotonic, heard := Heard(rig), warnings.append):
        with pytest.raises(SensorError, match="Close the program that listens there"):
            async with open_links(rig, time.monotonic, print):
                pass
        send("127.0.0.1", "127.0.0.1", 1)
        send("127.0.0.2", "127.0.0.1", 2)
        send("127.0.0.1", "127.0.0.1", 3)
        await until(lambda: 3 in heard.values() and warnings)
    assert heard.values() == [1, 3]
    assert "127.0.0.2 sends to its port too" in warnings[0]


async def test_a_gateway_with_a_busy_bus_is_no_backlog():
    port = free_port()
    rig = rig_of(f"udp://127.0.0.1:{port}", "nmea")
    async with open_links(rig, lambda: 0, heard := Heard(rig)):
        with socket.socket(type=socket.SOCK_DGRAM) as gateway:
            for body in ["IIMTW,12.5,C"] * 150 + ["IIXDR,A,4,D,ROLL"]:
                gateway.sendto(sentence(body), ("127.0.0.1", port))
        await until(lambda: heard.samples)
    assert heard.values() == [4]


@asynccontextmanager
async def pymodbus_server(port):
    def unit(address, roll_deg):  # a BWM427 holds hundredths of a degree, from 10,000
        words = [0, 10_000 + 100 * roll_deg, 10_000]
        return SimDevice(address, [SimData(0, values=words, datatype=DataType.REGISTERS)])

    server = ModbusTcpServer([unit(1, 5), unit(2, -7)], address=("127.0.0.1", port))
    await server.serve_forever(background=True)
    try:
        yield
    finally:
        await server.shutdown()


async def test_modbus_tcp_reads_two_units_of_pymodbus_and_outlives_its_restart():
    port = free_port()
    unit = {"port": f"modbus://127.0.0.1:{port}", "format": "bwm427"}
    rig = Rig(sensors=[unit | {"name": str(address), "address": address} for address in (1, 2)])
    links = open_links(rig, time.monotonic, heard := Heard(rig))
    async with pymodbus_server(port):
        await links.__aenter__()
        await until(lambda: heard.values("1") and heard.values("2"))
    try:
        await until(lambda: "closed" in heard.events())
        async with pymodbus_server(port):
            await more_rolls(heard)
    finally:
        await links.__aexit__(None, None, None)
    assert (set(heard.values("1")), set(heard.values("2"))) == ({5, 0}, {-7, 0})
    assert heard.data("sent").startswith(bytes.fromhex("0001 0000 0006 01 03 0001 0002"))


async def test_a_modbus_server_that_never_answers_is_dialled_again(monkeypatch):
    monkeypatch.setattr(modbus_tcp, "SILENT_FOR_S", 0.1)
    monkeypatch.setattr(modbus_tcp, "_LONE_REPLY_WAIT_S", 0.1)
    with socket.create_server(("127.0.0.1", 0)) as server:
        rig = rig_of(f"modbus://127.0.0.1:{server.getsockname()[1]}", "bwm427")
        async with open_links(rig, time.monotonic, heard := Heard(rig)):
            await until(lambda: heard.events()[:3] == ["opened", "closed", "opened"])


@pytest.mark.parametrize(
    ("port", "format_name", "keys", "words"),
    [
        ("127.0.0.1:8080", "phyphox", {}, "begin the address with http://"),
        ("http://127.0.0.1:8080", "nmea", {}, 'must be "phyphox"'),
        ("http://127.0.0.1:80800", "phyphox", {}, "write the address like"),
        ("udp://127.0.0.1", "nmea", {}, "write the address like"),
        ("udp://127.0.0.1:10110", "nmea", {"baud": 4800}, "no use for baud"),
        ("udp://127.0.0.1:10110", "laumas", {}, "UDP only listens"),
        ("modbus://127.0.0.1", "nmea", {}, "no Modbus format"),
        ("ble://scale", "wh-c06", {}, "heelrig ports --bluetooth"),
    ],
)
def test_a_rig_file_that_cannot_work_is_told_why(port, format_name, keys, words):
    with pytest.raises(ValidationError, match=words):
        rig_of(port, format_name, **keys)


async def command(which, *arguments, typed=""):
    done = await asyncio.to_thread(
        CliRunner().invoke, which, list(map(str, arguments)), input=typed, catch_exceptions=False
    )
    return done.stdout


async def test_ports_tells_what_is_at_each_address(monkeypatch):
    monkeypatch.setattr(network_survey, "_formats_for", lambda _: ["bwm427", "laumas"])
    async with afloat("nmea", "laumas", network=True) as (_, rig):
        lines = (await command(ports, *(each.port for each in rig.sensors), "--probe")).splitlines()
    assert ": nmea; now" in lines[0]
    assert "roll 0." in lines[0]
    assert "laumas; now mass 8" in lines[1]


async def test_new_sets_up_a_phone_and_a_bluetooth_scale(tmp_path, radio):
    (tmp_path / "boat.toml").write_text(boat_toml())
    async with afloat("phyphox", "wh-c06", radio=radio) as (_, rig):
        phone, scale = (sensor.port for sensor in rig.sensors)
        answers = ["yes", "phone", phone.removeprefix("http://"), "", "bluetooth", "", ""]
        await command(new, tmp_path, typed="\n".join(answers) + "\n")
    written = read_setup(None, tmp_path / "rig.toml").rig.sensors
    assert [(each.port, each.format, each.role) for each in written] == [
        (phone, "phyphox", "heel"),
        (scale, "wh-c06", "load"),
    ]
