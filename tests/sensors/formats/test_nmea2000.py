import math
import struct

import pytest

from sensors.capture import decode_capture, rival_sources
from tests.sensors.wire import feed, sentence, shown, stream_for

DATA = bytes.fromhex("01102706017AF7FF")  # pitch 262 and roll -2182, in 0.0001 rad
ANGLES = [round(math.degrees(-0.2182), 6), round(math.degrees(0.0262), 6)]


def decode(*lines, **keys):
    return shown(feed(stream_for("nmea2000", **keys), b"\n" + b"\r\n".join([*lines, b""])))


def raw(data=DATA, source=0x69):
    return b"03:05:05.691 R 0DF119%02X %s" % (source, data.hex(" ").encode())


@pytest.mark.parametrize(
    "line",
    [
        raw(),
        raw(DATA[:7]),
        b"!PDGY,127257,3,105,255,481.734,ARAnBgF69/8=",
        b"  can0  0DF11969   [8]  01 10 27 06 01 7A F7 FF",
        b"(1741082400.100000) can0 0DF11969#01102706017AF7FF",
        b"2025-03-04T10:00:00.100Z,3,127257,105,255,8,01,10,27,06,01,7a,f7,ff",
        sentence(f"MXPGN,01F119,3869,{DATA[::-1].hex().upper()}"),
        sentence(f"MXPGN,01F119,3869,{DATA.hex().upper()}"),
    ],
)
def test_each_gateway(line):
    assert decode(line, source=105) == ANGLES
    assert [round(each.value, 6) for each in decode_capture(line + b"\n")] == ANGLES


def test_the_example_in_the_miniplex_manual():
    assert decode(b"$MXPGN,01F119,3816,FFFAAF01A3FDE301*14") == pytest.approx([-7.798, 2.401], 1e-3)


def test_a_miniplex_that_sends_no_sequence_number_shows_its_order_by_a_missing_yaw():
    data = struct.pack("<B3hB", 0xFF, 0x7FFF, 262, -2182, 0xFF)
    for order in (data, data[::-1]):
        assert decode(sentence(f"MXPGN,01F119,3869,{order.hex().upper()}")) == ANGLES


@pytest.mark.parametrize("code", [0x7FFF, 0x7FFE])
def test_the_codes_for_no_value(code):
    assert decode(raw(struct.pack("<B3hB", 1, 0, 262, code, 0xFF))) == ["invalid", ANGLES[1]]


def test_other_messages_and_damaged_ones_give_nothing():
    damaged = sentence(f"PCDIN,01F119,0000180C,69,{DATA.hex()}").replace(b"7af7", b"7af8")
    lost_a_byte = raw(DATA[:3] + DATA[4:])
    assert decode(raw(), raw().replace(b"F119", b"F112"), damaged, lost_a_byte) == ANGLES


def test_two_instruments_on_the_bus_are_never_blended():
    both = [raw(source=7), raw(source=105)] * 3
    assert decode(*both)[-4:] == ["mixed_sources"] * 4
    assert decode(*both, source=7) == ANGLES * 3
    assert rival_sources(decode_capture(b"\n".join(both))) == ["7", "105"]


def test_a_compass_that_sends_only_yaw_is_no_rival():
    compass = raw(struct.pack("<B3hB", 1, 500, 0x7FFF, 0x7FFF, 0xFF), source=7)
    assert decode(*[compass, raw()] * 3) == ANGLES * 3


def test_attitude_among_ordinary_sentences_is_detected():
    data = sentence("GPHDT,1.0,T") + sentence(f"PCDIN,01F119,0000180C,69,{DATA.hex().upper()}")
    assert [round(each.value, 6) for each in decode_capture(data)] == ANGLES
