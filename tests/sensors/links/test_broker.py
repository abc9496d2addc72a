"""The built-in broker, and the clients that yards point at it."""

import asyncio
import struct
import time

import aiomqtt
import pytest

from sensors.links import open_links
from sensors.rig import Rig
from tests.mosquitto import free_port
from tests.sensors.ptys import Heard
from tests.support import until


def rig_with(**broker):
    port = free_port()
    hook = {"name": "hook", "format": "number", "unit": "kg"}
    sensors = [hook | {"mqtt": f"mqtt://127.0.0.1:{port}/hook"}]
    return Rig(sensors=sensors, broker={"port": port, **broker})


def packet(kind, *parts):
    body = b"".join(parts)
    return bytes([kind, len(body)]) + body


def text(words):
    return struct.pack(">H", len(words)) + words


async def node(port):
    """As ESPHome connects: under one id, with a will, and asking to keep its session."""
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    will = text(b"node/status") + text(b"offline")
    writer.write(packet(0x10, text(b"MQTT"), b"\x04\x24\x00\x0f", text(b"node"), will))
    assert await reader.readexactly(4) == b"\x20\x02\x00\x00"
    return writer


@pytest.mark.parametrize("leaves", ["unseen", "abruptly", "in order"])
async def test_a_node_that_returns_to_a_kept_session_loses_nothing(leaves):
    rig, writers = rig_with(), []
    async with open_links(rig, time.monotonic, heard := Heard(rig)):
        for visit in range(3):
            writers.append(writer := await node(rig.broker.port))
            for number in range(20 * visit, 20 * visit + 20):
                writer.write(packet(0x30, text(b"hook"), b"%d" % number))
                await until(lambda sent=number: len(heard.samples) > sent, 5)
            if leaves == "in order":
                writer.write(packet(0xE0))
            if leaves != "unseen":
                writer.close()
    for writer in writers:
        writer.close()
    payloads = [chunk.data for chunk in heard.chunks if chunk.kind in ("data", "late")]
    assert payloads == [b"%d" % number for number in range(60)]


async def test_what_a_node_sends_just_before_it_leaves_arrives():
    rig = rig_with()
    async with open_links(rig, time.monotonic, heard := Heard(rig)):
        writer = await node(rig.broker.port)
        writer.write(packet(0x30, text(b"hook"), b"7") * 5 + packet(0xE0))
        writer.close()
        await until(lambda: heard.values() == [7] * 5, 5)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"protocol": aiomqtt.ProtocolVersion.V5}, "speaks MQTT 5, which"),
        ({"protocol": aiomqtt.ProtocolVersion.V31}, "speaks MQTT 3.1, which"),
        ({"username": "yard", "password": "wrong"}, "wrong user name or password"),
    ],
)
async def test_the_operator_is_told_why_a_device_was_turned_away(monkeypatch, options, words):
    monkeypatch.setenv("MQTT_PASSWORD", "right")
    rig, warnings = rig_with(username="yard", password_env="MQTT_PASSWORD"), []
    async with open_links(rig, time.monotonic, Heard(rig), warnings.append):
        with pytest.raises(aiomqtt.MqttError):
            async with aiomqtt.Client("127.0.0.1", rig.broker.port, timeout=2, **options):
                pass
        assert words in (await until(lambda: warnings))[0]
