"""Annex B by calculation, and the corrections of Annex E."""

from math import atan, degrees, radians, sin, tan

import pytest
from pytest import approx

from protocols.errors import InputError
from tests.assessed import MASS_KG, WEIGHT_N, block, check, line, section, sine, tabulated, value

SIDES = pytest.mark.parametrize(("share", "verdict"), [(1.001, "pass"), (0.999, "fail")])
ALLOWED = pytest.mark.parametrize(("share", "verdict"), [(0.999, "pass"), (1.001, "incomplete")])
CATEGORY_C = {"category": "C", "option": 2}
LIMIT_DEG = 11.5 + 14**3 / 520
CREW_NM = 961 * 4 * (3.4 / 2 - 0.2)


def offset_load(changes=None, **curves):
    return section(block(changes, **curves), "offset-load")


def stage(persons, **more):
    loading = {"curve": "stage", "mass_kg": MASS_KG, "downflooding_angle_deg": 40}
    return {"persons": persons, "lever_sum_m": 1.4 * persons, **loading, **more}


STAGES = [stage(persons) for persons in (1, 2, 3, 4)]
STEP_I = stage(4, phase="freeboard")


@SIDES
@pytest.mark.parametrize(("narrow", "moment_nm"), [(False, CREW_NM), (True, 480 * 4 * 3.4)])
def test_simplified_heel(narrow, moment_nm, share, verdict):
    crew = sine(share * moment_nm / WEIGHT_N / tan(radians(LIMIT_DEG)))
    assert offset_load({"offset_load.narrow_side_decks": narrow}, crew=crew).verdict == verdict


@SIDES
def test_simplified_freeboard(share, verdict):
    heel_deg = degrees(atan(CREW_NM / WEIGHT_N))
    crew = sine(1.0, freeboards_m=lambda heel: share * 0.14 + 0.02 * (heel_deg - heel))
    assert offset_load(CATEGORY_C, crew=crew).verdict == verdict


@SIDES
def test_she_must_balance_before_she_floods(share, verdict):
    flooding_deg = share * degrees(atan(CREW_NM / WEIGHT_N))
    assert offset_load({"offset_load.lc2.downflooding_angle_deg": flooding_deg}).verdict == verdict


def test_a_capsize_fails_even_where_heel_has_no_limit():
    open_d = {"category": "D", "option": 6, "decking": "open"}
    weak = tabulated(lambda heel: 0.03 * sin(radians(3 * heel)), 60)
    assert "more than she can right" in offset_load(open_d, crew=weak).failures[0]


def test_freeboards_are_asked_for_by_their_columns():
    assert offset_load(CATEGORY_C).missing == ("Add the column freeboard_m to crew.",)
    dry = sine(1.0, freeboards_m=lambda heel: 1)
    found = offset_load(CATEGORY_C | {"hidden_openings": True}, crew=dry)
    assert found.missing == ("Add the column hidden_freeboard_m to crew.",)


@pytest.mark.parametrize(
    "changes",
    [
        {"offset_load.lc2": None},
        {"offset_load.narrow_side_decks": None},
        {"offset_load.lc1.downflooding_angle_deg": None},
        {"offset_load.lc1.mass_kg": 10 * MASS_KG},
    ],
)
def test_a_simplified_calculation_with_a_gap_is_incomplete(changes):
    assert offset_load(changes).verdict == "incomplete"


def test_the_crew_beam_is_no_less_than_the_crew_areas_show():
    deck = {"name": "deck", "aft_m": 0, "forward_m": 8, "edge_m": 1.9, "height_m": 1}
    assert value(offset_load({"crew_area": [deck]}), "moment") == approx(961 * 4 * 1.7)


@pytest.mark.parametrize(("inner_m", "moment_nm"), [(1.3, CREW_NM), (1.31, 480 * 4 * 3.4)])
def test_a_narrow_side_deck_among_the_crew_areas_counts(inner_m, moment_nm):
    deck = {"name": "deck", "aft_m": 0, "forward_m": 8, "edge_m": 1.7, "height_m": 1}
    found = offset_load({"crew_area": [deck | {"inner_edge_m": inner_m}]})
    assert value(found, "moment") == approx(moment_nm)


@pytest.mark.parametrize(("share", "verdict"), [(0.991, "pass"), (0.989, "incomplete")])
def test_a_curve_for_less_than_her_maximum_load_shows_nothing(share, verdict):
    assert offset_load({"offset_load.lc1.mass_kg": share * MASS_KG}).verdict == verdict


@pytest.mark.parametrize(("share", "verdict"), [(0.991, "pass"), (0.989, "incomplete")])
def test_with_a_wide_tank_she_may_be_lighter_by_most_of_her_liquids(share, verdict):
    changes = {"load": LOAD, "condition": None, "tank": [{"name": "fuel", "breadth_m": 2}]}
    for key in ("lc1", "lc2"):
        changes[f"offset_load.{key}.mass_kg"] = share * (9700 - 0.75 * 1000)
    assert offset_load(changes).verdict == verdict


@SIDES
def test_heel_by_stages(share, verdict):
    curve = sine(share * 961 * 5.6 / WEIGHT_N / tan(radians(LIMIT_DEG)))
    found = offset_load({"offset_load.stage": STAGES}, stage=curve)
    assert (found.verdict, found.clause) == (verdict, "B.5.2")


@SIDES
@pytest.mark.parametrize(
    ("column", "person_n"), [("freeboards_m", 834), ("hidden_freeboards_m", 961)]
)
def test_freeboard_by_stages(column, person_n, share, verdict):
    heel_deg = degrees(atan(person_n * 5.6 / WEIGHT_N))
    columns = {"freeboards_m": lambda heel: 1}
    columns[column] = lambda heel: share * 0.14 + 0.02 * (heel_deg - heel)
    changes = CATEGORY_C | {"offset_load": {"stage": [*STAGES, STEP_I]}}
    assert offset_load(changes, stage=sine(1.0, **columns)).verdict == verdict


def test_every_stage_is_needed():
    curve = sine(1.0, freeboards_m=lambda heel: 1)
    found = offset_load(CATEGORY_C | {"offset_load": {"stage": STAGES[::2]}}, stage=curve)
    assert found.verdict == "incomplete"
    assert "with 2, 4 aboard" in found.missing[0]
    assert "placed for least freeboard" in found.missing[1]


@pytest.mark.parametrize(("first", "verdict"), [((2, 4), "pass"), ((3, 4), "incomplete")])
def test_a_large_crew_may_board_by_quarters_at_first(first, verdict):
    stages = [stage(persons) for persons in (*first, 5, 6, 7, 8)]
    found = offset_load({"crew_limit": 8, "offset_load": {"stage": stages}}, stage=sine(1.0))
    assert found.verdict == verdict


def test_the_full_method_overrules_a_simplified_failure():
    assert offset_load(crew=sine(0.1)).verdict == "fail"
    both = offset_load({"offset_load.stage": STAGES}, crew=sine(0.1), stage=sine(1.0))
    assert both.verdict == "pass"


@ALLOWED
def test_top_weight(share, verdict):
    mast = {"name": "mast", "mass_kg": share * 0.02 * 4 * MASS_KG / 5, "height_m": 5}
    assert section(block({"top_weight": [mast]}), "top-weight").verdict == verdict


@pytest.mark.parametrize(
    ("distance_m", "sizes_mm"),
    [
        (0.6, [20, 2.4, 1.7]),
        (0.61, [20, 4.8, 3.4]),
        (1.8, [30, 7.2, 5.1]),
        (2.4, [40, 9.6, 6.9]),
        (2.41, [50, 12, 8.6]),
    ],
)
def test_sizes_of_signs(distance_m, sizes_mm):
    found = section(block({"declared.sign_viewing_distance_m": distance_m}), "signs")
    assert [figure.value for figure in found.figures] == sizes_mm


def calculated_vcg(**more):
    changes = {"mass_properties.vcg_method": "calculation"}
    for name in ("minimum_operating", "loaded_arrival", "maximum_load"):
        changes[f"condition.{name}.freeboard_amidships_m"] = 1.2
        changes[f"condition.{name}.canoe_draught_m"] = 0.8
    return changes | {f"mass_properties.{key}": given for key, given in more.items()}


@ALLOWED
def test_a_calculated_vcg_needs_a_gm_of_1_5_m_after_its_margin(share, verdict):
    curve = sine(1.5 / share + 0.05 * (1.2 + 0.8))
    assert section(block(calculated_vcg(), gz=curve, crew=curve), "righting").verdict == verdict


@pytest.mark.parametrize(
    ("stated_m", "verdict"), [(None, "incomplete"), (1.59, "incomplete"), (1.61, "pass")]
)
def test_the_slope_of_a_coarse_curve_is_not_her_gm(stated_m, verdict):
    """Wall-sided, with GM 1.55 m and BM 3 m: the slope up to 15° is 1.66 m."""
    box = tabulated(
        lambda heel: (1.55 + 1.5 * tan(radians(heel)) ** 2) * sin(radians(heel)), 45, 15
    )
    changes = calculated_vcg() | {"condition.minimum_operating.curve": "crew"}
    changes["condition.loaded_arrival.gm_m"] = stated_m
    assert section(block(changes, gz=box, crew=sine(2)), "righting").verdict == verdict


@pytest.mark.parametrize(("in_curves", "lever_m"), [(False, 0.55), (True, 0.6)])
def test_the_margin_comes_off_the_curve_once(in_curves, lever_m):
    found = section(block(calculated_vcg(margin_in_curves=in_curves)), "waves")
    assert check(found, "lever at 30°").value == approx(lever_m)


def test_a_margin_that_cannot_be_worked_out_is_incomplete():
    changes = calculated_vcg() | {"condition.loaded_arrival.canoe_draught_m": None}
    found = section(block(changes, gz=sine(2), crew=sine(2)), "righting")
    assert found.missing == (
        "In the loaded arrival condition, give the draught without keel or skeg.",
    )


@ALLOWED
def test_inclining_afloat_serves_up_to_a_gm_of_5_m(share, verdict):
    assert section(block(gz=sine(5 * share)), "righting").verdict == verdict


@ALLOWED
def test_a_similar_boat_serves_within_a_tenth(share, verdict):
    changes = {
        "mass_properties.mass_method": "similar-boat",
        "mass_properties.change_from_similar_percent": 10 * share,
    }
    assert section(block(changes), "righting").verdict == verdict


@pytest.mark.parametrize(("breadth_m", "counts"), [(1.4, False), (1.41, True)])
def test_one_wide_tank_brings_in_the_free_surface_of_all(breadth_m, counts):
    tanks = [
        {"name": "fuel", "breadth_m": breadth_m, "length_m": 3, "density_kg_m3": 850},
        {"name": "water", "breadth_m": 1, "second_moment_m4": 0.2, "density_kg_m3": 1000},
    ]
    rise_m = counts * (850 * 3 * breadth_m**3 / 12 + 200) / MASS_KG
    found = section(block({"tank": tanks}, gz=line()), "waves")
    assert check(found, "Loaded arrival: lever").value == approx(0.6 - rise_m / 2)
    assert check(found, "Minimum operating: lever").value == approx(0.6)


@pytest.mark.parametrize("tanks", [None, [{"name": "fuel", "breadth_m": 2, "length_m": 1}]])
def test_tanks_that_are_not_described_leave_it_incomplete(tanks):
    assert section(block({"tank": tanks}), "righting").verdict == "incomplete"


LOAD = {
    "personal_effects_kg": 80,
    "provisions_kg": 100,
    "drinking_water_kg": 190,
    "fuel_kg": 760,
    "oils_kg": 0,
    "other_liquids_kg": 50,
    "stores_kg": 120,
    "liferafts_and_tenders_kg": 40,
    "cargo_and_extras_kg": 60,
}


@pytest.mark.parametrize(("length_m", "crew_kg"), [(8, 75), (8.1, 150), (16, 150), (16.1, 225)])
def test_the_loading_conditions_follow_from_the_load(length_m, crew_kg):
    found = section(block({"load": LOAD, "condition": None, "hull_length_m": length_m}), "loading")
    assert value(found, "Maximum load") == approx(8000 + 300 + 1400)
    assert value(found, "Loaded arrival") == approx(9700 - 0.85 * 1000 - 90)
    assert value(found, "Minimum operating") == approx(8000 + crew_kg + 160)


@pytest.mark.parametrize(
    ("name", "least_kg"), [("minimum_operating", 8150), ("loaded_arrival", 8300)]
)
def test_a_condition_must_hold_its_crew(name, least_kg):
    for mass_kg, is_asked in (least_kg, False), (least_kg - 1, True):
        found = section(block({f"condition.{name}.mass_kg": mass_kg}), "loading")
        assert any("kg of crew" in words for words in found.missing) == is_asked


def test_a_load_with_an_item_left_out_gives_no_mass():
    found = section(block({"load": LOAD, "load.fuel_kg": None, "condition": None}), "loading")
    assert found.missing[0] == "For her maximum load (0 for none), give the mass of fuel."


@pytest.mark.parametrize("changes", [{"load": LOAD}, {"condition.loaded_arrival.mass_kg": 20000}])
def test_masses_that_disagree_are_refused(changes):
    with pytest.raises(InputError, match="mass_kg"):
        block(changes)


@SIDES
def test_sail_or_non_sail(share, verdict):
    found = section(
        block({"sails.reference_area_m2": 0.07 * MASS_KG ** (2 / 3) / share}), "loading"
    )
    assert check(found, "sail area").verdict == verdict
