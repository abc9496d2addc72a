"""Kern's balances and platform scales.

The EW sends `+0127.20 G S`, where `G` is grams, and in overload its digits read zero. A platform
scale sends `85.3 kg`, and leaves out the unit while the weight is not steady.
"""

import re

from sensors.corrections import MORE_SCALE_LINES
from sensors.formats.base import Decoded, Format
from sensors.formats.scales.weighing import ScaleDecoder, no_weight
from sensors.sample import NO_UNIT, OVERLOAD
from sensors.settings import Settings

# The 15-byte line has a `/` before its last digit.
_EW = rb"(?P<weight>[+-][ \d.,/]{7,8})(?P<unit> [G%]|[A-Z]{2})[ A-Za-z](?P<state>[SUE])"
_PLATFORM = rb"(?P<shown>(?:- *)?\d+(?:\.\d+)?)(?: +(?P<steady_unit>[a-z%]{1,3}))?"


class BalanceDecoder(ScaleDecoder):
    layout = re.compile(_EW)

    def read(self, line: re.Match[bytes]) -> list[Decoded]:
        if line["state"] == b"E":
            return no_weight(OVERLOAD)
        weight = line["weight"].replace(b"/", b"")
        return self.display.show(weight, line["unit"].strip(), is_stable=line["state"] == b"S")


class KernDecoder(BalanceDecoder):
    layout = re.compile(_EW + b"|" + _PLATFORM)
    may_start_in_a_number = True

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._unit: bytes | None = None
        if not settings.has(MORE_SCALE_LINES):
            self.layout = BalanceDecoder.layout

    def read(self, line: re.Match[bytes]) -> list[Decoded]:
        if line["weight"]:
            return super().read(line)
        self._unit = line["steady_unit"] or self._unit
        if self._unit is None:
            return no_weight(NO_UNIT)
        return self.display.show(line["shown"], self._unit, is_stable=bool(line["steady_unit"]))


FORMAT = Format(
    decoder=KernDecoder,
    read_capture=KernDecoder.read_capture,
    recognises=BalanceDecoder.recognises,  # a platform scale's line could be anyone's
    quantities=("mass",),
    baud=1200,
    framing="8N2",
)
