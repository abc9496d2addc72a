"""Columns of a sheet that are of the whole test, and not of one step."""

from collections.abc import Sequence

from protocols.errors import InputError
from protocols.model import Model


def stated(steps: Sequence[Model], column: str) -> float | None:
    """A figure that any row may give, so long as the rows agree."""
    values: set[float] = {getattr(step, column) for step in steps} - {None}
    if len(values) > 1:
        raise InputError(
            f"{column} is {min(values):g} on one row and {max(values):g} on another. Give it once."
        )
    return values.pop() if values else None


def is_confirmed(steps: Sequence[Model], column: str) -> bool:
    """Some row says yes, and none says no."""
    return {getattr(step, column) for step in steps} - {None} == {True}
