"""The kinds of link. A new one is a module in `sensors.links` and a row in this table."""

import ipaddress
import re
from collections.abc import Callable
from dataclasses import dataclass
from urllib.parse import urlsplit

_BLUETOOTH_ADDRESS = re.compile(
    # macOS hides a device's address, and gives it a UUID instead.
    r"([0-9A-F]{2}:){5}[0-9A-F]{2}|[0-9A-F]{8}(-[0-9A-F]{4}){3}-[0-9A-F]{12}"
)
MODBUS_PORT = 502
HTTP_PORT = 80
ADVERTISING_FORMAT = "wh-c06"


@dataclass(frozen=True, kw_only=True)
class LinkKind:
    title: str  # follows "on"
    module: str  # its `make_link` opens it; some are slow to import, so each waits until needed
    schemes: tuple[str, ...] = ()  # with which `port` begins
    check_address: Callable[[str], object] = str  # raises ValueError with the mend
    keys: tuple[str, ...] = ()  # those of a rig file that only some links take
    formats: tuple[str, ...] = ()  # all that it can carry, where that is not any
    has_messages: bool = False  # whole ones, and not a stream of lines
    can_ask: bool = False  # a device that speaks only when asked
    is_modbus_only: bool = False
    # What the operator should look at, as words that follow "Check".
    when_silent: str
    when_unreadable: str = "its format in the rig file"
    when_late: str = "the network"


def host_and_port(url: str, default_port: int | None, example: str) -> tuple[str, int]:
    try:
        parts = urlsplit(url)
        host = (parts.hostname or "").encode("idna").decode()
        port = default_port if parts.port is None else parts.port
        has_more = parts.path.strip("/") or parts.query or parts.fragment or "@" in parts.netloc
        if host and port and not has_more:
            return host, port
    except ValueError:
        pass
    raise ValueError(f'write the address like "{example}"')


def udp_address(url: str) -> tuple[str, int]:
    host, port = host_and_port(url, None, "udp://0.0.0.0:10110")
    try:
        return str(ipaddress.ip_address("127.0.0.1" if host == "localhost" else host)), port
    except ValueError:
        raise ValueError("give an IP address of this computer, or 0.0.0.0 for all") from None


def modbus_address(url: str) -> tuple[str, int]:
    return host_and_port(url, MODBUS_PORT, "modbus://192.168.1.20:502")


def phone_address(url: str) -> tuple[str, int]:
    return host_and_port(url, HTTP_PORT, "http://192.168.0.42:8080")


def bluetooth_address(url: str) -> str:
    address = url.partition("://")[2].upper()
    if not _BLUETOOTH_ADDRESS.fullmatch(address):
        raise ValueError(
            'write the address like "ble://D4:22:CD:00:1A:2B"; `heelrig ports --bluetooth` lists '
            "those in range"
        )
    return address


SERIAL = LinkKind(
    title="a serial port",
    module="sensors.links.serial_port",
    keys=("baud", "framing", "poll_interval_s"),
    can_ask=True,
    when_silent="its power and cable",
    when_unreadable="its format and baud in the rig file",
    when_late="its cable, and any network on the way",
)
MQTT = LinkKind(
    title="MQTT",
    has_messages=True,
    module="sensors.links.mqtt",
    keys=("username", "password_env", "ca_file"),
    when_silent="its power and Wi-Fi, and the broker, topic and login that are set in it",
    when_late="the network, and the device's clock",
)
UDP = LinkKind(
    title="UDP",
    module="sensors.links.udp",
    schemes=("udp",),
    check_address=udp_address,
    when_silent="its power, that it sends to this computer's address and port, and the firewall",
)
MODBUS_TCP = LinkKind(
    title="Modbus TCP",
    module="sensors.links.modbus_tcp",
    schemes=("modbus", "modbus-tcp", "modbus+tcp"),
    check_address=modbus_address,
    keys=("poll_interval_s",),
    can_ask=True,
    is_modbus_only=True,
    when_silent="its power and network, and its Modbus address in the rig file",
)
PHONE = LinkKind(
    title="a phone's Wi-Fi",
    has_messages=True,
    module="sensors.links.phyphox",
    schemes=("http",),
    check_address=phone_address,
    keys=("poll_interval_s",),
    formats=("phyphox",),
    can_ask=True,
    when_silent=(
        "that phyphox is on the phone's screen with remote access allowed, and that the phone is "
        "on the same Wi-Fi as this computer"
    ),
    when_unreadable="that phyphox has 'Acceleration with g' open",
    when_late="the Wi-Fi, and switch the phone's power saving off",
)
BLUETOOTH = LinkKind(
    title="Bluetooth",
    module="sensors.links.bluetooth",
    schemes=("ble",),
    check_address=bluetooth_address,
    formats=("witmotion-ble", "witmotion", ADVERTISING_FORMAT),
    when_silent="that it is switched on and near, and that no phone is connected to it",
    when_late="that it is near, with nothing in between",
)

LINK_KINDS = (SERIAL, MQTT, UDP, MODBUS_TCP, PHONE, BLUETOOTH)
LINK_KEYS = tuple(dict.fromkeys(key for kind in LINK_KINDS for key in kind.keys))
_BY_SCHEME = {scheme: kind for kind in LINK_KINDS for scheme in kind.schemes}


def kind_of_port(port: str) -> LinkKind:
    """What has no scheme of ours is pyserial's: a device, a serial number, socket://..."""
    scheme, is_url, _ = port.partition("://")
    return _BY_SCHEME.get(scheme.lower(), SERIAL) if is_url else SERIAL
