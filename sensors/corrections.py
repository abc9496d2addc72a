"""Each change that can alter what recorded bytes decode to, and why it was made.

A recording names the revision of each format that it used. The decoder keeps the former behaviour
beside the new, behind `Settings.has`, so that an old recording is still audited exactly.
Add rows at the end only: a format's revision is one more than the number of rows that name it.
"""

from typing import NamedTuple


class Correction(NamedTuple):
    formats: tuple[str, ...]
    reason: str  # for a boatbuilder, as `verify` and the report print it


TOLEDO_TENS = Correction(
    ("toledo",),
    "A Toledo scale that counts in tens or hundreds was read ten or a hundred times too heavy.",
)
SEPARATOR = Correction(
    ("delimited",),
    "Lines were cut at commas, whatever separator the rig file gave, and a label that named "
    "another quantity than its column was not noticed.",
)
CONVERTER_CODES = Correction(
    ("number", "esphome", "delimited", "json", "hx711", "openscale", "tasmota"),
    "The codes that an HX711 sends when its load cell is disconnected were taken for values.",
)
NMEA_TAGS = Correction(
    ("nmea",), "Two instruments that differed only in their tag blocks were taken for one."
)
NMEA_DISOWNED = Correction(
    ("nmea",),
    "An angle was accepted although it was over a full turn, or its sentence gave it a large "
    "error.",
)
MORE_SCALE_LINES = Correction(
    ("hx711", "kern", "st-gs"),
    "Lines from Kern platform scales, Dini Argeo indicators and some HX711 sketches were not read.",
)
TASMOTA_STATUS = Correction(("tasmota",), "Tasmota's answer to Status 10 was not read.")
BIG_BATCH = Correction(
    ("sensor-logger",), "A batch that was too big was reported as a line that was too long."
)

CORRECTIONS = (
    TOLEDO_TENS,
    SEPARATOR,
    CONVERTER_CODES,
    NMEA_TAGS,
    NMEA_DISOWNED,
    MORE_SCALE_LINES,
    TASMOTA_STATUS,
    BIG_BATCH,
)


def corrections_since(format_name: str, earlier_revision: int) -> tuple[Correction, ...]:
    own = tuple(each for each in CORRECTIONS if format_name in each.formats)
    return own[max(earlier_revision, 1) - 1 :]


def revision(format_name: str) -> int:
    """Today's. A run that names none used revision 1."""
    return 1 + len(corrections_since(format_name, 1))


def reasons_since(format_name: str, earlier_revision: int) -> tuple[str, ...]:
    return tuple(each.reason for each in corrections_since(format_name, earlier_revision))
