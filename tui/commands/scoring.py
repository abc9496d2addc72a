"""`limits` and `score`."""

import json
from pathlib import Path

import click

from tui.commands.arguments import FILE, json_option

# Programs may count on these keys, whichever tests a boat has.
LIMITS_KEYS = (
    "heel_limit_deg",
    "freeboard_margin_m",
    "max_test_mass_kg",
    "swamped_stability_mass_kg",
    "swamped_buoyancy_mass_kg",
    "engine_replacement_mass_kg",
    "air_chambers_to_open",
)


@click.command()
@click.argument("boat_path", metavar="BOAT", type=FILE)
@json_option
def limits(boat_path: Path, as_json: bool) -> None:
    """Show a boat's limits, and the weights to bring to the dock."""
    from daq.inputs.toml_files import read_boat
    from protocols.dock_figures import figures_by_test
    from tui.result_text import print_figures

    boat = read_boat(boat_path)
    groups = figures_by_test(boat)
    if not as_json:
        print_figures(boat, groups)
        return
    figures = [figure for group in groups.values() for figure in group]
    values = dict.fromkeys(LIMITS_KEYS) | {figure.name: figure.value for figure in figures}
    supplied = {f.name: f.supplied_source for f in figures if f.supplied_source}
    click.echo(json.dumps({**values, "supplied": supplied}, indent=2))


@click.command()
@click.argument("path", metavar="REC|BOAT", type=FILE)
@click.argument("sheet_paths", metavar="[SHEET]...", type=FILE, nargs=-1)
@json_option
def score(path: Path, sheet_paths: tuple[Path, ...], as_json: bool) -> int:
    """Give the verdict of a recording, or of a boat's typed sheets.

    With sheets, a recording may stand in for the boat file.
    """
    from daq.scoring import score_files
    from tui.result_text import print_scorecard

    return print_scorecard(score_files(path, sheet_paths), as_json=as_json)


COMMANDS = (limits, score)
