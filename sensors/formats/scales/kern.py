"""Kern EW: `+0127.20 G S`, where `G` is grams. In overload its digits read zero."""

import re

from sensors.formats.base import Decoded, Format
from sensors.formats.scales.weighing import ScaleDecoder, no_weight
from sensors.sample import OVERLOAD


class KernDecoder(ScaleDecoder):
    # The 15-byte line has a `/` before its last digit.
    layout = re.compile(
        rb"(?P<weight>[+-][ \d.,/]{7,8})(?P<unit> [G%]|[A-Z]{2})[ A-Za-z](?P<state>[SUE])"
    )

    def read(self, line: re.Match[bytes]) -> list[Decoded]:
        if line["state"] == b"E":
            return no_weight(OVERLOAD)
        weight = line["weight"].replace(b"/", b"")
        return self.display.show(weight, line["unit"].strip(), is_stable=line["state"] == b"S")


FORMAT = Format(
    decoder=KernDecoder,
    read_capture=KernDecoder.read_capture,
    recognises=KernDecoder.recognises,
    quantities=("mass",),
    baud=1200,
    framing="8N2",
)
