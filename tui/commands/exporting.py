"""`export`."""

import sys
from pathlib import Path

import click

from tui.commands.arguments import FILE


@click.command()
@click.argument("path", metavar="REC", type=FILE)
@click.option("--samples", "what", flag_value="samples", help="Every sample, as CSV.")
@click.option("--steps", "what", flag_value="steps", help="A sheet that `score` reads.")
@click.option("--boat", "what", flag_value="boat", help="The boat file that it was made with.")
@click.option("--test", metavar="NAME", help="With --steps: which test, where there are several.")
def export(path: Path, what: str | None, test: str | None) -> None:
    """Print a recording's samples, steps or boat file."""
    from daq.recording.export import write_samples, write_steps
    from daq.recording.reader import Recording

    if what is None:
        raise click.UsageError("Say what to export: --samples, --steps or --boat.")
    with Recording(path) as recording:
        if what == "samples":
            write_samples(recording, sys.stdout)
        elif what == "steps":
            write_steps(recording, test, sys.stdout)
        else:
            click.echo(recording.setup.boat_toml or "", nl=False)


COMMANDS = (export,)
