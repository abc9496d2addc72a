"""A serial port, read by its own thread so that a busy event loop cannot shift the times."""

import asyncio
import os
import threading
from collections.abc import Sequence
from concurrent.futures import Future
from contextlib import suppress

import serial

from sensors.chunk import CLOSED, OPENED
from sensors.errors import SensorError
from sensors.formats import FORMATS
from sensors.links.identity import SwapGuard
from sensors.links.outlet import Outlet
from sensors.links.polling import Poller, quiet_s
from sensors.links.ports import explain_failure, open_port, usb_serial_number
from sensors.links.wire import Wire
from sensors.rig import Sensor

# Reopening resets many boards, which then say nothing for 2 s.
REOPEN_AFTER_S = 5.0
_MOST_PATIENCE = 8  # times as long, for a port that stays silent however often it is opened

_READ_TIMEOUT_S = 0.05
_RETRY_S = 0.25
# pyserial sleeps for 0.3 s after it has closed a socket, which is not worth waiting for.
_STOP_WAIT_S = 0.15


class SerialLink:
    """One port, with one sensor or a bus of them.

    Catches every Exception from pyserial, which lets its drivers' own errors through.
    """

    def __init__(self, sensors: Sequence[Sensor], outlet: Outlet, swaps: SwapGuard) -> None:
        self._sensors, self._outlet, self._swaps = sensors, outlet, swaps
        first = sensors[0]
        self._place = str(first.port)
        self._baud, self._framing = _line_settings(sensors)
        self._adapter: str | None = None  # its USB serial number, by which it is found again
        self._device: str | None = None  # what `place` last led to
        self._patience = 1
        self._stopping = threading.Event()
        self._first_open: Future[None] = Future()
        self._thread = threading.Thread(target=self._run, name=f"sensor {first.name}", daemon=True)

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
            if self._device and self._device != os.path.realpath(self._place):
                self._swaps.note_lost(self._place)
            if self._adapter is None and (doubt := self._swaps.doubt(self._place)):
                self._tell(CLOSED, doubt)
                return
            try:
                port = self._open()
            except Exception as error:
                if not self._first_open.done():
                    self._first_open.set_exception(self._refusal(error))
                    return
                self._swaps.note_lost(self._place)
            else:
                self._use(port)
            self._stopping.wait(_RETRY_S)

    def _open(self) -> serial.Serial:
        timeout_s = quiet_s(self._baud) if self._sensors[0].polls else _READ_TIMEOUT_S
        if not self._first_open.done():
            self._adapter = usb_serial_number(self._place)
        port = open_port(self._adapter or self._place, self._baud, self._framing, timeout_s)
        self._device = os.path.realpath(self._place)
        self._swaps.note_found(self._place)
        return port

    def _refusal(self, error: Exception) -> SensorError:
        name, why = self._sensors[0].name, explain_failure(self._place, error)
        return SensorError(f'sensor "{name}": cannot open port {self._place}: {why}.')

    def _use(self, port: serial.Serial) -> None:
        wire = Wire(port, self._sensors, self._outlet)
        self._tell(OPENED, str(port.port))
        if not self._first_open.done():
            self._first_open.set_result(None)
        try:
            self._read_until_silent(wire)
            reason = f"{self._place} was silent for {wire.silent_s:.0f} s"
        except Exception as error:
            reason = f"{self._place} was lost: {error}"
            self._swaps.note_lost(self._place)
        if not self._stopping.is_set():
            self._tell(CLOSED, reason)
        # While the old handle is open, a replugged adapter comes back under a new name.
        with suppress(Exception):
            port.close()

    def _read_until_silent(self, wire: Wire) -> None:
        """After the computer has slept, a port may stay open and never give another byte."""
        first = self._sensors[0]
        poller = Poller(wire, self._sensors, self._baud) if first.polls else None
        limit_s = max(REOPEN_AFTER_S, *(_slow_sender_wait_s(each) for each in self._sensors))
        self._patience = min(2 * self._patience, _MOST_PATIENCE)
        while not self._stopping.is_set():
            if poller:
                poller.take_turn()
            else:
                wire.read_stream()
            if wire.has_been_heard:
                self._patience = 1
            if wire.silent_s > limit_s * self._patience:
                return

    def _tell(self, kind: str, words: str) -> None:
        for sensor in self._sensors:
            self._outlet.send(sensor.name, kind, words.encode(errors="replace"))


def _slow_sender_wait_s(sensor: Sensor) -> float:
    return 2 * sensor.stale_after_s if sensor.period_s else 0


def _line_settings(sensors: Sequence[Sensor]) -> tuple[int, str]:
    settings = {
        (
            sensor.baud or FORMATS[sensor.format].baud,
            sensor.framing or FORMATS[sensor.format].framing,
        )
        for sensor in sensors
    }
    if len(settings) > 1:
        raise SensorError(
            f"the formats on port {sensors[0].port} differ in their usual baud rate or framing. "
            "Give each of its sensors the bus's baud and framing."
        )
    return settings.pop()
