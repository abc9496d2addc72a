"""A capture of frames or packets. On a memory card, they come with the unit's own time."""

import re
from collections.abc import Iterator

from sensors.formats.base import CapturedSample, captured
from sensors.formats.witmotion.frames import (
    TIMED_PACKET_BYTES,
    WitMotionDecoder,
    maybe_clock_s,
    packet_angles,
)
from sensors.settings import Settings

# The 20-byte packet, then eight bytes of time. As it has no checksum, the next must follow.
_TIMED_PACKET = re.compile(
    rb"(?P<packet>Ua.{18})(?P<clock>.[\x00-\x0c][\x00-\x1f][\x00-\x17][\x00-\x3b]{2}.[\x00-\x03])"
    rb"(?=U[aq]|U?\Z)",
    re.DOTALL,
)
_CLOCK_FRAME = re.compile(rb"UP(?P<clock>.[\x01-\x0c][\x01-\x1f].{5})(?P<sum>.)", re.DOTALL)
_LOOKED_AT_BYTES = 2**16


def is_mostly_timed_packets(data: bytes) -> bool:
    head = data[:_LOOKED_AT_BYTES]
    return len(_TIMED_PACKET.findall(head)) * TIMED_PACKET_BYTES > len(head) / 2


def read_card(data: bytes, settings: Settings) -> Iterator[CapturedSample]:
    if is_mostly_timed_packets(data):
        for found in _TIMED_PACKET.finditer(data):
            yield from captured(maybe_clock_s(found["clock"]), packet_angles(found["packet"]))
        return
    decoder, at, time_s = WitMotionDecoder(settings), 0, None
    for frame in _CLOCK_FRAME.finditer(data):
        if sum(frame[0][:-1]) & 0xFF == ord(frame["sum"]):
            yield from captured(time_s, decoder.feed(data[at : frame.start()]))
            at, time_s = frame.start(), maybe_clock_s(frame["clock"])
    yield from captured(time_s, decoder.feed_message(data[at:]))
