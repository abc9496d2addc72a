"""Tables G.1 and G.2, the guided pressure test, and what it means for Table F.3."""

from pathlib import Path

import pytest

from daq.inputs.sheets import read_sheet
from protocols.air_tank.limits import required_properties
from protocols.air_tank.scoring import score
from protocols.air_tank.step import Step, judge
from protocols.errors import InputError
from tests.swamped import OUTBOARD, SMALL, Swamper, swamped_boat

BOAT = swamped_boat()
ROWS = read_sheet(Path(__file__).parents[3] / "examples/sheets/air-tank.csv", BOAT).steps
RIG = '[[sensor]]\nname = "baro"\nport = "COM3"\nformat = "number"\nunit = "kPa"\n'


def pressure(level, start_kpa, end_kpa, duration_s=30, chamber="bow"):
    return Step(
        element="air-tank",
        chamber=chamber,
        level=level,
        start_kpa=start_kpa,
        end_kpa=end_kpa,
        duration_s=duration_s,
    )


@pytest.mark.parametrize(
    ("step", "found"),
    [
        (pressure("enhanced", 2.5, 1.5), "held"),
        (pressure("enhanced", 2.5, 1.49), "leaked"),
        (pressure("enhanced", 2.49, 2.49), "no result"),
        (pressure("basic", 1.25, 0.5), "held"),
        (pressure("basic", 1.25, 0.49), "leaked"),
        (pressure("basic", 1.24, 1.24), "no result"),
        (pressure("basic", 1.25, 1.25, 29.9), "no result"),
        (pressure("basic", 1.25, 0.4, 10), "leaked"),
        (pressure("basic", 1.25, 0.5, 60), "held"),
        (pressure("basic", 1.25, 0.4, 60), "no result"),
        (pressure("basic", 1.25, 1.5), "no result"),
        (pressure("basic", 1.25, None), "no result"),
    ],
)
def test_table_g2(step, found):
    assert judge(BOAT, step)[0] == found


def test_table_g1():
    columns = {
        "air-tank": "robust drain label",
        "air-container": "robust drain sunlight fastened label",
        "inflated-bag": "airtight robust sunlight inflation-point fastened liquids label",
        "foam": "robust sunlight temperature absorption fastened liquids",
    }
    assert {name: " ".join(required_properties(BOAT, name)) for name in columns} == columns


def test_every_row_of_the_example_is_needed_but_the_failed_enhanced_test():
    assert score(BOAT, ROWS).verdict == "pass"
    verdicts = [score(BOAT, ROWS[:i] + ROWS[i + 1 :]).verdict for i in range(len(ROWS))]
    assert verdicts == ["incomplete", "pass", *["incomplete"] * 6]


@pytest.mark.parametrize(
    ("more", "verdict"),
    [
        (pressure("basic", 1.3, 0.2), "fail"),
        (Step(element="air-tank", requirement="label", met=False), "fail"),
        (Step(element="foam", requirement="fitted", met=True), "incomplete"),
        (Step(element="air-container", requirement="fitted", met=True), "incomplete"),
        (pressure("basic", 1.3, 1.3, chamber="third"), "incomplete"),
    ],
)
def test_one_more_row_spoils_a_pass(more, verdict):
    assert score(BOAT, [*ROWS, more]).verdict == verdict


def test_no_pass_without_the_count_or_the_edition_s_pressures():
    assert "air_tanks" in score(swamped_boat(air_tanks=None), ROWS).summary
    assert "[supplied." in score(swamped_boat(**SMALL), ROWS).summary


def chambers_to_open(operator):
    operator.go_to("verdict").answer()
    operator.begin("flotation")
    return operator.prompt.context["chambers"]


def test_enhanced_passes_spare_the_chambers_on_the_flotation_sheet_too():
    operator = Swamper(test="air-tank")
    assert chambers_to_open(operator) == 0
    assert operator.go_to("verdict").result.verdict == "pass"
    assert "Every seamed air tank passed" in operator.result.notes[0]


def test_a_failed_enhanced_test_leads_to_the_basic_one_and_beats_the_boat_file():
    operator = Swamper(OUTBOARD + '[flotation]\nenhanced_test = "In 2019"', test="air-tank")
    operator.go_to("drop").answer(end_kpa=1.4)
    assert operator.prompt.title == "Tank 1: basic test"
    assert operator.go_to("verdict").result.verdict == "pass"
    assert chambers_to_open(operator) == 1


def test_a_leak_fails_until_it_is_voided_and_tested_again():
    operator = Swamper(test="air-tank").go_to("pump")
    operator.act("basic_only")
    operator.go_to("drop").answer(end_kpa=0.3)
    assert operator.result.verdict == "fail"
    operator.send("void", seq=operator.state.voidable[0].seq, text="Mended")
    assert (operator.prompt.topic, operator.prompt.title) == ("pump", "Tank 1: basic test")


def test_refusals_and_a_crash():
    operator = Swamper(test="air-tank").go_to("pump")
    for start_kpa, words in ((2.4, "Pump up to"), (250, "cannot be right")):
        with pytest.raises(InputError, match=words):
            operator.answer(start_kpa=start_kpa)
    operator.answer()
    operator.now_s += 29
    with pytest.raises(InputError, match="still to go"):
        operator.confirm("drop", end_kpa=2.5)
    operator.journal("resumed", {})
    assert operator.prompt.topic == "pump"


def test_a_sensor_that_counts_the_atmosphere():
    operator = Swamper(rig_toml=RIG, test="air-tank").go_to("vented")
    operator.hear("baro", "pressure", 101.3, seconds=10)
    operator.answer()
    operator.hear("baro", "pressure", 101.3, seconds=5)
    operator.hear("baro", "pressure", 103.9, seconds=1.3)
    with pytest.raises(InputError, match="still jumping"):
        operator.answer(start_kpa="")
    operator.hear("baro", "pressure", 103.9, seconds=5)
    operator.answer(start_kpa="")
    began_s = operator.now_s
    operator.hear("baro", "pressure", lambda s: 103.9 - 0.02 * (s - began_s), seconds=30.1)
    operator.answer(end_kpa="")
    check = operator.result.checks[0]
    assert (check.verdict, check.value) == ("pass", pytest.approx(0.6, abs=0.01))


def test_a_leak_found_later_spoils_the_swampings_done_with_every_tank_shut():
    operator = Swamper(OUTBOARD + '[flotation]\nenhanced_test = "In 2019"')
    operator.go_to("release", "port forward").send("stop", text="To test the tanks")
    operator.answer()
    operator.begin("air-tank")
    operator.go_to("drop").answer(end_kpa=1.4, overrule=True)
    operator.go_to("verdict").answer()
    operator.begin("flotation")
    assert "largest air chamber is open" in operator.field("chambers").label
    operator.go_to("verdict")
    assert operator.state.shown_result.missing[-1] == "Preparation: chambers is short: 0 of 1."


def test_a_close_case_that_typing_left_undecided_is_timed_apart():
    operator = Swamper(test="air-tank").go_to("drop")
    operator.now_s += 40
    operator.answer(end_kpa=1.4)  # 1.1 kPa in 40 s
    operator.answer(start_kpa="255 mm")
    operator.answer()
    assert operator.prompt.topic == "drop"
    operator.now_s += 40
    operator.answer(end_kpa="140 mm")
    assert operator.prompt.title == "Tank 1: basic test"


def test_the_drop_follows_a_corrected_starting_pressure():
    operator = Swamper(test="air-tank").go_to("pump", "Tank 2")
    operator.correct("pump", start_kpa="2.9")
    assert operator.result.checks[0].value == pytest.approx(0.4)
