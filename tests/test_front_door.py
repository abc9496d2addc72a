"""The package `heelrig` gives what the commands give."""

import csv
import io
import json
import runpy
import subprocess
import sys

import pandas as pd
import pytest
from click.testing import CliRunner
from PIL import Image

import heelrig
from tests.support import ROOT
from tui import cli

BOAT, SHEET = ROOT / "examples/open-boat/boat.toml", ROOT / "examples/open-boat/offset-load.csv"
RECORDING = ROOT / "tests/daq/fixtures/format-1.heelrig"


def printed(*words):
    return CliRunner().invoke(cli.heelrig, list(map(str, words)), catch_exceptions=False).stdout


def test_limits_score_and_assess():
    assert heelrig.limits(str(BOAT)) == json.loads(printed("limits", BOAT, "--json"))
    assert heelrig.score(BOAT, SHEET).to_json() == printed("score", BOAT, SHEET, "--json").strip()
    cruiser = [ROOT / "examples/cruiser" / name for name in ("boat.toml", "downflooding.csv")]
    assert heelrig.assess(*cruiser).category == "B"
    with pytest.raises(heelrig.InputError, match=r"nowhere\.csv"):
        heelrig.score(BOAT, "nowhere.csv")


def test_a_capture_decodes_to_columns(tmp_path):
    (tmp_path / "scale.txt").write_text("1000\n2500\n")
    table = pd.DataFrame(heelrig.decode(tmp_path / "scale.txt", "number", unit="g"))
    assert (list(table["value"]), set(table["unit"])) == ([1, 2.5], {"kg"})


def test_a_recording_has_its_verdict_steps_and_samples():
    exported = list(csv.DictReader(io.StringIO(printed("export", RECORDING, "--samples"))))
    with heelrig.open(RECORDING) as recording:
        sensor = recording.sensors[0]
        samples = pd.DataFrame(recording.samples(sensor))
        assert (recording.score().verdict, recording.verify().fault) == ("pass", None)
        assert {step["side"] for step in recording.steps()} == {"port", "starboard"}
        with pytest.raises(heelrig.InputError, match=sensor):
            recording.samples("none such")
    values = [float(row["value"]) for row in exported if row["sensor"] == sensor and row["value"]]
    assert list(samples["value"].dropna()) == values != []
    assert list(samples) == list(exported[0])
    with pytest.raises(ValueError, match="with heelrig"):
        recording.steps()


def test_the_example_plots_a_recording(tmp_path, monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "agg")
    monkeypatch.setattr(sys, "argv", ["plot_recording.py", RECORDING, tmp_path / "plot.png"])
    runpy.run_path(str(ROOT / "examples/plot_recording.py"))
    assert Image.open(tmp_path / "plot.png").size == (800, 700)


def test_the_package_runs_as_the_command():
    command = [sys.executable, "-m", "heelrig", "keys", "boat", "engine"]
    assert "outboard, inboard" in subprocess.check_output(command, text=True)
