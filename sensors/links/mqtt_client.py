"""The one place where an MQTT client is made."""

import asyncio
import logging
import secrets
import ssl
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager

import aiomqtt

from sensors.address import Credentials, MqttAddress
from sensors.errors import SensorError
from sensors.passwords import password_in

ANSWER_TIMEOUT_S = 5
MAX_QUEUED_MESSAGES = 100
_KEEPALIVE_S = 10

# Faults are raised; on standard error they would only spoil the screen.
_CLIENT_LOG = logging.getLogger(__name__)
_CLIENT_LOG.addHandler(logging.NullHandler())

Receiver = Callable[[aiomqtt.Message], None]


@asynccontextmanager
async def mqtt_client(
    address: MqttAddress,
    credentials: Credentials,
    *,
    receive: Receiver | None = None,
    will: aiomqtt.Will | None = None,
) -> AsyncIterator[aiomqtt.Client]:
    """A client that is connected and logged in, for one connection. It needs a selector loop.

    Messages go straight to `receive`, if that is given. Otherwise `client.messages` holds the
    newest few. Raises SensorError where trying again cannot help, and else aiomqtt.MqttError.
    """
    client = aiomqtt.Client(
        address.host,
        address.port,
        username=credentials.username,
        password=password_in(credentials.password_env) if credentials.password_env else None,
        tls_context=_tls_context(credentials.ca_file) if address.tls else None,
        identifier=f"heelrig{secrets.token_hex(8)}",  # 23 characters suit every broker
        clean_session=True,  # so that the broker saves up no backlog
        keepalive=_KEEPALIVE_S,
        timeout=ANSWER_TIMEOUT_S,
        queue_type=_passing_on_to(receive) if receive else _NewestOnly,
        will=will,
        logger=_CLIENT_LOG,
    )
    try:
        async with client:
            yield client
    except aiomqtt.MqttError:
        # aiomqtt leaves its socket open when a broker accepts and then says nothing.
        client._client.disconnect()
        raise


def explain_failure(error: Exception) -> str | None:
    """The mend, where the broker is there but the login or its certificate is wrong."""
    words = str(error).lower()
    if "not authorized" in words or "bad user name" in words:
        return "Check username, and the password in the variable that password_env names."
    if "certificate" in words:
        return (
            "Give the certificate of the broker's authority as ca_file, and use the host name "
            "that the broker's own certificate bears."
        )
    return None


def _tls_context(ca_file: str | None) -> ssl.SSLContext:
    try:
        return ssl.create_default_context(cafile=ca_file)
    except OSError as error:
        raise SensorError(
            f"ca_file {ca_file} cannot be used ({error.strerror}). Give the whole path of a "
            "certificate in PEM form."
        ) from None


class _NewestOnly(asyncio.Queue[aiomqtt.Message]):
    def put_nowait(self, item: aiomqtt.Message) -> None:
        if self.qsize() >= MAX_QUEUED_MESSAGES:
            self.get_nowait()
        super().put_nowait(item)


def _passing_on_to(receive: Receiver) -> type[asyncio.Queue[aiomqtt.Message]]:
    """A queue that holds nothing, so that no message can age in it unseen."""

    class PassingOn(asyncio.Queue[aiomqtt.Message]):
        def put_nowait(self, item: aiomqtt.Message) -> None:
            receive(item)

    return PassingOn
