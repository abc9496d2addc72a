"""What people write in a cell or after a key, as the value that a model's field wants."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from types import NoneType, UnionType
from typing import Annotated, Literal, Union, get_args, get_origin

from protocols.errors import InputError
from protocols.written import DecimalMark, parse_number, plain, unit_of

_FORMULA = re.compile(r"['\s]*[=+\-@]")
_NOTHING = {"", "n a", "na", "n v", "none", "null"}  # a dash has no letters, so it is the first
_DASHES = re.compile(r"[-‐‑–—−_/\\.\s]*")  # noqa: RUF001
_YES = {"yes", "y", "true", "1", "x", "ja", "wahr", "waar", "oui", "vrai", "si", "vero", "da"}
_NO = {"no", "n", "false", "0", "nein", "falsch", "onwaar", "nee", "non", "faux", "falso", "ne"}
_MARKS = dict.fromkeys("√✓✔☑", "yes") | dict.fromkeys("✗✘❌", "no")
_SYNONYMS = {
    "port": {"p", "ps", "pt", "port side", "portside", "bb", "backbord", "bakboord", "babord"},
    "starboard": {
        "s",
        "sb",
        "stb",
        "stbd",
        "starboard side",
        "steuerbord",
        "stuurboord",
        "tribord",
    },
    "loss of stability": {"loss", "stability lost", "lost stability", "capsize", "capsized"},
    "aluminium": {"aluminum"},
}
_SIDED = re.compile(r"(?P<size>[\d.,].*?)\s*(?:to\s+)?(?P<side>[^\W\d_]+)\.?")


def size_and_side(text: str) -> tuple[str, str | None]:
    """Of a heel such as "3.5° P". With no side, the text as it is."""
    sided = _SIDED.fullmatch(text)
    side = _choice(words_of(sided["side"]), ["port", "starboard"]) if sided else None
    return (sided["size"], side) if sided and side else (text, None)


def has_doubtful_x(column: Sequence[str], beside: Sequence[str]) -> bool:
    """An x is a yes, unless a yes is written otherwise in its column, or ticked anywhere."""
    words = {words_of(cell) for cell in column}
    is_ticked = any(_MARKS.get(cell) == "yes" for cell in (*column, *beside))
    return "x" in words and (is_ticked or bool(words & _YES - {"x"}))


def is_yes(text: str) -> bool:
    return (_MARKS.get(text) or words_of(text)) in _YES


def guarded(text: str) -> str:
    """With an apostrophe where a spreadsheet would see a formula. Reading takes it off again."""
    return f"'{text}" if _FORMULA.match(text) else text


def unguarded(text: str) -> str:
    return text.removeprefix("'") if _FORMULA.match(text) else text


def words_of(text: str) -> str:
    """Without case, accents or punctuation."""
    letters = unicodedata.normalize("NFKD", plain(text).casefold())
    unaccented = "".join(c for c in letters if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", unaccented))


def kinds_of(annotation: object) -> Iterator[object]:
    """Each type that a field may hold, and each of its literal choices."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        yield from kinds_of(arguments[0])
    elif origin in (Union, UnionType):
        for argument in arguments:
            yield from kinds_of(argument)
    elif origin is Literal:
        yield from arguments
    else:
        yield annotation


def value_for(
    name: str, annotation: object, text: str, *, mark: DecimalMark | None, bare_unit: str = ""
) -> object:
    """None for a blank. Text that it cannot place comes back as it is, for the model to refuse."""
    kinds = list(kinds_of(annotation))
    if str in kinds:
        return text
    if "?" in text:
        raise InputError(f"{name}: '{text:.40}' is in doubt. Settle it, or leave it blank.")
    words = _MARKS.get(text) or words_of(text)
    if not words and not _DASHES.fullmatch(plain(text)):
        raise InputError(f"{name}: '{text:.40}' could mean anything. Write it out.")
    if (choice := _choice(words, kinds)) is not None:
        return choice
    if NoneType in kinds and words in _NOTHING:
        return None
    if bool in kinds and words in _YES | _NO and not text.startswith("-"):
        return words in _YES
    if float not in kinds and int not in kinds:
        return None if NoneType in kinds and words == "no" else text
    try:
        number = parse_number(text, unit_of(name), mark=mark, bare_unit=bare_unit)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    return int(number) if float not in kinds and number.is_integer() else number


def _choice(words: str, kinds: list[object]) -> str | None:
    choices = [kind for kind in kinds if isinstance(kind, str)]
    spelt = (choice for choice in choices if words and words == words_of(choice))
    meant = (choice for choice in choices if words in _SYNONYMS.get(choice, ()))
    return next(spelt, None) or next(meant, None)
