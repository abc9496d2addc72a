"""Yaohua's XK3190 indicators, which have three kinds of continuous output.

`WG004.139kg3D` on a line; STX `+0041393`, a checksum and ETX; or `=931.4000`, with no checksum and
the digits last first. Some can be set to send the last with its digits forward, and nothing in
`=000.3000` tells 3 kg from 0.3 kg. So that setting is a format of its own.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from sensors.formats.base import CapturedSample, Decoded, Format, FrameDecoder, captured, xor_of
from sensors.formats.scales.weighing import GROSS, NET, Display, no_weight
from sensors.formats.terminal_log import log_lines
from sensors.sample import INVALID, OVERLOAD, TARE, UNDERLOAD, WRONG_ORDER
from sensors.settings import Settings

_FRAME = re.compile(
    rb"(?P<line>W[GNT][-\d. ]{7}(?:kg|lb)| {9}(?:OL|LO))(?P<line_sum>[0-9A-F]{2})"
    rb"|(?P<older>w[wnt][-\d. ]{7,8}(?:kg|lb))"
    rb"|\x02(?P<framed>[+-]\d{6}[0-4])(?P<framed_sum>[0-9A-F]{2})\x03"
    rb"|=(?P<bare>[-\d. ]{7,8})(?=[=\r\n])"
)
_LONGEST_BYTES = 13
_USUAL_BARE_BYTES = 8
_BARE_WEIGHT = re.compile(rb"[-0 ] *\d+\.?\d* ?")  # the sign's place comes first
_PROOF_FRAMES = 3


class YaohuaDecoder(FrameDecoder):
    closing_bytes = b"\n"

    def __init__(self, settings: Settings, *, is_forward: bool = False) -> None:
        self._is_forward = is_forward
        self._display = Display()
        self._bare_bytes = _USUAL_BARE_BYTES
        self._in_wrong_order = 0

    def feed(self, data: bytes) -> list[Decoded]:
        data = self._unfinished + data
        values, end = [], 0
        for frame in _FRAME.finditer(data):
            values += self._read(frame)
            end = frame.end()
        self._unfinished = data[end:][-_LONGEST_BYTES:]
        return values

    def _read(self, frame: re.Match[bytes]) -> list[Decoded]:
        if frame["bare"]:
            return self._read_bare(frame["bare"])
        body = frame["line"] or frame["older"] or frame["framed"]
        checksum = frame["line_sum"] or frame["framed_sum"]
        if checksum and xor_of(body) != int(checksum, 16):
            return no_weight(INVALID)
        if frame["framed"]:
            return self._display.show(b"%se-%s" % (body[:-1], body[-1:]), b"kg")
        if body.startswith(b" "):
            return no_weight(OVERLOAD if body.endswith(b"OL") else UNDERLOAD)
        mode = body[1:2].upper()
        if mode == b"T":
            return no_weight(TARE)
        return self._display.show(body[2:-2], body[-2:], mode=NET if mode == b"N" else GROSS)

    def _read_bare(self, sent: bytes) -> list[Decoded]:
        # A frame that has lost a byte shows only by being shorter than the one before.
        is_whole = len(sent) >= self._bare_bytes
        self._bare_bytes = len(sent)
        if not is_whole:
            return no_weight(INVALID)
        weight = sent if self._is_forward else sent[::-1]
        if self._in_wrong_order >= _PROOF_FRAMES:
            return no_weight(WRONG_ORDER)
        if _BARE_WEIGHT.fullmatch(weight):
            self._in_wrong_order = 0
            return self._display.show(weight, b"kg")
        if _BARE_WEIGHT.fullmatch(weight[::-1]):
            self._in_wrong_order += 1
            return no_weight(WRONG_ORDER)
        return no_weight(INVALID)


def _read_capture(data: bytes, settings: Settings, *, is_forward: bool) -> Iterator[CapturedSample]:
    decoder = YaohuaDecoder(settings, is_forward=is_forward)
    samples = [
        sample
        for line in log_lines(data)
        for sample in captured(line.time_s, decoder.feed_message(line.text), line.source)
    ]
    # A file can be judged whole: frames that fit either order are as wrong as the rest.
    if sum(sample.status == WRONG_ORDER for sample in samples) >= _PROOF_FRAMES:
        return (sample._replace(value=None, status=WRONG_ORDER) for sample in samples)
    return iter(samples)


def _recognises(head: bytes, *, is_forward: bool) -> bool:
    """Frames that could be in either order fit both formats, and so the user is asked."""
    head = b"\n".join(line.text for line in log_lines(head))
    frames = [each for each in _FRAME.finditer(head + b"\n") if each["bare"] or not is_forward]
    if sum(len(frame[0]) for frame in frames) < len(head) / 4:
        return False
    samples = _read_capture(head, Settings(), is_forward=is_forward)
    return any(sample.value is not None for sample in samples)


FORMAT = Format(
    decoder=YaohuaDecoder,
    read_capture=partial(_read_capture, is_forward=False),
    recognises=partial(_recognises, is_forward=False),
    quantities=("mass",),
    is_binary=True,
)
FORWARD = replace(
    FORMAT,
    decoder=partial(YaohuaDecoder, is_forward=True),
    read_capture=partial(_read_capture, is_forward=True),
    recognises=partial(_recognises, is_forward=True),
)
