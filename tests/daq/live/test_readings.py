"""Steady readings and their uncertainty."""

from math import cos, hypot, radians, sin, tau

import numpy as np
import pytest

from benchmarks import steady_reading
from daq.live.commands import DoubtError, UnsteadyError
from daq.live.rederive import Rederiver, first_difference
from daq.live.stored_prompts import prompt_answered
from daq.recording.decoding import Decoders
from protocols.errors import InputError
from protocols.procedure.journal import Journal
from protocols.procedure.prompt import Field, Timer
from tests.daq.live.rig import HEEL, MASS, dropped, noisy, step
from tests.support import shared_file


def test_short_waves_are_averaged_away_within_ten_seconds(rig_of):
    rig = rig_of("tilt").mount()
    rig.show(step(HEEL))
    rig.run(10, tilt=lambda t: 7 + sin(tau * t / 1.7))
    assert rig.saved("heel").value == pytest.approx(7, abs=0.03)


def test_the_sensor_and_its_zero_are_in_the_uncertainty(rig_of):
    rig = rig_of("tilt").mount()
    rig.show(step(HEEL))
    rig.run(10, tilt=7)
    # The accuracy at this heel and at rest, and a typed list.
    assert rig.saved("heel").uncertainty == pytest.approx(hypot(0.05, 0.05, 0.1), abs=0.001)


def test_a_sensor_with_no_stated_accuracy_is_not_perfect(rig_of):
    rig = rig_of("hook").tare()
    rig.show(step(MASS))
    rig.run(4, hook=85)
    reading = rig.saved("mass")
    assert reading.accuracy_assumed
    assert reading.uncertainty == pytest.approx(hypot(0.5, 0.5), abs=0.01)


def test_a_weight_that_is_not_on_the_hook_yet_is_waited_for(rig_of):
    rig = rig_of("hook").tare()
    rig.show(step(MASS.model_copy(update={"minimum": 0.1})))
    rig.run(4, hook=0.02)
    with pytest.raises(UnsteadyError, match="nothing on it"):
        rig.saved("mass")
    rig.run(4, hook=85)
    assert rig.saved("mass").value == pytest.approx(85)


@pytest.mark.parametrize("heel", [lambda t: 0.1 * t, lambda t: 7 if t < 14.6 else 7.8])
def test_a_heel_that_grows_or_has_just_moved_is_not_steady(rig_of, heel):
    rig = rig_of("tilt").mount()
    rig.show(step(HEEL))
    rig.run(15, tilt=heel)
    with pytest.raises(UnsteadyError):
        rig.confirm("step")


def test_a_boat_that_never_settles_is_read_with_a_recorded_warning(rig_of):
    rig = rig_of("tilt").mount()
    rig.show(step(HEEL, steady=False))
    rig.run(31, tilt=lambda t: 0.1 * t)
    with pytest.raises(DoubtError):
        rig.confirm("step")
    reading = rig.saved("heel", overrule=True)
    assert reading.rough
    assert abs(reading.value - 3.1) <= reading.uncertainty
    assert "too much motion" in rig.session.guide.journal.answers[-1].overruled[0]


def test_wander_is_learnt_at_rest_and_carried_into_a_quick_reading(rig_of):
    rig = rig_of("tilt")
    rig.confirm("list_method", method="typed")
    rig.run(20, tilt=lambda t: 0.2 * sin(tau * t / 40))
    assert rig.gauge("heel").status == "watching her at rest"
    rig.run(40)
    rig.confirm("list", list_deg=0, overrule=True)
    rig.run(10, tilt=noisy(3))
    rig.confirm("sign", overrule=True)
    rig.show(step(HEEL))
    rig.run(9, tilt=noisy(7))
    assert rig.gauge("heel").reading.uncertainty > 0.2 * 2**0.5  # now, and when the zero was set


def test_the_uncertainty_holds_on_a_real_boat_at_the_dock():
    capture = shared_file("devices/captures/roll_boat_dockside_10hz.csv")
    trials = list(steady_reading.captured(capture))[::4]
    found = [steady_reading.first_reading(trial, learn=True)[1] for trial in trials]
    held = [abs(steady.value - trials[0].true_deg) <= steady.uncertainty for steady in found]
    assert np.mean(held) >= 0.92
    assert np.median([steady.uncertainty for steady in found]) < 1


def test_two_inclinometers_show_their_disagreement_and_a_large_one_is_a_doubt(rig_of):
    rig = rig_of("tilt", "tilt2").mount()
    rig.show(step(HEEL))
    rig.run(10, tilt=7, tilt2=7.2)
    assert rig.state.heel_disagreement_deg == pytest.approx(0.2)
    assert rig.saved("heel").second_value == pytest.approx(7.2, abs=0.001)
    rig.run(10, tilt=7, tilt2=8.5)
    assert "inclinometers disagree" in rig.alarms
    with pytest.raises(DoubtError, match=r"disagree by 1\.50") as seen:
        rig.confirm("step")
    with pytest.raises(DoubtError):
        rig.send("confirm", overruled=("Some other doubt.",))
    rig.run(10, tilt2=8.6)
    rig.send("confirm", overruled=seen.value.doubts)
    assert "disagree by 1.60" in rig.session.guide.journal.answers[-1].overruled[0]


def test_no_window_begins_before_a_timer_has_run_out(rig_of):
    rig = rig_of("tilt").mount()
    rig.show(step(HEEL, timer=Timer(label="Wait", started_s=rig.now_s, seconds=20)))
    ends_s = rig.now_s + 20
    rig.run(15, tilt=7)
    with pytest.raises(InputError, match="still to go"):
        rig.confirm("step")
    rig.run(6)
    assert rig.gauge("heel").reading is None
    rig.run(9)
    assert rig.saved("heel").from_s >= ends_s


def test_a_falling_pressure_is_read_at_an_instant(rig_of):
    rig = rig_of("gauge")
    field = Field(name="p", label="Pressure", unit="kPa", role="pressure", instant=True)
    rig.show(step(field, timer=Timer(label="Hold", started_s=0, seconds=30)))
    rig.run(30.1, gauge=lambda t: 5 - 0.1 * t)
    assert rig.saved("p").value == pytest.approx(5 - 3.01, abs=0.001)


@pytest.mark.parametrize(("waves_deg", "period_s"), [(0, 2.5), (0, 4.0), (1.5, None)])
def test_the_free_roll_gives_its_period_unless_waves_hide_it(rig_of, waves_deg, period_s):
    rig = rig_of("tilt").mount()
    rig.show(step(steady=False))
    roll = dropped(0, 3, period_s or 2.5, decay_per_s=0.3)
    rig.run(2, tilt=noisy(lambda t: roll(t) + waves_deg * sin(tau * t / 1.3)))
    rig.show(step(HEEL))
    rig.run(20)
    reading = rig.saved("heel", overrule=True)
    if period_s is None:
        assert reading.roll_period_s is None
    else:
        assert abs(reading.roll_period_s - period_s) <= reading.roll_period_uncertainty_s < 0.3


def test_a_slant_distance_never_overstates_the_freeboard(rig_of):
    rig = rig_of("tilt", "starboard").mount(starboard=0.5)
    rig.show(step(Field(name="m", label="Freeboard", unit="m", role="freeboard_starboard")))
    rig.run(10, tilt=18, starboard=0.2 / cos(radians(18)))
    assert 0.195 < rig.state.freeboard_m <= 0.2
    assert 0.195 < rig.gauge("m").reading.value <= 0.2
    rig.run(3, tilt=None)
    assert (rig.gauge("m").reading, rig.gauge("m").status) == (None, "needs heel")


def test_a_slow_sender_reaches_a_reading(rig_of):
    rig = rig_of("slow")
    rig.run(30, every_s=10, slow=0.4)
    rig.confirm("tare")
    rig.show(step(MASS))
    rig.run(30, every_s=10, slow=noisy(85.4))
    assert rig.saved("mass").value == pytest.approx(85, abs=0.05)
    assert rig.ever_raised == []


def test_every_reading_comes_again_from_the_chunks_and_not_from_altered_ones(rig_of):
    rig = rig_of("tilt", "tilt2", "hook", "port").tare(noisy(0.4))
    rig.mount(noisy(0), port=noisy(0.5, 0.001))
    rig.show(step(HEEL, MASS, Field(name="m", label="Port", unit="m", role="freeboard_port")))
    rig.run(20, tilt=noisy(dropped(0, 3)), tilt2=noisy(3), hook=noisy(85))
    rig.confirm("step", overrule=True)
    journal = Journal(rig.entries)

    def agreement(chunks):
        decoders = Decoders(rig.setup.rig)
        rederiver = Rederiver(journal, [(chunk, decoders.feed(chunk)) for chunk in chunks])
        for answer in journal.all_answers:
            found = rederiver.readings(answer, prompt_answered(journal, answer.seq))
            for name, stored in answer.readings.items():
                yield name, not first_difference(stored.model_dump(), found[name].model_dump())

    assert [agrees for _, agrees in agreement(rig.chunks)] == [True] * 8

    altered = [
        chunk._replace(data=b"85.3") if chunk.sensor == "hook" and chunk.time_s > 40 else chunk
        for chunk in rig.chunks
    ]
    assert [name for name, agrees in agreement(altered) if not agrees] == ["mass"]
