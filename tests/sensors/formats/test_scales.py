"""Lines as the makers' layouts give them."""

import pytest

from tests.sensors.wire import feed, shown, stream_for

POUND_KG = 0.45359237


def weigh(format_name, *lines, **keys):
    return shown(feed(stream_for(format_name, **keys), b"\r\n".join([b"", *lines, b""])))


@pytest.mark.parametrize(
    ("format_name", "line", "expected"),
    [
        ("st-gs", b"ST,GS,+00123.0kg", 123),
        ("st-gs", b"ST,GS,+00001,5kg", 1.5),
        ("st-gs", b"ST,GS,   245.6 g", 0.2456),
        ("st-gs", b"ST,NT,-  1.234kg", -1.234),
        ("st-gs", b"ST,G ,+0000.12 t", 120),
        ("st-gs", b"ST,+00012.50  g", 0.0125),
        ("st-gs", b"ST,GS,1\xc4,    13.5 kg", 13.5),
        ("st-gs", b"ST,GS,\x01\xc4,-   13.5 kg", -13.5),
        ("st-gs", b"US,GS,+00123.0kg", (123, "unstable")),
        ("st-gs", b"OL,GS,+00000.0kg", "overload"),
        ("st-gs", b"LO,GS,-     . kg", "underload"),
        ("st-gs", b"ST,TR,+00010.0kg", "tare"),
        ("st-gs", b"HD,GS,+00010.0kg", "held"),
        ("st-gs", b"ST,GS,+00010.0", "invalid"),
        ("st-gs", b"ST,GS,+00010pcs", "invalid"),
        ("st-gs", b"ST,GS,+001ST,GS,+00123.0kg", "invalid"),
        ("st-gs", b"UL,GS,  -999.9,Kg", "underload"),
        ("st-gs", b"TL,GS,    85.3,Kg", "invalid"),
        ("dini-argeo", b"01ST,GS,    85.3,kg", 85.3),
        ("dini-argeo", b"ST,1,      85.3Kg,PT       2.0Kg", 85.3),
        ("dini-argeo", b"1,US,     -85.3,PT      20.8,         0,kg", (-85.3, "unstable")),
        ("dini-argeo", b"ST,VL,    1200,uV", "invalid"),
        ("kern", b" -      85.3 kg ", -85.3),
        ("kern", b"        85.3    ", "no_unit"),
        ("kern", b"           Error", "invalid"),
        ("kern", b"          12 pcs", "invalid"),
        ("yaohua", b"WG004.139kg3D", 4.139),
        ("yaohua", b"WG004.189kg3D", "invalid"),
        ("yaohua", b"         OL23", "overload"),
        ("yaohua", b"         LO23", "underload"),
        ("yaohua", b"wn-012.50kg", -12.5),
        ("yaohua", b"\x02+00200021B\x03", 20),
        ("yaohua", b"=000.3000", 3),
        ("yaohua", b"=00.1000-", -1),
        ("yaohua", b"=-0001.00", "wrong_order"),
        ("yaohua-forward", b"=0003.000", 3),
        ("yaohua-forward", b"=-0001.00", -1),
        ("openscale", b"-2.50,kg,8388607,22.50,", "saturated"),
        ("ohaus", b"-  1.640 kg   ?N", (-1.64, "unstable")),
        ("ohaus", b"   0.360 kg    G", 0.36),
        ("ohaus", b"   0.360 kg    T", "tare"),
        ("ohaus", b"     1,5 kg    G", "invalid"),
        ("kern", b"+0127.20 G S", 0.1272),
        ("kern", b"+0127.2/5 G U", (0.12725, "unstable")),
        ("kern", b"+0000.00 G E", "overload"),
        ("kern", b"+027.20 G S", "invalid"),
        ("kern", b"+0127.20PC S", "invalid"),
        ("mt-sics", b"S S     100.00 g", 0.1),
        ("mt-sics", b"S D    -100.00 kg", (-100, "unstable")),
        ("mt-sics", b"S S 12:08.00 lb:oz", round(12.5 * POUND_KG, 6)),
        ("mt-sics", b"S +", "overload"),
        ("mt-sics", b"S -", "underload"),
        ("mt-sics", b"S I", "busy"),
        ("mt-sics", b"ES", "refused"),
        ("mt-sics", b"T S     100.00 g", "rezeroed"),
        ("mt-sics", b"TA A     100.00 g", "tare"),
        ("mt-sics", b'I4 A "B021002593"', "reset"),
        ("mettler-print", b"     N      -0.3750 g   ", -0.000375),
        ("mettler-print", b"     T       5.0000 g   ", "tare"),
        ("openscale", b"1234,10.00,lbs,22.50,", round(10 * POUND_KG, 6)),
        ("openscale", b"-2.50,kg,8388000,22.50,21.00,", -2.5),
        ("openscale", b"1234,nan,kg,", "invalid"),
        ("openscale", b"Serial Load Cell Converter version 1.0", "reset"),
    ],
)
def test_a_line(format_name, line, expected):
    assert weigh(format_name, line) == [expected]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (b"one reading:\t12.3\t| average:\t12.4", 0.0123),
        (b"Load_cell output val: -12.5", -0.0125),
        (b"Reading: 10.0 lbs calibration_factor: -7050.00", round(10 * POUND_KG, 6)),
        (b"HX711 reading: 123450", 123.45),
        (b"Weight = 2.5 Kilograms", 2.5),
        (b"Weight (kg): 2.5", 2.5),
        (b"HX711 not found.", "invalid"),
        (b"read average: \t\t123450", "invalid"),
        (b"Reading: ovf lbs", "invalid"),
        (b"Reading: 1,5", "invalid"),
        (b"Tare complete", "reset"),
    ],
)
def test_a_sketch_in_grams_unless_it_says_otherwise(line, expected):
    assert weigh("hx711", line, unit="g") == [expected]


def test_a_change_of_unit_or_mode_is_marked_even_across_a_gap():
    stream = stream_for("st-gs")
    sent = [b"\nST,GS,+0010.0kg\nST,GS,+010000 g\n", "closed", "opened", b"\nST,NT,+000000 g\n"]
    assert shown(feed(stream, *sent)) == [10, "unit_changed", 10, "net_gross_changed", 0]


def test_a_polled_scale_needs_no_line_before_its_reply_and_may_echo():
    asked = ("sent", b"SI\r\n")
    samples = feed(stream_for("mt-sics"), "opened", asked, b"SI\r\nS S 1.5 kg\r\n")
    assert shown(samples) == [1.5]


def test_the_rest_of_a_slow_reply_is_not_taken_for_the_next():
    asked = ("sent", b"IP\r\n")
    stream = stream_for("ohaus", polled=True)
    samples = feed(stream, asked, b"-  1", asked, b"2.5 kg G\r\n-  12.5 kg G\r\n")
    assert shown(samples) == [-12.5]


def test_a_platform_scale_keeps_its_unit_while_it_is_not_steady():
    assert weigh("kern", b"      850 g  ", b"      900    ") == [0.85, (0.9, "unstable")]


def test_a_second_indicator_on_the_bus_or_a_new_tare_is_marked():
    assert weigh("st-gs", b"01ST,GS, 1.0,kg", b"02ST,GS, 2.0,kg") == [1, "mixed_sources"]
    lines = (b"ST,1,  5.0Kg,  0.0Kg", b"ST,1,  3.0Kg,PT 2.0Kg")
    assert weigh("st-gs", *lines) == [5, "rezeroed", 3]


def test_a_yaohua_frame_that_lost_a_digit_is_no_weight():
    assert weigh("yaohua", b"=03.58000=0.58000=03.58000") == [85.3, "invalid", 85.3]


def test_a_yaohua_in_the_other_order_stays_refused_once_that_shows():
    assert weigh("yaohua", b"=00085.35" * 3 + b"=00085.30") == ["wrong_order"] * 4


@pytest.mark.parametrize("code", [8388607, -8388608, 8388608, 16777215])
@pytest.mark.parametrize(
    ("format_name", "line", "keys"),
    [
        ("number", b"%d", {"unit": "g"}),
        ("esphome", b"%d.00", {"unit": "kg"}),
        ("hx711", b"HX711 reading: %d", {"unit": "lb"}),
        ("delimited", b"1,%d", {"unit": "kg", "columns": ["-", "mass"]}),
        ("json", b'{"raw": %d}', {"unit": "N", "path": "raw"}),
        ("tasmota", b'{"HX711": {"Weight": 41.9, "AbsRaw": %d0}}', {}),
    ],
)
def test_a_stuck_converter_gives_no_weight(format_name, line, keys, code):
    stuck, near = weigh(format_name, line % code, line % (code - 5), **keys)
    assert stuck == "saturated"
    assert isinstance(near, float)


@pytest.mark.parametrize(
    ("weight", "state", "keys", "expected"),
    [
        ("2134", "11", {}, 85),
        ("ff9c", "01", {}, -1),
        ("03e8", "12", {}, round(10 * POUND_KG, 6)),
        ("9c40", "12", {}, "invalid"),
        ("2134", "14", {}, "no_unit"),
        ("2134", "00", {}, "no_unit"),
        ("2134", "00", {"unit": "kg"}, 85),
    ],
)
def test_a_crane_scale_advertisement(weight, state, keys, expected):
    sent = bytes.fromhex(f"{'00' * 10}{weight}0000{state}0000")
    assert shown(feed(stream_for("wh-c06", **keys), sent)) == [expected]


def toledo(b=0x30, digits=b"001250", tare=b"000000", a=0x2C, c=0x20):
    return bytes([2, a, b, c]) + digits + tare + b"\r"


def checksummed(frame):
    return frame + bytes([-sum(frame) % 128])


@pytest.mark.parametrize(
    ("frame", "expected"),
    [
        (toledo(), 12.5),
        (toledo(digits=b"  1250", a=0x29), 1250),
        (toledo(digits=b" 12500", a=0x28), 12_500),
        (toledo(digits=b"   125", a=0x29), "invalid"),
        (toledo(b=0x3A), (-12.5, "unstable")),
        (toledo(b=0x20), round(12.5 * POUND_KG, 6)),
        (toledo(c=0x21), 0.0125),
        (toledo(b=0x34, digits=b"000000"), "overload"),
        (toledo(b=0x70), "reset"),
        (toledo(digits=b"      "), "invalid"),
    ],
)
def test_a_toledo_frame_with_or_without_checksum_and_parity(frame, expected):
    with_parity = bytes(byte | byte.bit_count() % 2 << 7 for byte in checksummed(frame))
    for sent in (frame + b"\x02", checksummed(frame), with_parity):
        assert shown(feed(stream_for("toledo"), sent)) == [expected]


def test_a_damaged_toledo_frame_gives_nothing():
    good = checksummed(toledo())
    sent = good + good.replace(b"125", b"925") + toledo(digits=b"009250") + good
    assert shown(feed(stream_for("toledo"), sent)) == [12.5, 12.5]


def test_each_toledo_tare_is_marked():
    frames = [toledo(), toledo(0x31, b"000000", b"001250"), toledo(0x31, b"000000", b"002000")]
    samples = feed(stream_for("toledo"), *map(checksummed, frames))
    assert shown(samples) == [12.5, "net_gross_changed", 0, "rezeroed", 0]
