"""Figures that disagree. Each sheet would pass if it were believed."""

import pytest

from protocols.boat.conditions import Condition, Conditions
from protocols.boat.crew_area import CrewArea
from protocols.downflooding.step import Step as Height
from protocols.offset_load.procedure import OffsetLoad
from protocols.offset_load.scoring import score
from tests.protocols.offset_load.test_scoring import case, changed

COCKPIT = CrewArea(name="cockpit", aft_m=0.6, forward_m=5, edge_m=1.12, height_m=0.5)
LAST_TO_PORT = 12  # 588 kg: 17.64° and 0.326 m, after 15.3° and 0.365 m


def queried(boat, steps):
    result = score(boat, steps)
    assert (result.verdict == "pass") == (not result.open_queries)
    return [query.name for query in result.open_queries]


def with_all(steps, **change):
    return [step.model_copy(update=change) for step in steps]


@pytest.mark.parametrize("name", ["passes", "one-side-with-reason"])
@pytest.mark.parametrize(
    "slip",
    [
        {"heel_deg": 1.764},
        {"heel_deg": 7.64},
        {"freeboard_m": 0.623},
        {"heel_deg": 15.3, "freeboard_m": 0.365},
        {"total_mass_kg": 5880},
    ],
)
def test_a_slip_at_the_last_step_is_queried(name, slip):
    boat, steps = case(name)
    index = LAST_TO_PORT if name == "passes" else 6
    assert "misfit" in queried(boat, changed(steps, index, **slip))


def test_swapped_digits_that_hide_a_breach_are_queried():
    boat, steps = case("heel-limit")  # 23.52° at 588 kg, against a limit of 21.98°
    steps = [
        step.model_copy(update={"heel_deg": step.heel_deg - 1.7})
        if step.side == "starboard"
        else step
        for step in steps
    ]
    assert score(boat, steps).verdict == "fail"
    assert queried(boat, changed(steps, LAST_TO_PORT, heel_deg=21.32)) == ["misfit"]


def test_swapped_digits_in_the_mass_of_a_side_that_was_ended_are_queried():
    boat, steps = case("category-b-no-freeboard")
    boat = boat.model_copy(update={"crew_limit": 4})
    steps = changed(steps[:8], 6, ended="She felt tender")  # at 340 kg, where four need 392 kg
    steps += with_all(steps[7:], total_mass_kg=392, heel_deg=7.84)
    assert score(boat, steps).verdict == "fail"
    assert queried(boat, changed(steps, 6, total_mass_kg=430)) == ["misfit"]


@pytest.mark.parametrize("ending", [{}, {"ended": "The next set would pass a limit"}])
def test_the_other_sides_last_row_copied_to_the_head_of_this_one_is_queried(ending):
    boat, steps = case("passes")
    first, *_, before_last, last = (
        index
        for index, step in enumerate(steps)
        if (step.phase, step.side) == ("heel", "starboard")
    )
    steps = changed(steps, before_last, **ending)
    steps.insert(first, steps.pop(last))
    result = score(boat, steps)
    assert result.verdict == "incomplete"
    assert [query.step for query in result.open_queries] == [first]


def test_ten_times_the_mass_at_the_only_step_is_queried():
    boat, steps = case("one-side-with-reason")
    boat = boat.model_copy(update={"crew_limit": 1})
    steps = [*with_all(steps[:1], ended="She felt tender"), *with_all(steps[:1], phase="freeboard")]
    assert score(boat, steps).verdict == "fail"
    assert queried(boat, changed(steps, 0, total_mass_kg=850)) == ["misfit"]


def test_a_reason_closes_a_misfit_and_is_printed():
    boat, steps = case("passes")
    steps = changed(steps, LAST_TO_PORT, heel_deg=15, explanation="Her sponson took the water")
    result = score(boat, steps)
    assert result.verdict == "pass"
    assert any("Her sponson took the water" in note for note in result.notes)


@pytest.mark.parametrize("heel_deg", [47, 175])
def test_no_reason_closes_a_runaway_heel(heel_deg):
    boat, steps = case("open-d-has-no-heel-limit")
    steps = [step for step in steps if step.total_mass_kg != 510]
    steps[10:10] = with_all(steps[10:12], total_mass_kg=570, heel_deg=25.6, freeboard_m=0.335)
    steps = changed(steps, 12, heel_deg=heel_deg, explanation="She came back all right")
    assert "sudden-heel" in queried(boat, steps)


def test_a_blank_does_not_hide_the_heel_where_there_is_no_limit():
    boat, steps = case("open-d-has-no-heel-limit")
    assert score(boat, changed(steps, LAST_TO_PORT, heel_deg=None)).verdict == "incomplete"
    assert score(boat, with_all(steps, heel_deg=None)).verdict == "pass"


@pytest.mark.parametrize(("column", "factor"), [("heel_deg", 0.01745), ("freeboard_m", 3.281)])
def test_a_whole_column_in_the_wrong_unit_is_queried(column, factor):
    boat, steps = case("passes")
    steps = [step.model_copy(update={column: getattr(step, column) * factor}) for step in steps]
    assert "misfit" in queried(boat, steps)


def test_step_i_is_held_against_the_first_phase():
    boat, steps = case("passes")
    assert queried(boat, changed(steps, len(steps) - 1, freeboard_m=0.95)) == ["misfit"]


def test_weight_that_came_off_in_step_i_tells_of_a_breach():
    boat, steps = case("one-side-with-reason")
    lighter = steps[-1].model_copy(update={"total_mass_kg": 425, "freeboard_m": 0.38})
    assert queried(boat, [*steps, lighter]) == ["misfit"]


@pytest.mark.parametrize(
    ("areas", "lever_m", "closes"),
    [((), 0.5, True), ((COCKPIT,), 0.8, True), ((COCKPIT,), 0.58, False)],
)
def test_a_short_lever_is_queried(areas, lever_m, closes):
    boat, steps = case("passes")
    boat = boat.model_copy(update={"crew_areas": areas})
    assert queried(boat, steps) == []
    steps = with_all(steps, lever_m=lever_m)
    assert set(queried(boat, steps)) == {"short-lever"}
    assert bool(queried(boat, with_all(steps, explanation="The console is in the way"))) != closes


@pytest.mark.parametrize(
    ("mass_kg", "names"), [(860, ["tested-light"]), (1000, []), (1200, ["tested-heavy"])]
)
def test_her_mass_is_held_against_her_maximum_load(mass_kg, names):
    boat, steps = case("passes")
    conditions = Conditions(maximum_load=Condition(mass_kg=1000 + 6 * 75))
    boat = boat.model_copy(update={"conditions": conditions})
    assert queried(boat, changed(steps, 0, loaded_mass_kg=mass_kg)) == names


@pytest.mark.parametrize(
    ("change", "name"),
    [
        ({"drained": False}, "did-not-drain"),
        ({"note": "Water at the vent"}, "hidden-opening-noted"),
    ],
)
def test_water_that_was_seen_is_queried(change, name):
    boat, steps = case("passes")
    assert queried(boat, changed(steps, LAST_TO_PORT, **change)) == [name]


def test_a_crew_area_longer_than_the_hull_is_queried():
    boat, steps = case("passes")
    long_area = COCKPIT.model_copy(update={"forward_m": 7.9})
    assert queried(boat.model_copy(update={"crew_areas": (long_area,)}), steps) == [
        "crew-area-length"
    ]


def test_a_narrow_crew_area_does_not_excuse_a_short_lever():
    boat, steps = case("passes")
    boat = boat.model_copy(update={"crew_areas": (COCKPIT.model_copy(update={"edge_m": 0.6}),)})
    assert queried(boat, with_all(steps, lever_m=0.4)) == ["narrow-crew-area"]


def test_a_row_at_rest_is_a_witness():
    boat, steps = case("one-side-with-reason")
    rest = {"total_mass_kg": 0, "lever_m": 0, "heel_deg": 0}
    assert queried(boat, [steps[0].model_copy(update=rest | {"freeboard_m": 0.62}), *steps]) == []
    assert queried(boat, [steps[0].model_copy(update=rest | {"freeboard_m": 0.32}), *steps])


def test_a_sudden_heel_is_seen_at_the_second_step():
    boat, steps = case("open-d-has-no-heel-limit")
    top_up = with_all(steps[:2], total_mass_kg=98, heel_deg=31, freeboard_m=0.2)
    steps = [*steps[:2], *top_up, *with_all(top_up, phase="freeboard")]
    assert "sudden-heel" in queried(boat.model_copy(update={"crew_limit": 1}), steps)


def test_the_reason_for_one_side_must_speak_of_that_side():
    boat, steps = case("one-side-with-reason")  # she lists to port
    assert queried(boat, with_all(steps, side="starboard")) == ["wrong-side"]


def test_a_vent_on_the_downflooding_sheet_is_held_against_the_test():
    boat, steps = case("passes")
    heights = {"downflooding": [Height(opening="Engine vent", station_m=1)]}
    (query,) = OffsetLoad().queries_beside(boat, steps, heights)
    assert query.name == "hidden-opening-measured"
    assert not list(OffsetLoad().queries_beside(boat, with_all(steps, measured_to="Bow"), heights))
