"""The keys of boat and rig files and the columns of sheets, from the models that read them."""

from collections.abc import Iterator
from types import NoneType
from typing import NamedTuple, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from daq.inputs.values import kinds_of
from protocols.boat.boat import Boat
from protocols.boat.us import UsParticulars
from protocols.catalogue import PROCEDURES
from protocols.errors import InputError
from sensors.rig import Rig
from tui.result_text import console, table

_KINDS: dict[object, str] = {bool: "true or false", int: "a whole number", float: "a number"}


class Key(NamedTuple):
    table: str  # its heading in the file; empty for the top
    name: str
    takes: str
    meaning: str


def topics() -> dict[str, type[BaseModel]]:
    files: dict[str, type[BaseModel]] = {"boat": Boat, "us-boat": UsParticulars, "rig": Rig}
    return files | {name: each.row_type for name, each in PROCEDURES.items()}


def keys_of(model: type[BaseModel], heading: str = "") -> Iterator[Key]:
    """Its own keys, and then those of each table within it."""
    inner: list[Key] = []
    for name, field in model.model_fields.items():
        key = field.alias or name
        path = f"{heading.strip('[]')}.{key}".lstrip(".")
        if found := _table_in(field.annotation):
            inner_model, form = found
            inner += keys_of(inner_model, form.format(path))
        else:
            yield Key(heading, key, _takes(field), field.description or "")
    yield from inner


def _table_in(annotation: object) -> tuple[type[BaseModel], str] | None:
    for kind in kinds_of(annotation):
        if isinstance(kind, type) and issubclass(kind, BaseModel):
            return kind, "[{}]"
        for inner in get_args(kind):
            if isinstance(inner, type) and issubclass(inner, BaseModel):
                return inner, "[{}.NAME]" if get_origin(kind) is dict else "[[{}]]"
    return None


def _takes(field: FieldInfo) -> str:
    kinds = [kind for kind in kinds_of(field.annotation) if kind is not NoneType]
    words = ", ".join(dict.fromkeys(map(_in_words, kinds)))
    return f"{words} (needed)" if field.is_required() else words


def _in_words(kind: object) -> str:
    origin = get_origin(kind)
    if isinstance(kind, str | int):  # one of its choices
        return str(kind)
    if origin in (tuple, list, dict):
        return "a table" if origin is dict else "a list"
    return _KINDS.get(kind, "words")


def print_keys(topic: str, word: str = "") -> None:
    """With `word`, only the keys and tables that have it in their name."""
    if topic not in topics():
        raise InputError(f"'{topic}' has no keys. Name one of: {', '.join(topics())}.")
    keys = [key for key in keys_of(topics()[topic]) if word in f"{key.table} {key.name}"]
    if not keys:
        raise InputError(f"no key has '{word}' in its name.")
    out = console()
    for heading in dict.fromkeys(key.table for key in keys):
        if heading:
            out.print(f"\n{heading}", style="bold")
        out.print(table(("", "", ""), [key[1:] for key in keys if key.table == heading]))
