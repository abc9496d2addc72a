"""A stand-in for the Bluetooth radio: a backend for bleak, with virtual devices in range.

It serves the process that makes it, since no system lets a program pose as its radio.
"""

import asyncio
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any
from unittest.mock import patch

from bleak.backends.characteristic import BleakGATTCharacteristic
from bleak.backends.client import BaseBleakClient
from bleak.backends.scanner import AdvertisementData, BaseBleakScanner
from bleak.backends.service import BleakGATTService, BleakGATTServiceCollection
from bleak.exc import BleakError

_SERVICE = "0000ffe5-0000-1000-8000-00805f9a34fb"
_PACKETS = "0000ffe4-0000-1000-8000-00805f9a34fb"
_SCALE_COMPANY = 0x0100


class Radio:
    def __init__(self) -> None:
        self.is_on = True
        self.devices: dict[str, BluetoothLink] = {}
        self.scanners: set[_Scanner] = set()

    def add(self, *, is_scale: bool) -> "BluetoothLink":
        mac = f"C0:00:00:00:00:{len(self.devices) + 1:02X}"
        self.devices[mac] = BluetoothLink(self, mac, is_scale=is_scale)
        return self.devices[mac]

    @contextmanager
    def installed(self) -> Iterator[None]:
        scanner, client = partial(_Scanner, self), partial(_Client, self)
        with (
            patch("bleak.get_platform_scanner_backend_type", lambda: (scanner, "simulated")),
            patch("bleak.get_platform_client_backend_type", lambda: (client, "simulated")),
        ):
            yield


class BluetoothLink:
    """A scale puts its weight in its advertisement. An inclinometer notifies its one client."""

    rig_key = "port"

    def __init__(self, radio: Radio, mac: str, *, is_scale: bool) -> None:
        self.address = f"ble://{mac}"
        self.is_in_range = True
        self.client: _Client | None = None
        self._radio, self._mac, self._is_scale = radio, mac, is_scale

    async def send(self, message: bytes) -> int:
        client = self.client
        if not (self.is_in_range and self._radio.is_on):
            if client:
                client.lose()
            return 0
        if client:
            return client.notify(message)
        name, services, data = "WT901BLE68", [_SERVICE], {}
        if self._is_scale:
            name, services, data = "IF_B7", [], {_SCALE_COMPANY: message}
        scanners = list(self._radio.scanners)
        for scanner in scanners:
            scanner.hear(self._mac, AdvertisementData(name, data, {}, services, None, -60, ()))
        return len(message) if scanners and self._is_scale else 0

    def receive(self) -> bytes:
        return b""

    async def close(self) -> None:
        self.is_in_range = False
        await self.send(b"")


def _call_on(loop: asyncio.AbstractEventLoop, work: Callable[..., object], *given: object) -> None:
    with suppress(RuntimeError):  # the listener has ended
        loop.call_soon_threadsafe(work, *given)


class _Scanner(BaseBleakScanner):
    def __init__(self, radio: Radio, callback: Any, uuids: Any, *_: object, **__: object) -> None:  # noqa: ANN401
        super().__init__(callback, uuids)
        self._radio, self._loop = radio, asyncio.get_running_loop()

    async def start(self) -> None:
        if not self._radio.is_on:
            raise BleakError("No powered Bluetooth adapters found.")
        self.seen_devices = {}
        self._radio.scanners.add(self)

    async def stop(self) -> None:
        self._radio.scanners.discard(self)

    def hear(self, mac: str, advertised: AdvertisementData) -> None:
        device = self.create_or_update_device(mac, mac, advertised.local_name, None, advertised)
        _call_on(self._loop, self.call_detection_callbacks, device, advertised)


class _Client(BaseBleakClient):
    def __init__(self, radio: Radio, *given: Any, **named: Any) -> None:  # noqa: ANN401
        super().__init__(*given, **named)
        self._device, self._loop = radio.devices[self.address], asyncio.get_running_loop()
        self._take: Callable[[bytearray], None] | None = None

    @property
    def mtu_size(self) -> int:
        return 23

    @property
    def is_connected(self) -> bool:
        return self._device.client is self

    async def connect(self, pair: bool, **_: object) -> None:
        if self._device.client or not self._device.is_in_range:
            raise TimeoutError
        service, self.services = BleakGATTService(None, 1, _SERVICE), BleakGATTServiceCollection()
        self.services.add_service(service)
        packets = BleakGATTCharacteristic(None, 2, _PACKETS, ["notify"], lambda: 20, service)
        self.services.add_characteristic(packets)
        self._device.client = self

    async def disconnect(self) -> None:
        if self.is_connected:
            self._device.client = None

    async def start_notify(
        self, characteristic: object, callback: Callable[[bytearray], None], **_: object
    ) -> None:
        self._take = callback

    def notify(self, message: bytes) -> int:
        if self._take is None:
            return 0
        _call_on(self._loop, self._take, bytearray(message))
        return len(message)

    def lose(self) -> None:
        self._device.client = None
        if self._disconnected_callback:
            _call_on(self._loop, self._disconnected_callback)

    async def _refuse(self, *_: Any, **__: Any) -> Any:  # noqa: ANN401
        raise BleakError("The simulated device only notifies.")

    pair = unpair = stop_notify = _refuse
    read_gatt_char = write_gatt_char = read_gatt_descriptor = write_gatt_descriptor = _refuse
