"""However the inclinometer is fixed, heel comes out from upright and positive to starboard."""

from math import radians, sin

import pytest

from protocols.errors import InputError
from tests.boats import boat_toml
from tests.operator import Operator
from tests.protocols.offset_load.dock import prepare

RIG = '[[sensor]]\nname = "tilt"\nport = "loop://"\nformat = "nmea"\n'
LIST_DEG = -1.5


def at_the_list():
    operator = Operator(boat_toml(category="B", option=3), RIG)
    operator.begin("offset-load")
    return prepare(operator, until=["list"])


@pytest.mark.parametrize("method", ["typed", "freeboards", "reversal"])
@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("error_deg", [0.7, 180])
def test_heel_is_from_upright(method, sign, error_deg):
    def lie_at(heel_deg):
        operator.hear("tilt", "roll", (sign * heel_deg + error_deg + 180) % 360 - 180)

    operator = at_the_list()
    operator.confirm("list_method", method=method)
    if method == "reversal":
        lie_at(-LIST_DEG)
        operator.confirm("reversal")
    lie_at(LIST_DEG)
    drop_m = 2.3 / 2 * sin(radians(LIST_DEG))
    operator.confirm("list", list_deg=LIST_DEG, port_m=0.6 + drop_m, starboard_m=0.6 - drop_m)
    lie_at(LIST_DEG + 2)
    operator.confirm("sign")
    lie_at(-12)
    assert operator.state.heel_deg == pytest.approx(-12)


def test_a_sensor_that_does_not_follow_the_boat_is_refused():
    operator = at_the_list()
    operator.confirm("list_method", method="typed")
    operator.hear("tilt", "roll", 1.0)
    operator.confirm("list", list_deg=0)
    operator.hear("tilt", "roll", 1.1)
    with pytest.raises(InputError, match="has not moved yet"):
        operator.confirm("sign")
    assert operator.state.heel_deg is None


def test_with_a_dead_inclinometer_heel_is_typed():
    operator = at_the_list()
    operator.confirm("list_method", method="reversal")
    operator.act("without_sensor")
    operator.confirm("list", list_deg=1)
    assert operator.prompt.topic == "at_rest"
    assert operator.state.gauges == {}


def test_voiding_the_list_voids_the_sign_check_too():
    operator = at_the_list()
    operator.confirm("list_method", method="typed")
    for topic, angle_deg in (("list", 0), ("sign", 2)):
        operator.hear("tilt", "roll", angle_deg)
        operator.confirm(topic, list_deg=0)
    operator.send("void", seq=operator.state.voidable[-2].seq, text="Mistyped")
    operator.hear("tilt", "roll", 0)
    operator.confirm("list", list_deg=1)
    assert operator.prompt.topic == "sign"
