"""Printed figures are those of the thesis named in tests/thesis.py."""

import pytest
from pytest import approx

from protocols.assessment.superseded.limits import crew_moment, level_moment_nm
from protocols.wind_heel.limits import heel_limit
from tests.assessed import check, line, section
from tests.thesis import BALDO, assessed, boat_of

IN_C = {"category": "C", "option": 2}
LIMIT_DEG = 10 + 9.7**3 / 600
CREW_NM = 2731.8 + 3105.11 + 1193.2


def baldo(changes=None, **curves):
    return assessed(BALDO, changes, **{"gz": line(), **curves})


def test_printed_limits_of_the_inshore_categories():
    for category, least_deg in (("C", 20), ("D", 4)):
        angle = section(baldo(), "downflooding-angle", category, 2)
        assert [each.limit for each in angle.checks] == [least_deg] * 2
    assert heel_limit(boat_of(BALDO, IN_C)).value == approx(5.76, abs=0.005)


def test_crew_moment_counts_the_persons_of_each_level():
    assert crew_moment(boat_of(BALDO)).value * 9.806 == approx(CREW_NM, abs=0.01)
    # The thesis puts all five on each level, at that level's own density.
    printed = [
        level_moment_nm(each["area_m2"], each["breadth_m"], each["persons"]) * 5 / each["persons"]
        for each in BALDO["crew_test"]["level"]
    ]
    assert printed == approx([6829.5, 7762.78, 5966.0], abs=0.005)
    assert sum(printed) / 9.806 == approx(2096.5, abs=0.005)


def test_a_crowded_level_is_limited_by_its_area():
    assert level_moment_nm(2, 1.5, 5) == approx(314 * 2 * 1.5)
    assert level_moment_nm(2, 1.5, 3) == approx(314 * 3 * 1.5 * 5 / 8)


def recess(aft_m, length_m):
    return [{"name": "Well", "aft_m": aft_m, "forward_m": aft_m + length_m, "breadth_m": 5}]


HEEL, HEIGHT = "crew_test.heel_deg", "crew_test.least_height_m"
ANGLE = "condition.maximum_load.downflooding_angle_deg"
OPEN = {"option": 6, "decking": "open"}


@pytest.mark.parametrize(
    ("key", "base", "changed", "inside", "outside"),
    [
        ("offset-load", {}, HEEL, LIMIT_DEG - 0.001, LIMIT_DEG),
        ("offset-load", OPEN | {"category": "C"}, HEIGHT, 0.417, 0.415),  # 0.11 √L
        ("offset-load", OPEN | {"category": "D"}, HEIGHT, 0.265, 0.264),  # 0.07 √L
        ("downflooding-angle", {}, ANGLE, 30.01, 29.99),
        ("downflooding-angle", {HEEL: 8}, ANGLE, 33.01, 32.99),
        ("downflooding-angle", {"category": "B", HEEL: 11}, ANGLE, 26.01, 25.99),
        ("downflooding-angle", IN_C, ANGLE, 20.01, 19.99),
        ("downflooding-angle", IN_C | {"category": "D"}, ANGLE, 4.01, 3.99),
        ("recesses", {}, "recess", recess(0, 2.85), recess(0, 2.87)),
        ("recesses", {}, "recess", recess(6.15, 2.42), recess(6.15, 2.44)),
        ("recesses", {"category": "B"}, "recess", recess(0, 4.28), recess(0, 4.30)),
        ("recesses", {"category": "B"}, "recess", recess(8, 2.14), recess(8, 2.15)),
        ("loading", {}, "sails.reference_area_m2", 105.5, 105.6),  # 0.07 × 58544^(2/3)
    ],
)
def test_just_inside_and_just_outside(key, base, changed, inside, outside):
    assert section(baldo(base | {changed: inside}), key).verdict == "pass"
    assert section(baldo(base | {changed: outside}), key).verdict == "fail"


@pytest.mark.parametrize(
    "changes",
    [
        {"crew_test.applied_kgm": CREW_NM / 9.806 - 0.1},
        {"crew_test.applied_kgm": None},
        {"crew_test.level": None},
        {"crew_limit": 6},
        {HEEL: None},
    ],
)
def test_an_offset_load_that_is_not_shown_leaves_the_angle_open_too(changes):
    found = baldo(changes)
    assert section(found, "offset-load").verdict == "incomplete"
    assert section(found, "downflooding-angle").verdict == "incomplete"


@pytest.mark.parametrize(("heel_deg", "verdict"), [(11.5, "pass"), (11.54, "fail"), (95, "fail")])
def test_offset_load_from_a_curve(heel_deg, verdict):
    curve = line(CREW_NM / 9.806 / 58544 / heel_deg)
    found = baldo({HEEL: None, "crew_test.curve": "crew"}, crew=curve)
    assert section(found, "offset-load").verdict == verdict


@pytest.mark.parametrize(("wind_deg", "verdict"), [(5.75, "pass"), (5.77, "fail")])
def test_wind_heel_is_scaled_from_the_offset_load(wind_deg, verdict):
    wind_nm = 0.3 * 72 * (72 / 11.25 + 1.9) * 17**2
    changes = IN_C | {HEEL: wind_deg * CREW_NM / wind_nm}
    for name in BALDO["condition"]:
        changes |= {f"condition.{name}.windage_area_m2": 72, f"condition.{name}.curve": None}
    found = section(baldo(changes), "wind-heel")
    assert found.verdict == verdict
    assert check(found, "Maximum load").value == approx(wind_deg, rel=1e-5)


def test_no_calculation_stands_in_for_the_swamped_test():
    found = baldo({"category": "C", "option": 4, "declared.flotation_calculation": "Report 7"})
    assert section(found, "flotation").verdict == "incomplete"
