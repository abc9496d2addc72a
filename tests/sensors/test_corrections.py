"""Release 0.1.0 made this recording of a simulated weighing: 120 kg on a Toledo in tens.

Its other sensors each sent a few lines of a kind that is now read differently.
"""

import shutil
from pathlib import Path

import pytest

from daq.recording.reader import Recording
from daq.recording.setup import Setup
from daq.scoring import score_files
from daq.verifying.verification import verify
from sensors.corrections import TOLEDO_TENS, reasons_since, revision
from sensors.formats.base import MAX_PAYLOAD_BYTES
from sensors.rig import Sensor
from sensors.stream import SensorStream
from tests.sensors.wire import feed, shown


@pytest.fixture
def path(tmp_path):
    return Path(shutil.copy(Path(__file__).with_name("toledo-in-tens-0.1.0.heelrig"), tmp_path))


def test_it_verifies_and_gives_both_weights_with_the_reason(path):
    with Recording(path) as recording:
        assert verify(recording).fault is None
    card = score_files(path)
    (reread,) = card.reread
    assert (reread.stored, reread.today) == pytest.approx((1200, 120))
    assert TOLEDO_TENS.reason in reread.text
    assert card.verdict != "pass"


def test_every_sensor_in_it_decodes_as_stored_then_and_otherwise_today(path):
    with Recording(path) as recording:
        rig = Setup.model_validate(recording.journal.entries[0].data).rig
        chunks, samples = list(recording.chunks()), list(recording.samples())
    for sensor in rig.sensors:
        own = [chunk for chunk in chunks if chunk.sensor == sensor.name]
        then, today = (
            [sample for chunk in own for sample in stream.feed(chunk)]
            for stream in (SensorStream(sensor, 1), SensorStream(sensor))
        )
        assert then == [sample for sample in samples if sample.sensor == sensor.name]
        assert today != then, sensor.name
        assert reasons_since(sensor.format, 1)
        assert not reasons_since(sensor.format, revision(sensor.format))


def test_a_batch_that_is_too_big_says_so():
    phone = Sensor(name="s", mqtt="mqtt://127.0.0.1/a", format="sensor-logger")
    batch = bytes(MAX_PAYLOAD_BYTES + 1)
    assert shown(feed(SensorStream(phone), batch)) == ["batch_too_big"] * 2
    assert shown(feed(SensorStream(phone, 1), batch)) == ["too_long"] * 2
