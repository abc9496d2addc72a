"""Every figure that is printed for the two boats of tests/thesis.py, to its last digit."""

import pytest
from pytest import approx

from protocols.assessment.superseded.limits import size_factor
from protocols.dock_figures import figures_by_test
from protocols.downflooding.heights import displacement_factor
from protocols.downflooding.limits import basic_height
from protocols.wind_heel.limits import moment
from tests.assessed import line, section, value
from tests.thesis import BALDO, YD_40, assessed, boat_of

PRINTED = {
    "motor_boat": {
        "loaded_mass_kg": 58544,
        "heel_limit_deg": 11.52,
        "windage_area_used_m2": 39.33,
        "wind_moment_Nm": {
            "28 m/s, minimum operating": 47130.02,
            "21 m/s, loaded": 28071.44,
            "17 m/s, minimum operating, unraised area": 15754.05,
            "13 m/s, loaded, unraised area": 9776.86,
        },
        "roll_angle_deg_category_A_minimum_operating": 25.42,
        "displacement_factor_F4": 1.17,
        "required_downflooding_angle_deg": {"A": 30, "B": 25},
        "swamped_stability_mass_kg": 34.14,
    },
    "sailing_boat": {
        "FDS": [1.271833, 1.271833],
        "FIR": [1.073853, 1.082328],
        "FKR": [1.2228, 1.29],
        "FDL": [0.9937, 1.0307],
        "FBD": [1.0302, 1.0302],
        "FWM": [1, 1],
        "FDF": [1.25, 1.25],
        "required_vanishing_angle_deg_category_A": [114.41, 111.4],
        "required_downflooding_height_m": 0.709,
    },
}
BALDOS_LOAD = {  # worksheet 1
    "personal_effects_kg": 250,
    "provisions_kg": 0,
    "drinking_water_kg": 4190,
    "fuel_kg": 3354,
    "oils_kg": 0,
    "other_liquids_kg": 750,
    "stores_kg": 1200,
    "liferafts_and_tenders_kg": 0,
    "cargo_and_extras_kg": 0,
}


def test_the_roll_of_category_b_is_not_the_printed_one():
    """The thesis prints 25.35° for 58 544 kg, by the formula of category A. B has 5° less."""
    in_b = section(assessed(BALDO, gz=line()), "waves", "B", 1)
    assert value(in_b, "Maximum load: roll") == approx(25.35 - 5, abs=0.005)


def test_the_motor_boat():
    found, boat = assessed(BALDO, gz=line()), boat_of(BALDO)
    in_a, in_b = section(found, "waves"), section(found, "waves", "B", 1)
    limits = {f.name: f.value for group in figures_by_test(boat).values() for f in group}
    # Only the second edition adds up the load.
    summed = assessed(BALDO, {"standard": None, "condition": None, "load": BALDOS_LOAD})

    def inshore_nm(category, name):
        return 9.806 * moment(boat_of(BALDO, {"category": category, "option": 2}), name).value

    worked = {
        "loaded_mass_kg": value(section(summed, "loading"), "Maximum load"),
        "heel_limit_deg": limits["heel_limit_deg"],
        "windage_area_used_m2": value(in_a, "windage area used"),
        "wind_moment_Nm": {
            "28 m/s, minimum operating": value(in_a, "Minimum operating: wind moment"),
            "21 m/s, loaded": value(in_b, "Maximum load: wind moment"),
            "17 m/s, minimum operating, unraised area": inshore_nm("C", "minimum_operating"),
            "13 m/s, loaded, unraised area": inshore_nm("D", "maximum_load"),
        },
        "roll_angle_deg_category_A_minimum_operating": value(in_a, "Minimum operating: roll"),
        "displacement_factor_F4": displacement_factor(boat),
        "required_downflooding_angle_deg": {
            category: section(found, "downflooding-angle", category, 1).checks[0].limit
            for category in "AB"
        },
        "swamped_stability_mass_kg": limits["swamped_stability_mass_kg"],
    }
    for name, printed in PRINTED["motor_boat"].items():
        assert worked[name] == approx(printed, abs=0.00501), name
    assert "superseded" in found.cautions[0]


def test_the_sailing_boat():
    found, printed = assessed(YD_40), dict(PRINTED["sailing_boat"])
    limits_deg = [each.limit for each in section(found, "vanishing").checks if each.unit == "deg"]
    assert limits_deg == approx(printed.pop("required_vanishing_angle_deg_category_A"))
    height_m = printed.pop("required_downflooding_height_m")
    assert basic_height(boat_of(YD_40)).value == approx(height_m, abs=5e-4)

    index = section(found, "stix")
    for name, factors in printed.items():
        worked = [value(index, f"{each}: {name}") for each in ("Minimum operating", "Maximum load")]
        assert worked == approx(factors, abs=5e-7 if name in ("FDS", "FIR") else 5e-5), name
    assert [each.value for each in index.checks] == approx([45.3, 47.6], abs=0.05)  # not its 51
    assert section(found, "recesses").checks[0].value == approx(0.18, abs=0.005)
    assert size_factor(7795, 12.05, 8) == approx(133934.57, abs=0.005)


@pytest.mark.parametrize(("category", "height_m"), [("C", 0.709), ("D", 0.4)])
def test_the_sailing_boats_heights_inshore(category, height_m):
    boat = boat_of(YD_40, {"category": category, "option": 2})
    assert basic_height(boat).value == approx(height_m, abs=5e-4)
