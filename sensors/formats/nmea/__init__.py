"""NMEA 0183: XDR, HRM, PASHR, PRDID, GPatt and PSXN."""

from sensors.formats.base import Format
from sensors.formats.nmea.decoder import NmeaDecoder, has_sentences
from sensors.formats.nmea.log import read_log, with_line_ends
from sensors.formats.nmea2000 import has_attitude
from sensors.sample import ANGLES, UNITS
from sensors.settings import Settings


def _recognises(head: bytes) -> bool:
    """A gateway may send NMEA 2000's attitude among sentences that hold no angle."""
    if not has_sentences(with_line_ends(head)):
        return False
    return not has_attitude(head) or any(
        sample.quantity in ANGLES for sample in read_log(head, Settings())
    )


FORMAT = Format(
    decoder=NmeaDecoder,
    read_capture=read_log,
    recognises=_recognises,
    quantities=tuple(UNITS),
    baud=4800,
    keys=("source",),
)
