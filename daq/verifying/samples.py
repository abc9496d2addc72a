"""Decoding the raw bytes again, beside the samples that were stored."""

from collections.abc import Callable, Iterator
from math import inf

from daq.live.rederive import Decoded, first_difference
from daq.recording.checking import Break
from daq.recording.decoding import Decoders
from daq.recording.reader import Recording
from daq.recording.setup import Setup
from sensors.rig import Rig
from sensors.sample import Sample

CHUNKS_A_REPORT = 2000


class MismatchError(Exception):
    def __init__(self, found: Break) -> None:
        self.found = found


def decode_again(recording: Recording, progress: Callable[[int], None]) -> Iterator[Decoded]:
    """Raises MismatchError. The chain must be whole, so that rows are numbered without a gap."""
    stored, sample_seq = recording.samples(), 0
    runs = _runs(recording)
    until_s = -inf
    for chunk_seq, chunk in enumerate(recording.chunks(), 1):
        while chunk.time_s >= until_s:
            rig, until_s = next(runs)
            decoders, sensors = Decoders(rig), {sensor.name for sensor in rig.sensors}
        if chunk.sensor not in sensors:
            raise MismatchError(Break("added", "chunks", chunk_seq, "the rig has no such sensor"))
        samples = decoders.feed(chunk)
        for sample in samples:
            sample_seq += 1
            if (kept := next(stored, None)) != sample:
                _look_closer(kept, sample, stored, sample_seq, chunk_seq)
        yield chunk, samples
        if chunk_seq % CHUNKS_A_REPORT == 0:
            progress(chunk_seq)
    if next(stored, None):
        raise MismatchError(_without_bytes(sample_seq + 1))


def _runs(recording: Recording) -> Iterator[tuple[Rig, float]]:
    """Each one's rig, and when the next began. A resume may change how a sensor is connected."""
    starts = [entry for entry in recording.journal.entries if entry.kind in ("opened", "resumed")]
    ends_s = [*(start.time_s for start in starts[1:]), inf]
    for start, until_s in zip(starts, ends_s, strict=True):
        yield Setup.model_validate(start.data).rig, until_s


def _look_closer(
    kept: Sample | None, decoded: Sample, later: Iterator[Sample], seq: int, chunk_seq: int
) -> None:
    """Returns only where the two differ by no more than rounding."""
    what = f"{decoded.quantity} from '{decoded.sensor}' at {decoded.time_s:.2f} s"
    if kept and _differ(kept, decoded) is None:
        return
    if kept and (following := next(later, None)) and _differ(following, decoded) is None:
        raise MismatchError(_without_bytes(seq))
    if kept and kept[:3] == decoded[:3]:
        detail = f"it or chunk {chunk_seq} has changed ({what}): {_differ(kept, decoded)}"
        raise MismatchError(Break("altered", "samples", seq, detail))
    if kept and kept.time_s < decoded.time_s:
        raise MismatchError(_without_bytes(seq))
    raise MismatchError(Break("missing", "samples", seq, f"chunk {chunk_seq} gives {what}"))


def _differ(kept: Sample, decoded: Sample) -> str | None:
    # A time is hours long and its error is not, so only its difference is compared.
    moved = first_difference(kept.time_s - decoded.time_s, 0.0, "its time's offset")
    return moved or first_difference(kept._asdict(), decoded._asdict())


def _without_bytes(seq: int) -> Break:
    return Break("added", "samples", seq, "no raw bytes give it")
