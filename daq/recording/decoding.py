"""A recording's samples as a function of its chunks, live and when they are derived again."""

from collections.abc import Iterator
from math import inf

from daq.recording.revisions import Revisions
from daq.recording.setup import Setup
from protocols.procedure.journal import Journal
from sensors.chunk import Chunk
from sensors.rig import Rig, Sensor
from sensors.sample import Sample
from sensors.stream import SensorStream

# Kinds of chunk that the recorder adds to the links' own. At each, decoding begins afresh.
RESUMED = "resumed"  # the service has started again
SKIPPED = "skipped"  # the chunks before this one never reached the disk

# Statuses of samples with no value.
NOT_RECORDED = "not_recorded"
DECODER_FAULT = "decoder_fault"


class Decoders:
    def __init__(self, rig: Rig, revisions: Revisions | None = None) -> None:
        self._revisions = revisions or Revisions.today(rig)
        self.faults: dict[str, Exception] = {}  # the latest, by sensor
        self._sensors = {sensor.name: sensor for sensor in rig.sensors}
        self._streams = {sensor.name: self._stream(sensor) for sensor in rig.sensors}

    def feed(self, chunk: Chunk) -> list[Sample]:
        """Never raises: the bytes that broke a decoder are the ones most worth recording."""
        if chunk.kind == SKIPPED:
            return self._restart(chunk, NOT_RECORDED)
        if chunk.kind == RESUMED:
            self._restart(chunk, NOT_RECORDED)
            return []
        try:
            return self._streams[chunk.sensor].feed(chunk)
        except Exception as error:
            self.faults[chunk.sensor] = error
            return self._restart(chunk, DECODER_FAULT)

    def _stream(self, sensor: Sensor) -> SensorStream:
        return SensorStream(sensor, revision=self._revisions.decoder(sensor.format))

    def _restart(self, chunk: Chunk, status: str) -> list[Sample]:
        """The samples have no value, so that no reading reaches back past them."""
        sensor = self._sensors[chunk.sensor]
        self._streams[sensor.name] = self._stream(sensor)
        return [Sample(chunk.time_s, sensor.name, each, None, status) for each in sensor.quantities]


def runs_of(journal: Journal) -> Iterator[tuple[Rig, Revisions, float]]:
    """Each one's rig and revisions, and when the next began. A resume may change either."""
    starts = journal.of_kind("opened", "resumed")
    ends_s = [*(start.time_s for start in starts[1:]), inf]
    for start, until_s in zip(starts, ends_s, strict=True):
        yield Setup.model_validate(start.data).rig, Revisions.of_run(start), until_s
