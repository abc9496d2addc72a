"""What a cockpit's size says of her crew and her flooding, and a rig's size of its lever."""

import pytest

from protocols.assessment.assessors import assess
from tests.example_papers import example, papers
from tests.thesis import BALDO, assessed

WELL = {"name": "Well", "aft_m": 0.3, "forward_m": 3, "breadth_m": 3, "volume_m3": 5}
SLOW = WELL | {"quick_draining": False}
TENDER = {
    file: curve.raised(0.6 if "crew" in file else 0.55)
    for file, curve in example("cruiser")[1].curves.items()
}


def verdict_and_words(name, changes, **curves):
    found = assess(*papers(name, changes, **curves))
    return found.verdict, " ".join(found.deciding(found.declared_category).missing)


@pytest.mark.parametrize(
    ("crew_beam_m", "cockpit_m", "expected"),
    [(2.4, 2.5, "pass"), (2.4, 3.4, "incomplete"), (3.4, 3.4, "fail")],
)
def test_a_calculated_crew_reach_the_side_of_the_cockpit(crew_beam_m, cockpit_m, expected):
    changes = {"category": "D", "option": 2, "crew_area": [], "recess.0.breadth_m": cockpit_m}
    changes |= {"offset_load.crew_beam_m": crew_beam_m, "offset_load.narrow_side_decks": False}
    verdict, words = verdict_and_words("cruiser", changes, **TENDER)
    assert (verdict, "'Cockpit' as 3.4 m" in words) == (expected, expected == "incomplete")


@pytest.mark.parametrize(("side_m", "expected"), [(0.75, "incomplete"), (1.2, "pass")])
def test_a_well_floods_where_its_freeboard_says_if_no_angle_is_given(side_m, expected):
    """By C.3 that is 26.6° and 38.7°, and category C asks for 35°."""
    changes = {"category": "C", "option": 2, "decking": "open", "sailing.sail_lever_m": 7.8}
    changes["condition.minimum_operating.downflooding_angle_deg"] = 40
    changes["condition.maximum_load.downflooding_angle_deg"] = 38
    changes["recess"] = [SLOW | {"floods_in_curve": True, "freeboard_side_m": side_m}]
    verdict, words = verdict_and_words("sailing-yacht", changes)
    assert (verdict, "floods at 26.6°" in words) == (expected, expected == "incomplete")


@pytest.mark.parametrize(
    ("lever_m", "expected"), [(2.4, "incomplete"), (3.2, "pass"), (4.2, "fail")]
)
def test_a_motor_sailers_sails_stand_above_her_deck(lever_m, expected):
    sails = {"reference_area_m2": 29, "windward_area_m2": 35, "lever_m": lever_m}
    verdict, words = verdict_and_words("cruiser", {"sails": sails})
    assert (verdict, "above her deck" in words) == (expected, expected == "incomplete")


@pytest.mark.parametrize(("level_m", "is_queried"), [(2.6, True), (4.2, False)])
def test_a_deck_level_of_2002_is_as_broad_as_the_cockpit(level_m, is_queried):
    cockpit = {"name": "Cockpit", "aft_m": 0, "forward_m": 3, "breadth_m": 4.5}
    level = {"area_m2": 13, "breadth_m": level_m}
    found = assessed(BALDO, {"recess": [cockpit], "crew_test.level": [level]})
    assert ("'Cockpit' as 4.5 m" in " ".join(found.deciding("A").missing)) == is_queried
