"""Bluetooth LE: WitMotion's units notify their packets, and the WH-C06 advertises its weight."""

import asyncio
from collections.abc import Callable, Sequence

from bleak import BleakClient, BleakScanner
from bleak.backends.device import BLEDevice
from bleak.backends.scanner import AdvertisementData

from sensors.errors import SensorError
from sensors.link_kinds import ADVERTISING_FORMAT, bluetooth_address
from sensors.links.link import Site
from sensors.links.network import NetworkLink, in_words
from sensors.rig import Sensor

FIND_WAIT_S = 10.0
SILENT_FOR_S = 5.0  # a scan can die unannounced, and a connection can outlive its data
SURVEY_S = 5.0

# WitMotion's base UUID differs from the standard one: 9a, not 9b.
_WITMOTION_SERVICE = "0000ffe5-0000-1000-8000-00805f9a34fb"
_WITMOTION_PACKETS = "0000ffe4-0000-1000-8000-00805f9a34fb"
_SCALE_COMPANY, _SCALE_NAME = 0x0100, "IF_B7"


class BluetoothLink(NetworkLink):
    retry_s = 1.0

    async def connect(self) -> None:
        self._address = bluetooth_address(self.sensor.place)
        self._heard = asyncio.Event()
        if self.sensor.format == ADVERTISING_FORMAT:
            async with _scanner(self._take_advertisement):
                await self._until_silent(FIND_WAIT_S)
        device = await BleakScanner.find_device_by_address(self._address, timeout=FIND_WAIT_S)
        if device is None:
            raise TimeoutError
        async with BleakClient(device, lambda _: self._heard.set()) as client:
            await client.start_notify(_WITMOTION_PACKETS, lambda _, data: self._take(bytes(data)))
            self.mark_open()
            await self._until_silent(SILENT_FOR_S, lambda: client.is_connected)

    def refusal(self, error: Exception) -> str:
        return super().refusal(error) if isinstance(error, TimeoutError) else _radio_fault(error)

    async def _until_silent(self, wait_s: float, is_up: Callable[[], bool] = lambda: True) -> None:
        """Always raises, in the end."""
        while is_up():
            async with asyncio.timeout(wait_s):
                await self._heard.wait()
            self._heard.clear()
            wait_s = max(SILENT_FOR_S, 2 * self.sensor.stale_after_s)
        raise ConnectionError("it has disconnected")

    def _take_advertisement(self, device: BLEDevice, advertised: AdvertisementData) -> None:
        data = advertised.manufacturer_data.get(_SCALE_COMPANY)
        if data and device.address.upper() == self._address:
            self._take(data)

    def _take(self, data: bytes) -> None:
        self.mark_open()
        self._heard.set()
        self.pass_on(self.sensor, data)


async def devices_in_range() -> dict[str, str]:
    """The format of each known device that advertises itself, by its `port`."""
    found: dict[str, str] = {}

    def note(device: BLEDevice, advertised: AdvertisementData) -> None:
        name, port = advertised.local_name or "", f"ble://{device.address}"
        if _WITMOTION_SERVICE in advertised.service_uuids or name.startswith(("WT", "BWT", "HWT")):
            found[port] = "witmotion-ble"
        elif _SCALE_COMPANY in advertised.manufacturer_data and name in (_SCALE_NAME, ""):
            found[port] = ADVERTISING_FORMAT

    try:
        async with _scanner(note):
            await asyncio.sleep(SURVEY_S)
    except Exception as error:  # each system's driver has errors of its own
        raise SensorError(_radio_fault(error)) from None
    return found


def _scanner(take: Callable[[BLEDevice, AdvertisementData], None]) -> BleakScanner:
    # Linux otherwise keeps quiet about a weight that has not changed.
    return BleakScanner(take, bluez={"filters": {"DuplicateData": True}})


def _radio_fault(error: Exception) -> str:
    return (
        f"Bluetooth cannot be used ({in_words(error)}). Switch it on in this computer's settings, "
        "allow the terminal to use it, and switch the device off and on."
    )


def make_link(sensors: Sequence[Sensor], site: Site) -> BluetoothLink:
    return BluetoothLink(sensors, site.outlet)
