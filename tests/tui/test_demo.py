"""The real service, simulator, pseudo-terminal and broker together. All boats are simulated."""

import json

import pytest

from daq.recording.reader import Recording
from daq.scoring import score_files
from firmware_sim.afloat import BoatAfloat
from firmware_sim.boats import BOATS
from protocols.offset_load.progress import load_of
from tests.command_line import csv_rows, heelrig
from tui.demo.dock import open_dock, reopen_dock
from tui.demo.headless import answer_prompt, play
from tui.demo.offset_load import simulated_weights


def test_the_demo_its_recording_and_its_sheet_agree(tmp_path):
    recording, sheet = tmp_path / "demo.heelrig", tmp_path / "sheet.csv"
    demo = heelrig("demo", "--headless", "--json", "--out", recording)
    sheet.write_text(heelrig("export", recording, "--steps").stdout, encoding="utf-8")
    (tmp_path / "boat.toml").write_text(heelrig("export", recording, "--boat").stdout)

    scored = heelrig("score", recording, "--json")
    typed = heelrig("score", tmp_path / "boat.toml", sheet, "--json")
    for done in (demo, scored, typed):
        result = json.loads(done.stdout)
        assert (done.returncode, result["verdict"], result["crew_limit"]) == (0, "pass", 6)
        assert result["checks"] == json.loads(demo.stdout)["checks"]
        assert result["simulated"]
    assert {row["typed"] for row in csv_rows(sheet.read_text())} == {"freeboard_m"}


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("heel-limit", "Proved for 4 persons, not the 5 declared"),
        ("gunwale", "Freeboard fell to"),
        ("hidden-opening", "Freeboard at a hidden opening fell to"),
        ("capsizes", "Stability was lost"),
    ],
)
async def test_each_boat_ends_as_its_physics_says(tmp_path, name, cause):
    await play(name, tmp_path / "demo.heelrig", "offset-load")
    (result,) = score_files(tmp_path / "demo.heelrig").results
    assert result.verdict == "fail"
    assert cause in result.summary

    if name == "heel-limit":  # the advice ends her side just short of the limit
        heel = next(check for check in result.checks if check.unit == "deg")
        assert 0 < heel.margin < 1

    boat = BoatAfloat(BOATS[name])
    with Recording(tmp_path / "demo.heelrig") as recording:
        steps = [answer for answer in recording.journal.answers if answer.kind == "step"]
    for step in steps:
        settled = boat.settled(simulated_weights(load_of(step)))
        if step.action:
            assert settled is None
        else:
            assert step.number("heel_deg") == pytest.approx(abs(settled.heel_deg), abs=0.2)


async def test_the_warning_comes_before_the_capsize(tmp_path):
    shown = []
    async with open_dock("capsizes", tmp_path / "demo.heelrig", speed=None) as dock:
        while not dock.scene.boat.capsized:
            prompt = dock.service.state().prompt
            if prompt.topic in ("add", "halt"):
                shown.append(prompt.advice)
            await answer_prompt(dock)
        journal = dock.service.session.guide.journal

    # With a sun deck she begins with a portion. Once her stiffness is known, whole sets may go.
    assert shown[0].kind == "less"
    assert "go" in [advice.kind for advice in shown[1:4]]
    assert shown[-1].kind in ("less", "stop")
    assert "capsize" in shown[-1].reason
    fatal = [answer for answer in journal.answers if answer.topic == "add"][-1]
    assert shown[-1].headline in fatal.advice
    assert fatal.overruled[0].startswith("This goes against the advice")


async def test_a_demo_left_in_mid_step_resumes_to_its_verdict(tmp_path):
    path = tmp_path / "demo.heelrig"
    async with open_dock("passes", path, speed=None) as dock:
        while dock.service.state().prompt.topic != "measure":
            await answer_prompt(dock)
    assert score_files(path).verdict == "incomplete"

    async with reopen_dock(path, speed=None) as dock:
        assert dock.service.state().prompt.topic == "measure"
        while dock.service.state().prompt:
            await answer_prompt(dock)
    assert score_files(path).verdict == "pass"


async def test_a_demo_records_the_same_samples_each_time(tmp_path):
    async def samples(path):
        async with open_dock("passes", path, speed=None) as dock:
            while dock.scene.bench.time_s < 10:
                await dock.tick()
        with Recording(path) as recording:
            return sorted(recording.samples(), key=lambda sample: sample.sensor)

    first = await samples(tmp_path / "first.heelrig")
    assert len(first) > 100
    assert await samples(tmp_path / "second.heelrig") == first
