"""The edge of a recess that holds its water is a downflooding opening (3.2.1)."""

import pytest

from protocols.assessment.assessors import assess
from tests.example_papers import papers

WELL = {"name": "Well", "aft_m": 0.3, "forward_m": 3, "breadth_m": 3, "volume_m3": 5}
SLOW = WELL | {"quick_draining": False}


@pytest.mark.parametrize(
    ("recess", "expected"),
    [
        (SLOW | {"freeboard_aft_m": 0.15}, "incomplete"),
        (WELL | {"least_freeboard_m": 0.15, "freeboard_side_m": 1}, "incomplete"),
        (SLOW | {"freeboard_aft_m": 0.15, "quick_draining": True}, "pass"),
        (SLOW | {"freeboard_aft_m": 1}, "pass"),
    ],
)
def test_the_low_edge_of_an_undrained_well_must_be_among_her_heights(recess, expected):
    """Table A.1 asks no boat for under 0.2 m."""
    changes = {"category": "D", "option": 5, "decking": "partially-protected", "recess": [recess]}
    found = assess(*papers("cruiser", changes))
    words = " ".join(found.deciding("D").missing)
    assert (found.verdict, "edge of the recess" in words) == (expected, expected == "incomplete")
