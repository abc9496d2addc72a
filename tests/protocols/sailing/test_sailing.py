from math import cos, radians
from pathlib import Path

import pytest

from daq.inputs.sheets import read_sheet
from protocols.catalogue import PROCEDURES
from protocols.errors import InputError
from protocols.sailing.wind_stiffness.step import Step as Pull
from tests.boats import boat, boat_toml
from tests.operator import Operator

SHEETS = Path(__file__).parents[3] / "examples/sheets"
DINGHY = {
    "standard": "ISO 12217-3:2002",
    "crew_limit": 3,
    "hull_length_m": 4.8,
    "hull_beam_m": 1.9,
    "light_craft_mass_kg": 180,
}
YACHT = {"standard": "ISO 12217-2:2002", "hull_beam_m": 1.9, "decking": "fully-enclosed"}
OPTIONS = {"capsize-recovery": 7, "knockdown-recovery": 8, "wind-stiffness": 9}


def dinghy(test, **changes):
    return DINGHY | {"option": OPTIONS[test], "decking": "fully-enclosed"} | changes


def example_result(test, row=0, category="C", **changes):
    its_boat = boat(**dinghy(test, category=category))
    sheet = read_sheet(SHEETS / f"{test}.csv", its_boat)
    assert sheet.procedure.name == test
    sheet.steps[row] = sheet.steps[row].model_copy(update=changes)
    return sheet.score()


def begun(test, **changes):
    operator = Operator(boat_toml(**dinghy(test, **changes)))
    operator.begin(test)
    return operator


@pytest.mark.parametrize("test", OPTIONS)
def test_each_example_passes_and_says_where_the_test_is_known_from(test):
    result = example_result(test)
    assert result.verdict == "pass"
    assert "secondary source" in result.notes[-1]
    assert PROCEDURES[test].score(boat(**dinghy(test)), []).verdict == "incomplete"
    assert not PROCEDURES[test].applies(boat())


def test_option_3_of_the_2009_edition_needs_capsize_recovery():
    small = boat(**DINGHY | {"standard": "ISO 12217-3:2002+A1:2009", "option": 3, "category": "D"})
    assert PROCEDURES["capsize-recovery"].is_required(small)


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"held_s": 60}, "pass"),
        ({"held_s": 59.9}, "incomplete"),
        ({"category": "D", "held_s": 10, "masthead": "horizontal"}, "pass"),
        ({"category": "D", "held_s": 9.9}, "incomplete"),
        ({"masthead": "horizontal"}, "incomplete"),
        ({"persons": 2}, "incomplete"),
        ({"prepared": None}, "incomplete"),
        ({"recovered": None}, "incomplete"),
        ({"recovered": False, "held_s": 5}, "fail"),
        ({"can_be_bailed": False}, "fail"),
    ],
)
def test_knockdown(changes, verdict):
    assert example_result("knockdown-recovery", **changes).verdict == verdict


def test_a_knockdown_is_timed_and_begins_again_after_a_break():
    operator = begun("knockdown-recovery")
    operator.confirm("prepare")
    operator.confirm("pull")
    operator.now_s += 70
    operator.journal("gap", {"sensor": None, "from_s": 10, "to_s": 70})
    operator.confirm("pull")
    operator.now_s += 59
    with pytest.raises(InputError, match="still to go"):
        operator.confirm("hold")
    operator.now_s += 2
    operator.confirm("hold")
    operator.confirm("outcome", recovered="yes", can_be_bailed="yes")
    assert operator.result.verdict == "pass"
    assert [c.value for c in operator.result.checks if c.name == "Held down"] == [61]


@pytest.mark.parametrize(
    ("row", "changes", "verdict"),
    [
        (0, {"duration_s": 300}, "incomplete"),
        (0, {"succeeded": False}, "fail"),
        (0, {"prepared": None}, "incomplete"),
        (2, {"duration_s": 299}, "pass"),
        (2, {"duration_s": 300}, "incomplete"),
        (2, {"duration_s": None}, "incomplete"),
        (2, {"crew_mass_kg": None}, "incomplete"),
        (2, {"persons": 4}, "incomplete"),
        (3, {"succeeded": None}, "incomplete"),
        (3, {"succeeded": False}, "fail"),
        (4, {"duration_s": 300}, "incomplete"),
        (4, {"persons": 2}, "incomplete"),
        (4, {"succeeded": False}, "fail"),
    ],
)
def test_capsize_recovery(row, changes, verdict):
    assert example_result("capsize-recovery", row, **changes).verdict == verdict


@pytest.mark.parametrize(
    ("name", "seconds"), [("capsize_afloat_s", 305), ("capsize_righting_s", 95)]
)
def test_a_stricter_time_may_be_supplied(name, seconds):
    table = f'[supplied.{name}]\nvalue = {seconds}\nsource = "My copy"\n'
    sheet = read_sheet(SHEETS / "capsize-recovery.csv", boat(table, **dinghy("capsize-recovery")))
    assert sheet.score().verdict == "incomplete"


def capsized():
    operator = begun("capsize-recovery")
    operator.confirm("prepare", likelihood="Low")
    watch(operator)
    return operator


def watch(operator):
    operator.confirm("start")
    operator.now_s += 302
    operator.confirm("watch")


def attempt(operator, seconds):
    operator.confirm("start", persons=2, crew_mass_kg=130, technique="On the board")
    operator.now_s += seconds
    operator.confirm("attempt")


def test_a_guided_capsize_gives_the_manual_its_least_crew():
    operator = capsized()
    attempt(operator, 301)
    attempt(operator, 80)
    operator.confirm("bail", succeeded="yes")
    watch(operator)
    assert operator.result.verdict == "pass"
    assert "at least 2, of 130 kg" in operator.result.signs[0]


def test_a_void_does_not_hand_a_running_clock_to_another_stage():
    operator = capsized()
    operator.confirm("start", persons=2, crew_mass_kg=130, technique="Centreboard")
    operator.send("void", seq=operator.state.voidable[-1].seq, text="She touched bottom")
    assert (operator.prompt.topic, operator.prompt.title) == ("start", "Capsize her")


def test_there_is_no_fourth_attempt():
    operator = capsized()
    for _ in range(3):
        attempt(operator, 301)
    assert (operator.prompt.topic, operator.result.verdict) == ("verdict", "fail")


def pulls(wind_m_s, heel_deg=30, water="filling", **columns):
    """Worksheet 8, turned round: the tension that stands for that wind on 10 m² at 3 m."""
    tension_kg = (wind_m_s**2 * 30 * cos(radians(heel_deg)) ** 1.3 - 390 * 1.9) / (13 * 4)
    row = {"tension_kg": tension_kg, "line_lever_m": 4, "heel_deg": heel_deg, "water": water}
    row |= {"prepared": True, "sail_area_m2": 10, "sail_lever_m": 3} | columns
    return [Pull(side=side, **row) for side in ("port", "starboard")]


def stiffness(steps, tables="", **particulars):
    its_boat = boat(tables, **(particulars or dinghy("wind-stiffness")))
    return PROCEDURES["wind-stiffness"].score(its_boat, steps)


@pytest.mark.parametrize(
    ("particulars", "needed_m_s"),
    [
        (YACHT | {"option": 5, "category": "C"}, 13),
        (YACHT | {"option": 5, "category": "D"}, 8),
        (YACHT | {"option": 6, "category": "C"}, 11),
        (YACHT | {"option": 6, "category": "D"}, 6),
        (dinghy("wind-stiffness", category="C"), 11),
        (dinghy("wind-stiffness", category="D"), 6),
    ],
)
def test_the_wind_of_each_option_and_category(particulars, needed_m_s):
    assert stiffness(pulls(needed_m_s + 0.01), **particulars).verdict == "pass"
    assert stiffness(pulls(needed_m_s - 0.01), **particulars).verdict == "fail"


@pytest.mark.parametrize(
    ("steps", "verdict"),
    [
        (pulls(10, water="dry"), "incomplete"),
        (pulls(10, 45, "dry"), "fail"),
        (pulls(12, 45, "dry"), "pass"),
        (pulls(10, 40, "dry") + pulls(12, 46, "dry"), "incomplete"),
        (pulls(10, 30) + pulls(12, 35, "dry"), "fail"),
        (pulls(10, 20, "dry") + pulls(12, 30, "lost"), "fail"),
        (pulls(12, water=None), "incomplete"),
        (pulls(12, prepared=None), "incomplete"),
        (pulls(12, sail_lever_m=None), "incomplete"),
        (pulls(12)[:1], "incomplete"),
        (pulls(10, reefed_area_m2=6.6, reefed_lever_m=2.6), "fail"),
    ],
)
def test_only_a_dry_pull_under_45_degrees_counts(steps, verdict):
    assert stiffness(steps).verdict == verdict


def test_a_pass_that_rests_on_reefing_calls_for_the_label():
    reef = {"reefed_area_m2": 6.7, "reefed_lever_m": 2.6}
    reefed, full = stiffness(pulls(10, **reef)), stiffness(pulls(12, **reef))
    assert (reefed.verdict, len(reefed.signs), full.signs) == ("pass", 1, ())


def test_a_supplied_wind_may_only_be_stricter():
    table = '[supplied.stiffness_wind_m_s]\nvalue = {}\nsource = "My copy"\n'
    assert stiffness(pulls(12), table.format(13)).verdict == "fail"
    with pytest.raises(InputError, match="looser"):
        stiffness(pulls(12), table.format(10))


def test_a_guided_pull_may_settle_for_reefed_sails():
    operator = begun("wind-stiffness")
    operator.confirm("prepare")
    operator.confirm("sails", sail_area_m2=10, sail_lever_m=3, reefed_area_m2=7, reefed_lever_m=2.6)
    operator.confirm("list_method", method="typed")
    operator.confirm("list", list_deg=0)
    for side in ("port", "starboard"):
        operator.confirm("measure", tension_kg=30, line_lever_m=4, heel_deg=30, water="dry")
        if side == "port":
            operator.act("reef")
    assert (operator.prompt.topic, operator.result.verdict) == ("verdict", "pass")
    assert operator.result.summary.startswith("Reefed")


def test_a_capsize_after_a_pull_that_passed_is_said():
    steps = [*pulls(12, water="dry"), Pull(side="port", water="lost")]
    result = PROCEDURES["wind-stiffness"].score(boat(**dinghy("wind-stiffness")), steps)
    assert (result.verdict, result.notes[0]) == ("pass", "She flooded or capsized to port.")
