"""One list says both what the keys do and what the key bar shows, so the two cannot differ."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Key:
    name: str  # Textual's name for it, such as "f9" or "ctrl+q"
    label: str
    run: Callable[[], object] | None = None  # None where the form or the dialog takes the key
    shown_as: str = ""
    general: bool = False  # the same at every prompt
    minor: bool = False  # left off a key bar that is full

    @property
    def cap(self) -> str:
        return self.shown_as or self.name.title()


def edited(text: str, key: str, typed: str) -> str:
    """The text after a key. `typed` is its printable character, if any, or what was pasted."""
    if key == "backspace":
        return text[:-1]
    if key in ("delete", "ctrl+u"):
        return ""
    return (text + typed).lstrip()


def edits(key: str, typed: str) -> bool:
    return bool(typed) or key in ("backspace", "delete", "ctrl+u")
