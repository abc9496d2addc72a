"""Who is let in, and what one watcher can do to another."""

import asyncio
import socket
from contextlib import aclosing, asynccontextmanager
from types import SimpleNamespace
from urllib.parse import urlsplit

import aiohttp
import psutil
import pytest

from benchmarks.operating import next_state
from daq import client as client_module
from daq.access import Access
from daq.client import Client
from daq.messages import Command
from daq.web import routes
from daq.web.server import serving
from daq.web.share import PRIVATE, likeliest_address
from protocols.errors import InputError
from tests.daq.web.phone import Network
from tests.daq.web.stage import SHARED, Stage
from tests.support import until

NOTE = {"kind": "note", "text": "x"}


@asynccontextmanager
async def served(share=SHARED, stage=None):
    stage = stage or Stage()
    async with serving(stage, share) as url, Client(url) as client, aiohttp.ClientSession() as http:

        async def status(url, method="GET", **options):
            async with http.request(method, url, **options) as response:
                return response.status

        watch_url = (await client.access()).watch_url
        yield SimpleNamespace(stage=stage, url=url, watch_url=watch_url, status=status, http=http)


def secret_of(url):
    return urlsplit(url).path.strip("/")


async def test_unasked_it_listens_only_on_loopback():
    def listening():
        sockets = psutil.Process().net_connections()
        return {each.laddr for each in sockets if each.status == psutil.CONN_LISTEN}

    before = listening()
    async with served(PRIVATE) as rig:
        assert listening() - before == {("127.0.0.1", urlsplit(rig.url).port)}


async def test_a_watcher_sees_the_state_but_cannot_operate_or_learn_how():
    async with served() as rig, Client(rig.watch_url) as watcher:
        state = await next_state(watcher)
        assert state.heel_deg == 4.2
        assert await watcher.access() == Access()
        assert await rig.status(f"{rig.watch_url}commands", "POST", json=NOTE) == 403
        assert (await watcher.send(Command(**NOTE))).refusal
        assert not rig.stage.commands


@pytest.mark.parametrize("operating", [False, True])
async def test_the_operators_secret_works_on_the_shared_port_only_if_asked(operating):
    async with served(SHARED.model_copy(update={"operating": operating})) as rig:
        url = rig.watch_url.replace(secret_of(rig.watch_url), secret_of(rig.url))
        assert await rig.status(f"{url}commands", "POST", json=NOTE) == (200 if operating else 404)
        assert len(rig.stage.commands) == operating


async def test_nothing_is_given_without_the_whole_secret():
    async with served() as rig:
        for url in (rig.url, rig.watch_url):
            secret = secret_of(url)
            assert len(bytes.fromhex(secret)) == 16
            for wrong in (secret[:-1], secret + "0", "č" * 32):
                base = url.replace(secret, wrong).rstrip("/")
                for path in ("", "/", "/events", "/access", "/page.js"):
                    assert await rig.status(base + path) == 404
                assert await rig.status(f"{base}/commands", "POST", json=NOTE) == 404


async def test_a_page_from_elsewhere_can_neither_read_nor_drive_even_with_the_secrets():
    async with served() as rig:
        events, commands = f"{rig.watch_url}events", f"{rig.url}/commands"
        for headers in (
            {"Origin": "http://other.test"},
            {"Origin": "null"},
            {"Host": "other.test"},
        ):
            assert await rig.status(events, headers=headers) == 403
            assert await rig.status(commands, "POST", json=NOTE, headers=headers) == 403
        own = {"Origin": rig.url.rsplit("/", 1)[0]}
        assert await rig.status(commands, "POST", json=NOTE, headers=own) == 404
        assert await rig.status(commands, "POST", data='{"kind": "note"}') == 415
        assert await rig.status(commands, "OPTIONS") == 405
        assert await rig.status(commands, "POST", json={"kind": "erase"}) == 400
        assert await rig.status(f"{rig.url}/") == 403
        assert not rig.stage.commands
        for url in (rig.watch_url, events):
            async with rig.http.get(url) as response:
                assert response.headers["Referrer-Policy"] == "no-referrer"
                assert "default-src 'none'" in response.headers["Content-Security-Policy"]
                assert "Access-Control-Allow-Origin" not in response.headers


async def test_a_source_with_no_submit_takes_no_command():
    stage = Stage()
    async with served(stage=SimpleNamespace(state=stage.state, changed=stage.changed)) as rig:
        assert await rig.status(f"{rig.url}/commands", "POST", json=NOTE) == 403


async def test_a_stalled_watcher_holds_up_nobody_and_is_dropped(monkeypatch):
    monkeypatch.setattr(routes, "MOST_WATCHERS", 1)
    monkeypatch.setattr(routes, "STALLED_S", 0.3)
    async with served() as rig, Client(rig.url) as operator, Client(rig.watch_url) as watcher:
        never_read = await rig.http.get(f"{rig.watch_url}events")
        assert await rig.status(f"{rig.watch_url}events") == 503
        async with aclosing(operator.states()) as states:
            for number in range(80):  # more than any socket's buffers hold
                rig.stage.update(prompt_id=number, saved="x" * 1_000_000)
                while getattr(await anext(states), "prompt_id", None) != number:
                    pass
        rig.stage.update(saved="")
        assert await next_state(watcher)
        never_read.close()


async def test_states_that_were_held_up_on_their_way_are_not_live(monkeypatch):
    monkeypatch.setattr(client_module, "SILENCE_S", 1)
    async with served() as rig, Network(rig.watch_url) as network, Client(network.url) as watcher:
        seen = []

        async def follow():
            async for state in watcher.states():
                seen.append(state)

        following = asyncio.create_task(follow())
        await until(lambda: any(seen))
        network.is_slow = True
        rig.stage.update(saved="x" * 1000)  # four times what gets through, but never silent
        await until(lambda: seen[-1] is None)
        following.cancel()


async def test_a_port_in_use_is_named():
    with socket.create_server(("127.0.0.1", 0)) as other:
        port = other.getsockname()[1]
        with pytest.raises(InputError, match=f"port {port}"):
            async with served(SHARED.model_copy(update={"port": port})):
                pass
        former = f"http://127.0.0.1:{port}/{'ab' * 16}/"
        async with served(SHARED.model_copy(update={"former_url": former})) as rig:
            assert secret_of(rig.watch_url) == "ab" * 16


def test_the_address_for_phones_is_a_private_one_on_a_real_network():
    loopback, docker = ("lo", "127.0.0.1"), ("docker0", "172.17.0.1")
    wired, wireless = ("eth0", "10.0.0.5"), ("wlan0", "192.168.4.2")
    assert likeliest_address([loopback, docker, wired, wireless]) == "192.168.4.2"
    assert likeliest_address([loopback, docker, ("Wi-Fi", "169.254.3.3"), wired]) == "10.0.0.5"
    with pytest.raises(InputError, match="--host"):
        likeliest_address([loopback, ("eth0", "100.64.0.1")])
