"""Faults that MQTT has in the field, on a real Mosquitto."""

import asyncio
import time

import aiomqtt
import paho.mqtt.publish
import pytest

from sensors.address import Credentials, parse_mqtt_address
from sensors.links import open_links
from sensors.links.freshness import MOST_IN_A_BURST, BurstWatch
from sensors.links.mqtt_client import MAX_QUEUED_MESSAGES, mqtt_client
from sensors.rig import Rig
from tests.mosquitto import free_port
from tests.sensors.ptys import Heard
from tests.support import until

HOOK = {"name": "hook", "format": "number", "unit": "kg"}


@pytest.fixture
def rig(mosquitto):
    return Rig(sensors=[HOOK | {"mqtt": mosquitto.url("hook")}])


async def publish(port, *payloads, retain=False):
    async with aiomqtt.Client("127.0.0.1", port) as client:
        for payload in payloads:
            await client.publish("hook", payload, qos=1, retain=retain)


def publish_with_no_loop(port, payload):
    paho.mqtt.publish.single("hook", payload, qos=1, hostname="127.0.0.1", port=port)


async def test_a_restart_heals_and_a_retained_value_is_never_live(mosquitto, rig):
    await publish(mosquitto.port, "3.2", retain=True)
    async with open_links(rig, time.monotonic, heard := Heard(rig)):
        await until(lambda: heard.samples)
        mosquitto.stop()
        await until(lambda: "closed" in heard.events())
        mosquitto.start()
        await until(lambda: heard.events() == ["opened", "closed", "opened"])
        await publish(mosquitto.port, "85")
        await until(heard.values)
    assert (heard.samples[0].status, heard.values()) == ("retained", [85])


async def test_two_instances_stay_connected_and_equal_values_all_count(mosquitto, rig):
    async with (
        open_links(rig, time.monotonic, first := Heard(rig)),
        open_links(rig, time.monotonic, second := Heard(rig)),
    ):
        await publish(mosquitto.port, "7", "7", "8")
        await until(lambda: first.values() == second.values() == [7, 7, 8])
    assert first.events() == second.events() == ["opened"]


async def test_a_backlog_is_recorded_but_ends_in_no_live_value(mosquitto, rig):
    now_s = 0  # the test's own clock, so that a busy machine cannot spread the burst out
    async with open_links(rig, lambda: now_s, heard := Heard(rig)):
        for now_s in (0.5, 1, 1.5):
            await publish(mosquitto.port, now_s)
            await until(lambda sent=now_s: sent in heard.values())
        now_s = 60
        await publish(mosquitto.port, *["9"] * 200)
        await until(lambda: len(heard.data("late") + heard.data()) == len("0.511.5") + 200)
        assert heard.values().count(9) <= 3
        assert heard.samples[-1].status == "late"


@pytest.mark.parametrize("rate_hz", [0.2, 1, 10, 100, 200])
def test_a_steady_sender_is_never_a_backlog_even_after_a_pause(rate_hz):
    watch = BurstWatch(stale_after_s=2)
    times_s = [start_s + n / rate_hz for start_s in (0, 5000) for n in range(500)]
    assert not any(map(watch.is_backlog, times_s))


def test_a_burst_with_no_pause_before_it_is_a_backlog_and_then_live_values_return():
    watch = BurstWatch(stale_after_s=2)
    assert not any(watch.is_backlog(n / 10) for n in range(50))
    assert all([watch.is_backlog(5 + n / 5000) for n in range(200)][MOST_IN_A_BURST:])
    assert not any(watch.is_backlog(5.4 + n / 10) for n in range(50))


async def test_a_message_is_stamped_while_the_loop_is_stalled_even_on_our_own_broker():
    port = free_port()
    rig = Rig(sensors=[HOOK | {"mqtt": f"mqtt://127.0.0.1:{port}/hook"}], broker={"port": port})
    async with open_links(rig, time.monotonic, heard := Heard(rig)):
        publish_with_no_loop(port, "85")
        time.sleep(1)  # the stall
        stall_ended_s = time.monotonic()
        await until(heard.values)
    assert heard.samples[-1].time_s < stall_ended_s


def test_serial_and_mqtt_work_on_a_loop_like_that_of_windows(mosquitto, device):
    class WithoutAddReader(asyncio.SelectorEventLoop):
        def add_reader(self, *_):
            raise NotImplementedError

        add_writer = add_reader

    wired = HOOK | {"name": "wired", "port": str(device.path), "role": "none"}
    rig = Rig(sensors=[HOOK | {"mqtt": mosquitto.url("hook")}, wired], broker={"port": free_port()})

    async def listen():
        async with open_links(rig, time.monotonic, heard := Heard(rig)):
            device.send(b"\n1\n")
            publish_with_no_loop(mosquitto.port, "2")
            await until(lambda: len(heard.values()) == 2)
        return sorted(heard.values())

    with asyncio.Runner(loop_factory=WithoutAddReader) as runner:
        assert runner.run(listen()) == [1, 2]


async def test_a_huge_payload_is_refused_and_not_kept_whole(mosquitto, rig):
    async with open_links(rig, time.monotonic, heard := Heard(rig)):
        await publish(mosquitto.port, b"1\n" * 500_000)
        await until(lambda: heard.samples)
    assert [sample.status for sample in heard.samples] == ["too_long"]
    assert len(heard.data()) == 65_537


async def test_a_client_that_is_not_read_keeps_only_the_newest(mosquitto):
    async with mqtt_client(parse_mqtt_address(mosquitto.url("hook")), Credentials()) as client:
        await client.subscribe("hook")
        for number in range(MAX_QUEUED_MESSAGES + 50):
            await client.publish("hook", number)
        await client.unsubscribe("hook")  # its answer comes after them all
        assert len(client.messages) == MAX_QUEUED_MESSAGES
        assert (await anext(client.messages)).payload == b"50"
