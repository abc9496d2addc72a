"""WitMotion's streams, as from a unit set to send angles only."""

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


def wifi_frame(measured: Measurement) -> bytes:
    at = measured.moment
    clock = bytes([at.year % 100, at.month, at.day, at.hour, at.minute, at.second])
    motion = (0, 0, _ONE_G, *[0] * 6, *map(word, measured.angles_deg), 0)
    temperature, battery, signal, version = 2150, 400, 0xFFC0, 1
    words = (at.microsecond // 1000, *motion, temperature, battery, signal, version)
    return b"WT5500000001" + clock + struct.pack("<17H", *words) + b"\r\n"


def word(angle_deg: float) -> int:
    """Two's complement, which also wraps at ±180° as the device does."""
    return round(angle_deg / 180 * 32768) & 0xFFFF
