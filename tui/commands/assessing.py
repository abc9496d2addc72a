"""`assess`."""

from pathlib import Path

import click

from tui.commands.arguments import FILE, json_option
from tui.exit_status import BY_VERDICT


@click.command()
@click.argument("boat_path", metavar="BOAT", type=FILE)
@click.argument("paths", metavar="[REC|SHEET]...", type=FILE, nargs=-1)
@click.option("--rules", metavar="yacht", help="Judge by these rules, not the boat's standard.")
@click.option("--checks", is_flag=True, help="List every check and its working.")
@click.option("--ask", is_flag=True, help="Ask what is missing, and write it into the boat file.")
@click.option("--keys", is_flag=True, help="Say where in the boat file each missing answer goes.")
@json_option
def assess(
    boat_path: Path,
    paths: tuple[Path, ...],
    rules: str | None,
    checks: bool,
    ask: bool,
    keys: bool,
    as_json: bool,
) -> int:
    """Say which design categories a boat meets, what fails and what is missing.

    With a boat file alone, it lists what there is to do.
    """
    from daq.assessing import assess_files, to_json
    from tui.assessment_text import print_assessment

    if ask:
        from tui.assessment_questions import ask_what_is_missing

        ask_what_is_missing(boat_path, paths, rules)
    assessment = assess_files(boat_path, paths, rules)
    if as_json:
        click.echo(to_json(assessment))
    else:
        print_assessment(assessment, with_checks=checks, with_keys=keys)
    return BY_VERDICT[assessment.verdict]


COMMANDS = (assess,)
