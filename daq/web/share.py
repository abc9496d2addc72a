"""Who else may see a test, and where they find it."""

from ipaddress import IPv4Address, ip_address
from socket import AF_INET, AF_INET6, create_server

import psutil

from protocols.errors import InputError
from protocols.model import Model
from sensors.address import Credentials

# Containers, virtual machines and tunnels, which a phone on the dock cannot reach.
_VIRTUAL = ("docker", "br-", "veth", "virbr", "vmnet", "vbox", "virtualbox", "vmware")
_TUNNELS = ("tun", "utun", "tap", "wg", "tailscale", "zt")
_WIRELESS = ("wl", "wi-fi", "en0", "ap")


class Share(Model):
    """By default nothing leaves the computer."""

    listen: bool = False
    host: str | None = None  # None: this computer's address on the local network
    port: int = 0  # 0: any that is free
    operating: bool = False  # the operator's secret is good there too, not only on loopback
    phone: bool = False  # one phone may pair there, and operate
    former_url: str = ""  # before a resume; it is used again, so that phones find their way back
    publish: str | None = None  # mqtt://broker/rig
    credentials: Credentials = Credentials()


PRIVATE = Share()


def check_listening(share: Share) -> None:
    """Before a recording is made, so that a mistyped option leaves no file behind."""
    if share.listen:
        host = share.host or local_address()
        origin_for(host, share.port)  # 0.0.0.0 needs an address to show
        try:
            create_server((host, share.port), family=AF_INET6 if ":" in host else AF_INET).close()
        except (OSError, TypeError):  # the latter for a malformed name
            raise cannot_listen(host, share.port) from None


def cannot_listen(host: str, port: int) -> InputError:
    mend = ", and --port one that no other program uses" if port else ""
    place = f"{host}, port {port}" if port else host
    return InputError(f"cannot listen on {place}. --host must be this computer's address{mend}.")


def local_address() -> str:
    """From the system's list of interfaces, so no packet is sent."""
    is_up = {name: stats.isup for name, stats in psutil.net_if_stats().items()}
    return likeliest_address(
        [
            (name, address.address)
            for name, addresses in psutil.net_if_addrs().items()
            for address in addresses
            if address.family == AF_INET and is_up.get(name)
        ]
    )


def likeliest_address(interfaces: list[tuple[str, str]]) -> str:
    """Of (name, IPv4 address) pairs. An address on the open internet is never chosen unasked."""
    local = [
        (name.lower(), address)
        for name, text in interfaces
        if (address := IPv4Address(text)).is_private and not address.is_loopback
    ]
    if not local:
        raise InputError(
            "--share: this computer is on no local network. Join the Wi-Fi or the phone's "
            "hotspot, or give this computer's address with --host."
        )

    def doubts(interface: tuple[str, IPv4Address]) -> tuple[bool, ...]:
        name, address = interface
        is_virtual = name.startswith(_VIRTUAL + _TUNNELS)
        return is_virtual, address.is_link_local, not name.startswith(_WIRELESS)

    return str(min(local, key=doubts)[1])


def origin_for(host: str, port: int) -> str:
    """How others write the address of what listens there."""
    try:
        address = ip_address(host)
    except ValueError:
        return f"http://{host}:{port}"
    if address.is_unspecified:
        return f"http://{local_address()}:{port}"
    return f"http://[{host}]:{port}" if address.version == 6 else f"http://{host}:{port}"


def check_share(share: Share) -> None:
    """Raises InputError for what could never work, before anything is started."""
    check_listening(share)
    if share.publish:
        from daq.publishing.topics import publishing_address

        publishing_address(share.publish, share.credentials)
