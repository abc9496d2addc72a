"""A boat under 33 CFR 183 through the commands. The boats that fail are simulated."""

import io
import json

import pytest

from daq.inputs.toml_files import parse_boat
from daq.scoring import score_files
from tests.in_process import run
from tests.support import ROOT
from tests.us_boats import us_toml
from tui.demo.headless import play
from tui.setup.new_boat import ask_for_boat

EXAMPLE = ROOT / "examples/us-skiff"


@pytest.mark.parametrize(
    ("test", "name", "words"),
    [
        ("level-flotation", "heels-over", "must be at most 30.00°"),
        ("basic-flotation", "sinks", "She sank"),
        ("capacity", "overstated", "that her file claims"),
    ],
)
async def test_a_bad_boat_fails_for_its_own_fault(tmp_path, test, name, words):
    await play(name, tmp_path / "demo.heelrig", test)
    (result,) = score_files(tmp_path / "demo.heelrig").results
    assert (result.verdict, words in result.summary) == ("fail", True)


def test_her_plate_is_given_only_once_every_test_is_passed():
    boat, dry, level = (
        EXAMPLE / name for name in ("boat.toml", "dry-stability.csv", "level-flotation.csv")
    )
    whole, part = run("assess", boat, dry, level), run("assess", boat, level, "--json")
    assert whole.return_value == 0
    assert "Her plate may show 4 persons or 526 lb, and 876 lb in all." in whole.stdout
    found = json.loads(part.stdout)
    assert (found["verdict"], found["category"]) == ("incomplete", None)
    assert "dry-stability" in found["missing"][0]


def test_an_inboard_is_asked_for_her_capacity(tmp_path):
    (path := tmp_path / "boat.toml").write_text(us_toml(propulsion="inboard"), encoding="utf-8")
    wanted = json.loads(run("assess", path, "--json").stdout)["wanted"]
    assert wanted == ["marked_max_weight_capacity_lb"]


def test_a_length_in_feet_leads_to_her_own_questions(monkeypatch):
    answers = ["Jo", "20 ft", "14 ft 6 in", "", "outboard", "5' 3", "25", ""]
    answers += ["320", "300", "4,700", ""]
    monkeypatch.setattr("sys.stdin", io.StringIO("\n".join(answers) + "\n"))
    boat = parse_boat(ask_for_boat(), "boat.toml")
    assert (boat.standard, boat.hull_length_ft, boat.hull_beam_ft) == ("33 CFR 183", 14.5, 5.25)
    assert (boat.max_displacement_lb, boat.crew_limit) == (4700, 4)
