"""The [yacht] table, and the yacht rules from the command line."""

import json

import pytest
from click.testing import CliRunner

from daq.assessing import assess_files
from daq.inputs.toml_files import parse_boat, read_boat
from daq.report.document import document
from daq.report.dossier import gather
from daq.report.photos import Album
from protocols.catalogue import PROCEDURES
from protocols.errors import InputError
from tests.assessed import EXAMPLES
from tests.boats import boat_toml
from tests.yachts import CONDITION, PLAN, SAILING, YACHT, arch, assessed, boat
from tui.cli import heelrig

EXAMPLE = EXAMPLES / "motor-yacht/boat.toml"
STIFF = arch(0.6, 54, 108)  # its GM is the 1 m that she states


def run(*words):
    return CliRunner().invoke(heelrig, list(map(str, words)), standalone_mode=False)


def test_the_round_yacht_passes():
    assert assessed(STIFF, SAILING).verdict == "pass"


@pytest.mark.parametrize("key", sorted(CONDITION.keys() - {"name"}))
def test_every_key_of_a_condition_is_asked_for(key):
    found = assessed(STIFF, SAILING, **{key: None})
    assert found.verdict == "incomplete"
    assert [each.key for each in found.attempts[0].wanted] == [f"yacht.condition.1.{key}"]


@pytest.mark.parametrize(
    "key", [*YACHT["yacht"], "condition", *(f"sails.reduced.{key}" for key in PLAN)]
)
def test_every_key_of_the_table_is_asked_for(key):
    found = assessed(STIFF, SAILING | {f"yacht.{key}": None})
    assert found.verdict == "incomplete"
    assert found.attempts[0].wanted[0].key == f"yacht.{key}"


def test_the_worst_condition_decides():
    found = assessed(None, {"yacht.condition": [CONDITION, CONDITION | {"name": "B", "gm_m": 0.1}]})
    assert found.attempts[0].failures == ["B: GM is 0.100 m, and must be at least 0.150 m."]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"yacht.sails.full": PLAN}, "but sails are given"),
        ({"yacht.agreed_pressure_kpa": 0.3}, "over 70"),
        ({"yacht.load_line_length_m": 22}, "allows 22.5 to 30"),
        ({"yacht.load_line_length_m": 85}, "allows 22.5 to 30"),
        ({"yacht.keel_area_m2": 5000}, "keel_area_m2 is too large"),
        ({"yacht.condition": [CONDITION, CONDITION]}, "two conditions"),
        ({"yacht.condition": [CONDITION | {"mass_kg": 200}]}, "'Full': mass_kg"),
        ({"yacht.condition": [CONDITION | {"tank_fill_percent": {"x": 9}}]}, "'x' must be"),
        ({"yacht.tank_set": [{"liquid": "fuel", "tanks": ["x", "x"]}]}, "twice"),
        (SAILING | {"yacht.sails.reduced.area_m2": 70}, "Count her windage in"),
        (SAILING | {"yacht.sails.reduced.area_m2": 410}, "fuller rig"),
        (SAILING | {"yacht.sails.full.lever_m": 1.2}, "lever_m: 1.2 cannot"),
        (
            {
                "yacht.free_surface_in_curves": True,
                "yacht.condition": [CONDITION | {"free_surface_kgm": 5}],
            },
            "Keep one",
        ),
    ],
)
def test_figures_that_cannot_be_right(changes, words):
    with pytest.raises(ValueError, match=words):
        boat(changes)


def test_iso_12217_still_ends_at_24_m():
    with pytest.raises(InputError, match=r'ends at 24 m.*standard = "yacht"'):
        parse_boat(boat_toml('[yacht]\npropulsion = "motor"\n', hull_length_m=24.1), "boat.toml")
    yacht = read_boat(EXAMPLE)
    assert {name for name, test in PROCEDURES.items() if test.applies(yacht)} == {
        "inclining",
        "weighing",
    }
    assert assess_files(EXAMPLE) == assess_files(EXAMPLE, rules="yacht")


def test_a_bare_boat_file_is_a_list_of_things_to_do(tmp_path):
    (tmp_path / "boat.toml").write_text(boat_toml(), encoding="utf-8")
    done = run("assess", tmp_path / "boat.toml", "--rules", "yacht")
    assert done.return_value == 3
    assert "[ ]  List her loading conditions." in done.output
    assert "[ ]  Say whether she is a motor or a sailing yacht." in done.output


def test_the_conditions_of_iso_12217_serve():
    (attempt,) = assess_files(EXAMPLES / "cruiser/boat.toml", rules="yacht").attempts
    wanted = {each.key for each in attempt.wanted}
    assert {"condition.loaded_arrival.gm_m", "condition.maximum_load.curve"} <= wanted


def test_the_example_as_text_json_and_report():
    assert "3.2.4 prints Z − T" in run("assess", EXAMPLE, "--rules", "yacht").output
    found = json.loads(run("assess", EXAMPLE, "--rules", "yacht", "--json").output)
    assert (found["verdict"], found["category"], found["missing"]) == ("pass", None, [])
    with gather(EXAMPLE, rules="yacht") as dossier:
        assert "Arrival: area b, against area a" in repr(
            document(dossier, Album(dossier, None, print))
        )
