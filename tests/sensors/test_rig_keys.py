"""A key in a rig file has the value that was written, or is refused."""

import pytest

from daq.inputs.toml_files import parse_rig
from protocols.errors import InputError
from sensors.stream import SensorStream
from tests.sensors.wire import feed, shown

DELIMITED = 'format = "delimited"\nunit = "kg"\ncolumns = ["mass", "-"]\n'


def sensor(keys):
    return parse_rig(f'[[sensor]]\nname = "s"\nport = "COM3"\n{keys}\n', "rig.toml").sensors[0]


@pytest.mark.parametrize(
    ("written", "sent"),
    [
        *((f'"{each}"', each) for each in (";", "|", " ", ":", "::")),
        *((each, "\t") for each in ('"\\t"', "'\\t'", '"Tab"')),
        *((each, ";") for each in ("“;”", ";", '"; "')),
    ],
)
def test_each_separator_parts_the_line(written, sent):
    stream = SensorStream(sensor(f"{DELIMITED}decimal_comma = true\nseparator = {written}"))
    assert shown(feed(stream, f"\n85,90{sent}1\n".encode())) == [85.9]


@pytest.mark.parametrize("keys", ["", 'separator = ";"'])
def test_a_decimal_comma_that_the_rig_does_not_expect_is_no_value(keys):
    assert shown(feed(SensorStream(sensor(DELIMITED + keys)), b"\n85,90;1\n")) == ["invalid"]


def test_a_label_may_not_contradict_its_column():
    keys = 'format = "delimited"\nunit = "deg"\ncolumns = ["roll", "pitch"]'
    sent = b"\nheel:2,pitch:1\npitch:1,roll:2\n"
    assert shown(feed(SensorStream(sensor(keys)), sent)) == [2, 1, "invalid"]


@pytest.mark.parametrize(
    ("keys", "sent"),
    [
        ('format = "delimited"\ncolumns = ["source", "roll"]', b"\nbow,1\naft,4\n"),
        (
            'format = "json"\npath = "v"\nsource_path = "id"',
            b'\n{"id":"bow","v":1}\n{"id":"aft","v":4}\n',
        ),
    ],
)
def test_a_field_that_names_the_instrument_keeps_two_apart(keys, sent):
    keys += '\nunit = "deg"'
    assert shown(feed(SensorStream(sensor(keys)), sent)) == [1, "mixed_sources"]
    assert shown(feed(SensorStream(sensor(keys + '\nsource = "aft"')), sent)) == [4]


@pytest.mark.parametrize(
    "line",
    [
        'separator = "."',
        'separator = "-"',
        'time_unit = "?"',
        'time_unit = "min"',
        'decimal_comma = ","',
        "scale = 1,500",
        'scale = "1/2"',
        'offset = "5 lb"',
        'period_s = "2 Hz"',
        "baud = 9.600",
        'framing = "8-N-1"',
        'role = "-"',
    ],
)
def test_what_cannot_be_read_is_refused_and_not_made_into_something_else(line):
    with pytest.raises(InputError, match=line.split()[0]):
        sensor(DELIMITED + line)
