"""WitMotion inclinometers. Their X angle is roll and their Y angle is pitch."""

from collections.abc import Iterator
from dataclasses import replace

from sensors.formats.base import CapturedSample, Format, captured
from sensors.formats.exports import WITMOTION_APP
from sensors.formats.witmotion.card import is_mostly_timed_packets, read_card
from sensors.formats.witmotion.frames import NotificationDecoder, WitMotionDecoder, is_mostly_frames
from sensors.formats.witmotion.modbus import decode_replies
from sensors.formats.witmotion.wifi import WifiDecoder, is_mostly_wifi_frames, read_wifi_capture
from sensors.sample import ANGLES
from sensors.settings import Settings


def _read_capture(data: bytes, settings: Settings) -> Iterator[CapturedSample]:
    if WITMOTION_APP.recognises(data):
        return WITMOTION_APP.read(data, settings)
    if not is_mostly_frames(data) and (replies := decode_replies(data)):
        return captured(None, replies)
    return read_card(data, settings)


def _recognises(head: bytes) -> bool:
    is_binary = is_mostly_frames(head) or is_mostly_timed_packets(head) or decode_replies(head)
    return bool(is_binary) or WITMOTION_APP.recognises(head)


FORMAT = Format(
    decoder=WitMotionDecoder,
    read_capture=_read_capture,
    recognises=_recognises,
    quantities=ANGLES,
    baud=9600,
    is_binary=True,
)
# A notification ends with a packet, so none has to wait for the next.
BLUETOOTH = replace(
    FORMAT, decoder=NotificationDecoder, recognises=lambda _: False, whole_messages=True
)
WIFI = Format(
    decoder=WifiDecoder,
    read_capture=read_wifi_capture,
    recognises=is_mostly_wifi_frames,
    quantities=ANGLES,
    keys=("source",),
    is_binary=True,
)
