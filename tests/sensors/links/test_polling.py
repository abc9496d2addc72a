"""A bus of Modbus units on a pseudo-terminal. The frames are opaque to the link."""

import statistics
import struct
import time

import pytest

from sensors.chunk import Poll
from sensors.connection import Connection, check_shared_ports
from sensors.links import open_links
from sensors.rig import Rig, Sensor
from tests.sensors.ptys import Heard
from tests.support import until


def request(unit):
    return bytes([unit, 3, 0, 0, 0, 1, 0xAA, 0xBB])


def reply(unit):
    return bytes([unit, 3, 2, 0x10, 0x20, 0xCC, 0xDD])


class Unit(Sensor):
    @property
    def polls(self):
        unit = int(self.name)
        return (Poll(request(unit), reply_bytes=7, unit=unit),)


def units_on(port, *units):
    return [Unit(name=str(unit), port=str(port), format="nmea", role="none") for unit in units]


class Bus:
    def __init__(self, device, replies, echoes=False):
        self.asked, self.quiet_s = [], []
        self._device, self._replies, self._echoes = device, replies, echoes
        self._replied_s = None
        device.keep_sending(self._answer, every_s=0.002)

    def _answer(self):
        if not (heard := self._device.receive()):
            return b""
        if self._replied_s:
            self.quiet_s.append(time.monotonic() - self._replied_s)
        self.asked.append(heard[0])
        self._replied_s = time.monotonic()
        return heard * self._echoes + self._replies.get(heard[0], b"")


def exchanges(chunks, unit):
    """Each request to this unit, with the bytes that were passed on as its reply."""
    found = []
    for chunk in chunks:
        if chunk.sensor == str(unit) and chunk.kind == "sent":
            found.append((chunk.data, b""))
        elif chunk.sensor == str(unit) and chunk.kind == "data":
            found[-1] = (found[-1][0], found[-1][1] + chunk.data)
    return found


def on_a_bus(device, chunks, *units):
    rig = Rig.model_construct(sensors=units_on(device.path, *units))
    return open_links(rig, time.monotonic, chunks.append)


@pytest.mark.parametrize("echoes", [False, True])
async def test_each_unit_gets_its_own_raw_replies_with_silence_between(device, echoes):
    chunks, refusal = [], bytes([6, 0x83, 2, 0xEE, 0xFF])
    replies = {4: reply(4), 5: reply(5), 6: refusal}
    bus = Bus(device, replies, echoes)
    async with on_a_bus(device, chunks, 4, 5, 6):
        for unit in replies:
            whole = (request(unit), request(unit) * echoes + replies[unit])
            await until(lambda unit=unit, whole=whole: exchanges(chunks, unit).count(whole) > 1)
    assert statistics.median(bus.quiet_s) >= 0.015


async def test_dead_units_do_not_starve_the_rest_though_the_adapter_echoes(device):
    chunks, replies = [], {4: reply(4)}
    bus = Bus(device, replies, echoes=True)
    async with on_a_bus(device, chunks, 4, 5, 6):
        await until(lambda: bus.asked.count(5) == 2)
        assert bus.asked.count(4) > bus.asked.count(5) + bus.asked.count(6)
        replies[6] = reply(6)
        await until(lambda: (request(6), request(6) + reply(6)) in exchanges(chunks, 6))


async def test_a_reply_that_comes_after_it_was_given_up_is_late(device):
    chunks = []
    Bus(device, {})
    async with on_a_bus(device, chunks, 4, 5):
        await until(lambda: exchanges(chunks, 5))
        device.keep_sending(lambda: reply(5), every_s=0.1)
        await until(lambda: ("late", reply(5)) in [chunk[2:] for chunk in chunks])


def test_only_addressed_devices_that_agree_share_a_port():
    check_shared_ports(units_on("COM3", 4, 5))
    with pytest.raises(ValueError, match="Only Modbus"):
        check_shared_ports([*units_on("COM3", 4), Connection(name="b", port="COM3")])
    with pytest.raises(ValueError, match="own Modbus address"):
        check_shared_ports(units_on("COM3", 4, "04"))
    faster = Unit(name="5", port="COM3", format="nmea", baud=19_200)
    with pytest.raises(ValueError, match="same baud"):
        check_shared_ports([*units_on("COM3", 4), faster])


async def test_a_witmotion_is_polled_into_samples_through_an_echoing_adapter(device):
    def with_crc(message):
        crc = 0xFFFF
        for byte in message:
            crc ^= byte
            for _ in range(8):
                crc = crc >> 1 ^ 0xA001 * (crc & 1)
        return message + crc.to_bytes(2, "little")

    def answer():
        if not (asked := device.receive()):
            return b""
        registers = {0x3D: 8192, 0x40: 2150}  # X at 45°, and 21.5 °C
        first, count = struct.unpack_from(">2H", asked, 2)
        words = [registers.get(address, 0) for address in range(first, first + count)]
        return asked + with_crc(struct.pack(f">3B{count}h", 0x50, 3, 2 * count, *words))

    device.keep_sending(answer, every_s=0.002)
    rig = Rig(sensors=[{"name": "tilt", "port": str(device.path), "format": "witmotion-modbus"}])
    async with open_links(rig, time.monotonic, heard := Heard(rig)):
        await until(lambda: len(heard.values()) >= 4)
    assert heard.values()[:4] == [45, 0, 45, 0]
