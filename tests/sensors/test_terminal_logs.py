"""A device's lines, with what terminals and loggers write around them."""

import pytest

from sensors.capture import decode_capture, rival_sources
from sensors.formats.clock_times import clock_times
from sensors.settings import Settings
from tests.sensors.wire import frame, sentence

# Each gives -12.5.
LINES = {
    "number": ("-12.5", {"unit": "kg"}),
    "delimited": ("-12.5;7", {"unit": "kg", "columns": ("mass", "-")}),
    "hx711": ("Reading: -12.5 kg", {}),
    "ohaus": ("-   12.5 kg    G", {}),
    "st-gs": ("ST,GS,-00012.5kg", {}),
    "yaohua": ("wn-012.50kg", {}),
    "nmea": (sentence("IIXDR,A,-12.5,D,ROLL").decode().strip(), {}),
    "nmea2000": ("A000000.000 69FF3 1F119 01102706017AF7FF", {}),
    "toledo": ("<STX>+2    125     0", {}),
    "tss1": (":00FFCA -0003F-1250  0319", {}),
    "json": ('{"kg": -12.5}', {"unit": "kg", "path": "kg"}),
    "tasmota": ('tele/a/SENSOR = {"HX711":{"Weight":-12.5}}', {}),
}
STAMPED = [
    "10:00:0{s}.120 -> {line}",
    "10:00:0{s}.120 > {line}",
    "10:00:0{s}\t{line}",
    "[10:00:0{s}:120] {line}",
    "[2025-03-04 10:00:0{s}.120]{line}",
    "2025-03-04T10:00:0{s}+01:00,{line}",
    "2025-03-04 10:00:0{s},120 - INFO - {line}",
    "04.03.2025 10:00:0{s}: {line}",
    "3/4/2025 1:00:0{s} PM RX: {line}<CR><LF>",
    "[Tue Mar 04 10:00:0{s}.120 2025] {line}",
    "174108240{s}.5 {line}",
    "[   1{s}.250] {line}",
    '10:00:0{s} (Serial:COM3) "{quoted}"',
    "\x1b[90m10:00:0{s}\x1b[0m {line}^M",
    "{line}\t10:00:0{s}",
]
UNSTAMPED = ['"{quoted}"', "b'{line}\\r\\n'", "> {line}", "[RX] {line}", "COM3: {line}\u240d\u240a"]


def logged(wrapping, name, encoding="utf-8"):
    line, keys = LINES[name]
    lines = [wrapping.format(s=s, line=line, quoted=line.replace('"', '""')) for s in (1, 2, 4)]
    data = "\r\n".join([*lines, ""]).encode(encoding)
    samples = decode_capture(data, None, Settings(**keys))
    return [each for each in samples if each.quantity != "pitch"]


@pytest.mark.parametrize("name", LINES)
def test_any_text_format_in_any_terminal(name):
    for wrapping in STAMPED + UNSTAMPED:
        samples = logged(wrapping, name)
        assert [each.value for each in samples] == pytest.approx([-12.5] * 3, abs=0.003), wrapping
        if wrapping in STAMPED:
            assert [each.time_s for each in samples] == [0, 1, 3], wrapping


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-8-sig"])
def test_any_text_format_in_any_encoding(encoding):
    for name in LINES:
        assert logged(STAMPED[0], name, encoding) == logged(STAMPED[0], name), name


def test_binary_frames_full_of_zeros_are_not_taken_for_utf16():
    assert [each.value for each in decode_capture(frame(0, 0) * 9)] == [0] * 18


def test_a_terminal_that_shows_hexadecimal():
    dump = (frame(4096, -8192) * 3).hex(" ").upper().encode()
    assert [each.value for each in decode_capture(dump[:48] + b"\n" + dump[48:])] == [22.5, -45] * 3


def test_two_ports_in_one_log_are_two_sources_and_what_was_sent_is_left_out():
    log = b"10:00:00 [COM3] 1.5\n10:00:00 [COM4] 7.5\n10:00:01 [COM3] TX: 99\n"
    samples = decode_capture(log, "number", Settings(unit="deg"))
    assert [each.value for each in samples] == [1.5, 7.5]
    assert rival_sources(samples) == ["COM3", "COM4"]


@pytest.mark.parametrize(
    ("texts", "steps_s"),
    [
        (["23:59:59.5", "0:00:00.5"], [1]),
        (["11:59:59 AM", "12:00:01 PM"], [2]),
        (["10:00:01.25", "10:00:01.5", "10:00:01.75"], [0.25, 0.5]),
        (["10:00:01.5", "10:00:01.80", "10:00:01.155"], [0.075, 0.15]),
        (["2025-03-30T01:59:59+01:00", "2025-03-30T03:00:00+02:00"], [1]),
    ],
)
def test_times_of_day(texts, steps_s):
    first_s, *later_s = clock_times(texts)
    assert [each - first_s for each in later_s] == pytest.approx(steps_s)


@pytest.mark.parametrize(
    ("lines", "values"),
    [
        (b"2.50\n-12.51\n-12.49\n", [None, -12.51, -12.49]),
        (b"50\n12.51\n12.49\n", [None, 12.51, 12.49]),
        (b"1.64\n-1.64\n-1.65\n", [None, -1.64, -1.65]),
        (b"12.51\n12.49\n12.48", [12.51, 12.49, 12.48]),
        (b"12.51\n12.5\n12.4", [12.51, 12.5, None]),
        (b"9.9\n10.0\n10.1\n", [9.9, 10, 10.1]),
        (b"0\n100\n200\n", [0, 100, 200]),
        (b"0.01\n-0.02\n0.02\n", [0.01, -0.02, 0.02]),
    ],
)
def test_a_capture_may_begin_in_the_middle_of_a_number(lines, values):
    assert [each.value for each in decode_capture(lines, None, Settings(unit="kg"))] == values
