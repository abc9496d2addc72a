import logging
import socket
import time

import pytest
from pydantic import ValidationError

from sensors.address import parse_mqtt_address
from sensors.errors import SensorError
from sensors.links import open_links
from sensors.links.broker import built_in_broker
from sensors.links.mqtt_client import mqtt_client
from sensors.rig import Rig
from tests.command_line import heelrig
from tests.mosquitto import free_port
from tests.sensors.ptys import Heard
from tests.support import until

PASSWORD = "kelp-9-Anchor"
LOGIN = {"username": "yard", "password_env": "MQTT_PASSWORD"}


@pytest.fixture(autouse=True)
def password(monkeypatch):
    monkeypatch.setenv("MQTT_PASSWORD", PASSWORD)


def rig_at(url, broker=None, **keys):
    sensor = {"name": "hook", "mqtt": url, "format": "number", "unit": "kg"}
    return Rig(sensors=[sensor | keys], broker=broker)


async def hear_a_value(rig, credentials):
    address = parse_mqtt_address(rig.sensors[0].mqtt)
    async with open_links(rig, time.monotonic, heard := Heard(rig)):
        async with mqtt_client(address, credentials) as client:
            await client.publish(address.topic, "85", qos=1)
        return await until(heard.values)


async def refusal(rig):
    with pytest.raises(SensorError) as caught:
        async with open_links(rig, time.monotonic, print):
            pass
    return str(caught.value)


async def test_a_login_over_tls_works_and_its_password_is_not_logged(mosquitto, caplog):
    caplog.set_level(logging.DEBUG)
    mosquitto.require_login("yard", PASSWORD)
    url, ca_file = mosquitto.url("hook", "mqtts"), str(mosquitto.require_tls())
    rig = rig_at(url, ca_file=ca_file, **LOGIN)
    assert await hear_a_value(rig, rig.sensors[0].credentials) == [85]
    assert "CONNECT" in caplog.text
    assert PASSWORD not in caplog.text

    assert "ca_file" in await refusal(rig_at(url, **LOGIN))
    other_name = url.replace("127.0.0.1", "localhost")
    assert "host name" in await refusal(rig_at(other_name, ca_file=ca_file, **LOGIN))
    assert "absent.crt cannot be used" in await refusal(rig_at(url, ca_file="absent.crt", **LOGIN))


async def test_a_wrong_or_missing_password_is_explained(mosquitto, monkeypatch):
    mosquitto.require_login("yard", "another")
    rig = rig_at(mosquitto.url("hook"), **LOGIN)
    message = await refusal(rig)
    assert "Check username" in message
    assert PASSWORD not in message
    monkeypatch.delenv("MQTT_PASSWORD")
    assert "MQTT_PASSWORD is not set" in await refusal(rig)


def test_a_recording_holds_no_password_and_a_rig_that_does_is_refused(mosquitto, tmp_path):
    mosquitto.require_login("yard", PASSWORD)
    text = (
        f'[[sensor]]\nname = "hook"\nformat = "number"\nunit = "kg"\nusername = "yard"\n'
        f'mqtt = "{mosquitto.url("hook")}"\npassword_env = "MQTT_PASSWORD"\n'
    )
    rig, kept, refused = tmp_path / "rig.toml", tmp_path / "a.heelrig", tmp_path / "b.heelrig"
    rig.write_text(text)
    assert heelrig("record", rig, "--out", kept, "--seconds", 0.1).returncode == 0
    assert b"MQTT_PASSWORD" in kept.read_bytes()
    assert PASSWORD.encode() not in kept.read_bytes()

    rig.write_text(f"{text}# {PASSWORD}\n")
    done = heelrig("record", rig, "--out", refused, "--seconds", 0.1)
    assert (done.returncode, refused.exists()) == (2, False)
    assert "line 8" in done.stderr
    assert PASSWORD not in done.stdout + done.stderr


@pytest.fixture
def second_loopback():
    """It stands in for an address on the network."""
    try:
        socket.create_server(("127.0.0.2", 0)).close()
    except OSError:
        pytest.skip("needs the loopback address 127.0.0.2")
    return "127.0.0.2"


async def test_the_built_in_broker_is_on_one_address_unless_asked(second_loopback):
    async with built_in_broker() as port:
        assert "Start the broker" in await refusal(rig_at(f"mqtt://{second_loopback}:{port}/hook"))
    with pytest.raises(ValidationError, match="needs a password"):
        Rig(broker={"listen": second_loopback})
    with pytest.raises(SensorError, match="needs a password"):
        async with built_in_broker(0, second_loopback):
            pass


async def test_the_built_in_broker_admits_only_its_login(second_loopback, monkeypatch):
    port = free_port()
    url = f"mqtt://{second_loopback}:{port}/hook"
    rig = rig_at(url, broker={"listen": second_loopback, "port": port, **LOGIN})
    assert await hear_a_value(rig, rig.broker.credentials) == [85]
    monkeypatch.setenv("OLD_PASSWORD", "another")
    async with open_links(rig, time.monotonic, print):
        for keys in ({}, LOGIN | {"username": "b"}, LOGIN | {"password_env": "OLD_PASSWORD"}):
            assert "Check username" in await refusal(rig_at(url, **keys))
