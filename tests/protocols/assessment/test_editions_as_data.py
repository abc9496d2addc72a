"""An edition that differs from another in a few figures is one statement."""

import pytest
from pytest import approx

from protocols.boat.boat import Boat
from protocols.editions import part1_2013
from protocols.errors import InputError
from tests.assessed import block, check, section, value

COCKPIT = {
    "name": "Cockpit",
    "aft_m": 0,
    "forward_m": 3,
    "breadth_m": 2,  # its surface has a second moment of 2 m⁴
    "quick_draining": True,
    **dict.fromkeys(("freeboard_aft_m", "freeboard_side_m", "freeboard_forward_m"), 1),
}
WITH_COCKPIT = {"recess": [COCKPIT], "condition.loaded_arrival.waterplane_second_moment_m4": 20}
LATER = {
    "recess_waterplane_coefficient": 300,
    "wind_lever_coefficient": 0.5,
    "wind_m_s_b": 20,
    "base_roll_deg_b": 22,
    "least_lever_m": 0.25,
}


def test_five_figures_make_another_edition(monkeypatch):
    later = part1_2013.EDITION.with_constants("A later edition", LATER)
    monkeypatch.setattr(Boat, "edition", later)
    found = block(WITH_COCKPIT)
    waves = section(found, "waves")
    assert value(section(found, "recesses"), "by 6.5.2.3") == approx(30)
    assert value(waves, "wind moment") == approx(0.5 * 22 * 2 * 400)
    assert value(waves, "roll") == approx(24)
    assert check(waves, "lever at 30").limit == 0.25


def test_an_attempt_names_the_figures_that_it_rests_on():
    used = set(block(WITH_COCKPIT).deciding("B").constants_used)
    assert LATER.keys() <= used <= part1_2013.EDITION.constants.keys()
    assert not used & {"base_roll_deg_a", "wind_m_s_c", "multihull_height_ratio"}


def test_a_misspelt_figure_is_refused():
    with pytest.raises(InputError, match="no figure named wind_speed"):
        part1_2013.EDITION.with_constants("A later edition", {"wind_speed": 20})
