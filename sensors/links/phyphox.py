"""A phone that runs phyphox with remote access allowed, asked over HTTP."""

import asyncio
import json
import time
from contextlib import suppress
from typing import NamedTuple

import aiohttp

from sensors.chunk import DATA, LATE
from sensors.errors import SensorError
from sensors.links.freshness import STALL_S, Stopwatch
from sensors.links.link import POLL_INTERVAL_S
from sensors.links.network import NetworkLink, in_words
from sensors.stream import MAX_PAYLOAD_BYTES

REPLY_WAIT_S = 4.0
# The app keeps every value, hundreds a second, until the phone runs out of memory.
CLEAR_EVERY_S = 300.0
RESTART_AFTER_S = 2.0  # with no new value: it was paused or cleared at the phone
_WRONG_EXPERIMENT = (
    "phyphox has another experiment open. Go back to its list, open 'Acceleration with g', and "
    "allow remote access again."
)

# The buffers of its experiment "Acceleration with g".
_TIME = "acc_time"
_AXES = ("accX", "accY", "accZ")
_LATEST = "/get?" + "&".join((*_AXES, _TIME))


class _Status(NamedTuple):
    session: object  # changes when the experiment is opened again
    is_measuring: bool
    latest_s: float | None


class PhyphoxLink(NetworkLink):
    """It starts the measurement itself, since the phone may be aboard and out of reach."""

    async def connect(self) -> None:
        timeout = aiohttp.ClientTimeout(total=REPLY_WAIT_S)
        async with aiohttp.ClientSession(timeout=timeout, auto_decompress=False) as phone:
            while True:
                # Nothing is commanded until it is known what listens there.
                body = await self._get(phone, _LATEST)
                status = self._status_in(body)
                if _TIME.encode() not in body:
                    raise SensorError(_WRONG_EXPERIMENT)
                self.mark_open()
                await self._get(phone, "/control?cmd=clear")
                await self._get(phone, "/control?cmd=start")
                await self._follow(phone, status)

    async def _follow(self, phone: aiohttp.ClientSession, before: _Status) -> None:
        """Asks for all that is new, until the phone has to be started again."""
        interval_s = self.sensor.poll_interval_s or POLL_INTERVAL_S
        clear_at_s, since_s = time.monotonic() + CLEAR_EVERY_S, None
        restart_at_s = time.monotonic() + RESTART_AFTER_S
        while (asked_s := time.monotonic()) < min(clear_at_s, restart_at_s):
            waited = Stopwatch(self.outlet.clock)
            body = await self._get(phone, _LATEST if since_s is None else _newer_than(since_s))
            if len(body) > MAX_PAYLOAD_BYTES:  # it has piled up while nobody asked
                self.pass_on(self.sensor, body, LATE)
                return
            status = self._status_in(body)
            is_late = waited.elapsed_s() > STALL_S
            if status.latest_s is not None and since_s is not None:
                is_late |= status.latest_s - since_s > STALL_S + interval_s
            self.pass_on(self.sensor, body, LATE if is_late else DATA)
            if status.session != before.session:
                return
            if status.is_measuring and status.latest_s not in (None, since_s):
                since_s, restart_at_s = status.latest_s, time.monotonic() + RESTART_AFTER_S
            await asyncio.sleep(asked_s + interval_s - time.monotonic())

    def _status_in(self, body: bytes) -> _Status:
        with suppress(ValueError, LookupError, TypeError, AttributeError, RecursionError):
            reply = json.loads(body)
            times_s = reply["buffer"].get(_TIME, {}).get("buffer", [])
            latest_s = max((float(each) for each in times_s if each is not None), default=None)
            return _Status(reply["status"].get("session"), reply["status"]["measuring"], latest_s)
        raise self._not_phyphox()

    def refusal(self, error: Exception) -> str:
        return (
            f"the phone does not answer at {self.sensor.place} ({in_words(error)}). In phyphox, "
            "open 'Acceleration with g', choose 'Allow remote access' in its menu, and give the "
            "address that it shows. The phone and this computer must be on the same Wi-Fi."
        )

    async def _get(self, phone: aiohttp.ClientSession, path: str) -> bytes:
        url, plain = self.sensor.place.rstrip("/") + path, {"Accept-Encoding": "identity"}
        async with phone.get(url, headers=plain, allow_redirects=False) as reply:
            if reply.status != 200:
                raise self._not_phyphox()
            body = b""
            while len(body) <= MAX_PAYLOAD_BYTES and (more := await reply.content.readany()):
                body += more
            return body

    def _not_phyphox(self) -> SensorError:
        return SensorError(
            f"what answers at {self.sensor.place} is not phyphox. Give the address that the app "
            "shows at the foot of its screen."
        )


def _newer_than(since_s: float) -> str:
    # The app rounds the times that it sends, and would otherwise repeat its last value.
    threshold = f"{since_s + 1e-5:.6f}"
    return f"/get?{_TIME}={threshold}" + "".join(f"&{axis}={threshold}%7C{_TIME}" for axis in _AXES)


make_link = PhyphoxLink
