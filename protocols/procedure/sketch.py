"""The boat from above, to show where weights go: as figures for any screen, and in ASCII."""

from collections.abc import Iterable
from typing import NamedTuple

from protocols.model import Model
from protocols.particulars import Particulars

_OUTLINE = (
    "  .------------------------------. port ",
    "  |                               '-.   ",
    "  | - - - - - - - - - - - - - - - - -> ",
    "  |                               .-'   ",
    "  '------------------------------' stbd ",
)
_STERN_COLUMN, _BOW_COLUMN = 3, 36


class Mark(NamedTuple):
    label: str  # a character or two
    station_m: float  # forward of the stern
    offset_m: float  # to starboard
    next: bool = False  # the place that the instruction is about


class Plan(Model):
    length_m: float
    beam_m: float
    marks: tuple[Mark, ...] = ()


def plan_of(boat: Particulars, marks: Iterable[Mark]) -> Plan:
    return Plan(length_m=boat.hull_length_m, beam_m=boat.hull_beam_m, marks=tuple(marks))


def drawn(plan: Plan, *, cramped: bool = False) -> tuple[str, ...]:
    """The bow is on the right, and the next place is in brackets.

    A mark at half the beam or beyond stands on the gunwale. Where the screen is cramped, a side
    with no mark is left out.
    """
    rows = [list(line) for line in _OUTLINE]
    for mark in sorted(plan.marks, key=lambda mark: mark.next):
        along = min(max(mark.station_m / plan.length_m, 0), 1)
        column = _STERN_COLUMN + round(along * (_BOW_COLUMN - _STERN_COLUMN))
        across = abs(mark.offset_m) / (plan.beam_m / 2)
        rows_out = 2 if across >= 1 else 1 if across > 0.2 else 0
        text = f"[{mark.label}]" if mark.next else mark.label
        start = column - len(text) // 2
        rows[2 + (rows_out if mark.offset_m > 0 else -rows_out)][start : start + len(text)] = text
    sides = {mark.offset_m > 0 for mark in plan.marks}
    if cramped and len(sides) == 1:
        rows = rows[2:] if sides == {True} else rows[:3]
    return tuple("".join(row).rstrip() for row in rows)


def plan_sketch(boat: Particulars, marks: Iterable[tuple[str, float, float]]) -> tuple[str, ...]:
    return drawn(plan_of(boat, (Mark(*mark) for mark in marks)))
