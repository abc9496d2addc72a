"""A serial port, read off the event loop so that a busy loop cannot shift the times."""

import asyncio
import threading
from collections.abc import Sequence
from concurrent.futures import Future
from contextlib import closing

import serial

from sensors.chunk import CLOSED, IN_USE, OPENED
from sensors.errors import SensorError
from sensors.formats import FORMATS
from sensors.links.claim import Claim, PortSharedError
from sensors.links.identity import SwapGuard
from sensors.links.link import RETRY_S, Site
from sensors.links.outlet import Outlet
from sensors.links.polling import Poller, quiet_s
from sensors.links.ports import explain_failure, is_in_use, open_port, real_name, usb_serial_number
from sensors.links.shared_reader import SharedReader
from sensors.links.wire import Wire
from sensors.rig import Sensor

# Reopening resets many boards, which then say nothing for 2 s.
REOPEN_AFTER_S = 5.0
_MOST_PATIENCE = 8  # times as long, for a port that stays silent however often it is opened

_READ_TIMEOUT_S = 0.05
# pyserial sleeps for 0.3 s after it has closed a socket, which is not worth waiting for.
_STOP_WAIT_S = 0.15


class SerialLink:
    """One port, with one sensor or a bus of them.

    Catches every Exception from pyserial, which lets its drivers' own errors through.
    """

    def __init__(
        self,
        sensors: Sequence[Sensor],
        outlet: Outlet,
        swaps: SwapGuard,
        reader: SharedReader | None = None,
        *,
        is_urgent: bool = False,
    ) -> None:
        self._sensors, self._outlet, self._swaps = sensors, outlet, swaps
        self._shared_reader = reader or SharedReader(outlet)
        first = sensors[0]
        self._place = str(first.port)
        self._baud, self._framing = _line_settings(sensors)
        self._adapter: str | None = None  # its USB serial number, by which it is found again
        self._device: str | None = None  # what `place` last led to
        self._patience = 1
        self._loss = ""  # the reason that was last given, until it is open again
        self._is_urgent = is_urgent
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
            try:
                if doubt := self._swap_doubt():
                    self._tell_of_loss(doubt)
                    return
                with closing(self._open()) as port, closing(Claim(port)) as claim:
                    self._use(port, claim)
            except Exception as error:
                if not self._first_open.done():
                    self._first_open.set_exception(self._refusal(error))
                    return
                self._note_fault(error)
            self._stopping.wait(RETRY_S)

    def _swap_doubt(self) -> str | None:
        if self._device and self._device != real_name(self._place):
            self._swaps.note_lost(self._place)
        return None if self._adapter else self._swaps.doubt(self._place)

    def _open(self) -> serial.Serial:
        timeout_s = quiet_s(self._baud) if self._sensors[0].polls else _READ_TIMEOUT_S
        if not self._first_open.done():
            self._adapter = usb_serial_number(self._place)
        self._device = real_name(self._place)
        return open_port(self._adapter or self._place, self._baud, self._framing, timeout_s)

    def _refusal(self, error: Exception) -> SensorError:
        name, why = self._sensors[0].name, explain_failure(self._place, error)
        return SensorError(f'sensor "{name}": cannot open port {self._place}: {why}.')

    def _note_fault(self, error: Exception) -> None:
        if is_in_use(error):
            self._tell_of_loss(f"{self._place} {IN_USE}: {explain_failure(self._place, error)}")
            return
        self._swaps.note_lost(self._place)
        if not self._loss:
            self._tell_of_loss(f"{self._place} was lost: {error}")

    def _use(self, port: serial.Serial, claim: Claim) -> None:
        """Returns for the port to be closed: while it is open, a replugged adapter is renamed."""
        wire = Wire(port, claim, self._sensors, self._outlet, is_urgent=self._is_urgent)
        self._swaps.note_found(self._place)
        self._loss = ""
        self._tell(OPENED, str(port.port))
        if not self._first_open.done():
            self._first_open.set_result(None)
        try:
            self._read_until_silent(wire)
            self._tell_of_loss(f"{self._place} was silent for {wire.silent_s:.0f} s")
        except PortSharedError as error:
            self._note_fault(error)
            # Only the claim that saw another user's program come can see it go.
            while not self._stopping.wait(RETRY_S) and claim.rival():
                pass
        except Exception as error:
            self._note_fault(error)  # at once, as closing can take a while

    def _tell_of_loss(self, reason: str) -> None:
        if reason != self._loss and not self._stopping.is_set():
            self._loss = reason
            self._tell(CLOSED, reason)

    def _read_until_silent(self, wire: Wire) -> None:
        """After the computer has slept, a port may stay open and never give another byte."""
        limit_s = max(REOPEN_AFTER_S, *(_slow_sender_wait_s(each) for each in self._sensors))
        self._patience = min(2 * self._patience, _MOST_PATIENCE)

        def is_done() -> bool:
            if wire.has_been_heard:
                self._patience = 1
            return self._stopping.is_set() or wire.silent_s > limit_s * self._patience

        if self._sensors[0].polls:
            poller = Poller(wire, self._sensors, self._baud)
            while not is_done():
                poller.take_turn()
        elif wire.claim.descriptor is not None:
            self._shared_reader.read(wire, wire.claim.descriptor, is_done)
        else:
            while not is_done():
                wire.read_stream()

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


def make_link(sensors: Sequence[Sensor], site: Site) -> SerialLink:
    is_urgent = sensors[0].name in site.urgent_sensors
    return SerialLink(sensors, site.outlet, site.swaps, site.reader, is_urgent=is_urgent)
