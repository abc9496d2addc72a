"""The numbers in a column, whichever marks they have for decimals and thousands."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence

from sensors.errors import SensorError

_PLAIN = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?", re.ASCII)
_TWO_MEANINGS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d*)?", re.ASCII)
_TYPOGRAPHY = str.maketrans("\u2212\u2013\u2019", "--'")
_OTHER_MARK = {".": ",", ",": "."}


def plain(cell: str, unit: str = "") -> str:
    """Without the column's own unit after it."""
    cell = unicodedata.normalize("NFKC", cell.replace("º", "°")).translate(_TYPOGRAPHY)
    return cell.removesuffix("°" if unit == "deg" else "").removesuffix(unit).strip()


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The one that these cells show beyond doubt."""
    marks = set()
    for cell in cells:
        if _TWO_MEANINGS.fullmatch(cell):
            continue
        if grouped := _GROUPED.fullmatch(cell):
            marks.add(grouped[2] or _OTHER_MARK.get(grouped[1]))
        elif _PLAIN.fullmatch(cell.replace(",", ".")):
            marks.add("," if "," in cell else "." if "." in cell else None)
    marks.discard(None)
    return marks.pop() if len(marks) == 1 else None


def assumed_mark(cells: Sequence[str], separator: str) -> str | None:
    """For a column that could run to thousands, in a table where no number shows its mark."""
    doubtful = next(filter(None, map(_TWO_MEANINGS.fullmatch, cells)), None)
    if doubtful is None:
        return None
    mark = doubtful[1]
    are_all_marked = not any(cell.lstrip("+-").isdigit() for cell in cells)
    if are_all_marked if separator == ";" else mark == ".":
        return mark
    raise SensorError(
        f"{doubtful[0]} could mean two things; give --decimal-comma if a comma marks the decimals "
        "in this file, or save it again with no mark between the thousands"
    )


def maybe_number(cell: str, mark: str | None) -> float | None:
    """With no `mark`, 1,250 and 1.250 are both one and a quarter."""
    doubtful = _TWO_MEANINGS.fullmatch(cell)
    is_decimal = doubtful and mark in (None, doubtful[1])
    if not is_decimal and (grouped := _GROUPED.fullmatch(cell)):
        cell = cell.replace(grouped[1], "")
    cell = cell.replace(",", ".")
    return float(cell) if _PLAIN.fullmatch(cell) and math.isfinite(float(cell)) else None
