"""Loll, the two sides of a curve, its spacing, top-weight and undrained recesses."""

from math import cos, degrees, radians, sin

import pytest
from pytest import approx

from protocols.curves import Curve
from tests.assessed import MASS_KG, block, check, line, section, tabulated, value

WELL = {"name": "Well", "aft_m": 8, "forward_m": 9, "breadth_m": 1, "quick_draining": False}


def hump(heel, greatest_m=0.5):
    return greatest_m * sin(radians(2 * heel))


def two_sided(to_port, from_deg=-90):
    heels = range(from_deg, 91)
    return Curve(points=tuple((heel, hump(heel) if heel > 0 else to_port(heel)) for heel in heels))


def test_rows_ten_degrees_apart_give_the_area_of_the_curve_and_not_of_its_chords():
    exact = degrees(0.25 * (1 - cos(radians(60))))
    assert tabulated(hump, 90, 10).area_m_deg(0, 30) == approx(exact, rel=0.002)  # chords: 0.01


@pytest.mark.parametrize("changes", [{}, {"category": "C", "option": 2}])
def test_a_boat_that_lolls_fails_whatever_lies_beyond(changes):
    lolling = tabulated(lambda heel: 0.004 * heel * (heel - 3) / (1 + heel / 10))
    assert lolling.vanishing_deg == 0
    found = block(changes, gz=lolling)
    assert any("she lolls" in words for words in found.deciding(found.declared_category).failures)


def test_a_list_is_no_loll():
    assert not tabulated(lambda heel: 0.02 * (heel - 2)).lolls


def test_the_weaker_side_decides():
    waves = section(block(gz=two_sided(lambda heel: hump(heel, 0.2))), "waves")
    assert waves.verdict == "fail"
    assert check(waves, "lever at 30").value == approx(0.2 * sin(radians(60)))
    assert "negative heel" in waves.summary


@pytest.mark.parametrize(("greatest_m", "verdict"), [(0.5, "pass"), (0.45, "incomplete")])
def test_a_short_side_must_be_extended_only_if_it_is_the_weaker(greatest_m, verdict):
    curve = two_sided(lambda heel: hump(heel, greatest_m), from_deg=-30)
    assert section(block(gz=curve), "waves").verdict == verdict


@pytest.mark.parametrize(("step_deg", "verdict"), [(10, "incomplete"), (1, "fail")])
def test_wide_rows_do_not_hide_a_peak_before_30_degrees(step_deg, verdict):
    """The peak is 0.215 m at 26°, where 6.3.3 b) asks for 6 / 26 = 0.231 m."""
    curve = tabulated(lambda heel: 0.215 * sin(radians(heel * 90 / 26)), 50, step_deg)
    sheltered = {
        "condition.minimum_operating.windage_lever_m": 1,
        "condition.loaded_arrival.windage_lever_m": 1,
    }
    waves = section(block(sheltered, gz=curve), "waves")
    assert waves.verdict == verdict
    assert ("spacing of the rows" in waves.summary) == (verdict == "incomplete")


def test_wide_rows_pass_a_boat_with_room_to_spare():
    assert section(block(gz=tabulated(hump, 90, 10)), "waves").verdict == "pass"


@pytest.mark.parametrize(
    ("item", "rise_m"),
    [({}, 800 / MASS_KG), ({"in_curves": True}, 0), ({"mass_kg": -200}, 0)],
)
def test_top_weight_is_taken_off_the_curves_of_6_3(item, rise_m):
    found = block({"top_weight": [{"name": "Crane", "mass_kg": 200, "height_m": 4} | item]})
    assert check(section(found, "waves"), "lever at 30").value == approx(0.6 - rise_m / 2)


def test_an_undrained_recess_ends_the_range_where_it_floods():
    def waves(**more):
        return section(block({"recess": [WELL | more]}, gz=line()), "waves")

    assert [each.key for each in waves().wanted] == ["recess.1.flooding_angle_deg"]
    assert value(waves(flooding_angle_deg=22), "A2 ends") == 22
    assert waves(flooding_angle_deg=22).verdict == "fail"
    assert value(waves(floods_in_curve=True), "A2 ends") == 45


@pytest.mark.parametrize(
    "standard", ["ISO 12217-1:2002+A1:2009", "ISO 12217-1:2002", "ISO 12217-2:2002"]
)
@pytest.mark.parametrize(("volume_m3", "verdict"), [(0.99, "pass"), (1, "fail")])
def test_a_fully_decked_boat_has_no_large_undrained_recess(standard, volume_m3, verdict):
    found = block({"standard": standard, "recess": [WELL | {"volume_m3": volume_m3}]})
    assert check(section(found, "loading"), "drain slowly").verdict == verdict
