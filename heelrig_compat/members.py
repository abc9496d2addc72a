"""For what was a field of a dataclass, and is a method or a property today."""

from collections.abc import Hashable
from functools import lru_cache
from typing import Any

KEPT: Any = object()  # the default of an old field, which `dataclasses.replace` does not pass on


def give_members(made: object, **members: object) -> None:
    """They go in a subclass, since `dataclasses.replace` keeps only the class and its fields."""
    given = tuple((name, member) for name, member in members.items() if member is not KEPT)
    if given:
        is_hashable = all(isinstance(member, Hashable) for _, member in given)
        subclass = _subclass if is_hashable else _subclass.__wrapped__
        base: type = type(made)
        object.__setattr__(made, "__class__", subclass(base, given))


@lru_cache(maxsize=256)  # so that two which are made alike are equal
def _subclass(base: type, members: tuple[tuple[str, Any], ...]) -> type:
    unbound = {name: staticmethod(each) if callable(each) else each for name, each in members}
    return type(base.__name__, (base,), unbound)


def require(**fields: object) -> None:
    if missing := [name for name, value in fields.items() if value is KEPT]:
        raise TypeError(f"missing required arguments: {', '.join(missing)}")


def given_or(value: Any, otherwise: Any) -> Any:  # noqa: ANN401
    return otherwise if value is KEPT else value
