"""Where an MQTT sensor publishes."""

from typing import NamedTuple
from urllib.parse import unquote, urlsplit

MQTT_PORT = 1883
_EXAMPLE = "mqtt://127.0.0.1:1883/rig/hook"


class MqttAddress(NamedTuple):
    host: str
    port: int
    topic: str


def parse_mqtt_address(url: str) -> MqttAddress:
    """Raises ValueError with the mend. It never repeats the URL, which may hold a password."""
    try:
        parts = urlsplit(url, allow_fragments=False)
        port = parts.port
        host = (parts.hostname or "").encode("idna").decode()
    except ValueError:
        raise ValueError(f'the host or port is malformed; write it like "{_EXAMPLE}"') from None
    if "@" in parts.netloc:
        raise ValueError(
            "take the user name and password out of the address: "
            "the rig is copied into every recording"
        )
    topic = unquote(parts.path.removeprefix("/"))
    if parts.scheme != "mqtt" or not host or not topic or parts.query or port == 0:
        raise ValueError(f'give the broker and the topic, like "{_EXAMPLE}"')
    if "#" in topic or "+" in topic:
        raise ValueError("a wildcard could mix several devices; give this sensor's whole topic")
    return MqttAddress(host, port or MQTT_PORT, topic)
