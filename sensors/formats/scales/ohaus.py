"""Ohaus: `-  1.640 kg   ?N`. The `?` marks motion, and `G` is gross, not grams."""

import re

from sensors.chunk import Poll
from sensors.formats.base import Decoded, Format, when_polled
from sensors.formats.scales.weighing import GROSS, NET, WEIGHT, ScaleDecoder, no_weight
from sensors.sample import TARE

_MODES = {b"G": GROSS, b"B": GROSS, b"N": NET, b"NET": NET}


class OhausDecoder(ScaleDecoder):
    request = b"IP\r\n"
    layout = re.compile(WEIGHT + rb" +(?P<unit>[a-z]+) *(?P<motion>\?)? *(?P<mode>[GBNT]|NET|PT)?")
    has_fixed_width = True

    def read(self, line: re.Match[bytes]) -> list[Decoded]:
        if line["mode"] in (b"T", b"PT"):
            return no_weight(TARE)
        mode, is_stable = _MODES.get(line["mode"]), not line["motion"]
        return self.display.show(line["weight"], line["unit"], mode=mode, is_stable=is_stable)


FORMAT = Format(
    decoder=OhausDecoder,
    read_capture=OhausDecoder.read_capture,
    recognises=OhausDecoder.recognises,
    quantities=("mass",),
    keys=("polled",),
    polls=when_polled(Poll(OhausDecoder.request, reply_end=b"\n")),
)
