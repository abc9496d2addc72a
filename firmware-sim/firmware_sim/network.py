"""Virtual devices on a network, all on loopback: a UDP sender and a Modbus TCP server."""

import socket

from firmware_sim.links import SocketLink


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
    def __init__(self) -> None:
        super().__init__()
        self.address = self.address.replace("socket://", "modbus://")
