import math

import pytest

from tests.sensors.wire import feed, shown, stream_for

TOPIC = "mqtt://127.0.0.1/hook"


def masses(*values):
    return [("mass", value, "ok") for value in values]


def test_the_tail_of_a_line_is_never_a_sample_at_first_or_after_a_gap():
    stream = stream_for("number", unit="kg")
    assert feed(stream, "opened", b"2.50\n-12.50\n-1") == masses(-12.5)
    assert feed(stream, "closed", "opened", b"2.50\r\n-12.75\r\n") == masses(-12.75)


@pytest.mark.parametrize("line", [b"nan", b"inf", b"ovf", b"1,5", b"1,500", b"1 2", b"\xff1"])
def test_what_is_not_plainly_a_number_is_refused(line):
    samples = feed(stream_for("number", unit="kg"), b"\n" + line + b"\n")
    assert samples == [("mass", None, "invalid")]


def test_a_value_that_overflows_in_conversion_is_refused():
    assert feed(stream_for("number", unit="t"), b"\n1e308\n") == [("mass", None, "invalid")]


def test_an_endless_line_is_refused_whole():
    samples = feed(stream_for("number", unit="kg"), b"\n", b"0" * 1000, b"1\n2\n")
    assert samples == [("mass", None, "too_long"), *masses(2)]


@pytest.mark.parametrize(
    ("unit", "quantity", "value"),
    [
        ("lb", "mass", 0.45359237),
        ("kN", "mass", 101.9716),
        ("in", "distance", 0.0254),
        ("psi", "pressure", 6.894757),
        ("mbar", "pressure", 0.1),
        ("rad", "roll", 180 / math.pi),
    ],
)
def test_values_come_in_standard_units(unit, quantity, value):
    samples = feed(stream_for("number", unit=unit), b"\n1\n")
    assert samples == [(quantity, pytest.approx(value), "ok")]


def test_each_mqtt_payload_is_whole():
    assert feed(stream_for("number", unit="kg", mqtt=TOPIC), "opened", b"1", b"2\n") == masses(1, 2)


def test_an_oversized_payload_is_refused():
    samples = feed(stream_for("number", unit="kg", mqtt=TOPIC), b"1\n" * 40_000)
    assert samples == [("mass", None, "too_long")]


def test_a_decimal_comma_is_read_where_the_rig_says_so_and_then_a_point_is_not():
    stream = stream_for("number", unit="kg", decimal_comma=True)
    assert shown(feed(stream, b"\n1,5\n1.500\n1.500,5\n")) == [1.5, "invalid", "invalid"]


@pytest.mark.parametrize(
    ("line", "status"),
    [
        (b"Starting...", "reset"),
        (b"HX711 Demo", "reset"),
        (b"Serial Load Cell Converter version 1.0", "reset"),
        (b"rst:0x1 (POWERON_RESET),boot:0x13", "reset"),
        (b"Crane scale v2.1", "reset"),
        (b"My lovely scale", "reset"),
        (b"HX711 not found.", "invalid"),
        (b"Reading: 12.3 lbs", "invalid"),
    ],
)
def test_a_banner_says_that_the_device_was_reset(line, status):
    stream = stream_for("number", unit="kg")
    assert shown(feed(stream, b"\n85\n%s\n0\n" % line)) == [85, status, 0]
