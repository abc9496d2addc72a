"""`ST,GS,+00123.0kg`: A&D's line, and its copies by CAS, T-Scale and many others."""

import re

from sensors.chunk import Poll
from sensors.formats.base import Decoded, Format, when_polled
from sensors.formats.scales.weighing import GROSS, NET, WEIGHT, ScaleDecoder, no_weight
from sensors.sample import HELD, INVALID, OVERLOAD, TARE, UNDERLOAD

_WEIGHT_AND_UNIT = re.compile(rb",? *" + WEIGHT + rb" *,? *(?P<unit>[A-Za-z]+)")
# CAS puts a binary id and a lamp byte, whose top bit is set, before the weight.
_CAS_BYTES = re.compile(rb"^,.[\x80-\xff],", re.DOTALL)
_MODES = {b"G": GROSS, b"N": NET}


class IndicatorDecoder(ScaleDecoder):
    request = b"RW\r\n"
    layout = re.compile(
        rb"(?P<state>ST|US|HD|OL|LO),(?P<mode>GS|NT|TR|PT|[GNT] )?(?P<rest>.*)", re.DOTALL
    )

    def read(self, line: re.Match[bytes]) -> list[Decoded]:
        state, mode, rest = line["state"], line["mode"] or b"", _CAS_BYTES.sub(b"", line["rest"])
        if state in (b"OL", b"LO"):
            return no_weight(UNDERLOAD if rest.lstrip(b", ").startswith(b"-") else OVERLOAD)
        if state == b"HD":
            return no_weight(HELD)
        if mode.startswith((b"T", b"P")):
            return no_weight(TARE)
        shown = _WEIGHT_AND_UNIT.fullmatch(rest)
        if shown is None:
            return no_weight(INVALID)
        # The decimal mark is a setting, and thousands are never marked.
        weight = shown["weight"].replace(b",", b".")
        return self.display.show(
            weight, shown["unit"], mode=_MODES.get(mode[:1]), is_stable=state == b"ST"
        )


FORMAT = Format(
    decoder=IndicatorDecoder,
    read_capture=IndicatorDecoder.read_capture,
    recognises=IndicatorDecoder.recognises,
    quantities=("mass",),
    keys=("polled",),
    polls=when_polled(Poll(IndicatorDecoder.request, reply_end=b"\n")),
)
