"""Reports, read back as text."""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from daq.inputs.toml_files import read_boat
from daq.recording.reader import Recording
from daq.report import write_report
from daq.report.conduct import conduct
from daq.report.dossier import gather
from protocols.errors import InputError
from tests import released
from tests.boats import boat_toml
from tests.in_process import run
from tests.operator import Operator
from tests.pdf import pages_of, text_of
from tests.recorded import finish, load_up, offset_load, open_store, passed, saved
from tests.support import ROOT
from tui.demo.headless import play

CASES = ROOT / "tests/protocols/offset_load/cases"
SHEETS = ROOT / "examples/sheets"
AREAS = """
[[crew_area]]
name = "cockpit"
aft_m = 0.5
forward_m = 3.5
edge_m = 1.1
height_m = 0.3

[[crew_area]]
name = "foredeck"
aft_m = 4.2
forward_m = 5.4
edge_m = 0.7
height_m = 0.9
max_persons = 0
"""


def report_of(operator, tmp_path):
    return write_report(saved(operator, tmp_path / "tern.heelrig"))


def report_of_case(name, tmp_path):
    return write_report(CASES / f"{name}.toml", tmp_path / "a.pdf", [CASES / f"{name}.csv"])


def test_a_pass_has_its_verdict_checks_places_and_digest(tmp_path):
    pages = pages_of(report_of(finish(load_up(offset_load(AREAS, option=4))), tmp_path))
    for words in ("Tern 6.4", "ISO 12217-1:2013", "PASS, crew limit 2", "98 kg a person"):
        assert words in pages[0]
    assert "Flotation test Needed, and not in this record – OUTSTANDING" in pages[0]

    text = " ".join(pages)
    # 11.5 + (24 - 6.4)³/520 = 21.98°, and 196 kg at 60 kg a degree is 3.27°.
    assert "Greatest heel 6.2.3 a) < 21.98° 3.27° – +18.72° PASS" in text
    assert "196.0* 0.900 176.4 3.27* 0.535*" in text
    assert "0.50° to port" in text
    assert "Where the weights stood for stability" in text
    assert "'No access' sign (ISO 7010 P004) at the foredeck" in text
    assert "may capsize" in text
    assert "Least height of capitals, mm 2.4 4.8 7.2 9.6 12" in text  # Table B.1
    with Recording(tmp_path / "tern.heelrig") as recording:
        assert f"Final digest {recording.digest}" in pages[-1]
    assert all(role in pages[-1] for role in ("Tester", "Surveyor", "builder", "Signature"))
    for absent in ("certif", "simulated", "not finished", "altered"):
        assert absent not in text.lower()


async def test_a_simulated_test_says_so_on_every_page(tmp_path):
    await play(None, tmp_path / "demo.heelrig", "wind-heel")
    pages = pages_of(write_report(tmp_path / "demo.heelrig"))
    assert len(pages) > 2
    assert all("SIMULATED" in page for page in pages)
    text = " ".join(pages)
    assert all(words in text for words in ("Heel throughout the test", "Load cell", "±0.1 deg"))


@pytest.mark.parametrize(
    ("name", "headline", "why"),
    [
        ("heel-limit", "FAIL, crew limit", "Heel reached"),
        ("loss-of-stability", "FAIL, crew limit", "Stability was lost"),
        ("stopped-at-85", "INCOMPLETE, crew limit at most", "Too little mass"),
    ],
)
def test_page_one_of_a_sheet_says_what_went_wrong(tmp_path, name, headline, why):
    first = pages_of(report_of_case(name, tmp_path))[0]
    assert headline in first
    assert why in first


def test_flotation_and_air_tank_sheets(tmp_path):
    sheets = [SHEETS / "flotation.csv", SHEETS / "air-tank.csv"]
    text = text_of(write_report(SHEETS / "flotation-boat.toml", tmp_path / "a.pdf", sheets))
    assert "Heel, deg −14.50 −12.00 12.50 15.50 1.00" in text
    assert "84.0 % of 15.600 m" in text  # 13.1 of 15.6
    assert "Steel, factor d = 1.151" in text  # Table F.4
    assert "air-tank bow enhanced 2.55 2.40 30" in text
    assert "hold up its crew when swamped" in text


def test_no_crew_limit_is_headlined_beside_a_failed_flotation_test(tmp_path):
    sheet = tmp_path / "over.csv"
    sheet.write_text((SHEETS / "flotation.csv").read_text().replace("-14.5", "-50"))
    sheets = [CASES / "passes.csv", sheet]
    first = pages_of(write_report(SHEETS / "flotation-boat.toml", tmp_path / "a.pdf", sheets))[0]
    assert "FAIL Flotation test:" in first
    assert ", crew limit" not in first


def test_all_that_departed_from_a_clean_run_is_listed(tmp_path):
    supplied = '[supplied]\nheel_limit_deg = { value = 15, source = "Class rule 4" }\n'
    rig = (
        '[[sensor]]\nname = "gauge"\nport = "COM3"\nformat = "number"\nunit = "kPa"\n'
        'serial_number = "SN 81"\ncalibrated = 2025-01-05\ncalibration_due = 2026-01-05\n'
    )
    operator = load_up(offset_load(supplied, rig), kg_per_deg=7, steps=1)
    operator.send("void", seq=operator.session.guide.voidable[-1].seq, text="A ferry passed")
    alarm = {"name": "heel", "text": "Heel is growing", "urgent": True}
    operator.now_s = 3600
    operator.journal("alarm", alarm | {"raised": True})
    operator.now_s = 3602
    operator.journal("acknowledged", {"alarms": ["heel"], "device": ""})
    operator.now_s = 3605
    operator.journal("alarm", alarm | {"raised": False})
    for to_s in (None, 70):
        gap = {"cause": "link", "sensor": "gauge", "from_s": 61, "to_s": to_s, "text": "unplugged"}
        operator.journal("gap", gap)
    pages = pages_of(report_of(finish(load_up(operator, kg_per_deg=7, steps=3)), tmp_path))

    assert "The calibration of 'gauge' ran out on 2026-01-05" in pages[0]
    assert "Voided steps: 1; warnings overruled:" in pages[0]
    assert "alarms: 1; gaps in the data: 1" in pages[0]
    text = " ".join(pages)
    for words in (
        "A ferry passed",
        "Overruled warnings",
        "Advice other than to go on",
        "1:00:00 1:00:05 Urgent: Heel is growing 1:00:02",
        "0:01:01 0:01:10 gauge Link lost",
        "SN 81",
        "Limit supplied by the user: Class rule 4",
    ):
        assert words in text


@pytest.mark.parametrize(
    "words",
    ['=1+1 <script>x</script> [/b] #panic("x")', '*a* _b_ $c$ @d \\ `e` // f ] "g"', "Čiovo Ωμέγα"],
)
def test_names_and_notes_stay_text(tmp_path, words):
    operator = offset_load(name=words)
    operator.send("note", text=f"{words} \x07 end")
    pages = pages_of(report_of(operator, tmp_path))
    assert words in pages[0]
    assert f"{words} \N{REPLACEMENT CHARACTER} end" in " ".join(pages)


def test_a_note_longer_than_a_page_is_printed_whole(tmp_path):
    operator = offset_load()
    operator.send("note", text="ripple " * 3000 + "the last words")
    pages = pages_of(report_of(operator, tmp_path))
    assert sum("ripple ripple" in page for page in pages) > 1
    assert "the last words" in " ".join(pages)


def test_a_recording_that_is_still_open_says_so_on_every_page(tmp_path):
    path = tmp_path / "tern.heelrig"
    with closing(open_store(load_up(offset_load(), steps=2), path)):
        pages = pages_of(write_report(path))
    assert all("NOT FINISHED" in page for page in pages)
    assert "INCOMPLETE" in pages[0]
    assert "not final" in pages[-1]


def test_an_altered_recording_gives_no_plain_pass(tmp_path):
    path = saved(passed(), tmp_path / "tern.heelrig")
    with closing(sqlite3.connect(path)) as db, db:
        db.execute("UPDATE journal SET data = replace(data, 'Test dock', 'Best dock')")
    pages = pages_of(write_report(path))
    assert all("ALTERED RECORDING" in page for page in pages)
    assert "UNRELIABLE" in pages[0]
    assert "journal entry 2 is altered" in pages[0]


def test_no_file_is_overwritten_and_none_is_left_by_bad_input(tmp_path):
    path = saved(offset_load(), tmp_path / "tern.heelrig")
    before = path.read_bytes()
    assert [write_report(path).name for _ in range(2)] == ["tern.pdf", "tern-2.pdf"]
    with pytest.raises(InputError, match="never overwritten"):
        write_report(path, path)
    with pytest.raises(InputError, match="no such file"):
        write_report(tmp_path / "absent.heelrig")
    assert path.read_bytes() == before
    assert len(list(tmp_path.iterdir())) == 3


def test_the_command_names_the_file_that_it_wrote(tmp_path):
    out = tmp_path / "a.pdf"
    done = run("report", CASES / "heel-limit.toml", CASES / "heel-limit.csv", "--out", out)
    assert (done.stdout, done.stderr) == (f"{out}\n", "")
    assert "Proved for 5 persons, not the 6 declared" in pages_of(out)[0]


def test_only_advice_that_was_not_to_go_on_is_listed(tmp_path):
    path = released.finished("offset-load-halted-typed", tmp_path)
    with gather(path) as dossier:
        blocks = list(conduct(dossier.recordings[0]))
        given = [answer.advice for answer in dossier.recordings[0].journal.answers if answer.advice]
    listed = [row[1] for row in blocks[-1].rows]
    assert 0 < len(listed) < len(given)
    assert not any(advice.startswith(("Go on", "Expect")) for advice in listed)


def test_a_finished_recording_is_scored_for_a_corrected_boat_file_and_marked(tmp_path):
    path, boat = saved(passed(), tmp_path / "tern.heelrig"), tmp_path / "boat.toml"
    boat.write_text(boat_toml(crew_limit=3))
    done = run("score", path, "--boat", boat, "--json")
    card = json.loads(done.stdout)
    assert card["verdict"] != "pass"
    assert card["boat_changes"] == ["Crew limit: was 2, is now 3"]
    assert card["rescored"][0]["on_the_day"] == {"verdict": "pass", "crew_limit": 2}
    pages = pages_of(Path(run("report", path, "--boat", boat).stdout.strip()))
    assert all("CORRECTED BOAT FILE" in page for page in pages)
    assert "PASS (crew limit 2) on the day" in pages[0]

    boat.write_text(boat_toml(crew_limit=2, hull_beam_m=1.7))  # the weights stood 0.9 m out
    with pytest.raises(InputError, match="step 1 does not fit the boat"):
        run("score", path, "--boat", boat)


def test_a_test_with_no_step_leaves_no_mark_and_the_level_is_named(tmp_path):
    operator = Operator(boat_toml())
    operator.confirm("occasion", operator="Tester", place="Dock", wind="None", level="Pro 360")
    operator.begin("inclining")
    text = text_of(report_of(finish(operator), tmp_path))
    assert "Inclining" not in text
    assert "Typed heel was read from Pro 360" in text


def test_queries_and_waivers_stand_beside_the_verdict(tmp_path):
    boat, sheet = tmp_path / "boat.toml", tmp_path / "sheet.csv"
    boat.write_text((CASES / "one-side-with-reason.toml").read_text())
    header, *rows = (CASES / "one-side-with-reason.csv").read_text().splitlines()
    cells = rows[2].split(",")
    cells[header.split(",").index("heel_deg")] = "0.1"
    sheet.write_text("\n".join([header, *rows[:2], ",".join(cells), *rows[3:]]))
    card = json.loads(run("score", boat, sheet, "--json").stdout)
    assert (card["verdict"], card["queries"][0]["reason"]) == ("incomplete", None)
    first = pages_of(write_report(boat, more_paths=[sheet]))[0]
    assert read_boat(boat).one_side_reason in card["waivers"][0]
    for words in (card["waivers"][0], *(query["text"] for query in card["queries"])):
        assert words[:40] in first


def test_a_letter_that_no_font_has_is_warned_of(tmp_path):
    warnings = []
    operator = offset_load()
    operator.send("note", text="Čigra \U0010fffd")
    path = saved(finish(operator), tmp_path / "tern.heelrig")
    first = pages_of(write_report(path, warn=warnings.append))[0]
    assert len(warnings) == 1
    assert "letters in this record (U+10FFFD)" in warnings[0]
    assert "Some letters cannot be printed" in first
