import pytest

from protocols.errors import InputError
from protocols.offset_load.limits import limits_for
from tests.boats import boat

PART_1_2009 = "ISO 12217-1:2002+A1:2009"
PART_3_2009 = "ISO 12217-3:2002+A1:2009"

PART_1_TABLE_4 = {6: 22.7, 7: 20.9, 8: 19.4, 9: 18.0, 10: 16.8}
PART_1_TABLE_4 |= {12: 14.8, 15: 12.9, 18: 11.9, 21: 11.6, 24: 11.5}
PART_3_TABLE_5 = {2.5: 30.6, 3: 29.3, 3.5: 28.1, 4: 26.9, 4.5: 25.8, 5: 24.7, 5.5: 23.7, 6: 22.7}


@pytest.mark.parametrize("standard", ["ISO 12217-1:2013", PART_1_2009])
@pytest.mark.parametrize(("length_m", "limit_deg"), PART_1_TABLE_4.items())
def test_heel_limits_of_part_1(standard, length_m, limit_deg):
    limits = limits_for(boat(standard=standard, hull_length_m=length_m))
    assert round(limits.heel.value, 1) == limit_deg


@pytest.mark.parametrize(("length_m", "limit_deg"), PART_3_TABLE_5.items())
def test_heel_limits_of_part_3(length_m, limit_deg):
    limits = limits_for(boat(standard=PART_3_2009, option=1, hull_length_m=length_m))
    assert round(limits.heel.value, 1) == limit_deg


@pytest.mark.parametrize(
    ("standard", "category", "option", "decking", "length_m", "margin_m"),
    [
        ("ISO 12217-1:2013", "A", 1, "fully-enclosed", 9, None),
        ("ISO 12217-1:2013", "B", 3, "open", 9, None),
        ("ISO 12217-1:2013", "C", 2, "fully-enclosed", 9, 0.126),
        ("ISO 12217-1:2013", "C", 4, "open", 7, 0.1),
        ("ISO 12217-1:2013", "D", 4, "open", 9, 0.01),
        ("ISO 12217-1:2013", "C", 5, "partially-protected", 9, 0.33),
        ("ISO 12217-1:2013", "D", 6, "open", 9, 0.21),
        (PART_1_2009, "A", 1, "fully-enclosed", 9, 0.52),
        (PART_1_2009, "B", 3, "open", 9, 0.29),
        (PART_1_2009, "C", 4, "open", 9, 0.092),
        (PART_1_2009, "D", 2, "fully-enclosed", 9, 0.01),
        (PART_1_2009, "C", 6, "fully-enclosed", 9, 0.33),
        (PART_3_2009, "C", 1, "open", 5, 0.1),
        (PART_3_2009, "C", 4, "partially-protected", 5, 0.15),
        (PART_3_2009, "D", 5, "open", 5, 0.17),
        (PART_3_2009, "D", 6, "open", 5, 0.01),
    ],
)
def test_freeboard_margins(standard, category, option, decking, length_m, margin_m):
    keys = {"standard": standard, "category": category, "option": option, "decking": decking}
    limits = limits_for(boat(**keys, hull_length_m=length_m, hull_beam_m=2))
    assert limits.freeboard.value == pytest.approx(margin_m)


def supplied(name, value):
    return f'[supplied.{name}]\nvalue = {value}\nsource = "The notified body"\n'


def test_a_stricter_limit_is_taken_with_its_source():
    heel = limits_for(boat(supplied("heel_limit_deg", 18))).heel
    assert (heel.value, heel.supplied_source) == (18, "The notified body")


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("heel_limit_deg", 22, "looser"),
        ("freeboard_margin_m", 0.27, "looser"),
        ("heel_limit", 18, "takes such a figure"),
    ],
)
def test_a_looser_or_unknown_figure_is_refused(name, value, message):
    with pytest.raises(InputError, match=message):
        boat(supplied(name, value))
