"""Reading a user's file as text, in whichever encoding their program saved it."""

import codecs
import logging
import re
from pathlib import Path

from protocols.errors import InputError

LARGEST_BYTES = 2 * 2**20
LARGEST_CAPTURE_BYTES = 512 * 2**20

_BY_MARK = (  # UTF-32's mark begins with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = {"cp1252": "Western European", "cp1250": "Central European", "cp1251": "Cyrillic"}

# What was set aside or assumed in a file that was read all the same.
remarks = logging.getLogger("heelrig.inputs")


def read_bytes(path: Path, largest: int = LARGEST_BYTES) -> bytes:
    try:
        if path.stat().st_size <= largest:
            with path.open("rb") as file:
                data = file.read(largest + 1)  # a pipe or a device gives no size
            if len(data) <= largest:
                return data
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file. Check its name and folder.") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}).") from None
    raise InputError(f"{path}: this is over the limit of {largest >> 20} MB. Is it the right file?")


def read_text(path: Path) -> str:
    return decoded(read_bytes(path), path)


def decoded(data: bytes, path: Path) -> str:
    """With plain line ends, and no byte-order mark."""
    try:
        text = data.decode(_unicode_encoding(data))
    except UnicodeDecodeError:
        text = _from_code_page(data, path)
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    if "\0" in text:
        raise InputError(f"{path}: this is not a text file. Save it as plain text or CSV.")
    return re.sub(r"\r+\n|\r", "\n", text)


def _unicode_encoding(data: bytes) -> str:
    for mark, encoding in _BY_MARK:
        if data.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows in the empty half of every Latin letter.
    for half, encoding in ((data[1::2], "utf-16-le"), (data[::2], "utf-16-be")):
        if half.count(0) > len(half) / 2:
            return encoding
    return "utf-8"


def _from_code_page(data: bytes, path: Path) -> str:
    """Digits and the degree sign are alike in all of them; only a name can come out wrong."""
    for code_page, name in _CODE_PAGES.items():
        try:
            text = data.decode(code_page)
        except UnicodeDecodeError:
            continue
        words = (
            word for word in text.split() if any(c.isalpha() and not c.isascii() for c in word)
        )
        if (word := next(words, None)) and "\0" not in text:
            remarks.warning(
                "%s: read as Windows %s text. If %r looks wrong, save the file as UTF-8.",
                path,
                name,
                word[:40],
            )
        return text
    raise InputError(f"{path}: this is not a text file. Save it as plain text or CSV.")
