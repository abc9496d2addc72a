"""No key loses a failure: what is taken back, stopped or begun again still tells in the result."""

import pytest

from daq.live.corrections import saved_answers
from protocols.procedure.answering import FieldError
from tests.protocols.sailing.test_sailing import attempt, begun, capsized
from tests.protocols.test_wrong_passes import open_queries
from tests.swamped import OUTBOARD, Swamper

BOAT = {"option": 4, "decking": "open"}


def heights(tables=OUTBOARD):
    """At the screen that asks for her first opening."""
    return Swamper(tables, test="downflooding", **BOAT).go_to("height")


def finish_heights(operator):
    for name, station_m in (("Transom", 0), ("Bow", 5)):
        operator.answer(opening=name, station_m=station_m, at_outboard="no")
    operator.act("no_more")
    operator.go_to("verdict")
    return operator.result


def stop_and_go_on(operator, why):
    operator.send("stop", text=why)
    operator.act("carry_on")


def test_a_failing_step_is_taken_back_only_for_a_reason_which_the_pass_quotes():
    operator = heights()
    operator.answer(opening="Vent", station_m=2, height_m=0.1, at_outboard="no")
    with pytest.raises(FieldError, match="counts against her"):
        operator.send("back")
    operator.send("back", text="It is blanked off now")
    result = finish_heights(operator)
    assert result.verdict == "pass"
    assert any("0.100 m" in note and "It is blanked off now" in note for note in result.notes)


def test_a_step_that_held_is_taken_back_at_no_cost():
    operator = heights()
    operator.answer(opening="Vent", station_m=2, at_outboard="no")
    operator.send("back")
    assert finish_heights(operator).notes == finish_heights(heights()).notes


def test_a_failed_enhanced_test_is_not_taken_back_without_a_reason():
    operator = Swamper(test="air-tank").go_to("drop")
    operator.answer(end_kpa=1.2)
    with pytest.raises(FieldError, match="counts against her"):
        operator.send("back")


def test_a_hold_that_was_left_unread_is_said():
    operator = Swamper(test="air-tank").go_to("drop")
    operator.act("again", "")
    result = operator.go_to("verdict").result
    assert result.verdict == "pass"
    assert sum("left unread: 1" in note for note in result.notes) == 1


@pytest.mark.parametrize(
    "tell",
    [
        stop_and_go_on,  # before her first step
        lambda operator, words: operator.send("note", text=words),
    ],
)
@pytest.mark.parametrize(("words", "verdict"), [("She sank", "incomplete"), ("Regen", "pass")])
def test_words_outside_any_step_are_heard(tell, words, verdict):
    operator = heights()
    tell(operator, words)
    operator.go_to("height").answer(opening="Vent", station_m=2, at_outboard="no", overrule=True)
    result = finish_heights(operator)
    assert result.verdict == verdict
    assert any(words in note for note in result.notes)
    if verdict == "incomplete":
        operator.send("explain", query=result.summary, text="That was the tender")
        assert operator.result.verdict == "pass"


@pytest.mark.parametrize(
    ("heel_deg", "why", "query"),
    [(60, "A line fouled", "early-failure"), (10, "She capsized", "loss-in-remark-1")],
)
def test_a_swamping_that_is_begun_again_keeps_its_bad_news(heel_deg, why, query):
    operator = Swamper().go_to("look")
    operator.answer(heel_deg=heel_deg)
    operator.act("again", why)
    for _ in range(3):
        operator.answer(overrule=True)
    assert open_queries([operator.result]) == {query}


def test_a_knockdown_that_was_released_owes_its_outcome_after_a_stop():
    operator = begun("knockdown-recovery")
    operator.confirm("prepare")
    operator.confirm("pull")
    operator.now_s += 61
    operator.confirm("hold")
    stop_and_go_on(operator, "We have to bail")
    assert operator.prompt.topic == "outcome"


def test_stopping_an_attempt_earns_no_fourth():
    operator = capsized()
    attempt(operator, 301)
    attempt(operator, 301)
    operator.confirm("start", persons=2, crew_mass_kg=130, technique="On the board")
    operator.send("stop", text="Tired")
    assert operator.result.verdict == "fail"


def test_more_load_on_the_day_queries_the_steps_taken_before_it():
    operator = heights()
    assert finish_heights(operator).verdict == "pass"

    def amend(stores_kg):
        operator.insist("amend", values={"stores_mass_kg": str(stores_kg)}, text="Forgotten")
        return open_queries([operator.result])

    assert amend(80) == set()
    assert amend(100) == {"tested-otherwise"}  # the two add up to over 3 % of her mass
    assert amend(60) == set()
    assert amend(200) == {"tested-otherwise"}
    operator.send("explain", query=operator.result.summary, text="They were aboard all along")
    assert operator.result.verdict == "pass"
    assert amend(300) == {"tested-otherwise"}
    for saved in saved_answers(operator.session.guide.journal)[-2:]:
        operator.send("void", seq=saved.seq, text="To be measured with the stores aboard")
    assert open_queries([operator.result]) == set()
