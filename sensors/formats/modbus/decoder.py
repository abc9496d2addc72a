"""Matches replies to requests. A reply does not say which registers it holds."""

import re
from collections.abc import Iterator

from sensors.formats.base import CapturedSample, Decoded, Decoder, captured, no_values
from sensors.formats.modbus import tcp
from sensors.formats.modbus.device import Device, Words
from sensors.formats.modbus.frames import (
    REFUSAL_BIT,
    REPLY_OVERHEAD_BYTES,
    REQUEST_BYTES,
    maybe_frame,
    reply_bytes,
    words_of,
)
from sensors.sample import REFUSED, UNIT_CHANGED
from sensors.settings import Settings

_FRAME_START = re.compile(rb"(?=[\x01-\xf7][\x03\x04\x83\x84].)", re.DOTALL)


class ModbusDecoder(Decoder):
    """Gives a value when each request of one round has been answered, in order."""

    def __init__(self, device: Device, settings: Settings, address: int | None = None) -> None:
        self._device, self._settings = device, settings
        self._blocks = device.blocks
        self._requests = [poll.request for poll in device.polls(address or settings.address)]
        self._unit: str | None = None
        self._words: Words = {}
        self.interrupt()

    def interrupt(self) -> None:
        self._answered = 0
        self._is_waiting = False
        self._heard = b""
        self._tcp_request: bytes | None = None

    def expect_reply(self, request: bytes) -> None:
        self._heard = b""
        self._tcp_request = request if len(request) == tcp.REQUEST_BYTES else None
        if self._tcp_request:
            request = tcp.as_rtu(request)
        if request == self._requests[0]:
            self._answered = 0
        self._is_waiting = request == self._requests[self._answered]

    def expect_next_reply(self) -> None:
        """For a capture that lacks the requests."""
        self.expect_reply(self._requests[self._answered])

    def feed(self, data: bytes) -> list[Decoded]:
        if not self._is_waiting:
            return []
        heard, block = self._heard + data, self._blocks[self._answered]
        if self._tcp_request:
            self._heard = heard[-tcp.MOST_REPLY_BYTES :]
            reply = tcp.maybe_reply(heard, self._tcp_request)
            return self._take(reply, block) if reply else []
        address, function = self._requests[0][:2]
        starts = {
            bytes([address, function, 2 * len(block)]): reply_bytes(block),
            bytes([address, function | REFUSAL_BIT]): REPLY_OVERHEAD_BYTES,
        }
        # An echo, noise and other units' replies are passed over.
        for start, length in starts.items():
            at = heard.find(start)
            while at >= 0:
                if frame := maybe_frame(heard, at, length):
                    return self._take(frame, block)
                at = heard.find(start, at + 1)
        self._heard = heard[-reply_bytes(block) :]
        return []

    def feed_message(self, payload: bytes) -> list[Decoded]:
        return self.feed(payload)

    def _take(self, reply: bytes, block: range) -> list[Decoded]:
        self._is_waiting = False
        quantities = self._device.places(self._settings)
        if reply[1] & REFUSAL_BIT:
            return no_values(quantities, REFUSED)
        self._words |= words_of(reply, block)
        self._answered = (self._answered + 1) % len(self._blocks)
        if self._answered:
            return []
        before, self._unit = self._unit, self._device.unit(self._words, self._settings)
        marks = [] if before in (None, self._unit) else no_values(quantities, UNIT_CHANGED)
        return marks + self._device.read(self._words, self._settings)


def read_capture(device: Device, data: bytes, settings: Settings) -> Iterator[CapturedSample]:
    """A bus as overheard, or the replies alone, which are then taken to answer this device's polls.

    Each address is a source.
    """
    frames = list(_frames(data))
    has_requests = any(map(_is_request, frames))
    decoders: dict[int, ModbusDecoder] = {}
    for frame in frames:
        address = frame[0]
        if settings.address not in (None, address):
            continue
        if address not in decoders:
            decoders[address] = ModbusDecoder(device, settings, address)
        decoder = decoders[address]
        if _is_request(frame):
            decoder.expect_reply(frame)
            continue
        if not has_requests:
            decoder.expect_next_reply()
        yield from captured(None, decoder.feed(frame), str(address))


def _frames(data: bytes) -> Iterator[bytes]:
    end = 0
    for start in _FRAME_START.finditer(data):
        at = start.start()
        if at < end:
            continue
        counted = 0 if data[at + 1] & REFUSAL_BIT else data[at + 2] & 0xFE
        # A good frame with a zero after it has a good CRC too, so the shorter length goes first.
        for length in sorted((REQUEST_BYTES, REPLY_OVERHEAD_BYTES + counted)):
            if frame := maybe_frame(data, at, length):
                yield frame
                end = at + length
                break


def _is_request(frame: bytes) -> bool:
    return len(frame) == REQUEST_BYTES  # a reply's length is odd
