"""A phone that runs phyphox with remote access allowed, asked over HTTP."""

import asyncio
import json
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import aiohttp

from sensors.chunk import DATA, LATE
from sensors.errors import SensorError
from sensors.links.freshness import STALL_S, Stopwatch
from sensors.links.link import POLL_INTERVAL_S, Site
from sensors.links.network import NetworkLink, in_words
from sensors.rig import Sensor
from sensors.stream import MAX_PAYLOAD_BYTES

REPLY_WAIT_S = 4.0
# The app keeps every value, hundreds a second, until the phone runs out of memory.
CLEAR_EVERY_S = 300.0
RESTART_AFTER_S = 2.0  # of a pause

_KNOWN_BUFFERS = ("acc_time", "tiltFlatLR")  # of "Acceleration with g" and "Inclination"
_WRONG_EXPERIMENT = (
    "phyphox has another experiment open. Go back to its list, open 'Acceleration with g', and "
    "allow remote access again."
)


class _Status(NamedTuple):
    is_our_experiment: bool
    is_measuring: bool


class PhyphoxLink(NetworkLink):
    """It starts the measurement itself, since the phone may be aboard and out of reach."""

    async def connect(self) -> None:
        query = self.sensor.polls[0].request.decode()
        interval_s = self.sensor.poll_interval_s or POLL_INTERVAL_S
        timeout = aiohttp.ClientTimeout(total=REPLY_WAIT_S)
        async with aiohttp.ClientSession(timeout=timeout, auto_decompress=False) as phone:
            # Nothing is commanded until it is known what listens there.
            if not self._status_in(await self._get(phone, query)).is_our_experiment:
                raise SensorError(_WRONG_EXPERIMENT)
            self.mark_open()
            started_s = await self._start_afresh(phone)
            while True:
                asked_s, waited = time.monotonic(), Stopwatch(self.outlet.clock)
                body = await self._get(phone, query)
                self.pass_on(self.sensor, body, LATE if waited.elapsed_s() > STALL_S else DATA)
                status = self._status_in(body)
                patience_s = CLEAR_EVERY_S if status.is_measuring else RESTART_AFTER_S
                if status.is_our_experiment and asked_s > started_s + patience_s:
                    started_s = await self._start_afresh(phone)
                await asyncio.sleep(asked_s + interval_s - time.monotonic())

    async def _start_afresh(self, phone: aiohttp.ClientSession) -> float:
        await self._get(phone, "/control?cmd=clear")
        await self._get(phone, "/control?cmd=start")
        return time.monotonic()

    def _status_in(self, body: bytes) -> _Status:
        with suppress(ValueError, LookupError, TypeError, RecursionError):
            reply = json.loads(body)
            is_ours = any(name in reply["buffer"] for name in _KNOWN_BUFFERS)
            return _Status(is_ours, bool(reply["status"]["measuring"]))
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


def make_link(sensors: Sequence[Sensor], site: Site) -> PhyphoxLink:
    return PhyphoxLink(sensors, site.outlet)
