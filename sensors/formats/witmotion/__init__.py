"""WitMotion inclinometers. Their X angle is roll and their Y angle is pitch."""

from collections.abc import Iterator

from sensors.formats.base import CapturedSample, Format, Settings, captured
from sensors.formats.witmotion.app_export import is_app_export, read_app_export
from sensors.formats.witmotion.frames import WitMotionDecoder, is_mostly_frames
from sensors.formats.witmotion.modbus import decode_replies
from sensors.sample import ANGLES


def _read_capture(data: bytes, settings: Settings) -> Iterator[CapturedSample]:
    if is_app_export(data):
        return read_app_export(data)
    if not is_mostly_frames(data) and (replies := decode_replies(data)):
        return captured(None, replies)
    return captured(None, WitMotionDecoder(settings).feed_message(data))


def _recognises(head: bytes) -> bool:
    return is_app_export(head) or is_mostly_frames(head) or bool(decode_replies(head))


FORMAT = Format(
    decoder=WitMotionDecoder,
    read_capture=_read_capture,
    recognises=_recognises,
    quantities=ANGLES,
    baud=9600,
)
