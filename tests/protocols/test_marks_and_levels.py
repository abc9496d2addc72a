"""What a sheet shows without words, and places that a test left untried.

Each case is an example that passes, with one change. Its honest relative must still pass.
"""

import csv

import pytest
from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.styles import Font

import heelrig
from protocols.errors import InputError
from tests.protocols.test_figures_wrong_throughout import assert_scored
from tests.protocols.test_wrong_passes import (
    FLOTATION,
    OFFSET,
    column,
    end,
    example,
    files,
    swap,
    top,
)

__all__ = ["files"]


def as_workbook(paths, change):
    boat, sheet = paths
    workbook = Workbook()
    for row in csv.reader(sheet.read_text().splitlines()):
        workbook.active.append([float(c) if c[:1].isdigit() else c or None for c in row])
    change(workbook.active)
    workbook.save(sheet.with_suffix(".xlsx"))
    return boat, sheet.with_suffix(".xlsx")


def styled(cell, **attributes):
    return lambda sheet: [setattr(sheet[cell], *each) for each in attributes.items()]


def hidden(dimensions, key):
    return lambda sheet: setattr(getattr(sheet, dimensions)[key], "hidden", True)


@pytest.mark.parametrize(
    ("change", "query"),
    [
        (styled("E8", font=Font(strike=True)), "withdrawn-in-workbook"),
        (styled("E8", font=Font(bold=True)), None),
        (hidden("row_dimensions", 8), "withdrawn-in-workbook"),
        (hidden("column_dimensions", "F"), "withdrawn-in-workbook"),
        (hidden("column_dimensions", "H"), None),
        (styled("E8", comment=Comment("She capsized just after", "")), "loss-in-remark-1"),
        (styled("G8", comment=Comment("She capsized just after", "")), "loss-in-remark-1"),
        (styled("E8", comment=Comment("Read twice", "")), None),
        (styled("E8", number_format='0.0"°"'), None),
        (styled("C8", number_format='0" in all"'), None),
    ],
)
def test_what_a_workbook_shows_beside_its_figures_is_heard(files, change, query):
    assert_scored(as_workbook(files(*OFFSET), change), query)


def test_a_unit_in_the_format_of_a_cell_counts(files):
    # 173 lb is 78 kg, and Table F.5 asks for 1.151 × 150 kg.
    paths = as_workbook(files(*FLOTATION), lambda sheet: None)
    assert heelrig.score(*paths).verdict == "pass"

    def in_pounds(sheet):
        for cell in sheet[sheet.max_row]:
            if sheet.cell(1, cell.column).value == "mass_kg":
                cell.number_format = '0" lb"'

    [result] = heelrig.score(*as_workbook(files(*FLOTATION), in_pounds)).results
    assert result.verdict == "incomplete"
    assert "is short: 78." in " ".join(result.missing)


@pytest.mark.parametrize(
    ("name", "mark"), [("event", "!"), ("event", "✅"), ("drained", "✖"), ("drained", "〃")]
)
def test_a_symbol_is_no_blank(files, name, mark):
    with pytest.raises(InputError, match=name):
        heelrig.score(*files(*OFFSET, offset_load=column(name, mark, [7])))


@pytest.mark.parametrize("mark", ["-", "—", "--", "/"])
def test_a_dash_is_a_blank(files, mark):
    assert_scored(files(*OFFSET, offset_load=column("event", mark)), None)


@pytest.mark.parametrize(
    ("heading", "mark", "query"),
    [("Capsized?", "yes", "loss-in-remark-1"), ("Capsized?", "no", None), ("Checked", "✓", None)],
)
def test_a_yes_under_an_unknown_heading_says_what_the_heading_does(files, heading, mark, query):
    assert_scored(files(*OFFSET, offset_load=column(heading, mark, [7])), query)


@pytest.mark.parametrize("key", ['hidden_openings = "yes"', 'standard = "ISO 12217-1:2002"'])
def test_a_key_added_below_the_explanations_is_not_taken_for_one(files, key):
    with pytest.raises(InputError, match="above the first table"):
        heelrig.score(*files(*OFFSET, boat=end(f"[explained]\n{key}")))


def area(name, edge_m, height_m, more=""):
    return end(
        f'[[crew_area]]\nname = "{name}"\naft_m = 0.6\nforward_m = 5\n'
        f"edge_m = {edge_m}\nheight_m = {height_m}\n{more}"
    )


@pytest.mark.parametrize(
    ("upper_m", "edits", "query"),
    [
        (2.2, {}, "level-not-given"),
        (2.2, {"offset_load": column("height_m", "0.6")}, "short-lever"),
        (2.2, {"offset_load": column("height_m", "2.2")}, None),
        (0.7, {}, None),
    ],
)
def test_leaving_out_the_height_does_not_spare_her_the_upper_deck(files, upper_m, edits, query):
    boat = [area("cockpit", 1.05, 0.6), area("roof", 1.05, upper_m)]
    assert_scored(files(*OFFSET, boat=boat, **edits), query)


PART_3 = [
    top('standard = "ISO 12217-3:2002+A1:2009"'),
    swap("^option = 4", "option = 6"),
    swap("6.4$", "5.9"),
]
OF_2009 = [top('standard = "ISO 12217-1:2002+A1:2009"')]


@pytest.mark.parametrize(
    ("edition", "barred", "query"),
    [
        (PART_3, "side benches", "area-may-not-be-barred"),
        (OF_2009, "cockpit benches", "area-may-not-be-barred"),
        (OF_2009, "bow seat", "area-may-not-be-barred"),
        ([*OF_2009, swap('decking = "open"', 'decking = "fully-enclosed"')], "side deck", None),
        ([], "cockpit benches", None),
    ],
)
def test_the_amendments_let_no_sign_bar_the_cockpit(files, edition, barred, query):
    # 6.3.1.7 and B.3.1.7 of 2009. The edition of 2013 has no such sentence.
    areas = [area("sole", 1.05, 0.6), area(barred, 1.15, 0.9, "max_persons = 0")]
    assert_scored(files(*OFFSET, boat=edition + areas), query)


@pytest.mark.parametrize(
    ("vent", "more", "query"),
    [
        ("0.72", "", None),
        ("0.16", "", "floods-sooner-when-loaded"),
        ("0.72", "downflooding_angle_deg = 10", "floods-sooner-when-loaded"),
        ("0.72", "downflooding_angle_deg = 30", None),
    ],
)
def test_wind_heel_is_held_against_openings_known_at_maximum_load(files, vent, more, query):
    # She heels 9.1°, so by 6.4.3 nothing may flood under 13°.
    edits = {
        "boat": [example("cruiser.toml"), end(f"[condition.maximum_load]\n{more}")],
        "wind_heel": example("wind-heel.csv"),
        "downflooding": [
            example("downflooding.csv"),
            swap("^Fuel.*", f"Topside vent,{vent},1.5,1200"),
        ],
    }
    card = heelrig.score(*files("open-boat", "wind-heel.csv", "downflooding.csv", **edits))
    [result] = [each for each in card.results if each.test == "wind-heel"]
    assert result.verdict == ("incomplete" if query else "pass")
    assert not query or query in {each.name for each in result.open_queries}
