from math import atan, cos, degrees, radians, sin, sqrt, tan

import pytest
from pydantic import ValidationError
from pytest import approx

from protocols.curves import Curve, cosine_lever
from tests.assessed import line, sine, tabulated

GM_M, BM_M = 0.8, 2.4


def double_sine(end_deg=120):
    return tabulated(lambda heel: 0.5 * sin(radians(2 * heel)), end_deg)


def box(gm_m=GM_M):
    def wall_sided(heel):
        return sin(radians(heel)) * (gm_m + BM_M * tan(radians(heel)) ** 2 / 2)

    return tabulated(wall_sided, 40)


@pytest.mark.parametrize(("start", "end"), [(0, 30), (12.3, 47.9), (-20, 35), (0, 120)])
def test_area_of_a_sine_curve(start, end):
    exact = degrees(0.25 * (cos(radians(2 * start)) - cos(radians(2 * end))))
    assert double_sine().area_m_deg(start, end) == approx(exact, rel=2e-4)


def test_intercepts_of_a_sine_curve():
    curve = double_sine()
    assert curve.equilibrium_deg(0.25) == approx(15)
    assert curve.second_intercept_deg(0.25) == approx(75)
    assert curve.maximum() == approx((45, 0.5))
    assert curve.maximum(20.5).gz_m == approx(0.5 * sin(radians(41)), rel=2e-4)
    assert curve.vanishing_deg == approx(90)
    assert curve.initial_gm_m == approx(1, rel=2e-4)
    assert curve.equilibrium_deg(0.51) is None


def test_a_sine_curve_against_a_cosine_lever():
    curve, lever = sine(1.2), cosine_lever(0.3)
    assert curve.equilibrium_deg(lever) == approx(degrees(atan(0.25)), abs=0.002)
    exact = degrees(1.2 * (1 - cos(radians(50))) - 0.3 * sin(radians(50)))
    assert curve.area_m_deg(0, 50, above=lever) == approx(exact, rel=1e-4)


@pytest.mark.parametrize("heel_deg", [10, 25.5, 40])
def test_area_and_intercept_of_a_wall_sided_box(heel_deg):
    phi = radians(heel_deg)
    exact = GM_M * (1 - cos(phi)) + BM_M / 2 * (1 / cos(phi) + cos(phi) - 2)
    assert box().area_m_deg(0, heel_deg) == approx(degrees(exact), rel=5e-4)
    shift_m = tan(phi - 0.01) * (GM_M + BM_M * tan(phi - 0.01) ** 2 / 2)
    assert box().equilibrium_deg(cosine_lever(shift_m)) == approx(degrees(phi - 0.01), abs=0.01)


def test_a_box_with_its_centre_of_gravity_raised_past_the_metacentre_lolls():
    loll_deg = degrees(atan(sqrt(2 * 0.1 / BM_M)))
    assert box().raised(GM_M + 0.1).equilibrium_deg(0.0) == approx(loll_deg, abs=0.02)


def test_nothing_is_extrapolated():
    curve = double_sine(end_deg=60)
    assert curve.at(60.01) is None
    assert curve.at(-60.01) is None
    assert curve.area_m_deg(0, 61) is None
    assert curve.maximum() is None
    assert curve.vanishing_deg is None
    assert curve.second_intercept_deg(0.25) is None


def test_a_curve_with_a_list_is_not_mirrored():
    listed = tabulated(lambda heel: 0.02 * (heel - 2))
    assert listed.at(-1) is None
    assert listed.equilibrium_deg(0.0) == approx(2)
    assert line().at(-10) == approx(-0.2)


def test_a_second_hump_beyond_the_vanishing_angle_does_not_count():
    curve = Curve(points=((0, 0), (10, 0.1), (20, -0.1), (30, 0.9)))
    assert curve.vanishing_deg == approx(15)
    assert curve.maximum(30) == (10, 0.1)


@pytest.mark.parametrize("points", [((0, 0),), ((5, 0.1), (10, 0.2)), ((0, 0), (9, 1), (9, 2))])
def test_a_table_that_is_no_curve_is_refused(points):
    with pytest.raises(ValidationError):
        Curve(points=points)
