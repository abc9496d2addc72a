"""One sensor's chunks as samples. The same code runs live and when a recording is verified."""

from sensors import chunk as kinds
from sensors.chunk import Chunk
from sensors.formats import FORMATS
from sensors.formats.base import MAX_PAYLOAD_BYTES, Decoder
from sensors.rig import Sensor
from sensors.sample import LATE, RETAINED, TOO_LONG, ZERO_LOST, Sample

__all__ = ["MAX_PAYLOAD_BYTES", "SensorStream"]

_new_tuple = tuple.__new__  # takes half the time of calling Sample


class SensorStream:
    """A sample takes the time of the chunk that completes it, less its age within a batch.

    Scale and offset are not applied.
    """

    def __init__(self, sensor: Sensor) -> None:
        self._name = sensor.name
        self._quantities = sensor.quantities
        self._is_serial = sensor.mqtt is None
        self._decoder = decoder = FORMATS[sensor.format].decoder(sensor)
        self._untimed = decoder if isinstance(decoder, Decoder) else None  # slow to ask each time

    def feed(self, chunk: Chunk) -> list[Sample]:
        time_s, _, kind, data = chunk
        if kind != kinds.DATA:
            return self._take_event(chunk)
        if not self._is_serial and len(data) > MAX_PAYLOAD_BYTES:
            return self._no_values(time_s, TOO_LONG)
        name, wanted, decoder = self._name, self._quantities, self._decoder
        if untimed := self._untimed:
            values = untimed.feed(data) if self._is_serial else untimed.feed_message(data)
            return [
                _new_tuple(Sample, (time_s, name, quantity, value, status))
                for quantity, value, status in values
                if quantity in wanted
            ]
        assert not isinstance(decoder, Decoder)
        feed = decoder.feed if self._is_serial else decoder.feed_message
        return [Sample(at_s, name, *each) for at_s, each in feed(data, time_s) if each[0] in wanted]

    def _take_event(self, chunk: Chunk) -> list[Sample]:
        if chunk.kind == kinds.RETAINED:
            return self._no_values(chunk.time_s, RETAINED)
        if chunk.kind == kinds.SENT and isinstance(self._decoder, Decoder):
            self._decoder.expect_reply(chunk.data)
            return []
        if chunk.kind != kinds.LATE:
            self._decoder.interrupt()
            return []
        # Its values are of no use, but a restart that it tells of still voids the tare.
        heard = self.feed(chunk._replace(kind=kinds.DATA))
        self._decoder.interrupt()
        marks = [each._replace(time_s=chunk.time_s) for each in heard if each.status in ZERO_LOST]
        return marks + self._no_values(chunk.time_s, LATE)

    def _no_values(self, time_s: float, status: str) -> list[Sample]:
        return [Sample(time_s, self._name, each, None, status) for each in self._quantities]
