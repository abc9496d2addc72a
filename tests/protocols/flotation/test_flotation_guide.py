"""The guided flotation test, typed into a real session."""

import pytest

from daq.live.commands import DoubtError
from protocols.errors import InputError
from protocols.flotation.waiver import carried_extra_load
from tests.swamped import OUTBOARD, SMALL, Swamper, supplied

RIG = '[[sensor]]\nname = "tilt"\nport = "COM3"\nformat = "number"\nunit = "deg"\n'


def rows(operator):
    guide = operator.session.guide
    situation = guide.situation
    steps = guide.procedure.steps(type(situation)(situation.boat, situation.journal, "flotation"))
    return [step for step in steps if step.run]


def test_a_typed_test_passes_with_four_positions_on_the_plan_and_three_screens_each():
    operator, prompts = Swamper(), []
    while operator.prompt.topic != "verdict":
        prompts.append(operator.prompt)
        operator.answer()
    swamping = ["release", "look", "measure"]
    topics = ["preparation", "weigh", *swamping * 4, "weigh", *swamping, "ending"]
    assert [prompt.topic for prompt in prompts] == topics
    assert all(prompt.help for prompt in prompts)
    assert all(prompt.photo for prompt in prompts if prompt.topic == "measure")
    marks = [prompt.plan.marks[0] for prompt in prompts if prompt.plan]
    assert [(round(mark.station_m, 2), mark.offset_m) for mark in marks] == [
        *[(2.13, -1.15), (4.27, -1.15), (4.27, 1.15), (2.13, 1.15), (3.2, 0)]
    ]
    assert [step.heel_deg for step in rows(operator)] == [-10, -10, 10, 10, 1]
    assert operator.result.verdict == "pass"
    assert not carried_extra_load(operator.session.guide.situation)


def test_rows_follow_a_corrected_weighing_and_a_corrected_first_look():
    operator = Swamper().go_to("release", "starboard forward")
    operator.correct("weigh", mass_kg="43")
    operator.correct("look", heel_deg="10.2")
    assert [step.mass_kg for step in rows(operator)] == [43, 43]
    assert [step.earlier_heel_deg for step in rows(operator)] == [-10, -10.2]


def test_a_slipped_heel_is_queried_on_the_spot():
    operator = Swamper().go_to("look")
    operator.answer(heel_deg=52)
    with pytest.raises(DoubtError, match=r"52\.00° to port at the first look, and 25\.00°"):
        operator.answer(heel_deg=25)


def test_preparation_refuses_an_unticked_line_and_a_light_engine():
    operator = Swamper()
    with pytest.raises(InputError, match=r"Not ticked yet: 15 kg for stores"):
        operator.answer(stores="")
    with pytest.raises(InputError, match=r"149\.6 kg"):
        operator.answer(engine_kg=149)
    operator.send("stop", text="Rain")
    assert "'stores' is not ticked" in " ".join(operator.result.missing)


def test_neither_clock_can_be_skipped():
    operator = Swamper().go_to("release")
    operator.act("by_the_clock")
    operator.now_s += 299
    with pytest.raises(InputError, match="Keep holding"):
        operator.answer(why="time")
    operator.now_s += 1
    operator.answer(why="time")
    operator.now_s += 299
    with pytest.raises(InputError, match="still to go"):
        operator.confirm("look", heel_deg=10)
    operator.go_to("release", "port forward")
    assert [(s.equalized, s.hold_s, s.wait_s) for s in rows(operator)] == [(False, 300, 300)]


@pytest.mark.parametrize("topic", ["look", "measure"])
def test_a_crash_restarts_the_five_minutes(topic):
    operator = Swamper().go_to(topic)
    operator.now_s += 1000
    operator.journal("resumed", {})
    operator.confirm("interrupted")
    restarted_s = operator.now_s
    operator.go_to("release", "port forward")
    assert operator.now_s - restarted_s == rows(operator)[0].wait_s == 300


def test_a_crash_restarts_the_hold():
    operator = Swamper().go_to("release")
    operator.act("by_the_clock")
    operator.now_s += 1000
    operator.journal("resumed", {})
    operator.act("by_the_clock")
    assert operator.prompt.timer.left_s(operator.now_s) == 300


def test_a_voided_or_abandoned_position_is_swamped_again():
    operator = Swamper().go_to("measure")
    operator.answer(heel_deg=54, overrule=True)
    assert (operator.prompt.topic, operator.result.verdict) == ("ending", "fail")
    operator.void_last()
    assert (operator.prompt.topic, operator.prompt.title) == (
        "release",
        "Swamped stability, port aft",
    )
    operator.go_to("look").act("again")
    assert operator.prompt.topic == "release"
    assert operator.go_to("verdict").result.verdict == "pass"


def test_a_lost_boat_fails_and_the_rest_may_still_be_done():
    operator = Swamper().go_to("look")
    operator.act("lost")
    assert "capsized or sank" in operator.prompt.instruction
    operator.answer(next="carry_on")
    assert operator.go_to("verdict").result.verdict == "fail"
    assert len(rows(operator)) == 5


def test_a_short_weight_is_queried_then_incomplete_until_the_position_is_repeated():
    operator = Swamper().go_to("weigh")
    with pytest.raises(DoubtError, match=r"short of 41\.5 kg"):
        operator.answer(mass_kg=41.4)
    operator.answer(mass_kg=41.4, overrule=True)
    operator.go_to("release", "port forward").act("change_weights")
    operator.go_to("verdict")
    assert operator.result.missing == (
        "Swamped stability, port aft: dry weight is short: 41.4 of 41.436 kg.",
    )
    operator.answer()
    operator.begin("flotation")
    operator.answer(next="Swamped stability, port aft")
    assert operator.go_to("verdict").result.verdict == "pass"


def test_weighing_under_water_and_a_mix():
    operator = Swamper().go_to("weigh")
    operator.act("change_weights")
    operator.answer(material="mixed", method="water")
    operator.answer(lead=10, aluminium=10)
    assert "36.0 kg of lead 10 + aluminium 10, UNDER WATER" in operator.prompt.instruction
    with pytest.raises(DoubtError, match="Is it under water"):
        operator.answer(mass_kg=47.2)
    assert operator.go_to("verdict").result.verdict == "pass"


def test_persons_inside_and_a_load_in_lots():
    operator = Swamper().go_to("weigh")
    operator.act("change_weights")
    operator.answer(material="persons", method="inside")
    operator.answer(lever_m=0.6, mass_kg=70)
    operator.go_to("weigh", "buoyancy").act("change_weights")
    operator.answer(material="persons")
    operator.answer(mass_kg=90)
    assert "75.0 kg MORE" in operator.prompt.instruction
    assert operator.go_to("verdict").result.verdict == "pass"


def test_the_extra_load_goes_on_top():
    operator = Swamper().go_to("ending")
    operator.answer(next="Buoyancy with the extra load")
    assert operator.prompt.context["wanted_kg"] == pytest.approx(1.151 * 456 - 0.1)
    operator.go_to("verdict")
    assert carried_extra_load(operator.session.guide.situation)


def test_both_engine_conditions():
    operator = Swamper(OUTBOARD + "[flotation]\nalso_without_outboard = true")
    assert operator.go_to("preparation", "no outboard").result.verdict == "incomplete"
    assert operator.go_to("verdict").result.verdict == "pass"
    assert len(rows(operator)) == 10


def test_typed_values_show_a_boat_that_is_still_moving():
    operator = Swamper().go_to("measure")
    with pytest.raises(DoubtError, match=r"freeboard changed by -0\.030 m"):
        operator.answer(stern_freeboard_m=0.07)
    operator.answer(stern_freeboard_m=0.07, overrule=True)
    assert "sinking slowly" in operator.state.display.progress


def test_a_sensor_shows_it_too_and_its_reading_begins_after_five_minutes():
    operator = Swamper(rig_toml=RIG).go_to("list")
    operator.hear("tilt", "roll", 0, seconds=70)
    operator.answer()
    operator.hear("tilt", "roll", 2, seconds=20)
    operator.answer()
    operator.go_to("look")
    released_s = operator.now_s
    operator.now_s += 230
    operator.hear("tilt", "roll", -10, seconds=30)
    operator.answer(heel_deg="")
    operator.hear("tilt", "roll", -12, seconds=40.1)
    with pytest.raises(InputError, match="no steady reading"):
        operator.answer(heel_deg="")
    operator.hear("tilt", "roll", -12, seconds=20)
    operator.answer(heel_deg="", overrule=True)
    reading = operator.session.guide.journal.answers[-1].readings["heel_deg"]
    assert rows(operator)[0].wait_s == pytest.approx(reading.from_s - released_s)
    assert rows(operator)[0].wait_s >= 300
    assert "heel changed by 2.00°" in operator.result.deviations[0]


def test_a_small_boat_takes_the_one_person_test():
    figures = supplied(swamped_buoyancy_mass_kg=100, one_person_mass_kg=75)
    operator = Swamper('[engine]\nkind = "none"\n' + figures, air_tanks=0, **SMALL)
    assert operator.go_to("verdict").result.verdict == "pass"
    assert rows(operator)[-1].phase == "one-person"


def test_a_nine_key_boat_can_be_recorded_but_not_passed():
    operator = Swamper("", weights=None, stores_mass_kg=None, air_tanks=None)
    assert "the mass of her stores" in operator.prompt.details[0]
    for _ in range(2):
        operator.go_to("weights").answer(material="lead")
    assert operator.go_to("verdict").result.verdict == "incomplete"


def test_she_is_prepared_again_once_the_test_has_been_left():
    operator = Swamper().go_to("release", "port forward")
    operator.send("stop", text="To weigh her")
    operator.answer()
    operator.begin("flotation")
    assert operator.prompt.topic == "preparation"
    assert operator.go_to("verdict").result.verdict == "pass"
