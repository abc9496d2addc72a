"""What the fields of each sentence mean. Signs stay as the device sent them."""

import re
from collections.abc import Callable
from functools import lru_cache

from sensors.formats.base import Decoded, decode_number
from sensors.sample import INVALID, OK, UNSTABLE
from sensors.units import SENT_UNITS

# A value with the name of its transducer, which is empty outside XDR.
Named = tuple[bytes, Decoded]

_ANGLE_NAMES = {
    **dict.fromkeys([b"ROLL", b"HEEL", b"ROLL#CAL", b"M5_HEEL", b"HEEL ANGLE"], "roll"),
    **dict.fromkeys([b"PTCH", b"PITCH", b"TRIM", b"PTCH#CAL", b"M5_PITCH"], "pitch"),
}
# By type and unit together: unit P is pascal under type P, but percent under type H.
_TRANSDUCERS = {
    (b"D", b"M"): SENT_UNITS["m"],
    (b"N", b"N"): SENT_UNITS["N"],
    (b"P", b"B"): SENT_UNITS["bar"],
    (b"P", b"P"): SENT_UNITS["Pa"],
}
# Searched for, not counted off in fours, because Navico GoFree sends surplus fields.
XDR_GROUP = re.compile(rb",([A-Z]),([^,]*+),([A-Za-z]?,[^,]*+)")

_SEAPATH_QUALITY = {b"0": OK, b"1": UNSTABLE}
# PASHR states the standard deviation of each angle. A unit that is not yet aligned sends 180°.
_MOST_STEADY_ERROR_DEG, _MOST_ERROR_DEG = 1, 5


class SentenceReader:
    """`readers` maps a sentence's type to a function of its body, the text between `$` and `*`."""

    def __init__(self, *, heeds_errors: bool = True) -> None:
        self._seapath_status = OK
        self.readers: dict[bytes, Callable[[bytes], list[Named]]] = {
            b"XDR": _read_xdr,
            b"HRM": _read_hrm,
            b"PASHR": _read_pashr_with_errors if heeds_errors else _read_pashr,
            b"PRDID": _read_prdid,
            b"PFEC": _read_gpatt,
            b"PSXN": self._read_psxn,
        }

    def _read_psxn(self, body: bytes) -> list[Named]:
        """Message 20 gives the quality of the angles in the messages 23 that follow it."""
        fields = body.split(b",")
        if len(fields) < 6:
            return []
        if fields[1] == b"20":
            self._seapath_status = _SEAPATH_QUALITY.get(fields[5], INVALID)
        if fields[1] != b"23":
            return []
        angles = _attitude(roll=fields[2], pitch=fields[3])
        return [(name, _flagged(angle, self._seapath_status)) for name, angle in angles]


def _read_xdr(body: bytes) -> list[Named]:
    values = []
    for kind, text, unit_and_name in XDR_GROUP.findall(body):
        if transducer := maybe_transducer(kind, unit_and_name):
            name, quantity, factor = transducer
            values.append((name, decode_number(quantity, text, factor)))
    return values


@lru_cache(maxsize=256)
def maybe_transducer(kind: bytes, unit_and_name: bytes) -> tuple[bytes, str, float] | None:
    """Its name, its quantity and the size of its unit."""
    unit, _, sent_name = unit_and_name.partition(b",")
    name = sent_name.upper()
    # Rudder and yaw are angles too, so only known names count.
    if kind == b"A" and name in _ANGLE_NAMES and unit in (b"D", b""):
        return name, _ANGLE_NAMES[name], 1.0
    known = _TRANSDUCERS.get((kind, unit))
    return (name, *known) if known else None


def _read_hrm(body: bytes) -> list[Named]:
    fields = body.split(b",")
    if len(fields) < 6:
        return []
    status = OK if fields[5] in (b"A", b"") else INVALID
    return [(b"", _flagged(decode_number("roll", fields[1]), status))]


def _read_pashr(body: bytes) -> list[Named]:
    fields = body.split(b",")
    # A word in place of the time marks another family of messages.
    if len(fields) < 7 or fields[1][:1].isalpha() or fields[3] not in (b"T", b""):
        return []
    return _attitude(roll=fields[4], pitch=fields[5])


def _read_pashr_with_errors(body: bytes) -> list[Named]:
    errors = (*body.split(b",")[7:9], b"", b"")
    return [
        (name, _flagged(angle, _status_by_error(error)))
        for (name, angle), error in zip(_read_pashr(body), errors, strict=False)
    ]


def _status_by_error(text: bytes) -> str:
    error_deg = decode_number("", text)[1] or 0
    if error_deg > _MOST_ERROR_DEG:
        return INVALID
    return UNSTABLE if error_deg > _MOST_STEADY_ERROR_DEG else OK


def _read_prdid(body: bytes) -> list[Named]:
    fields = body.split(b",")
    if len(fields) not in (3, 4):
        return []
    return _attitude(roll=fields[2], pitch=fields[1])


def _read_gpatt(body: bytes) -> list[Named]:
    fields = body.split(b",")
    if len(fields) < 5 or fields[1].upper() != b"GPATT":
        return []
    return _attitude(roll=fields[4], pitch=fields[3])


def _attitude(roll: bytes, pitch: bytes) -> list[Named]:
    return [(b"", decode_number("roll", roll)), (b"", decode_number("pitch", pitch))]


def _flagged(decoded: Decoded, status: str) -> Decoded:
    quantity, value, _ = decoded
    if value is None or status == INVALID:
        return quantity, None, INVALID
    return quantity, value, status
