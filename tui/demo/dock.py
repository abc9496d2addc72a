"""The simulator and the real service, joined by a pseudo-terminal and an MQTT broker.

The simulator's clock is the recording's, and it never runs ahead of what the service has heard.
A demo can therefore run at any speed, on a machine under any load, and record the same test.
"""

import asyncio
import time
from collections.abc import AsyncIterator, Callable
from contextlib import AbstractAsyncContextManager, asynccontextmanager
from pathlib import Path

from daq.recording.reader import Recording
from daq.recording.setup import Setup
from daq.service import Service, resumed_service
from daq.web.server import serving
from daq.web.share import PRIVATE, Share
from firmware_sim.bench import Bench
from protocols.errors import InputError
from sensors.links.broker import built_in_broker
from tui.demo.scene import Scene
from tui.demo.scenes import boat_for, scene_for

TICK_S = 0.1
HEARING_DEADLINE_S = 20
TIMER_SPEED = 30  # nobody wants to sit out five simulated minutes
LONG_TIMER_S = 60
LONG_TICK_S = 1.0  # while such a timer runs. Under the 2 s after which a sensor counts as silent


class Dock:
    def __init__(self, scene: Scene, service: Service, url: str) -> None:
        self.scene, self.service, self.url = scene, service, url
        self.speed: float | None = None  # against the wall clock; None is as fast as can be
        self._staged_seq = 0
        self._heard = asyncio.Event()
        service.hints = self.hints
        service.recorder.listeners.append(lambda *_: self._heard.set())

    def hints(self) -> dict[str, str]:
        guide = self.service.session.guide
        if guide.prompt is None:
            return {}
        names = {field.name for field in guide.prompt.fields}
        hints = self.scene.hints(guide.prompt)
        return {name: words for name, words in hints.items() if name in names}

    async def tick(self) -> float:
        """Returns the simulated seconds that have passed."""
        began_s = time.monotonic()
        # Or on a fast clock she would give a steady reading before the next weight is moved.
        await self.service.until_idle()
        guide, bench = self.service.session.guide, self.scene.bench
        if guide.prompt and guide.prompt_entry.seq != self._staged_seq:
            self._staged_seq = guide.prompt_entry.seq
            self.scene.stage(guide.prompt)
        seconds = LONG_TICK_S if self._long_timer_left_s() > LONG_TICK_S else TICK_S
        await bench.tick(seconds)
        received = self.service.recorder.received_bytes
        async with asyncio.timeout(HEARING_DEADLINE_S):
            while any(received[name] < sent for name, sent in bench.sent_bytes.items()):
                self._heard.clear()
                await self._heard.wait()
        if self.speed:
            pace = max(self.speed, TIMER_SPEED) if self._long_timer_left_s() else self.speed
            await asyncio.sleep(max(seconds / pace - (time.monotonic() - began_s), 0))
        return seconds

    async def run(self, speed: float) -> None:
        """Keep time with the wall clock, `speed` times as fast."""
        self.speed = speed
        while True:
            await self.tick()

    def _long_timer_left_s(self) -> float:
        prompt = self.service.session.guide.prompt
        timer = prompt.timer if prompt else None
        if timer is None or timer.skippable or timer.seconds < LONG_TIMER_S:
            return 0
        return timer.left_s(self.service.recorder.clock())


def open_dock(
    boat_name: str | None,
    out: Path,
    speed: float | None = 1,
    test: str = "offset-load",
    share: Share = PRIVATE,
) -> AbstractAsyncContextManager[Dock]:
    """With no speed, time stands still until the caller ticks."""
    scene_type = scene_for(test)
    boat_name = boat_for(scene_type, boat_name)

    def new_service(bench: Bench) -> Service:
        setup = Setup(
            boat_toml=bench.boat.design.boat_toml(),
            rig_toml=bench.rig_toml(),
            simulated_boat=f"{test}/{boat_name}",
        )
        return Service(out, setup, lambda: bench.tick_end_s)

    return _dock(scene_type, boat_name, new_service, speed, share)


def reopen_dock(
    path: Path, speed: float | None = 1, share: Share = PRIVATE
) -> AbstractAsyncContextManager[Dock]:
    with Recording(path) as recording:
        simulated_boat = recording.setup.simulated_boat
    if simulated_boat is None:
        raise InputError(f"{path}: this recording is not of a demo.")
    test, boat_name = simulated_boat.split("/")

    def old_service(bench: Bench) -> Service:
        return resumed_service(path, Setup(rig_toml=bench.rig_toml()), lambda: bench.tick_end_s)

    return _dock(scene_for(test), boat_name, old_service, speed, share)


@asynccontextmanager
async def _dock(
    scene_type: type[Scene],
    boat_name: str,
    service_for: Callable[[Bench], Service],
    speed: float | None,
    share: Share,
) -> AsyncIterator[Dock]:
    async with built_in_broker() as port:
        hook_url = f"mqtt://127.0.0.1:{port}/rig/hook"
        async with scene_type.bench_for(boat_name, hook_url) as bench:
            service = service_for(bench)
            async with service.running(), serving(service, share) as url:
                dock = Dock(scene_type(bench), service, url)
                keeping_time = asyncio.create_task(dock.run(speed)) if speed else None
                try:
                    yield dock
                finally:
                    if keeping_time and not keeping_time.cancel():
                        keeping_time.result()
