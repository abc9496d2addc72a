"""`replay` and `verify`: going over a recording."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from tui.commands.arguments import FILE, json_option
from tui.commands.sharing import share_options

if TYPE_CHECKING:
    from daq.web.share import Share


@click.command()
@click.argument("path", metavar="REC", type=FILE)
@click.option("--speed", type=click.FloatRange(0.1, 100), default=1.0, help="Times real time.")
@share_options
def replay(path: Path, speed: float, share: "Share") -> int:
    """Play a recording in the screens of the live test.

    With no terminal it prints what happened, or with --share plays it once for the watchers.
    """
    from daq.web.share import check_share
    from tui.replay_and_verify import play_recording

    check_share(share)
    return play_recording(path, speed, share)


@click.command()
@click.argument("path", metavar="REC", type=FILE)
@json_option
def verify(path: Path, as_json: bool) -> int:
    """Check a recording, from its raw bytes to its verdict.

    Exit status 0 says that all agrees, whatever the verdict; 1 that something does not.
    """
    from tui.replay_and_verify import verify_recording

    return verify_recording(path, as_json=as_json)


COMMANDS = (replay, verify)
