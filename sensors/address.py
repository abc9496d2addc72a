"""Where an MQTT sensor publishes, and how to log in there."""

from typing import NamedTuple
from urllib.parse import unquote, urlsplit

MQTT_PORT = 1883
_DEFAULT_PORTS = {"mqtt": MQTT_PORT, "mqtts": 8883}
_EXAMPLE = "mqtt://127.0.0.1:1883/rig/hook"


class MqttAddress(NamedTuple):
    host: str
    port: int
    topic: str
    tls: bool = False


class Credentials(NamedTuple):
    """Holds the name of the password's environment variable, and never the password."""

    username: str | None = None
    password_env: str | None = None
    ca_file: str | None = None  # in place of the authorities that the system trusts


def parse_mqtt_address(url: str) -> MqttAddress:
    """Raises ValueError with the mend. It never repeats the URL, which may hold a password."""
    if "@" in url:
        raise ValueError(
            "take the user name and password out of the address, and give username and "
            "password_env. Write an @ in a topic as %40"
        )
    try:
        parts = urlsplit(url, allow_fragments=False)
        port = parts.port
        host = (parts.hostname or "").encode("idna").decode()
    except ValueError:
        raise ValueError(f'the host or port is malformed; write it like "{_EXAMPLE}"') from None
    topic = unquote(parts.path.removeprefix("/"))
    if parts.scheme not in _DEFAULT_PORTS or not host or not topic or parts.query or port == 0:
        raise ValueError(f'give the broker and the topic, like "{_EXAMPLE}" (mqtts:// for TLS)')
    if "#" in topic or "+" in topic:
        raise ValueError("a wildcard could mix several devices; give this sensor's whole topic")
    return MqttAddress(host, port or _DEFAULT_PORTS[parts.scheme], topic, parts.scheme == "mqtts")
