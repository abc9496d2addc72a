import pytest

from daq.inputs.toml_files import parse_rig
from protocols.errors import InputError
from sensors.errors import SensorError
from sensors.passwords import refuse_passwords

RIG = """[[sensor]]
name = "hook"  # low pass: 5 Hz
format = "number"
unit = "kg"
mqtt = "mqtts://broker.example:8883/rig/hook"
username = "yard"  # the password is in the environment
password_env = "MQTT_PASSWORD"
"""


@pytest.mark.parametrize(
    "line",
    [
        'password = "hunter2"',
        '"Password" = hunter2',
        "mqtt_pwd='hunter2'",
        'login = { user = "a", pass = "hunter2" }',
        'mqtt = "mqtt://yard:hunter2@127.0.0.1/a"',
        'port = "rfc2217://yard:hunter2@127.0.0.1:7"',
        'mqtt = "mqtt://127.0.0.1/a?password=hunter2"',
        "# was mqtt://yard:hun/ter hunter2@127.0.0.1/a",
        "# export MQTT_PASSWORD=hunter2",
        "# password: hunter2",
        "# the password is hunter2",
    ],
)
def test_what_looks_like_a_password_is_refused_unrepeated(line):
    with pytest.raises(SensorError, match="line 8") as caught:
        refuse_passwords(RIG + line)
    assert "hunter2" not in str(caught.value)


@pytest.mark.parametrize("line", ["# sea & salt", 'serial_number = "sea%20%26%20salt"'])
def test_the_password_in_use_is_refused_wherever_it_stands(line, monkeypatch):
    monkeypatch.setenv("MQTT_PASSWORD", "sea & salt")
    refuse_passwords(RIG)
    with pytest.raises(SensorError, match="line 8 holds the password that is in MQTT_PASSWORD"):
        refuse_passwords(RIG + line)


@pytest.mark.parametrize("password", ["hunter2", "HUNTER2"])
def test_a_password_in_place_of_its_variable_is_refused_unrepeated(password):
    with pytest.raises(InputError, match="name of an environment variable") as caught:
        parse_rig(RIG.replace("MQTT_PASSWORD", password), "rig.toml")
    assert password not in str(caught.value)
