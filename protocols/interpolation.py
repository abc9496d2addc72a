"""What a table of righting levers may do between its rows."""

from functools import lru_cache
from math import ceil, floor
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

# A verdict rests on the first, a shape-preserving spline. The others fit the same rows: straight
# lines; a spline that may peak or dip between rows; and a sharp peak before the highest row.
Shape = Literal["smooth", "straight", "round", "knuckled"]
OTHER_SHAPES: tuple[Shape, ...] = ("straight", "round", "knuckled")

CLOSE_DEG = 1.0  # rows this close leave nothing in doubt


@lru_cache(maxsize=512)
def filled_in(
    heels_deg: tuple[float, ...], values: tuple[float, ...], shape: Shape
) -> tuple[Floats, Floats]:
    """The rows, and a row for every degree between them."""
    heels, given = np.array(heels_deg, dtype=float), np.array(values, dtype=float)
    if shape == "straight" or np.diff(heels).max() <= CLOSE_DEG + 1e-6:
        return heels, given
    from scipy.interpolate import CubicSpline, PchipInterpolator  # slow to import

    close = np.union1d(heels, np.arange(ceil(heels[0]), floor(heels[-1]) + 1))
    spline = CubicSpline if shape == "round" else PchipInterpolator
    filled = spline(heels, given)(close)
    filled[np.searchsorted(close, heels)] = given  # exactly, for a row that is on a limit
    if shape == "knuckled":
        for row in _peak_rows(heels, given):
            close, filled = _with_knuckle(
                close, filled, heels[row - 2 : row + 2], given[row - 2 : row + 2]
            )
    return close, filled


def _peak_rows(heels: Floats, values: Floats) -> list[int]:
    rows = range(2, len(values) - 1)
    return [n for n in rows if heels[n] > 0 and values[n - 1] < values[n] > values[n + 1]]


def _with_knuckle(
    close: Floats, filled: Floats, heels: Floats, values: Floats
) -> tuple[Floats, Floats]:
    """Of four rows, the outer pairs' lines meet between the inner two, as at a deck's edge."""
    rising, between, falling = np.diff(values) / np.diff(heels)
    if rising <= between:
        return close, filled
    past_deg = (heels[2] - heels[1]) * (between - falling) / (rising - falling)
    before, after = close <= heels[1], close >= heels[2]
    return (
        np.concatenate((close[before], [heels[1] + past_deg], close[after])),
        np.concatenate((filled[before], [values[1] + rising * past_deg], filled[after])),
    )
