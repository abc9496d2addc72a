"""Where a rig's state lies on a broker, and in what form."""

import re
from pathlib import Path
from urllib.parse import urlsplit

from daq.messages import State
from protocols.errors import InputError
from protocols.model import Model
from sensors.address import Credentials, MqttAddress, parse_mqtt_address
from sensors.errors import SensorError
from sensors.passwords import password_in

ONLINE, OFFLINE = b"online", b"offline"
EVERY_RIG = "+"
_EXAMPLE = "mqtt://192.168.1.20/dock-1"


class Bulletin(Model):
    """The payload of a state topic."""

    run: str  # new at each start of a service
    sent_s: float  # on that run's own clock
    sent_at: str  # wall time; only a label
    state: State


def state_topic(rig: str) -> str:
    return f"heelrig/{rig}/state"


def status_topic(rig: str) -> str:
    return f"heelrig/{rig}/status"


def rig_of(topic: str) -> str:
    return topic.split("/")[1]


def broker_address(url: str, credentials: Credentials) -> MqttAddress:
    """Its `topic` is the rig's name, or EVERY_RIG. No message repeats the URL: it may be secret."""
    if "@" in url:
        raise InputError(
            "take the user name and password out of the broker's address. Give --mqtt-user, and "
            "put the password in the environment variable MQTT_PASSWORD."
        )
    try:
        parts = urlsplit(url, allow_fragments=False)
        address = parse_mqtt_address(parts._replace(path="/rig").geturl())
        if credentials.password_env:
            password_in(credentials.password_env)
    except SensorError as error:
        raise InputError(str(error)) from None
    except ValueError:
        raise InputError(f"write the broker's address like {_EXAMPLE}, or mqtts://.") from None
    if credentials.ca_file and not (address.tls and Path(credentials.ca_file).is_file()):
        raise InputError("--mqtt-ca needs an mqtts:// address, and a certificate's file.")
    rig = parts.path.strip("/")
    if not re.fullmatch(r"[\w.-]*", rig):
        raise InputError(f"a rig's name has only letters, digits and . - _, as in {_EXAMPLE}")
    return address._replace(topic=rig or EVERY_RIG)


def publishing_address(url: str, credentials: Credentials) -> MqttAddress:
    address = broker_address(url, credentials)
    if address.topic == EVERY_RIG:
        raise InputError(f"--publish: give this rig a name of its own, as in {_EXAMPLE}")
    return address
