"""Calls in the forms of release 0.1.0, with what they gave there. This file passes on that too."""

import asyncio
from dataclasses import replace
from types import SimpleNamespace

import pytest
import serial

from protocols.assessment.part1 import crowding
from protocols.assessment.part1.case import table_of
from protocols.flotation import progress as flotation
from protocols.offset_load.breaches import Breach, Criterion, criteria
from protocols.offset_load.limits import limits_for
from protocols.offset_load.step import Step
from protocols.sailing.common import confirmed, observed
from protocols.warning import advice
from protocols.warning.evidence import Evidence, Loading, Observation, Subject
from protocols.warning.forecast import Forecast, forecast
from sensors.formats.exports import Export
from sensors.formats.nmea.decoder import NmeaDecoder
from sensors.links import broker
from sensors.links.outlet import Outlet
from sensors.links.wire import Wire
from sensors.settings import Settings
from tests.boats import boat


def test_a_criterion_judges_by_its_own_value_and_relation():
    limits = limits_for(boat())
    figure = limits.heel.model_copy(update={"value": 10})
    step = Step(phase="heel", lever_m=1, side="port", total_mass_kg=85, heel_deg=5, freeboard_m=0.5)
    doubled = Criterion("twice the heel", figure, "<", lambda s: 2 * s.heel_deg, lambda s: None)
    assert doubled.is_breached(step)
    assert not doubled.is_obvious
    assert Breach(step, doubled, 0, 98).text.startswith("Twice the heel")
    assert not replace(doubled, relation="<=").is_breached(step)

    heel = criteria(limits)[0]
    assert not heel.is_breached(step)
    assert replace(heel, value=lambda step: 60).is_breached(step)


def test_a_forecast_is_made_of_seven_figures():
    made = Forecast(5, 4, 6, 0.3, 0.25, 0.5, 0.125)
    assert (made.freeboard_m, made.risk, made.fold_risk) == (0.3, 0.75, 0.125)
    assert replace(made, heel_deg=7).fold_risk == 0.125
    assert replace(made, fold_risk=1).fold_risk == 1
    assert made == Forecast(5, 4, 6, 0.3, 0.25, 0.5, fold_risk=0.125)
    assert made != replace(made, fold_risk=1)


@pytest.mark.parametrize(("mass_kg", "released"), [(0, 0), (5, 0), (30, 0.168), (150, 0.004)])
def test_the_risk_of_a_fold_is_near_the_released_one(mass_kg, released):
    """Only near, since the likely boats are drawn otherwise now."""
    dinghy = Subject(4, 1.5, 150, False, None, None)
    heeled = Observation(Loading.at(30, 0.5, 0.4), 6, 0.32)
    evidence = Evidence(dinghy, Observation(Loading(), 0, 0.45), (heeled,))
    found = forecast(evidence, Loading.at(mass_kg, 0.7, 1.2))
    assert found.fold_risk == pytest.approx(released, abs=0.03)


def test_constants_have_their_released_form():
    assert (
        f"{crowding.TABLE} {table_of('maximum_load')}" == "[offset_load] [condition.maximum_load]"
    )
    assert crowding.TABLE == "[offset_load]"
    assert flotation.EVENTS == ("capsized", "sank")
    assert advice.Tolerance(lost=0.2, folding=0.35) == advice.LAST_PLACING


def test_a_column_is_named_by_its_keyword():
    assert observed("a", "1", False, column="floats", if_not="She sank.").check.verdict == "fail"
    assert confirmed("a", "1", False, column="sails").check.verdict == "incomplete"


def test_an_nmea_source_has_two_parts():
    sources = []
    values = NmeaDecoder(Settings(), sources).feed(b"$IIXDR,A,2.5,D,ROLL\r\n")
    assert (values, sources) == ([("roll", 2.5, "ok")], [(b"IIXDR", b"ROLL")])


def test_an_export_is_read_by_a_programs_own_titles_and_clock():
    def read(export, data):
        samples = export.file_format().read_capture(data, Settings())
        return [(each.time_s, each.quantity, each.value) for each in samples]

    export = Export({"lean ()": ("roll", "deg"), "w #1": ("mass", "g")}, ("tick",))
    data = "Tick;Lean (°);W #1\n1;2,5;500\n2;3,5;750\n".encode()
    assert read(export, data)[2:] == [(2, "roll", 3.5), (2, "mass", 0.75)]
    assert export.file_format().quantities == ("roll", "mass")
    assert export.recognises(data)

    untimed = b"w #1\n500\n"
    assert not export.recognises(untimed)
    assert replace(export, needs_time=False).recognises(untimed)

    in_minutes = replace(export, read_time_s=lambda cell: 60 * float(cell.removeprefix(b"m")))
    assert read(in_minutes, b"tick,w #1\nm1,500\nm2,750\n") == [
        (60, "mass", 0.5),
        (120, "mass", 0.75),
    ]


async def test_a_wire_passes_on_what_its_port_gives():
    chunks = asyncio.Queue()
    sensor = SimpleNamespace(name="scale", polls=(), stale_after_s=1)
    with serial.serial_for_url("loop://", timeout=5) as port:
        wire = Wire(port, [sensor], Outlet(lambda: 0.0, chunks.put_nowait))
        port.write(b"7")
        assert wire.read(sensor) == b"7"
    chunk = await chunks.get()
    assert (chunk.sensor, chunk.data) == ("scale", b"7")


@pytest.mark.parametrize(
    ("username", "password", "is_let_in"),
    [
        ("rig", "right", True),
        ("rig", "wrong", False),
        ("other", "right", False),
        (None, None, False),
    ],
)
async def test_one_login_lets_in_only_that_login(monkeypatch, username, password, is_let_in):
    monkeypatch.setenv("TEST_BROKER_PASSWORD", "right")
    config = broker.OneLogin.Config("rig", "TEST_BROKER_PASSWORD")
    plugin = broker.OneLogin(SimpleNamespace(config=config, logger=SimpleNamespace(warning=print)))
    session = SimpleNamespace(username=username, password=password)
    assert await plugin.authenticate(session=session) is is_let_in
