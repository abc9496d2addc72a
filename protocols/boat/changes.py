"""How one boat file differs from another, in words."""

from collections.abc import Iterator

from protocols.boat.boat import Boat
from protocols.boat.rulebook import Rulebook
from protocols.units import key_in_words, value_in_words


def changes_between(before: Boat, after: Boat) -> list[str]:
    """Such as "Hull beam: 2.3 m, now 2.4 m"."""
    then, now = (
        dict(_values(boat.model_dump(by_alias=True, exclude={"rulebook_copy"})))
        for boat in (before, after)
    )
    changes = [
        _change(path, then.get(path), now.get(path))
        for path in then | now
        if then.get(path) != now.get(path)
    ]
    return [*changes, *_rulebook_changes(before.rulebook_copy, after.rulebook_copy)]


def _rulebook_changes(then: Rulebook | None, now: Rulebook | None) -> Iterator[str]:
    """In brief, since the report lists a rulebook in full."""
    if then == now:
        return
    if then is None or now is None or then.whose_copy != now.whose_copy:
        old, new = (f'"{each.whose_copy}"' if each else "none" for each in (then, now))
        yield f"Copy of the standard: was {old}, is now {new}"
    if then is None or now is None:
        return
    for name, ours in now.later.nearest.constants.items():
        old_value, new_value = (each.figures.get(name, ours.value) for each in (then, now))
        if old_value != new_value:
            old, new = (value_in_words(name, value) for value in (old_value, new_value))
            yield f"{ours.label} ({ours.clause}): was {old}, is now {new}"
    yield "The rulebook has been added to or corrected"


def _change(path: tuple[str, ...], then: object, now: object) -> str:
    label = ", ".join(key_in_words(key) for key in path)
    old, new = (value_in_words(path[-1], value) for value in (then, now))
    return f"{label[0].upper()}{label[1:]}: was {old}, is now {new}"


def _values(value: object, *path: str) -> Iterator[tuple[tuple[str, ...], object]]:
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _values(inner, *path, key)
    elif isinstance(value, tuple) and value and all(isinstance(each, dict) for each in value):
        for number, table in enumerate(value, 1):
            yield from _values(table, *path[:-1], f"{path[-1]} {number}")
    elif value is not None:
        yield path, value
