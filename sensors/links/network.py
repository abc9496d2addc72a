"""What the links without a cable share: reconnecting, and judging the age of what arrives."""

import asyncio
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence

from sensors.chunk import CLOSED, DATA, LATE, OPENED
from sensors.errors import SensorError
from sensors.links.freshness import StallWatch
from sensors.links.link import RETRY_S
from sensors.links.outlet import Outlet
from sensors.links.own_loop import OwnLoop
from sensors.rig import Sensor
from sensors.stream import MAX_PAYLOAD_BYTES

_WATCH_EVERY_S = 0.1


class NetworkLink(ABC):
    """Runs `connect` on a thread of its own, and again after any fault."""

    retry_s = RETRY_S

    def __init__(self, sensors: Sequence[Sensor], outlet: Outlet) -> None:
        self.sensors, self.sensor, self.outlet = sensors, sensors[0], outlet
        self._is_open = self._has_started = False
        self._stalls = StallWatch(self.outlet.clock)
        self._own_loop: OwnLoop[None] = OwnLoop(f"sensor {self.sensor.name}", self._run)

    @abstractmethod
    async def connect(self) -> None:
        """Call `mark_open`, and pass on what arrives. Raise when the link is lost."""

    def refusal(self, error: Exception) -> str:
        """Why it did not open at the start, and the mend."""
        place, mend = self.sensor.place, self.sensor.link.when_silent
        return f"cannot reach {place} ({in_words(error)}). Check {mend}."

    def after_a_pause(self) -> None:  # noqa: B027 - most links have nothing to do then
        """It has just opened, or the reader was held up."""

    async def start(self) -> None:
        await self._own_loop.start()

    async def stop(self) -> None:
        await self._own_loop.stop()

    def mark_open(self) -> None:
        if not self._is_open:
            self._is_open = self._has_started = True
            self._stalls = StallWatch(self.outlet.clock)
            self.after_a_pause()
            self._tell(OPENED, self.sensor.place)
            self._ready(None)

    def pass_on(self, sensor: Sensor, data: bytes, kind: str = DATA) -> None:
        self.mark_any_stall()
        if kind == DATA and self._stalls.is_draining:
            kind = LATE
        # One byte too many is kept, so that the message is still refused for its size.
        self.outlet.send(sensor.name, kind, data[: MAX_PAYLOAD_BYTES + 1])

    async def _run(self, ready: Callable[[None], None]) -> None:
        self._ready = ready
        watching = asyncio.create_task(self._keep_watch())
        try:
            while True:
                try:
                    await self.connect()
                except Exception as error:  # drivers let their own errors through
                    self._note_fault(error)
                await asyncio.sleep(self.retry_s)
        finally:
            watching.cancel()

    def _note_fault(self, error: Exception) -> None:
        if not self._has_started:
            why = str(error) if isinstance(error, SensorError) else self.refusal(error)
            raise SensorError(f'sensor "{self.sensor.name}": {why}') from None
        if self._is_open:
            self._is_open = False
            self._tell(CLOSED, f"{self.sensor.place} was lost: {in_words(error)}")

    async def _keep_watch(self) -> None:
        while True:
            await asyncio.sleep(_WATCH_EVERY_S)
            self.mark_any_stall()

    def mark_any_stall(self) -> None:
        if self._stalls.has_stalled() and self._is_open:
            self.after_a_pause()
            self._tell(LATE, "")

    def _tell(self, kind: str, words: str) -> None:
        for sensor in self.sensors:
            self.outlet.send(sensor.name, kind, words.encode(errors="replace"))


def in_words(error: BaseException) -> str:
    if isinstance(error, TimeoutError):
        return "it does not answer"
    if isinstance(error, ConnectionRefusedError):
        return "it refuses the connection"
    if isinstance(error.__cause__, OSError):
        return in_words(error.__cause__)
    if isinstance(error, OSError) and error.strerror:
        return error.strerror
    return str(error) or type(error).__name__
