"""Listening for datagrams, as NMEA gateways and Wi-Fi inclinometers send them."""

import asyncio
import errno
import socket
import sys
from collections.abc import Sequence
from math import inf

from sensors.link_kinds import udp_address
from sensors.links.link import Site
from sensors.links.network import NetworkLink, in_words
from sensors.rig import Sensor

_MOST_DATAGRAM_BYTES = 65_535


class UdpLink(NetworkLink):
    """Anyone can send to the port, so it keeps to the first sender that it hears.

    Another could be a second instrument, whose values would pass for the first one's.
    """

    def __init__(self, sensors: Sequence[Sensor], site: Site) -> None:
        super().__init__(sensors, site.outlet)
        self._sender: str | None = None
        self._warned_s = -inf

    async def connect(self) -> None:
        host, port = udp_address(self.sensor.place)
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        loop = asyncio.get_running_loop()
        with socket.socket(family, socket.SOCK_DGRAM) as listener:
            if sys.platform == "win32":  # where another program could otherwise take the port over
                listener.setsockopt(socket.SOL_SOCKET, socket.SO_EXCLUSIVEADDRUSE, 1)
            listener.setblocking(False)
            listener.bind((host, port))
            self.mark_open()
            while True:
                data, (sender, *_) = await loop.sock_recvfrom(listener, _MOST_DATAGRAM_BYTES)
                self._receive(data, sender)
                await asyncio.sleep(0)  # a flood must not keep the link from stopping

    def refusal(self, error: Exception) -> str:
        mends = {
            errno.EADDRINUSE: "Close the program that listens there, such as a chart plotter.",
            errno.EADDRNOTAVAIL: "Give this computer's address, not the sender's, or 0.0.0.0.",
        }
        mend = mends.get(getattr(error, "errno", 0), "Choose another port.")
        return f"cannot listen on {self.sensor.place} ({in_words(error)}). {mend}"

    def _receive(self, data: bytes, sender: str) -> None:
        self._sender = self._sender or sender
        if sender == self._sender:
            if data:
                self.pass_on(self.sensor, data)
        elif (now_s := self.outlet.clock()) > self._warned_s + 1:
            self._warned_s = now_s
            self.outlet.warn(
                f"'{self.sensor.name}' is read from {self._sender}, but {sender} sends to its port "
                "too, and is left out. Give each device its own port. If its address has changed, "
                "quit and resume."
            )


make_link = UdpLink
