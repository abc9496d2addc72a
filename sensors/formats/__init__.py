"""The wire formats. A new device family is one module here and one row in this table."""

from sensors.formats import nmea, number, witmotion
from sensors.formats.base import Format

FORMATS: dict[str, Format] = {
    "nmea": nmea.FORMAT,
    "witmotion": witmotion.FORMAT,
    "number": number.FORMAT,
}
