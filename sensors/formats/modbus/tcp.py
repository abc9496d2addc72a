"""Modbus TCP: the messages of Modbus RTU, with a numbered header in place of the CRC."""

from sensors.chunk import Poll
from sensors.formats.modbus.frames import REFUSAL_BIT, with_crc

REQUEST_BYTES = 12
MOST_REPLY_BYTES = 260
_HEADER_BYTES = 6  # the request's number, two zero bytes, and the length of the rest


def request(poll: Poll, transaction: int) -> bytes:
    body = poll.request[:-2]
    return (transaction % 0x10000).to_bytes(2) + b"\0\0" + len(body).to_bytes(2) + body


def is_whole(reply: bytes) -> bool:
    length = int.from_bytes(reply[4:_HEADER_BYTES])
    return len(reply) >= _HEADER_BYTES + length


def as_rtu(sent: bytes) -> bytes:
    return with_crc(sent[_HEADER_BYTES:])


def maybe_reply(heard: bytes, sent: bytes) -> bytes | None:
    """From the unit's address on. A late reply to an earlier request has another number."""
    address, function = sent[_HEADER_BYTES : _HEADER_BYTES + 2]
    data_bytes = 2 * int.from_bytes(sent[-2:])
    expected = (
        (bytes([address, function]) + data_bytes.to_bytes(2)[1:], 3 + data_bytes),
        (bytes([address, function | REFUSAL_BIT]), 3),
    )
    for start, length in expected:
        at = heard.find(sent[:4] + length.to_bytes(2) + start)
        reply = heard[at + _HEADER_BYTES :][:length]
        if at >= 0 and len(reply) == length:
            return reply
    return None
