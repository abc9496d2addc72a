"""What is painted for a given state."""

import pytest

from daq.messages import Alarm, Gauge, SensorHealth
from protocols.procedure.display import Display, Plot, Series
from protocols.procedure.prompt import Action, Advice, Field, Watch, text, tick
from protocols.results import Check, Result
from tests.support import until
from tests.tui.screens.bench import open_bench, panel_text, press, prompt, screen_text

PLOT = Plot(
    x_label="Moment (kg·m)",
    y_label="Heel (°)",
    series=(
        Series(label="port", style="points", x=(80, 160, 240), y=(2, 6, 10), marker="@"),
        Series(label="fit", style="line", x=(0, 80, 160, 240), y=(0, 2, 6, 10)),
        Series(label="band", style="band", x=(0, 320), y=(0, 9), y_high=(1, 900)),
        Series(label="limit", style="limit", y=(17.4,)),
        Series(label="next", style="next", x=(320,), y=(14,), marker="?"),
    ),
)
LIVE = {
    "heel_deg": -12.3,
    "heel_trace": ((90, -9), (95, -13), (100, -12.3)),
    "display": Display(
        heel_limit_deg=17.4, freeboard_margin_m=0.1, least_freeboard_m=0.25, plot=PLOT
    ),
    "sensors": (SensorHealth(name="tilt", ok=True, status="ok", age_s=0.1, value=-12.3),),
}
RUNAWAY = Alarm(name="runaway", text="Heel keeps growing.", urgent=True)
TWELVE_POINT_THREE = [
    "####    ######      ######",
    "  ##        ##          ##",
    "  ##    ######      ######",
    "  ##    ##              ##",
    "######  ######  ##  ######",
]


def shows_twelve_point_three(app):
    painted = screen_text(app).replace("█", "#")
    return all(row in painted for row in TWELVE_POINT_THREE)


async def test_live_values_stand_beside_their_limits_and_vanish_with_the_connection():
    async with open_bench(size=(120, 40), **LIVE) as bench:
        await until(lambda: shows_twelve_point_three(bench.app))
        for expected in ("PORT", "limit 17.40°", "0.250 m last step margin 0.100 m", "tilt ok"):
            await bench.sees(expected)
        bench.online = False
        await bench.sees("NO CONNECTION The data on this screen is old")
        await bench.sees("tilt UNKNOWN")
        await bench.sees("NO VALUE", "#heel")
        assert not shows_twelve_point_three(bench.app)
        bench.online = True
        await until(lambda: shows_twelve_point_three(bench.app))
        assert "NO CONNECTION" not in screen_text(bench.app)


async def test_limits_passed_and_typed_values_are_said_in_words():
    display = LIVE["display"].model_copy(update={"limits_supplied": True})
    async with open_bench(typed_heel_deg=17.5, freeboard_m=0.09, display=display) as bench:
        for expected in ("STARBOARD", "typed", "OVER LIMIT", "TOO LOW", "supplied by the user"):
            await bench.sees(expected, "#instruments")


async def test_before_its_zero_the_inclinometer_shows_its_own_angle_and_no_side():
    unzeroed = {"heel_status": "not zeroed", "heel_trace": LIVE["heel_trace"]}
    async with open_bench(size=(120, 40), **unzeroed) as bench:
        await bench.sees("NOT ZEROED", "#heel")
        await bench.sees("its zero comes later")
        assert shows_twelve_point_three(bench.app)
        assert "PORT" not in screen_text(bench.app)


async def test_the_expected_heel_a_second_inclinometer_and_a_dead_freeboard_sensor_are_shown():
    more = {"second_heel_deg": -12.7, "heel_disagreement_deg": -0.4}
    more["prompt"] = prompt(watch=Watch(heel_band_deg=(-13.1, -11.8)))
    async with open_bench(**LIVE, **more, freeboard_status="[/aft]: silent") as bench:
        await bench.sees("expected 11.8 to 13.1°", "#heel")
        await bench.sees("second 12.7° 0.40° apart", "#heel")
        await bench.sees("no live value ([/aft]: silent)", "#freeboard")


async def test_an_urgent_alarm_rings_once_covers_the_screen_and_swallows_one_key():
    heel = Field(name="heel", label="Heel", role="heel")
    gauges = {"heel": Gauge(value=1, reading=None, status="settling")}
    async with open_bench(prompt=prompt(heel), gauges=gauges, **LIVE) as bench:
        rings = []
        bench.app.bell = lambda: rings.append("ring")
        await bench.press("enter")
        await bench.update(alarms=(RUNAWAY,))
        await bench.sees("A L A R M")
        assert shows_twelve_point_three(bench.app)
        assert "Add 85 kg" not in screen_text(bench.app)
        assert not bench.app.controls.armed

        await bench.press("enter")
        await bench.update(time_s=101)
        await bench.sees("ALARM Heel keeps growing.", "#alarms")
        assert (bench.commands, bench.app.controls.armed, len(rings)) == ([], False, 1)

        await bench.update(alarms=(RUNAWAY, Alarm(name="wet", text="No freeboard.", urgent=True)))
        await bench.sees("A L A R M")
        assert len(rings) == 2


async def test_outside_text_is_never_markup_or_a_control_code():
    raw, shown = "[/ [true, false]\x1b\x07\u202e", "[/ [true, false]"
    plot = Plot(x_label=raw, y_label=raw, series=(Series(label=raw, style="limit", y=(1,)),))
    changes = {
        "boat": raw,
        "saved": raw,
        "sensors": (SensorHealth(name=raw, ok=True, status="ok", age_s=None),),
        "alarms": (Alarm(name="a", text=raw),),
        "display": Display(progress=raw, plot=plot),
        "prompt": prompt(
            text("t", raw),
            title=raw,
            clause=raw,
            instruction=raw,
            details=(raw,),
            actions=(Action(name="a", label=raw),),
        ),
    }
    async with open_bench(size=(120, 40), **changes) as bench:
        await bench.press(*shown)
        await until(lambda: screen_text(bench.app).count(shown) == 15)
        assert screen_text(bench.app).replace("\n", "").isprintable()


async def test_the_longest_prompt_keeps_instruction_advice_and_cursor_in_view_at_80x24():
    labels = [f"Check {n}: " + "look it over well " * 5 + f"to the end {n}." for n in range(8)]
    instruction = "Move the weights to the port side, " * 3 + "and stand clear."
    long = prompt(
        *(tick(f"t{n}", label) for n, label in enumerate(labels)),
        instruction=instruction,
        advice=Advice(kind="less", headline="Add only 40 kg.", reason="The curve is bending."),
        details=tuple(f"Detail {n} " + "is a long one " * 5 for n in range(8)),
    )
    async with open_bench(prompt=long, **LIVE) as bench:
        for label in labels:
            await bench.sees(f"► [ ] {label}", "#prompt")
            await bench.sees(instruction, "#prompt")
            await bench.sees("LESS Add only 40 kg. The curve is bending.", "#prompt")
            await bench.press("down")
        await bench.sees("PgDn")
        await bench.press(*["pagedown"] * 20)
        await bench.sees("Detail 7")


async def test_points_lie_on_top_and_one_key_switches_the_plot():
    async with open_bench(size=(120, 40), **LIVE) as bench:
        await until(lambda: panel_text(bench.app, "PlotWidget").count("@") == 3)
        await bench.sees("@ port")
        await bench.press("f7", "f8")
        await bench.sees("time, s")
        await until(lambda: "@" not in screen_text(bench.app))
        assert not bench.app.current_theme.dark


@pytest.mark.parametrize("size", [(80, 24), (120, 40), (30, 8)])
async def test_ascii_mode_paints_nothing_else(monkeypatch, size):
    monkeypatch.setenv("HEELRIG_ASCII", "1")
    monkeypatch.setenv("NO_COLOR", "1")
    async with open_bench(size=size, boat="Čaplja", **LIVE) as bench:
        await bench.sees("Caplja")
        if size[0] >= 80:
            await bench.sees("limit 17.40 deg")
            await bench.sees("@", "PlotWidget")
        assert screen_text(bench.app).isascii()


async def test_the_verdict_gives_each_check_and_enter_quits_a_finished_recording():
    result = Result(
        test="offset-load",
        title="Offset load",
        clause="6.2",
        verdict="fail",
        summary="Heel limits the crew.",
        crew_limit=4,
        checks=(Check.compare("Heel", "6.2.3", 18, "<=", 17.4, "deg"),),
        missing=("The port side",),
        signs=("Four persons at most",),
    )
    async with open_bench(size=(120, 40), shown_result=result, results=(result,)) as bench:
        card = "FAIL Heel 6.2.3 18.00° must be at most 17.40° margin -0.60° Missing • The port"
        await bench.sees(card, "#prompt")
        await bench.update(prompt=None, shown_result=None)
        for expected in ("finished", "FAIL, crew limit 4", card, "Four persons at most"):
            await bench.sees(expected, "#prompt")
        await press(bench.app, "enter")
        await until(lambda: bench.app.return_code == 0)


async def test_quitting_early_says_that_the_recording_can_be_resumed(capsys):
    async with open_bench() as bench:
        await press(bench.app, "ctrl+q")
    assert "can be resumed" in "".join(capsys.readouterr())
