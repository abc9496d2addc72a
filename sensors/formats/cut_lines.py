"""A file may begin or end in the middle of a number, and what is left is a number still."""

import re
from collections.abc import Sequence
from itertools import pairwise

LINES_COMPARED = 6

_FIRST_NUMBER = re.compile(rb"\s*(-? *\d*(?:\.\d*)?)")
_SHAPE = re.compile(r"[+-]?(?P<whole>\d*)(?:[.,](?P<decimals>\d*))?(?P<power>[eE][+-]?\d+)?")
_CLEARLY = 3  # times
_AMPLE_DECIMALS = 6


def starts_in_a_number(lines: Sequence[bytes]) -> bool:
    """Whether the first line, out of step with the next, fits once it has their first digits."""
    texts = [found[1].replace(b" ", b"") for line in lines if (found := _FIRST_NUMBER.match(line))]
    try:
        first, second, *rest = map(float, texts)
        lost = len(texts[1]) - len(texts[0])
        mended = float(texts[1][:lost] + texts[0])
    except ValueError:
        return False
    step = max((abs(later - earlier) for earlier, later in pairwise([second, *rest])), default=0)
    return lost > 0 and abs(first - second) > _CLEARLY * max(step, abs(mended - second))


def ends_in_a_number(last: str, earlier: Sequence[str]) -> bool:
    """Whether the last cell of a file with no last line end is shorter than those above it."""
    shape = _SHAPE.fullmatch(last)
    above = [found for cell in earlier if cell and (found := _SHAPE.fullmatch(cell))]
    if shape is None or not above or shape["power"]:
        return False
    if above[-1]["power"]:
        return True
    decimals = len(shape["decimals"] or "")
    if decimals < min(max(len(each["decimals"] or "") for each in above), _AMPLE_DECIMALS):
        return True
    return not decimals and len(shape["whole"]) < len(above[-1]["whole"])
