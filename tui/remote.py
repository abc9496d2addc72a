"""A service with no screen, and screens for a service that runs elsewhere."""

import asyncio
from contextlib import suppress
from operator import attrgetter

import click

from daq.access import Access
from daq.client import Client, Connection, OldState
from daq.messages import State
from daq.web.share import check_share
from protocols.errors import InputError
from sensors.address import Credentials
from tui.jobs import Job
from tui.launch import print_outcome
from tui.shutdown import run_loop, until_stopped
from tui.watch_address import print_invitation, print_pairing

ACCESS_CHECK_S = 1


def serve_job(job: Job) -> int:
    """Returns the exit status of the verdict."""
    check_share(job.share)
    run_loop(_serve(job))
    return print_outcome(job.path)


async def _serve(job: Job) -> None:
    from tui.service_process import started

    async with started(job) as url, Client(url) as client:
        stopped = asyncio.create_task(until_stopped())
        await print_invitation(url)
        access = await client.access()
        click.echo(f"heelrig watch {access.watch_url}")
        click.echo(f"heelrig attach {access.operator_url}")
        click.echo(
            f"Keep the last line to yourself: it operates the test. Recording into {job.path} "
            "until Ctrl+C. Alarms sound only on a screen.",
            err=True,
        )
        telling = asyncio.create_task(_tell_of_changes(client, access))
        await stopped
        telling.cancel()


async def _tell_of_changes(client: Client, access: Access) -> None:
    """In how the broker and the phone fare."""
    told = ""
    of_phone = attrgetter("pairing_url", "phone", "phone_is_away")
    while access.publishing or access.takes_a_phone:
        await asyncio.sleep(ACCESS_CHECK_S)
        before = access
        with suppress(InputError):
            access = await client.access()
        if access.publishing != told:
            click.echo(told := access.publishing, err=True)
        if of_phone(access) != of_phone(before):
            print_pairing(access)


async def attach_to(url: str) -> None:
    async with _client_for(url) as client:
        if not (await client.access()).operator_url:
            raise InputError(
                "that address is only for watching. Use `heelrig watch` with it, or attach with "
                "the operator's address that `heelrig serve` printed."
            )
    await _show(client, read_only=False)
    click.echo("The service goes on until it is ended where it was started.", err=True)


async def watch_at(url: str, credentials: Credentials) -> None:
    if url.startswith("mqtt"):
        await _watch_broker(url, credentials)
        return
    async with _client_for(url) as client:
        await client.access()
    await _show(client, read_only=True)


def _client_for(url: str) -> Client:
    if not url.startswith(("http://", "https://")):
        raise InputError("give the whole address that heelrig showed. It begins with http://.")
    return Client(url)


async def _watch_broker(url: str, credentials: Credentials) -> None:
    from daq.publishing.follower import Follower, survey
    from daq.publishing.topics import broker_address

    address = broker_address(url, credentials)
    rigs = await survey(address, credentials)
    if len(rigs) == 1:
        (rig,) = rigs
        await _show(Follower(address._replace(topic=rig), credentials), read_only=True)
        return
    name_width = max(map(len, rigs))
    for rig, heard in sorted(rigs.items()):
        line = f"{rig:{name_width}}  {_in_brief(heard)}"
        click.echo("".join(each if each.isprintable() else " " for each in line))
    click.echo(f"Follow one with: heelrig watch {url.rstrip('/')}/RIG", err=True)


def _in_brief(heard: State | OldState) -> str:
    state, liveness = (heard.state, "not live") if isinstance(heard, OldState) else (heard, "live")
    boat = f"{state.boat} (simulated)" if state.simulated else state.boat
    return f"{liveness:8}  {boat}: {state.prompt.title if state.prompt else 'finished'}"


async def _show(connection: Connection, *, read_only: bool) -> None:
    from tui.screens.app import OperatorApp
    from tui.screens.siren import Siren

    app = OperatorApp(connection, read_only=read_only, siren=Siren())
    await app.run_async()
    if app.return_code:
        raise InputError("the screen has closed. The test is not affected.")
