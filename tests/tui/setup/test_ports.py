from click.testing import CliRunner

from sensors.chunk import Poll
from sensors.rig import Sensor
from tests.sensors.wire import frame, sentence
from tui.commands.setup import ports

NOISE = b"\xfe\x00\x98\xe6\x80"  # what a wrong baud rate gives


def run(*arguments):
    done = CliRunner().invoke(ports, list(map(str, arguments)), catch_exceptions=False)
    assert done.exit_code == 0
    return done


def with_even_parity(data):
    return bytes(byte | (byte.bit_count() % 2) << 7 for byte in data)


def test_each_port_is_told_by_listening_alone(plug_in, tmp_path):
    devices = compass, tilt, scale, _ = [plug_in(name) for name in "abcd"]
    heel = sentence("IIXDR,A,-2.5,D,ROLL,A,1.0,D,PTCH")
    compass.keep_sending(lambda: heel if compass.is_set_to(4800) else NOISE)
    tilt.keep_sending(lambda: frame(8192, 0) if tilt.is_set_to(115_200) else NOISE)
    scale.keep_sending(lambda: with_even_parity(b"85.2\r\n"))
    written = []
    for device in devices:
        device.keep_sending(lambda device=device: written.extend(device.receive()))
    done = run(*(device.path for device in devices), tmp_path / "absent")
    lines = [line.split(": ", 1)[1] for line in done.stdout.splitlines()]
    assert lines[:4] == [
        "nmea at 4800 baud; now roll -2.5 deg, pitch 1 deg",
        "witmotion at 115200 baud; now roll 45 deg, pitch 0 deg",
        "number at 9600 baud, 7E1; now 85.2",
        "silent",
    ]
    assert "it is not there" in lines[4]
    assert "--probe" in done.stderr
    assert written == []


def test_a_rangefinder_that_takes_only_some_units_is_found(device):
    device.keep_sending(lambda: b"R0512\r")
    assert run(device.path).stdout.endswith("maxbotix at 9600 baud; now 512\n")


def test_a_device_that_speaks_nonsense_is_not_probed(device, monkeypatch):
    monkeypatch.setattr("sensors.links.survey.BAUD_RATES", (9600,))
    written = []
    device.keep_sending(lambda: written.extend(device.receive()) or NOISE)
    assert "no known format" in run(device.path, "--probe").stdout
    assert written == []


def test_a_silent_device_is_asked_at_each_rate_when_the_user_allows(device, monkeypatch):
    polls = property(lambda sensor: (Poll(b"?"),) if sensor.format == "nmea" else ())
    monkeypatch.setattr(Sensor, "polls", polls)
    monkeypatch.setattr("sensors.links.survey.FIRST_BYTE_WAIT_S", 0.1)
    heel = sentence("IIXDR,A,-2.5,D,ROLL")
    device.keep_sending(lambda: device.receive() == b"?" and device.is_set_to(4800) and heel)
    assert "nmea at 4800 baud; now roll -2.5 deg" in run(device.path, "--probe").stdout
