"""Outside text made harmless, and a screen in plain ASCII for consoles that need it."""

import os
import sys
import unicodedata
from functools import cache, lru_cache

from rich.cells import cell_len
from rich.console import detect_legacy_windows
from rich.segment import Segment
from rich.style import Style
from textual.color import Color
from textual.filter import LineFilter

# In text, before it is wrapped, so that a sign may become several letters.
SPELLED = str.maketrans(
    {"°": " deg", "±": "+/-", "≤": "<=", "≥": ">=", "…": "...", "↑": "Up", "↓": "Down"}
    | {"←": "Left", "→": "Right", "φ": "phi"}
)
# On the finished screen, where a cell must stay one cell.
LOOKALIKES = {
    "-": "─━╌–—−",
    "|": "│┃▌▏",
    "#": "█▀▄",
    ":": "░",
    ".": "·",
    "*": "•●",
    "x": "×",
    ">": "►",
    "<": "◄",
    "^": "▲",
    "v": "▼",
    "'": "\N{LEFT SINGLE QUOTATION MARK}’",
    '"': "“”",
}
_LOOKALIKE_OF = {glyph: letter for letter, glyphs in LOOKALIKES.items() for glyph in glyphs}
_BIDI_CONTROLS = {"LRE", "RLE", "LRO", "RLO", "PDF", "LRI", "RLI", "FSI", "PDI"}


def ascii_only() -> bool:
    return os.environ.get("HEELRIG_ASCII") == "1" or _console_lacks_glyphs()


@cache
def _console_lacks_glyphs() -> bool:
    encoding = getattr(sys.__stdout__, "encoding", None) or "utf-8"
    return encoding.lower().replace("-", "") != "utf8" or detect_legacy_windows()


def plain(text: str) -> str:
    """One line that can neither move the cursor nor reorder the screen."""
    if not text.isprintable():
        text = "".join(_printable(character) for character in text)
    return text.translate(SPELLED) if ascii_only() else text


def _printable(character: str) -> str:
    if character.isspace():
        return " "
    is_control = unicodedata.category(character) in ("Cc", "Cs")
    return "" if is_control or unicodedata.bidirectional(character) in _BIDI_CONTROLS else character


class UnstyledFilter(LineFilter):
    """The plot's canvas leaves segments with no style, and Textual's NO_COLOR filter needs one."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment(text, style or Style(), control) for text, style, control in segments]


class AsciiFilter(LineFilter):
    """Catches all that is drawn, the libraries' borders and plots too."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [
            Segment("".join(map(_ascii_cell, text)), style, control)
            for text, style, control in segments
        ]


@lru_cache(maxsize=1024)
def _ascii_cell(character: str) -> str:
    if character.isascii():
        return character
    if character in _LOOKALIKE_OF:
        return _LOOKALIKE_OF[character]
    name = unicodedata.name(character, "")
    if name.startswith("BOX DRAWINGS"):
        return "+"
    if name.startswith("BRAILLE"):
        return " " if name.endswith("BLANK") else "."
    unaccented = unicodedata.normalize("NFKD", character)[0]
    return (unaccented if unaccented.isascii() else "?") * cell_len(character)
