import io
import random
import time
from datetime import date
from types import SimpleNamespace

import pytest

from daq.recording.setup import read_setup
from protocols.errors import InputError
from tests.sensors.wire import sentence
from tui.setup.calibrating import calibrate

CERTIFICATE = ["SN 17", "0,05", "2099-01-01"]


@pytest.fixture(autouse=True)
def fast_clock(monkeypatch):
    fast = SimpleNamespace(
        monotonic=lambda: 10 * time.monotonic(), sleep=lambda s: time.sleep(s / 4)
    )
    monkeypatch.setattr("tui.setup.bench.time", fast)
    monkeypatch.setattr("tui.setup.bench.PATIENCE_S", 600)


class Operator(io.StringIO):
    """Types each word. A number is where the sensor is put before Enter is pressed."""

    def __init__(self, *actions):
        super().__init__()
        self._actions, self.put = iter(actions), 0

    def readline(self):
        action = next(self._actions)
        if isinstance(action, str):
            return f"{action}\n"
        self.put = action
        return "\n"


@pytest.fixture
def operate(tmp_path, device, monkeypatch):
    def operate(keys, speech, *actions):
        path, operator = tmp_path / "rig.toml", Operator(*actions)
        text = f'# My rig\n[[sensor]]\nname = "s"  # the blue one\nport = "{device.path}"\n{keys}\n'
        path.write_text(text)
        device.keep_sending(lambda: speech(operator.put), every_s=0.005)
        monkeypatch.setattr("sys.stdin", operator)
        try:
            calibrate(path, None)
        except InputError:
            assert path.read_text() == text
            raise
        assert path.read_text().startswith(text)
        return read_setup(None, path).rig

    return operate


def counts(mass_kg):
    return b"%d\n" % round(random.gauss(-120 - 4300 * mass_kg, 20))


def test_raw_counts_become_kilograms(operate):
    rig = operate('format = "number"\nunit = "kg"', counts, "", 0, "20", 20, "y", 0, *CERTIFICATE)
    assert rig.channels()[0].convert(-120 - 4300 * 85) == pytest.approx(85, abs=0.2)
    sensor = rig.sensors[0]
    assert (sensor.serial_number, sensor.accuracy) == ("SN 17", 0.05)
    assert (sensor.calibrated, sensor.calibration_due) == (date.today(), date(2099, 1, 1))


def test_a_scale_in_pounds_that_reads_high_is_corrected(operate):
    def sent_kg(mass_kg):
        return 1.5 + 1.02 * mass_kg

    def pounds(mass_kg):
        return b"%.3f\n" % random.gauss(sent_kg(mass_kg) / 0.45359237, 0.005)

    rig = operate('format = "number"\nunit = "lb"', pounds, "", 0, "50", 50, 0, *CERTIFICATE)
    assert rig.channels()[0].convert(sent_kg(85)) == pytest.approx(85, abs=0.05)


def test_a_weight_that_was_never_hung_writes_nothing(operate, capsys):
    with pytest.raises(InputError, match="Nothing was written"):
        operate('format = "number"\nunit = "kg"', counts, "", 0, "20", 0, "no")
    assert "too little" in capsys.readouterr().err


def test_a_board_that_restarts_between_two_readings_writes_nothing(operate, capsys):
    greetings = [b"Starting up\n"]

    def speech(mass_kg):
        return greetings.pop() if mass_kg and greetings else counts(mass_kg)

    with pytest.raises(InputError, match="Nothing was written"):
        operate('format = "number"\nunit = "kg"', speech, "", 0, "20", 20, "y", 0, "no")
    assert "restarted meanwhile" in capsys.readouterr().err


def test_an_inclinometer_mounted_across_and_backwards_reads_true_heel(operate):
    def sent_deg(heel_deg):
        return 0.4 - heel_deg

    def speech(heel_deg):
        roll, pitch = random.gauss(0.2, 0.005), random.gauss(sent_deg(heel_deg), 0.005)
        return sentence(f"IIXDR,A,{roll:.3f},D,ROLL,A,{pitch:.3f},D,PTCH")

    heel = operate('format = "nmea"', speech, "", 1.5, 12, -1.5, *CERTIFICATE).channels()[0]
    assert heel.quantity == "pitch"
    assert heel.convert(sent_deg(20)) == pytest.approx(20, abs=0.02)


def test_an_old_certificate_is_entered_and_warned_of(operate, capsys):
    dates = ["2999-01-01", "1 May", "2020-05-01", "2019-01-01", ""]
    rig = operate('format = "nmea"', lambda _: b"", "no", "", "", *dates)
    assert rig.sensors[0].calibration_due == date(2021, 5, 1)
    assert "ran out on 2021-05-01" in capsys.readouterr().err
