"""Keys through a whole test: the real screen, service, simulator, pseudo-terminal and broker."""

from daq.recording.reader import Recording
from daq.scoring import score_files
from tests.support import until
from tests.tui.screens.bench import panel_text, press
from tui.demo.dock import open_dock
from tui.screens.app import OperatorApp

NOTE = "[/ [true, false]"
MOST_PROMPTS = 200
MOST_RETRIES = 10


async def answer(app):
    """Press Enter until the prompt is answered. Where Enter waits for a reading, so do we."""
    prompt_id, controls = app.state.prompt_id, app.controls
    for _ in range(len(app.state.prompt.fields) + MOST_RETRIES):
        await press(app, "enter")
        await until(lambda: controls.ready and not controls.armed)
        assert not controls.refusal, controls.refusal
        assert controls.dialog is None, panel_text(app, "#prompt")
        if app.state.prompt_id != prompt_id:
            return
    raise AssertionError(f"Enter does not get past {app.state.prompt.title}")


async def answer_until(app, arrived):
    for _ in range(MOST_PROMPTS):
        if arrived(app.state):
            return
        await answer(app)
    raise AssertionError(f"the test goes round in circles at {app.state.prompt.title}")


async def test_keys_take_a_sound_boat_to_its_declared_crew_limit(tmp_path):
    path = tmp_path / "passes.sqlite"
    async with open_dock(boat_name="passes", out=path, speed=200) as dock:
        app = OperatorApp(dock.url)
        async with app.run_test(size=(80, 24)):
            await until(lambda: app.state and app.state.hints)
            await answer_until(app, lambda state: state.prompt.topic == "measure")
            await answer(app)

            await press(app, "f6", "2", *NOTE, "enter")
            await until(lambda: NOTE in panel_text(app, "#status") and app.controls.ready)
            await press(app, "f6", "1", "1", "3", *"Wash", "enter")
            await until(lambda: app.state.prompt.topic == "repeat" and app.controls.ready)

            await answer_until(app, lambda state: state.shown_result)
            await until(lambda: "PASS, crew limit 6" in panel_text(app, "#prompt"))
            await answer_until(app, lambda state: state.prompt is None)
            await press(app, "enter")
            await until(lambda: app.return_code == 0)

    scorecard = score_files(path)
    assert scorecard.finished
    assert [step.rpartition(" ")[2] for step in scorecard.voided] == ["(Wash)"]
    assert (scorecard.verdict, scorecard.crew_limit) == ("pass", scorecard.boat.crew_limit)
    with Recording(path) as recording:
        journal = recording.situation.journal
    assert list(journal.void_reasons.values()) == ["Wash"]
    assert [entry.data["text"] for entry in journal.of_kind("note")] == [NOTE]
    steps = [answer for answer in journal.answers if answer.topic == "measure"]
    assert {step.context["load"]["side"] for step in steps} == {"port", "starboard"}
    assert {step.readings["heel_deg"].sensor for step in steps} == {"inclinometer"}
    assert {step.typed for step in steps} == {("freeboard_m",)}
    repeated = 2  # the offer to repeat the voided step, and the step again
    assert len(journal.all_answers) - repeated <= 44
    weighed = {r.sensor for answer in journal.answers for r in answer.readings.values()}
    assert "hook" in weighed
