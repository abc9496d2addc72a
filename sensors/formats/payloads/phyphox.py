"""The phyphox phone app: the replies of its remote access, and its CSV export.

Live, it runs "Acceleration with g" or "Inclination". Gravity gives each of the screen's axes an
angle to the horizontal. So the phone may lie flat with its top to the bow, or stand upright and
face aft: in both, roll is positive with starboard down, as far as 90°.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from sensors.chunk import Poll
from sensors.formats.base import (
    MAX_PAYLOAD_BYTES,
    CapturedSample,
    Decoded,
    Decoder,
    Format,
    captured,
    no_values,
)
from sensors.formats.exports import PHYPHOX
from sensors.formats.payloads.message import UnreadableError, dig, maybe_number, parse_json
from sensors.formats.terminal_log import log_lines
from sensors.sample import ANGLES, INVALID, OK, PAUSED, WRONG_EXPERIMENT
from sensors.settings import Settings
from sensors.units import STANDARD_GRAVITY_M_S2

# The buffers of each experiment: its clock, then its values. The app skips those that it lacks.
_INCLINATION = ("t", "tiltFlatLR", "tiltFlatUD")
_ACCELERATION = ("acc_time", "accX", "accY", "accZ")
_REQUEST = ("/get?" + "&".join((*_ACCELERATION, *_INCLINATION))).encode()

_LEAST_G, _MOST_G = 0.5, 1.5  # beyond these, the phone is being knocked or carried
_WITHOUT_GRAVITY_G = 0.2


class PhyphoxDecoder(Decoder):
    """One roll and pitch for each reply, from the mean of the values in it."""

    def __init__(self, settings: Settings) -> None:
        self.phone_time_s: float | None = None

    def feed_message(self, payload: bytes) -> list[Decoded]:
        try:
            reply = parse_json(payload)
        except UnreadableError as error:
            return no_values(ANGLES, error.status)
        is_measuring = dig(reply, "status", "measuring")
        if not isinstance(is_measuring, bool):
            return no_values(ANGLES, INVALID)
        for names in (_INCLINATION, _ACCELERATION):
            found = (dig(reply, "buffer", name, "buffer") for name in names)
            buffers = [each for each in found if isinstance(each, list)]
            if len(buffers) == len(names):
                return self._read(buffers) if is_measuring else no_values(ANGLES, PAUSED)
        return no_values(ANGLES, WRONG_EXPERIMENT)

    def feed(self, data: bytes) -> list[Decoded]:
        return self.feed_message(data)

    def interrupt(self) -> None:
        """It holds no bytes."""

    def _read(self, buffers: list[list[object]]) -> list[Decoded]:
        rows = []
        for row in zip(*buffers, strict=False):
            numbers = [number for number in map(maybe_number, row) if number is not None]
            if len(numbers) == len(row):
                rows.append(numbers)
        # A phone whose screen has locked answers with its last values for ever.
        if not rows or rows[-1][0] == self.phone_time_s:
            return []
        self.phone_time_s = rows[-1][0]
        _, *means = (sum(column) / len(rows) for column in zip(*rows, strict=True))
        if len(means) > len(ANGLES):
            return _angles_of_gravity(*means)
        if not all(abs(angle) <= 180 for angle in means):
            return no_values(ANGLES, INVALID)
        return [(quantity, angle, OK) for quantity, angle in zip(ANGLES, means, strict=True)]


def _angles_of_gravity(right: float, top: float, screen: float) -> list[Decoded]:
    size_g = math.hypot(right, top, screen) / STANDARD_GRAVITY_M_S2
    if not _LEAST_G <= size_g <= _MOST_G:
        return no_values(ANGLES, WRONG_EXPERIMENT if size_g < _WITHOUT_GRAVITY_G else INVALID)
    return [
        ("roll", math.degrees(math.atan2(-right, math.hypot(top, screen))), OK),
        ("pitch", math.degrees(math.atan2(top, math.hypot(right, screen))), OK),
    ]


def _holds_replies(data: bytes) -> bool:
    return b'"measuring"' in data[:MAX_PAYLOAD_BYTES] and b'"buffer"' in data[:MAX_PAYLOAD_BYTES]


def _read_replies(data: bytes, settings: Settings) -> Iterator[CapturedSample]:
    """Android spreads a reply over several lines."""
    decoder = PhyphoxDecoder(settings)
    text = b"".join(line.text.strip() for line in log_lines(data.replace(_REQUEST, b"")))
    start = b'{"status"' if text.startswith(b'{"status"') else b'{"buffer"'
    for reply in text.split(start)[1:]:
        values = decoder.feed_message(start + reply)
        yield from captured(decoder.phone_time_s, values)


def _read_capture(data: bytes, settings: Settings) -> Iterator[CapturedSample]:
    return (_read_replies if _holds_replies(data) else PHYPHOX.read)(data, settings)


FORMAT = Format(
    decoder=PhyphoxDecoder,
    read_capture=_read_capture,
    recognises=lambda head: _holds_replies(head) or PHYPHOX.recognises(head),
    quantities=ANGLES,
    keys=("source",),
    polls=lambda _: (Poll(_REQUEST),),
    whole_messages=True,
)
IN_FILES = replace(FORMAT, quantities=(*ANGLES, "pressure"))
