import json

import pytest
from click.testing import CliRunner

from protocols.errors import InputError
from tests.command_line import csv_rows
from tests.support import ROOT
from tui.commands.captures import decode

RIG = ROOT / "examples" / "rig.toml"


@pytest.fixture
def run(tmp_path):
    def run(data, *options):
        (tmp_path / "capture").write_bytes(data)
        arguments = [str(each) for each in (tmp_path / "capture", *options)]
        return CliRunner().invoke(decode, arguments, catch_exceptions=False)

    return run


def test_two_sources_get_a_column_until_one_is_chosen(run):
    values = [{"path": "navigation.attitude", "value": {"roll": 0}}]
    deltas = [{"updates": [{"$source": name, "values": values}]} for name in ("a", "b")]
    log = "\n".join(map(json.dumps, deltas)).encode()
    both = run(log)
    assert [row["source"] for row in csv_rows(both.stdout)] == ["a", "b"]
    assert "--source" in both.stderr
    assert (
        run(log, "--source", "b").stdout == "time_s,quantity,value,unit,status\n,roll,0.0,deg,ok\n"
    )


@pytest.mark.parametrize(
    ("data", "options", "value"),
    [
        (b'{"a": {"b": 1500}}\n', ["--path", "a.b", "--unit", "g"], 1.5),
        (b"7,2.5\n", ["--columns", "time,roll", "--unit", "deg"], 2.5),
        (b"R1500\r", ["--rig", RIG, "--sensor", "port gauge"], 1.5),
    ],
)
def test_options_say_what_the_file_does_not(run, data, options, value):
    assert [float(row["value"]) for row in csv_rows(run(data, *options).stdout)] == [value]


@pytest.mark.parametrize(
    ("options", "mend"),
    [
        (["--unit", "stone"], "--unit: .* kg"),
        (["--columns", "heel"], "--columns: .* roll"),
        (["--rig", RIG], "--sensor .* crane scale"),
        (["--rig", RIG, "--unit", "kg"], "Leave out"),
        (["--sensor", "hook"], "--rig"),
    ],
)
def test_bad_options_are_refused(run, options, mend):
    with pytest.raises(InputError, match=mend):
        run(b"1\n", *options)
