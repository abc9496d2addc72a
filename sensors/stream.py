"""One sensor's chunks as samples. The same code runs live and when a recording is verified."""

from sensors import chunk as kinds
from sensors.chunk import Chunk
from sensors.corrections import BIG_BATCH, corrections_since
from sensors.formats import FORMATS
from sensors.formats.base import MAX_PAYLOAD_BYTES, Decoder
from sensors.rig import Sensor
from sensors.sample import LATE, RETAINED, TOO_LONG, ZERO_LOST, Sample

__all__ = ["MAX_PAYLOAD_BYTES", "SensorStream"]

# More than the pieces into which a bridge would cut one line.
_BARE_DATAGRAMS_AS_PROOF = 4

_new_tuple = tuple.__new__  # takes half the time of calling Sample


class SensorStream:
    """A sample takes the time of the chunk that completes it, less its age within a batch.

    Scale and offset are not applied. With `revision`, it decodes as the format did then.
    """

    def __init__(self, sensor: Sensor, revision: int | None = None) -> None:
        if revision is not None:
            sensor = sensor.without(corrections_since(sensor.format, revision))
        wire = FORMATS[sensor.format]
        self._name = sensor.name
        self._quantities = sensor.quantities
        self._is_serial = sensor.mqtt is None and not wire.whole_messages
        self._oversize_status = wire.oversize_status if sensor.has(BIG_BATCH) else TOO_LONG
        is_text_by_udp = (sensor.port or "").startswith("udp://") and not wire.is_binary
        self._bare_datagrams = 0 if is_text_by_udp else None
        self._decoder = decoder = wire.decoder(sensor)
        self._untimed = decoder if isinstance(decoder, Decoder) else None  # slow to ask each time

    def feed(self, chunk: Chunk) -> list[Sample]:
        time_s, _, kind, data = chunk
        if kind != kinds.DATA:
            return self._take_event(chunk)
        if self._bare_datagrams is not None:
            self._watch_datagrams(data)
        if not self._is_serial and len(data) > MAX_PAYLOAD_BYTES:
            return self._no_values(time_s, self._oversize_status)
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

    def _watch_datagrams(self, data: bytes) -> None:
        """A bridge cuts a stream of lines anywhere; a sketch sends values with no line end."""
        if self._bare_datagrams is None or b"\n" in data or b"\r" in data:
            self._bare_datagrams, self._is_serial = None, True
            return
        self._bare_datagrams += 1
        if self._bare_datagrams == _BARE_DATAGRAMS_AS_PROOF:
            self._decoder.interrupt()
            self._is_serial = False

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
