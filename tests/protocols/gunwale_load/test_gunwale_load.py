"""Part 3, 6.3.4, from a sheet and guided."""

from pathlib import Path

import pytest

from daq.scoring import score_files
from protocols.catalogue import outstanding_tests
from protocols.errors import InputError
from protocols.gunwale_load.scoring import TITLE, score
from protocols.gunwale_load.step import Step, check_step
from tests.boats import boat, boat_toml
from tests.heeled import correct
from tests.operator import Operator

EXAMPLES = Path(__file__).parents[3] / "examples/sheets"
DINGHY = {
    "standard": "ISO 12217-3:2002+A1:2009",
    "option": 1,
    "hull_length_m": 4.5,
    "light_craft_mass_kg": 799,
}
BOAT = boat(**DINGHY)


def sheet(**starboard):
    row = {"applied": "dry", "mass_kg": 85, "light_craft": True, "worst_place": True}
    row["outcome"] = "held"
    return [Step(side="port", **row), Step(side="starboard", **row | starboard)]


def test_it_is_needed_under_800_kg_in_part_3():
    assert outstanding_tests(BOAT, []).count(TITLE) == 1
    assert TITLE not in outstanding_tests(BOAT, [score(BOAT, sheet())])
    assert TITLE not in outstanding_tests(boat(**DINGHY | {"light_craft_mass_kg": 800}), [])
    assert TITLE not in outstanding_tests(boat(light_craft_mass_kg=500), [])


@pytest.mark.parametrize(
    ("applied", "material", "d"),
    [
        ("dry", "", 1),
        ("hung-weighed-wet", "steel", 1),
        ("hung", "lead", 1.099),
        ("hung", "brass", 1.138),
        ("hung", "steel", 1.151),
        ("hung", "cast-iron", 1.163),
        ("hung", "aluminium", 1.612),
    ],
)
def test_the_load_at_its_edge(applied, material, d):
    for mass_kg, expected in ((85 * d, "pass"), (85 * d - 0.01, "incomplete")):
        rows = sheet(applied=applied, material=material, mass_kg=mass_kg)
        assert score(BOAT, rows).verdict == expected


@pytest.mark.parametrize("column", ["mass_kg", "light_craft", "worst_place", "outcome"])
def test_a_blank_is_incomplete(column):
    assert score(BOAT, sheet(**{column: None})).verdict == "incomplete"


def test_a_missing_side_is_named():
    assert score(BOAT, sheet()[:1]).missing == ("The starboard gunwale has not been loaded.",)


@pytest.mark.parametrize("outcome", ["swamped", "capsized"])
@pytest.mark.parametrize(("category", "expected"), [("C", "fail"), ("D", "pass")])
def test_an_upset_means_category_d_and_a_label(outcome, category, expected):
    result = score(boat(**DINGHY, category=category), sheet(outcome=outcome, mass_kg=60) + sheet())
    assert result.verdict == expected
    assert "category D" in result.summary
    assert "25 mm" in result.signs[0]
    assert not score(BOAT, sheet()).signs


def test_a_supplied_load_must_be_heavier():
    table = '[supplied.gunwale_load_kg]\nsource = "Letter"\nvalue = '
    assert score(boat(table + "98", **DINGHY), sheet()).verdict == "incomplete"
    with pytest.raises(InputError, match="looser"):
        boat(table + "75", **DINGHY)


@pytest.mark.parametrize("changes", [{"applied": "hung"}, {"freeboard_m": 0}, {"heel_deg": 95}])
def test_impossible_rows_are_refused(changes):
    with pytest.raises(InputError):
        check_step(BOAT, sheet(**changes)[1])


def test_the_example_sheet():
    assert score_files(EXAMPLES / "dinghy.toml", [EXAMPLES / "gunwale-load.csv"]).verdict == "pass"


def test_guided_with_a_restart():
    operator = Operator(boat_toml(**DINGHY))
    operator.begin("gunwale-load")
    operator.confirm("way", applied="hung")
    operator.confirm("metal", material="steel")
    operator.confirm("lot", mass_kg=85)
    assert "12.9 kg more" in operator.prompt.instruction
    operator.confirm("lot", mass_kg=13)
    operator.journal("resumed", {})
    for _ in range(2):
        assert operator.result.verdict == "incomplete"
        operator.confirm("measure")
    assert (operator.prompt.topic, operator.result.verdict) == ("verdict", "pass")


def test_the_remark_gives_only_what_was_measured():
    assert score(BOAT, sheet(freeboard_m=0.2)).notes == ("To starboard: least freeboard 0.200 m.",)


def test_a_gunwale_under_water_needs_its_outcome():
    with pytest.raises(InputError, match="swamped or capsized"):
        check_step(BOAT, sheet(outcome=None, freeboard_m=-0.05)[1])


def test_the_metal_of_the_boat_file_is_not_asked_and_the_load_follows_a_correction():
    operator = Operator(boat_toml(**DINGHY, weights="steel"))
    operator.begin("gunwale-load")
    operator.confirm("way", applied="hung")
    operator.confirm("lot", mass_kg=98)
    for _ in range(2):
        operator.confirm("measure")
    assert operator.result.verdict == "pass"
    correct(operator, "lot", "mass_kg", 89)
    assert operator.result.verdict == "incomplete"
