"""Rows as numpy columns."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Columns = dict[str, NDArray[Any]]  # `pandas.DataFrame(columns)` takes it as it is

_NUMBERS = ("time", "time_s", "value")  # where one is missing, it is NaN


def as_columns(names: Sequence[str], rows: Iterable[Sequence[object]]) -> Columns:
    columns = list(zip(*rows, strict=True)) or [()] * len(names)
    return {
        name: np.array(column, dtype=float if name in _NUMBERS else str)
        for name, column in zip(names, columns, strict=True)
    }
