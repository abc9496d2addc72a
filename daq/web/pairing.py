"""The one phone that may operate: how it is let in and put out, and whether it is still there."""

import asyncio
import time

from daq.service import Service
from daq.web.guard import matches, new_secret

AWAY_AFTER_S = 5  # its page calls each second, for as long as it shows live states
CHECK_S = 0.25
_DROPPED_OUT = "phone dropped out"
_MAKES = ("iPhone", "iPad", "Android")


class Pairing:
    """The code in the address lets one browser in. From then on only that browser's key counts."""

    def __init__(self, service: Service) -> None:
        self.service = service
        self.code = new_secret()
        self.device = ""  # its name in the recording
        self._key: str | None = None
        self._heard_s = 0.0
        earlier = (entry.data for entry in service.recorder.entries if entry.kind == "device")
        self._count = sum(data.get("event") == "paired" for data in earlier)

    @property
    def is_free(self) -> bool:
        return self._key is None

    @property
    def is_away(self) -> bool:
        return not self.is_free and time.monotonic() - self._heard_s > AWAY_AFTER_S

    def is_paired_with(self, key: str) -> bool:
        return matches(key, self._key)

    def pair(self, key: str, user_agent: str) -> None:
        """Does nothing once a phone is paired."""
        if not self.is_free:
            return
        self._key = key
        self._count += 1
        make = next((f" ({make})" for make in _MAKES if make in user_agent), "")
        self.device = f"Phone {self._count}{make}"
        self.hear()
        self._record("paired")

    def revoke(self) -> None:
        """The old code dies too, whether or not it was used."""
        if not self.is_free:
            self._record("revoked")
        self.code, self.device, self._key = new_secret(), "", None

    def hear(self) -> None:
        self._heard_s = time.monotonic()

    async def keep_checking(self) -> None:
        """A warning, and no urgent alarm: the page also stops while the camera is open."""
        faults = self.service.recorder.faults
        while True:
            await asyncio.sleep(CHECK_S)
            prompt = self.service.session.guide.prompt
            if self.is_away and prompt and prompt.watch:
                text = (
                    f"{self.device} has dropped out with weights aboard, and no alarm reaches it. "
                    "Call out any alarm from here."
                )
                faults.raise_(_DROPPED_OUT, text)
            else:
                faults.clear(_DROPPED_OUT)

    def _record(self, event: str) -> None:
        if self.service.session.guide.prompt:
            data = {"device": self.device, "event": event, "text": f"{self.device} was {event}."}
            self.service.recorder.log(("device", data))
