"""6.1.3, 6.3, 6.4, 6.6 and 6.7, each just inside and just outside its limit."""

from math import atan, degrees, radians, tan

import pytest
from pytest import approx

from protocols.wind_heel.formulas import moment_by_draught_nm
from tests.assessed import WEIGHT_N, block, check, line, section, sine, tabulated, value

SIDES = pytest.mark.parametrize(("share", "verdict"), [(1.001, "pass"), (0.999, "fail")])
ARRIVAL = "condition.loaded_arrival"
ANGLE = f"{ARRIVAL}.downflooding_angle_deg"
CATEGORY_C = {"category": "C", "option": 2}
OF_2009 = {"standard": "ISO 12217-1:2002+A1:2009"}


@SIDES
@pytest.mark.parametrize(("category", "speed", "roll"), [("A", 28, 27), ("B", 21, 22)])
def test_rolling_on_a_straight_curve_needs_as_much_heel_to_lee_as_roll(
    category, speed, roll, share, verdict
):
    steady_deg = 0.53 * 22 * 2 * speed**2 / WEIGHT_N / 0.02
    found = section(block({"category": category, ANGLE: share * (steady_deg + roll)}), "waves")
    assert check(found, "Loaded arrival: area A2").verdict == verdict
    assert value(found, "Loaded arrival: area A1") == approx(0.02 * roll**2 / 2)


def test_the_windage_area_has_a_floor():
    found = section(block({f"{ARRIVAL}.windage_area_m2": 12}), "waves")
    assert value(found, "Loaded arrival: wind moment") == approx(0.53 * 0.55 * 40 * 2 * 21**2)


def test_the_figures_of_a_published_motor_boat():
    assert moment_by_draught_nm(0.55 * 14.3 * 5, 11.25, 1.6, 28) == approx(47130.02, abs=0.01)


def test_area_a2_ends_at_50_degrees_or_the_second_intercept():
    assert value(section(block({ANGLE: 80}), "waves"), "Loaded arrival: A2 ends") == 50
    roof = tabulated(lambda heel: 0.02 * min(heel, 40 - heel))
    found = section(block(gz=roof), "waves")
    assert value(found, "A2 ends") == approx(40 - value(found, "steady wind heel"))


def test_a_boat_that_cannot_stand_the_wind_fails():
    found = section(block(gz=line(0.001)), "waves")
    assert check(found, "area A2").verdict == "fail"


@pytest.mark.parametrize("end_deg", [5, 40])
def test_a_curve_that_ends_too_soon_is_incomplete(end_deg):
    found = section(block(gz=line(end_deg=end_deg)), "waves")
    assert found.verdict == "incomplete"
    assert found.missing == (f"gz ends at {end_deg}°. Extend it to 45°.",)


def test_a_listed_curve_needs_its_windward_rows():
    found = section(block(gz=tabulated(lambda heel: 0.02 * (heel - 1))), "waves")
    assert found.verdict == "incomplete"
    assert "negative heel" in found.summary


@SIDES
@pytest.mark.parametrize(
    ("category", "peak_deg", "what", "lever_m"),
    [
        ("B", 40, "lever", 0.2),
        ("A", 40, "moment", 25_000 / WEIGHT_N),
        ("B", 40, "moment", 7_000 / WEIGHT_N),
        ("B", 20, "lever", 6 / 20),
        ("A", 20, "moment", 750_000 / 20 / WEIGHT_N),
        ("B", 20, "moment", 210_000 / 20 / WEIGHT_N),
    ],
)
def test_resistance_to_waves(category, peak_deg, what, lever_m, share, verdict):
    slope = share * lever_m / min(peak_deg, 30)
    roof = tabulated(lambda heel: slope * min(heel, 2 * peak_deg - heel))
    found = check(section(block({"category": category}, gz=roof), "waves"), f"{what} at")
    assert (found.verdict, found.clause) == (verdict, "6.3.3 " + ("a)" if peak_deg > 30 else "b)"))


def test_the_maximum_is_sought_only_up_to_downflooding():
    found = section(block({ANGLE: 25}), "waves")
    assert check(found, "Loaded arrival: lever at 25°").limit == approx(6 / 25)


@SIDES
@pytest.mark.parametrize(
    ("category", "heel_deg", "least_deg"),
    [("A", 3, 30), ("A", 12, 37), ("B", 3, 25), ("B", 12, 27)],
)
def test_downflooding_angle(category, heel_deg, least_deg, share, verdict):
    crew = sine(961 * 4 * 1.5 / WEIGHT_N / tan(radians(heel_deg)))
    assessment = block({"category": category, ANGLE: share * least_deg}, crew=crew)
    assert section(assessment, "downflooding-angle").verdict == verdict


def test_the_downflooding_angle_waits_for_the_offset_load():
    assert section(block({"offset_load": None}), "downflooding-angle").verdict == "incomplete"


@pytest.mark.parametrize(("area_cm2", "angle_deg"), [(24, 45), (24.1, 26.565), (None, 26.565)])
def test_small_openings_may_go_under_up_to_their_area(area_cm2, angle_deg):
    vent = {"offset_m": 2, "area_cm2": area_cm2}  # 1.2 × 10 × 4 × 1 = 48 cm² for the two
    points = [
        {"name": "vent", "height_m": 1.0, **vent},
        {"name": "other vent", "height_m": 1.0, **vent},
        {"name": "inlet", "height_m": 1.5, "offset_m": 1.5},
    ]
    assessment = block({ANGLE: None, f"{ARRIVAL}.flood_points": points})
    found = check(section(assessment, "downflooding-angle"), "Loaded arrival")
    assert found.value == approx(angle_deg, abs=0.001)
    wind = check(section(assessment, "wind-heel", "C", 2), "Minimum operating")
    assert wind.limit == approx(0.7 * (11.5 + 14**3 / 520))


@SIDES
@pytest.mark.parametrize(("category", "speed"), [("C", 17), ("D", 13)])
@pytest.mark.parametrize("flooding_deg", [45, 12])
def test_wind_heel_from_a_curve(category, speed, flooding_deg, share, verdict):
    limit_deg = 0.7 * min(11.5 + 14**3 / 520, flooding_deg)
    slope = share * 0.53 * 22 * 2 * speed**2 / WEIGHT_N / limit_deg
    assessment = block({"category": category, "option": 2, ANGLE: flooding_deg}, gz=line(slope))
    assert section(assessment, "wind-heel").verdict == verdict


@pytest.mark.parametrize(("end_deg", "verdict"), [(10, "incomplete"), (15, "fail")])
def test_wind_heel_beyond_the_curve(end_deg, verdict):
    assert section(block(CATEGORY_C, gz=line(0.001, end_deg)), "wind-heel").verdict == verdict


@pytest.mark.parametrize(("area_m2", "verdict"), [(17.9, "pass"), (18, "fail")])
def test_little_windage_needs_no_wind_heel(area_m2, verdict):
    names = ("minimum_operating", "loaded_arrival")
    changes = CATEGORY_C | {f"condition.{name}.windage_area_m2": area_m2 for name in names}
    assert section(block(changes, gz=line(0.001)), "wind-heel").verdict == verdict


@SIDES
@pytest.mark.parametrize(("category", "speed"), [("A", 18), ("B", 14)])
def test_motor_sailer(category, speed, share, verdict):
    lever_m = 0.9 * WEIGHT_N / 2 / (0.53 * (22 + 28) * speed**2) / share
    sails = {"reference_area_m2": 25, "windward_area_m2": 28, "lever_m": lever_m}
    found = section(block({"category": category, "sails": sails}), "motor-sailer")
    assert found.verdict == verdict


def test_a_motor_sailer_must_give_her_sail_plan():
    assert section(block(), "motor-sailer") is None
    found = section(block({"sails.reference_area_m2": 25}), "motor-sailer")
    assert [each.key for each in found.wanted] == ["sails.windward_area_m2", "sails.lever_m"]


@SIDES
@pytest.mark.parametrize(("mass_kg", "ratio"), [(8200, 0.44), (27675, 0.572)])
def test_a_multihull_that_could_invert_needs_an_escape(mass_kg, ratio, share, verdict):
    multihull = {
        "habitable": True,
        "windage_centre_height_m": 4 * ratio / share,
        "floats_inverted": True,
        "has_escape": False,
    }
    changes = {
        "hull_form": "catamaran",
        "multihull": multihull,
        "condition.minimum_operating.mass_kg": mass_kg,
        "condition.maximum_load.mass_kg": 30000,
    }
    assert section(block(CATEGORY_C | changes), "multihull").verdict == verdict


def test_the_hull_form_must_be_given_in_category_c():
    assert section(block(CATEGORY_C | {"hull_form": None}), "multihull").verdict == "incomplete"


def test_the_2009_edition_lacks_the_topics_of_2013():
    found = block(OF_2009)
    for key in ("downflooding-angle", "water"):
        assert section(block(), key)
        assert section(found, key) is None
    assert check(section(found, "offset-load"), "freeboard").limit == approx(0.145 * 4)
    assert "superseded" in found.cautions[0]


@SIDES
@pytest.mark.parametrize(
    ("category", "aft_m", "part"), [("A", 0, 0.2), ("B", 0, 0.3), ("A", 5, 0.1), ("B", 5, 0.15)]
)
def test_the_amendment_keeps_the_recess_limits_of_2002(category, aft_m, part, share, verdict):
    well = {"name": "Well", "aft_m": aft_m, "forward_m": aft_m + 10 * part / share, "breadth_m": 4}
    found = block(OF_2009 | {"category": category, "recess": [well]})
    assert section(found, "recesses").verdict == verdict


@SIDES
@pytest.mark.parametrize(
    ("category", "option", "margin_m"),
    [("A", 1, 1.04), ("B", 1, 0.58), ("C", 2, 0.184), ("D", 2, 0.01)],
)
def test_the_freeboard_margins_of_2009(category, option, margin_m, share, verdict):
    crew = sine(1.0, freeboards_m=lambda heel: share * margin_m)
    found = block(OF_2009 | {"category": category, "option": option}, crew=crew)
    assert section(found, "offset-load").verdict == verdict


@pytest.mark.parametrize(("area_m2", "verdict"), [(39.9, "pass"), (40, "fail")])
def test_wind_heel_of_2009_applies_from_length_times_beam(area_m2, verdict):
    tables = ("condition.minimum_operating", "condition.loaded_arrival")
    changes = {f"{table}.windage_area_m2": area_m2 for table in tables}
    changes |= {f"{table}.draught_m": 1 for table in tables}
    found = block(OF_2009 | CATEGORY_C | changes, gz=line(0.001))
    assert section(found, "wind-heel").verdict == verdict


def test_no_calculation_stands_in_for_the_swamped_test_of_2009():
    changes = {"option": 3, "declared.flotation_calculation": "Report 7"}
    assert section(block(changes), "flotation").verdict == "pass"
    assert section(block(OF_2009 | changes), "flotation").verdict == "incomplete"


def test_one_curve_for_two_conditions_is_remarked_on():
    assert "gz stands for two" in section(block(), "loading").notes[0]
    assert not section(block({f"{ARRIVAL}.curve": "crew"}), "loading").notes


@SIDES
def test_wind_heel_of_2009_is_half_the_offset_limit(share, verdict):
    lightest = "condition.minimum_operating"
    changes = {f"{lightest}.windage_area_m2": 45, f"{lightest}.draught_m": 1}
    lever_m = 0.3 * 45 * (45 / 9 + 1) * 17**2 / WEIGHT_N
    curve = line(share * lever_m / ((11.5 + 14**3 / 520) / 2))
    assert section(block(OF_2009 | CATEGORY_C | changes, gz=curve), "wind-heel").verdict == verdict


def test_the_offset_heel_is_that_of_the_closed_form():
    found = section(block(), "downflooding-angle")
    assert value(found, "Offset") == approx(degrees(atan(961 * 4 * 1.5 / WEIGHT_N)), abs=0.001)
