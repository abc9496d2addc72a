"""Decoding the raw bytes again, beside the samples that were stored."""

from collections.abc import Iterable, Iterator
from functools import partial
from hashlib import sha256
from math import inf

from daq.live.rederive import Decoded, first_difference
from daq.recording.chain import Batch
from daq.recording.checking import Break, BreakError
from daq.recording.decoding import Decoders, runs_of
from daq.recording.photos import PHOTO, photos_in
from protocols.procedure.journal import Journal
from sensors.chunk import Chunk
from sensors.sample import Sample

_as_chunk = partial(tuple.__new__, Chunk)  # takes half the time of Chunk._make


def decode_again(journal: Journal, batches: Iterable[Batch]) -> Iterator[Decoded]:
    """By each run's own decoders. Raises BreakError. A chunk is sealed with its samples."""
    runs, until_s = runs_of(journal), -inf
    photos = {(photo.time_s, photo.sha256): photo for photo in photos_in(journal)}
    unseen = dict(photos)
    chunks_before = samples_before = 0
    for rows, stored, _ in batches:
        decoded: list[Decoded] = []
        found: list[Sample] = []
        for seq, chunk in enumerate(map(_as_chunk, rows), chunks_before + 1):
            if chunk.kind == PHOTO:  # the last of its batch
                key = (chunk.time_s, sha256(chunk.data).hexdigest())
                if key not in photos:
                    detail = "it is not a photograph that the journal names"
                    raise BreakError(Break("altered", "chunks", seq, detail))
                unseen.pop(key, None)
                continue
            while chunk.time_s >= until_s:
                rig, revisions, until_s = next(runs)
                decoders, sensors = Decoders(rig, revisions), {each.name for each in rig.sensors}
            if chunk.sensor not in sensors:
                raise BreakError(Break("added", "chunks", seq, "the rig has no such sensor"))
            samples = decoders.feed(chunk)
            decoded.append((chunk, samples))
            found += samples
        if found != stored:
            _compare(map(Sample._make, stored), decoded, samples_before, chunks_before)
        chunks_before += len(rows)
        samples_before += len(stored)
        yield from decoded
    for photo in unseen.values():
        raise BreakError(Break("altered", "journal", photo.seq, "its photograph is missing"))


def _compare(
    stored: Iterator[Sample], decoded: list[Decoded], samples_before: int, chunks_before: int
) -> None:
    """Returns only where they differ by no more than rounding."""
    seq = samples_before + 1
    for chunk_seq, (_, samples) in enumerate(decoded, chunks_before + 1):
        for sample in samples:
            kept = next(stored, None)
            if kept is None or (kept != sample and _differ(kept, sample)):
                raise BreakError(_name_fault(kept, next(stored, None), sample, seq, chunk_seq))
            seq += 1
    if next(stored, None):
        raise BreakError(_without_bytes(seq))


def _name_fault(
    kept: Sample | None, following: Sample | None, decoded: Sample, seq: int, chunk_seq: int
) -> Break:
    what = f"{decoded.quantity} from '{decoded.sensor}' at {decoded.time_s:.2f} s"
    if following and not _differ(following, decoded):
        return _without_bytes(seq)
    if kept and kept[:3] == decoded[:3]:
        detail = f"it or chunk {chunk_seq} has changed ({what}): {_differ(kept, decoded)}"
        return Break("altered", "samples", seq, detail)
    if kept and kept.time_s < decoded.time_s:
        return _without_bytes(seq)
    return Break("missing", "samples", seq, f"chunk {chunk_seq} gives {what}")


def _differ(kept: Sample, decoded: Sample) -> str | None:
    # A time is hours long and its error is not, so only its difference is compared.
    moved = first_difference(kept.time_s - decoded.time_s, 0.0, "its time's offset")
    return moved or first_difference(kept._asdict(), decoded._asdict())


def _without_bytes(seq: int) -> Break:
    return Break("added", "samples", seq, "no raw bytes give it")
