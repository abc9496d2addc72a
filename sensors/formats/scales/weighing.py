"""What all scales share: a weight in a unit, net or gross, and keys that can change both."""

from sensors.formats.base import Decoded, decode_number, flagged
from sensors.formats.lines import LineDecoder
from sensors.sample import INVALID, NET_GROSS_CHANGED, OK, UNIT_CHANGED, UNSTABLE
from sensors.settings import Settings
from sensors.units import SENT_UNITS

GROSS, NET = "gross", "net"
WEIGHT = rb"(?P<weight>[+-]? *\d+(?:[.,]\d*)?)"  # the sign may stand apart from the digits

_SPELLINGS = {"lbs": "lb", "kgs": "kg", "n": "N", "kn": "kN"}


def no_weight(status: str) -> list[Decoded]:
    return [("mass", None, status)]


class Display:
    """Puts a mark, a sample with no value, before the first weight in another unit or mode."""

    def __init__(self) -> None:
        self._unit: str | None = None
        self._mode: str | None = None

    def show(
        self,
        weight: bytes,
        unit: bytes,
        *,
        mode: str | None = None,
        is_stable: bool = True,
    ) -> list[Decoded]:
        name = unit.decode(errors="replace").lower()
        name = _SPELLINGS.get(name, name)
        if name not in SENT_UNITS or SENT_UNITS[name].quantity != "mass":
            return no_weight(INVALID)  # pieces, per cent, carats
        marks = []
        if self._unit not in (None, name):
            marks += no_weight(UNIT_CHANGED)
        if self._unit is not None and mode != self._mode:
            marks += no_weight(NET_GROSS_CHANGED)
        self._unit, self._mode = name, mode
        mass = decode_number("mass", weight.replace(b" ", b""), SENT_UNITS[name].factor)
        return [*marks, flagged(mass, OK if is_stable else UNSTABLE)]


class ScaleDecoder(LineDecoder):
    def __init__(self, settings: Settings) -> None:
        super().__init__(settings, ("mass",))
        self.display = Display()
