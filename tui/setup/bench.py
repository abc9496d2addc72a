"""Steady readings from one sensor, as it sends them, for a dialogue that blocks on its answers."""

import asyncio
import queue
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from daq.live.sensor_faults import explain
from daq.live.signal import UNPLUGGED, WAITING, Signal
from daq.live.steady import Steady
from sensors.channel import NO_ROLE, Channel
from sensors.chunk import CLOSED, OPENED, Chunk
from sensors.errors import SensorError
from sensors.links import open_links
from sensors.links.own_loop import OwnLoop
from sensors.rig import Rig, Sensor
from sensors.sample import ZERO_LOST, Sample
from sensors.stream import SensorStream

PATIENCE_S = 60
_ON_THEIR_WAY_S = 1  # the first samples may have been sent before the weight was changed
_PATIENCE_FOR_A_FIRST_VALUE = 0.2  # as a share of that
_LOOK_EVERY_S = 0.2
_MOST_KG = 5000
_MOST_NOISE_KG = 10
_USUAL_KG_PER_COUNT = 1 / 4000  # an HX711 on a load cell of a few hundred kg


class Bench:
    def __init__(self, sensor: Sensor) -> None:
        self.sensor = sensor
        self.begin()
        self._stream = SensorStream(sensor)
        self._samples: queue.SimpleQueue[Sample] | None = None

    def begin(self) -> None:
        """A restart before the first reading, as when the port opens, does no harm."""
        self._has_been_read = self.may_have_restarted = False

    def receive(self, chunk: Chunk) -> None:
        samples = self._stream.feed(chunk)
        if chunk.kind == OPENED or any(each.status in ZERO_LOST for each in samples):
            self.may_have_restarted = self._has_been_read
        if chunk.kind == CLOSED:
            quantities = self.sensor.quantities
            samples = [Sample(chunk.time_s, chunk.sensor, q, None, UNPLUGGED) for q in quantities]
        if (waiting := self._samples) is not None:
            for sample in samples:
                waiting.put(sample)

    def read(self) -> dict[str, Steady]:
        """Of each quantity that the sensor sends, from samples that arrive from now on."""
        arriving = self._samples = queue.SimpleQueue()
        samples: list[Sample] = []
        began_s = time.monotonic()
        patience_s = max(PATIENCE_S, 10 * self.sensor.stale_after_s)
        try:
            while (waited_s := time.monotonic() - began_s) < patience_s:
                time.sleep(_LOOK_EVERY_S)
                while not arriving.empty():
                    samples.append(arriving.get())
                sent = dict.fromkeys(each.quantity for each in samples if each.value is not None)
                if not sent and waited_s > _PATIENCE_FOR_A_FIRST_VALUE * patience_s:
                    status = samples[-1].status if samples else WAITING
                    raise SensorError(explain(self.sensor.name, status, self.sensor.link))
                steady = {q: found for q in sent if (found := self._steady(q, samples, began_s))}
                if sent and len(steady) == len(sent):
                    self._has_been_read = True
                    return steady
        finally:
            self._samples = None
        raise SensorError("It gave no steady value. Keep it still, and check its cable.")

    def _steady(self, quantity: str, samples: list[Sample], since_s: float) -> Steady | None:
        own = [sample for sample in samples if sample.quantity == quantity]
        scale = _rough_kg_per_unit(self.sensor, own) if quantity == "mass" else 1
        sensor = self.sensor
        signal = Signal(Channel(NO_ROLE, sensor.name, quantity, None, sensor.stale_after_s, scale))
        for sample in own:
            signal.add(sample)
        steady = signal.steady(since_s + _ON_THEIR_WAY_S, time.monotonic())
        if steady is None or steady.rough:
            return None
        return replace(steady, value=steady.value / scale, uncertainty=steady.uncertainty / scale)


def _rough_kg_per_unit(sensor: Sensor, samples: list[Sample]) -> float:
    """Steadiness is judged in kg, and a load cell that is yet to be calibrated may send counts."""
    values = [sample.value for sample in samples if sample.value is not None]
    are_whole = all((value / sensor.unit_factor).is_integer() for value in values)
    are_too_wild = max(map(abs, values)) > _MOST_KG or max(values) - min(values) > _MOST_NOISE_KG
    if sensor.scale == 1 and are_whole and are_too_wild:
        return _USUAL_KG_PER_COUNT
    return min(abs(sensor.scale), 1)


@contextmanager
def open_bench(rig: Rig, sensor: Sensor) -> Iterator[Bench]:
    """Only this sensor's link is opened, and it stays open between the readings."""
    bench = Bench(sensor)
    alone = rig.model_copy(
        update={"sensors": (sensor,), "broker": rig.broker if sensor.mqtt else None}
    )

    async def listen(ready: Callable[[None], None]) -> None:
        async with open_links(alone, time.monotonic, bench.receive):
            ready(None)
            await asyncio.Event().wait()

    own_loop: OwnLoop[None] = OwnLoop("calibration", listen)
    try:
        asyncio.run(own_loop.start())
        yield bench
    finally:
        asyncio.run(own_loop.stop())
