"""Tasmota's `tele/TOPIC/SENSOR`: an HX711's weight in kg, or an MPU6050's angles in degrees."""

from functools import partial

from sensors.corrections import CONVERTER_CODES, TASMOTA_STATUS
from sensors.formats.base import Format, maybe_iso_time_s, no_values
from sensors.formats.converter import STUCK_CODES
from sensors.formats.payloads.decoder import MessageDecoder, log_has_values, read_log
from sensors.formats.payloads.message import Message, Row, dig, measured_in, parse_json, text
from sensors.sample import ANGLES, SATURATED
from sensors.settings import Settings

# `AbsRaw` is the converter's count times a precision of 1 to 10.
_STUCK_COUNTS = tuple(code * precision for code in STUCK_CODES for precision in range(1, 11))


def _read(payload: bytes, settings: Settings) -> Message:
    document = parse_json(payload)
    if settings.has(TASMOTA_STATUS):
        document = dig(document, "StatusSNS") or document
    weights = measured_in(dig(document, "HX711"), {"mass": "Weight"})
    if dig(document, "HX711", "AbsRaw") in _STUCK_COUNTS and settings.has(CONVERTER_CODES):
        weights = no_values(["mass"], SATURATED)
    values = [
        *weights,
        *measured_in(dig(document, "MPU6050"), {"roll": "Roll", "pitch": "Pitch"}),
    ]
    return Message([Row(maybe_iso_time_s(text(dig(document, "Time"))), values)])


FORMAT = Format(
    decoder=partial(MessageDecoder, _read),
    read_capture=partial(read_log, _read),
    recognises=partial(log_has_values, _read),
    quantities=("mass", *ANGLES),
)
