"""Rigs on a real Mosquitto."""

import asyncio
import json
from contextlib import asynccontextmanager

import pytest

from benchmarks.operating import next_state
from daq.client import SILENCE_S, Client, OldState
from daq.messages import Command, State
from daq.publishing import follower, publisher
from daq.publishing.follower import NAME_CLASH, Follower, Freshness, survey
from daq.publishing.topics import Bulletin, broker_address, publishing_address
from daq.web.server import serving
from daq.web.share import Share
from protocols.errors import InputError
from sensors.address import Credentials
from sensors.links.mqtt_client import mqtt_client
from tests.daq.web.stage import Stage
from tests.mosquitto import mosquitto  # noqa: F401
from tests.support import until

ANYONE = Credentials()


@pytest.fixture
def broker(mosquitto, monkeypatch):  # noqa: F811
    monkeypatch.setattr(publisher, "PERIOD_S", 0.05)
    monkeypatch.setattr(publisher, "RETRY_S", 0.05)
    return mosquitto


@asynccontextmanager
async def following(url, credentials=ANYONE):
    seen = [None]

    async def follow():
        async for state in Follower(broker_address(url, credentials), credentials).states():
            seen.append(state)

    task = asyncio.create_task(follow())
    try:
        yield seen
    finally:
        while task.cancel():
            await asyncio.wait([task], timeout=0.5)


def is_live(seen):
    return isinstance(seen[-1], State)


async def test_several_rigs_are_told_apart_and_one_that_has_ended_is_not_live(broker):
    def rig(name, boat):
        return serving(Stage(boat=boat), Share(publish=broker.url(name)))

    heard = {}
    everything = broker_address(broker.url(""), ANYONE)

    def receive(message):
        heard[message.topic.value] = message.payload

    async with (
        mqtt_client(everything, ANYONE, receive=receive) as listener,
        rig("dock-1", "Tern") as url,
        rig("dock-2", "Gull"),
    ):
        await listener.subscribe("#")
        async with following(broker.url("shed")) as seen:
            async with rig("shed", "Auk"):
                await until(lambda: is_live(seen))
            await until(lambda: not is_live(seen))
        assert {each.boat for each in seen if isinstance(each, State)} == {"Auk"}

        rigs = await survey(everything, ANYONE)
        assert (rigs["dock-1"].boat, rigs["dock-2"].boat) == ("Tern", "Gull")
        assert isinstance(rigs["shed"], OldState)
        assert heard["heelrig/shed/status"] == b"offline"
        assert heard["heelrig/dock-1/status"] == b"online"
        assert json.loads(heard["heelrig/dock-1/state"])["state"]["heel_deg"] == 4.2
        async with Client(url) as client:
            urls = url, (await client.access()).watch_url
        assert not any(each.split("/")[3] in str(heard) for each in urls)


async def test_a_dead_broker_disturbs_no_test_and_is_found_again(broker):
    async def is_down():
        return (await client.access()).broker_is_down

    broker.stop()
    stage = Stage()
    async with (
        serving(stage, Share(publish=broker.url("dock"))) as url,
        Client(url) as client,
        following(broker.url("dock")) as seen,
    ):
        for _ in range(2):  # dead from the start, and then dying under way
            async with asyncio.timeout(30):
                while not await is_down():
                    assert not (await next_state(client)).alarms
            assert not (await client.send(Command(kind="note"))).refusal
            await until(lambda: not is_live(seen))
            broker.start()
            await until(lambda: is_live(seen))
            assert not await is_down()
            broker.stop()


async def test_a_login_is_used_over_tls_and_a_missing_one_is_explained(broker, monkeypatch):
    broker.require_login("rig", "sesame")
    ca_file = str(broker.require_tls())
    monkeypatch.setenv("MQTT_PASSWORD", "sesame")
    login, url = Credentials("rig", "MQTT_PASSWORD", ca_file), broker.url("dock", "mqtts")
    async with serving(Stage(), Share(publish=url, credentials=login)):
        async with following(url, login) as seen:
            await until(lambda: is_live(seen))
        with pytest.raises(InputError, match="--mqtt-user"):
            await survey(broker_address(url, login), Credentials(ca_file=ca_file))


def bulletin(sent_s, run="a"):
    return Bulletin(run=run, sent_s=sent_s, sent_at="", state=Stage().state())


def test_a_state_is_live_only_while_the_rigs_clock_keeps_up(monkeypatch):
    now_s = 0
    monkeypatch.setattr(follower.time, "monotonic", lambda: now_s)
    freshness = Freshness()

    def live(sent_s, retained=False):
        return isinstance(freshness.judge(bulletin(sent_s), retained=retained), State)

    assert not live(500)  # as a bridge hands on a retained one
    assert not live(500)
    assert not live(500.2, retained=True)
    assert live(500.5)
    now_s = SILENCE_S + 2
    assert not live(501)  # held up on its way
    assert live(500.5 + now_s)


def test_two_rigs_under_one_name_are_reported_but_a_resume_is_not():
    def clashes(runs):
        freshness = Freshness()
        for number, run in enumerate(runs):
            state = freshness.judge(bulletin(number / 100, run), retained=False)
        return NAME_CLASH in state.alarms

    assert clashes("ababab")
    assert not clashes("aaabbb")


@pytest.mark.parametrize(
    ("url", "mend"),
    [
        ("mqtt://127.0.0.1", "a name of its own"),
        ("mqtt://127.0.0.1/a/b", "only letters"),
        ("mqtt://127.0.0.1/#", "only letters"),
        ("127.0.0.1/dock", "like mqtt://"),
        ("mqtt://me:sesame@127.0.0.1/dock", "MQTT_PASSWORD"),
    ],
)
def test_a_bad_address_is_refused_with_the_mend(url, mend):
    with pytest.raises(InputError, match=mend) as refusal:
        publishing_address(url, ANYONE)
    assert "sesame" not in str(refusal.value)
