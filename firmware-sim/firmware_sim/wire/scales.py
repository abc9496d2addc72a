"""Weighing indicators and load-cell boards, with their flags for motion and overload."""

from functools import reduce
from operator import xor

from firmware_sim.wire.base import Measurement

_POUND_KG = 0.45359237


def st_gs(load: Measurement) -> bytes:
    if load.is_overloaded:
        return b"OL,GS,+     .  kg\r\n"
    return b"%s,GS,%+08.2fkg\r\n" % (b"ST" if load.is_stable else b"US", load.value)


def dini_argeo(load: Measurement) -> bytes:
    state = b"OL" if load.is_overloaded else b"ST" if load.is_stable else b"US"
    return b"%s,GS,%8.2f,Kg\r\n" % (state, load.value)


def yaohua(load: Measurement) -> bytes:
    body = b"OL".rjust(11) if load.is_overloaded else b"WG%07.2fkg" % load.value
    return b"%s%02X\r\n" % (body, reduce(xor, body))


def yaohua_stx(load: Measurement) -> bytes:
    body = b"%+07d2" % round(100 * load.value)
    return b"\x02%s%02X\x03" % (body, reduce(xor, body))


def yaohua_reversed(load: Measurement) -> bytes:
    return b"=" + (b"%08.2f" % load.value)[::-1]


def yaohua_forward(load: Measurement) -> bytes:
    return b"=%08.2f" % load.value


def wh_c06(load: Measurement) -> bytes:
    """The manufacturer's data in its advertisement, after the company's number."""
    hundredths = min(max(round(100 * load.value), -32768), 32767)
    kilograms = 1
    weight = hundredths.to_bytes(2, signed=True)
    return bytes(10) + weight + bytes([0, 0, load.is_stable << 4 | kilograms, 0, 0])


def ohaus(load: Measurement) -> bytes:
    if load.is_overloaded:
        return b"   ---- OVER ---\r\n"  # what a real one sends is not known
    sign, motion = b"-" if load.value < 0 else b" ", b" " if load.is_stable else b"?"
    return b"%s%7.2f kg   %sG\r\n" % (sign, abs(load.value), motion)


def kern(load: Measurement) -> bytes:
    if load.is_overloaded:
        return b"+0000.00KG E\r\n"
    return b"%+08.2fKG %s\r\n" % (load.value, b"S" if load.is_stable else b"U")


def mt_sics(load: Measurement) -> bytes:
    if load.is_overloaded:
        return b"S +\r\n"
    return b"S %s %10.2f kg\r\n" % (b"S" if load.is_stable else b"D", load.value)


def mettler_print(load: Measurement) -> bytes:
    """It prints only a settled weight."""
    return (
        b"     N %12.2f kg  \r\n" % load.value if load.is_stable and not load.is_overloaded else b""
    )


def toledo(load: Measurement) -> bytes:
    two_decimals, kilograms = 0x2C, 0x30
    flags = kilograms | (load.value < 0) << 1 | load.is_overloaded << 2 | (not load.is_stable) << 3
    digits = 0 if load.is_overloaded else round(100 * abs(load.value))
    frame = b"\x02%c%c %06d000000\r" % (two_decimals, flags, digits)
    return frame + bytes([-sum(frame) & 0x7F])


def openscale(load: Measurement) -> bytes:
    return b"%d,%.2f,lbs,21.50,\r\n" % (round(1000 * load.time_s), load.value / _POUND_KG)


def hx711(load: Measurement) -> bytes:
    return b"Load_cell output val: %.2f\r\n" % load.value
