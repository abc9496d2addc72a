"""`export`."""

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

import click

from tui.commands.arguments import FILE

if TYPE_CHECKING:
    from daq.recording.reader import Recording

_CHOICES = "--samples, --steps, --boat, --json, --xlsx FILE or --photos FOLDER"


@click.command()
@click.argument("path", metavar="REC", type=FILE)
@click.option("--samples", is_flag=True, help="Every sample, as CSV; or within --json.")
@click.option("--steps", is_flag=True, help="A sheet that `score` reads.")
@click.option("--boat", is_flag=True, help="Its boat file, as last amended.")
@click.option("--json", "as_json", is_flag=True, help="Boat, rig, verdicts, steps and journal.")
@click.option(
    "--xlsx", is_flag=False, flag_value="", metavar="FILE", help="A workbook of everything."
)
@click.option(
    "--photos",
    type=click.Path(path_type=Path),
    metavar="FOLDER",
    help="Its photographs as JPEG files, with a list of them.",
)
@click.option("--test", metavar="NAME", help="With --steps: which test, where there are several.")
@click.option("--out", type=FILE, metavar="FILE", help="A new file, in place of standard output.")
def export(
    path: Path,
    samples: bool,
    steps: bool,
    boat: bool,
    as_json: bool,
    xlsx: str | None,
    photos: Path | None,
    test: str | None,
    out: Path | None,
) -> None:
    """Write a recording as CSV, JSON, a workbook or photographs."""
    from daq.export.csv_files import write_samples, write_steps
    from daq.export.json_file import write_json
    from daq.export.photo_files import write_photos

    if sum((samples or as_json, steps, boat, xlsx is not None, bool(photos))) != 1:
        raise click.UsageError(f"Say what to export, with one of {_CHOICES}.")
    if test and not steps:
        raise click.UsageError("--test goes only with --steps.")
    if xlsx is not None:
        if bool(xlsx) == bool(out):
            raise click.UsageError("Name the workbook once: --xlsx FILE.xlsx.")
        _export_workbook(path, out or Path(xlsx))
        return
    if photos:
        if out:
            raise click.UsageError("Name the folder once: --photos FOLDER.")
        with _opened(path) as recording:
            click.echo("\n".join(map(str, write_photos(recording, photos))))
        return
    with _opened(path) as recording, _new_text_file(out) if out else _standard_output() as text:
        if as_json:
            write_json(recording, text, with_samples=samples)
        elif samples:
            write_samples(recording, text)
        elif steps:
            write_steps(recording, test, text)
        else:
            text.write(recording.setup.boat_toml or "")


@contextmanager
def _opened(path: Path) -> Iterator["Recording"]:
    from daq.recording.reader import Recording

    with Recording(path) as recording:
        if recording.caution:
            click.echo(recording.caution, err=True)
        yield recording


def _export_workbook(path: Path, out: Path) -> None:
    from daq.export.new_file import new_file
    from daq.export.workbook import write_workbook

    with _opened(path) as recording, new_file(out) as file:
        write_workbook(recording, file)


@contextmanager
def _new_text_file(path: Path) -> Iterator[TextIO]:
    from daq.export.new_file import new_file

    with new_file(path) as file, io.TextIOWrapper(file, "utf-8", newline="") as text:
        yield text


@contextmanager
def _standard_output() -> Iterator[TextIO]:
    """In UTF-8, as sheets are read. A reader that has seen enough, as `head` has, is no fault."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="replace", newline="")
    try:
        yield sys.stdout
        sys.stdout.flush()
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows gives the second
            raise
        # Python flushes once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


COMMANDS = (export,)
