"""Keys through a whole flotation test: the real screen, service, simulator and links."""

from daq.export.csv_files import write_steps
from daq.recording.reader import Recording
from daq.scoring import score_files
from tests.support import until
from tests.tui.screens.bench import panel_text, press
from tests.tui.screens.test_whole_test import MOST_PROMPTS, answer
from tui.demo.dock import open_dock
from tui.screens.app import OperatorApp


async def wait_as_told(app):
    def may_go_on():
        state = app.state
        if state.prompt.topic == "release":
            return state.hints.get("full") == "yes"
        return state.prompt.timer is None or state.prompt.timer.left_s(state.time_s) == 0

    await until(may_go_on, 60)


async def pass_by_keys(test, path, check_screen=lambda app: None):
    async with open_dock(boat_name="passes", out=path, speed=1000, test=test) as dock:
        app = OperatorApp(dock.url)
        async with app.run_test(size=(80, 24)):
            await until(lambda: app.state and app.state.hints)
            for _ in range(MOST_PROMPTS):
                if app.state.prompt is None:
                    break
                if app.state.shown_result:
                    await until(lambda: "PASS" in panel_text(app, "#prompt"))
                check_screen(app)
                await wait_as_told(app)
                await answer(app)
            await press(app, "enter")
            await until(lambda: app.return_code == 0)


async def test_keys_take_a_boat_through_all_five_swampings(tmp_path):
    path = tmp_path / "flotation.sqlite"
    await pass_by_keys("flotation", path)

    sheet = tmp_path / "sheet.csv"
    with Recording(path) as recording, sheet.open("w", encoding="utf-8") as out:
        write_steps(recording, None, out)
        steps = [a for a in recording.situation.journal.answers if a.topic == "measure"]
    assert [step.readings["heel_deg"].sensor for step in steps] == ["inclinometer"] * 5
    assert score_files(path).verdict == "pass"
    assert score_files(path, [sheet]).results == score_files(path).results
