import pytest

from protocols.errors import InputError
from protocols.written import parse_number


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("1,5", "kg", 1.5),
        ("0,105", "m", 0.105),
        ("105 mm", "m", 0.105),
        ("35CM", "m", 0.35),
        ("−2,5°", "deg", -2.5),
        (".5", "m", 0.5),
        ("1\u00a0250 kg", "kg", 1250),
        ("1.250,5", "kg", 1250.5),
        ("1,250.5", "kg", 1250.5),
        ("1'250", "kg", 1250),
        ("1,2 t", "kg", 1200),
        ("25 mbar", "kPa", 2.5),
        ("72 kg m", "kg·m", 72),
        ("1.5E-2", "m", 0.015),
    ],
)
def test_read(text, unit, value):
    assert parse_number(text, unit) == value


@pytest.mark.parametrize(
    "text", ["1,500", "1 5", "1.2.3", "1,2,3", "85+13", "5 m", "nan", "inf", "1e999", "", "8 5 kg"]
)
def test_refused(text):
    with pytest.raises(InputError):
        parse_number(text, "kg")
