import io
import json
import subprocess
from functools import cache
from types import SimpleNamespace

import pytest
from openpyxl import load_workbook
from openpyxl.utils.escape import unescape

from daq.export.csv_files import write_samples, write_steps
from daq.export.workbook import write_workbook
from daq.inputs.sheets import read_sheet
from daq.recording.reader import Recording
from daq.scoring import score_recording
from protocols.errors import InputError
from sensors.sample import Sample
from tests import released
from tests.command_line import HEELRIG, csv_rows
from tests.in_process import run
from tests.protocols.offset_load.dock import to_next_step
from tests.recorded import load_up, offset_load, passed, saved

TEXTS = [
    "=1+1",
    "+1",
    "-5",
    "@SUM(A1)",
    "'=quoted already",
    "'tis plain",
    "#N/A",
    "<script>Čiovo</script> [/b]",
    'one,"two"\nthree\r=four',
    "one\r=two",
]


def samples(count, sensor="tilt"):
    return [Sample(n / 10, sensor, "roll", -1.5, "ok") for n in range(count)]


@cache
def _lost():
    operator = load_up(offset_load(), kg_per_deg=-400, steps=1)
    to_next_step(operator)
    operator.act("loss")
    return operator.entries


def ended_by_loss(reason, notes=()):
    """A step with a negative heel, a loss of stability with `reason` for its note, and notes."""
    *entries, loss = _lost()
    entries.append(loss.model_copy(update={"data": loss.data | {"reason": reason}}))
    entries += [loss.model_copy(update={"kind": "note", "data": {"text": each}}) for each in notes]
    return SimpleNamespace(entries=entries)


def workbook_of(path, **options):
    out = io.BytesIO()
    with Recording(path) as recording:
        write_workbook(recording, out, **options)
    return load_workbook(out)


def column(sheet, header):
    return next(cells[1:] for cells in sheet.columns if cells[0].value == header)


@pytest.mark.parametrize("words", TEXTS)
def test_a_sheet_holds_no_formula_and_reads_back_unchanged(tmp_path, words):
    sheet_path = tmp_path / "steps.csv"
    with Recording(saved(ended_by_loss(words), tmp_path / "a.heelrig")) as recording:
        with sheet_path.open("w", encoding="utf-8", newline="") as out:
            write_steps(recording, None, out)
        card = score_recording(recording)
    first, second = csv_rows(sheet_path.read_bytes().decode())
    assert first["heel_deg"] == "-0.2125"
    assert second["note"][0] not in "=+-@"
    sheet = read_sheet(sheet_path, card.boat)
    assert sheet.steps[1].note == words.replace("\r", "\n")  # every line end reads alike
    assert (sheet.score(),) == card.results


def test_a_sensor_name_is_no_formula_but_its_value_is_a_number(tmp_path):
    out = io.StringIO()
    with Recording(saved(offset_load(), tmp_path / "a.heelrig", samples(1, "=A1"))) as recording:
        write_samples(recording, out)
    assert (
        out.getvalue() == "time,sensor,quantity,value,unit,status\n0.0000,'=A1,roll,-1.5,deg,ok\n"
    )


def test_in_a_workbook_texts_are_text_and_numbers_are_numbers(tmp_path):
    texts = [*TEXTS, "bell \x07 and \uffff"]
    operator = ended_by_loss("=1+1", [*texts, "x" * 40000])
    book = workbook_of(saved(operator, tmp_path / "a.heelrig", samples(2)))
    assert book.sheetnames == ["Summary", "Checks", "offset-load", "Journal", "Samples"]
    *notes, long_note = column(book["Journal"], "text")[-len(texts) - 1 :]
    assert [unescape(cell.value) for cell in notes] == texts
    assert (len(long_note.value), long_note.value[-11:]) == (32767, "[cut short]")
    types = {cell.data_type for sheet in book for row in sheet.rows for cell in row}
    assert types == {"s", "n", "b"}
    assert column(book["offset-load"], "heel_deg")[0].value == -0.2125
    assert column(book["Samples"], "value")[0].value == -1.5


@pytest.mark.parametrize(("count", "sizes"), [(0, [1]), (99, [100]), (200, [100, 100, 3])])
def test_samples_go_on_in_further_worksheets(tmp_path, count, sizes):
    book = workbook_of(saved(offset_load(), tmp_path / "a.heelrig", samples(count)), most_rows=100)
    sheets = [sheet for sheet in book if sheet.title.startswith("Samples")]
    assert [sheet.max_row for sheet in sheets] == sizes
    times = [cell.value for sheet in sheets for cell in column(sheet, "time")]
    assert times == [n / 10 for n in range(count)]


def test_json_and_a_workbook_from_the_command_line(tmp_path):
    path = saved(passed(), tmp_path / "a.heelrig", samples(3))
    found = json.loads(run("export", path, "--json", "--samples").stdout)
    assert (found["boat"]["name"], found["finished"]) == ("Tern 6.4", True)
    assert (found["score"]["verdict"], found["score"]["crew_limit"]) == ("pass", 2)
    assert found["steps"]["offset-load"][-1]["total_mass_kg"] == 170
    assert found["journal"][-1]["kind"] == "finished"
    assert [sample["value"] for sample in found["samples"]] == [-1.5] * 3

    run("export", path, "--xlsx", tmp_path / "a.xlsx")
    assert ("Boat", "Tern 6.4") in load_workbook(tmp_path / "a.xlsx")["Summary"].values
    with pytest.raises(InputError, match="never overwritten"):
        run("export", path, "--steps", "--out", tmp_path / "a.xlsx")


def test_a_closed_pipe_is_no_fault(tmp_path):
    path = saved(passed(), tmp_path / "a.heelrig", samples(20000))
    command = [*HEELRIG, "export", path, "--samples"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline().startswith(b"time,")
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 0


@pytest.mark.parametrize("option", ["--steps", "--samples", "--boat", "--json", "--xlsx"])
def test_a_copy_that_was_made_without_its_wal_gives_a_caution(tmp_path, option):
    stop = next(s for s in released.stops("weighing-typed") if s.topic == "verdict")
    done = run("export", released.unfinished(stop, tmp_path), option, "--out", tmp_path / "out")
    assert "may lack its latest steps" in done.stderr
