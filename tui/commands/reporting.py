"""`report`."""

from pathlib import Path

import click

from tui.commands.arguments import FILE


@click.command()
@click.argument("path", metavar="REC|BOAT", type=FILE)
@click.argument("more_paths", metavar="[REC|SHEET]...", type=FILE, nargs=-1)
@click.option("--out", type=FILE, metavar="FILE.pdf", help="Default: beside the first file.")
@click.option("--assess", is_flag=True, help="With a boat file: add the design category.")
@click.option("--rules", metavar="yacht", help="Assess by these rules, not the boat's standard.")
@click.option("--boat", type=FILE, metavar="FILE", help="Score REC for this corrected boat file.")
@click.option(
    "--photos",
    type=click.Path(path_type=Path),
    metavar="FOLDER",
    help="Add its pictures, each at the step at which it was taken.",
)
def report(
    path: Path,
    more_paths: tuple[Path, ...],
    out: Path | None,
    assess: bool,
    rules: str | None,
    boat: Path | None,
    photos: Path | None,
) -> None:
    """Write a test record that can be signed, as a PDF.

    A boat file alone, or with a recording, is assessed for her design category too.
    """
    from daq.report import write_report

    written = write_report(
        path,
        out,
        more_paths,
        assess=assess,
        rules=rules,
        corrected_boat_path=boat,
        photo_folder=photos,
        warn=lambda words: click.echo(words, err=True),
    )
    click.echo(written)


COMMANDS = (report,)
