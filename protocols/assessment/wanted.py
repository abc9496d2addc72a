"""What the boat file still has to say: in plain words, and as places where answers can go."""

from collections.abc import Sequence
from typing import Self

from protocols.model import Model
from protocols.particulars import ConditionName

KeyPath = tuple[str | int, ...]  # from the top of the boat file. A number picks from a list


class Wanted(Model):
    path: KeyPath
    question: str

    @property
    def key(self) -> str:
        """As it would be looked for in the file, with lists counted from 1."""
        return ".".join(str(part + 1 if isinstance(part, int) else part) for part in self.path)


class Request(str):
    """A line of the to-do list that a question can settle."""

    __slots__ = ("wanted",)
    wanted: tuple[Wanted, ...]

    def __new__(cls, words: str, *wanted: Wanted) -> Self:
        request = super().__new__(cls, words)
        request.wanted = wanted
        return request


class Place(str):
    """A table of the boat file. As text it is the table's heading, such as `[yacht]`."""

    path: KeyPath
    words: str  # such as "at maximum load"

    def __new__(cls, path: KeyPath, words: str = "") -> Self:
        place = super().__new__(cls, f"[{'.'.join(map(str, path))}]")
        place.path, place.words = path, words
        return place

    def __reduce__(self) -> tuple[type[Self], tuple[KeyPath, str]]:
        return type(self), (self.path, self.words)

    @staticmethod
    def of(table: "Place | str") -> "Place":
        """A table may be given by its name, with or without brackets."""
        return table if isinstance(table, Place) else Place(tuple(table.strip("[]").split(".")))


def table_of(name: ConditionName) -> Place:
    words = f"in the {name.replace('_', ' ')} condition"
    return Place(("condition", name), "at maximum load" if name == "maximum_load" else words)


def item_in(path: KeyPath, items: Sequence[Model] | None, item: Model, words: str) -> Place:
    return Place((*path, list(items or ()).index(item)), words)


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]


def listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


def to_add(place: Place, given: Model, *keys: str) -> str:
    """Asks for those of the keys that the table lacks. Empty when it has them all."""
    fields = {key: type(given).model_fields[key] for key in keys if getattr(given, key) is None}
    if not fields:
        return ""
    titles = {key: field.title or key.replace("_", " ") for key, field in fields.items()}
    phrases = [
        f"whether {title}" if fields[key].annotation == bool | None else title
        for key, title in titles.items()
    ]
    said = [phrase for phrase in phrases if phrase.startswith(("how ", "whether "))]
    parts = {"give": [phrase for phrase in phrases if phrase not in said], "say": said}
    asked = "; and ".join(f"{verb} {listed(each)}" for verb, each in parts.items() if each)
    lead = f"{place.words}, " if place.words else ""
    wanted = (Wanted(path=(*place.path, k), question=capitalised(lead + titles[k])) for k in titles)
    return Request(f"{capitalised(lead + asked)}.", *wanted)


def asking(words: str, path: KeyPath, question: str) -> Request:
    return Request(words, Wanted(path=path, question=question))


def to_list(path: KeyPath, what: str) -> Request:
    """For a list that must be given, even if it is empty."""
    return asking(f"List each {what}, or say that there is none.", path, what)


RECESSES = to_list(("recess",), "cockpit or well")
TANKS = to_list(("tank",), "tank")
HULL_FORM = asking(
    "Say whether she is a monohull, a catamaran or a trimaran.", ("hull_form",), "Her hull form"
)
