"""Level Developments SOLAR-2."""

import struct

from firmware_sim.wire.base import Measurement

REQUEST = b"get-x&y"


def text(measured: Measurement) -> bytes:
    return b"%+08.3f,%+08.3f\r" % measured.angles_deg


def binary(measured: Measurement) -> bytes:
    return struct.pack(">2i", *(round(1000 * deg) for deg in measured.angles_deg))
