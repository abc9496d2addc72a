import pytest

from tests.sensors.wire import feed, shown, stream_for

ASKED = ("sent", b"get-x&y")


def test_tss1_that_lost_a_byte_has_no_value():
    sent = b"\n:00FFCA -0003F-0325  0319\r\n:00FFCA -0003F0325  0319\r\n"
    assert shown(feed(stream_for("tss1"), sent)) == [-3.25, 3.19, "invalid", "invalid"]


def test_solar2_text_may_follow_the_reply_to_a_command():
    assert shown(feed(stream_for("solar2"), ASKED, b"OK+025.430,-012.220\r")) == [25.43, -12.22]


def test_solar2_binary_is_read_only_after_a_request():
    record = bytes.fromhex("00006356 ffffd044")
    assert shown(feed(stream_for("solar2-binary"), record, ASKED, record)) == [25.43, -12.22]


def test_solar2_text_is_not_taken_for_binary():
    samples = feed(stream_for("solar2-binary"), ASKED, b"+025.430,-012.220\r")
    assert shown(samples) == ["invalid"] * 2


@pytest.mark.parametrize(
    ("keys", "line", "expected"),
    [
        ({"unit": "mm"}, b"R1234", 1.234),
        ({"unit": "mm"}, b"R1234 ", 1.234),
        ({"unit": "mm"}, b"R934", "invalid"),
        ({"unit": "mm"}, b"R0300", "too_close"),
        ({"unit": "mm"}, b"R5000", "no_echo"),
        ({"unit": "mm"}, b"R9999", "no_echo"),
        ({"unit": "mm", "range": [500, 9999]}, b"R0500", "too_close"),
        ({"unit": "cm"}, b"R123", 1.23),
        ({"unit": "in"}, b"R010", 0.254),
        ({"unit": "in"}, b"R255", "no_echo"),
    ],
)
def test_maxbotix(keys, line, expected):
    assert shown(feed(stream_for("maxbotix", **keys), b"\r%s\r" % line)) == [expected]


def test_a02yyuw_with_stray_and_inner_start_bytes():
    sent = bytes.fromhex("ff ff07a1a7 ff02ff00 ff01ffff ff07a1a8 ff001e1d ff0000ff")
    assert shown(feed(stream_for("a02yyuw"), sent)) == [1.953, 0.767, 0.511, "too_close", "no_echo"]
