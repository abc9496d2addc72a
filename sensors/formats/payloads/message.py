"""A payload once it has been parsed, and the parsing of JSON within limits."""

import json
import math
import re
from collections.abc import Callable
from itertools import accumulate
from typing import NamedTuple

from sensors.formats.base import Decoded, decode_number
from sensors.sample import INVALID, TOO_DEEP
from sensors.settings import Settings

MAX_NESTING = 32

_STRING = re.compile(rb'"(?:[^"\\]|\\.)*+"?', re.DOTALL)
_BRACKET = re.compile(rb"[\[\]{}]")


class Row(NamedTuple):
    """The values of one moment. `time_s` is by the sender's clock."""

    time_s: float | None
    values: list[Decoded]
    source: str = ""


class Message(NamedTuple):
    rows: list[Row]
    sequence: float | None = None
    session: str = ""  # sequence numbers start again when this changes


Reader = Callable[[bytes, Settings], Message]  # may raise UnreadableError


class UnreadableError(Exception):
    def __init__(self, status: str = INVALID) -> None:
        self.status = status


def parse_json(payload: bytes) -> object:
    """Every number comes out as a float."""
    if payload.count(b"{") + payload.count(b"[") > MAX_NESTING:
        brackets = _BRACKET.findall(_STRING.sub(b"", payload))
        depths = accumulate(1 if bracket in b"[{" else -1 for bracket in brackets)
        if max(depths, default=0) > MAX_NESTING:
            raise UnreadableError(TOO_DEEP)
    try:
        return json.loads(payload.decode(), parse_int=float)
    except ValueError:
        raise UnreadableError from None


def dig(document: object, *keys: str) -> object:
    """None where there is no such place. The key of an item in a list is its index."""
    for key in keys:
        if isinstance(document, list):
            document = {str(index): item for index, item in enumerate(document)}
        document = document.get(key) if isinstance(document, dict) else None
    return document


def items(document: object, key: str) -> list[object]:
    found = dig(document, key)
    return found if isinstance(found, list) else []


def text(found: object) -> str:
    """A name, which some senders write as a number."""
    if isinstance(found, float):
        return f"{found:.15g}"
    return found.encode(errors="replace").decode() if isinstance(found, str) else ""


def maybe_number(found: object) -> float | None:
    if isinstance(found, str):
        return decode_number("", found.encode(errors="replace"))[1]
    return found if isinstance(found, float) and math.isfinite(found) else None


def measured(quantity: str, found: object, factor: float = 1.0) -> Decoded:
    return decode_number(quantity, repr(maybe_number(found)).encode(), factor)


def measured_in(document: object, keys: dict[str, str], factor: float = 1.0) -> list[Decoded]:
    """`keys` has a key for each quantity. One that is absent gives no sample."""
    if not isinstance(document, dict):
        return []
    present = {quantity: key for quantity, key in keys.items() if key in document}
    return [measured(quantity, document[key], factor) for quantity, key in present.items()]
