"""Reading a user's file as text, in whichever encoding their program saved it."""

import codecs
import locale
import logging
import re
from collections.abc import Iterator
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


def _likely_encodings(data: bytes) -> Iterator[str]:
    damaged = data.decode("utf-8", errors="replace")
    if sum(not c.isascii() for c in damaged) > 2 * damaged.count("\ufffd"):
        yield "utf-8"  # but for a stray byte
    if (own := locale.getencoding()).startswith("cp125"):
        yield own  # the file was most likely saved on this computer
    if re.search(rb"[\xc0-\xff]{4}", data):
        yield "cp1251"  # no word in Latin letters has so many accents in a row
    yield from ("cp1252", "cp1250", "cp1251")


def _from_code_page(data: bytes, path: Path) -> str:
    """Digits and the degree sign are alike in all of them; only a name can come out wrong."""
    for encoding in _likely_encodings(data):
        try:
            text = data.decode(encoding, errors="replace" if encoding == "utf-8" else "strict")
        except UnicodeDecodeError:
            continue
        doubtful = (word for word in text.split() if not word.replace("°", "").isascii())
        if (word := next(doubtful, None)) and "\0" not in text:
            advice = "%s: read as %s text. If %r looks wrong, save the file again as UTF-8."
            remarks.warning(advice, path, encoding, word[:40])
        return text
    raise InputError(f"{path}: this is not a text file. Save it as plain text or CSV.")
