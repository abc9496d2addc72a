import asyncio
import socket
import statistics
import struct
import tomllib

import aiomqtt
import pytest
import serial

from firmware_sim.afloat import BoatAfloat
from firmware_sim.bench import Bench, LinkError
from firmware_sim.boats import BOATS
from firmware_sim.wire import FORMATS, formats_for
from firmware_sim.wire.base import Measurement
from sensors.links.broker import built_in_broker
from sensors.rig import Rig


def level_bench(mqtt_url=None, **options):
    return Bench(BoatAfloat(BOATS["gunwale"], ripple_deg=0), mqtt_url, **options)


def rig(bench):
    return {sensor["name"]: sensor for sensor in tomllib.loads(bench.rig_toml())["sensor"]}


async def hear(bench, name, seconds):
    with serial.serial_for_url(rig(bench)[name]["port"], timeout=20) as port:
        before = bench.sent_bytes[name]
        await bench.tick(seconds)
        return port.read(bench.sent_bytes[name] - before)


@pytest.fixture
def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def test_nmea_sentence():
    sentence = FORMATS["nmea"].encode(Measurement({"roll": -5.0, "pitch": 1.25}))
    body, checksum = sentence.removeprefix(b"$").split(b"*")
    assert body == b"IIXDR,A,1.25,D,PTCH,A,-5.00,D,ROLL"
    remainder = int(checksum, 16)
    for byte in body:
        remainder ^= byte
    assert remainder == 0 and checksum[2:] == b"\r\n"


def test_witmotion_frame_is_signed_and_wraps():
    def encode(values):
        return FORMATS["witmotion"].encode(Measurement(values))

    assert encode({"roll": -45, "pitch": 90}) == bytes.fromhex("5553 00e0 0040 0000 0000 c8")
    assert struct.unpack_from("<h", encode({"roll": 180, "pitch": 0}), 2) == (-32768,)


@pytest.mark.parametrize("use_pty", [True, False])
async def test_inclinometer_sends_ten_a_second_with_offset_and_noise(use_pty):
    async with level_bench(use_pty=use_pty) as bench:
        lines = (await hear(bench, "inclinometer", 8)).splitlines()
    rolls_deg = [float(line.split(b",")[6]) for line in lines]
    assert len(rolls_deg) == 80
    assert statistics.mean(rolls_deg) == pytest.approx(0.7, abs=0.01)
    assert statistics.stdev(rolls_deg) == pytest.approx(0.02, abs=0.006)


async def test_hook_swings_and_settles():
    async with level_bench() as bench:
        assert rig(bench)["hook"]["unit"] == "kg"
        bench.hook_kg = 85.2
        masses_kg = [float(line) for line in (await hear(bench, "hook", 8)).splitlines()]
    assert len(masses_kg) == 32
    assert max(masses_kg) > 90
    assert masses_kg[16:] == pytest.approx([85.2] * 16, abs=0.08)


async def test_short_ticks_send_what_one_long_tick_does():
    async def heard(ticks):
        bench = Bench(BoatAfloat(BOATS["passes"]), None, formats={"inclinometer": "witmotion"})
        async with bench:
            with serial.serial_for_url(rig(bench)["inclinometer"]["port"], timeout=20) as port:
                for _ in range(ticks):
                    await bench.tick(3 / ticks)
                assert bench.sent_bytes["inclinometer"] == 30 * 11
                return port.read(30 * 11)

    assert await heard(1) == await heard(30) == await heard(77)


@pytest.mark.parametrize("use_pty", [True, False])
async def test_with_no_reader_bytes_are_dropped_and_a_late_reader_is_served(use_pty):
    async with level_bench(use_pty=use_pty) as bench:
        await bench.tick(300)
        assert bench.sent_bytes["inclinometer"] < 3000 * 38
        assert len((await hear(bench, "inclinometer", 1)).splitlines()) == 10


async def test_hook_over_mqtt():
    async with built_in_broker() as port, aiomqtt.Client("127.0.0.1", port) as listener:
        url = f"mqtt://127.0.0.1:{port}/rig/hook"
        await listener.subscribe("rig/hook")
        async with level_bench(url) as bench, asyncio.timeout(30):
            assert rig(bench)["hook"]["mqtt"] == url
            bench.hook_kg = 20
            await bench.tick(5)
            payloads = [(await anext(listener.messages)).payload for _ in range(20)]
    assert float(payloads[-1]) == pytest.approx(20, abs=0.08)
    assert sum(map(len, payloads)) == bench.sent_bytes["hook"]


async def test_hook_finds_a_restarted_broker(free_port):
    bench = level_bench(f"mqtt://127.0.0.1:{free_port}/rig/hook")
    async with built_in_broker(free_port):
        await bench.__aenter__()
    try:
        async with built_in_broker(free_port), aiomqtt.Client("127.0.0.1", free_port) as listener:
            await listener.subscribe("rig/hook")
            async with asyncio.timeout(30):
                while not len(listener.messages):
                    await bench.tick(0.25)
            assert abs(float((await anext(listener.messages)).payload)) < 0.1
    finally:
        await bench.__aexit__()


@pytest.mark.parametrize(
    ("url", "message"),
    [
        ("mqtt://127.0.0.1:{port}/rig/hook", "No MQTT broker answers"),
        ("mqtt://127.0.0.1:{port}", "HOST:PORT/TOPIC"),
        ("mqtt://127.0.0.1:{port}/rig/#", "wildcard"),
        ("mqtt://127.0.0.1:many/rig", "HOST:PORT/TOPIC"),
    ],
)
async def test_a_bad_mqtt_url_is_explained(url, message, free_port):
    with pytest.raises(LinkError, match=message):
        await level_bench(url.format(port=free_port)).__aenter__()


def test_a_device_refuses_a_format_that_cannot_carry_its_quantity():
    with pytest.raises(ValueError, match="no device 'hook' speaks 'tss1'"):
        level_bench(formats={"hook": "tss1"})


@pytest.mark.parametrize("spoken", formats_for("roll"))
async def test_heelrig_takes_the_rig_file(spoken):
    async with level_bench(formats={"inclinometer": spoken}) as bench:
        channels = Rig.model_validate(tomllib.loads(bench.rig_toml())).channels()
    sensors = {channel.role: channel.sensor for channel in channels}
    assert (sensors["heel"], sensors["load"]) == ("inclinometer", "hook")
