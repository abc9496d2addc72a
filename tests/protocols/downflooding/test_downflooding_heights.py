"""Tables I.1, H.1, F.1 (part 3) and A.1 at their edges, and the factors of Annex A."""

import pytest

from protocols.boat.opening import Opening
from protocols.downflooding import heights
from protocols.editions.downflooding import PART1_2002, PART1_2013, PART3_2002
from tests.boats import boat

LINES = [  # option, category, then heights in metres at some hull lengths
    (1, "A", {6: 0.5, 8.5: 0.5, 8.67: 0.51, 23.8: 1.4, 23.97: 1.41, 24: 1.41}),
    (1, "B", {6: 0.4, 6.8: 0.4, 6.97: 0.41, 23.8: 1.4, 24: 1.41}),
    (2, "C", {6: 0.353, 6.12: 0.36, 12.58: 0.74, 12.75: 0.75, 24: 0.75}),
    (2, "D", {5.5: 0.3, 6: 0.3, 6.2: 0.31, 7.8: 0.39, 8: 0.4, 24: 0.4}),
    (3, "B", {6: 0.4, 6.8: 0.4, 6.97: 0.41, 23.8: 1.4, 24: 1.41}),
    (4, "C", {5.5: 0.3, 6: 0.3, 6.2: 0.31, 14.8: 0.74, 15: 0.75, 24: 0.75}),
    (4, "D", {5.5: 0.25, 6: 0.25, 6.24: 0.26, 9.36: 0.39, 9.6: 0.4, 24: 0.4}),
    (5, "C", {5.5: 0.5, 6: 0.5, 6.12: 0.51, 8.88: 0.74, 9: 0.75, 24: 0.75}),
    (5, "D", {6: 0.4, 24: 0.4}),
    (6, "C", {5.5: 0.6, 6: 0.6, 6.1: 0.61, 7.4: 0.74, 7.5: 0.75, 24: 0.75}),
    (6, "D", {6: 0.4, 24: 0.4}),
]
SMALL_LINES = [
    (1, "C", {2.5: 0.3, 6: 0.3}),
    (1, "D", {3: 0.2, 4.8: 0.2, 5.04: 0.21, 6: 0.25}),
    (2, "C", {3: 0.3, 5.1: 0.3, 5.27: 0.31, 5.95: 0.35}),
    (2, "D", {3: 0.2, 4: 0.2, 4.2: 0.21, 6: 0.3}),
    (3, "D", {3: 0.2, 4.8: 0.2, 5.04: 0.21, 6: 0.25}),
    (4, "C", {4.8: 0.4, 4.92: 0.41, 6: 0.5}),
    (4, "D", {4.8: 0.343, 4.9: 0.35, 5.6: 0.4, 6: 0.4}),
    (5, "D", {4.8: 0.4, 6: 0.4}),
    (6, "C", {4.8: 0.32, 4.95: 0.33, 6: 0.4}),
    (6, "D", {4.7: 0.282, 4.93: 0.29, 5.95: 0.35}),
]
EDGE = Opening(name="Gunwale", station_m=3, recess="none")


def loaded(mass_kg, extra="", **changes):
    changes = {"hull_form": "monohull", "hull_length_m": 10, "hull_beam_m": 3} | changes
    return boat(f"[condition.maximum_load]\nmass_kg = {mass_kg}\n{extra}", **changes)


UNIT = loaded(9225, "freeboard_amidships_m = 1")  # 9 m³, so that F4 is 1


@pytest.mark.parametrize(
    ("rules", "lines"), [(PART1_2013, LINES), (PART1_2002, LINES), (PART3_2002, SMALL_LINES)]
)
def test_the_figures_lines(rules, lines):
    assert set(rules.heights) == {(option, category) for option, category, _ in lines}
    for option, category, expected in lines:
        found = {at: heights.figure_height_m(rules, option, category, at) for at in expected}
        assert found == pytest.approx(expected), (option, category)


@pytest.mark.parametrize(
    ("category", "options", "least_m", "greatest_m"),
    [
        ("A", [1], 0.5, 1.41),
        ("B", [1, 3], 0.4, 1.41),
        ("C", [2, 4, 5], 0.3, 0.75),
        ("C", [6], 0.5, 0.75),
        ("D", [2, 4, 5], 0.2, 0.4),
        ("D", [6], 0.4, 2.0),  # no upper limit: 10/15 m times an F4 of 3
    ],
)
def test_table_a1(category, options, least_m, greatest_m):
    light, heavy = loaded(1310, hull_beam_m=9), loaded(27 * 9225, light_craft_mass_kg=9000)
    for option in options:
        found = [
            heights.annex_a_height_m(PART1_2013, option, category, each, EDGE)
            for each in (light, heavy)
        ]
        assert found == pytest.approx([least_m, greatest_m])


@pytest.mark.parametrize(
    ("changes", "factor"),
    [
        ({}, 1),
        ({"inboard_m": 0.6}, 0.8),
        ({"inboard_m": 1.5}, 0.7),
        ({"inboard_m": 1.5, "station_m": 9}, 0.9),
        ({"combined_area_mm2": 300**2}, 1),
        ({"combined_area_mm2": 600**2}, 1),
        ({"combined_area_mm2": 150**2}, 1 - 0.7 * 0.2),
        ({"recess": "quick-draining"}, 0.7),
        ({"recess": "other", "recess_volume_m3": 1.2}, 0.9),
        ({"recess": "other", "recess_volume_m3": 12}, 1.2),
        ({"recess": "other"}, 1.2),
        ({"recess": None}, 1.2),
    ],
)
def test_each_factor_of_formula_a1(changes, factor):
    found = heights.annex_a_height_m(PART1_2013, 1, "B", UNIT, EDGE.model_copy(update=changes))
    assert found == pytest.approx(10 / 15 * factor)


@pytest.mark.parametrize(
    ("rules", "option", "factor"),
    [(PART1_2013, 4, 0.8), (PART1_2013, 5, 1), (PART3_2002, 1, 0.8), (PART3_2002, 6, 0.9)],
)
def test_the_flotation_factor(rules, option, factor):
    found = heights.annex_a_height_m(rules, option, "C", UNIT, EDGE)
    assert found == pytest.approx(10 / 15 * factor)


def test_the_displacement_factor_of_the_published_motor_boat():
    published = loaded(58544, hull_length_m=14.3, hull_beam_m=5.0)
    assert heights.displacement_factor(published) == pytest.approx(1.17, abs=0.005)


def test_a_multihull_needs_her_waterline_beam():
    assert heights.displacement_factor(loaded(9225, hull_form=None)) is None
    assert heights.displacement_factor(loaded(9225, hull_form="catamaran")) is None
    twin = loaded(9225, "waterline_beam_m = 3", hull_form="catamaran", hull_beam_m=6)
    assert heights.displacement_factor(twin) == pytest.approx(1)


def test_an_older_edition_gets_no_factor_that_its_worksheet_lacks():
    small = EDGE.model_copy(update={"combined_area_mm2": 100})
    assert heights.size_factor(PART1_2002, UNIT, small) == 1
    undescribed = Opening(name="Hatch", station_m=3)
    assert heights.annex_a_height_m(PART1_2002, 6, "D", UNIT, undescribed) is None
