"""Keys through the level flotation tests of 33 CFR 183: the real screen, service and simulator."""

import re

from daq.export.csv_files import write_steps
from daq.recording.reader import Recording
from daq.report import write_report
from daq.scoring import score_files
from daq.verifying.verification import verify
from tests.pdf import text_of
from tests.support import until
from tests.tui.screens.bench import panel_text, press, screen_text
from tests.tui.screens.test_whole_flotation import wait_as_told
from tests.tui.screens.test_whole_test import MOST_PROMPTS, answer
from tui.demo.dock import open_dock
from tui.screens.app import OperatorApp

METRIC = re.compile(r"\d\s(?:kg|m)\b")


async def test_keys_take_a_boat_to_her_capacity_plate_in_pounds_and_inches(tmp_path):
    path = tmp_path / "level.heelrig"
    async with open_dock(boat_name="passes", out=path, speed=1000, test="level-flotation") as dock:
        app = OperatorApp(dock.url)
        async with app.run_test(size=(80, 24)):
            await until(lambda: app.state and app.state.hints)
            for _ in range(MOST_PROMPTS):
                if app.state.prompt is None:
                    break
                if app.state.shown_result:
                    await until(lambda: "PASS" in panel_text(app, "#prompt"))
                assert not METRIC.search(screen_text(app))
                await wait_as_told(app)
                await answer(app)
            await press(app, "enter")
            await until(lambda: app.return_code == 0)

    sheet = tmp_path / "sheet.csv"
    with Recording(path) as recording, sheet.open("w", encoding="utf-8") as out:
        write_steps(recording, None, out)
        assert verify(recording).fault is None
    assert score_files(path).verdict == "pass"
    assert score_files(path, [sheet]).results == score_files(path).results
    report = text_of(write_report(path))
    assert "Figures for the capacity plate" in report
    assert not METRIC.search(report)
