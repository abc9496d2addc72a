"""NMEA 0183: pitch and roll in one XDR sentence."""

from collections.abc import Mapping
from functools import reduce
from operator import xor


def encode(values: Mapping[str, float]) -> bytes:
    body = f"IIXDR,A,{values['pitch']:.2f},D,PTCH,A,{values['roll']:.2f},D,ROLL".encode()
    return b"$%s*%02X\r\n" % (body, reduce(xor, body))
