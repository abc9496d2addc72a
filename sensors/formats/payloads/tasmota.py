"""Tasmota's `tele/TOPIC/SENSOR`: an HX711's weight in kg, or an MPU6050's angles in degrees."""

from functools import partial

from sensors.formats.base import Format, maybe_iso_time_s
from sensors.formats.payloads.decoder import MessageDecoder, log_has_values, read_log
from sensors.formats.payloads.message import Message, Row, dig, measured_in, parse_json, text
from sensors.sample import ANGLES
from sensors.settings import Settings


def _read(payload: bytes, settings: Settings) -> Message:
    document = parse_json(payload)
    values = [
        *measured_in(dig(document, "HX711"), {"mass": "Weight"}),
        *measured_in(dig(document, "MPU6050"), {"roll": "Roll", "pitch": "Pitch"}),
    ]
    return Message([Row(maybe_iso_time_s(text(dig(document, "Time"))), values)])


FORMAT = Format(
    decoder=partial(MessageDecoder, _read),
    read_capture=partial(read_log, _read),
    recognises=partial(log_has_values, _read),
    quantities=("mass", *ANGLES),
)
