"""2.1 and article 4 of the yacht rules."""

from math import cos, degrees, radians, sin, tan

import pytest
from pytest import approx

from tests.assessed import check, line, sine, tabulated, value
from tests.yachts import MASS_KG, arch, assessed, corners, judged

SIDES = pytest.mark.parametrize(("share", "verdict"), [(1.001, "pass"), (0.999, "fail")])
ACCEPTED = {"yacht.low_maximum_accepted": True}


def wall_sided(heel_deg, gm_m=0.5, bm_m=2.0):
    return sin(radians(heel_deg)) * (gm_m + bm_m / 2 * tan(radians(heel_deg)) ** 2)


def wall_sided_area(heel_deg, gm_m=0.5, bm_m=2.0):
    cosine = cos(radians(heel_deg))
    return gm_m * (1 - cosine) + bm_m / 2 * (cosine + 1 / cosine - 2)


@pytest.mark.parametrize(
    ("curve", "area"),
    [
        (sine(0.8), lambda heel: 0.8 * (1 - cos(radians(heel)))),
        (tabulated(wall_sided, 45), wall_sided_area),
    ],
)
@pytest.mark.parametrize(("flooding_deg", "to_deg"), [(60, 40), (36.5, 36.5)])
def test_areas_have_their_closed_forms(curve, area, flooding_deg, to_deg):
    found = judged("areas", curve, downflooding_angle_deg=flooding_deg)
    expected = [area(30), area(to_deg), area(to_deg) - area(30)]
    assert [each.value for each in found.checks] == approx(expected, rel=1e-3)


@SIDES
@pytest.mark.parametrize(
    ("index", "from_deg", "to_deg", "least"),
    [(0, 0, 30, 0.055), (1, 0, 40, 0.09), (2, 30, 40, 0.03)],
)
def test_each_area(index, from_deg, to_deg, least, share, verdict):
    gm_m = share * least / (cos(radians(from_deg)) - cos(radians(to_deg)))
    assert judged("areas", sine(gm_m)).checks[index].verdict == verdict


def test_flooding_before_30_leaves_no_area_beyond():
    last = judged("areas", arch(2), downflooding_angle_deg=28).checks[2]
    assert (last.value, last.verdict) == (0, "fail")


@SIDES
@pytest.mark.parametrize("at_deg", [30, 45])
def test_least_lever(at_deg, share, verdict):
    assert judged("lever", corners((at_deg, share * 0.2), (70, 0))).verdict == verdict


@pytest.mark.parametrize(
    ("curve", "flooding_deg"),
    [
        (corners((20, 0.5), (30, 0.19), (60, 0)), 60),
        (line(0.004), 45),
        (line(), 29),
        (corners((15, 0.5), (28, 0), (35, -0.1), (50, 0.5)), 60),
    ],
    ids=["before 30", "after flooding", "floods first", "after capsizing"],
)
def test_levers_that_do_not_count(curve, flooding_deg):
    assert judged("lever", curve, downflooding_angle_deg=flooding_deg).verdict == "fail"


@pytest.mark.parametrize(
    ("key", "curve"),
    [
        ("areas", line(end_deg=35)),
        ("lever", line(end_deg=25)),
        ("lever", line(0.004, end_deg=45)),
        ("maximum", line(end_deg=20)),
        ("maximum", corners((20, 0.4), (40, 0.4))),
    ],
)
def test_a_curve_that_ends_too_soon(key, curve):
    found = judged(key, curve)
    assert found.verdict == "incomplete"
    assert f"gz ends at {curve.end_deg:g}°. Extend it" in found.summary


@pytest.mark.parametrize(("peak_deg", "verdict"), [(25, "pass"), (24, "fail")])
def test_angle_of_the_maximum(peak_deg, verdict):
    found = judged("maximum", arch(peak_deg=peak_deg))
    assert (found.checks[0].value, found.verdict) == (peak_deg, verdict)


@pytest.mark.parametrize(("first_deg", "verdict"), [(25, "pass"), (24.9, "fail")])
def test_the_first_of_two_maxima_counts(first_deg, verdict):
    curve = corners((first_deg - 1, 0.29), (first_deg, 0.3), (35, 0.28), (55, 0.6), (90, 0))
    assert judged("maximum", curve).verdict == verdict


def test_a_level_stretch_is_no_maximum():
    curve = corners((15, 0.3), (20, 0.3), (40, 0.5), (45, 0.5), (90, 0))
    assert judged("maximum", curve).checks[0].value == 40


def test_a_box_that_is_still_rising_has_its_maximum_later():
    assert judged("maximum", tabulated(wall_sided, 45)).verdict == "pass"


@pytest.mark.parametrize(
    ("peak_deg", "verdict"), [(23.5, "incomplete"), (25.5, "incomplete"), (28, "pass")]
)
def test_wide_rows_do_not_hide_an_early_maximum(peak_deg, verdict):
    curve = tabulated(lambda heel: 0.5 * (1 - (heel / peak_deg - 1) ** 2), 60, 5)
    assert judged("maximum", curve).verdict == verdict


@SIDES
@pytest.mark.parametrize(("peak_deg", "least"), [(10, 0.075), (15, 0.070), (24, 0.061)])
def test_the_alternative_area(peak_deg, least, share, verdict):
    curve = corners((peak_deg, 2 * degrees(share * least) / peak_deg), (peak_deg + 60, 0))
    assert check(judged("maximum", curve, ACCEPTED), "area").verdict == verdict


@pytest.mark.parametrize(
    ("peak_deg", "changes", "verdict"),
    [
        (10, ACCEPTED, "pass"),
        (9, ACCEPTED, "fail"),
        (15, {}, "fail"),
        (15, {"hull_form": "catamaran"}, "incomplete"),
        (15, {"hull_form": "catamaran", "yacht.low_maximum_accepted": False}, "fail"),
    ],
)
def test_the_alternative_is_the_societys_to_accept(peak_deg, changes, verdict):
    assert judged("maximum", arch(2, peak_deg), changes).verdict == verdict


def test_no_stability_fails_everything():
    (attempt,) = assessed(line(-0.01)).attempts
    assert {each.verdict for each in attempt.sections[3:]} == {"fail"}
    assert "loll" in attempt.sections[0].missing[1]


@SIDES
def test_gm_is_the_lesser_of_the_stated_one_and_the_slope(share, verdict):
    assert judged("gm", gm_m=share * 0.15).verdict == verdict
    assert judged("gm", sine(share * 0.15)).verdict == verdict


def test_the_slope_alone_can_only_fail():
    assert judged("gm", sine(0.14), gm_m=None).verdict == "fail"
    assert judged("gm", sine(0.16), gm_m=None).verdict == "incomplete"


def tank(name, moment_kgm):
    return {"name": name, "breadth_m": 2, "second_moment_m4": moment_kgm / 1000, **WATER}


WATER = {"density_kg_m3": 1000}
MOMENTS_KGM = {"port": 300, "starboard": 300, "day": 500, "fresh": 40, "ballast": 2, "pool": 1}
TANKS = {
    "tank": [tank(*each) for each in MOMENTS_KGM.items()],
    "yacht.tank_set": [
        {"liquid": "fuel", "tanks": ["port", "starboard"]},
        {"liquid": "Fuel", "tanks": ["day"]},
        {"liquid": "water", "tanks": ["fresh"]},
        {"liquid": "sea water", "tanks": ["pool"], "consumable": False},
    ],
}


@pytest.mark.parametrize(
    ("percent", "moment_kgm"), [(None, 1143), (98, 1143), (1, 1143), (98.1, 642), (0, 642)]
)
def test_which_tanks_are_slack(percent, moment_kgm):
    fills = None if percent is None else dict.fromkeys(MOMENTS_KGM, percent)
    found = judged("free-surface", None, TANKS, tank_fill_percent=fills)
    assert value(found, "moment") == approx(moment_kgm)


def test_free_surface_comes_off_gm_and_the_curve():
    rectangle = {"tank": [{"name": "pool", "breadth_m": 4, "length_m": 3, **WATER}]}
    gm_m = 1 - 3 * 4**3 / 12 * 1000 / MASS_KG
    assert judged("gm", sine(1), rectangle).checks[0].value == approx(gm_m)
    area = judged("areas", sine(1), rectangle).checks[0].value
    assert area == approx(gm_m * (1 - cos(radians(30))), rel=1e-4)

    assert judged("gm", sine(1), rectangle, free_surface_kgm=50_000).checks[0].value == approx(0.75)
    already = rectangle | {"yacht.free_surface_in_curves": True}
    assert judged("gm", sine(1), already).checks[0].value == approx(1)


@pytest.mark.parametrize("tanks", [None, [{"name": "fuel", "breadth_m": 1, "length_m": 1}]])
def test_no_criterion_passes_before_its_correction_is_known(tanks):
    (attempt,) = assessed(None, {"tank": tanks}).attempts
    assert [each.test for each in attempt.sections if each.verdict != "incomplete"] == ["scope"]
