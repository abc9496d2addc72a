"""The built-in MQTT broker. It listens beyond loopback only with a password."""

import asyncio
import hmac
import logging
import re
import secrets
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

from amqtt.adapters import StreamReaderAdapter, StreamWriterAdapter  # type: ignore[import-untyped]
from amqtt.broker import Broker  # type: ignore[import-untyped]
from amqtt.session import Session  # type: ignore[import-untyped]

from sensors.address import Credentials
from sensors.connection import LOOPBACK
from sensors.errors import SensorError
from sensors.links.network import in_words
from sensors.links.own_loop import OwnLoop
from sensors.passwords import password_in

_LISTENER = "default"
_HANG_UP_WAIT_S = 0.1

# How a client begins that amqtt cannot serve, what it speaks, and the refusal that it understands.
_OTHER_DIALECTS = (
    (re.compile(rb"\x10.{1,4}\x00\x04MQTT\x05", re.DOTALL), "MQTT 5", b"\x20\x03\x00\x84\x00"),
    (re.compile(rb"\x10.{1,4}\x00\x06MQIsdp", re.DOTALL), "MQTT 3.1", b"\x20\x02\x00\x01"),
    (re.compile(rb"\x16\x03"), "TLS", b""),
    (re.compile(rb"GE"), "WebSockets", b""),
)
_GREETING_BYTES = 16


@asynccontextmanager
async def built_in_broker(
    port: int = 0,
    listen: str = LOOPBACK,
    login: Credentials | None = None,
    warn: Callable[[str], None] = lambda _: None,
) -> AsyncIterator[int]:
    """Run the broker and yield its port. Port 0 takes any free one.

    `warn` is told, on the broker's thread, why a client was turned away.
    """
    if login and login.password_env:
        password_in(login.password_env)  # better to refuse now than to refuse every client
    elif listen != LOOPBACK:
        raise SensorError(f"the built-in MQTT broker needs a password to listen on {listen}.")
    work = partial(_run, listen, port, login or Credentials(), warn)
    own_loop: OwnLoop[int] = OwnLoop("MQTT broker", work)
    try:
        yield await own_loop.start()
    finally:
        await own_loop.stop()


def has_the_login(session: Session, login: Credentials) -> bool:
    if login.password_env is None:
        return True
    given = (session.password or "").encode()
    is_right = hmac.compare_digest(given, password_in(login.password_env).encode())
    return is_right and bool(session.username == login.username)


@dataclass
class _Client:
    writer: asyncio.StreamWriter
    name: str | None = None  # the id that it gave
    session: Session | None = None

    @property
    def host(self) -> str:
        return str(self.writer.get_extra_info("peername", ["?"])[0])


class _ForgetfulBroker(Broker):  # type: ignore[misc]
    """Each connection gets a session of its own, which ends with it.

    amqtt lets an old connection and a new one share a kept session, and then loses the new one's
    messages. A kept session is of no use here, as what it saves up would be too old to read.
    """

    def __init__(self, login: Credentials, warn: Callable[[str], None]) -> None:
        # The socket is ours: amqtt neither tells which port it got nor hangs up when it stops.
        super().__init__({"listeners": {_LISTENER: {"type": "external"}}, "plugins": {}})
        self._login, self._warn = login, warn
        self.clients: dict[asyncio.Task[Any] | None, _Client] = {}

    async def serve(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        client = self.clients[asyncio.current_task()] = _Client(writer)
        checked = _DialectCheck(reader, partial(self._refuse_dialect, client))
        try:
            # Whatever a client sends or leaves unsent, it costs only that client's connection.
            with suppress(Exception):
                await self.external_connected(checked, StreamWriterAdapter(writer), _LISTENER)
            if client.session:
                with suppress(Exception):
                    await self._delete_session(client.session.client_id)
        finally:
            writer.close()
            del self.clients[asyncio.current_task()]

    async def _authenticate(self, session: Session, _: object) -> bool:
        client, name = self.clients[asyncio.current_task()], session.client_id
        session.client_id, session.clean_session = secrets.token_hex(8), True
        client.session = session
        if not has_the_login(session, self._login):
            self._warn(
                f"A device at {client.host} gave the built-in broker a wrong user name or "
                "password. Set the broker's login in it."
            )
            return False
        for other in self.clients.values():
            if other.name == name:  # it has restarted, and left this connection behind
                other.writer.transport.abort()
        client.name = name
        return True

    def _refuse_dialect(self, client: _Client, dialect: str, refusal: bytes) -> None:
        client.writer.write(refusal)
        self._warn(
            f"A device at {client.host} speaks {dialect}, which the built-in broker does not. Set "
            "it to plain MQTT 3.1.1 over TCP, or use Mosquitto as the broker."
        )


class _DialectCheck(StreamReaderAdapter):  # type: ignore[misc]
    """Watches the first bytes go by, as amqtt drops such a client without a word."""

    def __init__(self, reader: asyncio.StreamReader, refuse: Callable[[str, bytes], None]) -> None:
        super().__init__(reader)
        self._refuse, self._greeting = refuse, b""

    async def read(self, n: int = -1) -> bytes:
        data: bytes = await super().read(n)
        if len(self._greeting) < _GREETING_BYTES:
            self._greeting += data
            for start, dialect, refusal in _OTHER_DIALECTS:
                if start.match(self._greeting):
                    self._refuse(dialect, refusal)
                    raise ConnectionAbortedError(dialect)
        return data


async def _run(
    listen: str,
    port: int,
    login: Credentials,
    warn: Callable[[str], None],
    ready: Callable[[int], None],
) -> None:
    _silence_logs()
    broker = _ForgetfulBroker(login, warn)
    await broker.start()
    try:
        server = await _listen(broker, listen, port)
        try:
            ready(server.sockets[0].getsockname()[1])
            await asyncio.Event().wait()
        finally:
            server.close()
            await _hang_up(broker)
    finally:
        await broker.shutdown()


async def _listen(broker: _ForgetfulBroker, listen: str, port: int) -> asyncio.Server:
    try:
        return await asyncio.start_server(broker.serve, listen, port)
    except OSError as error:
        reason = in_words(error).rpartition(": ")[2]
        raise SensorError(
            f"the built-in MQTT broker cannot listen on port {port} of {listen} ({reason}). Change "
            "that under [broker] in the rig file, or remove that table if a broker already runs."
        ) from error


async def _hang_up(broker: _ForgetfulBroker) -> None:
    for client in broker.clients.values():
        client.writer.transport.abort()
    if tasks := [task for task in broker.clients if task]:
        _, stuck = await asyncio.wait(tasks, timeout=_HANG_UP_WAIT_S)
        for task in stuck:
            task.cancel()


def _silence_logs() -> None:
    """amqtt logs a warning or a traceback for ordinary events, such as a client leaving."""
    for name in ("amqtt", "transitions"):
        logging.getLogger(name).setLevel(logging.CRITICAL + 1)
