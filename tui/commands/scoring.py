"""`limits` and `score`."""

import json
from pathlib import Path

import click

from tui.commands.arguments import FILE, json_option


@click.command()
@click.argument("boat_path", metavar="BOAT", type=FILE)
@json_option
def limits(boat_path: Path, as_json: bool) -> None:
    """Show which tests a boat needs, what to bring to the dock, and her limits."""
    from daq.inputs.toml_files import read_boat
    from protocols.dock_figures import figures_to_show, limits_by_name
    from tui.result_text import print_figures

    boat = read_boat(boat_path)
    if as_json:
        click.echo(json.dumps(limits_by_name(boat), indent=2))
    else:
        print_figures(boat, figures_to_show(boat))


@click.command()
@click.argument("path", metavar="REC|BOAT", type=FILE)
@click.argument("sheet_paths", metavar="[SHEET]...", type=FILE, nargs=-1)
@click.option("--boat", type=FILE, metavar="FILE", help="Score REC for this corrected boat file.")
@json_option
def score(path: Path, sheet_paths: tuple[Path, ...], boat: Path | None, as_json: bool) -> int:
    """Give the verdict of a recording, or of a boat's typed sheets.

    With sheets, a recording may stand in for the boat file.
    """
    from daq.scoring import score_files
    from tui.result_text import print_scorecard

    return print_scorecard(score_files(path, sheet_paths, boat), as_json=as_json)


COMMANDS = (limits, score)
