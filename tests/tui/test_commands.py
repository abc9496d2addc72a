import json
import subprocess
import sys

import pytest

from tests.boats import boat_toml
from tests.command_line import csv_rows, heelrig
from tests.support import ROOT, until

CASES = ROOT / "tests/protocols/offset_load/cases"


@pytest.mark.parametrize(
    ("name", "status"), [("passes", 0), ("heel-limit", 1), ("stopped-at-85", 3)]
)
def test_score_exits_by_its_verdict(name, status):
    done = heelrig("score", CASES / f"{name}.toml", CASES / f"{name}.csv", "--json")
    assert done.returncode == status
    assert {"clause", "limit", "value", "margin"} <= json.loads(done.stdout)["checks"][0].keys()


def test_limits_has_its_keys_whether_or_not_they_apply():
    limits = json.loads(heelrig("limits", CASES / "open-d-has-no-heel-limit.toml", "--json").stdout)
    assert limits["max_test_mass_kg"] == 6 * 98
    assert limits["heel_limit_deg"] is None
    assert limits["swamped_stability_mass_kg"] is None


def test_a_missing_port_is_one_message_and_leaves_no_file(tmp_path):
    (tmp_path / "boat.toml").write_text(boat_toml())
    rig = f"[[sensor]]\nname = 'tilt'\nport = '{tmp_path / 'absent'}'\nformat = 'nmea'\n"
    (tmp_path / "rig.toml").write_text(rig)
    done = heelrig("run", "boat.toml", "rig.toml", "--out", "a.heelrig", cwd=tmp_path)
    assert done.returncode == 2
    assert all(word in done.stderr for word in ("rig.toml", "tilt", "absent"))
    assert not (tmp_path / "a.heelrig").exists()


def test_decode_prints_csv(tmp_path):
    (tmp_path / "scale.txt").write_text("1000\n2500\n2500\n")
    done = heelrig("decode", tmp_path / "scale.txt", "--format", "number", "--unit", "g")
    last = csv_rows(done.stdout)[-1]
    assert last == {"time_s": "", "quantity": "mass", "value": "2.5", "unit": "kg", "status": "ok"}


async def test_record_logs_the_simulator_running_alone(tmp_path):
    command = [sys.executable, "-c", "from firmware_sim.cli import main; main()", tmp_path]
    with subprocess.Popen(command, stdin=subprocess.DEVNULL) as simulator:
        try:
            rig = tmp_path / "rig.toml"
            await until(lambda: rig.exists() and rig.stat().st_size)
            done = heelrig("record", rig, "--out", tmp_path / "a.heelrig", "--seconds", 2)
        finally:
            simulator.terminate()
    assert done.returncode == 0
    samples = csv_rows(heelrig("export", tmp_path / "a.heelrig", "--samples").stdout)
    assert {(row["sensor"], row["unit"]) for row in samples} == {
        ("inclinometer", "deg"),
        ("hook", "kg"),
    }
    assert heelrig("score", tmp_path / "a.heelrig").returncode == 2
