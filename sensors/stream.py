"""One sensor's chunks as samples. The same code runs live and when a recording is verified."""

from sensors import chunk as kinds
from sensors.chunk import Chunk
from sensors.formats import FORMATS
from sensors.formats.base import Decoded, Settings
from sensors.rig import Sensor
from sensors.sample import LATE, RETAINED, TOO_LONG, Sample

MAX_PAYLOAD_BYTES = 65_536


class SensorStream:
    """A sample takes the time of the chunk that completes it. Scale and offset are not applied."""

    def __init__(self, sensor: Sensor) -> None:
        self._name = sensor.name
        self._quantities = sensor.quantities
        self._is_serial = sensor.mqtt is None
        settings = Settings(sensor.main_quantity, sensor.unit_factor, sensor.source)
        self._decoder = FORMATS[sensor.format].decoder(settings)

    def feed(self, chunk: Chunk) -> list[Sample]:
        time_s, name, wanted = chunk.time_s, self._name, self._quantities
        return [
            Sample(time_s, name, quantity, value, status)
            for quantity, value, status in self._decode(chunk)
            if quantity in wanted
        ]

    def _decode(self, chunk: Chunk) -> list[Decoded]:
        if chunk.kind == kinds.RETAINED:
            return self._no_values(RETAINED)
        if chunk.kind != kinds.DATA:
            self._decoder.interrupt()
            return self._no_values(LATE) if chunk.kind == kinds.LATE else []
        if self._is_serial:
            return self._decoder.feed(chunk.data)
        if len(chunk.data) > MAX_PAYLOAD_BYTES:
            return self._no_values(TOO_LONG)
        return self._decoder.feed_message(chunk.data)

    def _no_values(self, status: str) -> list[Decoded]:
        return [(quantity, None, status) for quantity in self._quantities]
