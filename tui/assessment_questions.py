"""`assess --ask`: the to-do list as questions, with each answer written into the boat file."""

import shutil
from collections.abc import Callable, Sequence
from contextlib import suppress
from copy import deepcopy
from dataclasses import replace
from pathlib import Path
from typing import Any, get_args, get_origin

import tomlkit
from pydantic import BaseModel
from pydantic.fields import FieldInfo

from daq.assessing import assess_files, read_evidence
from daq.inputs.curves import read_curves
from daq.inputs.text import read_text
from daq.inputs.toml_files import parse_boat
from daq.inputs.typed_toml import mended
from daq.inputs.values import kinds_of, value_for
from protocols.assessment.assessors import assess
from protocols.assessment.wanted import KeyPath, Wanted, capitalised
from protocols.declarations import says_nothing
from protocols.errors import InputError
from protocols.written import parse_number, unit_of
from tui.setup.asking import ask, say

_UNITS = {"deg": "degrees", "m2": "m²", "m3": "m³", "m4": "m⁴", "kgm": "kg·m", "kw": "kW"}
_LONG_UNITS = {"_kg_m3": "kg/m³", "_mps": "m/s", "_m_deg": "m·deg", "_percent": "per cent"}
# Beside a row's required keys: without these it could not be stored, or not be judged.
_ALSO_ASKED = {"part": ("mass_kg", "material", "volume_m3"), "stage": ("phase",)}


class _Ended(Exception):  # noqa: N818
    """There are no more answers."""


class _BoatFile:
    """It is written after each answer that it can hold, whole or not at all."""

    def __init__(self, path: Path, paths: Sequence[Path], rules: str | None) -> None:
        self.path, self.rules, self.answers = path, rules, 0
        self.assessment = assess_files(path, paths, rules)
        text = mended(read_text(path))
        self.document = tomlkit.parse(text)
        boat = parse_boat(text, path)
        self.model, self.evidence = boat.file_model, read_evidence(boat, path, paths)

    @property
    def wanted(self) -> list[Wanted]:
        attempt = self.assessment.deciding(self.assessment.declared_category)
        return attempt.wanted if attempt else []

    def put(self, path: KeyPath, value: object, *, as_row: bool = False) -> None:
        """Raises InputError, and changes nothing, for an answer that cannot be right."""
        draft = deepcopy(self.document)
        _set(draft, path, value, as_row=as_row)
        text = tomlkit.dumps(draft)
        try:
            boat = parse_boat(text, self.path)
            curves = read_curves(boat, self.path.parent)
            self.assessment = assess(boat, replace(self.evidence, curves=curves), self.rules)
        except InputError as error:
            raise InputError(str(error).removeprefix(f"{self.path}: ")) from None
        target = self.path.resolve()
        written = target.with_name(f"{target.name}.new")
        written.write_bytes(text.encode())
        shutil.copymode(target, written)
        written.replace(target)
        self.document, self.answers = tomlkit.parse(text), self.answers + 1


def ask_what_is_missing(path: Path, paths: Sequence[Path], rules: str | None) -> None:
    file, asked = _BoatFile(path, paths, rules), set[KeyPath]()
    if file.wanted:
        say(f"Each answer is written into {path} at once. Press Enter to leave a question for now.")
    with suppress(_Ended):
        while wanted := next((each for each in file.wanted if each.path not in asked), None):
            asked.add(wanted.path)
            say()
            _ask(file, wanted)
    say(f"\n{file.answers or 'No'} answer{' was' if file.answers == 1 else 's were'} written.\n")


def _ask(file: _BoatFile, wanted: Wanted) -> None:
    path = wanted.path
    if path[0] == "explained":
        say(wanted.question)
        _until_taken("If it is right, say why", lambda text: file.put(path, _reason(text)))
    elif path[0] == "supplied":
        _ask_supplied(file, wanted)
    elif row_type := _row_type(_field(file, path)):
        _ask_rows(file, wanted, row_type)
    else:
        key, field = str(path[-1]), _field(file, path)
        question = _question(wanted.question, key, field)
        _until_taken(question, lambda text: file.put(path, _value(key, field, text)))


def _ask_supplied(file: _BoatFile, wanted: Wanted) -> None:
    key = str(wanted.path[-1])

    def take(text: str) -> None:
        value = parse_number(text, unit_of(key))
        source = _until_taken("Whose copy, and which page", _reason)
        if source:
            file.put(wanted.path, {"value": value, "source": source})

    _until_taken(f"{wanted.question}{_in_unit(key)}", take)


def _ask_rows(file: _BoatFile, wanted: Wanted, row_type: type[BaseModel]) -> None:
    may_be_empty, count = _field(file, wanted.path).default is None, 0
    while True:
        question = f"Is there {'another' if count else 'a'} {wanted.question}? (yes or no)"
        has_one = _until_taken(question, _yes_or_no)
        if not has_one:
            if has_one is False and may_be_empty and not count:
                file.put(wanted.path, [])
            return
        row = _row(row_type, _ALSO_ASKED.get(str(wanted.path[-1]), ()))
        try:
            file.put(wanted.path, row, as_row=True)
            count += 1
        except InputError as error:
            say(f"  That one is not written: {error}")


def _row(row_type: type[BaseModel], also: Sequence[str]) -> dict[str, object]:
    row: dict[str, object] = {}
    for key, field in row_type.model_fields.items():
        if field.is_required() or key in also:
            question = _question(f"  {capitalised(field.title or key)}", key, field)
            value = _until_taken(question, lambda text, k=key, f=field: _value(k, f, text))  # type: ignore[misc]
            row |= {} if value is None else {key: value}
    return row


def _until_taken(question: str, take: Callable[[str], Any]) -> Any:  # noqa: ANN401
    """None for a question that is left."""
    try:
        return ask(question, lambda text: take(text) if text else None)
    except InputError:  # `ask` lets none through but the end of the answers
        raise _Ended from None


def _field(file: _BoatFile, path: KeyPath) -> FieldInfo:
    model: Any = file.model
    for key in (part for part in path if isinstance(part, str)):
        field: FieldInfo = next(
            f for name, f in model.model_fields.items() if (f.alias or name) == key
        )
        model = _row_type(field) or next(filter(_is_model, kinds_of(field.annotation)), None)
    return field


def _is_model(kind: object) -> bool:
    return isinstance(kind, type) and issubclass(kind, BaseModel)


def _list_of(field: FieldInfo) -> Any:  # noqa: ANN401
    lists = (kind for kind in kinds_of(field.annotation) if get_origin(kind) is tuple)
    return next((get_args(kind)[0] for kind in lists), None)


def _row_type(field: FieldInfo) -> type[BaseModel] | None:
    return _list_of(field) if _is_model(_list_of(field)) else None


def _in_unit(key: str) -> str:
    long = (unit for ending, unit in _LONG_UNITS.items() if key.endswith(ending))
    unit = next(long, None) or _UNITS.get(unit_of(key), unit_of(key))
    return f", in {unit}" if unit else ""


def _question(words: str, key: str, field: FieldInfo) -> str:
    kinds = list(kinds_of(field.annotation))
    if bool in kinds:
        return f"{words}? (yes or no)"
    if choices := [kind for kind in kinds if isinstance(kind, str)]:
        return f"{words} ({', '.join(choices)})"
    hint = (field.description or "").partition(". ")[2].rstrip(".")
    hint = "with spaces between them" if _list_of(field) else hint
    return f"{words}{_in_unit(key)}" + (f" ({hint[0].lower()}{hint[1:]})" if hint else "")


def _value(key: str, field: FieldInfo, text: str) -> object:
    if _list_of(field):
        return [parse_number(each.rstrip(",;"), unit_of(key)) for each in text.split()]
    if bool in kinds_of(field.annotation):
        return _yes_or_no(text)
    try:
        value = value_for(key, field.annotation, text, mark=None if unit_of(key) == "kg" else ".")
    except InputError as error:
        raise InputError(str(error).removeprefix(f"{key}: ")) from None
    if value is None:
        raise InputError("That is no answer. Press Enter alone to leave the question.")
    is_whole = isinstance(value, float) and value.is_integer()
    return int(value) if is_whole else value  # type: ignore[call-overload]


def _yes_or_no(text: str) -> bool:
    if text.casefold() not in ("y", "yes", "n", "no"):
        raise InputError("Type yes or no, or press Enter to leave it.")
    return text.casefold().startswith("y")


def _reason(text: str) -> str:
    if says_nothing(text):
        raise InputError("That says nothing. Write a sentence, or press Enter to leave it.")
    return text


def _set(document: tomlkit.TOMLDocument, path: KeyPath, value: object, *, as_row: bool) -> None:
    table: Any = document
    for part in path[:-1]:
        if isinstance(part, str) and part not in table:
            table[part] = {}
        table = table[part]
    if as_row and table.get(path[-1]):
        table[path[-1]].append(value)
    else:
        table.pop(path[-1], None)
        table[path[-1]] = [value] if as_row else value
