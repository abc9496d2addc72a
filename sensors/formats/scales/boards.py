"""Hobby load-cell boards: SparkFun's OpenScale, and the usual Arduino sketches for an HX711."""

import re

from sensors.formats.base import Decoded, Format
from sensors.formats.scales.weighing import ScaleDecoder, no_weight
from sensors.sample import NO_UNIT
from sensors.settings import Settings

_PRINTED_FLOAT = rb"(?P<weight>-?\d+(?:\.\d+)?|nan|inf|ovf)"


class OpenScaleDecoder(ScaleDecoder):
    """Which fields it sends is a setting, but the weight always stands before its unit."""

    layout = re.compile(rb"(?:\d+,)?" + _PRINTED_FLOAT + rb",(?P<unit>kg|lbs),[-\d.,]*")

    def read(self, line: re.Match[bytes]) -> list[Decoded]:
        return self.display.show(line["weight"], line["unit"])


class SketchDecoder(ScaleDecoder):
    """Of a line with one value and an average, takes the first: a reading is averaged anyway."""

    layout = re.compile(
        rb"(?i:one reading|reading|weight|load_cell output val):\s*"
        + _PRINTED_FLOAT
        + rb" *(?P<unit>[A-Za-z]+)?(?:\s*\| average:.*|\s+calibration_factor:.*)?"
    )

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._rig_unit = (settings.unit or "").encode()

    def read(self, line: re.Match[bytes]) -> list[Decoded]:
        unit = line["unit"] or self._rig_unit
        return self.display.show(line["weight"], unit) if unit else no_weight(NO_UNIT)


OPENSCALE = Format(
    decoder=OpenScaleDecoder,
    read_capture=OpenScaleDecoder.read_capture,
    recognises=OpenScaleDecoder.recognises,
    quantities=("mass",),
)
HX711 = Format(
    decoder=SketchDecoder,
    read_capture=SketchDecoder.read_capture,
    recognises=SketchDecoder.recognises,
    quantities=("mass",),
    needs_unit=True,
    may_state_unit=True,
)
