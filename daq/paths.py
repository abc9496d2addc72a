"""Files and their names, in ways that hold on Windows too."""

import os
import re
import shutil
import time
from pathlib import Path

_TRIES = 20
_RETRY_S = 0.05


def real_path(path: Path) -> Path:
    """Through symbolic links. Windows cannot resolve a name on a RAM disk or some cloud drives."""
    try:
        return path.resolve()
    except OSError:
        return Path(os.path.abspath(path))  # noqa: PTH100 - `absolute` would leave ".." in


def move_into_place(draft: Path, target: Path) -> None:
    """Windows moves no file that is open, and its virus scanner opens each new one for a moment."""
    for tries_left in reversed(range(_TRIES)):
        try:
            draft.replace(target)
            return
        except PermissionError:
            if not tries_left:
                raise
            time.sleep(_RETRY_S)


def replace_text(path: Path, text: str) -> None:
    """Whole or not at all, with the file's permissions and any link to it kept."""
    target = real_path(path)
    draft = target.with_name(f"{target.name}.new")
    draft.write_bytes(text.encode())
    if target.exists():
        shutil.copymode(target, draft)
    move_into_place(draft, target)


def as_argument(path: Path) -> str:
    """For a command that the user will copy. Every shell takes double quotes."""
    return f'"{path}"' if re.search(r"[\s&()';,]", str(path)) else str(path)
