"""The old name of `protocols.particulars`."""

from protocols.particulars import SIDES, Category, Decking, Particulars, Side, other_side

__all__ = ["SIDES", "Category", "Decking", "Particulars", "Side", "other_side"]
