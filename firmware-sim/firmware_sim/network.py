"""Virtual devices on a network, all on loopback: a UDP sender and a Modbus TCP server."""

import socket
import struct

from firmware_sim.links import SocketLink
from firmware_sim.wire.modbus import _with_crc as with_crc

_HEADER = struct.Struct(">HHH")  # transaction, protocol, and the length of what follows


class UdpLink:
    """Sends to a port that was free when it began, whether anybody listens there or not."""

    rig_key = "port"

    def __init__(self) -> None:
        with socket.socket(type=socket.SOCK_DGRAM) as probe:
            probe.bind(("127.0.0.1", 0))
            self._target = probe.getsockname()
        self._sender = socket.socket(type=socket.SOCK_DGRAM)
        self.address = f"udp://127.0.0.1:{self._target[1]}"

    async def send(self, message: bytes) -> int:
        try:
            return self._sender.sendto(message, self._target)
        except OSError:  # Windows tells that nobody took the last one
            return 0

    def receive(self) -> bytes:
        return b""

    async def close(self) -> None:
        self._sender.close()


class ModbusTcpLink(SocketLink):
    """A gateway: the device behind it hears and speaks Modbus RTU."""

    def __init__(self) -> None:
        super().__init__()
        self.address = self.address.replace("socket://", "modbus://")
        self._heard = b""
        self._transaction = 0

    async def send(self, message: bytes) -> int:
        body = message[:-2]
        return await super().send(_HEADER.pack(self._transaction, 0, len(body)) + body)

    def receive(self) -> bytes:
        """Only the latest request, where the reader has given earlier ones up."""
        self._heard += super().receive()
        request = b""
        while len(self._heard) >= _HEADER.size:
            transaction, _, length = _HEADER.unpack_from(self._heard)
            end = _HEADER.size + length
            if len(self._heard) < end:
                break
            request = with_crc(self._heard[_HEADER.size : end])
            self._transaction, self._heard = transaction, self._heard[end:]
        return request
