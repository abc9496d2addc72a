"""Small files of kinds that are easily misread. `expected.json` gives the right values, and why."""

import csv
import io
import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from tui.commands.captures import decode

FOLDER = Path(__file__).parent / "misread"
CASES = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["command"].split()[1])
def test_each_file_gives_its_right_values_and_no_others(case, monkeypatch):
    monkeypatch.chdir(FOLDER / case["folder"])
    run = CliRunner().invoke(decode, case["command"].split()[1:], catch_exceptions=False)
    rows = [row for row in csv.DictReader(io.StringIO(run.stdout)) if row["status"] == "ok"]
    if case["of"] == "time":
        found = {float(row["time_s"]) for row in rows}
    else:
        found = {float(row["value"]) for row in rows if row["quantity"] == case["of"]}
    assert sorted(found) == pytest.approx(sorted(case["right"]), abs=0.004)
