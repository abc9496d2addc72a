"""Captured Modbus replies of a WT901C-485.

A reply does not say which registers it holds. Only the block that starts at 0x34 (accelerations,
rates, field, angles, and perhaps temperature) is read, as it is known by its length.
"""

import re
import struct

from sensors.formats.base import Decoded
from sensors.formats.modbus.frames import REPLY_OVERHEAD_BYTES, maybe_frame
from sensors.formats.witmotion.frames import angles

# The factory unit 0x50, function 3, and the byte count of 12 or 13 registers.
_REPLY_START = re.compile(rb"\x50\x03[\x18\x1a]")
_ANGLES = struct.Struct(">21x2h")  # registers 0x3D and 0x3E


def decode_replies(data: bytes) -> list[Decoded]:
    values: list[Decoded] = []
    for match in _REPLY_START.finditer(data):
        if reply := maybe_frame(data, match.start(), REPLY_OVERHEAD_BYTES + match[0][-1]):
            values += angles(*_ANGLES.unpack_from(reply))
    return values
