"""The boat file, Table 183.75 and subpart C. Expected values are from the rule's text."""

import pytest

from protocols.catalogue import PROCEDURES
from protocols.cfr183.capacity import persons_for
from protocols.dock_figures import limits_by_name
from protocols.errors import InputError
from protocols.packing import tests_needed as needed
from protocols.written import parse_number
from tests.boats import boat
from tests.us_boats import INBOARD, ROWED, us_boat

LARGE = {"hull_length_ft": 19.9, "max_displacement_lb": 12_000}
PLATE = ("max_weight_capacity_lb", "persons_capacity_lb", "persons")
WEIGHTS = ("persons_weight_lb", "gear_weight_lb", "engine_weight_lb")
# The ends of each range of power, and columns 4, 7 and 9.
TABLE = [
    (0.1, 2.0, 27, 0, 32),
    (2.1, 3.9, 37, 0, 44),
    (4.0, 6.9, 59, 0, 94),
    (7.0, 10.9, 94, 11, 185),
    (11.0, 22.9, 113, 25, 234),
    (23.0, 34.9, 167, 25, 350),
    (35.0, 64.9, 255, 25, 459),
    (65.0, 94.9, 392, 25, 628),
    (95.0, 104.9, 409, 25, 649),
    (105.0, 144.9, 469, 25, 723),
    (145.0, 194.9, 501, 25, 762),
    (195.0, 209.9, 582, 25, 863),
    (210.0, 300.0, 624, 25, 914),
    (300.1, 350.0, 789, 25, 1117),
]


def limits(names, tables="", **changes):
    found = limits_by_name(us_boat(tables, **changes))
    return tuple(found[name] for name in names)


@pytest.mark.parametrize(("least_hp", "most_hp", "swamped", "battery", "total"), TABLE)
def test_table_183_75_at_both_ends_of_each_range(least_hp, most_hp, swamped, battery, total):
    for horsepower in (least_hp - 0.05, least_hp, most_hp):
        found = limits(
            ("engine_weight_lb", "engine_total_weight_lb"), max_horsepower=horsepower, **LARGE
        )
        assert found == (swamped + battery, total)


@pytest.mark.parametrize(
    ("keys", "swamped", "total"),
    [
        ({"transom_height_in": 20}, 187 * 0.9 * 1.05 * 0.85 + 25, 187 * 0.9 * 1.05 + 154),
        ({"transom_height_in": 20.1}, 192, 350),
        ({"portable_tank": False}, 192, 250),
        ({"diesel_dry_weight_lb": 200}, 220 * 1.05 * 0.85 + 25, 220 * 1.1 + 145),
    ],
)
def test_the_notes_of_the_table(keys, swamped, total):
    found = limits(("engine_weight_lb", "engine_total_weight_lb"), **keys)
    assert found == pytest.approx((swamped, total))


@pytest.mark.parametrize("keys", [{"max_horsepower": 350.1}, {"engines": 2, "max_horsepower": 80}])
def test_engines_that_the_table_lacks_are_supplied_and_never_guessed(keys):
    assert limits((*PLATE, *WEIGHTS), **keys | LARGE) == (2336, *[None] * 5)
    supplied = '[supplied.engine_total_weight_lb]\nvalue = 1120\nsource = "Our copy"\n'
    assert limits(PLATE, supplied, **keys | LARGE) == (2336, 1216, 9)


@pytest.mark.parametrize(
    ("keys", "plate", "weights"),
    [
        ({}, (876, 526, 4), (263, 0, 192)),
        ({"max_displacement_lb": 4704}, (876, 526, 4), (263, 0, 192)),
        ({"max_displacement_lb": 6320}, (1200, 850, 6), (275 + 300 / 8, 0, 192)),
        ({"marked_persons_capacity_lb": 400}, (876, 400, 3), (200, 126 / 4, 192)),
        ({"marked_max_weight_capacity_lb": 800, "marked_persons": 2}, (800, 450, 2), (225, 0, 192)),
        ({"max_displacement_lb": 1820, **ROWED}, (450, 405, 3), (54, 45 / 4, 0)),
        ({"max_displacement_lb": 1820, "max_horsepower": 2}, (450, 380, 3), (152 / 3, 9.5, 27)),
        ({"max_displacement_lb": 1820, "max_horsepower": 2.1}, (300, 256, 2), (128, 0, 37)),
        ({**INBOARD, "marked_persons_capacity_lb": 450}, (600, 450, 3), (60, 37.5, None)),
        ({"propulsion": "inboard"}, (None,) * 3, (None,) * 3),
    ],
)
def test_her_plate_and_her_test_weights(keys, plate, weights):
    assert limits(PLATE, **keys) == plate
    assert limits(WEIGHTS, **keys) == pytest.approx(weights)


def test_half_a_person_goes_up():
    assert [persons_for(lb) for lb in (38.4, 38.5, 461.4, 461.5)] == [0, 1, 3, 4]


def test_steel_loses_an_eighth_in_fresh_water():
    (dry_lb,) = limits(("persons_metal_lb",), weights="steel")
    assert dry_lb == pytest.approx(263 * 7850 / 6850, abs=0.5)


@pytest.mark.parametrize(
    ("keys", "tests"),
    [
        ({"max_displacement_lb": 4815}, ["dry-stability", "level-flotation"]),  # 549 lb
        ({"max_displacement_lb": 4820}, ["level-flotation"]),
        ({"max_horsepower": 2, "max_displacement_lb": 1500}, ["level-flotation"]),
        (INBOARD, ["basic-flotation"]),
        ({"propulsion": "inboard"}, ["dry-stability", "basic-flotation"]),
    ],
)
def test_the_tests_that_she_needs(keys, tests):
    assert list(needed(us_boat(**keys))) == tests


def test_no_test_is_offered_under_both_sets_of_rules():
    def offered(each):
        return {name for name, procedure in PROCEDURES.items() if procedure.applies(each)}

    assert offered(us_boat()) == {"capacity", "dry-stability", "level-flotation"}
    assert not offered(boat()) & (offered(us_boat()) | offered(us_boat(**INBOARD)))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"hull_length_ft": 20}, "under 20 ft"),
        ({"max_horsepower": None}, "max_horsepower is needed"),
        ({"propulsion": "manual"}, 'write propulsion = "outboard"'),
        ({"boat_weight_lb": 4700}, "could not float"),
        ({"max_horsepower": 250}, "too little for one person"),
        ({"marked_max_weight_capacity_lb": 877}, "more than the 876 lb"),
        ({"marked_persons_capacity_lb": 527}, "more than the 526 lb"),
        ({"marked_persons": 5}, "more than the 4 persons"),
        ({"air_chambers_ft3": 2}, 'does not go with "outboard"'),
        ({"category": "C"}, "category is not a known key"),
        ({"hull_length_ft": None, "hull_length_m": 4.2}, "Did you mean hull_length_ft"),
    ],
)
def test_a_file_that_cannot_be_right_is_refused(keys, words):
    with pytest.raises(InputError, match=words):
        us_boat(**keys)


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("14' 6\"", "ft", 14.5),
        ("14 ft 6 in", "ft", 14.5),
        ("5 1/2", "in", 5.5),
        ("5½ in", "in", 5.5),
        ("3/4", "in", 0.75),
        ("1 ft", "in", 12),
        ("254 mm", "in", 10),
        ("4,700 lb", "lb", 4700),
        ("45.359237 kg", "lb", 100),
        ("90 min", "h", 1.5),
    ],
)
def test_figures_as_an_american_writes_them(text, unit, value):
    assert parse_number(text, unit) == pytest.approx(value)


@pytest.mark.parametrize("text", ["51/2", "14 ft 13 in", "1/0", "5 lb"])
def test_a_length_that_could_mean_anything_is_refused(text):
    with pytest.raises(InputError):
        parse_number(text, "in")
