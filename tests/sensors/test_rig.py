import pytest
from pydantic import ValidationError

from sensors.rig import Rig

TILT = {"name": "tilt", "port": "/dev/ttyUSB0", "format": "nmea"}
SPARE = {"name": "spare", "port": "COM3", "format": "witmotion"}
HOOK = {"name": "hook", "mqtt": "mqtt://127.0.0.1:1883/rig/hook", "format": "number", "unit": "kg"}
GAP = {"name": "gap", "port": "COM4", "format": "number", "unit": "mm"}


def rig_of(*sensors):
    return Rig.model_validate({"sensor": list(sensors)})


def roles(*sensors):
    return {each.role: (each.sensor, each.quantity) for each in rig_of(*sensors).channels()}


def test_a_rig_may_be_empty():
    assert Rig.model_validate({}).channels() == []


def test_default_roles():
    assert roles(TILT, HOOK, SPARE, GAP | {"unit": "psi"}) == {
        "heel": ("tilt", "roll"),
        "trim": ("tilt", "pitch"),
        "second_heel": ("spare", "roll"),
        "load": ("hook", "mass"),
        "pressure": ("gap", "pressure"),
    }


def test_a_named_role_goes_before_a_default():
    assert roles(TILT, SPARE | {"role": "heel", "axis": "pitch"}) == {
        "heel": ("spare", "pitch"),
        "trim": ("spare", "roll"),
        "second_heel": ("tilt", "roll"),
    }
    assert roles(TILT, SPARE | {"role": "trim"})["trim"] == ("spare", "pitch")


def test_a_lone_angle_gives_no_trim_and_role_none_gives_nothing():
    assert roles(GAP | {"unit": "deg"}, TILT | {"role": "none"}) == {"heel": ("gap", "roll")}


def test_offset_and_accuracy_are_in_the_sensors_unit():
    sensor = GAP | {"role": "freeboard_port", "scale": -1, "offset": 900, "accuracy": 5}
    [channel] = rig_of(sensor).channels()
    assert (channel.convert(0.35), channel.accuracy) == pytest.approx((0.55, 0.005))


def test_an_upside_down_inclinometer_reads_smoothly_through_upright():
    heel, trim = rig_of(SPARE | {"offset": 180}).channels()
    assert (heel.convert(179), heel.convert(-179), trim.convert(2)) == (-1, 1, 2)


def test_a_slow_sender_is_given_longer_before_it_is_stale():
    heel, _, load = rig_of(TILT, HOOK | {"period_s": 10}).channels()
    assert (heel.stale_after_s, load.stale_after_s) == (2, 30)


@pytest.mark.parametrize("by_alias", [False, True])
def test_a_rig_survives_being_stored(by_alias):
    rig = Rig.model_validate({"sensor": [TILT | {"source": "ROLL"}, HOOK], "broker": {}})
    assert Rig.model_validate_json(rig.model_dump_json(by_alias=by_alias)) == rig


@pytest.mark.parametrize(
    ("sensors", "mend"),
    [
        ([TILT, SPARE | {"name": "tilt"}], 'name "tilt"; give each its own'),
        ([TILT, SPARE | {"port": TILT["port"]}], "2 sensors have the port"),
        ([HOOK, HOOK | {"name": "other"}], 'both have the role "load"'),
        ([TILT, SPARE, GAP | {"unit": "deg"}], 'both have the role "second_heel"'),
        ([GAP], 'set role to "freeboard_port"'),
        ([HOOK | {"role": "heel"}], 'role cannot be "heel"; set role to "load"'),
        ([SPARE | {"role": "load"}], 'role cannot be "load"'),
        ([SPARE | {"quantity": "mass"}], "cannot send mass"),
        ([HOOK | {"quantity": "distance"}], "no unit of that"),
        ([HOOK | {"unit": None}], "sends no unit"),
        ([HOOK | {"unit": "stone"}], "use one of: deg"),
        ([TILT | {"unit": "rad"}], "remove unit"),
        ([TILT | {"format": "morse"}], "nmea, witmotion, number"),
        ([TILT | {"axis": "pitch", "quantity": "roll"}], "remove one"),
        ([TILT | {"port": None}], "needs port"),
        ([TILT | {"name": " "}], "one line of text"),
        ([TILT | {"scale": 0}], "scale of 0"),
        ([TILT | {"offset": float("nan")}], "finite"),
        ([TILT | {"buad": 9600}], "buad"),
        ([SPARE | {"source": "ROLL"}], "remove source"),
        ([HOOK | {"port": "COM3"}], "keep one"),
        ([HOOK | {"baud": 9600}], "remove baud"),
        ([HOOK | {"mqtt": "mqtt://127.0.0.1"}], "the broker and the topic"),
        ([HOOK | {"mqtt": "mqtt://127.0.0.1:x/a"}], "malformed"),
        ([HOOK | {"mqtt": "mqtt://127.0.0.1/rig/#"}], "wildcard"),
    ],
)
def test_a_bad_rig_gets_one_message_with_the_mend(sensors, mend):
    with pytest.raises(ValidationError, match=mend) as refusal:
        rig_of(*sensors)
    assert refusal.value.error_count() == 1


def test_a_password_is_refused_without_being_repeated():
    with pytest.raises(ValidationError, match="password") as refusal:
        rig_of(HOOK | {"mqtt": "mqtt://me:sesame@127.0.0.1/hook"})
    assert "sesame" not in str(refusal.value)
