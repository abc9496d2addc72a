"""The wire formats that the virtual devices speak. A new one is a module and a row here."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from firmware_sim.wire import nmea, number, witmotion


@dataclass(frozen=True)
class WireFormat:
    """`encode` takes a device's values by quantity, the main one first, and gives one message."""

    encode: Callable[[Mapping[str, float]], bytes]
    quantities: tuple[str, ...]  # the main quantities that it can carry
    states_unit: bool = True  # if not, the rig file must


FORMATS: dict[str, WireFormat] = {
    "nmea": WireFormat(nmea.encode, ("roll",)),
    "witmotion": WireFormat(witmotion.encode, ("roll",)),
    "number": WireFormat(number.encode, ("roll", "mass", "distance", "pressure"), states_unit=False),
}


def formats_for(quantity: str) -> list[str]:
    return [name for name, wire in FORMATS.items() if quantity in wire.quantities]
