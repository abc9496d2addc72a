"""The units that a sensor may send, and their size in the standard unit."""

import math
from typing import NamedTuple

STANDARD_GRAVITY_M_S2 = 9.80665
_POUND_KG = 0.45359237
_INCH_M = 0.0254


class Unit(NamedTuple):
    quantity: str
    factor: float


SENT_UNITS: dict[str, Unit] = {
    "deg": Unit("roll", 1.0),
    "rad": Unit("roll", math.degrees(1)),
    "kg": Unit("mass", 1.0),
    "g": Unit("mass", 0.001),
    "t": Unit("mass", 1000.0),
    "oz": Unit("mass", _POUND_KG / 16),
    "lb": Unit("mass", _POUND_KG),
    "N": Unit("mass", 1 / STANDARD_GRAVITY_M_S2),
    "kN": Unit("mass", 1000 / STANDARD_GRAVITY_M_S2),
    "m": Unit("distance", 1.0),
    "cm": Unit("distance", 0.01),
    "mm": Unit("distance", 0.001),
    "in": Unit("distance", _INCH_M),
    "ft": Unit("distance", 12 * _INCH_M),
    "kPa": Unit("pressure", 1.0),
    "MPa": Unit("pressure", 1000.0),
    "Pa": Unit("pressure", 0.001),
    "hPa": Unit("pressure", 0.1),
    "mbar": Unit("pressure", 0.1),
    "bar": Unit("pressure", 100.0),
    "psi": Unit("pressure", _POUND_KG * STANDARD_GRAVITY_M_S2 / _INCH_M**2 / 1000),
}
