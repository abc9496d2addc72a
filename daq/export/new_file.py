"""Writing a file that must not take the place of another."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import BinaryIO

from protocols.errors import InputError


@contextmanager
def new_file(path: Path) -> Iterator[BinaryIO]:
    """If the writing fails, no half of a file is left."""
    try:
        file = path.open("xb")
    except FileExistsError:
        raise InputError(
            f"{path}: this file exists, and is never overwritten. Give another name, or delete it."
        ) from None
    except OSError as error:
        raise InputError(
            f"{path}: cannot be written ({error.strerror}). Give a name in another folder."
        ) from None
    try:
        with file:
            yield file
    except BaseException:
        path.unlink(missing_ok=True)
        raise


def free_name(path: Path) -> Path:
    """`path`, or else the first of name-2, name-3, ... that is not taken."""
    names = (path.with_stem(f"{path.stem}-{n}") if n > 1 else path for n in count(1))
    return next(name for name in names if not name.exists())
