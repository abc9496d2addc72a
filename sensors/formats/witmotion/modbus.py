"""Captured Modbus replies of a WT901C-485.

A reply does not say which registers it holds. Only the block that starts at 0x34 (accelerations,
rates, field, angles, and perhaps temperature) is read, as it is known by its length.
"""

import re
import struct

from sensors.formats.base import Decoded
from sensors.formats.witmotion.frames import angles

# The factory unit 0x50, function 3, and the byte count of 12 or 13 registers.
_REPLY_START = re.compile(rb"\x50\x03[\x18\x1a]")
_HEADER_BYTES = 3
_CRC_BYTES = 2
_ANGLES = struct.Struct(">21x2h")  # registers 0x3D and 0x3E


def decode_replies(data: bytes) -> list[Decoded]:
    values: list[Decoded] = []
    for match in _REPLY_START.finditer(data):
        length = _HEADER_BYTES + match[0][-1] + _CRC_BYTES
        reply = data[match.start() : match.start() + length]
        # The CRC of a message together with its own CRC is zero.
        if len(reply) == length and _crc16(reply) == 0:
            values += angles(*_ANGLES.unpack_from(reply))
    return values


def _crc16(data: bytes) -> int:
    crc = 0xFFFF
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = (crc >> 1) ^ 0xA001 if crc & 1 else crc >> 1
    return crc
