"""Printed figures are those of the thesis named in tests/thesis.py."""

from dataclasses import replace
from math import cos, pi, radians, sin, sqrt

import pytest
from pydantic import ValidationError
from pytest import approx

from protocols.assessment.superseded.stability import least_vanishing_deg
from protocols.assessment.superseded.stix import Stix
from tests.assessed import check, line, section, tabulated, value
from tests.thesis import YD_40, assessed, boat_of, supplied

LIGHT = Stix(7795, 12.05, 3.71, 9.96, 3.15, 71.8, 7.28, 69.8, 129, 0.56, 120, 120)
VANISHING = "sailing.minimum_operating.vanishing_angle_deg"
ANGLE = "condition.maximum_load.downflooding_angle_deg"
CATAMARAN = {"hull_form": "catamaran", "option": 8, "sailing.hull_spacing_m": 3.0}
CATAMARAN |= {"sailing.stability_information": True}
FLOATS = {"buoyancy.elements_comply": True}
FROM_CURVES = {f"condition.{name}.curve": "gz" for name in YD_40["condition"]}
FROM_CURVES |= {f"sailing.{name}": None for name in YD_40["condition"]}


def yacht(changes=None, **curves):
    return assessed(YD_40, changes, **curves)


def foam(volume_m3):
    return [{"name": "Foam", "volume_m3": volume_m3}]


@pytest.mark.parametrize(
    ("changes", "name", "expected"),
    [
        ({"gz_area_m_deg": 5}, "FDS", 0.5),
        ({"gz_area_m_deg": 200}, "FDS", 1.5),
        ({"mass_kg": 50000}, "FIR", 1.29),
        ({"vanishing_angle_deg": 30}, "FIR", 0.4),
        ({"gz_90_m": -0.1}, "FKR", 0.5),
        ({"gz_90_m": 2 * 71.8 * 7.28 / 7795}, "FKR", 0.833),
        ({"gz_90_m": 3}, "FKR", 1.5),
        ({"mass_kg": 50000}, "FDL", 1.25),
        ({"mass_kg": 125 / 0.03}, "FBD", sqrt(13.31 * 3.15 / 3.71 / (3.3 * 3.71 / 5) ** 3)),
        ({"mass_kg": 729 / 0.03}, "FBD", sqrt(3.15 / 3.71 * (3.3 * 3.71 / 9) ** 2 / 1.682)),
        ({"mass_kg": 1000}, "FBD", 0.75),
        ({"flooding_deg": 72}, "FDF", 0.8),
        ({"flooding_deg": 30}, "FDF", 0.5),
        ({"serious_flooding_deg": 60, "sail_lever_m": 8.1, "gz_flooding_m": -1}, "FWM", 0.5),
        (
            {"serious_flooding_deg": 60, "sail_lever_m": 8.1, "gz_flooding_m": 0.5},
            "FWM",
            sqrt(13 * 7795 * 0.5 / (71.8 * 8.1 * 0.5**1.3)) / 17,
        ),
    ],
)
def test_the_other_branches_of_each_factor(changes, name, expected):
    assert replace(LIGHT, **changes).factors[name] == approx(expected)


@pytest.mark.parametrize(("category", "least"), [("A", 32), ("B", 23), ("C", 14), ("D", 5)])
def test_stix_just_inside_and_just_outside(category, least):
    """A boat with nearly every factor on its floor, made up to the limit with δ."""
    poor = {"gz_area_m_deg": 1, "vanishing_angle_deg": 20, "gz_90_m": -1, "gz_flooding_m": 0}
    changes = {"category": category, "option": 1 if category in "AB" else 2}
    changes |= {"sailing.minimum_operating": poor}
    changes |= {"condition.minimum_operating.downflooding_angle_deg": 30}
    index = (7 + 2.25 * 10.65667) * sqrt(0.5 * 0.4 * 0.5 * 0.9937 * 1.0302 * 0.5 * 0.5)
    for more, verdict in (0.01, "pass"), (-0.01, "fail"):
        found = yacht(changes | {"supplied.stix_delta": supplied(least - index + more)})
        assert section(found, "stix").verdict == verdict


def test_stix_from_a_curve():
    """GZ = sin 1.5φ vanishes at 120°, and has an area of 240/π before that."""
    found = yacht(FROM_CURVES, gz=tabulated(lambda heel: sin(radians(1.5 * heel)), 180, 2))
    index = section(found, "stix")
    assert value(index, "area") == approx(240 / pi, rel=1e-3)
    assert value(index, "FIR") == approx(120 / (125 - 7795 / 1600))
    assert value(index, "FKR") == approx(0.875 + 0.0833 * sqrt(0.5) * 7795 / (2 * 71.8 * 7.28))


@pytest.mark.parametrize(
    "changes",
    [
        FROM_CURVES,  # which end at 90°
        {"sailing.maximum_load": None},
        {"sailing.sail_centre_height_m": None},
        {"condition.maximum_load.mass_kg": None},
        {ANGLE: None},
        {ANGLE: 80},  # and no lever at that angle
    ],
)
def test_stix_is_incomplete_without_its_inputs(changes):
    found = section(yacht(changes, gz=line()), "stix")
    assert found.verdict == "incomplete"
    assert found.missing


@pytest.mark.parametrize(("loaded_kg", "conditions"), [(8964, 1), (8965, 2)])
def test_the_loaded_condition_counts_above_a_ratio_of_1_15(loaded_kg, conditions):
    found = yacht({"condition.maximum_load.mass_kg": loaded_kg})
    assert len(section(found, "stix").checks) == conditions


def test_a_curve_that_is_positive_only_far_over_has_no_range():
    curve = tabulated(lambda heel: -sin(radians(2 * heel)), 180, 10)
    assert section(yacht(FROM_CURVES, gz=curve), "vanishing").verdict == "fail"


def test_the_vanishing_angle_has_floors():
    assert [least_vanishing_deg(category, 20000) for category in "ABCD"] == [100, 95, 90, 75]
    assert least_vanishing_deg("B", 2000) == 120


IN_C, IN_D = {"category": "C", "option": 2}, {"category": "D", "option": 2}
LIGHT_KG = "condition.minimum_operating.mass_kg"
SMALL = {"light_craft_mass_kg": 1200}
WITH_FOAM = FLOATS | {"supplied.vanishing_flotation_kg_m3": supplied(500), VANISHING: 90}
WITH_FOAM |= {"buoyancy.part": foam(19)}
FACTOR = 1.75 * 7795 * sqrt(12.05 * 3)
SIZE = "supplied.multihull_size_factor"


@pytest.mark.parametrize(
    ("key", "base", "changed", "inside", "outside"),
    [
        ("vanishing", {}, VANISHING, 114.41, 114.4),
        ("vanishing", {"category": "B"}, VANISHING, 95, 94.9),
        ("vanishing", IN_C, VANISHING, 90, 89.9),
        ("vanishing", IN_D, VANISHING, 75, 74.9),
        ("vanishing", SMALL, LIGHT_KG, 3001, 3000),
        ("vanishing", SMALL | {"category": "B"}, LIGHT_KG, 1501, 1500),
        ("vanishing", WITH_FOAM, VANISHING, 90, 89.9),
        ("vanishing", WITH_FOAM | {"category": "B"}, VANISHING, 75, 74.9),
        ("vanishing", WITH_FOAM, "buoyancy.part", foam(18.61), foam(18.6)),
        ("downflooding-angle", {}, ANGLE, 40, 39.9),
        ("downflooding-angle", {"category": "B"}, ANGLE, 40, 39.9),
        ("downflooding-angle", IN_C, ANGLE, 35, 34.9),
        ("downflooding-angle", IN_D, ANGLE, 30, 29.9),
        ("downflooding-angle", {}, "sailing.maximum_load.hatch_angle_deg", 40, 39.9),
        ("flotation", IN_C | FLOATS | {"option": 4}, "buoyancy.part", foam(9.31), foam(9.3)),
        ("flotation", CATAMARAN | FLOATS, "buoyancy.part", foam(10.95), foam(10.94)),
        ("multihull", CATAMARAN, SIZE, supplied(FACTOR - 1), supplied(FACTOR + 1)),
        ("loading", CATAMARAN, "sailing.hull_spacing_m", 2.41, 2.40),
        ("loading", CATAMARAN | {"option": 1}, "sailing.hull_spacing_m", 2.40, 2.41),
        ("loading", {}, "sails.reference_area_m2", 30.96, 30.95),  # 0.07 × 9300^(2/3)
    ],
)
def test_just_inside_and_just_outside(key, base, changed, inside, outside):
    assert section(yacht(base | {changed: inside}), key).verdict == "pass"
    assert section(yacht(base | {changed: outside}), key).verdict == "fail"


def test_the_size_factor_is_asked_for():
    found = section(yacht(CATAMARAN), "multihull")
    assert found.verdict == "incomplete"
    assert found.wanted[0].key == SIZE


@pytest.mark.parametrize(
    ("category", "vanishing_deg", "verdict"),
    [("D", 91, "pass"), ("D", 90, "fail"), ("C", 97, "pass"), ("C", 95, "fail")],
)
def test_knockdown_from_a_curve(category, vanishing_deg, verdict):
    given = {"curve": "wet", "masthead_angle_deg": 96}
    curve = tabulated(lambda heel: heel * (vanishing_deg - heel) / 5000, 120)
    found = yacht({"category": category, "option": 3, "sailing.knockdown": given}, wet=curve)
    assert section(found, "knockdown-recovery").verdict == verdict


def test_a_curve_that_rights_her_only_part_of_the_way_fails_the_knockdown():
    curve = tabulated(lambda heel: heel * (heel - 70) / 5000, 120)
    found = yacht(IN_D | {"option": 3, "sailing.knockdown.curve": "wet"}, wet=curve)
    assert section(found, "knockdown-recovery").verdict == "fail"


def stiffness(heel_deg, wind_m_s, changes, area_m2=80, lever_m=8.1):
    """On a straight curve that balances the wind at that heel."""
    share = cos(radians(heel_deg))
    moment_nm = 0.75 * wind_m_s**2 * area_m2 * lever_m * share**1.3 - 294 * 3.71 * share
    given = {"curve": "light", "mass_kg": 7325, "downflooding_angle_deg": 60, "sail_area_m2": 80}
    changes = {"category": "C", "option": 5, "sailing.stiffness": given} | changes
    found = yacht(changes, light=line(moment_nm / (7325 * 9.806) / heel_deg))
    return section(found, "wind-stiffness")


@pytest.mark.parametrize(
    ("changes", "wind_m_s", "limit_deg"),
    [
        ({}, 13, 45),
        ({"category": "D"}, 8, 45),
        ({"option": 6, "sailing.stiffness.downflooding_angle_deg": 30}, 11, 30),
        ({"category": "D", "option": 6, "sailing.stiffness.downflooding_angle_deg": 30}, 6, 30),
    ],
)
def test_wind_stiffness_from_a_curve(changes, wind_m_s, limit_deg):
    inside = stiffness(limit_deg - 0.05, wind_m_s, changes)
    assert inside.verdict == "pass"
    assert check(inside, "heel").value == approx(limit_deg - 0.05, abs=0.01)
    assert stiffness(limit_deg + 0.05, wind_m_s, changes).verdict == "fail"


@pytest.mark.parametrize(("area_m2", "verdict"), [(53.4, "pass"), (53.3, "fail")])
def test_a_reef_must_leave_two_thirds(area_m2, verdict):
    reef = {"sailing.stiffness.reefed_area_m2": area_m2, "sailing.stiffness.reefed_lever_m": 7}
    found = stiffness(44, 13, reef, area_m2, 7)
    assert found.verdict == verdict
    assert found.signs


@pytest.mark.parametrize(
    "changes",
    [
        {"sailing.sail_centre_height_m": 0.728},
        {"sailing.maximum_load.gz_90_m": 56},
        {"sailing.flotation_exemption": "none"},
        {"declared.flotation_calculation": "no"},
        {"buoyancy.part": foam(900)},
        {"buoyancy.part": [{"name": "Keel", "mass_kg": 900, "material": "lead"}]},
        {"buoyancy.part": [{"name": "Keel", "mass_kg": 900}]},
    ],
)
def test_slips_are_refused(changes):
    with pytest.raises(ValidationError):
        boat_of(YD_40, changes)
