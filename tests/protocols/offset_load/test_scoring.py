import json
from functools import cache
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from daq.inputs.sheets import read_sheet
from daq.inputs.toml_files import read_boat
from protocols.boat.boat import Supplied
from protocols.boat.opening import Opening
from protocols.errors import InputError
from protocols.offset_load.limits import limits_for
from protocols.offset_load.scoring import score
from protocols.results import worst

CASES = Path(__file__).parent / "cases"
EXPECTED = json.loads((CASES / "expected.json").read_text())


@cache
def case(name):
    boat = read_boat(CASES / f"{name}.toml")
    return boat, read_sheet(CASES / f"{name}.csv", boat).steps


def changed(steps, index, **change):
    return [step.model_copy(update=change) if i == index else step for i, step in enumerate(steps)]


@pytest.mark.parametrize("name", EXPECTED)
def test_case(name):
    boat, steps = case(name)
    expected, result, limits = EXPECTED[name], score(boat, steps), limits_for(boat)
    assert (result.verdict, result.crew_limit) == (expected["verdict"], expected["crew_limit"])
    assert limits.heel.value == pytest.approx(expected["heel_limit_deg"], abs=1e-4)
    assert limits.freeboard.value == pytest.approx(expected["freeboard_margin_m"], abs=1e-4)
    assert worst(check.verdict for check in result.checks) == expected["verdict"]
    assert bool(result.missing) or expected["verdict"] != "incomplete"
    assert result.deviations == result.queries == ()


@pytest.mark.parametrize(
    ("name", "clause"),
    [
        ("passes", "B.3.3.3 e)"),
        ("obvious-freeboard", "B.3.3.3 g)"),
        ("hidden-freeboard", "B.3.3.3 h)"),
        ("second-phase-governs", "B.3.3.3 i)"),
    ],
)
def test_the_result_names_the_deciding_clause(name, clause):
    assert score(*case(name)).clause == clause


def test_no_steps_is_incomplete():
    assert score(case("passes")[0], []).verdict == "incomplete"


@pytest.mark.parametrize("column", ["heel_deg", "freeboard_m"])
def test_any_one_blank_spoils_a_pass(column):
    boat, steps = case("passes")
    for index, step in enumerate(steps):
        is_owed = (step.phase, column) != ("freeboard", "heel_deg")  # step i) needs no heel
        verdict = score(boat, changed(steps, index, **{column: None})).verdict
        assert verdict == ("incomplete" if is_owed else "pass")


def test_a_heel_signed_for_port_is_still_a_breach():
    boat, steps = case("heel-limit")
    signed = [step.model_copy(update={"heel_deg": -step.heel_deg}) for step in steps]
    assert score(boat, signed).verdict == "fail"


def test_the_worst_position_counts_where_one_mass_was_tried_twice():
    boat, steps = case("passes")
    worse = steps[12].model_copy(update={"heel_deg": 22.5})  # 588 kg to port
    result = score(boat, [worse, *steps])
    assert (result.verdict, result.crew_limit) == ("fail", 510 // 98)


def test_obvious_freeboard_on_one_side_does_not_excuse_the_other_from_98_kg():
    boat, steps = case("obvious-freeboard")
    kept = [s for s in steps if (s.side, s.total_mass_kg) != ("starboard", 588)]
    assert score(boat, kept).verdict == "incomplete"


def test_a_margin_that_floats_just_under_the_reading_is_still_a_breach():
    boat, steps = case("passes")
    boat = boat.model_copy(update={"option": 4, "hull_length_m": 7.5})  # 0.014 × 7.5 = 0.105
    assert score(boat, changed(steps, 0, freeboard_m=0.105)).verdict == "fail"


def test_large_increments_are_deviations():
    boat, steps = case("passes")
    skipped = [step for step in steps if step.total_mass_kg != 170]
    result = score(boat, skipped)
    assert result.verdict == "pass"
    assert sum("170.0 kg, more than B.3.3.2" in line for line in result.deviations) == 2


def test_a_crew_of_eight_may_begin_with_two_groups_of_two():
    boat, steps = case("capped-at-declared")
    assert score(boat, [s for s in steps if s.total_mass_kg not in (85, 255)]).deviations == ()
    assert score(boat, [s for s in steps if s.total_mass_kg not in (85, 255, 425)]).deviations


def test_the_iso_6185_waiver_drops_freeboard_but_not_heel():
    for name, verdict in (("freeboard-not-measured", "pass"), ("heel-limit", "fail")):
        boat, steps = case(name)
        assert score(boat, changed(steps, 0, iso_6185_waiver="Report 12")).verdict == verdict


@pytest.mark.parametrize("column", ["iso_6185_waiver", "one_side_reason"])
@pytest.mark.parametrize("cell", ["no", "-", "N/A", "None.", "0"])
def test_a_cell_that_denies_a_declaration_does_not_make_it(column, cell):
    boat, steps = case("freeboard-not-measured")
    with pytest.raises(InputError, match=f"{column}: .* declares nothing"):
        score(boat, changed(steps, 0, **{column: cell}))


@pytest.mark.parametrize("name", [name for name in EXPECTED if EXPECTED[name]["verdict"] == "fail"])
def test_a_failure_names_the_crew_limit_that_the_same_steps_pass_for(name):
    boat, steps = case(name)
    crew, result = EXPECTED[name]["crew_limit"], score(boat, steps)
    assert f"{crew} persons, not the 6 declared" in result.summary
    smaller = score(boat.model_copy(update={"crew_limit": crew}), steps)
    assert (smaller.verdict == "pass") == result.summary.startswith("Proved for")


def test_a_failure_promises_nothing_that_was_not_tested():
    boat, steps = case("passes")
    lost = {"event": "loss of stability"}
    assert "no crew at all" in score(boat, changed(steps, 0, **lost)).summary
    without_step_i = changed(steps, 12, **lost)[:13]
    assert "At most 5 persons" in score(boat, without_step_i).summary


def test_no_pass_comes_with_less_than_the_declared_crew():
    boat, steps = case("passes")
    waived = changed(steps, 0, iso_6185_waiver="Report 12")
    result = score(boat, changed(waived, len(steps) - 1, total_mass_kg=170))
    assert (result.verdict, result.crew_limit) == ("incomplete", 2)


def up_to_510_kg(**last):
    """Both sides of the boat that passes, and step i), with the top-up left out."""
    boat, steps = case("stopped-at-85")
    return boat, changed(changed(steps, 10, **last), 11, **last)


def outcome(boat, steps):
    result = score(boat, steps)
    return result.verdict, result.crew_limit


def test_a_side_that_is_ended_for_a_reason_gives_a_crew_limit():
    result = score(*up_to_510_kg(ended="The advice was to stop"))
    assert (result.verdict, result.crew_limit, result.missing) == ("fail", 510 // 98, ())
    assert result.summary.startswith("Proved for 5 persons, not the 6 declared.")
    assert outcome(*up_to_510_kg(ended="-")) == ("incomplete", 5)


def test_a_side_that_goes_on_after_its_end_was_not_ended():
    boat, steps = case("passes")
    assert outcome(boat, changed(steps, 0, ended="Lunch")[:4]) == ("incomplete", 1)


@pytest.mark.parametrize(
    ("key", "limit", "expected"),
    [
        ("heel_limit_deg", 15.8, ("fail", 5)),  # she heels 15.3°
        ("heel_limit_deg", 15.81, ("incomplete", 5)),
        ("freeboard_margin_m", 0.355, ("pass", 6)),  # she has 0.365 m
        ("freeboard_margin_m", 0.354, ("incomplete", 5)),
    ],
)
def test_a_side_is_over_within_half_a_degree_or_10_mm_of_a_limit(key, limit, expected):
    boat, steps = up_to_510_kg()
    boat = boat.model_copy(update={"supplied": {key: Supplied(value=limit, source="Surveyor")}})
    steps = changed(changed(steps, 12, freeboard_m=0.36), 13, freeboard_m=0.36)
    assert outcome(boat, steps) == expected


def test_step_i_is_unfinished_until_the_margin_is_regained():
    boat, steps = case("second-phase-governs")
    assert outcome(boat, steps[:-4]) == ("incomplete", 6)
    assert outcome(boat, steps[:-2]) == ("incomplete", 5)


def test_step_i_needs_98_kg_a_person_where_there_is_a_hidden_opening():
    boat, steps = case("second-phase-begun-light")
    with_vent = [s.model_copy(update={"hidden_freeboard_m": s.freeboard_m}) for s in steps]
    assert "must begin with 588.0 kg" in score(boat, with_vent).summary


@pytest.mark.parametrize(("heel_deg", "verdict"), [(1.2, "pass"), (3.4, "incomplete")])
def test_a_light_trial_caps_nothing_unless_it_shows_the_worse_side(heel_deg, verdict):
    boat, steps = case("one-side-with-reason")
    trial = steps[0].model_copy(update={"side": "starboard", "heel_deg": heel_deg})  # port: 2.55°
    assert score(boat, [*steps, trial]).verdict == verdict


@pytest.mark.parametrize(
    ("yes", "evidence", "verdict"),
    [
        (None, "n/a (rigid GRP hull)", "incomplete"),
        (True, "certificate to follow", "incomplete"),
        (True, None, "incomplete"),
        (False, "Report 12", "incomplete"),
        (True, "Report 12: no tube sagged", "pass"),
    ],
)
def test_the_waiver_needs_a_yes_or_words_that_leave_no_doubt(yes, evidence, verdict):
    boat, steps = case("freeboard-not-measured")
    boat = boat.model_copy(update={"iso_6185": yes, "iso_6185_waiver": evidence})
    assert score(boat, steps).verdict == verdict


def test_a_doubtful_reason_does_not_excuse_a_side():
    boat, steps = case("one-side-with-reason")
    boat = boat.model_copy(update={"one_side_reason": "Starboard not tested yet"})
    assert score(boat, steps).verdict == "incomplete"


@pytest.mark.parametrize(
    ("measured_to", "expected"),
    [("", ("incomplete", 6)), ("Gunwale", ("pass", 6)), ("The vent", ("fail", 510 // 98))],
)
def test_an_opening_in_the_topsides_is_hidden_unless_another_point_was_lower(measured_to, expected):
    boat, steps = case("obvious-freeboard")
    boat = boat.model_copy(update={"openings": (Opening(name="Engine vent", station_m=1),)})
    steps = [step.model_copy(update={"measured_to": measured_to}) for step in steps]
    assert outcome(boat, steps) == expected


def spoilt(step):
    """With less evidence, or with one figure worse."""
    blanks = [{column: None} for column in ("heel_deg", "freeboard_m", "hidden_freeboard_m")]
    changes = [st.sampled_from([{"event": "loss of stability"}, {"drained": False}, *blanks])]
    changes.append(st.floats(0.1, 1).map(lambda share: {"lever_m": step.lever_m * share}))
    for column, most in (("heel_deg", 30), ("freeboard_m", -0.4), ("hidden_freeboard_m", -0.4)):
        if (value := getattr(step, column)) is not None:
            worse = st.floats(0, 1).map(lambda share, v=value, m=most: v + share * m)
            changes.append(worse.map(lambda value, column=column: {column: value}))
    return st.none() | st.one_of(changes).map(lambda change: step.model_copy(update=change))


@settings(derandomize=True, deadline=None, max_examples=80)
@given(st.sampled_from(sorted(EXPECTED)), st.data())
def test_less_evidence_or_a_worse_figure_never_proves_more(name, data):
    boat, steps = case(name)
    index = data.draw(st.integers(0, len(steps) - 1))
    step = data.draw(spoilt(steps[index]))
    before = score(boat, steps)
    after = score(boat, [*steps[:index], *filter(None, [step]), *steps[index + 1 :]])
    assert before.verdict == "pass" or after.verdict != "pass"
    # An upper bound proves nothing, and rises where the breach itself is taken away.
    assert after.crew_limit <= before.crew_limit or after.crew_limit_is_upper_bound
