"""Captures that are tables, as loggers write them and spreadsheets save them."""

import io

import openpyxl
import pytest

from sensors.capture import decode_capture, rival_sources
from sensors.errors import SensorError
from sensors.settings import Settings
from tests.sensors.wire import frame


def read(text, **keys):
    samples = decode_capture(text.encode(), None, Settings(**keys))
    return [each.status if each.value is None else round(each.value, 6) for each in samples]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('note,roll_deg\n"port, aft",2.5\n"a ""b"", c",3\n', [2.5, 3]),
        ('time_s,mass_kg\n0,"1,250.5"\n1,"1,250"\n2,950\n', [1250.5, 1250, 950]),
        ('time_s,mass_kg\n0.5,"1,250"\n', [1250]),
        ("time_s;mass_kg\n0;1.250,5\n1;1.250\n2;1\u00a0250\n3;1'250\n", [1250.5, 1250, 1250, 1250]),
        ("time_s;mass_kg\n0,5;1,250\n", [1.25]),
        ("time_s;roll_deg\n0;1,250\n1;\u22122,5°\n", [1.25, -2.5]),
        ("time_s,roll_deg,note\n0,2,75,\n1,3.5,\n", ["invalid", 3.5]),
        ('time_s,note,roll_deg\n0,"open,1\n1,,2\n', ["incomplete", 2]),
        ("Time (s)|Heel [°]\n0|2.5\n", [2.5]),
        ("time  Weight (lb)\n0  100\n", [45.359237]),
        ("time,roll\ns,rad\n0,0.5\n", [28.64789]),
        ("Roll test of boat\ntime_s,Roll (°/s),roll_deg\n0,9,2.5\n", [2.5]),
        ("time_s,mass_kg\n0,5\ntime_s;mass_g\n1;7000\n", [5, 7]),
        ("time_s,roll_deg\n0,5\ntime_s,temperature\n1,21\n", [5, "invalid"]),
        ("time_s,roll_deg\n0,5\n# moved, aft\n1,NaN\n2,6\n", [5, "invalid", 6]),
        ("time_s,roll_deg\n0,12.75\n1,12.7", [12.75, "incomplete"]),
        ("time_s,roll_deg\n0,12.75\n1,12.78", [12.75, 12.78]),
        ("time_s,mass_g\n0,850\n1,85", [0.85, "incomplete"]),
        ("roll_deg,note\n12.75,a\n1,b", [12.75, 1]),
        ('"t (s)","Tilt left/right (deg)"\n0.0E0,1.25E1\n5.0E-1,1.25', [12.5, "incomplete"]),
        ("roll_deg,pitch_deg\n2.5,1\n-12.5,1\n-12.5,1\n", ["incomplete"] * 2 + [-12.5, 1] * 2),
        ("10:00:00 -> millis,roll_deg\n10:00:01 -> 5,2.5\n", [2.5]),
        ("time_s,roll_deg\n0,1\n1,2\n,3\n", [1, 2, "invalid"]),
        ("note,roll_deg\na,1\nMean:,1\nb,2\n", [1, "invalid", 2]),
        (
            "t,roll_deg,pitch_deg\n0,5,1\n1,5t,pitch_deg,roll_deg\n0,1,6\n",
            [5, 1, "incomplete", "incomplete", 1, 6],
        ),
        ("time_s,mass_g\n0,8388607\n", ["saturated"]),
    ],
)
def test_a_table(text, expected):
    assert read(text) == expected


@pytest.mark.parametrize("text", ['time_s,mass_kg\n0,"1,250"\n', "mass_kg;n\n950;1\n1,250;2\n"])
def test_a_number_with_two_meanings_is_not_guessed(text):
    with pytest.raises(SensorError, match="1,250 could mean two things"):
        read(text)
    assert read(text, decimal_comma=True)[-1] == 1.25


def test_titles_with_no_unit_need_one():
    with pytest.raises(SensorError, match="--unit"):
        read("time,roll\n0,0.5\n")
    assert read("time,roll\n0,0.5\n", unit="rad") == [28.64789]


@pytest.mark.parametrize(
    ("text", "sources"),
    [
        ("time\tDeviceName\tAngleX(°)\n\tbow\t1\n\taft\t4\n", ["bow", "aft"]),
        ("time_s,Sensor ID,roll_deg\n0,7,1\n0,8,4\n", ["7", "8"]),
        ("time_s,roll_deg,heel_deg\n0,1,4\n", ["roll_deg", "heel_deg"]),
    ],
)
def test_two_instruments_in_one_table_are_kept_apart(text, sources):
    assert rival_sources(decode_capture(text.encode())) == sources
    assert read(text, source=sources[1]) == [4]


@pytest.mark.parametrize(
    ("title", "first", "second", "step_s"),
    [
        ("time_ms", "1000", "1500", 0.5),
        ("timestamp", "1741082400000", "1741082400500", 0.5),
        ("time", "10:00:00.250", "10:00:00.750", 0.5),
        ("time", '"10:00:00,25"', '"10:00:00,75"', 0.5),
        ("time", "1000", "1500", None),
    ],
)
def test_times(title, first, second, step_s):
    text = f"{title},roll_deg\n{first},1\n{second},2\n"
    assert decode_capture(text.encode())[-1].time_s == step_s


COLUMNS = {"unit": "deg", "columns": ("time", "roll", "pitch")}


@pytest.mark.parametrize(
    "text",
    [
        "0,2.5,1\n1,2.5,1\n",
        "0;2,5;1\n1;2,5;1\n",
        "t,roll_deg,pitch_deg\n0,2.5,1\n1,2.5,1\n",
        "t,x,y\n0,2.5,1\nt,y,x\n1,1,2.5\n",
        "t,x,y\n0,2.5,1\n0.5,2.t,y,x\n1,1,2.5\n",
        '10:00:00,"2,5",1\n10:00:01,"2,5",1\n',
    ],
)
def test_named_columns(text):
    samples = decode_capture(text.encode(), None, Settings(**COLUMNS))
    assert [each[:3] for each in samples if each.quantity == "roll"] == [
        (0, "roll", 2.5),
        (1, "roll", 2.5),
    ]


@pytest.mark.parametrize("titles", ["time,pitch,roll", "t,roll_rad,pitch_rad", "roll_deg,time_s,x"])
def test_named_columns_may_not_contradict_the_titles(titles):
    with pytest.raises(SensorError, match="has the title"):
        read(f"{titles}\n0,1,2\n", **COLUMNS)


def test_a_workbook():
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in (["Dock test"], ["Time (s)", "Load (kg)"], [0, 1250], [0.5, 1.125]):
        book.active.append(row)
    book.save(data)
    assert [each[:3] for each in decode_capture(data.getvalue())] == [
        (0, "mass", 1250),
        (0.5, "mass", 1.125),
    ]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("时间,设备名称,角度X(°),角度Y(°)\n10:00:01.1,COM3,2.5,1\n", "gbk"),
        ("Time,Angle X(°),Angle Y(°)\n10:00:01.100,2.5,1\n", "cp1252"),
        (
            "StartTime: 2025-03-04\naddress\tTime(s)\tAngleX(deg)\tAngleY(deg)\n0x50\t1\t2.5\t1\n",
            "ascii",
        ),
    ],
)
def test_witmotion_pc_exports(text, encoding):
    assert [each[:3] for each in decode_capture(text.encode(encoding))] == [
        (0, "roll", 2.5),
        (0, "pitch", 1),
    ]


def test_a_memory_card_of_frames_gives_its_clock():
    def clock(milliseconds):
        head = bytes([0x55, 0x50, 25, 3, 4, 10, 0, 1]) + milliseconds.to_bytes(2, "little")
        return head + bytes([sum(head) % 256])

    card = clock(100) + frame(4096, 0) + clock(600) + frame(8192, 0)
    assert [each[:3] for each in decode_capture(card)[::2]] == [
        (0, "roll", 22.5),
        (0.5, "roll", 45),
    ]
