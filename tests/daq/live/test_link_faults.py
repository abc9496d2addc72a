"""What the operator is told when a link, the computer or its clock misbehaves."""

import asyncio
import time
from contextlib import asynccontextmanager

import pytest

from daq.clock import monotonic_clock
from daq.live.instruments import Instruments
from daq.live.sensor_faults import explain
from daq.recording.decoding import Decoders
from daq.recording.setup import Setup
from daq.service import Service
from protocols import day
from protocols.procedure.zeroing import tare_prompt
from sensors.chunk import Chunk
from sensors.link_kinds import LINK_KINDS, SERIAL
from sensors.links import freshness, open_links
from sensors.rig import Rig
from sensors.sample import Sample
from tests.boats import boat_toml
from tests.daq.live.rig import HEEL, MASS, noisy, step
from tests.operator import Operator
from tests.sensors.ptys import device, plug_in
from tests.support import until

__all__ = ["device", "plug_in"]


@pytest.mark.parametrize("meanwhile", [None, "#?~"])
def test_a_load_cell_that_was_silent_is_tared_again(rig_of, meanwhile):
    rig = rig_of("hook").tare(0)
    rig.show(step(MASS))
    rig.run(3, hook=20)
    rig.run(3, hook=meanwhile)
    rig.run(1, hook=0)  # it has taken the 20 kg for its zero
    rig.run(5, hook=65)
    assert (rig.prompt.topic, rig.alarms[-1]) == ("tare", "zero: load")
    rig.tare(-20).run(4, hook=65)
    assert rig.saved("mass").value == pytest.approx(85)


class Weigher(Operator):
    """Weighs on a load cell at a real port, by a clock that moves only as the cell speaks."""

    def __init__(self, device):
        table = f"name = 'hook'\nport = '{device.path}'\nformat = 'number'\nunit = 'kg'"
        super().__init__(boat_toml(), f"[[sensor]]\n{table}")
        self.device, self.decoders, self.heard = device, Decoders(self.setup.rig), b""

    def receive(self, chunk):
        self.heard += chunk.data
        self.session.add(chunk, self.decoders.feed(chunk))

    async def listen(self, seconds, line):
        for _ in range(round(seconds * 5)):
            self.now_s, self.heard = self.now_s + 0.2, b""
            self.device.send(line)
            await until(lambda: self.heard.endswith(line))
            self.session.check(self.now_s)
            for entry in self.session.take_entries():
                self.journal(*entry)


@asynccontextmanager
async def tared(device, monkeypatch):
    monkeypatch.setattr(day, "next_prompt", lambda situation: tare_prompt(situation) or step(MASS))
    weigher = Weigher(device)
    async with open_links(weigher.setup.rig, lambda: weigher.now_s, weigher.receive):
        await weigher.listen(4, b"0.00\r\n")
        weigher.confirm("tare")
        await weigher.listen(1, b"20.00\r\n")
        yield weigher


async def test_a_board_that_browns_out_and_tares_itself_gives_no_weight(device, monkeypatch):
    async with tared(device, monkeypatch) as weigher:
        weigher.now_s += 3
        await weigher.listen(0.2, b"\xf0\x98\xfe\r\n")
        await weigher.listen(4, b"65.00\r\n")  # of 85 kg, since it took 20 for its zero
    assert weigher.prompt.topic == "tare"


async def test_after_the_computer_sleeps_no_alarm_blames_the_sensor(device, monkeypatch):
    async with tared(device, monkeypatch) as weigher:
        elapsed_s, weigher.now_s = freshness.elapsed_s, weigher.now_s + 1.5
        monkeypatch.setattr(freshness, "elapsed_s", lambda: elapsed_s() + 1.5)
        await weigher.listen(0.4, b"20.00\r\n")
    assert [alarm.name for alarm in weigher.state.alarms] == ["computer held up"]


def test_an_overload_is_no_silence(rig_of):
    rig = rig_of("hook").tare(2)
    rig.show(step(MASS))
    rig.hear("hook", "mass", None, seconds=10, status="overload")
    rig.run(5, hook=87)
    assert rig.saved("mass").value == pytest.approx(85)


@pytest.mark.parametrize(
    ("keys", "every_s", "gap_s", "method", "is_silence"),
    [
        ({"port": "COM3"}, 0.1, 1.3, 2, True),  # as long as an ESP32 takes to start and tare
        ({"port": "COM3"}, 0.1, 0.6, 2, False),
        ({"port": "COM3"}, 1.0, 1.9, 2, False),
        ({"mqtt": "mqtt://127.0.0.1/hook"}, 0.1, 1.3, 2, False),
        ({"port": "COM3", "period_s": 10}, 10, 25, 2, False),
        ({"port": "COM3", "period_s": 10}, 10, 35, 2, True),
        ({"port": "COM3"}, 0.1, 60, 1, False),  # as release 0.1.0 read its recordings
    ],
)
def test_a_silence_is_judged_by_the_sensor_s_own_pace(keys, every_s, gap_s, method, is_silence):
    rig = Rig(sensors=[{"name": "hook", "format": "number", "unit": "kg", **keys}])
    instruments = Instruments(rig, method)
    for time_s in [n * every_s for n in range(10)] + [9 * every_s + gap_s]:
        sample = Sample(time_s, "hook", "mass", 5, "ok")
        instruments.add(Chunk(time_s, "hook", "data", b"5\n"), [sample])
    assert (instruments.by_role["load"].restarted_s > 0) == is_silence


def stall(rig, seconds):
    rig.now_s += seconds
    rig.chunk("tilt", "late")
    rig.chunk("tilt", "late", 7)
    rig.run(0.3, tilt=None)


def test_a_stall_is_blamed_on_the_computer(rig_of):
    rig = rig_of("tilt").mount()
    rig.show(step(HEEL))
    rig.run(5, tilt=noisy(7))
    stall(rig, 5)
    rig.run(10, tilt=noisy(7))
    assert (rig.ever_raised, rig.alarms) == (["computer held up"], [])


def test_a_tare_that_a_stall_put_in_doubt_says_so(rig_of):
    rig = rig_of("hook").tare()
    rig.now_s += 5
    rig.chunk("hook", "late")
    rig.run(6)
    assert rig.prompt.topic == "tare"
    assert ["this computer stood still" in alarm.text for alarm in rig.state.alarms] == [True]


def test_stalls_do_not_hide_a_dead_inclinometer(rig_of):
    rig = rig_of("tilt").mount()
    rig.show(step(HEEL))
    for _ in range(3):
        stall(rig, 1.2)
    assert "heel sensor" in rig.alarms
    rig.run(8)
    assert rig.alarms == ["heel sensor", "silent: tilt"]


def test_the_screen_names_a_program_that_has_taken_the_port(rig_of):
    rig = rig_of("hook").tare()
    rig.chunk("hook", "closed", "COM3 is in use: another program is using it: cat (process 7)")
    rig.run(1, hook=None)
    assert ["cat (process 7)" in alarm.text for alarm in rig.state.alarms] == [True]


@pytest.mark.parametrize("status", ["waiting", "silent", "unplugged", "too_long", "invalid"])
def test_only_a_serial_port_has_a_baud_rate_or_a_cable_to_check(status):
    for link in set(LINK_KINDS) - {SERIAL}:
        assert not {"baud", "cable"} & set(explain("s", status, link).replace(".", "").split())


async def test_a_clock_that_is_set_is_logged_and_raises_nothing(tmp_path, device, monkeypatch):
    rig_toml = f"[[sensor]]\nname = 'tilt'\nport = '{device.path}'\nformat = 'number'\nunit = 'deg'"
    setup, wall_time = Setup(boat_toml=boat_toml(), rig_toml=rig_toml), time.time
    service = Service(tmp_path / "test.heelrig", setup, monotonic_clock())

    def logged():
        return [each.data["text"] for each in service.recorder.entries if each.kind == "alarm"]

    async with service.running():
        device.keep_sending(lambda: b"1.5\n")
        await until(lambda: service.state().sensors[0].ok)
        await asyncio.sleep(0)  # for the recorder to begin its watch
        monkeypatch.setattr(time, "time", lambda: wall_time() + 3600)
        await until(logged)
        assert (service.state().alarms, service.state().sensors[0].ok) == ((), True)
    assert all("set forward by 1:00:00" in text for text in logged())
