"""Bytes as text, in whichever encoding the user's program saved them."""

import codecs
import locale
import re
from collections.abc import Iterator

_BY_MARK = (  # UTF-32's mark begins with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LOOKED_AT_BYTES = 4096
_LEAST_PLAIN_SHARE = 0.8


def decode_text(data: bytes) -> tuple[str, str | None]:
    """The text, and the encoding if that had to be guessed. Raises ValueError if none fits.

    Digits and the degree sign are alike in all the guesses; only a name can come out wrong.
    """
    try:
        return data.decode(_unicode_encoding(data)), None
    except UnicodeDecodeError:
        pass
    for encoding in _likely_encodings(data):
        try:
            return data.decode(encoding, "replace" if encoding == "utf-8" else "strict"), encoding
        except UnicodeDecodeError:
            continue
    raise ValueError("this is not text")


def narrowed(data: bytes) -> bytes:
    """Text in UTF-16 or UTF-32 as UTF-8. Anything else, which may be binary, stays as it is."""
    head = data[:_LOOKED_AT_BYTES]
    encoding = _unicode_encoding(head)
    start = head.decode(encoding, "replace")
    plain = sum(" " <= each <= "~" or each in "\t\r\n" for each in start)
    if encoding == "utf-8" or plain < _LEAST_PLAIN_SHARE * len(start):
        return data
    return data.decode(encoding, "ignore").replace("\ufeff", "").encode()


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
