"""NMEA 2000's attitude message, PGN 127257, as each gateway writes it."""

import base64
import math
import struct

from firmware_sim.wire.base import Measurement
from firmware_sim.wire.nmea import sentence

_SOURCE = 105
_NO_YAW = 0x7FFF


def _data(measured: Measurement) -> bytes:
    roll, pitch = (
        round(1e4 * math.radians((deg + 180) % 360 - 180)) for deg in measured.angles_deg
    )
    return struct.pack("<B3hB", measured.count % 253, _NO_YAW, pitch, roll, 0xFF)


def _clock(measured: Measurement, layout: str) -> str:
    return measured.moment.strftime(f"{layout}.%f")[:-3]


def yacht_devices(measured: Measurement) -> bytes:
    data = _data(measured).hex(" ").upper()
    return f"{_clock(measured, '%H:%M:%S')} R 0DF119{_SOURCE:02X} {data}\r\n".encode()


def actisense(measured: Measurement) -> bytes:
    data = _data(measured).hex().upper()
    return f"A{_clock(measured, '%H%M%S')} {_SOURCE:02X}FF3 1F119 {data}\r\n".encode()


def ikonvert(measured: Measurement) -> bytes:
    data = base64.b64encode(_data(measured))
    return b"!PDGY,127257,3,%d,255,%.3f,%s\r\n" % (_SOURCE, measured.time_s, data)


def pcdin(measured: Measurement) -> bytes:
    return sentence(f"PCDIN,01F119,00000000,{_SOURCE:02X},{_data(measured).hex().upper()}")


def mxpgn(measured: Measurement) -> bytes:
    return sentence(f"MXPGN,01F119,38{_SOURCE:02X},{_data(measured)[::-1].hex().upper()}")
