"""What is not decked, or holds its water; where the crew may go; and how narrow she may be."""

import pytest

from protocols.assessment.assessors import assess
from tests.assessed import block, check, section, sine
from tests.example_papers import papers, raised
from tests.thesis import BALDO, YD_40, assessed

LIGHT, ARRIVAL, LOADED = (
    f"condition.{name}" for name in ("minimum_operating", "loaded_arrival", "maximum_load")
)
AMENDED = "ISO 12217-1:2002+A1:2009"
WELL = {"name": "Well", "aft_m": 0.4, "forward_m": 3.1, "breadth_m": 1.9}
SLOW = WELL | {"quick_draining": False, "volume_m3": 3}
KEELBOAT = {"category": "C", "option": 2, "sailing.sail_lever_m": 7.8}
OPEN_KEELBOAT = KEELBOAT | {
    "decking": "open",
    f"{LIGHT}.downflooding_angle_deg": 40,
    f"{LOADED}.downflooding_angle_deg": 38,
}


@pytest.mark.parametrize(
    ("recesses", "verdict"),
    [
        (None, "incomplete"),
        ([], "incomplete"),
        ([WELL], "incomplete"),
        ([SLOW | {"flooding_angle_deg": 38}], "fail"),
        ([SLOW | {"flooding_angle_deg": 38, "floods_in_curve": True}], "pass"),
    ],
)
def test_an_open_keelboat_has_no_range_beyond_where_she_fills(recesses, verdict):
    assert assess(*papers("sailing-yacht", OPEN_KEELBOAT | {"recess": recesses})).verdict == verdict


@pytest.mark.parametrize(("angle_deg", "verdict"), [(35, "pass"), (34, "fail")])
def test_a_cockpit_that_floods_in_her_curves_is_still_an_opening(angle_deg, verdict):
    """Category C asks for 35°."""
    cockpit = SLOW | {"flooding_angle_deg": angle_deg, "floods_in_curve": True}
    assert assess(*papers("sailing-yacht", KEELBOAT | {"recess": [cockpit]})).verdict == verdict


def test_a_large_recess_limits_her_heel_under_sail():
    stiffness = {"curve": "gz-minimum-operating.csv", "mass_kg": 6975, "sail_area_m2": 70}
    changes = KEELBOAT | {
        "option": 5,
        "sailing.stiffness": stiffness | {"downflooding_angle_deg": 116},
        "recess": [SLOW | {"flooding_angle_deg": 30}],
    }
    found = section(assess(*papers("sailing-yacht", changes)), "wind-stiffness")
    assert check(found, "heel").limit == 30


def test_a_large_recess_limits_her_heel_in_the_wind():
    """6.4.3 allows 70 % of the downflooding angle."""
    changes = {"category": "D", "option": 6, "decking": "open"}
    found = block(changes | {"recess": [SLOW | {"flooding_angle_deg": 12}]}, gz=sine(0.23))
    heel = check(section(found, "wind-heel"), "heel")
    assert (heel.limit, heel.verdict) == (pytest.approx(8.4), "fail")


@pytest.mark.parametrize(("angle_deg", "verdict"), [(12, "pass"), (11, "incomplete")])
def test_a_calculated_freeboard_is_to_a_small_undrained_recess_too(angle_deg, verdict):
    """tan φ = 834 × 4 × 1.5 / (10250 × 9.806 × 0.25) at 85 kg a person: 11.3°."""
    stages = [
        {"persons": n, "lever_sum_m": 1.5 * n, "phase": phase, "curve": "crew"}
        | {"mass_kg": 10250, "downflooding_angle_deg": 40}
        for n, phase in ((1, "heel"), (2, "heel"), (3, "heel"), (4, "heel"), (4, "freeboard"))
    ]
    well = SLOW | {"volume_m3": 0.8, "flooding_angle_deg": angle_deg}
    changes = {"category": "C", "option": 2, "recess": [well], "offset_load": {"stage": stages}}
    found = block(changes, crew=sine(0.25, freeboards_m=lambda heel: 1 - 0.025 * heel))
    assert section(found, "offset-load").verdict == verdict


@pytest.mark.parametrize(("angle_deg", "verdict"), [(25, "pass"), (6, "incomplete")])
def test_and_so_is_a_measured_one(angle_deg, verdict):
    well = SLOW | {"forward_m": 1, "volume_m3": 0.2, "flooding_angle_deg": angle_deg}
    assert assess(*papers("open-boat", {"recess": [well]})).verdict == verdict


def area(name, edge_m, **more):
    return {"name": name, "aft_m": 0.2, "forward_m": 2.6, "edge_m": edge_m, "height_m": 1.3} | more


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"crew_area": [area("cockpit", 1.25, max_persons=0)]}, "area-may-not-be-barred"),
        ({"decking": "open", "option": 3, "crew_area": []}, "narrow-crew-area"),
    ],
)
def test_a_calculation_may_not_keep_the_crew_out_where_the_amendment_forbids(changes, expected):
    changes = changes | {"offset_load.crew_beam_m": 2.3}
    assert not any(name.startswith(expected) for name in raised("cruiser", changes))
    amended = raised("cruiser", changes | {"standard": AMENDED})
    assert any(name.startswith(expected) for name in amended)


def test_a_deck_that_nobody_may_use_does_not_bear_out_the_crews_beam():
    changes = {"offset_load.crew_beam_m": 1.4, "crew_area": [area("foredeck", 1.7, max_persons=0)]}
    assert any(name.startswith("narrow-crew-area") for name in raised("cruiser", changes))


@pytest.mark.parametrize(("beam_m", "verdict"), [(1.1, "pass"), (1.09, "fail")])
@pytest.mark.parametrize(
    ("keys", "standard"),
    [(BALDO, BALDO["standard"]), (BALDO, AMENDED), (YD_40, YD_40["standard"])],
)
def test_the_first_editions_leave_out_a_boat_as_narrow_as_a_canoe(keys, standard, beam_m, verdict):
    bare = {"standard": standard, "hull_beam_m": beam_m, "recess": [], "top_weight": []}
    bare |= {
        "crew_test": None,
        f"{LIGHT}.waterline_beam_m": None,
        f"{LOADED}.waterline_beam_m": None,
    }
    bare |= {"sailing.minimum_operating": None, "sailing.maximum_load": None}
    assert section(assessed(keys, bare), "loading").verdict == verdict
