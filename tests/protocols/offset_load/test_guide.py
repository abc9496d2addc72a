"""A typed test, prompt by prompt."""

import pytest

from daq.live.commands import DoubtError
from protocols.errors import InputError
from tests.boats import boat_toml
from tests.operator import Operator


def prepared(order="alternate", crew="weights", waived="no", **changes):
    operator = Operator(boat_toml(**{"crew_limit": 2, "option": 4} | changes))
    operator.begin("offset-load")
    operator.confirm("loading", tanks="full")
    operator.confirm("crew_area", areas="Cockpit")
    if operator.prompt.topic == "waiver":
        operator.confirm("waiver", waived=waived, evidence="Report 12", overrule=True)
    if waived == "no":
        operator.confirm("flood_points", obvious="Gunwale", has_hidden="no")
    operator.confirm("people", crew=crew)
    operator.confirm("cautions")
    operator.confirm("list_method", method="typed")
    operator.confirm("list", list_deg=0)
    operator.confirm("at_rest", freeboard_port=0.6, freeboard_starboard=0.6)
    operator.confirm("sides", order=order)
    return operator


def add(operator, mass_kg=None):
    """Whatever the advice: these readings are of no real boat."""
    if operator.prompt.topic == "halt":
        operator.act("overrule")
    mass_kg = mass_kg or operator.prompt.context["mass_kg"]
    operator.confirm("add", mass_kg=mass_kg, lever_m=0.9, height_m=0.4, overrule=True)


def measure(operator, **values):
    """On a stiff boat, unless values are given."""
    operator.confirm("place")
    load = operator.prompt.context["load"]
    total_kg = sum(each["set_kg"] + each["top_up_kg"] for each in load["sets"])
    stiff = {"heel_deg": f"{total_kg / 60:.4f}", "freeboard_m": f"{0.6 - total_kg / 3000:.4f}"}
    operator.confirm("measure", **stiff | values)
    return load["phase"], load["side"], round(total_kg, 1)


def finish(operator):
    steps = []
    while (topic := operator.prompt.topic) != "verdict":
        if topic in ("add", "halt"):
            add(operator)
        elif topic == "place":
            steps.append(measure(operator))
        else:
            operator.confirm(topic, overrule=True)
    return steps


def test_alternating_sides_run_through_the_top_up_and_step_i():
    operator = prepared()
    sides = ("port", "starboard")
    assert finish(operator) == [
        *[("heel", side, kg) for kg in (85, 170, 196) for side in sides],
        *[("freeboard", side, 196) for side in sides],
    ]
    assert (operator.result.verdict, operator.result.crew_limit) == ("pass", 2)


def test_one_side_after_the_other():
    steps = finish(prepared("starboard_first"))
    assert [side for _, side, _ in steps[:6]] == ["starboard"] * 3 + ["port"] * 3


def test_one_side_needs_a_reason():
    operator = prepared("port_only")
    with pytest.raises(InputError, match="Reason"):
        operator.confirm("one_side")
    operator.confirm("one_side", reason="Lists to port")
    assert {side for _, side, _ in finish(operator)} == {"port"}
    assert operator.result.verdict == "pass"


def test_the_waiver_drops_step_i():
    operator = prepared(waived="yes")
    assert {phase for phase, _, _ in finish(operator)} == {"heel"}
    assert operator.result.verdict == "pass"
    assert any("Report 12" in note for note in operator.result.notes)


@pytest.mark.parametrize(
    ("standard", "too_much_kg"), [("ISO 12217-1:2013", 100), ("ISO 12217-1:2002+A1:2009", 90)]
)
def test_more_than_one_set_is_refused(standard, too_much_kg):
    with pytest.raises(InputError, match="one set at a time"):
        add(prepared(standard=standard), too_much_kg)


def test_a_heavy_person_counts_by_actual_mass():
    operator = prepared("port_first", crew="persons")
    add(operator, 110)
    measure(operator)
    assert finish(operator)[:2] == [("heel", "port", 195), ("heel", "port", 196)]
    assert operator.result.deviations == ()


def test_a_smaller_portion_is_followed_by_the_rest_of_the_set():
    operator = prepared("port_first")
    operator.act("smaller")
    portion_kg, *then_kg = (kg for _, _, kg in finish(operator)[:3])
    assert (portion_kg <= 85 / 2, then_kg) == (True, [85, 170])


def test_groups_are_offered_for_the_first_two_stages_of_a_large_crew_only():
    operator = prepared("port_first", crew_limit=8)
    for total_kg in (170, 340):
        add(operator)
        operator.act("group")
        add(operator)
        with pytest.raises(InputError):
            operator.act("group")
        assert measure(operator)[2] == total_kg
    add(operator)
    with pytest.raises(InputError):
        operator.act("group")


def test_the_test_goes_on_from_the_worst_position():
    operator = prepared("port_first")
    add(operator)
    measure(operator)
    for lever_m, heel_deg in ((0.95, 2.0), (0.7, 1.1)):
        operator.act("elsewhere")
        operator.confirm("move", lever_m=lever_m, height_m=0.4)
        measure(operator, heel_deg=heel_deg)
    assert operator.prompt.context["load"]["sets"][0]["place"]["lever_m"] == 0.95


def test_a_breach_stops_the_side_and_spares_the_other():
    operator = prepared("port_first", crew_limit=4)
    for heel_deg in (8, 16, 23):
        add(operator)
        measure(operator, heel_deg=heel_deg)
    assert operator.prompt.instruction.startswith("STOP. Heel reached 23.00°")
    assert finish(operator)[:2] == [("heel", "starboard", 85), ("heel", "starboard", 98)]
    assert (operator.result.verdict, operator.result.crew_limit) == ("fail", 170 // 98)
    assert operator.result.missing == ()


def test_after_a_breach_a_smaller_portion_aims_at_one_more_person():
    operator = prepared("port_first", crew_limit=4)
    for heel_deg in (8, 16, 23):
        add(operator)
        measure(operator, heel_deg=heel_deg)
    operator.act("smaller")
    add(operator)
    assert measure(operator, heel_deg=18)[2] == 2 * 98


def test_step_i_takes_weights_off_until_the_margin_holds():
    operator = prepared("port_only", one_side_reason="Lists to port")
    operator.confirm("one_side")
    for _ in range(3):
        add(operator)
        measure(operator)
    operator.confirm("ending")
    operator.confirm("crowd")
    totals_kg = [measure(operator, freeboard_m=m)[2] for m in (0.05, 0.1, 0.2)]
    assert totals_kg == [196, 170, 85]
    operator.confirm("ending")
    assert (operator.result.verdict, operator.result.crew_limit) == ("fail", 1)


def test_a_voided_step_is_repeated_and_kept_in_the_journal():
    operator = prepared("port_first")
    add(operator)
    measure(operator, heel_deg=30)
    operator.send("void", seq=operator.state.voidable[-1].seq, text="Misread")
    operator.confirm("repeat")
    assert measure(operator) == ("heel", "port", 85)
    finish(operator)
    assert operator.result.verdict == "pass"
    assert any(entry.data.get("values", {}).get("heel_deg") == 30 for entry in operator.entries)


def test_setup_cannot_be_voided_under_a_step():
    operator = prepared()
    list_seq = next(each.seq for each in operator.state.voidable if "list" in each.summary)
    add(operator)
    measure(operator)
    with pytest.raises(InputError, match="later steps rest on it"):
        operator.send("void", seq=list_seq, text="Wrong")


def test_stopping_early_is_incomplete_and_can_be_taken_up_again():
    operator = prepared()
    add(operator)
    measure(operator)
    operator.send("stop", text="Rain")
    assert operator.state.shown_result.verdict == "incomplete"
    operator.confirm("verdict")
    operator.begin("offset-load")
    operator.confirm("loading", tanks="full")  # another test may have emptied her
    assert finish(operator)[0] == ("heel", "starboard", 85)
    assert operator.result.verdict == "pass"


@pytest.mark.parametrize("values", [{"heel_deg": 1.0}, {"freeboard_m": 0.75}])
def test_values_that_go_the_wrong_way_are_doubted(values):
    operator = prepared("port_first")
    add(operator)
    measure(operator)
    add(operator)
    with pytest.raises(DoubtError):
        measure(operator, **values)


@pytest.mark.parametrize(
    ("typed", "message"),
    [("350", "unit"), ("", "needed"), ("nan", "not a number"), ("1,250", "two things")],
)
def test_a_bad_freeboard_is_refused(typed, message):
    operator = prepared()
    add(operator)
    with pytest.raises(InputError, match=message):
        measure(operator, freeboard_m=typed)


def test_weights_that_came_off_at_a_stop_are_placed_again_before_measuring():
    operator = prepared("port_first")
    add(operator)
    measure(operator)
    add(operator)
    operator.confirm("place")
    operator.send("stop", text="Lunch")
    operator.act("carry_on")
    assert operator.prompt.topic == "place"
    assert operator.prompt.instruction.startswith("Arrange 170.0 kg to PORT")


def test_no_is_not_a_reason_for_one_side():
    with pytest.raises(InputError, match="declares nothing"):
        prepared("port_only").confirm("one_side", reason="None")


def test_the_summary_of_a_setup_answer_says_what_was_chosen():
    summaries = [answer.summary for answer in prepared("port_first").state.voidable]
    assert "Sides: All of port, then starboard" in summaries
    assert "At rest: Freeboard, port = 0.600 m; Freeboard, starboard = 0.600 m" in summaries
    assert "Cautions" in summaries
