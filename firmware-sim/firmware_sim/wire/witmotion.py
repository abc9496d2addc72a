"""WitMotion's two streams, as from a unit set to send angles only."""

import struct

from firmware_sim.wire.base import Measurement

_ONE_G = 2048


def frame(measured: Measurement) -> bytes:
    yaw = version = 0
    head = b"\x55\x53" + struct.pack("<4H", *map(word, measured.angles_deg), yaw, version)
    return head + bytes([sum(head) & 0xFF])


def packet(measured: Measurement) -> bytes:
    accelerations, rates, yaw = (0, 0, _ONE_G), (0, 0, 0), 0
    angles = map(word, measured.angles_deg)
    return b"\x55\x61" + struct.pack("<9H", *accelerations, *rates, *angles, yaw)


def word(angle_deg: float) -> int:
    """Two's complement, which also wraps at ±180° as the device does."""
    return round(angle_deg / 180 * 32768) & 0xFFFF
