"""Hobby load-cell boards: SparkFun's OpenScale, and the usual Arduino sketches for an HX711."""

import re

from sensors.corrections import MORE_SCALE_LINES
from sensors.formats.base import Decoded, Format, decode_number
from sensors.formats.converter import stuck_values, unless_stuck
from sensors.formats.scales.weighing import ScaleDecoder, no_weight
from sensors.sample import NO_UNIT, SATURATED
from sensors.settings import Settings

_PRINTED_FLOAT = rb"(?P<weight>-?\d+(?:\.\d+)?|nan|inf|ovf)"
_FORMER_SKETCH = re.compile(
    rb"(?i:one reading|reading|weight|load_cell output val):\s*"
    + _PRINTED_FLOAT
    + rb" *(?P<unit>[A-Za-z]+)?(?:\s*\| average:.*|\s+calibration_factor:.*)?"
)
_SPELT_UNITS = {
    b"kg": re.compile(rb"kilos?|kilogram(me)?s?"),
    b"g": re.compile(rb"gr|gms?|gram(me?)?s?"),
    b"lb": re.compile(rb"pounds?"),
    b"oz": re.compile(rb"ounces?"),
    b"N": re.compile(rb"newtons?"),
}


class OpenScaleDecoder(ScaleDecoder):
    """Which fields it sends is a setting, but the weight always stands before its unit."""

    layout = re.compile(rb"(?:\d+,)?" + _PRINTED_FLOAT + rb",(?P<unit>kg|lbs),(?P<rest>[-\d.,]*)")
    may_start_in_a_number = True

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._stuck = stuck_values(settings)

    def read(self, line: re.Match[bytes]) -> list[Decoded]:
        _, raw_count, _ = decode_number("", line["rest"].partition(b",")[0])
        if raw_count in self._stuck:
            return no_weight(SATURATED)
        return unless_stuck(self.display.show(line["weight"], line["unit"]), self._stuck)


class SketchDecoder(ScaleDecoder):
    """Of a line with one value and an average, takes the first: a reading is averaged anyway.

    `read:`, `get value:` and the like are left out: the library's full example prints them as it
    starts, each on another scale.
    """

    layout = re.compile(
        rb"(?i:(?:hx711 |one )?reading|(?:hx711 )?weight|load_cell output val|load|mass"
        rb"|gewicht|poids|peso)(?: ?[(\[](?P<label_unit>[A-Za-z]+)[)\]])? *[:=]\s*"
        + _PRINTED_FLOAT
        + rb"\s*(?P<unit>[A-Za-z]+)?\.?(?i:\s*\| *average:.*|\s+calibration[_ ]factor:.*)?"
    )

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self._rig_unit = (settings.unit or "").encode()
        self._stuck = stuck_values(settings)
        self._spelt_units = _SPELT_UNITS
        if not settings.has(MORE_SCALE_LINES):
            self.layout, self._spelt_units = _FORMER_SKETCH, {}

    def read(self, line: re.Match[bytes]) -> list[Decoded]:
        unit = line["unit"] or line.groupdict().get("label_unit") or self._rig_unit
        if not unit:
            return no_weight(NO_UNIT)
        spelt = self._spelt_units.items()
        unit = next((short for short, word in spelt if word.fullmatch(unit.lower())), unit)
        return unless_stuck(self.display.show(line["weight"], unit), self._stuck)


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
