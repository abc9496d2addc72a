from math import pi, sin

import pytest

from daq.live.signal import Signal
from protocols.procedure.zeroing import Zero
from sensors.channel import Channel
from sensors.sample import Sample

AS_SENT = Zero(0)


def heard(value_at, seconds, status_at=lambda _: "ok"):
    signal = Signal(Channel("heel", "tilt", "roll", accuracy=0.05, stale_after_s=2))
    for tick in range(round(seconds * 10) + 1):
        time_s = tick / 10
        signal.add(Sample(time_s, "tilt", "roll", value_at(time_s), status_at(time_s)))
    return signal


def test_rolling_is_averaged_away():
    reading = heard(lambda t: 7 + 0.2 * sin(2 * pi * t / 1.7), 15).reading(0, 15, AS_SENT)
    assert reading.value == pytest.approx(7, abs=0.03)
    assert reading.uncertainty >= 0.05


def test_a_growing_heel_is_not_steady():
    assert heard(lambda t: 0.2 * t, 15).reading(0, 15, AS_SENT) is None


def test_a_silent_sensor_gives_neither_value_nor_reading():
    signal = heard(lambda _: 7, 15)
    assert signal.status(18) == "silent"
    assert signal.live(18, AS_SENT) is None
    assert signal.reading(0, 18, AS_SENT) is None


def test_a_reading_reaches_back_past_neither_its_prompt_nor_an_unstable_sample():
    assert heard(lambda _: 7, 15).reading(14, 15, AS_SENT) is None
    unstable = heard(lambda _: 7, 15, lambda t: "unstable" if t == 14 else "ok")
    assert unstable.reading(0, 15, AS_SENT) is None
