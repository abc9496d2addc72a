"""Article 3 of the yacht rules."""

from math import asin, cos, degrees, radians, sin, sqrt

import pytest
from pytest import approx

from protocols.assessment.yacht.tables import beaufort
from protocols.curves import Curve
from tests.assessed import check, sine, tabulated, value
from tests.yachts import PLAN, SAILING, WEIGHT_N, arch, corners, judged

SIDES = pytest.mark.parametrize(("share", "verdict"), [(1.001, "pass"), (0.999, "fail")])
PRESSURE_PA = 0.0514 * 9810 / 2
STEADY_M = PRESSURE_PA * 80 * 2.5 / WEIGHT_N
SAIL_M = 0.5 * 1.1 * 1.222 * 400 * 5**2 * 12 / WEIGHT_N
LONG = {"hull_length_m": 74, "yacht.load_line_length_m": 70.1}


def weather(curve=None, changes=None, **condition):
    return judged("weather", curve, changes, **condition)


def sailing(curve=None, changes=None, **condition):
    return judged("sailing", curve, SAILING | (changes or {}), **condition)


def balance_deg(gm_m, upright_m):
    """Where GM sin θ = λ cos² θ."""
    return degrees(asin((sqrt(gm_m**2 + 4 * upright_m**2) - gm_m) / (2 * upright_m)))


def gm_balancing(heel_deg, upright_m):
    return upright_m * cos(radians(heel_deg)) ** 2 / sin(radians(heel_deg))


def area_between(gm_m, upright_m, from_deg, to_deg):
    def integral(heel):
        return -gm_m * cos(heel) - upright_m * (heel / 2 + sin(2 * heel) / 4)

    return integral(radians(to_deg)) - integral(radians(from_deg))


@pytest.mark.parametrize(("length_m", "applies"), [(24, False), (24.01, True)])
def test_scope(length_m, applies):
    assert (weather(None, {"yacht.load_line_length_m": length_m}) is not None) == applies


def test_pressure_and_levers():
    found = weather()
    assert value(found, "pressure") == approx(PRESSURE_PA)
    assert value(found, "steady wind lever") == approx(STEADY_M)
    assert value(found, "gust lever") == approx(1.5 * STEADY_M)


@pytest.mark.parametrize(
    ("changes", "pressure_pa", "verdict"),
    [
        ({"yacht.load_line_length_m": 70}, PRESSURE_PA, "pass"),
        ({}, 504, "pass"),
        ({"yacht.agreed_pressure_kpa": 0.3}, 300, "incomplete"),
        ({"yacht.agreed_pressure_kpa": 0.3, "yacht.pressure_agreed_by": "Flag"}, 300, "pass"),
    ],
)
def test_table_2(changes, pressure_pa, verdict):
    found = weather(None, LONG | changes)
    assert (value(found, "pressure"), found.verdict) == (approx(pressure_pa), verdict)


def test_table_1():
    ends = [19, 41, 42, 71, 72, 118, 119, 177, 178, 255, 256, 363, 364, 491, 492, 648]
    assert list(map(beaufort, ends)) == sorted([*range(4, 12)] * 2)
    assert beaufort(18) is beaufort(649) is None


def test_table_3():
    ratios = [2.0, 2.4, 2.5, 2.6, 2.7, 2.8, 2.9, 3.0, 3.1, 3.2, 3.3, 3.4, 3.5, 4.0]
    x1 = [1, 1, 0.98, 0.96, 0.95, 0.93, 0.91, 0.90, 0.88, 0.86, 0.84, 0.82, 0.80, 0.80]
    found = [weather(draught_m=6 / ratio, windage_lever_m=4) for ratio in ratios]
    assert [value(each, "X1") for each in found] == approx(x1)


def test_table_4():
    blocks = [0.3, 0.45, 0.5, 0.525, 0.55, 0.6, 0.65, 0.7, 0.9]
    x2 = [0.75, 0.75, 0.82, 0.855, 0.89, 0.95, 0.97, 1, 1]
    assert [value(weather(block_coefficient=block), "X2") for block in blocks] == approx(x2)


def test_table_5():
    percents = [0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 6]
    k = [1, 0.99, 0.98, 0.95, 0.88, 0.79, 0.74, 0.72, 0.70, 0.70]
    found = [weather(None, {"yacht.keel_area_m2": 25 * 6 * each / 100}) for each in percents]
    assert [value(each, "factor k") for each in found] == approx(k)
    sharp = weather(None, {"yacht.bilge": "sharp", "yacht.keel_area_m2": None})
    assert value(sharp, "factor k") == 0.7


@pytest.mark.parametrize(
    ("gm_m", "period_s", "s"),
    [  # With a beam of 6 m, C is 0.41745 and the period is 5.0094 s over the root of GM
        (1.0, 5.009, 0.1),
        (0.5121, 7, 0.098),
        (0.3921, 8, 0.093),
        (0.25, 10.019, 0.0789),
        (0.1743, 12, 0.065),
        (0.128, 14, 0.053),
        (0.098, 16, 0.044),
        (0.07745, 18, 0.038),
        (0.04, 25.047, 0.035),
    ],
)
def test_table_6(gm_m, period_s, s):
    found = weather(sine(gm_m), gm_m=gm_m)
    assert value(found, "period") == approx(period_s, abs=0.003)
    assert value(found, "factor s") == approx(s, abs=5e-5)


@pytest.mark.parametrize(("vcg_m", "roll_deg"), [(3.0, 24.658), (1.0, 15.932)])
def test_roll(vcg_m, roll_deg):
    """From k = 0.88, X1 = 0.90, X2 = 0.89, s = 0.1, and r = 1.03 or 0.43."""
    found = weather(
        None, {"yacht.keel_area_m2": 3}, vcg_m=vcg_m, draught_m=2, block_coefficient=0.55
    )
    assert found.figures[-4].label == "Full: roll"
    assert found.figures[-4].value == approx(roll_deg, abs=0.001)


def test_the_block_coefficient_follows_from_the_waterline():
    found = weather(block_coefficient=None, waterline_beam_m=5, mass_kg=1025 * 0.6 * 25 * 5 * 2.5)
    assert value(found, "block") == approx(0.6)


def test_too_low_a_gm_does_not_shorten_the_roll():
    assert value(weather(sine(1.0), gm_m=0.2), "factor s") == approx(0.1)


@pytest.mark.parametrize(("flooding_deg", "to_deg"), [(60, 50), (42, 42)])
def test_areas_a_and_b_on_a_sine(flooding_deg, to_deg):
    found = weather(sine(0.3), downflooding_angle_deg=flooding_deg, tested_roll_deg=25)
    steady_deg, gust_deg = balance_deg(0.3, STEADY_M), balance_deg(0.3, 1.5 * STEADY_M)
    area_a = -area_between(0.3, 1.5 * STEADY_M, steady_deg - 25, gust_deg)
    area_b = area_between(0.3, 1.5 * STEADY_M, gust_deg, to_deg)
    areas = check(found, "area b")
    assert check(found, "steady heel").value == approx(steady_deg, rel=1e-4)
    assert (areas.limit, areas.value) == approx((area_a, area_b), rel=1e-3)


@SIDES
def test_b_against_a(share, verdict):
    # They are equal where the net area from the windward heel is nothing: found by halving.
    windward_deg, low, high = balance_deg(1, STEADY_M) - 25, 10, 50
    for _ in range(30):
        middle = (low + high) / 2
        is_short = area_between(1, 1.5 * STEADY_M, windward_deg, middle) < 0
        low, high = (middle, high) if is_short else (low, middle)
    found = weather(sine(1), downflooding_angle_deg=share * low, tested_roll_deg=25)
    assert found.verdict == verdict


def test_b_ends_at_the_second_intercept():
    gust_m = 1.5 * STEADY_M * cos(radians(40)) ** 2
    assert value(weather(corners((20, 0.4), (40, gust_m), (60, -0.4))), "b ends") == approx(40)


def test_a_roll_past_her_vanishing_angle_fails():
    assert weather(arch(0.5, 10), tested_roll_deg=39).verdict == "fail"


@SIDES
@pytest.mark.parametrize(("deck_deg", "limit_deg"), [(30, 16), (15, 12)])
def test_steady_heel(deck_deg, limit_deg, share, verdict):
    curve = sine(share * gm_balancing(limit_deg, STEADY_M))
    assert check(weather(curve, deck_edge_angle_deg=deck_deg), "steady heel").verdict == verdict


def test_a_heel_over_16_fails_whatever_her_deck():
    found = weather(sine(gm_balancing(17, STEADY_M)), deck_edge_angle_deg=None)
    assert check(found, "steady heel").verdict == "fail"


def test_a_gust_that_she_cannot_right():
    curve = tabulated(lambda heel: 1.2 * STEADY_M * cos(radians(heel)) ** 2 * min(heel / 5, 1), 50)
    assert weather(curve).failures == ("Full: the gust is more than she can right.",)


@pytest.mark.parametrize(
    ("curve", "condition", "words"),
    [
        (sine(1, 45), {}, "Extend it to 50°"),
        (Curve(points=((0, -0.01), (60, 1))), {}, "rows of negative heel"),
        (None, {"windage_lever_m": 1.4}, "too short"),
    ],
)
def test_what_leaves_the_weather_criterion_open(curve, condition, words):
    found = weather(curve, **condition)
    assert found.verdict == "incomplete"
    assert words in found.summary


def test_each_combination_has_its_own_lever():
    changes = {
        "yacht.sails.intermediate": PLAN | {"area_m2": 200, "wind_speed_mps": 10},
        "yacht.sails.reduced": PLAN | {"area_m2": 100, "lever_m": 6, "shape_coefficient": 2.2},
    }
    found = sailing(None, changes)
    assert [each.value for each in found.figures] == approx([SAIL_M, 2 * SAIL_M, SAIL_M / 4])


@SIDES
def test_gm_and_lever_under_sail(share, verdict):
    assert check(sailing(gm_m=share * 0.3), "GM").verdict == verdict
    for curve in (arch(share * 0.5, 55), corners((30, 1), (50, share * 0.5), (90, 0))):
        assert check(sailing(curve), "from 50°").verdict == verdict


@SIDES
@pytest.mark.parametrize(("deck_deg", "limit_deg"), [(30, 20), (20, 18)])
@pytest.mark.parametrize("name", ["full", "intermediate", "reduced"])
def test_heel_under_sail(name, deck_deg, limit_deg, share, verdict):
    curve = sine(share * gm_balancing(limit_deg, 9 * SAIL_M), 60)
    changes = {f"yacht.sails.{name}.wind_speed_mps": 15}
    assert sailing(curve, changes, deck_edge_angle_deg=deck_deg).verdict == verdict


@SIDES
def test_reserve_under_sail(share, verdict):
    # Wind and curve scale together, so the heel stays and the area scales.
    scale = share * 0.065 / area_between(0.2, SAIL_M, balance_deg(0.2, SAIL_M), 60)
    changes = {"yacht.sails.full.lever_m": 12 * scale}
    assert check(sailing(sine(0.2 * scale, 60), changes), "reserve under full").verdict == verdict


def test_the_reserve_ends_where_she_capsizes():
    found = sailing(arch(end_deg=180), downflooding_angle_deg=170)
    heel = asin(SAIL_M)  # where sin θ cos θ = λ cos² θ, nearly
    area = 0.25 * (1 + cos(2 * heel)) - area_between(0, -SAIL_M, degrees(heel), 90)
    assert check(found, "reserve").value == approx(area, rel=1e-3)


def test_a_curve_that_ends_before_she_floods():
    assert sailing(arch(1, end_deg=55)).missing == ("gz ends at 55°. Extend it to 60°.",)


def test_a_small_sailing_yacht_is_not_exempt():
    assert sailing(None, {"yacht.load_line_length_m": 23}, gm_m=0.29).verdict == "fail"
