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
