"""Keys in, commands out."""

from daq.messages import Gauge, Reply, SavedAnswer
from protocols.procedure.journal import Reading
from protocols.procedure.prompt import Action, Field, Timer, choice, text, tick
from tests.support import until
from tests.tui.screens.bench import open_bench, panel_text, press, prompt
from tui.screens import controls
from tui.screens.app import OperatorApp
from tui.screens.keys import Key

MASS = Field(name="mass", label="Weight", unit="kg")
LEVER = Field(name="lever", label="Lever", unit="m", default=0.85)
HEEL = Field(name="heel", label="Heel", unit="deg", role="heel")
SETTLING = {"heel": Gauge(value=4.4, reading=None, status="settling")}
READING = Reading(value=4.21, uncertainty=0.05, sensor="tilt", role="heel", from_s=1, to_s=9)
STEADY = {"heel": Gauge(value=4.2, reading=READING, status="steady")}


async def test_defaults_and_sensors_take_one_enter_and_are_left_to_the_service():
    async with open_bench(prompt=prompt(LEVER, HEEL), gauges=STEADY) as bench:
        await bench.sees("Lever 0.85 m")
        await bench.sees("Heel 4.21 ° steady ±0.05°")
        await bench.press("enter")
        assert [command.values for command in bench.commands] == [{"lever": "", "heel": ""}]


async def test_typing_replaces_a_default_and_overrides_a_sensor():
    async with open_bench(prompt=prompt(LEVER, HEEL), gauges=SETTLING) as bench:
        await bench.press(*"0.75", "backspace", "tab", *"4,3")
        await bench.sees("typed")
        await bench.press("enter")
        assert bench.commands[0].values == {"lever": "0.7", "heel": "4,3"}


async def test_enter_visits_what_is_empty_and_an_optional_tick_can_be_passed():
    side = choice("side", "Side", {"port": "Port", "starboard": "Starboard"}, "port")
    fields = tick("rope", "Rope"), tick("wet", "Wet", required=False), LEVER, MASS, side
    async with open_bench(prompt=prompt(*fields, text("who", "Who", required=False))) as bench:
        await bench.press("enter", "down", "enter", *"85", "down", "right", "enter")
        assert not bench.commands
        await bench.press("enter")
        sent = {"rope": "yes", "wet": "", "lever": "", "mass": "85", "side": "starboard", "who": ""}
        assert bench.commands[0].values == sent


async def test_enter_waits_for_a_steady_reading_unless_cancelled():
    async with open_bench(prompt=prompt(HEEL), gauges=SETTLING) as bench:
        await bench.press("enter")
        await bench.sees("Waiting for a steady reading; Esc cancels", "#prompt")
        await bench.press("escape")
        await bench.update(gauges=STEADY)
        await bench.update(gauges=SETTLING)
        await bench.press("enter")
        assert not bench.commands
        await bench.update(gauges=STEADY)
        await until(lambda: bench.commands)
        await bench.update(time_s=101)
        assert len(bench.commands) == 1


async def test_a_running_timer_is_refused_and_not_waited_for():
    timer = Timer(label="Hold", started_s=90, seconds=300)
    async with open_bench(prompt=prompt(HEEL, timer=timer), gauges=SETTLING) as bench:
        await bench.sees("4:50 left Hold")
        bench.replies = [Reply(refusal="290 s still to go.")]
        await bench.press("enter")
        await bench.sees("290 s still to go.")
        assert not bench.app.controls.armed


async def test_hints_are_followed_until_edited_and_typing_outlives_states_and_refusals():
    async with open_bench(prompt=prompt(MASS, LEVER), hints={"mass": "80", "lever": "1"}) as bench:
        await bench.sees("Weight 80 kg simulated")
        await bench.press(*"9x")
        await bench.update(hints={"mass": "81", "lever": "0.9"})
        bench.replies = [Reply(refusal="'9x' is not a number.")]
        await bench.press("enter")
        await bench.sees("'9x' is not a number.")
        await bench.press("backspace", "0", "enter")
        assert bench.commands[1].values == {"mass": "90", "lever": "0.9"}


async def test_a_second_enter_does_not_confirm_the_next_prompt(monkeypatch):
    async with open_bench() as bench:
        monkeypatch.setattr(controls, "GLANCE_S", 60)
        await bench.press("enter", "enter")
        await press(bench.app, "enter")
        await bench.update(time_s=101)
        assert [command.prompt_id for command in bench.commands] == [1]


async def test_a_doubt_is_overruled_only_by_y():
    async with open_bench(prompt=prompt(MASS)) as bench:
        bench.replies = [Reply(doubts=("That is heavy.",))] * 3
        await bench.press(*"850")
        for way_back in ("enter", "escape"):
            await bench.press("enter")
            await bench.sees("That is heavy.")
            await bench.press(way_back)
            await bench.sees("Weight 850")
        await bench.press("enter")
        await bench.press("y")
        assert [command.overruled for command in bench.commands] == [()] * 3 + [("That is heavy.",)]
        assert bench.commands[-1].values == {"mass": "850"}


async def test_actions_voids_notes_and_stops_carry_their_reasons():
    actions = Action(name="less", label="Less"), Action(name="skip", label="Skip", asks="Why?")
    voidable = SavedAnswer(seq=4, summary="Step 1"), SavedAnswer(seq=7, summary="Step 2")
    async with open_bench(prompt=prompt(actions=actions), voidable=voidable) as bench:
        await bench.sees("F2 Less F3 Skip Esc Back F1 Help F6 Correct, more")
        await bench.press("f2")
        await bench.press("f3", "enter", *"a quay", "enter")
        await bench.press("f6", "1", "1", *"wash", "enter")
        bench.replies = [Reply(refusal="The disk is full.")]
        await bench.press("f6", "2", *"rain", "enter")
        await bench.sees("The disk is full.")
        await bench.press("enter")
        await bench.press("f6", "3", *"dark", "enter")
        assert [(c.kind, c.action, c.seq, c.text) for c in bench.commands] == [
            ("action", "less", 0, ""),
            ("action", "skip", 0, "a quay"),
            ("void", "", 7, "wash"),
            ("note", "", 0, "rain"),
            ("note", "", 0, "rain"),
            ("stop", "", 0, "dark"),
        ]


async def test_a_watcher_has_no_form_and_sends_nothing_but_a_subclass_may_add_keys():
    pressed = []

    class Replay(OperatorApp):
        def keys(self):
            return [Key("f9", "Pause", lambda: pressed.append("f9")), *super().keys()]

    watched = prompt(LEVER, actions=(Action(name="less", label="Less"),))
    async with open_bench(prompt=watched, read_only=True, app_type=Replay) as bench:
        await bench.sees("Add 85 kg to port.")
        await bench.press("enter", "f2", "f6", "2", "a", "enter", "f9")
        assert (bench.commands, pressed) == ([], ["f9"])
        assert "Lever" not in panel_text(bench.app, "#prompt")
        assert panel_text(bench.app, "#keys") == "F9 Pause F8 Light Ctrl+Q Quit"


async def test_in_a_rehearsal_the_tape_is_shown_and_must_be_typed():
    async with open_bench(prompt=prompt(MASS), hints={"mass": "80"}, rehearsing=True) as bench:
        await bench.sees("it reads 80")
        await bench.press("enter")
        assert bench.commands[0].values == {"mass": ""}


async def test_f1_explains_the_screen_and_esc_goes_back():
    async with open_bench(prompt=prompt(MASS, help=("Weigh it on the quay.",))) as bench:
        await bench.press("8", "f1")
        await bench.sees("Weigh it on the quay.")
        await bench.press("escape")
        await bench.sees("Weight 8")
        assert not bench.commands
        await bench.press("escape")
        assert [command.kind for command in bench.commands] == ["back"]
