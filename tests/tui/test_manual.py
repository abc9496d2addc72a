"""The manual's commands and examples run, its links hold, and the product stands without it."""

import argparse
import ast
import re
import runpy
import shlex
import shutil
import sys
import tomllib
from pathlib import Path

import pytest
from click.testing import CliRunner
from pypdf import PdfReader

from benchmarks.operating import next_state
from daq.messages import Command, Reply
from firmware_sim.wire import nmea, payloads
from firmware_sim.wire.base import Measurement
from tests.in_process import run
from tests.support import ROOT
from tests.tui.manual_shell import Shell, simulator
from tui.cli import heelrig
from tui.key_lists import keys_of, topics

README, INDEX, FIRST_DAY = ROOT / "README.md", ROOT / "docs/README.md", ROOT / "docs/first-day.md"
DOCS = sorted((ROOT / "docs").rglob("*.md"))
PAGES = [README, ROOT / "CHANGELOG.md", ROOT / "CONTRIBUTING.md", *DOCS]
WITH_SENSORS = ROOT / "tests/daq/fixtures/format-1.heelrig"

PROGRAMS = ("heelrig ", "heelrig-sim ", "sqlite-utils ")
NOT_RUN_HERE = ("python3 -m venv ", ".venv/bin/pip ", ".ci/run", "python -m benchmarks.")
INCOMPLETE = 3
ENDS_EARLY = re.compile(r"heelrig (run|resume|serve|demo(?! --headless)|assess boat\.toml)\b")
NEW_TERN = "Tern 6.4\n6.4\n\n2.3\n860\n6\nopen\nC\n6\nno\nno\n"


def text_of(page):
    return page.read_text(encoding="utf-8")


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def blocks_in(page, language):
    return re.findall(rf"```{language}\n(.*?)```", text_of(page), re.DOTALL)


def lines_in(page):
    lines = [line for block in blocks_in(page, "(?:sh|console)") for line in block.splitlines()]
    return [line for line in lines if line and not line.startswith(NOT_RUN_HERE)]


@pytest.fixture(scope="module")
def dock(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dock")
    with simulator(folder, "--manometer", "number"):
        yield folder


@pytest.fixture
def shell(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state"))
    with Shell(monkeypatch) as shell:
        shell.answers = {
            "new": NEW_TERN,
            "calibrate": "inclinometer\nno\nA123\n0.1\n2024-05-01\n\n",
            "assess": "\n" * 100,
            "rulebook": "The yard's own, read by Ann\n" + "yes\n" * 100,
        }
        yield shell


def lay_out_the_readers_files(lines, shell, dock):
    """Those that a page speaks of, and does not make itself."""
    script = "\n".join(lines)
    shutil.copytree(ROOT / "examples", "examples")
    shutil.copy(dock / "rig.toml", ".")
    if not re.search(r"(?m)^heelrig new *(#|$)", script):
        run("export", WITH_SENSORS, "--boat", "--out", "boat.toml")
    if "heelrig rulebook" in script:
        boat = Path("boat.toml")
        boat.write_text(boat.read_text().replace("ISO 12217-1:2013", "EN ISO 12217-1:2017"))
    if "resume tern" in script:
        shell.run("heelrig run boat.toml --out tern.heelrig")
    else:
        shutil.copy(WITH_SENSORS, "tern.heelrig")
    if " offset-load.csv" in script:
        run("export", WITH_SENSORS, "--steps", "--out", "offset-load.csv")
    shutil.copy("examples/open-boat/downflooding.csv", ".")

    heels = [Measurement({"roll": 2.5, "pitch": 0.5}, time_s=n) for n in range(5)]
    Path("capture.bin").write_bytes(b"".join(map(nmea.xdr, heels)))
    attitudes = b"".join(map(payloads.signalk, heels))
    Path("attitude.jsonl").write_bytes(attitudes.replace(payloads.SOURCE.encode(), b"105"))
    for name in ("numbers.txt", "bus.bin"):
        Path(name).write_text("2.5\n2.4\n2.3\n")


@pytest.mark.parametrize(
    "page", [page for page in DOCS if lines_in(page) and page != FIRST_DAY], ids=name_of
)
def test_every_command_runs(page, shell, dock):
    lines = lines_in(page)
    lay_out_the_readers_files(lines, shell, dock)
    for line in lines:
        assert line.startswith(PROGRAMS)
        status, output = shell.run(line)
        assert status == 0 or (status == INCOMPLETE and ENDS_EARLY.match(line)), f"{line}\n{output}"
        for name in [*Path().glob("*-????????-??????.heelrig"), *Path().glob("*.pdf")]:
            name.unlink()  # the next line may choose the same name


class Tern:
    """The operator of the first day, who has no figure but those on its page."""

    def __init__(self):
        rows = re.findall(r"\| \d+ \| (.*)°, (.*) m \| (.*)°, (.*) m \|", text_of(FIRST_DAY))
        steps = [row[:2] for row in rows] + [row[2:] for row in rows]
        openings = {
            "Transom": ("0", "0.68"),
            "Port gunwale": ("3", "0.76"),
            "Starboard gunwale": ("3", "0.74"),
            "Bow": ("4.5", "0.82"),
        }
        self.once = {
            "occasion": {"operator": "Ann", "place": "Hamble", "wind": "Calm"},
            "loading": {"tanks": "none", "has_drains": "no", "crew_mass_kg": "450"},
            "crew_area": {"edge_m": "0.95", "aft_m": "0.5", "forward_m": "4.5", "height_m": "0.3"},
            "flood_points": {"obvious": "amidships", "has_hidden": "no"},
            "list": {"port_m": "0.81", "starboard_m": "0.79"},
            "sides": {"crew": "weights", "bag_kg": "85"},
            "add": {"mass_kg": "78"},
            "windage": {"windage_area_m2": "5.2", "waterline_length_m": "5.6", "draught_m": "0.25"},
        }
        self.in_turn = {
            "measure": [
                *({"heel_deg": heel, "freeboard_m": freeboard} for heel, freeboard in steps),
                {"freeboard_m": "0.58"},
                {"freeboard_m": "0.55"},
            ],
            "height": [
                {"opening": name, "station_m": station, "height_m": height}
                for name, (station, height) in openings.items()
            ],
        }

    async def work(self, client):
        """Takes a break after the offset-load test, and otherwise goes on to the end."""
        state = await next_state(client)
        while state.prompt:
            assert await client.send(self._answer(state)) == Reply(), state.prompt.title
            if state.shown_result and state.shown_result.test == "offset-load":
                return
            state = await next_state(client, lambda new, old=state: new.prompt != old.prompt)

    def _answer(self, state):
        prompt, left = state.prompt, self.in_turn.get(state.prompt.topic)
        if left == []:
            return Command(kind="action", prompt_id=state.prompt_id, action="no_more")
        known = left.pop(0) if left else self.once.get(prompt.topic, {})
        values = {
            field.name: "yes" if field.kind == "tick" else known.get(field.name, "")
            for field in prompt.fields
        }
        return Command(kind="confirm", prompt_id=state.prompt_id, values=values)


def test_the_first_day_leads_from_nothing_to_a_report(shell):
    shell.operator = Tern().work
    masses_and_sails, the_rest = ["965", "1385", "1450", "0"], ["yes"] * 7
    answers = [*masses_and_sails, *the_rest, "no", "no", "monohull", *["yes"] * 4]
    shell.answers["assess"] = "\n".join(answers) + "\n"
    *day, rehearsal = lines_in(FIRST_DAY)
    assert [shell.run(line)[0] for line in day] == [0] * len(day)
    assert shell.run(rehearsal)[0] == INCOMPLETE

    promised = re.search(r'The answer is "(.*?)"', " ".join(text_of(FIRST_DAY).split()))[1]
    pages = PdfReader("tern-report.pdf").pages
    assert promised in pages[0].extract_text()
    assert "Signatures" in pages[-1].extract_text()


def test_the_readme_shows_commands_of_the_first_day():
    shown = {line.partition("#")[0].strip() for line in lines_in(README)}
    assert set() < shown <= set(lines_in(FIRST_DAY))


def test_the_python_examples_run(shell, capsys):
    shutil.copytree(ROOT / "examples", "examples")
    shutil.copy(WITH_SENSORS, "tern.heelrig")
    for example in (block for page in PAGES for block in blocks_in(page, "python")):
        exec(example, {})
    assert "pass 6" in capsys.readouterr().out


def test_the_toml_examples_are_toml_with_known_keys():
    keys = [key for model in topics().values() for key in keys_of(model)]
    known = {word for key in keys for word in re.findall(r"\w+", f"{key.table} {key.name}")}
    for example in (block for page in PAGES for block in blocks_in(page, "toml")):
        assert set(tomllib.loads(example)) <= known


def test_the_command_that_runs_the_tests_is_the_one_that_ci_runs():
    command = blocks_in(README, "sh")[1].strip()
    assert command in text_of(ROOT / ".ci/run").replace(" --quiet", "")


class ParsedError(Exception):
    pass


@pytest.mark.filterwarnings("ignore:.*found in sys.modules")
def test_the_benchmarks_take_the_options_that_are_shown(monkeypatch):
    """They run for minutes, so each is stopped once it has read its options."""
    parse = argparse.ArgumentParser.parse_args

    def parse_and_stop(parser):
        raise ParsedError(parse(parser))

    monkeypatch.setattr(argparse.ArgumentParser, "parse_args", parse_and_stop)
    pattern = r"python -m (benchmarks\.[a-z_]+[^`\n]*)"
    commands = {command for page in PAGES for command in re.findall(pattern, text_of(page))}
    assert commands
    for command in commands:
        monkeypatch.setattr(sys, "argv", shlex.split(command, comments=True))
        with pytest.raises(ParsedError):
            runpy.run_module(sys.argv[0], run_name="__main__")


def test_commands_within_sentences_exist_with_their_options():
    pattern = rf"`(?:heelrig ([a-z]+)|({'|'.join(heelrig.commands)}))( [^`]*)?`"
    mentions = [mention for page in PAGES for mention in re.findall(pattern, text_of(page))]
    assert mentions
    for named, bare, rest in mentions:
        options = {flag for each in heelrig.commands[named or bare].params for flag in each.opts}
        assert set(re.findall(r"--[a-z-]+", rest)) <= options, f"{named or bare}{rest}"


@pytest.mark.parametrize("name", heelrig.commands)
def test_the_reference_and_the_help_have_every_command_and_explain_every_option(name):
    assert f"`{name}`" in text_of(ROOT / "docs/commands.md")
    assert f"\n  {name} " in CliRunner().invoke(heelrig, ["--help"]).output
    options = [each for each in heelrig.commands[name].params if each.param_type_name == "option"]
    assert [option.name for option in options if not option.help] == []


@pytest.mark.parametrize("topic", topics())
def test_every_key_and_column_is_described(topic):
    keys = list(keys_of(topics()[topic]))
    assert keys
    assert [f"{key.table} {key.name}" for key in keys if not key.meaning] == []


def links_in(page):
    """Each as a path and a heading."""
    for markdown, image in re.findall(r'\]\(([^):]*)\)|src="([^":]*)"', text_of(page)):
        target, _, heading = (markdown or image).partition("#")
        yield (page.parent / target).resolve() if target else page, heading


def headings_of(page):
    titles = re.findall(r"^#+ (.*)", text_of(page), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles]


def test_every_link_holds():
    broken = [
        f"{name_of(page)}: {path.name}#{heading}"
        for page in PAGES
        for path, heading in links_in(page)
        if not path.exists() or (heading and heading not in headings_of(path))
    ]
    assert broken == []


def test_the_index_has_every_page_and_every_picture_is_shown():
    listed = {path for path, _ in links_in(INDEX)} | {INDEX}
    shown = {path for page in PAGES for path, _ in links_in(page)}
    assert [name_of(page) for page in DOCS if page.resolve() not in listed] == []
    assert [each.name for each in (ROOT / "docs/images").iterdir() if each not in shown] == []


def messages_in(source):
    """Its strings, less the docstrings, which only a programmer sees."""
    tree = ast.parse(source)
    docstrings = {id(node.value) for node in ast.walk(tree) if isinstance(node, ast.Expr)}
    strings = (node for node in ast.walk(tree) if isinstance(node, ast.Constant))
    return [str(node.value) for node in strings if id(node) not in docstrings]


def test_no_message_points_to_a_file_that_the_wheel_lacks():
    unshipped = re.compile(r"\b(?:docs|examples|benchmarks)/|\w\.md\b|README")
    project = tomllib.loads(text_of(ROOT / "pyproject.toml"))
    packages = project["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]
    messages = [command.help for command in heelrig.commands.values()]
    for path in (path for package in packages for path in (ROOT / package).rglob("*.*")):
        if path.suffix in (".js", ".html", ".typ"):
            messages.append(text_of(path))
        elif path.suffix == ".py" and unshipped.search(text_of(path)):
            messages += messages_in(text_of(path))
    assert [message for message in messages if unshipped.search(message)] == []
