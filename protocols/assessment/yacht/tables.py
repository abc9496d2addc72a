"""Tables 1 and 3 to 6. The last four are straight between rows, and level beyond their ends."""

from collections.abc import Mapping

import numpy as np

X1_BY_BEAM_OVER_DRAUGHT = {
    2.4: 1.00,
    2.5: 0.98,
    2.6: 0.96,
    2.7: 0.95,
    2.8: 0.93,
    2.9: 0.91,
    3.0: 0.90,
    3.1: 0.88,
    3.2: 0.86,
    3.4: 0.82,
    3.5: 0.80,
}
X2_BY_BLOCK = {0.45: 0.75, 0.50: 0.82, 0.55: 0.89, 0.60: 0.95, 0.65: 0.97, 0.70: 1.00}
K_BY_KEEL_PERCENT = {0: 1, 1: 0.98, 1.5: 0.95, 2: 0.88, 2.5: 0.79, 3: 0.74, 3.5: 0.72, 4: 0.70}
S_BY_PERIOD_S = {6: 0.1, 7: 0.098, 8: 0.093, 12: 0.065, 14: 0.053, 16: 0.044, 18: 0.038, 20: 0.035}

_BEAUFORT_FROM_PA = {4: 19, 5: 42, 6: 72, 7: 119, 8: 178, 9: 256, 10: 364, 11: 492}
_BEAUFORT_ENDS_PA = 648


def looked_up(table: Mapping[float, float] | Mapping[int, float], argument: float) -> float:
    return float(np.interp(argument, list(table), list(table.values())))


def beaufort(pressure_pa: float) -> int | None:
    """None outside the table."""
    if pressure_pa > _BEAUFORT_ENDS_PA:
        return None
    forces = (force for force, least_pa in _BEAUFORT_FROM_PA.items() if pressure_pa >= least_pa)
    return max(forces, default=None)
