import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from daq.inputs.sheets import read_sheet
from daq.inputs.toml_files import read_boat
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


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.sampled_from(sorted(EXPECTED)), st.data())
def test_a_worse_reading_never_improves_the_result(name, data):
    boat, steps = case(name)
    index = data.draw(st.integers(0, len(steps) - 1))
    worse = data.draw(st.sampled_from([{"heel_deg": 40}, {"event": "loss of stability"}]))
    before, after = score(boat, steps), score(boat, changed(steps, index, **worse))
    assert after.crew_limit <= before.crew_limit
    assert not (before.verdict == "fail" and after.verdict == "pass")
