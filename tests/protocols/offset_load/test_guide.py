"""A typed test, prompt by prompt."""

import pytest

from daq.live.commands import DoubtError
from protocols.errors import InputError
from protocols.offset_load import advising, foresight
from protocols.offset_load.procedure import OffsetLoad
from protocols.procedure.prompt import Advice
from tests import released
from tests.boats import boat_toml
from tests.operator import Operator
from tests.protocols.offset_load.dock import (
    CYCLE,
    load_asked,
    load_up,
    measure,
    prepare,
    to_next_step,
)

GO = advising.Counsel(Advice(kind="go", headline="Expect little.", reason="She is stiff."))
STOP = advising.Counsel(Advice(kind="stop", headline="Enough.", reason="More could capsize her."))


@pytest.fixture(autouse=True)
def advice(monkeypatch):
    """The guide's own work is tested here. `advice.kg` is the most that may be aboard."""

    class Limit:
        kg = 10_000

    def on_adding(progress, before, after, asked_kg=0):
        room_kg = Limit.kg - before.total_kg
        if after.total_kg <= Limit.kg:
            return GO
        less = GO.advice.model_copy(update={"kind": "less"})
        return advising.Counsel(less, room_kg) if room_kg > 0 else STOP

    monkeypatch.setattr(advising, "on_adding", on_adding)
    monkeypatch.setattr(advising, "on_moving", lambda _, load: on_adding(_, load, load))
    monkeypatch.setattr(advising, "may_group", lambda _, __, after: after.total_kg <= Limit.kg)
    monkeypatch.setattr("protocols.offset_load.display._fitted", lambda _: [])
    monkeypatch.setattr("protocols.offset_load.measuring.watch_for", lambda *_, **__: None)
    monkeypatch.setattr("protocols.offset_load.measuring.surprises", lambda *_: [])
    return Limit


def prepared(order="port_first", sides=(), answers=(), until=CYCLE, tables="", **changes):
    operator = Operator(boat_toml(tables, **{"crew_limit": 2, "option": 4} | changes))
    operator.begin("offset-load")
    return prepare(operator, until, sides={"order": order, **dict(sides)}, **dict(answers))


def answers_on(operator, topic):
    return [answer for answer in operator.session.guide.journal.answers if answer.topic == topic]


def steps_of(operator):
    situation = operator.session.guide.situation
    return OffsetLoad().steps(type(situation)(situation.boat, situation.journal, "offset-load"))


def outcome(operator):
    return operator.result.verdict, operator.result.crew_limit


def correct(operator, answer, **values):
    arguments = {"seq": answer.seq, "values": values, "text": "Mistyped"}
    try:
        operator.send("correct", **arguments)
    except DoubtError as error:
        operator.send("correct", overruled=error.doubts, **arguments)


def test_each_set_is_weighed_once_and_step_i_begins_where_the_weights_are():
    operator = prepared()
    assert load_up(operator) == [
        *[("heel", side, kg) for side in ("port", "starboard") for kg in (85, 170, 196)],
        *[("freeboard", side, 170) for side in ("starboard", "port")],
    ]
    assert [answer.number("mass_kg") for answer in answers_on(operator, "add")] == [85, 85, 26]
    assert len(answers_on(operator, "crowd")) == 1
    assert outcome(operator) == ("pass", 2)


def test_alternating_sides_cross_once_for_each_weight():
    steps = load_up(prepared("alternate"), steps=6)
    assert [side[0] + str(round(kg)) for _, side, kg in steps] == [
        *("p85", "s85", "s170", "p170", "p196", "s196")
    ]


def test_the_lighter_order_is_the_default_and_begins_on_her_low_side():
    operator = prepared(answers={"list": {"list_deg": 0.5}}, until=["sides"], crew_limit=6)
    order = operator.field("order")
    labels = {choice.value: choice.label for choice in order.choices}
    assert order.default == "starboard_first"
    assert "3.1 t" in labels[order.default]  # 588 kg on and off twice, and 510 kg 1.5 times
    assert "4.3 t" in labels["alternate"]


def test_declared_bags_need_no_weighing_and_never_make_too_large_a_step():
    operator = prepared(sides={"bag_kg": 25})
    assert "75 kg (3 bags)" in operator.prompt.instruction
    assert [kg for _, _, kg in load_up(operator)[:3]] == [75, 150, 200]
    assert not answers_on(operator, "add")
    assert (*outcome(operator), operator.result.deviations) == ("pass", 2, ())


def test_totals_follow_a_corrected_weighing_on_both_sides():
    operator = prepared(crew_limit=3)
    operator.confirm("add", mass_kg=88)
    load_up(operator, steps=5)
    correct(operator, answers_on(operator, "add")[0], mass_kg="86")
    totals_kg = [step.total_mass_kg for step in steps_of(operator)]
    assert totals_kg == [86, 171, 256, 292, 86]
    assert load_up(operator)[0] == ("heel", "port", 294)  # 3 × 98 kg
    assert outcome(operator) == ("pass", 3)


def test_totals_follow_a_corrected_bag():
    operator = prepared(sides={"bag_kg": 25})
    load_up(operator, steps=2)
    correct(operator, answers_on(operator, "sides")[0], bag_kg="24")
    assert [step.total_mass_kg for step in steps_of(operator)] == [72, 144]


def test_a_freeboard_that_the_list_has_measured_is_not_asked_again():
    operator = prepared(answers={"flood_points": {"obvious": "amidships"}}, until=["list"])
    operator.confirm("list", port_m=0.6, starboard_m=0.62)
    assert operator.prompt.topic == "sides"


def test_what_the_boat_file_knows_is_not_asked():
    tables = '[[opening]]\nname = "Engine vent"\nstation_m = 1\n'
    operator = prepared(until=["flood_points"], tables=tables, iso_6185=False)
    assert [field.name for field in operator.prompt.fields] == ["obvious"]


def test_one_side_needs_a_reason():
    operator = prepared("port_only", until=["one_side"])
    for reason in ("", "None", "Probably worse"):
        with pytest.raises(InputError, match=r"[Rr]eason"):
            operator.confirm("one_side", reason=reason)
    operator.confirm("one_side", reason="Lists to port, and no vent to starboard")
    assert {side for _, side, _ in load_up(operator)} == {"port"}
    assert operator.result.verdict == "pass"


def test_the_waiver_needs_evidence_and_drops_step_i():
    operator = prepared(answers={"flood_points": {"waived": "yes"}}, until=["waiver"])
    with pytest.raises(InputError, match="certificate"):
        operator.confirm("waiver", evidence="n/a (rigid hull)")
    operator.confirm("waiver", evidence="Report 12")
    assert {phase for phase, _, _ in load_up(prepare(operator))} == {"heel"}
    assert operator.result.verdict == "pass"
    assert any("Report 12" in waiver for waiver in operator.result.waivers)


@pytest.mark.parametrize(
    ("standard", "too_much_kg"), [("ISO 12217-1:2013", 100), ("ISO 12217-1:2002+A1:2009", 90)]
)
def test_more_than_one_set_is_refused(standard, too_much_kg):
    with pytest.raises(InputError, match="one set at a time"):
        prepared(standard=standard).confirm("add", mass_kg=too_much_kg)


def test_a_heavy_person_counts_by_actual_mass_on_both_sides():
    operator = prepared(sides={"crew": "persons"})
    operator.confirm("add", mass_kg=110)
    assert [kg for _, _, kg in load_up(operator)[:6]] == [110, 195, 196] * 2
    assert operator.result.deviations == ()


def test_portions_of_a_set_go_aboard_together_on_the_other_side():
    operator = prepared()
    operator.confirm("add", mass_kg=40)
    assert [kg for _, _, kg in load_up(operator)[:6]] == [40, 85, 170, 196, 85, 170]


@pytest.mark.parametrize(("most_kg", "totals_kg"), [(900, [170, 340, 425]), (300, [170, 255])])
def test_a_large_crew_begins_in_groups_where_the_forecast_allows(advice, most_kg, totals_kg):
    advice.kg = most_kg
    operator = prepared(sides={"bag_kg": 85}, crew_limit=8)
    assert [kg for _, _, kg in load_up(operator, steps=len(totals_kg))] == totals_kg


def test_the_test_goes_on_from_the_worst_position_and_tries_it_on_the_other_side():
    operator = prepared(sides={"bag_kg": 85})
    measure(operator)
    for height_m, heel_deg in ((0.9, 1.6), (0.2, 1.3)):
        operator.act("elsewhere")
        operator.act("retry")
        operator.confirm("move", height_m=height_m)
        measure(operator, heel_deg=heel_deg)
    assert load_asked(operator).places[0].height_m == 0.9
    load_up(operator, steps=2)
    assert (load_asked(operator).side, load_asked(operator).height_m) == ("starboard", 0.9)


def test_a_place_far_inboard_of_the_measured_crew_area_is_queried():
    operator = prepared(sides={"bag_kg": 85})
    operator.act("elsewhere")
    operator.confirm("move", lever_m=0.6, overrule=True)
    with pytest.raises(DoubtError, match=r"lets them stand 0\.90 m out"):
        measure(operator, overrule=False)


def test_a_breach_stops_the_side_and_spares_the_other():
    operator = prepared(crew_limit=4)
    load_up(operator, kg_per_deg=11, steps=3)
    assert operator.prompt.instruction.startswith("STOP. Take the last weight off. Heel reached")
    assert [kg for _, _, kg in load_up(operator, kg_per_deg=11)[:2]] == [85, 98]
    assert (*outcome(operator), operator.result.missing) == ("fail", 170 // 98, ())


def test_after_a_breach_a_smaller_portion_aims_at_one_more_person():
    operator = prepared(crew_limit=4)
    load_up(operator, kg_per_deg=11, steps=3)
    operator.act("smaller")
    operator.confirm("add", mass_kg=operator.prompt.context["mass_kg"])
    assert load_asked(operator).total_kg == 2 * 98


def test_a_corrected_breach_opens_the_side_again():
    operator = prepared()
    measure(operator, heel_deg=41)
    operator.confirm("ending")
    correct(operator, answers_on(operator, "measure")[0], heel_deg="1.4")
    load_up(operator)
    assert outcome(operator) == ("pass", 2)


def test_the_guide_asks_for_the_advised_mass_and_the_side_ends_with_a_result(advice):
    advice.kg = 110
    operator = prepared()
    measure(operator)
    assert operator.prompt.instruction.startswith("Weigh out 25 kg")
    operator.confirm("add", mass_kg=25)
    measure(operator)
    operator.confirm("halt")
    load_up(operator)
    assert operator.result.summary.startswith("Proved for 1 person, not the 2 declared.")
    assert "More could capsize her" in operator.result.summary


def test_advice_against_any_weight_is_a_result_too(advice):
    advice.kg = 0
    operator = prepared()
    operator.confirm("halt")
    assert (operator.prompt.topic, *outcome(operator)) == ("verdict", "fail", 0)


def test_a_side_ends_by_itself_near_its_margin():
    operator = prepared("port_only", one_side_reason="Lists to port")
    measure(operator, freeboard_m=0.2)
    measure(operator, freeboard_m=0.105)
    assert operator.prompt.instruction.startswith("Add no more")


def test_step_i_takes_weights_off_until_the_margin_holds():
    operator = prepared("port_only", one_side_reason="Lists to port", crew_limit=3)
    load_up(operator, steps=4)
    assert [measure(operator, freeboard_m=m)[2] for m in (0.05, 0.1, 0.2)] == [255, 170, 85]
    operator.confirm("ending")
    assert outcome(operator) == ("fail", 1)


def test_step_i_begins_light_where_the_advice_is_against_it(advice):
    operator = prepared("port_only", one_side_reason="Lists to port")
    load_up(operator, steps=3)
    advice.kg = 100
    assert measure(operator) == ("freeboard", "port", 85)
    operator.confirm("halt")
    assert (*outcome(operator), operator.result.missing) == ("fail", 1, ())


@pytest.mark.parametrize(("drains", "verdict"), [("ran_out", "pass"), ("stayed", "incomplete")])
def test_water_from_the_drains_must_run_out_again(drains, verdict):
    operator = prepared(answers={"loading": {"has_drains": "yes"}})
    load_up(operator, steps=3)
    operator.confirm("ending", drains=drains, overrule=True)
    load_up(operator)
    assert operator.result.verdict == verdict


@pytest.mark.parametrize(("drains", "queries"), [("ran_out", []), ("stayed", ["did-not-drain"])])
def test_a_side_that_is_ended_early_is_asked_about_the_drains_too(drains, queries):
    operator = prepared(answers={"loading": {"has_drains": "yes"}})
    load_up(operator, steps=2)
    operator.act("end_side", "She feels tender")
    operator.confirm("ending", drains=drains, overrule=True)
    load_up(operator)
    assert [query.name for query in operator.result.open_queries] == queries


def test_a_voided_step_is_repeated_and_kept_in_the_journal():
    operator = prepared()
    measure(operator, heel_deg=30)
    operator.send("void", seq=operator.state.voidable[-1].seq, text="Misread")
    operator.confirm("repeat")
    assert load_up(operator)[0] == ("heel", "port", 85)
    assert operator.result.verdict == "pass"
    assert any(entry.data.get("values", {}).get("heel_deg") == 30 for entry in operator.entries)


def test_stopping_early_is_incomplete_and_the_weights_are_put_back():
    operator = prepared()
    measure(operator)
    operator.send("stop", text="Rain")
    assert operator.state.shown_result.verdict == "incomplete"
    operator.confirm("verdict")
    operator.begin("offset-load")
    assert operator.prompt.topic == "loading"  # another test may have emptied her
    to_next_step(operator)
    assert operator.prompt.instruction.startswith("Arrange 170 kg to PORT")
    load_up(operator)
    assert operator.result.verdict == "pass"


@pytest.mark.parametrize(
    ("steps", "values"),
    [(2, {"heel_deg": 0.33}), (2, {"heel_deg": 13.3}), (6, {"freeboard_m": 0.95})],
)
def test_a_figure_far_from_the_forecast_is_queried_on_the_spot(steps, values, monkeypatch):
    operator = prepared()
    load_up(operator, steps=steps)
    monkeypatch.setattr("protocols.offset_load.measuring.surprises", foresight.surprises)
    with pytest.raises(DoubtError, match="was expected"):
        measure(operator, overrule=False, **values)


@pytest.mark.parametrize(
    ("typed", "message"),
    [("350", "unit"), ("", "needed"), ("nan", "not a number"), ("1,250", "two things")],
)
def test_a_bad_freeboard_is_refused(typed, message):
    with pytest.raises(InputError, match=message):
        measure(prepared(), freeboard_m=typed)


def test_every_screen_has_help():
    operator = prepared("port_only", answers={"one_side": {"reason": "Lists to port"}})
    load_up(operator)
    prompts = [entry.data.get("prompt", {}) for entry in operator.entries]
    own = [prompt for prompt in prompts if prompt.get("test") == "offset-load"]
    assert len(own) > 10
    assert [prompt["title"] for prompt in own if not prompt.get("help")] == []


TOPICS = ("people", "one_side", "add", "move", "place", "measure", "crowd", "ending")
# The latest stop at each of its prompts.
STOPS = {stop.topic: stop for stop in released.stops("offset-load-detours-typed")}


@pytest.mark.parametrize("stop", [STOPS[topic] for topic in TOPICS], ids=str)
def test_a_test_that_the_first_release_left_goes_on_to_a_verdict(stop, tmp_path):
    operator = released.resumed(stop, tmp_path)
    before = steps_of(operator)
    if operator.prompt.topic in ("occasion", "pick"):
        operator.begin("offset-load")
    if operator.prompt.topic == "crew_area" and before:
        prepare(operator, until=(*CYCLE, "verdict", "repeat", "ending", "crowd", "move"))
    if operator.prompt.topic == "move":  # it did not say how far forward the set stood
        operator.confirm("move", station_m=2, overrule=True)
    load_up(prepare(operator, until=(*CYCLE, "verdict", "repeat", "ending", "crowd")))
    assert operator.prompt.topic == "verdict"
    kept = [(step.total_mass_kg, step.heel_deg) for step in steps_of(operator)[: len(before)]]
    assert kept == [(step.total_mass_kg, step.heel_deg) for step in before]
    assert set(operator.result.missing) <= {query.text for query in operator.result.queries}
