from datetime import date

import pytest

from sensors.calibration import axis_and_sign, expiry_warnings, reversal, tare_and_span
from sensors.connection import Connection
from sensors.errors import SensorError


@pytest.mark.parametrize("counts_per_kg", [4300, -4300])
def test_two_points_give_the_load_cell_s_line(counts_per_kg):
    def sent(mass_kg):
        return 81_000 + counts_per_kg * mass_kg

    span = tare_and_span(sent(0), sent(20), known_kg=20, uncertainty=30)
    assert sent(85) * span.scale + span.offset_kg == pytest.approx(85)


@pytest.mark.parametrize(("loaded", "uncertainty"), [(5, 0), (6, 0.1)])
def test_a_weight_that_hardly_shows_is_refused(loaded, uncertainty):
    with pytest.raises(SensorError, match="too little"):
        tare_and_span(5, loaded, 20, uncertainty)


@pytest.mark.parametrize(
    ("first_deg", "turned_deg", "zero_deg"),
    [(1.9, -1.1, 0.4), (-178.1, 178.9, -179.6), (91.9, 88.9, 90.4)],
)
def test_reversal_parts_the_sensor_s_error_from_a_slope_of_1_5(first_deg, turned_deg, zero_deg):
    assert reversal(first_deg, turned_deg) == pytest.approx((zero_deg, 1.5))


@pytest.mark.parametrize(("first_deg", "turned_deg"), [(1, 179), (10, 10)])
def test_a_sensor_that_was_flipped_or_left_propped_is_refused(first_deg, turned_deg):
    with pytest.raises(SensorError):
        reversal(first_deg, turned_deg)


def test_axis_and_sign_need_one_clear_tilt():
    level = {"roll": 179, "pitch": 1}
    assert axis_and_sign(level, {"roll": -171, "pitch": 1.5}) == ("roll", 1)
    assert axis_and_sign(level, {"roll": 179, "pitch": -9}) == ("pitch", -1)
    with pytest.raises(SensorError, match=r"moved only 1\.0°"):
        axis_and_sign(level, {"roll": 178, "pitch": 1})
    with pytest.raises(SensorError, match="Both"):
        axis_and_sign(level, {"roll": 170, "pitch": 8})


def test_a_calibration_holds_through_its_due_date():
    sensors = [
        Connection(name="hook", port="COM3", calibration_due="2027-03-31"),
        Connection(name="undated", port="COM4"),
    ]
    assert expiry_warnings(sensors, date(2027, 3, 31)) == []
    assert expiry_warnings(sensors, date(2027, 4, 1)) == [
        "The calibration of 'hook' ran out on 2027-03-31."
    ]
