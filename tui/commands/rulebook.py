"""`rulebook`."""

from pathlib import Path

import click

from tui.commands.arguments import FILE
from tui.exit_status import BY_VERDICT


@click.command()
@click.argument("boat_path", metavar="[BOAT]", type=FILE, default="boat.toml")
@click.argument("paths", metavar="[REC|SHEET]...", type=FILE, nargs=-1)
@click.option("--file", "path", type=FILE, help="The yard's rulebook, to add to or to begin.")
@click.option("--standard", metavar="NAME", help="First change the boat to this edition.")
@click.option("--test", "tests", metavar="NAME", multiple=True, help="Only this test. Repeatable.")
@click.option("--assess", is_flag=True, help="Also what her design category rests on.")
@click.option("--again", is_flag=True, help="Also what has been answered, to correct it.")
def rulebook(
    boat_path: Path,
    paths: tuple[Path, ...],
    path: Path | None,
    standard: str | None,
    tests: tuple[str, ...],
    assess: bool,
    again: bool,
) -> int:
    """Check our rules against your copy of a later edition, once for all your boats.

    It asks only what this boat needs and the rulebook lacks. Name her recordings and sheets to be
    asked all that `heelrig assess` will use with them.
    """
    from daq.assessing import read_evidence
    from protocols.assessment.assessors import provisions_of_category
    from protocols.boat.boat import Boat
    from protocols.dock_figures import provisions_of_tests
    from protocols.rulebook.provision import Provision, distinct
    from tui.setup.rulebook_files import RulebookFiles
    from tui.setup.rulebook_questions import RulebookQuestions

    def needed(boat: Boat) -> list[Provision]:
        found = provisions_of_tests(boat, tests)
        if assess or paths:
            found += provisions_of_category(boat, read_evidence(boat, boat_path, paths))
        return distinct(found)

    files = RulebookFiles(boat_path, path, standard)
    questions = RulebookQuestions(files, needed)
    questions.ask_all(again=again)

    standing = questions.standing
    command = "heelrig rulebook" + " --assess" * bool(assess or paths)
    left = [words for check, words in standing.findings(command) if check.verdict != "pass"]
    click.echo(f"\nThe rulebook is {files.path}, and {boat_path} names it.")
    for words in (*standing.notes, *left):
        click.echo(words)
    if not left:
        click.echo("It now settles every rule that was asked for.")
    return BY_VERDICT["incomplete" if standing.to_look_up else "pass"]


COMMANDS = (rulebook,)
