"""Where a virtual device's bytes go. As on a real wire, what cannot go at once is lost."""

import asyncio
import os
import socket
import sys
from contextlib import suppress
from typing import Protocol
from urllib.parse import urlsplit

import aiomqtt

_MQTT_TIMEOUT_S = 10.0
_RECONNECT_S = 0.5
_READ_BYTES = 4096


class LinkError(Exception):
    """A link cannot be opened. The text says how to mend it."""


class Link(Protocol):
    rig_key: str  # the key under which a rig file gives the address
    address: str

    async def send(self, message: bytes) -> int:
        """Return how many bytes went."""

    def receive(self) -> bytes:
        """What the reader has written, without waiting."""

    async def close(self) -> None: ...


def open_serial(use_pty: bool = True) -> Link:
    """A pseudo-terminal where the system has them, and a loopback socket elsewhere."""
    if use_pty and sys.platform != "win32":
        with suppress(OSError):
            return PtyLink()
    return SocketLink()


if sys.platform != "win32":
    import tty

    class PtyLink:
        rig_key = "port"

        def __init__(self) -> None:
            # The reader's end stays open here too, so that the port outlives any one reader.
            self._device_fd, self._reader_fd = os.openpty()
            tty.setraw(self._reader_fd)
            os.set_blocking(self._device_fd, False)
            self.address = os.ttyname(self._reader_fd)

        async def send(self, message: bytes) -> int:
            try:
                return os.write(self._device_fd, message)
            except BlockingIOError:
                return 0

        def receive(self) -> bytes:
            try:
                return os.read(self._device_fd, _READ_BYTES)
            except BlockingIOError:
                return b""

        async def close(self) -> None:
            os.close(self._device_fd)
            os.close(self._reader_fd)


class SocketLink:
    """A serial device server on loopback. The newest reader takes the line."""

    rig_key = "port"

    def __init__(self) -> None:
        self._server = socket.create_server(("127.0.0.1", 0))
        self._server.setblocking(False)
        self._reader: socket.socket | None = None
        self.address = f"socket://127.0.0.1:{self._server.getsockname()[1]}"

    async def send(self, message: bytes) -> int:
        self._take_any_new_reader()
        try:
            return self._reader.send(message) if self._reader else 0
        except OSError:  # the reader is behind, or has gone
            return 0

    def receive(self) -> bytes:
        self._take_any_new_reader()
        try:
            return self._reader.recv(_READ_BYTES) if self._reader else b""
        except OSError:  # it has written nothing, or has gone
            return b""

    async def close(self) -> None:
        if self._reader:
            self._reader.close()
        self._server.close()

    def _take_any_new_reader(self) -> None:
        try:
            reader, _ = self._server.accept()
        except OSError:  # nobody new has connected
            return
        if self._reader:
            self._reader.close()
        self._reader = reader
        reader.setblocking(False)
        reader.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)


class MqttLink:
    """Publishes at QoS 0, unretained, and finds its broker again after losing it."""

    rig_key = "mqtt"

    def __init__(self, url: str) -> None:
        self.address = url
        self._host, self._port, self._topic = _split_mqtt_url(url)
        self._client: aiomqtt.Client | None = None
        self._opened: asyncio.Future[None] = asyncio.get_running_loop().create_future()
        self._connecting = asyncio.create_task(self._stay_connected())

    async def wait_until_open(self) -> None:
        await self._opened

    async def send(self, message: bytes) -> int:
        payload = message.removesuffix(b"\r\n")  # MQTT has its own framing
        if self._client:
            with suppress(aiomqtt.MqttError):
                await self._client.publish(self._topic, payload, qos=0)
                return len(payload)
        return 0

    def receive(self) -> bytes:
        return b""

    async def close(self) -> None:
        # Python 3.11's wait_for, which aiomqtt uses, can swallow a cancellation.
        while not self._connecting.done():
            self._connecting.cancel()
            await asyncio.wait([self._connecting], timeout=1)

    async def _stay_connected(self) -> None:
        while True:
            try:
                await self._connect_until_lost()
            except (aiomqtt.MqttError, ValueError) as error:  # ValueError: a malformed host name
                if not self._opened.done():
                    where = f"{self._host}:{self._port}"
                    mend = "Start one there, or correct the URL."
                    self._opened.set_exception(
                        LinkError(f"No MQTT broker answers at {where} ({error}). {mend}")
                    )
                    return
            await asyncio.sleep(_RECONNECT_S)

    async def _connect_until_lost(self) -> None:
        no_delay = (socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        async with aiomqtt.Client(
            self._host, self._port, timeout=_MQTT_TIMEOUT_S, socket_options=[no_delay]
        ) as client:
            self._client = client
            if not self._opened.done():
                self._opened.set_result(None)
            try:
                # With no subscription nothing arrives, but this raises when the broker goes.
                await anext(client.messages)
            finally:
                self._client = None


def _split_mqtt_url(url: str) -> tuple[str, int, str]:
    with suppress(ValueError):
        parts = urlsplit(url)
        topic = parts.path.removeprefix("/")
        plain = "#" not in url and "+" not in topic and parts.username is None
        if parts.scheme == "mqtt" and parts.hostname and topic and plain:
            return parts.hostname, 1883 if parts.port is None else parts.port, topic
    raise LinkError("Give the MQTT URL as mqtt://HOST:PORT/TOPIC, with no login or wildcard.")
