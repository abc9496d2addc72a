"""One wrong figure at a time in the example sheets, and the query that it must raise."""

import csv
import io

import pytest

from daq.inputs.sheets import read_sheet
from daq.inputs.toml_files import parse_boat
from protocols.catalogue import PROCEDURES, score_together
from protocols.errors import InputError
from protocols.offset_load.step import Step as Crowded
from tests.heeled import TESTS
from tests.support import ROOT

SHEETS = ROOT / "examples/sheets"
BOATS = {
    "wind-heel": ("cruiser", {}),
    "inclining": ("cruiser", {}),
    "gunwale-load": ("dinghy", {}),
    "weighing": ("sailing-dinghy", {}),
    "wind-stiffness": ("sailing-dinghy", {}),
    "capsize-recovery": ("sailing-dinghy", {"option = 9": "option = 7"}),
    "knockdown-recovery": (
        "sailing-dinghy",
        {"option = 9": "option = 8", "open": "fully-enclosed"},
    ),
}


def boat_of(test, changes=None):
    name, usual = BOATS[test]
    text = (SHEETS / f"{name}.toml").read_text() + "\n# end"
    for old, new in (usual | (changes or {})).items():
        assert old in text
        text = text.replace(old, new)
    return parse_boat(text, "boat.toml")


def sheet_of(tmp_path, test, rows=None, boat=None):
    """`rows` are changes by index. An index past the end adds a row."""
    table = dict(enumerate(csv.DictReader(io.StringIO((SHEETS / f"{test}.csv").read_text()))))
    for index, change in (rows or {}).items():
        table[index] = table.get(index, {}) | change
    with (tmp_path / "sheet.csv").open("w", newline="") as file:
        writer = csv.DictWriter(file, list({key: 0 for row in table.values() for key in row}))
        writer.writeheader()
        writer.writerows(table.values())
    return read_sheet(tmp_path / "sheet.csv", boat_of(test, boat))


def every(count, **change):
    return dict.fromkeys(range(count), change)


LIGHT_PORT = {"condition": "minimum_operating", "side": "port"}
DRAUGHT = "draught_m = 0.35"
QUERIED = [
    ("wind-heel", "weights-as-ballast", every(4, mass_kg=900, lever_m=0.2), {}),
    ("wind-heel", "weights-as-ballast", every(4, mass_kg=350, lever_m=0.5), {}),
    ("wind-heel", "lever-outboard", {0: {"lever_m": 1.31}}, {}),
    ("wind-heel", "sides-differ", {1: {"heel_deg": 1.9}}, {}),
    ("wind-heel", "conditions-differ", {0: {"heel_deg": 12.5}, 3: {"heel_deg": 11}}, {}),
    ("wind-heel", "too-stiff", every(4, heel_deg=0.9), {}),
    ("wind-heel", "stiffer-than-stated", {}, {DRAUGHT: f"{DRAUGHT}\ngm_m = 0.3"}),
    ("wind-heel", "flooding-angles", {2: {"flood_height_m": 2.7}}, {}),
    ("wind-heel", "past-the-limit-unmeasured", {4: LIGHT_PORT | {"heel_deg": 19}}, {}),
    (
        "wind-heel",
        "heels-disagree",
        {4: LIGHT_PORT | {"mass_kg": 170, "lever_m": 1.2, "heel_deg": 21}},
        {},
    ),
    ("wind-heel", "list", {4: LIGHT_PORT | {"mass_kg": 0, "heel_deg": 6}}, {}),
    (
        "wind-heel",
        "sides-differ",
        {0: {"heel_deg": 13}, 2: {"heel_deg": 12}, 4: LIGHT_PORT | {"mass_kg": 0, "heel_deg": 0.3}},
        {},
    ),
    ("wind-heel", "list-left-out", {4: LIGHT_PORT | {"mass_kg": 0, "heel_deg": 2.8}}, {}),
    ("wind-heel", "past-the-limit-untested", {0: {"heel_deg": 19}}, {"10.0": "7.0", "9.8": "6.9"}),
    ("wind-heel", "windage-area-minimum_operating", {}, {"10.0": "1.0", "9.8": "0.98"}),
    ("wind-heel", "windage-area-change-loaded_arrival", {}, {"10.0": "7.0"}),
    ("wind-heel", "draught-minimum_operating", {}, {"0.35": "0.035", "0.38": "0.038"}),
    (
        "wind-heel",
        "windage-lever-minimum_operating",
        {},
        {DRAUGHT: f"{DRAUGHT}\nwindage_lever_m = 0.7"},
    ),
    ("gunwale-load", "sides-differ", {0: {"heel_deg": 25}}, {}),
    ("gunwale-load", "sides-differ", {0: {"freeboard_m": 0.03}}, {}),
    ("gunwale-load", "too-stiff", every(2, heel_deg=1.1), {}),
    ("gunwale-load", "great-heel", every(2, heel_deg=61), {}),
    ("gunwale-load", "heavy-load", every(2, mass_kg=216), {}),
    ("gunwale-load", "no-outcome", {2: {"side": "port", "applied": "dry", "mass_kg": 85}}, {}),
    ("gunwale-load", "freeboard-against-heel", {2: {"mass_kg": 0, "freeboard_m": 0.35}}, {}),
    ("inclining", "inclined-mass", {0: {"displacement_kg": 1200}}, {}),
    ("inclining", "inclining-moments", {0: {"weights_kg": 40}}, {}),
    ("inclining", "inclined-km", {0: {"km_m": 14.5}}, {}),
    ("inclining", "roll-period", {10: {"moment_kgm": 0, "roll_period_s": 11}}, {}),
    (
        "inclining",
        "inclined-gm-minimum_operating",
        {},
        {DRAUGHT: f"{DRAUGHT}\nmass_kg = 1900\ngm_m = 1.2"},
    ),
    ("weighing", "weighed-mass", {1: {"gross_kg": 47}}, {}),
    ("weighing", "weighed-centre", {1: {"station_m": 0.3}}, {}),
    ("wind-stiffness", "pulls-disagree", {3: {"tension_kg": 42}}, {}),
    ("wind-stiffness", "too-stiff", every(4, line_lever_m=14), {}),
    ("wind-stiffness", "sail-lever", {0: {"sail_lever_m": 1.2}}, {}),
    ("wind-stiffness", "reefed-lever", {0: {"reefed_area_m2": 5, "reefed_lever_m": 1.2}}, {}),
    ("wind-stiffness", "sail-area-as-filed", {}, {"# end": "[sails]\nreference_area_m2 = 11"}),
    ("wind-stiffness", "dry-past-flooding", {0: {"water": ""}}, {}),
    (
        "wind-stiffness",
        "dry-past-flooding",
        {},
        {"# end": "[sailing.stiffness]\ndownflooding_angle_deg = 20"},
    ),
    ("wind-stiffness", "wide-beam", {}, {"1.9": "4.2"}),
    ("knockdown-recovery", "extra-crew", {0: {"persons": 6}}, {}),
    ("knockdown-recovery", "long-hold", {0: {"held_s": 450}}, {}),
    ("knockdown-recovery", "no-outcome", {1: {"masthead": "waterline"}}, {}),
    ("capsize-recovery", "quick-righting", {2: {"duration_s": 6.5}}, {}),
    ("capsize-recovery", "heavy-crew", {2: {"crew_mass_kg": 309}}, {}),
    ("capsize-recovery", "long-watch", {0: {"duration_s": 2900}}, {}),
    ("capsize-recovery", "light-crew", {4: {"crew_mass_kg": 150}}, {}),
]


@pytest.mark.parametrize(("test", "name", "rows", "boat"), QUERIED)
def test_figures_that_disagree_do_not_pass(tmp_path, test, name, rows, boat):
    result = sheet_of(tmp_path, test, rows, boat).score()
    assert name in [query.name for query in result.open_queries]
    assert result.verdict == "incomplete"


HONEST = [
    *((test, {}) for test in TESTS),
    ("wind-heel", {4: LIGHT_PORT | {"mass_kg": 0, "lever_m": 0, "heel_deg": 0.3}}),
    ("wind-heel", {4: {"condition": "loaded_arrival", "heel_deg": -0.2}}),
    ("wind-heel", {4: LIGHT_PORT | {"mass_kg": 155, "lever_m": 0.6, "heel_deg": 5}}),
    ("gunwale-load", {2: {"mass_kg": 0, "heel_deg": 0, "freeboard_m": 0.55}}),
    ("wind-stiffness", {4: {"tension_kg": 0, "heel_deg": 0}}),
    ("wind-stiffness", {0: {"heel_deg": -12}, 1: {"heel_deg": -27}}),
    ("weighing", {3: {"counts_as": "deduct", "item": "Water", "gross_kg": 0}}),
    ("weighing", {3: {"item": "Total", "gross_kg": 180}}),
    ("inclining", {5: {"moment_kgm": "36 P", "heel_deg": "0.99° port", "pendulum_1_mm": "34p"}}),
    ("inclining", {1: {"set_aside": "no"}, 2: {"set_aside": "-"}}),
]


@pytest.mark.parametrize(("test", "rows"), HONEST)
def test_honest_sheets_pass_with_no_query(tmp_path, test, rows):
    result = sheet_of(tmp_path, test, rows).score()
    assert (result.verdict, result.queries) == ("pass", ())


@pytest.mark.parametrize(
    ("test", "rows", "verdict"),
    [
        ("wind-heel", {0: {"lever_m": 1.31, "explanation": "On a plank"}}, "pass"),
        ("wind-heel", {0: {"lever_m": 1.31, "explanation": "n/a"}}, "incomplete"),
        ("wind-heel", every(4, mass_kg=900, lever_m=0.2, explanation="No room"), "incomplete"),
        ("inclining", {2: {"heel_deg": 3.1, "kept": "A gust"}}, "pass"),
        ("inclining", {2: {"heel_deg": 3.1, "kept": "no"}}, "incomplete"),
        ("inclining", {2: {"heel_deg": 9.2, "pendulum_1_mm": 235, "kept": "A gust"}}, "incomplete"),
    ],
)
def test_a_reason_counts_only_where_it_could_be_true(tmp_path, test, rows, verdict):
    assert sheet_of(tmp_path, test, rows).score().verdict == verdict


@pytest.mark.parametrize(
    ("mass_kg", "heel_deg", "freeboard_m", "name"),
    [(85, 20, 0.3, "stiffer-than-offset-load"), (200, 12, -0.01, "flooded-in-offset-load")],
)
def test_the_offset_load_test_is_held_against_the_wind_heel(
    tmp_path, mass_kg, heel_deg, freeboard_m, name
):
    sheet = sheet_of(tmp_path, "wind-heel")
    found = {"total_mass_kg": mass_kg, "heel_deg": heel_deg, "freeboard_m": freeboard_m}
    crowded = [Crowded(phase="heel", side="port", lever_m=1, **found)]
    tests = [(sheet.procedure, sheet.steps), (PROCEDURES["offset-load"], crowded)]
    result = score_together(sheet.boat, tests)[0]
    assert {query.name for query in result.open_queries} == {name}


FAILING = {
    "wind-heel": {3: {"heel_deg": 15}},
    "gunwale-load": {1: {"outcome": "swamped"}},
    "wind-stiffness": {0: {"sail_area_m2": 12, "sail_lever_m": 3.2}, 1: {"water": "filling"}},
    "knockdown-recovery": {0: {"can_be_bailed": "no"}},
    "capsize-recovery": {3: {"succeeded": "no"}},
}
# Which way each figure is worse for her, as a factor.
WORSE = {
    "wind-heel": {"heel_deg": 1.3, "flood_height_m": 0.3, "flood_offset_m": 1.1},
    "gunwale-load": {"mass_kg": 0.8, "freeboard_m": 0.5},
    "wind-stiffness": {"tension_kg": 0.7, "sail_area_m2": 1.5, "sail_lever_m": 1.3},
    "knockdown-recovery": {"held_s": 0.5},
    "capsize-recovery": {"duration_s": 0.9},
}


def lessened(test, steps):
    """With one row or one cell gone, or one figure worse."""
    for index, step in enumerate(steps):
        before, after = steps[:index], steps[index + 1 :]
        yield [*before, *after]
        for column, value in step.model_dump(exclude_defaults=True).items():
            changes = []
            if not (field := type(step).model_fields[column]).is_required():
                changes.append(field.default)
            if factor := WORSE.get(test, {}).get(column):
                changes.append(value * factor)
            for changed in changes:
                yield [*before, step.model_copy(update={column: changed}), *after]


@pytest.mark.parametrize("test", WORSE)
def test_less_evidence_or_a_worse_figure_never_makes_a_failing_boat_pass(tmp_path, test):
    sheet = sheet_of(tmp_path, test, FAILING[test])
    assert sheet.score().verdict == "fail"
    for steps in lessened(test, sheet.steps):
        assert verdict_of(sheet, steps) != "pass", steps


@pytest.mark.parametrize("test", TESTS)
def test_a_test_that_lacks_something_cannot_pass_by_lacking_more(tmp_path, test):
    sheet = sheet_of(tmp_path, test)
    lacking = [steps for steps in lessened(test, sheet.steps) if verdict_of(sheet, steps) != "pass"]
    assert lacking
    for steps in lacking[:: max(len(lacking) // 4, 1)]:
        for fewer in lessened(test, steps):
            is_cut_back = len(fewer) < len(steps)  # a spare row that was spoilt may be left out
            assert is_cut_back or verdict_of(sheet, fewer) != "pass", fewer


def verdict_of(sheet, steps):
    try:
        for step in steps:
            sheet.procedure.check_step(sheet.boat, step)
        return sheet.procedure.score(sheet.boat, steps).verdict
    except InputError:
        return "refused"
