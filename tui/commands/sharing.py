"""The options by which a command lets others watch, and a phone operate."""

from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Any

import click

if TYPE_CHECKING:
    from sensors.address import Credentials

PASSWORD_VARIABLE = "MQTT_PASSWORD"

Callback = Callable[..., Any]


def login_options(command: Callback) -> Callback:
    """Gives the command `credentials`, for an MQTT broker."""

    @click.option(
        "--mqtt-user", metavar="NAME", help=f"Log in, with the password in {PASSWORD_VARIABLE}."
    )
    @click.option("--mqtt-ca", metavar="FILE", help="The certificate to trust, for mqtts://.")
    @wraps(command)
    def with_login(*, mqtt_user: str | None, mqtt_ca: str | None, **arguments: object) -> object:
        from sensors.address import Credentials

        variable = PASSWORD_VARIABLE if mqtt_user else None
        return command(credentials=Credentials(mqtt_user, variable, mqtt_ca), **arguments)

    return with_login


def share_options(command: Callback) -> Callback:
    """Gives the command `share`, for `daq.web.server.serving`."""

    @click.option("--share", "listen", is_flag=True, help="Let phones on this network watch.")
    @click.option("--host", help="With --share: this computer's address. Default: found.")
    @click.option("--port", type=click.IntRange(1, 65535), help="With --share. Default: any.")
    @click.option("--publish", metavar="URL", help="Send the state to mqtt://BROKER/RIG.")
    @login_options
    @wraps(command)
    def with_share(
        *,
        listen: bool,
        host: str | None,
        port: int | None,
        publish: str | None,
        credentials: "Credentials",
        operate: bool = False,
        **arguments: object,
    ) -> object:
        from daq.web.share import Share

        listen = listen or operate
        if (host or port) and not listen:
            raise click.UsageError("--host and --port go with --share.")
        if any(credentials) and not publish:
            raise click.UsageError("--mqtt-user and --mqtt-ca go with --publish.")
        share = Share(
            listen=listen,
            host=host,
            port=port or 0,
            phone=operate,
            publish=publish,
            credentials=credentials,
        )
        return command(share=share, **arguments)

    return with_share


def operate_options(command: Callback) -> Callback:
    """As `share_options`, for a test that is live."""
    words = "As --share, with a second code by which one phone can run the test."
    return click.option("--operate", is_flag=True, help=words)(share_options(command))
