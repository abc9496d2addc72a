"""NMEA 0183, and the TSS1 line of the same motion sensors."""

from functools import reduce
from operator import xor

from firmware_sim.wire.base import Measurement

# Type, unit, name, and how many of that unit make the standard one.
_TRANSDUCERS = {
    "mass": ("N", "N", "LOAD", 9.80665),
    "distance": ("D", "M", "FREEBOARD", 1),
    "pressure": ("P", "P", "TANK", 1000),
}


def _checksummed(body: str) -> bytes:
    return b"%s*%02X" % (body.encode(), reduce(xor, body.encode()))


def sentence(body: str) -> bytes:
    return b"$%s\r\n" % _checksummed(body)


def xdr(measured: Measurement) -> bytes:
    if measured.quantity in _TRANSDUCERS:
        kind, unit, name, factor = _TRANSDUCERS[measured.quantity]
        return sentence(f"IIXDR,{kind},{measured.value * factor:.3f},{unit},{name}")
    roll, pitch = measured.angles_deg
    return sentence(f"IIXDR,A,{pitch:.2f},D,PTCH,A,{roll:.2f},D,ROLL")


def xdr_keys(quantity: str) -> dict[str, object]:
    return {"format": "nmea", "quantity": quantity if quantity in _TRANSDUCERS else None}


def tagged_xdr(measured: Measurement) -> bytes:
    tag = _checksummed(f"s:sim,c:{measured.moment.timestamp():.0f}")
    return b"\\%s\\%s" % (tag, xdr(measured))


def hrm(measured: Measurement) -> bytes:
    return sentence(f"IIHRM,{measured.value:.2f},,,,A,,,,,")


def pashr(measured: Measurement) -> bytes:
    roll, pitch = measured.angles_deg
    return sentence(f"PASHR,{measured.moment:%H%M%S}.00,0.00,T,{roll:+.2f},{pitch:+.2f},,,,,1,1")


def prdid(measured: Measurement) -> bytes:
    roll, pitch = measured.angles_deg
    return sentence(f"PRDID,{pitch:.2f},{roll:.2f},0.00")


def gpatt(measured: Measurement) -> bytes:
    roll, pitch = measured.angles_deg
    return sentence(f"PFEC,GPatt,000.0,{pitch:+05.1f},{roll:+05.1f}")


def psxn(measured: Measurement) -> bytes:
    roll, pitch = measured.angles_deg
    return sentence("PSXN,20,0,0,0,0") + sentence(f"PSXN,23,{roll:.2f},{pitch:.2f},0.00,0.00")


def tss1(measured: Measurement) -> bytes:
    roll, pitch = (round(100 * min(max(deg, -99.99), 99.99)) for deg in measured.angles_deg)
    return b":000000  0000U% 05d % 05d\r\n" % (roll, pitch)
