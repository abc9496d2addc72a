"""Starting the service and the operator's screen together."""

import asyncio
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from pathlib import Path

import click

from daq.client import Client
from daq.paths import as_argument
from daq.recording.files import is_being_written
from daq.web.share import check_share
from protocols.errors import InputError
from tui.heartbeat import Address, Heartbeat
from tui.jobs import DemoJob, Job, ResumeJob

# The service must not share the terminal's fate.
if sys.platform == "win32":
    _DETACHED = subprocess.CREATE_NO_WINDOW | subprocess.CREATE_NEW_PROCESS_GROUP
else:
    _DETACHED = 0


def operate(job: Job) -> int:
    """Returns the exit status of the verdict."""
    if isinstance(job, ResumeJob) and is_being_written(job.path):
        address = _running_service(job)
        asyncio.run(_check_it_shares(address, job))
        asyncio.run(_show_screen(address, job.path))
    else:
        check_share(job.share)
        with _new_service(job) as address:
            asyncio.run(_show_screen(address, job.path))
    return print_outcome(job.path)


def play_headless(job: DemoJob, as_json: bool) -> int:
    from tui.demo.headless import play
    from tui.shutdown import run_loop

    check_share(job.share)
    run_loop(play(job.boat_name, job.path, job.test, job.share, job.speed))
    return print_outcome(job.path, as_json)


def print_outcome(path: Path, as_json: bool = False) -> int:
    from daq.scoring import score_files
    from tui.result_text import print_scorecard

    scorecard = score_files(path)
    status = print_scorecard(scorecard, as_json=as_json)
    go_on = "" if scorecard.finished else f" Go on with: {_resume(path)}"
    click.echo(f"Recorded in {path}.{go_on}", err=True)
    return status


async def _show_screen(address: Address, path: Path) -> None:
    """Until the operator quits, which ends the service too. Any other end raises InputError."""
    from tui.screens.app import OperatorApp
    from tui.screens.siren import Siren

    try:
        heartbeat = await Heartbeat.to(address)
    except OSError:
        raise InputError(
            f"{path}: its service does not answer. End that process, then: {_resume(path)}"
        ) from None
    app = OperatorApp(address.url, recording=path, siren=Siren())
    heartbeat.ended.add_done_callback(lambda _: app.exit())
    try:
        await app.run_async()
        if heartbeat.ended.done():
            click.echo("\a", err=True, nl=False)
            raise InputError(
                "THE SERVICE HAS STOPPED: nothing is being recorded, and no alarm will sound. "
                "Take the weights off. Every confirmed step is saved. "
                f"Go on with: {_resume(path)}\n{heartbeat.ended.result()}".strip()
            )
        if app.return_code:
            raise InputError(f"the screen failed, but recording goes on: {_resume(path)}")
        if trouble := await heartbeat.quit():
            raise InputError(
                f"{trouble} The latest samples are lost. Every confirmed step is saved. Keep any "
                f"-wal file beside the recording, and go on with: {_resume(path)}"
            )
    finally:
        heartbeat.drop()


def _resume(path: Path) -> str:
    return f"heelrig resume {as_argument(path)}"


def _running_service(job: ResumeJob) -> Address:
    address = Address.left_for(job.path)
    if address is None:
        raise InputError(
            f"{job.path}: another heelrig is recording into this file. Go on there, or end it."
        )
    if job.rig_path or job.boat_path:
        raise InputError(
            f"{job.path}: this is still being recorded, on the old ports. Resume it with no rig "
            "or boat file and quit; then resume it with the new one."
        )
    return address


async def _check_it_shares(address: Address, job: ResumeJob) -> None:
    """A running service cannot be told to share, and must not seem to."""
    if not (job.share.listen or job.share.publish):
        return
    async with Client(address.url) as client:
        access = await client.access()
    asked = (job.share.listen, job.share.phone, job.share.publish)
    given = (access.shared, access.takes_a_phone, access.publishing)
    if any(is_asked and not is_given for is_asked, is_given in zip(asked, given, strict=True)):
        raise InputError(
            f"{job.path}: this is still being recorded, and not shared in that way. Resume it with "
            "no options and quit; then resume it with them."
        )


@contextmanager
def _new_service(job: Job) -> Iterator[Address]:
    """A process of its own, so that a frozen or closed terminal costs no data."""
    python = [sys.executable, "-P", "-X", "utf8"]
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as errors:
        service = subprocess.Popen(
            [*python, "-m", "tui.service_process", job.model_dump_json()],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=errors,
            encoding="utf-8",
            start_new_session=True,
            creationflags=_DETACHED,
        )
        try:
            import_module("tui.screens.app")  # loads while the service starts
            yield _address_of(service)
        except KeyboardInterrupt:
            service.terminate()
            raise
        finally:
            with suppress(subprocess.TimeoutExpired):  # it outlives a screen that has failed
                service.wait(2)
            errors.seek(0)
            click.echo(errors.read(), err=True, nl=False)


def _address_of(service: subprocess.Popen[str]) -> Address:
    assert service.stdout is not None
    line: str = service.stdout.readline()
    try:
        return Address.model_validate_json(line)
    except ValueError:
        why = (line + service.stdout.read()).strip()
        raise InputError(why or "the service did not start.") from None
