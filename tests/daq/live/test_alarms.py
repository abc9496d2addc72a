"""The urgent alarms. The rig's heel limit is 20°."""

from math import sin, tau

import pytest

from firmware_sim.afloat import BoatAfloat, Weight
from firmware_sim.boats import BOATS
from protocols.procedure.prompt import Watch
from tests.daq.live.rig import HEEL, dropped, noisy, step


def move(rig, band, heel, seconds=3):
    rig.show(step(band=band, steady=False))
    rig.run(seconds, tilt=heel)
    rig.show(step(HEEL, band=band))


@pytest.mark.parametrize("period_s", [1.5, 2.5, 4])
@pytest.mark.parametrize("confirmed_after_s", [0.5, 5])
def test_rolling_after_a_step_is_no_alarm(rig_of, period_s, confirmed_after_s):
    """Out, further, back, and across to the other side."""
    rig, before_deg = rig_of("tilt").mount(), 0
    for after_deg in (5, 10, 3, -3):
        heel = noisy(dropped(before_deg, after_deg, period_s))
        move(rig, (after_deg - 0.3, after_deg + 0.3), heel, confirmed_after_s)
        rig.run(25)
        before_deg = after_deg
    assert rig.ever_raised == []


@pytest.mark.parametrize("heel_deg", [5.5, -2])
def test_a_heel_that_stays_outside_the_band_is_an_alarm(rig_of, heel_deg):
    rig = rig_of("tilt").mount()
    move(rig, (3, 4), heel_deg)
    assert [(alarm.name, alarm.urgent) for alarm in rig.state.alarms] == [("past the band", True)]


def test_a_runaway_is_an_alarm_at_the_very_sample(rig_of):
    rig = rig_of("tilt").mount()
    rig.show(step(band=(1, 2), steady=False))
    for tenths in range(0, 200, 5):
        rig.now_s += 0.02
        rig.chunk("tilt", sent=tenths / 10)
        if rig.session.alarms:
            break
    assert tenths == 65  # the first past twice the step and 2°


@pytest.mark.parametrize(("deg_per_s", "within_s"), [(0.3, 8), (-0.3, 8), (0.05, 31)])
def test_heel_that_grows_is_an_alarm_only_under_a_steady_load(rig_of, deg_per_s, within_s):
    rig = rig_of("tilt").mount()
    rig.show(step(steady=False))
    rig.run(within_s, tilt=lambda t: deg_per_s * t + 0.15 * sin(tau * t / 1.7))
    assert rig.alarms == []
    rig.show(step())
    rig.run(within_s)
    assert rig.alarms == ["heel growing"]


def test_an_alarm_at_the_limit_does_not_flicker_and_ends_when_she_comes_back(rig_of):
    rig = rig_of("tilt").mount()
    rig.show(step(steady=False))
    rig.run(30, tilt=lambda t: -20.5 + 1.2 * sin(tau * t / 2))
    assert rig.alarms == rig.ever_raised == ["heel limit"]
    rig.run(6, tilt=noisy(-15))
    assert rig.alarms == []
    assert [entry.data["raised"] for entry in rig.entries if entry.kind == "alarm"] == [True, False]


def test_resting_just_short_of_the_limit_is_no_alarm(rig_of):
    rig = rig_of("tilt").mount()
    rig.show(step(steady=False))
    rig.run(20, tilt=lambda t: 19.7 + 0.4 * sin(tau * t / 2))
    assert rig.ever_raised == []


@pytest.mark.parametrize("side", [1, -1])
def test_heading_for_the_brink_is_an_alarm_before_she_is_there(rig_of, side):
    rig = rig_of("tilt").mount()
    rig.show(step(watch=Watch(brink_deg=side * 12)))
    rig.run(1.6, tilt=lambda t: side * 5 * t)
    assert rig.alarms == []
    rig.run(0.3)
    assert rig.alarms == ["near the brink"]


@pytest.mark.parametrize(("from_deg", "alarms"), [(1, []), (6, ["heel growing"])])
def test_growth_counts_once_she_has_the_heel_of_the_whole_load(rig_of, from_deg, alarms):
    rig = rig_of("tilt").mount()
    rig.show(step(HEEL, band=(2, 10), steady=False))
    rig.run(9, tilt=lambda t: from_deg + 0.3 * t)
    assert rig.alarms == alarms


def test_freeboard_that_is_nearly_gone_is_an_alarm(rig_of):
    rig = rig_of("tilt", "port").mount(port=0.2)
    rig.run(3, port=0.08)
    assert rig.alarms == []
    rig.run(3, port=0.04)
    assert rig.alarms == ["freeboard port"]


def test_where_a_large_heel_is_intended_only_a_dead_sensor_is_an_alarm(rig_of):
    rig = rig_of("tilt", "port").mount(port=0.2)
    rig.show(step(watch=Watch(limits=False, load_steady=True)))
    rig.run(20, tilt=lambda t: 2 * t, port=0)
    assert rig.ever_raised == []
    rig.run(2.2, tilt=None)
    assert [alarm.name for alarm in rig.state.alarms if alarm.urgent] == ["heel sensor"]


def test_after_a_resume_the_inclinometer_has_two_seconds_to_speak(rig_of):
    rig = rig_of("tilt").mount()
    rig.show(step(HEEL))
    rig.now_s += 60
    rig.journal("resumed", rig.entries[0].data)
    rig.run(1.8, tilt=None)
    assert "heel sensor" not in rig.alarms
    rig.run(0.4)
    assert "heel sensor" in rig.alarms


def test_the_second_inclinometer_keeps_watch_when_the_first_is_dead(rig_of):
    rig = rig_of("tilt", "tilt2").mount()
    rig.run(3, tilt=None)
    rig.run(1, tilt2=25)
    assert {"heel sensor", "heel limit"} <= set(rig.alarms)


def test_a_tare_that_breaks_in_does_not_end_the_watch(rig_of):
    rig = rig_of("tilt", "hook").tare().mount()
    rig.chunk("hook", "opened")
    rig.run(1, tilt=25)
    assert rig.prompt.topic == "tare"
    assert "heel limit" in rig.alarms


def load_the_simulated(rig, name, persons):
    """Each step is expected to heel her as the last did. Gives heel and balance at an alarm."""
    boat = BoatAfloat(BOATS[name])
    area = boat.design.crew_areas[0]
    person = Weight(85, area.edge_m - 0.2, area.height_m, boat.design.lines.length_m / 2)

    def heel_deg(_):
        boat.advance(0.1)
        return boat.heel_deg

    for count in range(1, persons + 1):
        before = [boat.settled([person] * max(count - back, 0)).heel_deg for back in (1, 2)]
        expected_deg = 2 * before[0] - before[1] if count > 1 else before[0] + 1.5
        band = (expected_deg - 1, expected_deg + 1)
        boat.set_weights([person] * count)
        for prompt, ticks in ((step(band=band, steady=False), 30), (step(HEEL, band=band), 120)):
            rig.show(prompt)
            for _ in range(ticks):
                rig.run(0.1, tilt=heel_deg)
                if rig.session.alarms:
                    return boat.heel_deg, boat.settled(boat.weights)
    return None


def test_the_simulated_boat_that_passes_raises_no_alarm(rig_of):
    assert load_the_simulated(rig_of("tilt").mount(), "passes", persons=7) is None


def test_the_simulated_boat_that_capsizes_raises_one_before_her_heel_limit(rig_of):
    heel_deg, balance = load_the_simulated(rig_of("tilt").mount(), "capsizes", persons=7)
    assert balance is None
    assert heel_deg < 20
