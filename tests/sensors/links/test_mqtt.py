import asyncio
import socket
import subprocess
import sys
import time

import aiomqtt
import pytest

from sensors.errors import SensorError
from sensors.links import open_links
from sensors.links.broker import built_in_broker
from sensors.rig import Rig
from tests.support import ROOT, until


def rig_on(port, topic="rig/hook", **tables):
    url = f"mqtt://127.0.0.1:{port}/{topic}"
    return Rig(sensors=[{"name": "hook", "mqtt": url, "format": "number", "unit": "kg"}], **tables)


async def publish(port, *payloads, retain=False):
    async with aiomqtt.Client("127.0.0.1", port) as client:
        for payload in payloads:
            await client.publish("rig/hook", payload, qos=1, retain=retain)


def kinds(chunks):
    return [chunk.kind for chunk in chunks]


async def test_two_rigs_both_get_every_payload_in_order():
    first, second = [], []
    payloads = [str(number).encode() for number in range(50)]
    async with (
        built_in_broker() as port,
        open_links(rig_on(port), time.monotonic, first.append),
        open_links(rig_on(port), time.monotonic, second.append),
    ):
        await publish(port, *payloads)
        await until(lambda: len(first) > 50 and len(second) > 50)
    for chunks in (first, second):
        assert kinds(chunks) == ["opened"] + ["data"] * 50
        assert [chunk.data for chunk in chunks[1:]] == payloads


async def test_a_stored_payload_is_marked_but_a_live_one_from_a_retaining_sender_is_not():
    chunks, others = [], []
    async with built_in_broker() as port:
        await publish(port, b"3.2", retain=True)
        async with open_links(rig_on(port), time.monotonic, chunks.append):
            await until(lambda: len(chunks) > 1)
            async with open_links(rig_on(port, "other"), time.monotonic, others.append):
                await publish(port, b"4.0", retain=True)
                await until(lambda: len(chunks) > 2)
    assert [chunk[2:] for chunk in chunks[1:]] == [("retained", b"3.2"), ("data", b"4.0")]
    assert kinds(others) == ["opened"]


async def test_a_broker_restart_heals_and_leaves_a_marked_gap():
    chunks = []
    first_broker = built_in_broker()
    port = await first_broker.__aenter__()
    async with open_links(rig_on(port), time.monotonic, chunks.append):
        await first_broker.__aexit__(None, None, None)
        await until(lambda: "closed" in kinds(chunks))
        async with built_in_broker(port):
            await until(lambda: len(chunks) > 2)
            await publish(port, b"85")
            await until(lambda: len(chunks) > 3)
            assert kinds(chunks) == ["opened", "closed", "opened", "data"]


async def test_a_rig_can_bring_its_own_broker_and_leaves_nothing_running():
    async with built_in_broker() as port:
        pass
    chunks, tasks_before = [], asyncio.all_tasks()
    async with open_links(rig_on(port, broker={"port": port}), time.monotonic, chunks.append):
        await publish(port, b"85")
        await until(lambda: len(chunks) > 1)
    assert kinds(chunks) == ["opened", "data"]
    await until(lambda: asyncio.all_tasks() == tasks_before)


async def test_a_broker_that_is_not_there_is_explained():
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        port = unheard.getsockname()[1]
        with pytest.raises(SensorError, match=rf'"hook".*127.0.0.1:{port}.*Start the broker'):
            async with open_links(rig_on(port), time.monotonic, print):
                pass


async def test_a_broker_that_says_nothing_is_explained(monkeypatch):
    monkeypatch.setattr("sensors.links.mqtt_client.ANSWER_TIMEOUT_S", 0.1)
    with socket.create_server(("127.0.0.1", 0)) as mute:
        with pytest.raises(SensorError, match="timed out"):
            async with open_links(rig_on(mute.getsockname()[1]), time.monotonic, print):
                pass
        # The abandoned connection is closed, not left open for each new attempt.
        with mute.accept()[0] as connection:
            connection.settimeout(5)
            while await asyncio.to_thread(connection.recv, 1024):
                pass


async def test_a_port_that_is_taken_is_explained():
    async with built_in_broker() as port:
        with pytest.raises(SensorError, match=f"cannot listen on port {port}"):
            async with built_in_broker(port):
                pass


STOP_UNDER_CLIENTS = """
import asyncio, time
from sensors.links import open_links
from sensors.links.broker import built_in_broker
from sensors.rig import Rig

async def main():
    lost = asyncio.Event()
    broker = built_in_broker()
    port = await broker.__aenter__()
    for greeting in (b"", b"hello"):
        _, writer = await asyncio.open_connection("127.0.0.1", port)
        writer.write(greeting)
        writer.close()
    sensor = {"name": "s", "mqtt": f"mqtt://127.0.0.1:{port}/a", "format": "nmea"}
    watch = lambda chunk: chunk.kind == "closed" and lost.set()
    async with open_links(Rig(sensors=[sensor]), time.monotonic, watch):
        await broker.__aexit__(None, None, None)
        await lost.wait()

asyncio.run(main())
"""


def test_broker_and_link_write_nothing_to_the_terminal():
    command = [sys.executable, "-c", STOP_UNDER_CLIENTS]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=60)
    assert (run.returncode, run.stdout, run.stderr) == (0, "", "")
