"""WitMotion's 11-byte stream, as from a unit set to send angles only."""

import struct
from collections.abc import Mapping

_ANGLE_HEADER = b"\x55\x53"


def encode(values: Mapping[str, float]) -> bytes:
    yaw = version = 0
    words = struct.pack("<4H", _word(values["roll"]), _word(values["pitch"]), yaw, version)
    frame = _ANGLE_HEADER + words
    return frame + bytes([sum(frame) & 0xFF])


def _word(angle_deg: float) -> int:
    """Two's complement, which also wraps at ±180° as the device does."""
    return round(angle_deg / 180 * 32768) & 0xFFFF
