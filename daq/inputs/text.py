"""Reading a user's file as text, in whichever encoding their program saved it."""

import logging
import re
from pathlib import Path

from protocols.errors import InputError
from sensors.files.encoding import decode_text

LARGEST_BYTES = 2 * 2**20
LARGEST_CAPTURE_BYTES = 512 * 2**20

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
    not_text = InputError(f"{path}: this is not a text file. Save it as plain text or CSV.")
    try:
        text, guess = decode_text(data)
    except ValueError:
        raise not_text from None
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    if "\0" in text:
        raise not_text
    doubtful = (word for word in text.split() if not word.replace("°", "").isascii())
    if guess and (word := next(doubtful, None)):
        advice = "%s: read as %s text. If %r looks wrong, save the file again as UTF-8."
        remarks.warning(advice, path, guess, word[:40])
    return re.sub(r"\r+\n|\r", "\n", text)
