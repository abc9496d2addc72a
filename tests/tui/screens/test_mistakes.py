"""Each mistake of a real day, made and mended by key presses, in a typed offset-load test.

The simulated launch is too low-sided for her crew, so a mistake that flattered her would show.
"""

from contextlib import asynccontextmanager

import pytest

from benchmarks import dock_day
from daq.clock import monotonic_clock
from daq.messages import Command
from daq.recording.reader import Recording
from daq.recording.setup import Setup
from daq.scoring import score_files
from daq.service import Service
from daq.verifying.verification import verify
from daq.web.server import serving
from firmware_sim.boats import BOATS
from tests.support import until
from tests.tui.screens.bench import panel_text, press
from tui.screens.app import OperatorApp
from tui.screens.dialogs import MENU_KEYS

LAUNCH = BOATS["gunwale"]
MOST_KEYS = 12  # besides the new value and the reason
MOST_PROMPTS = 80
CLEAN_RUN = ("fail", 4)


@pytest.fixture(autouse=True)
def the_launch(monkeypatch):
    monkeypatch.setattr(dock_day, "DESIGN", LAUNCH)


class Day:
    """The screens between the mistakes are answered rightly, and straight to the service."""

    def __init__(self, service, app, bag_kg):
        self.service, self.app, self.bag_kg = service, app, bag_kg
        self.keys = 0

    @property
    def guide(self):
        return self.service.session.guide

    @property
    def right(self):
        """She heels to the weights that are really aboard: a set typed as 58 kg weighs 85."""
        prompt = self.guide.prompt.model_copy(update={"review": None}).model_copy(deep=True)
        for weights in prompt.context.get("load", {}).get("sets", ()):
            weights["set_kg"] += sum(85 - 58 for part in weights["parts"] if part["kg"] == 58)
        return dock_day.what_is_known(prompt, self.bag_kg)

    async def go_to(self, topic, skip=0):
        for _ in range(MOST_PROMPTS):
            if self.guide.prompt.topic == topic:
                if not skip:
                    return await self.settled()
                skip -= 1
            await self.answer()
        raise AssertionError(f"'{topic}' never comes")

    async def answer(self, **changes):
        ticks = {field.name: "yes" for field in self.guide.prompt.fields if field.kind == "tick"}
        values = ticks | self.right | {"drains": "none"} | changes
        command = Command(kind="confirm", prompt_id=self.guide.prompt_entry.seq, values=values)
        reply = await self.service.submit(command)
        if reply.doubts:
            reply = await self.service.submit(
                command.model_copy(update={"overruled": reply.doubts})
            )
        assert not reply.refusal, reply.refusal

    async def settled(self):
        def is_in_step():
            state, guide = self.app.state, self.guide
            return state and (state.prompt_id, state.saved) == (guide.prompt_entry.seq, guide.saved)

        await until(lambda: not self.app.controls.sending)
        await until(lambda: is_in_step() and self.app.controls.ready)

    async def press(self, *keys):
        """A tuple is a value or a reason, and is not counted."""
        for key in keys:
            await press(self.app, *(key[0] if isinstance(key, tuple) else [key]))
            self.keys += not isinstance(key, tuple)
            await self.settled()

    async def sees(self, text, panel="#prompt"):
        await until(lambda: text in panel_text(self.app, panel))

    def key_for(self, words):
        """Of the first entry of the open menu that has these words."""
        menu = self.app.controls.dialog
        labels = [label for label, _ in menu._options]
        return MENU_KEYS[next(n for n, label in enumerate(labels) if words in label)]

    async def pick(self, *entries):
        for words in entries:
            await self.press(self.key_for(words))


@asynccontextmanager
async def day_on_the_dock(tmp_path, bag_kg="85", boat_toml=None):
    """Whatever happened on it, it ends as a clean run does, in a recording that verifies."""
    path, setup = tmp_path / "day.heelrig", Setup(boat_toml=boat_toml or LAUNCH.boat_toml())
    service = Service(path, setup, monotonic_clock())
    async with service.running(), serving(service) as url:
        day = Day(service, OperatorApp(url), bag_kg)
        async with day.app.run_test(size=(80, 24)):
            yield day
        assert day.keys <= MOST_KEYS
        while day.guide.prompt.topic != "verdict":
            await day.answer()
        await day.answer()
        await day.answer(test="finish")
    scorecard = score_files(path)
    assert (scorecard.verdict, scorecard.crew_limit) == CLEAN_RUN
    assert [(result.test, result.queries) for result in scorecard.results] == [("offset-load", ())]
    with Recording(path) as recording:
        assert verify(recording).fault is None


async def test_a_clean_run(tmp_path):
    async with day_on_the_dock(tmp_path) as day:
        await day.go_to("verdict")
        await day.sees("FAIL, crew limit 4")


async def test_58_typed_for_85_and_seen_three_steps_later(tmp_path):
    async with day_on_the_dock(tmp_path, bag_kg="") as day:
        await day.go_to("add")
        await day.answer(mass_kg="85")
        await day.go_to("add")
        await day.press(("58",), "enter")
        await day.press(*["y"] * bool(day.app.controls.dialog))
        for _ in range(3):
            await day.go_to("measure")
            await day.answer()
        day.keys = 0
        await day.settled()
        await day.press("f6", "1")
        await day.pick(": 58.0 kg", "58.0 kg")
        await day.press(("85",), "enter")
        await day.press(("Slip",), "enter")
        await day.sees("Saved", "#status")
        assert "was 58.0 kg, and is corrected to 85.0 kg" in day.app.state.saved
        assert not day.guide.journal.void_reasons


async def test_a_refused_figure_is_overtyped(tmp_path):
    async with day_on_the_dock(tmp_path) as day:
        await day.go_to("measure")
        right = day.right
        centimetres = f"{float(right['freeboard_m']) * 100:.0f}"
        await day.press((right["heel_deg"],), "enter", (centimetres,), "up", "enter")
        assert day.app.controls.refusal
        await day.press((f"{centimetres} cm",), "enter")
        assert day.guide.journal.answers[-1].values["freeboard_m"] == float(right["freeboard_m"])


async def test_a_stray_digit_at_the_margin_is_queried_on_the_spot(tmp_path):
    async with day_on_the_dock(tmp_path) as day:
        await day.go_to("measure")
        while float(day.right["freeboard_m"]) > 0.32:
            await day.answer()
            await day.go_to("measure")
        right = day.right
        slipped = f"0.9{right['freeboard_m'].removeprefix('.')}"  # as 0.95 for 0.095
        await day.press((right["heel_deg"],), "enter", (slipped,), "enter")
        await day.sees("Enter goes back")
        await day.press("enter", (right["freeboard_m"],), "enter")
        saved = day.guide.journal.answers[-1]
        assert (saved.values["freeboard_m"], saved.overruled) == (float(right["freeboard_m"]), ())


async def test_a_test_picked_by_mistake_is_left_with_esc(tmp_path):
    async with day_on_the_dock(tmp_path) as day:
        await day.go_to("pick")
        await day.press("right", "enter")
        assert day.guide.procedure.name != "offset-load"
        await day.press("escape")
        assert day.guide.prompt.topic == "pick"


async def test_a_step_saved_too_soon_is_taken_back(tmp_path):
    async with day_on_the_dock(tmp_path) as day:
        await day.go_to("measure", skip=1)
        title, right = day.guide.prompt.title, day.right
        await day.answer(heel_deg=f"{float(right['heel_deg']) - 0.2:.1f}")
        await day.settled()
        await day.press("escape", "1")
        assert day.guide.prompt.title == title
        await day.press((right["heel_deg"],), "enter")
        saved = day.guide.journal.answers[-1].values
        assert saved == {name: float(right[name]) for name in saved}


async def test_a_wrong_beam_is_amended_in_mid_test(tmp_path):
    wrong = LAUNCH.boat_toml().replace("hull_beam_m = 2.0", "hull_beam_m = 2.2")
    async with day_on_the_dock(tmp_path, boat_toml=wrong) as day:
        await day.go_to("measure", skip=2)
        await day.press("f6", "4")
        await day.pick("Hull beam: 2.2 m")
        await day.press(("2",), "enter")
        await day.sees("Hull beam: was 2.2 m, is now 2 m.")
        await day.press("y", ("Measured",), "enter")
        assert day.guide.situation.boat.hull_beam_m == 2
