"""A serial port, read by its own thread so that a busy event loop cannot shift the times."""

import asyncio
import threading
from concurrent.futures import Future
from contextlib import suppress

import serial

from sensors.chunk import CLOSED, DATA, OPENED
from sensors.errors import SensorError
from sensors.formats import FORMATS
from sensors.links.outlet import Outlet
from sensors.links.ports import explain_failure, open_port
from sensors.rig import Sensor

_READ_TIMEOUT_S = 0.05
_RETRY_S = 0.25
_MAX_READ_BYTES = 4096
# pyserial sleeps for 0.3 s after it has closed a socket, which is not worth waiting for.
_STOP_WAIT_S = 0.15


class SerialLink:
    """Catches every Exception from pyserial, which lets its drivers' own errors through."""

    def __init__(self, sensor: Sensor, outlet: Outlet) -> None:
        self._name = sensor.name
        self._place = str(sensor.port)
        self._baud = sensor.baud or FORMATS[sensor.format].baud
        self._outlet = outlet
        self._stopping = threading.Event()
        self._first_open: Future[None] = Future()
        self._thread = threading.Thread(target=self._run, name=f"sensor {sensor.name}", daemon=True)

    async def start(self) -> None:
        self._first_open.set_running_or_notify_cancel()  # the thread may always set its result
        self._thread.start()
        await asyncio.wrap_future(self._first_open)

    async def stop(self) -> None:
        self._stopping.set()
        if self._thread.is_alive():
            await asyncio.to_thread(self._thread.join, _STOP_WAIT_S)

    def _run(self) -> None:
        while not self._stopping.is_set():
            try:
                port = open_port(self._place, self._baud, _READ_TIMEOUT_S)
            except Exception as error:
                if not self._first_open.done():
                    self._first_open.set_exception(self._refusal(error))
                    return
            else:
                self._read_until_lost(port)
            self._stopping.wait(_RETRY_S)

    def _refusal(self, error: Exception) -> SensorError:
        why = explain_failure(self._place, error)
        return SensorError(f'sensor "{self._name}": cannot open port {self._place}: {why}.')

    def _read_until_lost(self, port: serial.Serial) -> None:
        self._outlet.send(self._name, OPENED, str(port.port).encode(errors="replace"))
        if not self._first_open.done():
            self._first_open.set_result(None)
        try:
            while not self._stopping.is_set():
                self._read_once(port)
        except Exception as error:
            if not self._stopping.is_set():
                reason = f"{self._place} was lost: {error}"
                self._outlet.send(self._name, CLOSED, reason.encode(errors="replace"))
        finally:
            # While the old handle is open, a replugged adapter comes back under a new name.
            with suppress(Exception):
                port.close()

    def _read_once(self, port: serial.Serial) -> None:
        data = port.read(1)
        if not data:
            return
        time_s = self._outlet.clock()
        try:
            data += self._read_waiting(port)
        finally:
            self._outlet.send(self._name, DATA, data, time_s)

    def _read_waiting(self, port: serial.Serial) -> bytes:
        if not self._place.lower().startswith("socket://"):
            return port.read(min(port.in_waiting, _MAX_READ_BYTES))
        # On a socket `in_waiting` is only ever 0 or 1, but the timeout is free to change.
        port.timeout = 0
        data = port.read(_MAX_READ_BYTES)
        port.timeout = _READ_TIMEOUT_S
        return data
