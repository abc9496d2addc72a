"""An app's export that has been through a spreadsheet."""

import pytest

from sensors.capture import decode_capture
from sensors.rig import Sensor

EXPORT = '"t (s)";"Tilt left/right (deg)"\r\n0,0;1,5\r\n0,5;-2,25\r\n'


@pytest.mark.parametrize(
    "data",
    [
        EXPORT.replace(";", "\t").encode("utf-16"),
        ("sep=;\r\nDock, morning;\r\n;\r\n" + EXPORT).encode("utf-8-sig"),
        (EXPORT + ";\r\n;\r\n").encode(),
    ],
)
def test_the_same_samples(data):
    assert [(each.time_s, each.value) for each in decode_capture(data)] == [(0, 1.5), (0.5, -2.25)]


def test_a_rig_typed_on_a_phone():
    sensor = Sensor(name="main\u00a0tilt", port="COM3", format="WitMotion")
    assert (sensor.name, sensor.format) == ("main tilt", "witmotion")
