"""TOML as it is typed in Notepad or on a phone: curly quotes, decimal commas, units, capitals."""

import json
import re
import tomllib
from typing import Any, get_args, get_origin

from pydantic import BaseModel

from daq.inputs.values import kinds_of, value_for, words_of
from protocols.errors import InputError
from protocols.written import unit_of

MOST_LINES = 5000
MOST_MENDS = 200

_ASSIGNMENT = re.compile(r"\s*(?P<key>\w[\w .-]*?)\s*=\s*(?P<value>.*)")
_QUOTED = re.compile(r"[\"“”„«'‘’](?P<text>.*?)[\"“”»'’]\s*(?P<comment>#.*)?")
_BARE = re.compile(r"(?P<text>[^\"'“”„«‘’\[{#=][^#=]*?)\s*(?P<comment>(?<=\s)#.*)?")
_TONNES_OR_KG = re.compile(r"[1-9]\d?\.\d{3}")


class _Float(float):
    """Remembers how it was written."""

    text: str

    @classmethod
    def read(cls, text: str) -> "_Float":
        number = cls(text)
        number.text = text
        return number


def mended(text: str) -> str:
    """As valid TOML. A value that TOML cannot read is put in quotes, for `tidied` to judge."""
    lines = text.split("\n")
    if len(lines) > MOST_LINES:
        raise InputError(f"this has over {MOST_LINES} lines. Is it the right file?")
    for _ in range(MOST_MENDS):
        try:
            tomllib.loads("\n".join(lines))
        except tomllib.TOMLDecodeError as error:
            place = re.search(r"line (\d+)", str(error))
            index = int(place[1]) - 1 if place else len(lines) - 1
            line = _mended_line(lines[index])
            if line == lines[index]:
                raise InputError(
                    f"{error}. Write each line as key = value, once, with words in double quotes."
                ) from None
            lines[index] = line
        except RecursionError:
            break
        else:
            return "\n".join(lines)
    raise InputError("this is not a file of `key = value` lines. Is it the right file?")


def _mended_line(line: str) -> str:
    line = re.sub(r"[^\S\t]", " ", line).replace("\u200b", "").replace("\ufeff", "")
    assignment = _ASSIGNMENT.fullmatch(line)
    if assignment is None:
        return line
    value = _QUOTED.fullmatch(assignment["value"]) or _BARE.fullmatch(assignment["value"])
    if value is None:
        return line
    key = assignment["key"].replace(" ", "_")
    return f"{key} = {json.dumps(value['text'], ensure_ascii=False)}  {value['comment'] or ''}"


def loads(text: str) -> dict[str, Any]:
    return tomllib.loads(mended(text), parse_float=_Float.read)


def tidied(table: dict[str, Any], model: type[BaseModel]) -> dict[str, Any]:
    """With each key and value as the model spells it. What is unknown is left for it to refuse."""
    fields = {field.alias or name: field for name, field in model.model_fields.items()}
    by_words = {words_of(name): name for name in fields}
    tidy: dict[str, Any] = {}
    for key, value in table.items():
        name = by_words.get(words_of(key), key)
        if name in tidy:
            raise InputError(f"{name} is given twice. Remove one.")
        tidy[name] = _tidy(name, fields[name].annotation, value) if name in fields else value
    return tidy


def _tidy(name: str, annotation: object, value: object) -> object:
    if isinstance(value, list | dict):
        return _tidy_within(name, annotation, value)
    if isinstance(value, _Float):
        # 1.250 is how half of Europe writes a boat of 1250 kg.
        if unit_of(name) != "kg" or not _TONNES_OR_KG.fullmatch(value.text):
            return float(value)
        return value_for(name, annotation, value.text, mark=None)
    if not isinstance(value, str):
        return value
    tidy = value_for(name, annotation, value, mark=None if unit_of(name) == "kg" else ".")
    return value if tidy is None else tidy  # a key with no value is a slip, not a blank


def _tidy_within(name: str, annotation: object, value: list[Any] | dict[str, Any]) -> object:
    for kind in kinds_of(annotation):
        inner = get_args(kind)
        if isinstance(value, dict) and isinstance(kind, type) and issubclass(kind, BaseModel):
            return tidied(value, kind)
        if isinstance(value, dict) and get_origin(kind) is dict:
            return {key: _tidy(name, inner[1], each) for key, each in value.items()}
        if isinstance(value, list) and inner and (len(inner) == 1 or inner[1] is ...):
            return [_tidy(name, inner[0], each) for each in value]
    return value
