"""The virtual devices on one boat, each sending its wire format down a real link."""

import asyncio
import math
from collections.abc import Mapping, Sequence
from contextlib import AsyncExitStack
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Self

from firmware_sim.afloat import BoatAfloat
from firmware_sim.devices import Device, FreeboardGauge, Inclinometer, LoadCell
from firmware_sim.links import Link, LinkError, MqttLink, open_serial
from firmware_sim.network import ModbusTcpLink, UdpLink
from firmware_sim.phone import PHYPHOX, PhoneLink
from firmware_sim.toml_text import toml_keys
from firmware_sim.wire import FORMATS, formats_for, modbus
from firmware_sim.wire.base import Measurement, WireFormat

if TYPE_CHECKING:
    from firmware_sim.radio import Radio

__all__ = ["DEFAULT_FORMATS", "PHONE", "Bench", "LinkError"]

DEFAULT_FORMATS = {Inclinometer.name: "nmea", LoadCell.name: "number"}
PHONE = "phyphox"
_SCALE_ON_THE_AIR = "wh-c06"
_ON_THE_AIR = ("witmotion-ble", _SCALE_ON_THE_AIR)
_LONGEST_REQUEST_BYTES = 64


def _wire(format_name: str) -> WireFormat:
    return PHYPHOX if format_name == PHONE else FORMATS[format_name]


@dataclass
class _Sensor:
    device: Device
    format: str
    link: Link
    samples: int = 0
    latest: Measurement | None = None
    heard: bytes = b""

    @property
    def due_s(self) -> float:
        return (self.samples + 1) / self.device.rate_hz

    def measure(self) -> bytes:
        """Take the sample that is due, and return what the device sends of it unasked."""
        device, encode = self.device, _wire(self.format).encode
        measured = Measurement(device.measure(), self.due_s, self.samples)
        if isinstance(device, LoadCell):
            is_overloaded = measured.value > device.capacity_kg
            measured = replace(measured, is_stable=device.is_stable, is_overloaded=is_overloaded)
        self.samples, self.latest = self.samples + 1, measured
        return encode(measured) if encode else b""

    def answer(self) -> bytes:
        answer = _wire(self.format).answer
        if answer is None or self.latest is None:
            return b""
        if isinstance(self.link, ModbusTcpLink):
            answer = modbus.over_tcp(answer)
        self.heard = (self.heard + self.link.receive())[-_LONGEST_REQUEST_BYTES:]
        if reply := answer(self.heard, self.latest):
            self.heard = b""
        return reply

    def toml(self) -> str:
        device, wire = self.device, _wire(self.format)
        keys: dict[str, object] = {
            "name": device.name,
            self.link.rig_key: self.link.address,
            "format": self.format,
            "unit": None if wire.states_unit else device.unit,
            **wire.rig_keys(device.quantity),
        }
        in_unit = 1000 if keys["unit"] == "mm" else 1
        keys["accuracy"] = device.accuracy * in_unit
        if isinstance(device, FreeboardGauge):
            keys |= {"role": device.role, "offset": -device.bracket_m * in_unit}
        return "[[sensor]]\n" + toml_keys(keys)


class Bench:
    """Open it with `async with`. It has no clock: time passes only in `tick`.

    `sent_bytes` counts, for each sensor, the payload that its link accepted. A reader that was
    listening before the first tick has heard everything once it has received that many.

    With `network`, devices send over UDP, or answer over Modbus TCP. With a `radio`, those that
    have Bluetooth use it.
    """

    def __init__(
        self,
        boat: BoatAfloat,
        mqtt_url: str | None,
        seed: int = 0,
        *,
        formats: Mapping[str, str] | None = None,
        use_pty: bool = True,
        extra_devices: Sequence[Device] = (),
        network: bool = False,
        radio: "Radio | None" = None,
    ) -> None:
        self.boat = boat
        self.inclinometer = Inclinometer(boat, seed)
        self.hook = LoadCell(boat, seed)
        self.time_s = 0.0
        self.tick_end_s = 0.0  # unlike `time_s`, it stands still while bytes are on their way
        self.devices: tuple[Device, ...] = (self.inclinometer, self.hook, *extra_devices)
        self.sent_bytes = {device.name: 0 for device in self.devices}
        defaults = {device.name: "number" for device in extra_devices} | DEFAULT_FORMATS
        self._formats = self._checked({**defaults, **(formats or {})})
        self._mqtt_url, self._use_pty = mqtt_url, use_pty
        self._network, self._radio = network, radio
        self._sensors: list[_Sensor] = []
        self._links = AsyncExitStack()

    async def __aenter__(self) -> Self:
        async with AsyncExitStack() as links:
            self._sensors = [
                _Sensor(device, self._formats[device.name], await self._open(device, links))
                for device in self.devices
            ]
            self._links = links.pop_all()
        return self

    async def __aexit__(self, *_: object) -> None:
        self._sensors = []
        await self._links.aclose()

    @property
    def hook_kg(self) -> float:
        return self.hook.load_kg

    @hook_kg.setter
    def hook_kg(self, load_kg: float) -> None:
        self.hook.hang(load_kg)

    def link_of(self, name: str) -> Link:
        return next(each.link for each in self._open_sensors() if each.device.name == name)

    def rig_toml(self) -> str:
        """A heelrig rig file for these devices, good while the bench is open."""
        tables = [sensor.toml() for sensor in self._open_sensors()]
        return "\n".join([toml_keys({"simulated": True}), *tables])

    async def tick(self, seconds: float) -> None:
        """Advance the boat, and send each sample that falls due as she was at that moment.

        A device that has to be asked answers once in each tick.
        """
        if not 0 <= seconds < math.inf:
            raise ValueError(f"cannot tick by {seconds} s")
        end_s = self.tick_end_s = self.time_s + seconds
        while True:
            sensor = min(self._open_sensors(), key=lambda sensor: sensor.due_s)
            if sensor.due_s > end_s + 1e-6:  # ten ticks of 0.1 s fall just short of 1 s
                break
            self._advance_to(sensor.due_s)
            await self._send(sensor, sensor.measure())
            await asyncio.sleep(0)  # a long tick must not starve readers on the same loop
        self._advance_to(end_s)
        for sensor in self._open_sensors():
            await self._send(sensor, sensor.answer())

    async def _send(self, sensor: _Sensor, message: bytes) -> None:
        if message:
            self.sent_bytes[sensor.device.name] += await sensor.link.send(message)

    def _advance_to(self, time_s: float) -> None:
        if time_s > self.time_s:
            self.boat.advance(time_s - self.time_s)
            self.time_s = time_s

    def _open_sensors(self) -> list[_Sensor]:
        if not self._sensors:
            raise RuntimeError("the bench is not open: use it inside `async with`")
        return self._sensors

    async def _open(self, device: Device, links: AsyncExitStack) -> Link:
        name, is_hook = self._formats[device.name], device is self.hook
        wire = _wire(name)
        if name == PHONE:
            phone = PhoneLink()
            links.push_async_callback(phone.close)
            await phone.open()
            return phone
        if self._mqtt_url is not None and wire.encode and (is_hook or wire.is_published):
            subtopic = "" if is_hook else "/" + device.name.replace(" ", "-")
            mqtt = MqttLink(self._mqtt_url + subtopic)
            links.push_async_callback(mqtt.close)
            await mqtt.wait_until_open()
            return mqtt
        link = self._link_for(name)
        links.push_async_callback(link.close)
        return link

    def _link_for(self, format_name: str) -> Link:
        wire = FORMATS[format_name]
        if self._radio and format_name in _ON_THE_AIR:
            return self._radio.add(is_scale=format_name == _SCALE_ON_THE_AIR)
        # What goes by radio is a whole message, which a serial line would not keep apart.
        if wire.encode and (self._network or format_name in _ON_THE_AIR):
            return UdpLink()
        if self._network and wire.answer and wire.answer.__module__ == modbus.__name__:
            return ModbusTcpLink()
        return open_serial(self._use_pty and not self._network)

    def _checked(self, formats: dict[str, str]) -> dict[str, str]:
        spoken = {device.name: formats_for(device.quantity) for device in self.devices}
        for name, chosen in formats.items():
            if chosen not in spoken.get(name, []):
                raise ValueError(f"no device {name!r} speaks {chosen!r}; the choices are {spoken}")
        return formats
