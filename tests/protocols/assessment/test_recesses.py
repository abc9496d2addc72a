"""6.5, each method just inside and just outside its limit."""

from math import cos, radians

import pytest
from pytest import approx

from tests.assessed import MASS_KG, WEIGHT_N, block, check, line, section, sine, tabulated, value

SIDES = pytest.mark.parametrize(("share", "verdict"), [(1.001, "pass"), (0.999, "fail")])
ARRIVAL = "condition.loaded_arrival"


def cockpit(freeboard_m=0.1, **more):
    """2 m by 3 m, so that its second moment is 4.5 m⁴. At this freeboard it is too large."""
    freeboards = {
        "freeboard_aft_m": 0.6 * freeboard_m,
        "freeboard_side_m": 0.9 * freeboard_m,
        "freeboard_forward_m": 1.6 * freeboard_m,
    }
    size = {"aft_m": 0, "forward_m": 2, "breadth_m": 3}
    return {"name": "Cockpit", "quick_draining": True, **size, **freeboards, **more}


def recesses(given, changes=None, **curves):
    return section(block({"recess": given, **(changes or {})}, **curves), "recesses")


@SIDES
@pytest.mark.parametrize(
    ("category", "option", "factor"), [("A", 1, 250), ("B", 1, 550), ("C", 2, 1200)]
)
@pytest.mark.parametrize(
    ("clause", "loss", "changes"),
    [
        ("6.5.2.2", 102_500 * 4.5 / MASS_KG / 1.1, {f"{ARRIVAL}.gm_m": 1.1}),
        ("6.5.2.3", 220 * 4.5 / 40, {f"{ARRIVAL}.waterplane_second_moment_m4": 40}),
        ("6.5.2.4", 240 * (2 * 27 / 640) ** 0.7, {f"{ARRIVAL}.curve": None}),
    ],
)
def test_simplified_methods(clause, loss, changes, category, option, factor, share, verdict):
    freeboard_m = share * loss * 10 / factor
    found = recesses([cockpit(freeboard_m)], {"category": category, "option": option, **changes})
    assert (found.verdict, found.checks[0].clause) == (verdict, clause)


def test_a_multihull_may_not_go_by_dimensions():
    changes = {"hull_form": "catamaran", f"{ARRIVAL}.curve": None}
    assert recesses([cockpit(2)], changes).verdict == "incomplete"


@pytest.mark.parametrize(("gap_m", "second_moments_m4"), [(3.33, [9]), (3.34, [4.5, 4.5])])
def test_recesses_within_a_third_of_the_length_swamp_together(gap_m, second_moments_m4):
    well = cockpit(name="Well", aft_m=2 + gap_m, forward_m=4 + gap_m)
    changes = {f"{ARRIVAL}.waterplane_second_moment_m4": 110}
    losses = [each.value for each in recesses([cockpit(), well], changes).checks]
    assert losses == approx([2 * each for each in second_moments_m4])


@pytest.mark.parametrize(
    ("inside", "outside"),
    [
        ({"shallow_depth_m": 0.089}, {"shallow_depth_m": 0.09}),
        ({"bulwark_height_m": 0.374, "bulwark_drainage_percent": 5}, {"bulwark_height_m": 0.375}),
        (
            {"bulwark_height_m": 0.3, "bulwark_drainage_percent": 5},
            {"bulwark_drainage_percent": 4.9},
        ),
        (
            {"drainage_within": "lowest-quarter", "drainage_area_m2": 0.181},
            {"drainage_area_m2": 0.18},
        ),
        ({"drainage_within": "lowest-half", "drainage_area_m2": 0.321}, {"drainage_area_m2": 0.32}),
        ({"drainage_within": "full-depth", "drainage_area_m2": 0.601}, {"drainage_area_m2": 0.6}),
        ({"drainage_within": "full-depth", "drainage_area_m2": 1}, {"drainage_at_sole": False}),
    ],
)
def test_exemptions(inside, outside):
    given = cockpit(volume_m3=2, drainage_at_sole=True, **inside)
    assert recesses([given]).verdict == "pass"
    assert recesses([given | outside]).verdict == "fail"


@pytest.mark.parametrize(
    ("vanishing_deg", "more", "verdict"),
    [
        (91, {"floods_in_curve": True}, "pass"),
        (90, {"floods_in_curve": True}, "fail"),
        (91, {}, "incomplete"),  # E.3.2
        (90, {}, "fail"),
        (91, {"quick_draining": False}, "fail"),
    ],
)
def test_a_range_beyond_90_degrees_exempts(vanishing_deg, more, verdict):
    curve = tabulated(lambda heel: 0.02 * min(heel, vanishing_deg - heel), 120)
    assert recesses([cockpit(**more)], gz=curve).verdict == verdict


def test_another_recess_that_holds_water_ends_the_range():
    well = cockpit(name="Well", aft_m=8, forward_m=9, quick_draining=False, shallow_depth_m=0)
    large = cockpit(floods_in_curve=True)
    assert recesses([large, well], gz=line(end_deg=120)).verdict == "fail"
    flooded = well | {"floods_in_curve": True}
    assert recesses([large, flooded], gz=line(end_deg=120)).verdict == "pass"


def test_a_boat_that_lolls_has_no_range_to_exempt_her():
    curve = tabulated(lambda heel: heel * (heel - 20) / 20000, 120)
    assert recesses([cockpit()], gz=curve).verdict == "fail"


@pytest.mark.parametrize(
    ("drains", "verdict"), [(True, "pass"), (False, "fail"), (None, "incomplete")]
)
def test_under_6_m_every_recess_must_drain_quickly(drains, verdict):
    short = {"hull_length_m": 5.9, "under_6_m_reason": "Misses C in part 3", "condition": None}
    found = block(short | {"recess": [cockpit(quick_draining=drains)]})
    assert check(section(found, "loading"), "Under 6 m").verdict == verdict


def test_the_fill_of_a_swamped_recess():
    found = recesses([cockpit(1, least_freeboard_m=0.5)])
    assert value(found, "fill") == approx(60 - 240 * 0.5 / 10)


@pytest.mark.parametrize(("least_m", "exempt"), [(0.751, True), (0.75, False)])
def test_a_high_coaming_exempts_in_category_c(least_m, exempt):
    found = recesses([cockpit(1, least_freeboard_m=least_m)], {"category": "C", "option": 2})
    assert (found.checks[0].clause == "6.5.1") == exempt


SWAMPED = {"swamped_curve": "wet", "swamped_mass_kg": 11000, "swamped_downflooding_angle_deg": 30}


@SIDES
@pytest.mark.parametrize(
    ("category", "option", "speed", "per_kg"), [("A", 1, 28, 2), ("B", 1, 21, 1), ("C", 2, 17, 0.5)]
)
def test_a_swamped_curve_against_the_wind(category, option, speed, per_kg, share, verdict):
    needed_nm = 0.53 * 22 * 2 * speed**2 + share * per_kg * MASS_KG
    wet = line(needed_nm / (11000 * 9.806) / 30)
    found = recesses([cockpit(**SWAMPED)], {"category": category, "option": option}, wet=wet)
    assert (found.verdict, found.checks[0].clause) == (verdict, "6.5.3 d)")


def test_another_recess_that_holds_water_ends_a_swamped_curve():
    """6.5.3 d) ends at the vanishing angle, which 3.3.9 puts where that recess floods."""
    well = cockpit(name="Well", aft_m=8, forward_m=9, quick_draining=False, shallow_depth_m=0)
    found = recesses([cockpit(**SWAMPED), well | {"flooding_angle_deg": 15}], wet=line(0.01))
    expected_nm = 0.15 * 11000 * 9.806 - 0.53 * 22 * 2 * 21**2
    assert (found.verdict, check(found, "residual").value) == ("fail", approx(expected_nm))


def test_a_swamped_curve_against_a_crew_that_heels_her_more_than_the_wind():
    found = recesses([cockpit(**SWAMPED)], {"crew_limit": 20}, wet=line(0.01), crew=sine(3))
    expected_nm = 0.3 * 11000 * 9.806 - 834 * 20 * 1.5 * cos(radians(30))
    assert found.checks[0].value == approx(expected_nm)


@pytest.mark.parametrize(
    ("more", "changes", "end_deg"),
    [({}, {}, 25), ({}, {"offset_load": None}, 90), ({"swamped_mass_kg": WEIGHT_N}, {}, 90)],
)
def test_a_swamped_curve_with_a_gap_is_incomplete(more, changes, end_deg):
    found = recesses([cockpit(**SWAMPED | more)], changes, wet=line(end_deg=end_deg))
    assert found.verdict == "incomplete"


@pytest.mark.parametrize(
    ("more", "verdict"),
    [
        ({}, "fail"),
        ({"volume_m3": 1}, "pass"),
        ({"aft_m": 4.99}, "pass"),
        ({"drains_to_bilge_as_fast": True}, "pass"),
        ({"drains_to_bilge_as_fast": None}, "incomplete"),
        ({"volume_m3": None}, "incomplete"),
    ],
)
def test_a_large_forward_recess_of_option_6_must_drain(more, verdict):
    slow = {"quick_draining": False, "drains_to_bilge_as_fast": False}
    well = cockpit(aft_m=5, forward_m=7, volume_m3=1.001, **slow) | more
    assert recesses([well], {"category": "C", "option": 6, "decking": "open"}).verdict == verdict


@SIDES
def test_a_large_recess_that_holds_water_is_not_fully_enclosed(share, verdict):
    assessment = block({"recess": [cockpit(quick_draining=False, volume_m3=1 / share)]})
    assert check(section(assessment, "loading"), "drain slowly").verdict == verdict


def test_recesses_must_be_listed_or_denied():
    assert recesses([]).verdict == "pass"
    assert recesses(None).verdict == "incomplete"
