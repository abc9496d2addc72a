"""A faulty value never becomes a reading, nor shifts one, and the screen says what is wrong."""

import random
from math import sin

import pytest

from daq.live.commands import DoubtError, UnsteadyError
from firmware_sim.afloat import BoatAfloat
from firmware_sim.boats import BOATS
from firmware_sim.devices import LoadCell
from sensors.chunk import Chunk
from sensors.sample import ZERO_LOST, Sample
from tests.daq.live.rig import HEEL, MASS, noisy, step


def spiking(value, spikes):
    chance, steady = random.Random(3), noisy(value)
    return lambda t: chance.choice(spikes) if chance.random() < 0.02 else steady(t)


def test_a_silent_sensor_shows_its_age_and_gives_no_reading(rig_of):
    rig = rig_of("tilt", "hook").tare().mount()
    rig.show(step(MASS))
    rig.run(5, hook=85)
    rig.run(4, hook=None)
    tilt, hook = rig.state.sensors
    assert (tilt.ok, hook.ok, hook.value, hook.age_s) == (True, False, None, pytest.approx(4))
    assert rig.alarms == ["silent: hook"]
    with pytest.raises(UnsteadyError, match="silent"):
        rig.confirm("step")


def test_a_dead_freeboard_sensor_is_not_hidden_by_the_other(rig_of):
    rig = rig_of("tilt", "port", "starboard").mount(port=0.6, starboard=0.4)
    assert rig.state.freeboard_m == pytest.approx(0.4, abs=0.01)
    rig.run(3, starboard=None)
    assert (rig.state.freeboard_m, rig.state.freeboard_status) == (None, "starboard: silent")


def test_a_lively_inclinometer_that_freezes_is_stuck(rig_of):
    rig = rig_of("tilt").mount(noisy(0))
    rig.show(step(HEEL))
    rig.run(10, tilt=noisy(1.2))
    rig.run(10, tilt=1.234)
    assert rig.alarms == ["heel sensor", "stuck: tilt"]
    with pytest.raises(UnsteadyError, match="stuck"):
        rig.confirm("step")
    rig.run(4, tilt=noisy(1.2))
    assert (rig.alarms, rig.gauge("heel").status) == ([], "settling")


def test_a_coarse_inclinometer_is_stuck_only_once_the_load_has_changed(rig_of):
    rig = rig_of("tilt").mount()
    rig.show(step(HEEL, band=(1, 2)))
    rig.run(60, tilt=1.234)
    assert rig.saved("heel").value == pytest.approx(1.234)
    assert rig.ever_raised == []
    rig.show(step(HEEL, band=(3, 4)))
    rig.run(10)
    assert (rig.gauge("heel").status, rig.ever_raised) == ("not moved yet, or stuck", [])
    with pytest.raises(UnsteadyError, match="stuck"):
        rig.confirm("step")


def test_a_scale_that_holds_its_display_is_queried_only_at_the_next_weighing(rig_of):
    rig = rig_of("hook").tare()
    rig.show(step(MASS))
    rig.run(10, hook=lambda t: 85 + sin(9 * t))
    rig.run(60, hook=85)
    assert rig.saved("mass").value == pytest.approx(85)
    assert rig.ever_raised == []
    rig.run(5)
    with pytest.raises(DoubtError, match="stuck"):
        rig.confirm("step")


@pytest.mark.parametrize("spikes", [(8388607, 4194303, 0), (0,), (838.8607,), ("nan",)])
def test_spikes_shift_neither_the_tare_nor_a_weighing(rig_of, spikes):
    rig = rig_of("hook")

    def readings(name):
        found = []
        for _ in range(300):
            rig.run(0.1)
            found += filter(None, [rig.gauge(name).reading])
        assert len(found) > 240
        assert any(reading.spikes for reading in found)
        return [reading.value for reading in found]

    rig.run(3, hook=spiking(2.5, spikes))
    assert all(abs(kg - 2.5) < 0.05 for kg in readings("load"))
    rig.confirm("tare")
    rig.show(step(MASS))
    rig.run(3, hook=spiking(87.5, spikes))
    assert all(abs(kg - 85) < 0.05 for kg in readings("mass"))
    assert rig.alarms == ["spikes: hook"]


def test_a_load_that_bounces_on_the_hook_is_not_a_spike(rig_of):
    rig, boat = rig_of("hook").tare(), BoatAfloat(BOATS["passes"])
    hook = LoadCell(boat, seed=0)

    def pull_kg(_):
        boat.advance(0.25)
        return hook.measure()["mass"]

    for load_kg in (85, 0, 63, 0, 20, 5, 0, 170) * 2:
        hook.hang(load_kg)
        rig.run(8, every_s=0.25, hook=pull_kg)
    assert rig.ever_raised == []


def test_a_saturated_converter_gives_no_tare(rig_of):
    rig = rig_of("hook")
    rig.run(10, hook=8388607)
    assert (rig.gauge("load").reading, rig.alarms) == (None, ["saturated: hook"])


def test_a_damaged_frame_with_no_checksum_raises_no_urgent_alarm(rig_of):
    rig = rig_of("tilt").mount()
    rig.show(step(HEEL, band=(6, 8)))
    rig.run(50, tilt=spiking(7, (-173.2, 91.4)))
    assert rig.saved("heel").value == pytest.approx(7, abs=0.02)
    assert rig.ever_raised == ["spikes: tilt"]


def test_a_backlog_is_not_taken_as_live(rig_of):
    rig = rig_of("hook").tare()
    rig.show(step(MASS))
    rig.run(5, hook=85)
    for _ in range(200):
        rig.chunk("hook", sent=40)
    assert (rig.gauge("mass").value, rig.gauge("mass").reading) == (None, None)
    burst_s = rig.now_s
    rig.run(4)
    assert rig.alarms == ["backlog: hook"]
    reading = rig.saved("mass")
    assert (reading.value, reading.from_s > burst_s) == (pytest.approx(85), True)


@pytest.mark.parametrize("gap_s", [1.5, 60])
def test_no_window_lies_across_a_gap_or_a_suspended_process(rig_of, gap_s):
    rig = rig_of("tilt").mount()
    rig.show(step(HEEL))
    rig.run(10, tilt=7)
    rig.now_s += gap_s
    woke_s = rig.now_s
    rig.run(5)
    assert rig.gauge("heel").reading is None
    rig.run(5)
    assert rig.saved("heel").from_s > woke_s


@pytest.mark.parametrize("status", ["unstable", "overload", "late"])
def test_no_window_reaches_back_past_a_flagged_sample(rig_of, status):
    rig = rig_of("hook").tare()
    rig.show(step(MASS))
    rig.run(5, hook=85)
    sample = Sample(rig.now_s, "hook", "mass", 85 if status == "unstable" else None, status)
    rig.session.add(Chunk(rig.now_s, "hook", "data", b""), [sample])
    assert rig.gauge("mass").status == status
    rig.run(1)
    assert rig.gauge("mass").reading is None


def test_a_status_is_explained_with_its_mend(rig_of):
    rig = rig_of("tilt")
    rig.hear("tilt", "roll", None, seconds=1, status="mixed_sources")
    rig.run(0.1)
    assert "Choose one with source in the rig file" in rig.state.alarms[0].text


@pytest.mark.parametrize("how", ["reconnect", "resume", *sorted(ZERO_LOST)])
def test_after_a_restart_the_tare_is_taken_again(rig_of, how):
    rig = rig_of("hook").tare(2)
    rig.show(step(MASS))
    if how == "resume":
        rig.journal("resumed", rig.setup.model_dump())
    elif how in ZERO_LOST:
        rig.hear("hook", "mass", None, seconds=0.1, status=how)
        rig.journal(*rig.session.take_entries()[-1])
    else:
        rig.run(0.1)
        rig.chunk("hook", "closed")
        rig.chunk("hook", "opened")
    rig.run(4, hook=0)
    assert (rig.prompt.topic, rig.alarms) == ("tare", ["zero: load"])
    rig.tare(0).run(4, hook=85)
    assert (rig.saved("mass").value, rig.alarms) == (pytest.approx(85), [])


def test_a_reconnected_load_cell_is_not_read_even_if_the_journal_cannot_be_written(rig_of):
    rig = rig_of("hook").tare(2)
    rig.show(step(MASS))
    rig.session.add(Chunk(rig.now_s + 0.01, "hook", "opened", b""), [])
    rig.session.take_entries()
    rig.run(5, hook=85)
    assert rig.state.gauges == {}


def test_a_reconnected_inclinometer_is_queried_once(rig_of):
    rig = rig_of("tilt").mount()
    rig.show(step(HEEL))
    rig.chunk("tilt", "opened")
    rig.run(10, tilt=7)
    assert rig.alarms == ["zero: heel"]
    with pytest.raises(DoubtError, match="may have lost its zero"):
        rig.confirm("step")
    rig.confirm("step", overrule=True)
    rig.run(10)
    assert (rig.saved("heel").value, rig.alarms) == (pytest.approx(7), [])
