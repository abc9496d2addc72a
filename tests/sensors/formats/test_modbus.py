import struct

import pytest
from pydantic import ValidationError

from sensors.capture import decode_capture, rival_sources
from sensors.formats.modbus.frames import crc16
from sensors.rig import Rig, Sensor
from sensors.stream import SensorStream
from tests.sensors.wire import feed, shown


def framed(body):
    return body + crc16(body).to_bytes(2, "little")


def reply(address, *words, function=3):
    return framed(struct.pack(f">3B{len(words)}H", address, function, 2 * len(words), *words))


def sensor(format_name, **keys):
    return Sensor(name="s", port="COM3", format=format_name, **keys)


def ask(device, *replies):
    polls = device.polls * len(replies)
    pieces = [(("sent", poll.request), data) for poll, data in zip(polls, replies, strict=False)]
    return shown(feed(SensorStream(device), *(piece for pair in pieces for piece in pair)))


def test_the_crc_is_that_of_witmotions_own_request():
    assert framed(bytes.fromhex("5003003d0003")) == bytes.fromhex("5003003d0003 9986")


def test_each_witmotion_map_refuses_the_other():
    short, long = reply(0x50, 0xF000, 0x0800, 0, 2189), reply(0x50, 0xA81C, 0xFFFF, 0x2BF2, 0)
    wrong = ["wrong_map"] * 2
    assert ask(sensor("witmotion-modbus"), short, long) == [-22.5, 11.25, *wrong]
    assert ask(sensor("witmotion-modbus-32"), short, long) == [*wrong, -22.5, 11.25]


def test_an_echo_and_other_units_are_passed_over_and_damage_gives_nothing():
    device, good = sensor("bwm427", address=2), reply(2, 9500, 10_125)
    assert ask(device, device.polls[0].request + reply(1, 1, 1) + good + good) == [-5, 1.25]
    assert ask(device, good[:-1], good[-1:], good[:4] + b"\0" + good[5:]) == []


def test_a_refusal_says_so():
    assert ask(sensor("laumas"), framed(b"\x01\x83\x02")) == ["refused"]


@pytest.mark.parametrize(
    ("status", "setting", "expected"),
    [
        (0x0800, 0x0009, 6600.0),
        (0x0880, 0x000C, -660.0),
        (0x0000, 0x0106, (66.0, "unstable")),
        (0x0808, 0x0009, "overload"),
        (0x0801, 0x0009, "invalid"),
        (0x0800, 0x0509, "invalid"),
        (0x0800, 0x0013, "invalid"),
    ],
)
def test_laumas(status, setting, expected):
    gross = divmod(66_000, 65_536)
    assert ask(sensor("laumas"), reply(1, status, *gross, 0, 0, 0, 0, setting)) == [expected]


def test_a_probe_that_changes_its_unit_is_marked():
    replies = reply(1, 1, 1, 125), reply(1, 4, 0, 125)
    assert ask(sensor("pressure-probe-a"), *replies) == [12.5, "unit_changed", 12.5]


def test_a_value_is_never_joined_to_the_flags_of_another_round():
    unit, weight, stable = reply(1, 0), reply(1, 0x4148, 0), reply(1, 0x10)
    assert ask(sensor("seneca-zsg2"), unit, weight, stable, unit, b"", stable) == [12.5]


def test_a_map_in_the_rig_file():
    registers = {"value": 8, "type": "float32", "word_order": "low-first", "function": 4}
    device = sensor("modbus", address=9, unit="g", registers=registers)
    assert [poll.request[:6].hex() for poll in device.polls] == ["090400080002"]
    replies = reply(9, 0, 0x4148, function=4), reply(9, 0, 0x7FC0, function=4)
    assert ask(device, *replies) == [0.0125, "invalid"]


def test_several_devices_share_a_bus_and_its_capture():
    tables = [{"name": str(n), "port": "COM3", "format": "bwm427", "address": n} for n in (1, 2)]
    first, second = Rig(sensor=tables).sensors
    bus = first.polls[0].request + reply(1, 9500, 10_000)
    bus += second.polls[0].request + reply(2, 10_100, 10_000)
    assert rival_sources(decode_capture(bus)) == ["1", "2"]
    assert [each.value for each in decode_capture(bus, "bwm427", second)] == [1, 0]


@pytest.mark.parametrize(
    ("keys", "mend"),
    [
        ({"registers": None}, "registers"),
        ({"address": None}, "Modbus address"),
        ({"registers": {"value": 1, "type": "int32"}}, "word_order"),
        ({"registers": {"value": 1, "type": "int16", "stable_bit": 1}}, "status register"),
        ({"registers": {"value": 1, "pitch": 2, "type": "int16"}}, "deg"),
        ({"port": None, "mqtt": "mqtt://127.0.0.1/a"}, "needs a port"),
        ({"format": "number"}, "no use for address"),
    ],
)
def test_a_bad_map_is_refused(keys, mend):
    good = {"name": "s", "port": "COM3", "format": "modbus", "unit": "kg", "address": 1}
    with pytest.raises(ValidationError, match=mend):
        Sensor(**good | {"registers": {"value": 1, "type": "int16"}} | keys)
