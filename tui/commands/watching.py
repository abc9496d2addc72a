"""`serve`, `attach` and `watch`: the service and its screens, each alone."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from tui.commands.arguments import FILE, out_option, recording_name
from tui.commands.sharing import login_options, operate_options

if TYPE_CHECKING:
    from daq.web.share import Share
    from sensors.address import Credentials

url_argument = click.argument("url", envvar="HEELRIG_URL")


@click.command()
@click.argument("path", metavar="BOAT", type=FILE)
@click.argument("rig_path", metavar="[RIG]", type=FILE, required=False)
@out_option
@click.option("--resume", is_flag=True, help="In place of BOAT stands a recording to go on with.")
@operate_options
def serve(path: Path, rig_path: Path | None, out: Path | None, resume: bool, share: "Share") -> int:
    """Record a test with no screen, until Ctrl+C. Operate it with `attach`.

    With --share, another computer on the network can attach too.
    """
    from daq.recording.setup import read_setup
    from tui.jobs import ResumeJob, RunJob
    from tui.remote import serve_job

    share = share.model_copy(update={"operating": True})
    if resume and out:
        raise click.UsageError("--resume goes on in the same recording, so it takes no --out.")
    if resume:
        return serve_job(ResumeJob(path=path, rig_path=rig_path, share=share))
    out = out or recording_name(read_setup(path, rig_path).boat.name)
    return serve_job(RunJob(path=out, boat_path=path, rig_path=rig_path, share=share))


@click.command()
@url_argument
def attach(url: str) -> None:
    """Operate a test that `serve` records. URL may be given in HEELRIG_URL instead."""
    from tui.remote import attach_to
    from tui.shutdown import run_loop

    run_loop(attach_to(url))


@click.command()
@url_argument
@login_options
def watch(url: str, credentials: "Credentials") -> None:
    """Watch a test, read-only.

    URL is the address that --share shows, or mqtt://BROKER/RIG. With no RIG, the broker's one rig
    is followed, or its rigs are listed.
    """
    from tui.remote import watch_at
    from tui.shutdown import run_loop

    run_loop(watch_at(url, credentials))


COMMANDS = (serve, attach, watch)
