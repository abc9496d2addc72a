"""NMEA 0183: XDR, HRM, PASHR, PRDID, GPatt and PSXN."""

from sensors.formats.base import Format
from sensors.formats.nmea.decoder import NmeaDecoder, has_sentences
from sensors.formats.nmea.log import read_log
from sensors.sample import UNITS

FORMAT = Format(
    decoder=NmeaDecoder,
    read_capture=read_log,
    recognises=has_sentences,
    quantities=tuple(UNITS),
    baud=4800,
    keys=("source",),
)
