"""Files and sheets under 33 CFR 183 that must not pass, beside their honest relatives."""

import pytest

import heelrig
from tests.us_boats import us_toml

# The skiff may carry 876 lb, and 526 lb of persons: 263 lb submerged, and 315.6 lb at one side.
DRY = """side,side_load_lb,outcome,freeboard_in,note,engine_weight_lb,prepared,placed,\
worse_side,heel_deg
port,0,dry,12,,345,yes,yes,yes,0
port,100,dry,{},,,,,,4
port,200,dry,{},,,,,,8
port,{},{},1,{},,,,,13
"""
LEVEL = """flotation_test,side,persons_weight_lb,depth_in,second_depth_in,heel_deg,above_water,\
placed,note,engine_weight_lb,gear_weight_lb,material,soaked_h,water,prepared,chambers_flooded
persons,,263,5,,2,forward,yes,,192,0,submerged,18,fresh,yes,yes
stability,port,132,{0},{1},20,forward,yes,{2},,0,,,,,
stability,starboard,132,{0},{1},20,forward,yes,,,0,,,,,
no-persons,,0,4,,1,forward,yes,,,0,,,,,
"""
# Her 876 lb is a fifth of 4380 lb.
CAPACITY = """level_load_lb,outcome,freeboard_in,level,prepared,note
2000,dry,{},yes,yes,
3000,{},{},yes,,
4400,dry,0.5,yes,,{}
"""
BASIC = """persons_weight_lb,gear_weight_lb,material,water,soaked_h,prepared,chambers_flooded,\
air_chambers_ft3,afloat
{},0,submerged,fresh,18,yes,yes,0,yes
"""


@pytest.fixture
def files(tmp_path):
    def write(boat, *sheets):
        paths = [tmp_path / "boat.toml", *(tmp_path / f"{n}.csv" for n in range(len(sheets)))]
        for path, text in zip(paths, (boat, *sheets), strict=True):
            path.write_text(text)
        return paths

    return write


def supplied(**figures):
    return "".join(f'[supplied.{n}]\nvalue = {v}\nsource = "Maker"\n' for n, v in figures.items())


@pytest.mark.parametrize(
    ("sheet", "verdict"),
    [
        (DRY.format(10, 8, 320, "dry", "no water came aboard"), "pass"),
        (DRY.format(10, 8, 320, "dry", "water came over the gunwale"), "incomplete"),
        (DRY.format(10, 8, 320, "dry", "she capsized"), "incomplete"),
        (DRY.format(10, 8, 320, "water", "she sank"), "pass"),  # for the 200 lb that she bore
        (DRY.format(8, 4.5, 320, "dry", ""), "pass"),
        (DRY.format(7, 1.5, 320, "dry", ""), "incomplete"),
        (LEVEL.format(9, "", "swamped for 18 hours"), "pass"),
        (LEVEL.format(14, 4, ""), "pass"),
        (LEVEL.format(9, "", "rolled over after a minute"), "incomplete"),
        (CAPACITY.format(10, "dry", 6, ""), "pass"),
        (CAPACITY.format(10, "dry", 6, "taking on water"), "incomplete"),
        (CAPACITY.format(10, "limit", 6, ""), "fail"),
        (CAPACITY.format(5, "dry", 1, ""), "incomplete"),
    ],
)
def test_a_row_does_not_pass_against_its_remark_or_the_rows_before(files, sheet, verdict):
    assert heelrig.score(*files(us_toml(), sheet)).results[0].verdict == verdict


def test_a_nought_for_no_second_depth_does_not_halve_the_first(files):
    """183.230 allows 12 in."""
    with pytest.raises(heelrig.InputError, match="leave second_depth_in blank"):
        heelrig.score(*files(us_toml(), LEVEL.format(16, 0, "")))


def test_a_heavier_engine_that_is_supplied_does_not_lighten_the_gear_weight(files):
    """183.220(b)(2) takes off column 9: (876 - 350 - 300) / 4."""
    boat = us_toml(supplied(engine_total_weight_lb=570), marked_persons_capacity_lb=300)
    assert heelrig.limits(*files(boat))["gear_weight_lb"] == 56.5


@pytest.mark.parametrize(("total_lb", "is_queried"), [(950, True), (1117, False)])
def test_an_engine_beyond_the_table_weighs_no_less_than_its_last_row(files, total_lb, is_queried):
    keys = {"hull_length_ft": 19, "max_displacement_lb": 10000, "boat_weight_lb": 1500}
    boat = us_toml(supplied(engine_total_weight_lb=total_lb), max_horsepower=400, **keys)
    assert ("queries" in heelrig.limits(*files(boat))) == is_queried


@pytest.mark.parametrize(
    ("capacity_lb", "machinery_lb", "verdict"),
    [
        (1400, 900, "incomplete"),
        (1400, None, "incomplete"),
        (1000, None, "pass"),
        (1150, 300, "pass"),
    ],
)
def test_an_inboard_gains_nothing_by_leaving_out_her_machinery(
    files, capacity_lb, machinery_lb, verdict
):
    boat = us_toml(
        propulsion="inboard",
        hull_length_ft=19,
        max_displacement_lb=9000,
        boat_weight_lb=2000,
        marked_max_weight_capacity_lb=capacity_lb,
        machinery_weight_lb=machinery_lb,
    )
    sheet = BASIC.format(2 * capacity_lb // 15 + 1)
    assert heelrig.score(*files(boat, sheet)).results[0].verdict == verdict


def test_limits_gives_no_capacity_from_a_slipped_figure_without_its_query(files):
    assert "queries" not in heelrig.limits(*files(us_toml()))
    (query,) = heelrig.limits(*files(us_toml(max_displacement_lb=47000)))["queries"]
    assert "47000 lb" in query


def test_an_assessment_gives_the_figures_of_a_plate_that_the_dry_test_lowered(files):
    """183.41: 270 / 0.6 = 450 lb, and (450 + 32) / 141 = 3.4 persons."""
    sheets = DRY.format(10, 8, 270, "limit", ""), LEVEL.format(9, "", "")
    plate = heelrig.assess(*files(us_toml(), *sheets)).attempts[0].sections[0]
    figures = {figure.name: figure.value for figure in plate.figures}
    assert (figures["persons_capacity_lb"], figures["persons"]) == (450, 3)
