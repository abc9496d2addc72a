"""A boat's plan in a few lines of ASCII, to show where weights go."""

from collections.abc import Iterable

from protocols.boat.particulars import Particulars

_OUTLINE = (
    "  .------------ port ------------.      ",
    "  |                               '-.   ",
    "  | - - - - - - - - - - - - - - - - -> ",
    "  |                               .-'   ",
    "  '--------- starboard ----------'      ",
)
_STERN_COLUMN, _BOW_COLUMN = 3, 36


def plan_sketch(boat: Particulars, marks: Iterable[tuple[str, float, float]]) -> tuple[str, ...]:
    """Each mark is a character, its station and its offset to starboard. The bow is on the right.

    A mark at half the beam or beyond stands on the gunwale.
    """
    rows = [list(line) for line in _OUTLINE]
    for character, station_m, offset_m in marks:
        along = min(max(station_m / boat.hull_length_m, 0), 1)
        column = _STERN_COLUMN + round(along * (_BOW_COLUMN - _STERN_COLUMN))
        across = abs(offset_m) / (boat.hull_beam_m / 2)
        rows_out = 2 if across >= 1 else 1 if across > 0.2 else 0
        rows[2 + (rows_out if offset_m > 0 else -rows_out)][column] = character
    return tuple("".join(row).rstrip() for row in rows)
