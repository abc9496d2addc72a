import pytest

from protocols.errors import InputError
from protocols.offset_load.load import Place
from protocols.offset_load.placement import crowd_around, doubt_about, free_places, locate
from tests.boats import boat

BOAT = boat("""
[[crew_area]]
name = "cockpit"
aft_m = 0.5
forward_m = 2.5
edge_m = 1.0
height_m = 0.4
[[crew_area]]
name = "side deck"
aft_m = 3.0
forward_m = 5.0
edge_m = 1.15
inner_edge_m = 0.85
height_m = 0.9
max_persons = 1
side = "port"
""")


def place(lever_m, station_m, height_m=0.4, area=None):
    return Place(lever_m=lever_m, station_m=station_m, height_m=height_m, area=area)


@pytest.mark.parametrize(
    ("wanted", "others", "area"),
    [
        (place(0.8, 1.0), [], "cockpit"),
        (place(0.8, 1.5), [place(0.8, 1.0)], "cockpit"),
        (place(0.5, 1.4), [place(0.8, 1.0)], "cockpit"),  # 0.3 and 0.4 make 0.5
        (place(1.0, 4.0, 0.9), [], "side deck"),
    ],
)
def test_allowed(wanted, others, area):
    assert locate(BOAT, "port", wanted, others).area == area


@pytest.mark.parametrize(
    ("side", "wanted", "others", "message"),
    [
        ("port", place(0.81, 1.0), [], "200 mm"),
        ("port", place(0.8, 1.49), [place(0.8, 1.0)], "500 mm from set 1"),
        ("port", place(0.95, 4.0, 0.9), [], "mid-width, 1.00 m"),
        ("port", place(1.0, 4.0, 0.9), [place(1.0, 3.0, 0.9, "side deck")], "1 persons at most"),
        ("port", place(0.8, 2.7), [], "outside"),
        ("starboard", place(1.0, 4.0, 0.9), [], "outside the starboard"),
    ],
)
def test_refused(side, wanted, others, message):
    with pytest.raises(InputError, match=message):
        locate(BOAT, side, wanted, others)


def test_a_place_needlessly_inboard_is_doubted():
    assert "0.80 m is free" in doubt_about(BOAT, "port", place(0.6, 1.0, area="cockpit"), [])
    assert doubt_about(BOAT, "port", place(0.8, 1.0, area="cockpit"), []) is None


def test_the_highest_and_outermost_area_is_proposed_first():
    assert [each.area for each in free_places(BOAT, "port", [])] == ["side deck", "cockpit"]


def test_an_area_takes_all_that_fit_wherever_they_are_crowded():
    """2 m of cockpit holds two rows of five."""
    assert len(crowd_around(BOAT, "starboard", 10, station_m=0.7)) == 10
    with pytest.raises(InputError, match="no room for 11"):
        crowd_around(BOAT, "starboard", 11, station_m=0.7)


def test_a_full_row_spills_into_one_500_mm_further_in():
    places = crowd_around(BOAT, "starboard", 6, station_m=0.5)
    assert [(p.lever_m, p.station_m) for p in places] == [
        *[(0.8, station_m) for station_m in (0.5, 1.0, 1.5, 2.0, 2.5)],
        (0.3, 0.5),
    ]
