"""Requests to read registers, and their replies.

pymodbus is not used: its client owns the port, and every raw byte has to reach the recording.
"""

import struct

from sensors.chunk import Poll

REQUEST_BYTES = 8
REPLY_OVERHEAD_BYTES = 5  # address, function, byte count and CRC; also the whole of a refusal
REFUSAL_BIT = 0x80


def _crc_of_byte(crc: int) -> int:
    for _ in range(8):
        crc = (crc >> 1) ^ 0xA001 if crc & 1 else crc >> 1
    return crc


_CRC_TABLE = [_crc_of_byte(byte) for byte in range(256)]


def crc16(data: bytes) -> int:
    """That of a message together with its own CRC is zero."""
    crc = 0xFFFF
    for byte in data:
        crc = (crc >> 8) ^ _CRC_TABLE[(crc ^ byte) & 0xFF]
    return crc


def with_crc(body: bytes) -> bytes:
    return body + struct.pack("<H", crc16(body))


def reply_bytes(block: range) -> int:
    return REPLY_OVERHEAD_BYTES + 2 * len(block)


def poll(address: int, function: int, block: range) -> Poll:
    body = struct.pack(">BBHH", address, function, block.start, len(block))
    return Poll(with_crc(body), reply_bytes(block), unit=address)


def maybe_frame(data: bytes, at: int, length: int) -> bytes | None:
    frame = data[at : at + length]
    return frame if len(frame) == length and crc16(frame) == 0 else None


def words_of(reply: bytes, block: range) -> dict[int, int]:
    return dict(zip(block, struct.unpack_from(f">{len(block)}H", reply, 3), strict=True))
