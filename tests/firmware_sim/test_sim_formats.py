"""The bench's own rig file, its ports and heelrig's links and decoders, together."""

import asyncio
import time
import tomllib

import pytest
from click.testing import CliRunner

from firmware_sim.afloat import BoatAfloat
from firmware_sim.air_tanks import Manometer
from firmware_sim.bench import Bench
from firmware_sim.boats import BOATS
from firmware_sim.cli import main
from firmware_sim.commands import obey
from firmware_sim.devices import FreeboardGauge
from sensors.capture import decode_capture
from sensors.links import open_links
from sensors.rig import Rig
from tests.sensors.ptys import Heard


@pytest.mark.parametrize(
    ("formats", "use_pty"),
    [
        (("witmotion-modbus", "laumas", "maxbotix", "modbus"), True),
        (("solar2", "mt-sics", "a02yyuw", "pressure-probe-b"), False),
        (("tss1", "toledo", "nmea", "delimited"), True),
    ],
)
async def test_each_role_gets_its_true_value(formats, use_pty):
    boat = BoatAfloat(BOATS["gunwale"], ripple_deg=0)
    extras = [FreeboardGauge(boat, "port"), Manometer(boat)]
    names = ["inclinometer", "hook", "port gauge", "manometer"]
    chosen = dict(zip(names, formats, strict=True))
    async with Bench(boat, None, formats=chosen, use_pty=use_pty, extra_devices=extras) as bench:
        obey(bench, "hook 85")
        obey(bench, "pump 12.5")
        boat.advance(10)
        rig = Rig.model_validate(tomllib.loads(bench.rig_toml()))
        heard, deadline = Heard(rig), time.monotonic() + 30
        async with open_links(rig, time.monotonic, heard):
            while len(values := role_values(rig, heard)) < 5:
                assert time.monotonic() < deadline, values
                await bench.tick(0.05)
                await asyncio.sleep(0.01)
    assert rig.simulated
    assert values["heel"] == pytest.approx(0.7, abs=0.1)
    assert values["load"] == pytest.approx(85, abs=0.1)
    assert values["pressure"] == pytest.approx(12.65, abs=0.03)
    assert values["freeboard_port"] == pytest.approx(boat.freeboard_m("port"), abs=0.005)


def role_values(rig, heard):
    return {
        channel.role: channel.convert(sample.value)
        for channel in rig.channels()
        for sample in heard.samples
        if (sample.sensor, sample.quantity, sample.status)
        == (channel.sensor, channel.quantity, "ok")
    }


def test_it_writes_an_export_that_decodes(tmp_path):
    assert CliRunner().invoke(main, [str(tmp_path), "--export", "phyphox-tab-comma"]).exit_code == 0
    samples = decode_capture((tmp_path / "simulated.csv").read_bytes())
    assert (len(samples), samples[-1].time_s) == (1200, 59.9)
