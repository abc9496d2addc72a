"""Keys through the level flotation tests of 33 CFR 183: the real screen, service and simulator."""

import re

from daq.export.csv_files import write_steps
from daq.recording.reader import Recording
from daq.report import write_report
from daq.scoring import score_files
from daq.verifying.verification import verify
from tests.pdf import text_of
from tests.tui.screens.bench import screen_text
from tests.tui.screens.test_whole_flotation import pass_by_keys

METRIC = re.compile(r"\d\s(?:kg|m)\b")


def assert_nothing_is_metric(app):
    assert not METRIC.search(screen_text(app))


async def test_keys_take_a_boat_to_her_capacity_plate_in_pounds_and_inches(tmp_path):
    path = tmp_path / "level.heelrig"
    await pass_by_keys("level-flotation", path, assert_nothing_is_metric)

    sheet = tmp_path / "sheet.csv"
    with Recording(path) as recording, sheet.open("w", encoding="utf-8") as out:
        write_steps(recording, None, out)
        assert verify(recording).fault is None
    assert score_files(path).verdict == "pass"
    assert score_files(path, [sheet]).results == score_files(path).results
    report = text_of(write_report(path))
    assert "Figures for the capacity plate" in report
    assert not METRIC.search(report)
