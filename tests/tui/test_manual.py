"""The manual's commands exist, and those that need no dock are run."""

import re
import shlex
import shutil

import pytest
from click.testing import CliRunner

from tests.support import ROOT
from tui.cli import heelrig

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
REFERENCE = ROOT / "docs/commands.md"
SHARING = "--share --host --port --publish --mqtt-user --mqtt-ca"


def commands_in(page):
    blocks = re.findall(r"```sh\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
    lines = [shlex.split(line, comments=True) for block in blocks for line in block.splitlines()]
    return [words[1:] for words in lines if words[:1] == ["heelrig"]]


def run(words):
    done = CliRunner().invoke(heelrig, words, standalone_mode=False, catch_exceptions=False)
    return done.return_value or 0


@pytest.fixture
def beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.usefixtures("beside_the_examples")
def test_the_tour_runs():
    tour = commands_in(REFERENCE)
    assert [run(words) for words in tour] == [0] * len(tour) != []


@pytest.mark.usefixtures("beside_the_examples")
@pytest.mark.parametrize("page", [p for p in PAGES if p != REFERENCE], ids=lambda page: page.name)
def test_each_command_parses_and_those_on_examples_pass(page):
    for name, *arguments in commands_in(page):
        heelrig.commands[name].make_context(name, list(arguments))
        if (
            name in ("score", "assess", "report", "limits", "incline")
            and "examples/" in arguments[0]
        ):
            assert run([name, *arguments]) == 0


@pytest.mark.parametrize("name", heelrig.commands)
def test_the_reference_and_the_help_list_every_command_and_option(name):
    rows = REFERENCE.read_text(encoding="utf-8").replace("SHARING", SHARING).splitlines()
    row = next(row for row in rows if re.match(rf"\| `{name}[ `]", row))
    options = {flag for each in heelrig.commands[name].params for flag in each.opts}
    assert set(re.findall(r"--[a-z-]+", row)) == {flag for flag in options if flag[0] == "-"}
    assert f"\n  {name} " in CliRunner().invoke(heelrig, ["--help"]).output


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, heading in re.findall(
        r"\]\(([^):#]*)#?([^):]*)\)", page.read_text(encoding="utf-8")
    ):
        path = page.parent / target if target else page
        assert path.exists()
        if heading:
            titles = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert heading in [re.sub(r"[^\w -]", "", t.lower()).replace(" ", "-") for t in titles]


def test_the_readme_links_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [
        page.name for page in PAGES[1:] if page.relative_to(ROOT).as_posix() not in readme
    ] == []
