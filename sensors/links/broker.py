"""The built-in MQTT broker, for rigs on one computer. It listens on loopback only."""

import asyncio
import logging
import os
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress

from amqtt.broker import Broker  # type: ignore[import-untyped]

from sensors.errors import SensorError

_LOOPBACK = "127.0.0.1"
_LISTENER = "default"
_HANG_UP_WAIT_S = 0.1


@asynccontextmanager
async def built_in_broker(port: int = 0) -> AsyncIterator[int]:
    """Run the broker on this event loop and yield its port. Port 0 takes any free one."""
    _silence_logs()
    # The socket is ours, since amqtt neither tells which port it got nor hangs up when it stops.
    broker = Broker(
        {
            "listeners": {_LISTENER: {"type": "external"}},
            "plugins": {
                "amqtt.plugins.authentication.AnonymousAuthPlugin": {"allow_anonymous": True}
            },
        }
    )
    clients: dict[asyncio.Task[None], asyncio.StreamWriter] = {}

    def accept(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        task = asyncio.create_task(_serve(broker, reader, writer))
        clients[task] = writer
        task.add_done_callback(clients.pop)

    await broker.start()
    try:
        server = await _listen(accept, port)
        try:
            yield server.sockets[0].getsockname()[1]
        finally:
            server.close()
            await _hang_up(clients)
    finally:
        await broker.shutdown()


async def _listen(
    accept: Callable[[asyncio.StreamReader, asyncio.StreamWriter], None], port: int
) -> asyncio.Server:
    try:
        return await asyncio.start_server(accept, _LOOPBACK, port)
    except OSError as error:
        reason = os.strerror(error.errno) if error.errno else error
        raise SensorError(
            f"the built-in MQTT broker cannot listen on port {port} ({reason}). Choose another "
            "port under [broker] in the rig file, or remove that table if a broker already runs."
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
