"""The built-in MQTT broker. It listens beyond loopback only with a password."""

import asyncio
import hmac
import logging
import os
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass
from functools import partial

from amqtt.broker import Broker  # type: ignore[import-untyped]
from amqtt.plugins.base import BaseAuthPlugin  # type: ignore[import-untyped]
from amqtt.session import Session  # type: ignore[import-untyped]

from sensors.address import Credentials
from sensors.connection import LOOPBACK
from sensors.errors import SensorError
from sensors.links.own_loop import OwnLoop
from sensors.passwords import password_in

_LISTENER = "default"
_HANG_UP_WAIT_S = 0.1


@asynccontextmanager
async def built_in_broker(
    port: int = 0, listen: str = LOOPBACK, login: Credentials | None = None
) -> AsyncIterator[int]:
    """Run the broker and yield its port. Port 0 takes any free one."""
    if login and login.password_env:
        password_in(login.password_env)  # better to refuse now than to refuse every client
        settings = {"username": login.username, "password_env": login.password_env}
        plugins: dict[str, object] = {f"{__name__}.{OneLogin.__name__}": settings}
    elif listen == LOOPBACK:
        plugins = {"amqtt.plugins.authentication.AnonymousAuthPlugin": {"allow_anonymous": True}}
    else:
        raise SensorError(f"the built-in MQTT broker needs a password to listen on {listen}.")
    own_loop: OwnLoop[int] = OwnLoop("MQTT broker", partial(_run, listen, port, plugins))
    try:
        yield await own_loop.start()
    finally:
        await own_loop.stop()


class OneLogin(BaseAuthPlugin):  # type: ignore[misc]
    """amqtt's own check of passwords needs them in a file."""

    @dataclass
    class Config:
        username: str
        password_env: str

    async def authenticate(self, *, session: Session) -> bool:
        given = (session.password or "").encode()
        is_right = hmac.compare_digest(given, password_in(self.config.password_env).encode())
        return is_right and bool(session.username == self.config.username)


async def _run(
    listen: str, port: int, plugins: dict[str, object], ready: Callable[[int], None]
) -> None:
    _silence_logs()
    # The socket is ours, since amqtt neither tells which port it got nor hangs up when it stops.
    broker = Broker({"listeners": {_LISTENER: {"type": "external"}}, "plugins": plugins})
    clients: dict[asyncio.Task[None], asyncio.StreamWriter] = {}

    def accept(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        task = asyncio.create_task(_serve(broker, reader, writer))
        clients[task] = writer
        task.add_done_callback(clients.pop)

    await broker.start()
    try:
        server = await _listen(accept, listen, port)
        try:
            ready(server.sockets[0].getsockname()[1])
            await asyncio.Event().wait()
        finally:
            server.close()
            await _hang_up(clients)
    finally:
        await broker.shutdown()


async def _listen(
    accept: Callable[[asyncio.StreamReader, asyncio.StreamWriter], None], listen: str, port: int
) -> asyncio.Server:
    try:
        return await asyncio.start_server(accept, listen, port)
    except OSError as error:
        reason = os.strerror(error.errno) if error.errno else error
        raise SensorError(
            f"the built-in MQTT broker cannot listen on port {port} of {listen} ({reason}). Change "
            "that under [broker] in the rig file, or remove that table if a broker already runs."
        ) from error


async def _serve(
    broker: Broker, reader: asyncio.StreamReader, writer: asyncio.StreamWriter
) -> None:
    # Whatever a client sends or leaves unsent, it costs only that client's connection.
    with suppress(Exception):
        await broker.stream_connected(reader, writer, _LISTENER)
    writer.close()


async def _hang_up(clients: dict[asyncio.Task[None], asyncio.StreamWriter]) -> None:
    if not clients:
        return
    for writer in clients.values():
        writer.transport.abort()
    _, stuck = await asyncio.wait(list(clients), timeout=_HANG_UP_WAIT_S)
    for task in stuck:
        task.cancel()


def _silence_logs() -> None:
    """amqtt logs a warning or a traceback for ordinary events, such as a client leaving."""
    for name in ("amqtt", "transitions"):
        logging.getLogger(name).setLevel(logging.CRITICAL + 1)
