"""A load is only a figure on paper, unless readings of the boat show that it was aboard."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

MEND = "Nothing else can show a slip in the load. Add it, or say how the load was checked."


class Witnessed(NamedTuple):
    """One loading with which she stayed dry."""

    load_lb: float
    is_read: bool


def unwitnessed(dry: Sequence[Witnessed], readings: str) -> Iterator[tuple[int, str]]:
    """The index of the first loading that nothing bears out, and why.

    The rule asks for no readings. But without this, to leave them out would close a query.
    """
    if not any(each.load_lb for each in dry):
        return
    blank = next((index for index, each in enumerate(dry) if not each.is_read), None)
    if blank is not None:
        yield blank, f"The row with {dry[blank].load_lb:.1f} lb lacks {readings}. {MEND}"
    elif len({each.load_lb for each in dry}) == 1:
        yield 0, f"There is no lighter row to hold {dry[0].load_lb:.1f} lb against. {MEND}"
