"""The roll period, on the measured free roll of a tanker model. Its index gives 2.53 to 2.55 s."""

import numpy as np
import pytest

from daq.live.roll_period import roll_period
from tests.support import shared_file


@pytest.mark.parametrize(("from_s", "to_s"), [(15, 45), (40, 60), (60, 80)])
def test_a_measured_decay_gives_its_period(from_s, to_s):
    path = shared_file("devices/captures/roll_decay_tanker_model.csv")
    times_s, heels_deg = np.loadtxt(path, delimiter=",", skiprows=1).T
    kept = (from_s <= times_s) & (times_s < to_s)
    period_s, _ = roll_period(times_s[kept], heels_deg[kept], steady_deg=0)
    assert 2.53 <= period_s <= 2.55
