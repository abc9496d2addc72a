"""Mettler Toledo's text: MT-SICS replies (`S S   100.00 g`) and print lines (`N   0.3749 g`)."""

import re

from sensors.chunk import Poll
from sensors.formats.base import Decoded, Format, when_polled
from sensors.formats.scales.weighing import GROSS, NET, WEIGHT, ScaleDecoder, no_weight
from sensors.sample import BUSY, INVALID, OVERLOAD, REFUSED, RESET, REZEROED, TARE, UNDERLOAD

_WEIGHT_AND_UNIT = re.compile(WEIGHT + rb" +(?P<unit>[A-Za-z]+)")
_POUNDS_AND_OUNCES = re.compile(rb"(-?) *(\d+):(\d+(?:\.\d*)?) +lb:oz")
_NO_WEIGHT = {b"+": OVERLOAD, b"-": UNDERLOAD, b"I": BUSY, b"L": REFUSED}


class SicsDecoder(ScaleDecoder):
    request = b"SI\r\n"
    layout = re.compile(
        rb"E[STL]|(?P<command>S|ZI?|TI?|TAC?|I4) (?P<state>[SDAIL+-])(?: +(?P<rest>.*))?"
    )

    def read(self, line: re.Match[bytes]) -> list[Decoded]:
        command, state, rest = line["command"], line["state"], line["rest"] or b""
        if command is None:
            return no_weight(REFUSED)
        if state in _NO_WEIGHT:
            return no_weight(_NO_WEIGHT[state])
        if command == b"I4":  # a balance gives its serial number when it is switched on
            return no_weight(RESET)
        if command != b"S":
            return no_weight(TARE if command == b"TA" else REZEROED)
        is_stable = state == b"S"
        if shown := _WEIGHT_AND_UNIT.fullmatch(rest):
            return self.display.show(shown["weight"], shown["unit"], is_stable=is_stable)
        if shown := _POUNDS_AND_OUNCES.fullmatch(rest):
            ounces = b"%s%f" % (shown[1], 16 * float(shown[2]) + float(shown[3]))
            return self.display.show(ounces, b"oz", is_stable=is_stable)
        return no_weight(INVALID)


class PrintDecoder(ScaleDecoder):
    layout = re.compile(rb"(?P<mode>[GBNT]|PT) +" + WEIGHT + rb" +(?P<unit>[a-z]+)")

    def read(self, line: re.Match[bytes]) -> list[Decoded]:
        if line["mode"].endswith(b"T"):
            return no_weight(TARE)
        mode = NET if line["mode"] == b"N" else GROSS
        return self.display.show(line["weight"], line["unit"], mode=mode)


SICS = Format(
    decoder=SicsDecoder,
    read_capture=SicsDecoder.read_capture,
    recognises=SicsDecoder.recognises,
    quantities=("mass",),
    keys=("polled",),
    polls=when_polled(Poll(SicsDecoder.request, reply_end=b"\n"), by_default=True),
)
PRINT = Format(
    decoder=PrintDecoder,
    read_capture=PrintDecoder.read_capture,
    recognises=PrintDecoder.recognises,
    quantities=("mass",),
)
