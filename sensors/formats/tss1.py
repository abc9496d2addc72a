"""TSS1, from motion sensors: `:00FFCA -0003F-0325  0319`. A plus sign is sent as a space."""

import re

from sensors.formats.base import Decoded, Format
from sensors.formats.lines import LineDecoder
from sensors.sample import ANGLES, OK, UNSTABLE
from sensors.settings import Settings


class Tss1Decoder(LineDecoder):
    layout = re.compile(rb":[0-9A-Fa-f]{6} [ +-]\d{4}([UGHFughf? ])([ +-]\d{4}) ([ +-]\d{4})")

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings, ANGLES)

    def read(self, line: re.Match[bytes]) -> list[Decoded]:
        flag, roll, pitch = line.groups()
        status = OK if flag in b"UGHF " else UNSTABLE
        return [("roll", int(roll) / 100, status), ("pitch", int(pitch) / 100, status)]


FORMAT = Format(
    decoder=Tss1Decoder,
    read_capture=Tss1Decoder.read_capture,
    recognises=Tss1Decoder.recognises,
    quantities=ANGLES,
)
