import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from daq.inputs.sheets import read_sheet
from daq.inputs.toml_files import read_boat
from protocols.errors import InputError
from protocols.offset_load.limits import limits_for
from protocols.offset_load.scoring import score
from protocols.results import worst

CASES = Path(__file__).parent / "cases"
EXPECTED = json.loads((CASES / "expected.json").read_text())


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
    assert result.deviations == ()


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
    for index in range(len(steps)):
        assert score(boat, changed(steps, index, **{column: None})).verdict == "incomplete"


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


def test_large_increments_and_short_levers_are_deviations():
    boat, steps = case("passes")
    skipped = [step for step in steps if step.total_mass_kg != 170]
    result = score(boat, changed(skipped, 0, lever_m=0.5))
    assert result.verdict == "pass"
    assert sum("170.0 kg, more than B.3.3.2" in line for line in result.deviations) == 2
    assert any("quarter of the beam" in line for line in result.deviations)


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
    assert f"supports a crew limit of {crew}" in result.summary
    smaller = score(boat.model_copy(update={"crew_limit": crew}), steps)
    assert (smaller.verdict == "pass") == ("declare that" in result.summary)


def test_a_failure_promises_nothing_that_was_not_tested():
    boat, steps = case("passes")
    lost = {"event": "loss of stability"}
    assert "no crew limit at all" in score(boat, changed(steps, 0, **lost)).summary
    without_step_i = changed(steps, 12, **lost)[:13]
    assert "5 only once what is missing" in score(boat, without_step_i).summary


@pytest.mark.parametrize(
    ("slip", "words"), [({"heel_deg": 2.25}, "Heel is 2.25°"), ({"freeboard_m": 2}, "is 2.000 m")]
)
def test_a_slipped_decimal_point_that_flatters_her_is_listed(slip, words):
    boat, steps = case("passes")
    (deviation,) = score(boat, changed(steps, 12, **slip)).deviations
    assert f"{words} at 588.0 kg to port" in deviation


def test_no_pass_comes_with_less_than_the_declared_crew():
    boat, steps = case("passes")
    waived = changed(steps, 0, iso_6185_waiver="Report 12")
    result = score(boat, changed(waived, len(steps) - 1, total_mass_kg=170))
    assert (result.verdict, result.crew_limit) == ("incomplete", 2)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.sampled_from(sorted(EXPECTED)), st.data())
def test_a_worse_reading_never_improves_the_result(name, data):
    boat, steps = case(name)
    index = data.draw(st.integers(0, len(steps) - 1))
    worse = data.draw(st.sampled_from([{"heel_deg": 40}, {"event": "loss of stability"}]))
    before, after = score(boat, steps), score(boat, changed(steps, index, **worse))
    assert after.crew_limit <= before.crew_limit
    assert not (before.verdict == "fail" and after.verdict == "pass")
