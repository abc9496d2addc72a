"""One failing test, saved in many ways. Each must give the same steps, or a message."""

import csv
import io

import openpyxl
import pytest

from daq.export.blank_sheet import write_blank_sheet
from daq.inputs.curves import read_curve
from daq.inputs.sheets import read_sheet
from daq.inputs.toml_files import read_boat
from protocols.catalogue import PROCEDURES
from protocols.errors import InputError
from tests.boats import boat
from tests.command_line import csv_rows
from tests.support import ROOT

CLEAN = (ROOT / "tests/protocols/offset_load/cases/hidden-freeboard.csv").read_text()
HEADINGS, *ROWS = csv.reader(io.StringIO(CLEAN))


def steps_of(tmp_path, content, name="sheet.csv"):
    path = tmp_path / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_sheet(path, boat()).steps


def table(rows, separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def workbook(*worksheets):
    book = openpyxl.Workbook()
    for rows in worksheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def numbers(rows):
    return [[float(c) if c[:1].isdigit() else c or None for c in row] for row in rows]


def in_millimetres(row):
    return [*row[:5], *(f"{float(cell) * 1000:.0f}" for cell in row[5:7]), row[7]]


def as_worksheet_5():
    totals, rows = {}, []
    for phase, side, total, lever, *rest in ROWS:
        added = float(total) - totals.get((phase, side), 0)
        totals[phase, side] = float(total)
        rows.append([phase, side, added, round(added * float(lever), 2), *rest])
    return [["Phase", "P/S", "Mass (kg)", "Moment (kgm)", *HEADINGS[4:]], *rows]


PEOPLES = ["PHASE", " Side", "Total mass, kg", "Lever [m]", "Heel (°)", "Freeboard mm"]
PEOPLES += ["Hidden freeboard (mm)", "Event"]
COMMAS = [[cell.replace(".", ",") for cell in row] for row in ROWS]
SAME = {
    "steps with a footer's labels": table(
        [
            ["Location", *HEADINGS],
            *(["Max load", *row] for row in ROWS[:8]),
            *(["Operator seat", *row] for row in ROWS[8:]),
        ]
    ),
    "heel with its side": table(
        [HEADINGS, *([*r[:4], f"{r[4]}° {r[1][0]}", *r[5:]] for r in ROWS)]
    ),
    "a total": CLEAN + "Total,,588\n",
    "totals by side": CLEAN + "Total port:,,588 kg\n,Σ,1176\n",
    "a rule and a mean": CLEAN + "---,---,---\nMean,,,,8.0\n",
    "a signature": CLEAN + "Signed: A. Builder,,,,,,,,,2026-05-01\nPage 1 of 1\n",
    "headings again": table([HEADINGS, *ROWS[:8], HEADINGS, *ROWS[8:]]),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": table([HEADINGS, *ROWS], "\t").encode("utf-16"),
    "utf-16 with no mark": CLEAN.encode("utf-16-le"),
    "code page": table([PEOPLES, *map(in_millimetres, ROWS)], ";").encode("cp1250"),
    "old line ends": CLEAN.replace("\n", "\r"),
    "semicolons and commas": table([HEADINGS, *COMMAS], ";"),
    "quoted commas": table([HEADINGS, *COMMAS]),
    "title": "sep=,\nOffset load, Tern 6.4\n\n" + CLEAN,
    "empty rows and columns": table(row for r in [HEADINGS, *ROWS] for row in (["", *r], ["", ""])),
    "order": table([row[::-1] for row in [HEADINGS, *ROWS]]),
    "sides": CLEAN.replace(",port", ",P").replace(",starboard", ", Stb."),
    "units": table([HEADINGS, *([*r[:2], f"{r[2]} kg", "85cm", f"{r[4]}°", *r[5:]] for r in ROWS)]),
    "row of units": table(
        [
            ["phase", "side", "total mass", "lever", "heel", "freeboard", "hidden", "event"],
            ["", "", "kg", "m", "°", "[mm]", "mm"],
            *map(in_millimetres, ROWS),
        ]
    ),
    "dashes": CLEAN.replace(",\n", ",-\n"),
    "bookkeeping": table([["No.", *HEADINGS], *([n, *row] for n, row in enumerate(ROWS))]),
    "worksheet 5": table(as_worksheet_5()),
    "workbook": workbook([["Tern 6.4"], [], HEADINGS, *numbers(ROWS)]),
}


@pytest.mark.parametrize("how", SAME)
def test_the_same_steps(tmp_path, how):
    steps = steps_of(tmp_path, SAME[how])
    found = [(s.phase, s.side, s.total_mass_kg, s.lever_m, s.heel_deg) for s in steps]
    assert found == [tuple(row[:5]) for row in numbers(ROWS)]
    freeboards = [[step.freeboard_m, step.hidden_freeboard_m] for step in steps]
    assert freeboards == [row[5:7] for row in numbers(ROWS)]


REFUSED = {
    "thousands": (CLEAN.replace(",170,", ',"1,250",', 1), "row 4.*two things"),
    "thousands among commas": (
        table([HEADINGS, *COMMAS], ";").replace(";170;", ";1.250;", 1),
        "row 4.*two things",
    ),
    "no unit": (table([HEADINGS, *map(in_millimetres, ROWS)]), "row 2.*write its unit"),
    "wrong unit": (CLEAN.replace(",170,", ",170 m,", 1), "row 4.*not a number of kg"),
    "unknown unit": (CLEAN.replace("heel_deg", "Heel (rad)"), "Did you mean heel_deg"),
    "misspelt": (CLEAN.replace("hidden_free", "hiden_free"), "Did you mean hidden_freeboard_m"),
    "unknown figures": (CLEAN.replace("hidden_freeboard_m", "Outlet"), "'Outlet'.*holds figures"),
    "twice": (CLEAN.replace("hidden_freeboard_m", "Freeboard"), "two columns mean freeboard_m"),
    "totals as mass": (CLEAN.replace("total_mass_kg", "Mass"), "row 4.*own or the total"),
    "a step above": (table([ROWS[0], HEADINGS, *ROWS[1:]]), "row 1.*above the headings"),
    "a reading as a total": (CLEAN + "Total,port,588,,25.5\n", "row 18.*'25.5' does not"),
    "an event in a total": (CLEAN + "Total,,588,,,,,capsized\n", "row 18.*'capsized'"),
    "words below": (CLEAN + "She capsized after this\n", "row 18"),
    "an open quote": (CLEAN.replace(",\n", ',"\n', 1), "row 2.*quotation mark"),
    "two worksheets": (workbook([HEADINGS, *ROWS[:5]], [HEADINGS, *ROWS[5:]]), "both hold rows"),
    "a bare formula": (workbook([HEADINGS, [*ROWS[0][:6], "=1/2"]]), "row 2.*no result"),
    "a broken workbook": (workbook([HEADINGS])[:300], "cannot be read as a workbook"),
    "too many rows": (table([HEADINGS, *ROWS * 200]), "limit of 2000 rows"),
    "too many bytes": (b"x" * 3_000_000, "limit of 2 MB"),
    "no text": (bytes(range(256)), "not a text file"),
    "empty": ("", "no row of headings"),
}


@pytest.mark.parametrize("how", REFUSED)
def test_refused_with_its_cause(tmp_path, how):
    content, message = REFUSED[how]
    with pytest.raises(InputError, match=message):
        steps_of(tmp_path, content)


def test_what_is_set_aside_is_said(tmp_path, caplog):
    steps_of(tmp_path, "Tern\n" + table([[*HEADINGS, "Weather"], *([*r, "sun"] for r in ROWS)]))
    assert "row 1 is taken as a title" in caplog.text
    assert "'Weather' is not read" in caplog.text


def test_worksheet_5_keeps_the_lesser_freeboard_and_the_mean_lever(tmp_path):
    headings = "Side,Mass (kg),Total mass (kg),Lever (m),Freeboard forward,Freeboard aft\n"
    steps = steps_of(tmp_path, headings + "P,85,85,1.0,0.6,0.5\nP,85,170,0.6,0.4,0.45\n")
    assert [(step.lever_m, step.freeboard_m) for step in steps] == [(1.0, 0.5), (0.8, 0.4)]


def test_a_curve_printed_in_columns(tmp_path):
    rows = "".join(f"  {heel:5.1f}   {heel * 10:4d}\n" for heel in range(0, 50, 10))
    (tmp_path / "gz.txt").write_text("Righting levers\n\nHeel angle (deg)   GZ (mm)\n" + rows)
    assert read_curve(tmp_path / "gz.txt").at(30) == pytest.approx(0.3)


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize(
    "test", [name for name, p in PROCEDURES.items() if p.applies(boat(option=4))]
)
def test_a_blank_sheet_is_known_as_its_test_and_never_passes(tmp_path, test, suffix):
    write_blank_sheet(tmp_path / f"blank{suffix}", test, None)
    sheet = read_sheet(tmp_path / f"blank{suffix}", boat(option=4))
    assert (sheet.procedure.name, sheet.score().verdict) == (test, "incomplete")


def test_a_blank_flotation_sheet_has_the_rows_and_columns_of_one_that_passes(tmp_path):
    examples = ROOT / "examples/sheets"
    tern = read_boat(examples / "flotation-boat.toml")
    write_blank_sheet(tmp_path / "blank.csv", "flotation", tern)
    blank, filled = (
        csv_rows(path.read_text(encoding="utf-8-sig"))
        for path in (tmp_path / "blank.csv", examples / "flotation.csv")
    )
    for column in ("phase", "item", "position"):
        assert [row[column] for row in blank] == [row[column] or "" for row in filled]
    assert filled[0].keys() <= blank[0].keys()
    assert read_sheet(tmp_path / "blank.csv", tern).score().verdict == "incomplete"


def test_a_blank_sheet_filled_in_passes(tmp_path):
    write_blank_sheet(tmp_path / "sheet.xlsx", "offset-load", boat())
    book = openpyxl.load_workbook(tmp_path / "sheet.xlsx")
    columns = {cell.value.replace(" ", "_"): cell.column for cell in book.active[1]}
    for index, total_kg in enumerate([85, 170, 255, 340, 425, 510, 588, 588]):
        cells = {"total_mass_kg": total_kg, "lever_m": 0.85, "heel_deg": total_kg / 50}
        for row in (2 + 2 * index, 3 + 2 * index):
            for name, value in (cells | {"freeboard_m": 0.6 - total_kg / 2500}).items():
                book.active.cell(row, columns[name], value)
    book.save(tmp_path / "sheet.xlsx")
    result = read_sheet(tmp_path / "sheet.xlsx", boat()).score()
    assert result.verdict == "pass", result.summary
