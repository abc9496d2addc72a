"""`report`."""

from pathlib import Path

import click

from tui.commands.arguments import FILE


@click.command()
@click.argument("path", metavar="REC|BOAT", type=FILE)
@click.argument("more_paths", metavar="[SHEET]...", type=FILE, nargs=-1)
@click.option("--out", type=FILE, metavar="FILE.pdf", help="Default: beside REC or BOAT.")
def report(path: Path, more_paths: tuple[Path, ...], out: Path | None) -> None:
    """Write a test record that can be signed, as a PDF."""
    from daq.report import write_report

    click.echo(write_report(path, out, more_paths))


COMMANDS = (report,)
