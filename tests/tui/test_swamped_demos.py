"""The boats that do not pass, through the real service and links. All are simulated."""

import pytest

from daq.recording.reader import Recording
from daq.report import write_report
from daq.scoring import score_files
from daq.verifying.verification import verify
from tests.pdf import text_of
from tui.demo.headless import play


@pytest.mark.parametrize(
    ("test", "name", "words"),
    [
        ("flotation", "heels-over", "port aft: the boat heels"),
        ("air-tank", "leaking-tank", "'Tank 2' leaks"),
    ],
)
async def test_a_bad_boat_fails_for_its_own_fault(tmp_path, test, name, words):
    await play(name, tmp_path / "demo.heelrig", test)
    (result,) = score_files(tmp_path / "demo.heelrig").results
    assert result.verdict == "fail"
    assert words in result.summary
    with Recording(tmp_path / "demo.heelrig") as recording:
        found = verify(recording)
    assert (found.fault, found.readings > 0) == (None, True)

    report = text_of(write_report(tmp_path / "demo.heelrig"))
    assert words in report
    assert {"flotation": "Minutes after release", "air-tank": "Enhanced limit"}[test] in report
